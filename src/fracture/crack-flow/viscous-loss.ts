// Behind a tip at the speed v, the faces open by w = a √r with a² = 32 J / (π E′), and the liquid that follows it has the
// suction P ln(ℓ / r), with P = 12 μ v / a², relative to the pressure at the zone's length ℓ. That is bounded by the
// margin m to the vapour pressure. Its work on the faces, for a unit of new crack area, is
//
//   D = ∫ min(m, P ln(ℓ / r)) dw = 2 P a √ℓ (1 − exp(−m / 2P))
//
// The J round the inviscid zone pays for D and for the toughness.

/** The liquid in the zone behind one tip. */
export interface ZoneLiquid {
  readonly viscosity: number;
  /** ℓ */
  readonly length: number;
  /** E′ */
  readonly modulus: number;
  /** m. It is infinite if the liquid bears any suction. */
  readonly margin: number;
}

const BISECTIONS = 50;

/** D, with the J round the zone. */
export function viscousLoss({ viscosity, length, modulus, margin }: ZoneLiquid, J: number, speed: number): number {
  if (!(J > 0 && speed > 0)) return 0;
  const squared = squaredOpening(modulus, J);
  return Math.sqrt(squared * length) * bounded((24 * viscosity * speed) / squared, margin);
}

/** The suction's integral along the zone, ℓ P (1 − exp(−m / P)). */
export function zoneSuction({ viscosity, length, modulus, margin }: ZoneLiquid, J: number, speed: number): number {
  return J > 0 && speed > 0 ? length * bounded((12 * viscosity * speed) / squaredOpening(modulus, J), margin) : 0;
}

/** a² */
function squaredOpening(modulus: number, J: number): number {
  return (32 * J) / (Math.PI * modulus);
}

/** The mean of min(margin, −scale · ln x) for x from 0 to 1. */
function bounded(scale: number, margin: number): number {
  return -scale * Math.expm1(-margin / scale);
}

/** The J round the zone at which a tip has this speed: the root of J = Γ + D(J). */
export function resistanceOf(liquid: ZoneLiquid | undefined, toughness: number, speed: number): number {
  if (!liquid || !(speed > 0 && liquid.margin > 0)) return toughness;
  // D is at most c / √J, so the root is at most Γ + c^⅔.
  let [low, high] = [toughness, toughness + viscousLoss({ ...liquid, margin: Infinity }, 1, speed) ** (2 / 3)];
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (low + high) / 2;
    if (middle < toughness + viscousLoss(liquid, middle, speed)) low = middle;
    else high = middle;
  }
  return high;
}

// Finds how far each tip goes in a step. With its driving force G and its toughness Γ, both functions of the distances d,
//
//   G = Γ for min < d < max,   G ≤ Γ at d = min,   G ≥ Γ at d = max.
//
// Each value of G costs a solution of the step, and Γ costs nothing. So 1 / √G, which tied faces make linear in the tip's
// own distance, is modelled by its secant. A move that overshoots is cut back by regula falsi on Σ (G − Γ) δd, the slope
// of the total energy along it.
import { between, minus } from "../../geometry/vector.js";
import { SolveError } from "../../platform/errors.js";

export interface MovingTip {
  readonly min: number;
  readonly max: number;
  /** The length of its increment. */
  readonly scale: number;
  /** No trial lies further than this beyond one that has been solved. */
  readonly reach: number;
}

/** Γ by the distance. It includes any viscous loss behind the tip. */
export type Resistance = (distance: number) => number;

export interface TipTrial<Solution> {
  readonly distances: readonly number[];
  readonly forces: readonly number[];
  readonly resistances: readonly Resistance[];
  readonly solution: Solution;
}

/** The error left in a distance, as a share of it, and so in the speed. The second term ends the search near zero. */
const TOLERANCE = { distance: 1e-3, increment: 1e-7 };
/** J is about this accurate. Tips whose (G − Γ) / Γ agree within it move alike, so that the mesh breaks no symmetry. */
const ALIKE = 0.003;
/** A move is accepted if it leaves the energy's slope, with the other sign, below this share of its first value. */
const OVERSHOOT = 0.5;
const MAX_TRIALS = 60;
const BISECTIONS = 60;

export function balanceTips<Solution>(
  tips: readonly MovingTip[],
  guess: readonly number[],
  solve: (distances: readonly number[]) => TipTrial<Solution>,
): TipTrial<Solution> {
  let count = 0;
  const attempt = (distances: readonly number[]): TipTrial<Solution> => {
    if (++count > MAX_TRIALS) throw new SolveError("no speed of the cracks makes J equal to the toughness.");
    return solve(distances);
  };
  const areNear = (a: readonly number[], b: readonly number[]): boolean =>
    tips.every(
      ({ scale }, i) =>
        Math.abs(a[i] - b[i]) <= TOLERANCE.distance * Math.min(a[i], scale) + TOLERANCE.increment * scale,
    );
  let other: readonly (TipTrial<Solution> | undefined)[] = [];
  for (let trial = attempt(guess); ; ) {
    const { distances } = trial;
    const target = excessesOf(trial).map((excess, i) => {
      const model = secantOf(trial, other[i], i);
      const shift = trial.resistances[i](distances[i]) + excess - trial.forces[i];
      return balancedDistance(tips[i], distances[i], (at) => model(at) + shift - trial.resistances[i](at));
    });
    // A tip that would pass its bound must reach it exactly: beyond the end of an increment lies the next.
    if (areNear(distances, target) && tips.every(({ max }, i) => target[i] < max || distances[i] === max)) return trial;

    const reached = target.map((own, i) => Math.min(own, distances[i] + tips[i].reach));
    const move = minus(reached, distances);
    const slopeAt = (at: TipTrial<Solution>): number =>
      excessesOf(at).reduce((sum, excess, i) => sum + excess * move[i], 0);
    const enough = OVERSHOOT * slopeAt(trial);
    let [near, far] = [trial, attempt(reached)];
    let latest = far;
    // The Illinois variant: an end that stays is given half its weight.
    let [atNear, atFar] = [slopeAt(near), slopeAt(far)];
    while (atFar < 0 && Math.abs(slopeAt(latest)) > enough && !areNear(near.distances, far.distances)) {
      const last = latest;
      latest = attempt(between(near.distances, far.distances, atNear / (atNear - atFar)));
      if (slopeAt(latest) > 0) [near, atNear, atFar] = [latest, slopeAt(latest), last === near ? atFar / 2 : atFar];
      else [far, atFar, atNear] = [latest, slopeAt(latest), last === far ? atNear / 2 : atNear];
    }
    // G or Γ may jump, as at a tougher layer. The tip then rests on the jump.
    if (tips.length === 1 && atFar < 0 && areNear(near.distances, far.distances)) return near;
    const second = latest === near ? far : near;
    other = tips.map((_, i) => (second.distances[i] === latest.distances[i] ? other[i] : second));
    trial = latest;
  }
}

/** G of one tip by its distance, through two trials. It is linear where G rises, or is not positive. */
function secantOf(trial: TipTrial<unknown>, other: TipTrial<unknown> | undefined, i: number): (at: number) => number {
  const [from, force] = [trial.distances[i], trial.forces[i]];
  if (!other || other.distances[i] === from) return () => force;
  const [way, last] = [other.distances[i] - from, other.forces[i]];
  if (force <= 0 || last <= 0 || (last - force) * way >= 0) return (at) => force + ((last - force) * (at - from)) / way;
  return (at) => force / Math.max(0, 1 + ((Math.sqrt(force / last) - 1) * (at - from)) / way) ** 2;
}

/** The first distance from `from` at which G − Γ is zero, or else a bound. */
export function balancedDistance(tip: MovingTip, from: number, excessAt: (distance: number) => number): number {
  const sign = Math.sign(excessAt(from));
  if (sign === 0) return from;
  let [near, far] = [from, sign > 0 ? tip.max : tip.min];
  if (sign * excessAt(far) >= 0) return far;
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (near + far) / 2;
    if (sign * excessAt(middle) > 0) near = middle;
    else far = middle;
  }
  return near;
}

/** G − Γ of each tip. */
function excessesOf({ distances, forces, resistances }: TipTrial<unknown>): number[] {
  const toughnesses = resistances.map((resistance, i) => resistance(distances[i]));
  const shares = forces.map((force, i) => force / toughnesses[i] - 1);
  return shares.map((share, i) => {
    const alike = shares.filter((other) => Math.abs(other - share) <= ALIKE);
    if (alike.length < 2) return forces[i] - toughnesses[i];
    return (toughnesses[i] * alike.reduce((sum, other) => sum + other, 0)) / alike.length;
  });
}

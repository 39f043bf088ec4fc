import type { Point } from "../geometry/space.js";
import { SolveError } from "../platform/errors.js";
import { gaussRule } from "../quadrature/gauss.js";
import { massRule, pointOf, stressRule } from "../solid/forces/cell-rules.js";
import type { SurfaceLoad } from "../solid/problem.js";
import type { SolidBody } from "../solid/solid-body.js";
import type { SolidState } from "../solid/state.js";
import { type TipDomain, tipDomain } from "./tip-domain.js";
import { areFacesCrossed, type FacePair, facesBehind, headingOf } from "./tip-faces.js";
import { TipGauge } from "./tip-gauge.js";

export interface TipMeasure {
  /** The energy release rate for straight-on growth, J₁. */
  readonly J: number;
  /** J₂, which is positive if the crack would turn anticlockwise. */
  readonly sideways: number;
  /** The length of the J-vector, thesis (2.44); J₁ itself where that is not positive. */
  readonly drivingForce: number;
  /** The unit vector along it in undeformed coordinates, thesis (2.46); straight on where J₁ is not positive. */
  readonly direction: Point;
  /** Whether the faces pass through each other near the tip. J then measures compression, which drives no crack. */
  readonly closed: boolean;
}

/** The number of facets behind the tip on which the energy density is mostly discretisation error. */
const NOISY_FACETS = 2;

/**
 * The vector J-integral in its domain form, thesis (4.19) with inertia, body force and the energy on the boundary:
 *
 *   J = ∫ (Hᵀ P − Ψ I) ∇q dV + ∫ Hᵀ ρ (ü − b) q dV + ∮ (Ψ N − Hᵀ t) q dA
 *
 * The state must be in equilibrium with the load. `reach` sets the domain's radius, for a check of its independence.
 */
export function measureTip(
  body: SolidBody,
  state: SolidState,
  tip: number,
  load?: SurfaceLoad,
  reach?: number,
): TipMeasure {
  const { name, vertex } = body.mesh.tips[tip];
  if (vertex < 0) throw new RangeError(`The tip "${name}" has ended, so it has no J.`);
  const domain = tipDomain(body, tip, reach);
  const faces = facesBehind(body.mesh, vertex, NOISY_FACETS + 1);
  const noisy = faces.slice(0, NOISY_FACETS).filter((pair) => pair.every((facet) => domain.facets.includes(facet)));
  const gauge = new TipGauge(body, state, domain);
  const loads = [body.parts.loads.onSurface(state.time), ...(load ? [load] : [])];

  const vector = [0, 0];
  addStressTerm(gauge, domain, vector);
  addInertiaTerm(gauge, domain, body, state, vector);
  addBoundaryEnergy(gauge, domain, noisy, meanFaceStress(gauge, faces[faces.length - 1]), vector);
  for (const each of loads) addLoadTerm(gauge, domain, noisy, each, vector);

  const heading = headingOf(body.mesh, faces[0]);
  const J = vector[0] * heading[0] + vector[1] * heading[1];
  const sideways = vector[1] * heading[0] - vector[0] * heading[1];
  const length = Math.hypot(J, sideways);
  if (!Number.isFinite(length)) throw new SolveError(`J at the tip "${name}" is not finite. Check the loads.`);
  return {
    J,
    sideways,
    drivingForce: J > 0 ? length : J,
    direction: J > 0 ? vector.map((component) => component / length) : heading,
    closed: areFacesCrossed(body, state, faces[0]),
  };
}

/** ∫ (Hᵀ P − Ψ I) ∇q, at the points where the solver balanced the stress. */
function addStressTerm(gauge: TipGauge, domain: TipDomain, vector: number[]): void {
  const { map } = gauge;
  for (const cell of domain.cells) {
    const rule = stressRule(map.mesh.elements[cell]);
    rule.weights.forEach((weight, q) => {
      gauge.moveTo(cell, pointOf(rule, q));
      const slope = gauge.weightGradient();
      const work = gauge.pullBack(gauge.tractionOn(slope));
      const energy = gauge.energy();
      for (let k = 0; k < 2; k++) vector[k] += (work[k] - energy * slope[k]) * weight * map.determinant;
    });
  }
}

/** ∫ Hᵀ ρ (ü − b) q. The tip stands still within a step, so the kinetic energy adds nothing. */
function addInertiaTerm(
  gauge: TipGauge,
  domain: TipDomain,
  body: SolidBody,
  state: SolidState,
  vector: number[],
): void {
  const { map } = gauge;
  const bodyForce = body.parts.loads.bodyForce(state.time);
  for (const cell of domain.cells) {
    const rule = massRule(map.mesh.elements[cell]);
    rule.weights.forEach((weight, q) => {
      gauge.moveTo(cell, pointOf(rule, q));
      const work = gauge.pullBack(
        [0, 1].map((i) => map.interpolate(state.acceleration, i) - (bodyForce ? map.interpolate(bodyForce, i) : 0)),
      );
      const mass = body.problem.density * weight * map.determinant;
      for (let k = 0; k < 2; k++) vector[k] += work[k] * mass * gauge.weight();
    });
  }
}

/**
 * ∮ Ψ N q. On the two faces together this is the jump of Ψ − t · H N, which is the mean stress along the faces times
 * the jump of their strain. Next to the tip only the second factor is singular, and its integral, the faces' sliding,
 * is accurate. So that stretch takes the first factor from further back, as Eischen (1987) does for the whole term.
 */
function addBoundaryEnergy(
  gauge: TipGauge,
  domain: TipDomain,
  noisy: readonly FacePair[],
  faceStress: number,
  vector: number[],
): void {
  const rule = gaussRule(3);
  for (const facet of domain.facets) {
    const isNoisy = noisy.some((pair) => pair.includes(facet));
    rule.weights.forEach((weight, q) => {
      gauge.moveToFacet(facet, rule.points[q]);
      const energy = isNoisy ? faceStress * gauge.strainAlongFacet() : gauge.energy();
      for (let k = 0; k < 2; k++) vector[k] += energy * gauge.normal[k] * gauge.area * weight * gauge.weight();
    });
  }
}

/** −∮ Hᵀ t q. Next to the tip, its part along N is already in the boundary's energy. */
function addLoadTerm(
  gauge: TipGauge,
  domain: TipDomain,
  noisy: readonly FacePair[],
  load: SurfaceLoad,
  vector: number[],
): void {
  const inside = new Set(domain.facets);
  load.facets.forEach((facet, point) => {
    if (!inside.has(facet)) return;
    const force = gauge.moveToLoad(load, point);
    const work = gauge.pullBack(force);
    const { normal } = gauge;
    const counted = noisy.some((pair) => pair.includes(facet)) ? work[0] * normal[0] + work[1] * normal[1] : 0;
    for (let k = 0; k < 2; k++) vector[k] -= (work[k] - counted * normal[k]) * gauge.weight();
  });
}

/** The stress along the faces, averaged over two facets that lie on each other. */
function meanFaceStress(gauge: TipGauge, pair: FacePair): number {
  const rule = gaussRule(2);
  let sum = 0;
  for (const facet of pair) {
    rule.weights.forEach((weight, q) => {
      gauge.moveToFacet(facet, rule.points[q]);
      sum += (weight * gauge.stressAlongFacet()) / 2;
    });
  }
  return sum;
}

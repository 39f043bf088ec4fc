import { inAxes } from "../../geometry/plane/lines.js";
import { minus, norm, unit } from "../../geometry/vector.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { DIRECTION_RULES, type DirectionRule } from "../direction.js";
import { measureTip, type TipMeasure } from "../measures/measure-tip.js";
import type { Release } from "./release.js";
import { Ties } from "./ties.js";

/**
 * J and K of a tip within an increment: by the domain integrals round the whole increment, or by the energy that its
 * ties give up where no domain fits round it. A crack that initiates has none yet, and a last ligament has no tip.
 */
export function measureRelease(
  body: SolidBody,
  state: SolidState,
  release: Release,
  load?: SurfaceLoad,
): TipMeasure | undefined {
  const { measure: start, tip } = release;
  if (!start || body.mesh.tips[tip].vertex < 0) return undefined;
  const measure = measureTip(body, state, tip, load, undefined, release);
  if (Number.isFinite(measure.domainDependence)) return { ...measure, region: start.region, correlated: [] };
  const J = new Ties(body, release).releaseRate(state.displacement);
  const size = norm([start.KI, start.KII]);
  const [KI, KII] = (size > 0 ? [start.KI / size, start.KII / size] : [1, 0]).map(
    (K) => K * Math.sqrt(J * start.modulus),
  );
  const alongFront = start.alongFront.map((own) => (start.J > 0 ? (own * J) / start.J : J));
  return { ...start, heading: measure.heading, closed: measure.closed, J, J2: 0, KI, KII, alongFront, correlated: [] };
}

/**
 * What drives a tip along its increment: J along it. At a kink the direction rule may give more than that, so the ratio
 * of the two at the start falls to 1 with the progress. The force is negative where the faces are pressed shut.
 */
export function forceAlong(
  { measure: start, increment, progress }: Release,
  measure: TipMeasure,
  rule: DirectionRule,
): number {
  if (measure.closed) return -Math.abs(measure.J);
  if (!start) return measure.J;
  const [cosine, sine] = inAxes(unit(minus(increment[1], increment[0])), start.heading);
  const share = (start.J * cosine + start.J2 * sine) / DIRECTION_RULES[rule](start).force;
  return share > 0 ? measure.J / (progress + (1 - progress) * share) : measure.J;
}

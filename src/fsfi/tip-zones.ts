// Reads the zones behind a state's tips, in which a liquid is inviscid.
import { liquidsOf } from "../fracture/crack-flow/injection.js";
import { tipZones, zoneLength } from "../fracture/crack-flow/tip-zone.js";
import type { ZoneLiquid } from "../fracture/crack-flow/viscous-loss.js";
import { facetsAlong, type Release } from "../fracture/release/release.js";
import { crackLength, releasesIn } from "./crack-state.js";
import type { Model } from "./model.js";
import type { State } from "./state.js";

/** A solid whose cracks cannot grow has none. */
export function zonesIn(
  model: Model,
  state: Pick<State, "solids" | "releases">,
  solid: number,
): Map<number, number> | undefined {
  const { fracture } = model.solids[solid];
  return fracture && tipZones(state.solids[solid].body.mesh, fracture.increment, releasesIn(state, solid));
}

/** The liquid that follows the tip of a release, if any does and its G sets its speed. */
export function zoneLiquid(model: Model, state: State, release: Release): ZoneLiquid | undefined {
  const { solid, tip, measure, minSpeed, increment } = release;
  const { fracture, injections = [] } = model.solids[solid];
  const { body, state: own } = state.solids[solid];
  const space = body.discretisation.crackSpace;
  if (!fracture || !measure || minSpeed > 0 || !space || !own.crackLiquid) return undefined;
  const facets = facetsAlong(body.mesh, increment);
  const liquid = model.fluid ?? liquidsOf(body, injections)(facets[0]);
  const zones = zonesIn(model, state, solid);
  const pressures = facets
    .flatMap((facet) => (zones?.has(facet) ? body.mesh.facets[facet].vertices : []))
    .map((vertex) => own.crackLiquid?.pressures[space.vertexAt(vertex) ?? -1] ?? Number.NaN);
  const least = Math.min(...pressures);
  if (!liquid || !Number.isFinite(least)) return undefined;
  return {
    viscosity: liquid.viscosity,
    length: zoneLength(fracture.increment, crackLength(state, solid, tip)),
    modulus: measure.modulus,
    margin: least - (liquid.vapourPressure ?? Number.NEGATIVE_INFINITY),
  };
}

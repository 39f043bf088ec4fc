import { dot } from "../../geometry/vector.js";
import { blend } from "../../mesh/elements/surface-tiles.js";
import type { FacetPair } from "../../solid/crack-space.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { type LoadPoint, loadAt } from "../../solid/surface-load.js";
import { crackSpaceOf } from "./control-volumes.js";
import { facetPoints } from "./gap-geometry.js";

/** The pressure of the liquid in a solid's cracks on their faces, if they hold any. */
export function crackLoad(body: SolidBody, { crackLiquid }: SolidState): SurfaceLoad | undefined {
  if (!crackLiquid) return undefined;
  const wet = crackSpaceOf(body).pairs.filter(({ firstCorner }) => !Number.isNaN(crackLiquid.volumes[firstCorner]));
  return faceLoad(body, wet, crackLiquid.pressures);
}

/** The load on both facets of each pair, of a pressure that is linear between its values at the crack vertices. */
export function faceLoad(
  { discretisation: { nodal } }: SolidBody,
  pairs: readonly FacetPair[],
  pressures: Float64Array,
): SurfaceLoad | undefined {
  const points = pairs.flatMap(({ facet, twin, opposite, vertices }): LoadPoint[] => {
    const other = nodal.facets[twin];
    const twinCorners = vertices.map((_, a) => other.element.nodes[other.nodes.indexOf(opposite[a])]);
    const atCorners = vertices.map((vertex) => pressures[vertex]);
    const rule = facetPoints(nodal.facets[facet].element);
    const own = rule.map(({ xi, weight, linear }) => ({ facet, xi, weight, pressure: dot(atCorners, linear) }));
    return [...own, ...own.map((point, q) => ({ ...point, facet: twin, xi: blend(twinCorners, rule[q].linear) }))];
  });
  return loadAt(nodal.dimension, points);
}

// Where remeshing merges boundary facets, interpolation would change ∫ u ds, and so the volume of a crack and the flux
// through a wall. A quadratic facet's middle node is set by Simpson's rule instead, so that the facet keeps its mean ū:
//
//   u(1/2) = (6 ū − u(0) − u(1)) / 4
import { distanceToSegment, nearestRatio } from "../../geometry/segment.js";
import { type Point, vertexAt } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { TIE } from "../../mesh/meshers/delaunay/edits.js";
import { gaussRule } from "../../quadrature/gauss.js";
import type { Remeshing } from "./remeshing.js";

/** A node's value as a weighted sum of the old field's at points of one of its cells. */
export interface NodeRule {
  readonly node: number;
  readonly cell: number;
  readonly samples: readonly { readonly position: Point; readonly weight: number }[];
}

const GAUSS = gaussRule(2);

/** In an extruded solid, each row of a side facet's nodes has its own rule. */
export function meanKeepingRules({ from, to, formerCells, removed }: Remeshing): NodeRule[] {
  const [before, after] = [from, to].map(({ mesh }) => mesh.extrusion?.section ?? mesh);
  const isRemoved = new Set(removed);
  const oldEnds = before.facets.flatMap(({ vertices, crack }, facet) =>
    isRemoved.has(from.discretisation.nodal.facets[facet].cell) ? { point: vertexAt(before, vertices[0]), crack } : [],
  );
  const { nodal } = to.discretisation;
  const map = new FacetMap(nodal);
  const layers = (to.mesh.extrusion?.levels.length ?? 2) - 1;
  return nodal.facets.slice(0, layers * after.facets.length).flatMap(({ cell, element, nodes }, facet) => {
    if (element.order < 2 || formerCells[cell] >= 0) return [];
    const { vertices, crack } = after.facets[facet % after.facets.length];
    const [a, b] = vertices.map((vertex) => vertexAt(after, vertex));
    const kinks = oldEnds
      .filter((end) => end.crack === crack && distanceToSegment(a, b, end.point) < TIE * distance(a, b))
      .map(({ point }) => nearestRatio(a, b, point))
      .filter((ratio) => ratio > TIE && ratio < 1 - TIE);
    if (kinks.length === 0) return [];
    const weights = middleNodeWeights([0, ...new Set(kinks.sort((p, q) => p - q)), 1]);
    return element.nodes.flatMap(([along, ...across], k) => {
      if (along !== 1 / 2) return [];
      const samples = weights.map(([ratio, weight]) => {
        map.moveTo(facet, [ratio, ...across]);
        return { position: map.position(), weight };
      });
      return { node: nodes[k], cell, samples };
    });
  });
}

/** Places along a facet and their weights, exact for a field that is quadratic between the `ends`. */
function middleNodeWeights(ends: readonly number[]): [ratio: number, weight: number][] {
  const inner = ends.slice(1).flatMap((end, k) =>
    Array.from(GAUSS.points, (point, q): [number, number] => {
      const length = end - ends[k];
      return [ends[k] + point * length, (6 / 4) * GAUSS.weights[q] * length];
    }),
  );
  return [[0, -1 / 4], ...inner, [1, -1 / 4]];
}

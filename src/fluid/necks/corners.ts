import { type Box, type Point, vertexAt } from "../../geometry/space.js";
import { Edges, nextCorner } from "../../geometry/surfaces/edges.js";
import { cornersOf, normalOf } from "../../geometry/surfaces/facet.js";
import type { Surface } from "../../geometry/surfaces/surface.js";
import { cross, dot, minus, unit } from "../../geometry/vector.js";

/** A convex corner of a surface: a vertex in 2D, and an edge in 3D. */
export interface Corner {
  readonly ends: readonly Point[];
  /** Unit vectors along its two facets, away from it and at right angles to it. */
  readonly legs: readonly [Point, Point];
  /** The angle between the facets' normals. */
  readonly kink: number;
}

/** The corners that turn by over `minKink`, on the facets that come within `reach` of a box. */
export function cornersNear(surface: Surface, box: Box, reach: number, minKink: number): Corner[] {
  const near = { ...surface, facets: facetsMeeting(surface, box, reach) };
  const corners: Corner[] = [];
  /** `normal` belongs to the first leg. */
  const add = (ends: Point[], legs: [Point, Point], normal: Point): void => {
    const kink = Math.atan2(-dot(legs[1], normal), -dot(legs[0], legs[1]));
    if (kink > minKink) corners.push({ ends, legs, kink });
  };
  const { facets } = near;
  if (surface.dimension === 2) {
    const previous = new Map<number, number>();
    for (let at = 0; at < facets.length; at += 2) previous.set(facets[at + 1], facets[at]);
    for (let at = 0; at < facets.length; at += 2) {
      const before = previous.get(facets[at]);
      if (before === undefined) continue;
      const [point, next, last] = [facets[at], facets[at + 1], before].map((vertex) => vertexAt(near, vertex));
      const leg = unit(minus(next, point));
      add([point], [leg, unit(minus(last, point))], [leg[1], -leg[0]]);
    }
  } else if (facets.length > 0) {
    new Edges(facets).neighbours().forEach((other, at) => {
      const own = Math.floor(at / 3);
      if (other < own) return;
      const ends = [at, nextCorner(at)].map((corner) => vertexAt(near, facets[corner]));
      const along = unit(minus(ends[1], ends[0]));
      const [first, second] = [own, other].map((triangle) => unit(normalOf(...cornersOf(near, triangle))));
      add(ends, [cross(first, along), cross(along, second)], first);
    });
  }
  return corners;
}

function facetsMeeting({ dimension, vertices, facets }: Surface, { min, max }: Box, reach: number): Int32Array {
  const kept: number[] = [];
  for (let first = 0; first < facets.length; first += dimension) {
    let isApart = false;
    for (let k = 0; k < dimension && !isApart; k++) {
      let [below, above] = [0, 0];
      for (let at = first; at < first + dimension; at++) {
        below += Number(vertices[facets[at] * dimension + k] < min[k] - reach);
        above += Number(vertices[facets[at] * dimension + k] > max[k] + reach);
      }
      isApart = below === dimension || above === dimension;
    }
    if (!isApart) kept.push(...facets.subarray(first, first + dimension));
  }
  return Int32Array.from(kept);
}

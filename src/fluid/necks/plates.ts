// The cut divides the fluid at each neck by a thin plate from wall to wall. So the two sides get their own DoF sets.
import type { Box, Point } from "../../geometry/space.js";
import { volumeAndCentroid } from "../../geometry/surfaces/closed-surface.js";
import { insideOut, type Surface, surfaceOf } from "../../geometry/surfaces/surface.js";
import { distance, dot, minus, plus, unit } from "../../geometry/vector.js";
import type { NeckGeometry, Station } from "./find-necks.js";

/**
 * Half a plate's thickness, which is also how far it reaches into the walls and into the next plate: in cells, and at least
 * this share of the largest coordinate. The wall under it is dry, so a thicker one would feel the level of the pressure.
 */
const MARGIN = { cells: 1e-11, ofCoordinate: 256 * Number.EPSILON };
/** This many cells from a plate's middle, a point is clear of it. */
export const CLEAR_OF_PLATE = 1e-6;
/** A direction that is further from a wall's normal, by this cosine, does not lead into that wall. */
const MIN_COSINE = 0.5;

/** By dimension: a plate's facets. The first `dimension − 1` are on its side before the neck, and as many behind it. */
// biome-ignore format: a line per table
const FACETS: Readonly<Record<number, readonly number[]>> = {
  2: [0, 1, 3, 2, 1, 3, 2, 0],
  3: [0, 1, 3, 0, 3, 2, 4, 7, 5, 4, 6, 7, 0, 4, 5, 0, 5, 1, 1, 5, 7, 1, 7, 3, 3, 7, 6, 3, 6, 2, 2, 6, 4, 2, 4, 0],
};

/** The plate of a facet, counted from the first plate's, and its flank: 0 before the neck, 1 behind, and more on the rim. */
export function placeOnPlates(facet: number, dimension: number): { plate: number; flank: number } {
  const count = FACETS[dimension].length / dimension;
  return { plate: Math.floor(facet / count), flank: Math.floor((facet % count) / (dimension - 1)) };
}

/** Plates that share a station both hold the line from its corner to its foot, so they leave no hole between them. */
export function plateOf({ ends, middle, across, cellLength }: NeckGeometry, box: Box): Surface {
  const extent = Math.max(...[...box.min, ...box.max].map(Math.abs));
  const margin = Math.max(MARGIN.cells * cellLength, MARGIN.ofCoordinate * extent);
  const along = unit(minus(ends[ends.length - 1].corner, ends[0].corner));
  const sheet = ends.flatMap((end, k) => {
    const { corner, direction } = end;
    const foot = end.gap > 0 ? end.foot : corner;
    const depth = Math.max(0, ...[middle, ...ends].map((station) => depthBehind(foot, direction, station)));
    return [plus(corner, direction, -margin / 2), plus(foot, direction, depth + margin / 2)].map((point) =>
      plus(onSides(point, corner, box), along, (k - 1 / 2) * margin),
    );
  });
  const points = [-margin, margin].flatMap((offset) => sheet.map((point) => plus(point, across, offset)));
  const plate = surfaceOf(points, FACETS[across.length]);
  return volumeAndCentroid(plate).volume > 0 ? plate : insideOut(plate);
}

/** How far a ray goes until it is behind the wall's plane at another station. In a concave wall a plate must reach there. */
function depthBehind(start: Point, direction: Point, { foot, normal }: Station): number {
  const cosine = -dot(direction, normal);
  return cosine > MIN_COSINE ? dot(minus(start, foot), normal) / cosine : 0;
}

/** Where an edge ends on a side of the box, so must its whole plate, unless that leads to this very side. */
function onSides(point: Point, corner: Point, { min, max }: Box): Point {
  return point.map((x, k) => {
    const isOnSide = corner[k] === min[k] || corner[k] === max[k];
    return isOnSide && Math.abs(x - corner[k]) < MIN_COSINE * distance(point, corner) ? corner[k] : x;
  });
}

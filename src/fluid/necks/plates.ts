// The cut divides the fluid at each neck by a thin plate from wall to wall. So the two sides get their own DoF sets.
import type { Box, Point } from "../../geometry/space.js";
import { volumeAndCentroid } from "../../geometry/surfaces/closed-surface.js";
import { insideOut, type Surface, surfaceOf } from "../../geometry/surfaces/surface.js";
import { dot, minus, plus, unit } from "../../geometry/vector.js";
import type { NeckGeometry, Station } from "./find-necks.js";

/** Half a plate's thickness, in cells, and how far it reaches into the walls and into the next plate. */
export const PLATE_MARGIN = 1e-6;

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

export function plateOf({ ends, middle, across, cellLength }: NeckGeometry, box: Box): Surface {
  const margin = PLATE_MARGIN * cellLength;
  const along = unit(minus(ends[ends.length - 1].corner, ends[0].corner));
  const sheet = ends.flatMap((end, k) => {
    const { corner, direction } = end;
    const depth = Math.max(0, end.gap, ...[middle, ...ends].map((station) => depthBehind(end, station)));
    return [-margin / 2, depth + margin / 2]
      .map((reach) => onSides(plus(corner, direction, reach), corner, box, margin))
      .map((point) => plus(point, along, (k - 1 / 2) * margin));
  });
  const points = [-margin, margin].flatMap((offset) => sheet.map((point) => plus(point, across, offset)));
  const dimension = across.length;
  const plate = surfaceOf(points, FACETS[dimension]);
  return volumeAndCentroid(plate).volume > 0 ? plate : insideOut(plate);
}

/** How far from a corner its direction passes behind the wall's plane at another station, as it must in a concave wall. */
function depthBehind({ corner, direction }: Station, { foot, normal }: Station): number {
  const slope = -dot(direction, normal);
  return slope > 1 / 2 ? dot(minus(corner, foot), normal) / slope : 0;
}

/** Where an edge ends on a side of the box, so must the whole plate, or the fluid would pass beside it. */
function onSides(point: Point, corner: Point, { min, max }: Box, margin: number): Point {
  return point.map((x, k) => {
    const level = [min[k], max[k]].find((own) => Math.abs(corner[k] - own) <= margin);
    return level !== undefined &&
      point.length === 3 &&
      Math.abs(x - level) < ON_SIDE * Math.hypot(...minus(point, corner))
      ? level
      : x;
  });
}

const ON_SIDE = 0.5;

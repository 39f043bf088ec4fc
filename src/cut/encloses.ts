import type { Point } from "../geometry/space.js";
import type { Facet, PlanarPolygon } from "./volume-cell.js";

/** Point in polyhedron or polygon, by the parity of ray crossings. On the rounded boundary it may say either. */
export function encloses(facets: Iterable<Facet>, point: Point): boolean {
  let crossings = 0;
  for (const facet of facets) {
    if (point.length === 2 ? crossesRay(facet.points[0], facet.points[1], point) : crossesUpwardRay(facet, point))
      crossings++;
  }
  return crossings % 2 === 1;
}

/** Whether an edge, seen along z, crosses the ray from the point towards −x. Its direction does not matter. */
export function crossesRay(from: Point, to: Point, point: Point): boolean {
  const y = point[1];
  if (from[1] <= y === to[1] <= y) return false;
  const a = from[1] < to[1] ? from : to;
  const b = a === from ? to : from;
  return a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]) < point[0];
}

/** Whether a polygon, seen along z, covers the point. */
export function covers({ points, holes }: PlanarPolygon, point: Point): boolean {
  let isCovered = false;
  for (let k = 0, start = 0, loop = 0; k < points.length; k++) {
    const isLast = k + 1 === (holes?.[loop] ?? points.length);
    if (crossesRay(points[k], points[isLast ? start : k + 1], point)) isCovered = !isCovered;
    if (isLast) [start, loop] = [k + 1, loop + 1];
  }
  return isCovered;
}

function crossesUpwardRay(facet: Facet, point: Point): boolean {
  if (!covers(facet, point)) return false;
  const { points, normal } = facet;
  const [x, y, z] = points[0];
  return normal[2] * (normal[0] * (x - point[0]) + normal[1] * (y - point[1]) + normal[2] * (z - point[2])) > 0;
}

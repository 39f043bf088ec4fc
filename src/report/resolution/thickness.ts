import { dot, minus, normalOf } from "../../geometry/repair/triangles.js";
import type { Point } from "../../geometry/space.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import type { Grid } from "../../mesh/grid.js";
import { pointAt } from "../picture/cells.js";

const RAYS = 31;

/** A wall's facet as a triangle that faces outwards. A segment is raised to one that holds it at z = 0. */
interface Facet {
  readonly corners: readonly Point[];
  readonly middle: Point;
  /** As long as the facet is large. */
  readonly normal: Point;
  /** middle · normal */
  readonly height: number;
}

function facetOf(wall: FieldMesh, cell: readonly number[]): Facet {
  const given = cell.map((point) => pointAt(wall, point));
  const middle = [0, 1, 2].map((k) => given.reduce((sum, point) => sum + (point[k] ?? 0), 0) / given.length);
  const corners =
    given.length === 3
      ? given
      : [
          [...given[0], 0],
          [...given[1], 0],
          [...given[1], 1],
        ];
  const normal = normalOf(corners[0], corners[1], corners[2]);
  return { corners, middle, normal, height: dot(middle, normal) };
}

/** Where a ray into the body from a facet's middle first leaves it. Nowhere if it ends on a side of the box. */
function opposite({ middle, normal }: Facet, facets: readonly Facet[]): Point | undefined {
  let nearest: Point | undefined;
  let least = Infinity;
  for (const other of facets) {
    const rate = -(normal[0] * other.normal[0] + normal[1] * other.normal[1] + normal[2] * other.normal[2]);
    if (rate <= 0) continue;
    const run =
      (other.height - middle[0] * other.normal[0] - middle[1] * other.normal[1] - middle[2] * other.normal[2]) / rate;
    if (run <= 0 || run >= least) continue;
    const hit = middle.map((x, k) => x - run * normal[k]);
    const slack = -1e-9 * dot(other.normal, other.normal);
    if (other.corners.some((a, i) => dot(normalOf(a, other.corners[(i + 1) % 3], hit), other.normal) < slack)) continue;
    [nearest, least] = [hit, run];
  }
  return nearest;
}

/** A point's coordinates in cells. */
function inCells(grid: Grid, point: Point): Point {
  return [0, 1, 2].map((axis) => {
    if (axis >= grid.dimension) return 0;
    const [line, i] = [grid.lines[axis], grid.locateAlong(axis, point[axis])];
    return i + (point[axis] - line[i]) / (line[i + 1] - line[i]);
  });
}

/** A body's thickness in cells: the median over rays along the normal, from places spread evenly over its wet wall. */
export function cellsAcross(wall: FieldMesh, cells: readonly number[][], grid: Grid): number | undefined {
  const facets = cells.map((cell) => facetOf(wall, cell));
  const sizes = facets.map(({ normal }) => Math.hypot(...normal));
  const spacing = sizes.reduce((sum, size) => sum + size, 0) / RAYS;
  const counts: number[] = [];
  let left = spacing / 2;
  for (const [i, facet] of facets.entries())
    for (left -= sizes[i]; left < 0; left += spacing) {
      const exit = opposite(facet, facets);
      if (exit) counts.push(Math.hypot(...minus(inCells(grid, exit), inCells(grid, facet.middle))));
    }
  return counts.sort((a, b) => a - b)[counts.length >> 1];
}

import type { FluidSpace } from "../../../fluid/space/fluid-space.js";
import { dot, minus, normalOf, vertexAt } from "../../../geometry/repair/triangles.js";
import type { Point } from "../../../geometry/space.js";
import type { Surface } from "../../../geometry/surface.js";
import type { Grid } from "../../../mesh/grid.js";
import { joinOver, mostOver, sumOver } from "../../../platform/ranks.js";

const RAYS = 31;
/** The fluid behind a wall is looked for this share of a cell from it. */
const BEHIND = 1e-6;

/** A facet as a triangle that faces outwards. A segment is raised to one that holds it at z = 0. */
interface Facet {
  readonly corners: readonly Point[];
  /** As long as the facet is large. */
  readonly normal: Point;
  /** corner · normal */
  readonly height: number;
}

/** Into a body from a point of its wet wall, in three dimensions. */
interface Ray {
  readonly start: Point;
  readonly direction: Point;
  /** Of the fluid at its start. */
  readonly region: number;
}

export interface Thickness {
  readonly cells: number;
  /** A point of the wall at which the body is that thick. */
  readonly place: Point;
}

/**
 * A body's thickness in cells: the median over rays along the normal, from places spread evenly over the wall `points`
 * that this rank has of it. A ray that comes out in no fluid, or in other fluid, finds no edge for a flow to go round,
 * and counts as endless. Nothing if most do.
 */
export function cellsAcross(space: FluidSpace, surface: Surface, points: readonly number[]): Thickness | undefined {
  const { whole, dimension, ranks } = space;
  const facets = Array.from({ length: surface.facets.length / dimension }, (_, facet) => facetOf(surface, facet));
  const rays = raysFrom(space, points);
  const exits = rays.map((ray) => exitOf(ray, facets));
  const regions = mostOver(
    ranks,
    "regions behind walls",
    exits.map((exit, r) => (exit ? regionBehind(space, exit, rays[r].direction) : -1)),
  );
  const crossings = rays.flatMap(({ start, region }, r) => {
    const exit = exits[r];
    if (!exit || regions[r] !== region) return [];
    const cells = Math.hypot(...minus(inCells(whole, exit), inCells(whole, start)));
    return { cells, place: start.slice(0, dimension) };
  });
  return crossings.sort((a, b) => a.cells - b.cells)[rays.length >> 1];
}

const inSpace = ([x, y, z = 0]: Point): Point => [x, y, z];

function facetOf(surface: Surface, facet: number): Facet {
  const { dimension, facets } = surface;
  const corners = Array.from({ length: dimension }, (_, k) =>
    inSpace(vertexAt(surface, facets[facet * dimension + k])),
  );
  if (dimension === 2) corners.push([corners[1][0], corners[1][1], 1]);
  const normal = normalOf(corners[0], corners[1], corners[2]);
  return { corners, normal, height: dot(corners[0], normal) };
}

/** Those of all ranks. */
function raysFrom({ walls, wallRegions, ranks }: FluidSpace, points: readonly number[]): Ray[] {
  const spacing = sumOver(ranks, "wet area", [points.reduce((sum, i) => sum + walls[i].weight, 0)])[0] / RAYS;
  const own: number[] = [];
  let left = spacing / 2;
  for (const i of points) {
    const { position, normal, weight } = walls[i];
    for (left -= weight; left < 0; left += spacing) own.push(...inSpace(position), ...inSpace(normal), wallRegions[i]);
  }
  const all = joinOver(ranks, "rays", own);
  return Array.from({ length: all.length / 7 }, (_, r) => ({
    start: all.slice(7 * r, 7 * r + 3),
    direction: all.slice(7 * r + 3, 7 * r + 6),
    region: all[7 * r + 6],
  }));
}

/** Where a ray first leaves the body. */
function exitOf({ start, direction }: Ray, facets: readonly Facet[]): Point | undefined {
  let nearest: Point | undefined;
  let least = Infinity;
  for (const { corners, normal, height } of facets) {
    const rate = dot(direction, normal);
    const run = (height - dot(start, normal)) / rate;
    if (!(rate > 0 && run > 0 && run < least)) continue;
    const hit = start.map((x, k) => x + run * direction[k]);
    const slack = -1e-9 * dot(normal, normal);
    if (corners.some((a, i) => dot(normalOf(a, corners[(i + 1) % 3], hit), normal) < slack)) continue;
    [nearest, least] = [hit, run];
  }
  return nearest;
}

/** −1 where this rank has no fluid. */
function regionBehind(space: FluidSpace, exit: Point, direction: Point): number {
  const step = BEHIND * space.whole.sizeAt(exit);
  const piece = space.pieceAt(exit.slice(0, space.dimension).map((x, k) => x + step * direction[k]));
  return piece >= 0 && space.owns(piece) ? space.regionOf[piece] : -1;
}

/** A point's coordinates in cells. */
function inCells(grid: Grid, point: Point): Point {
  return [0, 1, 2].map((axis) => {
    if (axis >= grid.dimension) return 0;
    const [line, i] = [grid.lines[axis], grid.locateAlong(axis, point[axis])];
    return i + (point[axis] - line[i]) / (line[i + 1] - line[i]);
  });
}

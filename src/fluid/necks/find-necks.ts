// A neck is where a convex corner of one wall comes so near to another wall that the cells cannot see the narrowest place.
import type { Box, Point } from "../../geometry/space.js";
import { isFine, type Surface } from "../../geometry/surfaces/surface.js";
import { between, cross, distance, dot, minus, norm, times, unit } from "../../geometry/vector.js";
import type { Grid } from "../../mesh/background/grid.js";
import { type Corner, cornersNear } from "./corners.js";
import { type Flank, flankOf } from "./flank.js";
import { type ClosestPoint, connectedWalls, overlap, sideWall, type Wall } from "./walls.js";

/** The cells alone carry the flow through a neck from this width on, in cells. */
export const RESOLVED_WIDTH = 1;
/** Smaller kinks are rounding. A fine surface has so many edges that only its sharp ones are searched. */
const MIN_KINK = { coarse: 1e-6, fine: Math.PI / 6 };
/** The gap may go on narrowing beside a corner, at up to this share of its kink. So both ends of a slit are necks. */
const MAX_NARROWING = 0.25;
/** An edge that is steeper to the other wall, by this sine, is near it at one point only, and the fluid goes round. */
const MAX_STEEPNESS = 0.5;
/** In 3D an edge is divided into necks of at most this length, in cells. */
const MAX_LENGTH = 0.75;
/** A corner that is deeper inside the other wall, in cells, leaves no gap to rounding. */
const BURIED = 1e-9;

/** The gap at one point of a corner. */
export interface Station extends ClosestPoint {
  readonly corner: Point;
  /** The unit vector from the corner into the other wall. */
  readonly direction: Point;
}

export interface NeckGeometry {
  /** The indices of the corner's wall and of the other. */
  readonly walls: readonly [number, number];
  /** The side of the box that the other wall is, or −1. */
  readonly side: number;
  /** One station in 2D; in 3D the two ends of a part of an edge. */
  readonly ends: readonly Station[];
  readonly middle: Station;
  /** The direction of flow through it, and the cells' size in that direction and from wall to wall. */
  readonly across: Point;
  readonly cellLength: number;
  readonly cellHeight: number;
  /** Before and behind it, as seen along `across`. Each is at most `cellLength` long. */
  readonly flanks: readonly Flank[];
  /** The gap at which it ceases to be a neck. */
  readonly maxGap: number;
  /** How steeply the gap narrows beside it: from 0 at a true minimum, to 1 where it ceases to be a neck. */
  readonly narrowing: number;
  /** The angle by which its corner turns. */
  readonly kink: number;
}

export interface NeckSearch {
  readonly necks: readonly NeckGeometry[];
  /** The wall that a facet of the surface belongs to. */
  wallOf(facet: number): number;
}

/** Searches between the connected parts of a surface, and between those and the box's `sides`. Hulls of patches are no walls. */
export function findNecks(
  grid: Grid,
  order: number,
  surface: Surface,
  sides: readonly number[],
  hullFacets: readonly number[],
): NeckSearch {
  const { walls: bodies, wallAt } = connectedWalls(surface);
  const wallOf = (facet: number): number => wallAt[surface.facets[facet * surface.dimension]];
  const walls = [...bodies, ...sides.map((side) => sideWall(grid.box, side))];
  const hulls = new Set(hullFacets.map(wallOf));
  const reach = Math.max(
    ...grid.lines.map((line) => line.reduce((most, x, i) => Math.max(most, x - (line[i - 1] ?? x)), 0)),
  );
  const minKink = isFine(surface) ? MIN_KINK.fine : MIN_KINK.coarse;
  const necks = bodies.flatMap((own, a) =>
    walls.flatMap((other, b) => {
      if (a === b || hulls.has(a) || hulls.has(b) || !overlap(own.bounds, other.bounds, reach)) return [];
      return cornersNear(own.surface, other.bounds, reach, minKink).flatMap((corner) =>
        partsOf(grid, corner.ends, other).flatMap(
          (ends) => neckAt(grid, order, { ...corner, ends }, walls, [a, b]) ?? [],
        ),
      );
    }),
  );
  return { necks, wallOf };
}

function neckAt(
  grid: Grid,
  order: number,
  corner: Corner,
  all: readonly Wall[],
  walls: NeckGeometry["walls"],
): NeckGeometry | undefined {
  const { ends: points, legs, kink } = corner;
  const other = all[walls[1]];
  const centre = between(points[0], points[points.length - 1], 1 / 2);
  const widths = widthsAt(grid, centre);
  const sizeAlong = (vector: Point): number => 1 / (order * norm(vector.map((x, k) => x / widths[k])));
  const stationAt = (point: Point): Station | undefined => {
    const closest = other.closestPoint(point, Math.max(...widths));
    if (!closest) return undefined;
    const isTouching = closest.gap < Math.sqrt(BURIED) * sizeAlong(closest.normal);
    return {
      ...closest,
      corner: point,
      direction: isTouching ? times(closest.normal, -1) : unit(minus(closest.foot, point)),
    };
  };
  const middle = stationAt(centre);
  if (!middle) return undefined;
  const { direction } = middle;
  const along = points.length > 1 ? unit(minus(points[1], points[0])) : undefined;
  const descent = Math.max(0, ...legs.map((leg) => dot(leg, direction)));
  const narrowing = Math.asin(Math.min(1, descent)) / (MAX_NARROWING * kink);
  if (narrowing >= 1 || (along && Math.abs(dot(along, direction)) > MAX_STEEPNESS)) return undefined;
  const ends = along ? points.flatMap((point) => stationAt(point) ?? []) : [middle];
  const gaps = [middle, ...ends].map(({ gap }) => gap);
  const cellHeight = sizeAlong(direction);
  // The distance from a side is exact, so a face that lies on it is known to leave no gap.
  const isShut = Math.max(...gaps) <= (other.side < 0 ? -BURIED * cellHeight : 0);
  if (ends.length < points.length || isShut || Math.min(...gaps) >= RESOLVED_WIDTH * cellHeight) return undefined;

  const across = along ? unit(cross(along, direction)) : [-direction[1], direction[0]];
  const cellLength = sizeAlong(across);
  // Either wall may go on as another body that abuts it.
  const section = [centre, middle.foot].map((origin, k) => ({
    origin,
    facets: all.flatMap((wall, index) => (index === walls[1 - k] ? [] : wall.facetsNear([origin], cellLength))),
    inwards: times(direction, 2 * k - 1),
  }));
  const flanks = [-1, 1].map((sense) => flankOf(section, middle.gap, times(across, sense), cellLength));
  // A gap that widens by less than itself within a cell is a long one, which the cells resolve.
  const rises = flanks
    .map(({ rises }) => rises[rises.length - 1])
    .map(([s, rise]) => (s < cellLength ? Infinity : rise));
  const maxGap = Math.min(RESOLVED_WIDTH * cellHeight, Math.max(...rises));
  if (Math.max(0, Math.min(...gaps)) >= maxGap) return undefined;
  return { walls, side: other.side, ends, middle, across, cellLength, cellHeight, flanks, maxGap, narrowing, kink };
}

function widthsAt(grid: Grid, point: Point): number[] {
  const cell = grid.locate(point);
  return point.map((_, axis) => grid.width(cell, axis));
}

/** The parts of a corner that lie in the box and may be near a wall. An edge is halved until they are short. */
function partsOf(grid: Grid, ends: readonly Point[], other: Wall): (readonly Point[])[] {
  const inBox = clipped(ends, grid.box);
  const divide = (part: readonly Point[]): (readonly Point[])[] => {
    const [from, to] = [part[0], part[part.length - 1]];
    const centre = between(from, to, 1 / 2);
    const widths = widthsAt(grid, centre);
    const length = norm(minus(to, from).map((x, k) => x / widths[k]));
    const reach = length > MAX_LENGTH ? distance(from, to) + Math.max(...widths) : RESOLVED_WIDTH * Math.max(...widths);
    if (other.facetsNear(part, reach).length === 0) return [];
    return length > MAX_LENGTH ? [...divide([from, centre]), ...divide([centre, to])] : [part];
  };
  return inBox ? divide(inBox) : [];
}

/** The part of a point or a segment in a box, unless it lies on one of the box's sides. */
function clipped(ends: readonly Point[], { min, max }: Box): readonly Point[] | undefined {
  let part = ends;
  for (let side = 0; side < 2 * min.length; side++) {
    const [axis, level] = [side >> 1, (side & 1 ? max : min)[side >> 1]];
    const depths = part.map((point) => (side & 1 ? level - point[axis] : point[axis] - level));
    if (depths.every((depth) => depth <= 0)) return undefined;
    const [from, to] = part;
    part = part.map((point, k) =>
      depths[k] < 0 ? between(from, to, depths[0] / (depths[0] - depths[1])).with(axis, level) : point,
    );
  }
  return part;
}

import { Plane } from "./plane.js";
import type { Vertex } from "./vertex.js";

/** A closed convex set in a plane, by its corners in order: nothing, a point, a segment or a polygon. */
export type Convex = readonly Vertex[];

/** A flat convex polygon of input points: a triangle of the surface, or a face of a cell or half of one. */
export class Tile {
  private fences: readonly Plane[] | undefined = undefined;

  constructor(
    /** Anticlockwise as seen from the front of the plane. */
    readonly corners: Convex,
    readonly plane: Plane,
    /** The triangle of the surface, or −1. */
    readonly source: number,
    /** The face of the cell, or −1. */
    readonly face: number,
    /** For a face: 1 if the cell is in front of it, −1 if behind. */
    readonly inward: number,
  ) {}

  /** What it has in common with another convex set. */
  meet(other: Convex): Convex {
    let common = clip(other, this.plane, 0);
    if (common.length === 0) return common;
    const { corners, plane } = this;
    this.fences ??= corners.map((corner, k) => Plane.beside(plane.axis, corner, corners[(k + 1) % corners.length]));
    for (const fence of this.fences) common = clip(common, fence, plane.sense);
    return common;
  }
}

const NOTHING: Convex = [];
const sides: number[] = [];
const kept: Vertex[] = [];

/** The part on one side of a plane (1 or −1), with the plane itself; or only the part in the plane (0). */
export function clip(convex: Convex, plane: Plane, side: number): Convex {
  const count = convex.length;
  let isWhole = true;
  for (let k = 0; k < count; k++) {
    sides[k] = plane.sideOf(convex[k]);
    if (sides[k] !== 0 && sides[k] !== side) isWhole = false;
  }
  if (isWhole) return convex;
  let size = 0;
  for (let k = 0; k < count; k++) {
    if (sides[k] === 0 || sides[k] === side) kept[size++] = convex[k];
    // A segment has one edge, not two.
    const next = k + 1 < count ? k + 1 : count > 2 ? 0 : k;
    if (sides[k] !== 0 && sides[next] === -sides[k]) kept[size++] = plane.crossing(convex[k], convex[next]);
  }
  return size > 0 ? kept.slice(0, size) : NOTHING;
}

/** The part between two parallel planes that face the same way. */
export function clipBetween(convex: Convex, lower: Plane, upper: Plane): Convex {
  return clip(clip(convex, lower, 1), upper, -1);
}

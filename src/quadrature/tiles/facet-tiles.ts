import type { Point } from "../../geometry/space.js";
import type { FramedPiece } from "../own-frame.js";
import { CONE, type Tile } from "./tile.js";

/** The vertices of a segment, a triangle or a flat quadrilateral on a piece's boundary. */
export type Base = readonly number[];

export function facetBases({ dimension, facets }: FramedPiece): Base[] {
  const bases: Base[] = [];
  for (let i = 0; i < facets.length; i += dimension) {
    bases.push(dimension === 2 ? [facets[i], facets[i + 1]] : [facets[i], facets[i + 1], facets[i + 2]]);
  }
  return bases;
}

export function vertexOf({ dimension, vertices }: FramedPiece, vertex: number): Point {
  const point: number[] = [];
  for (let axis = 0; axis < dimension; axis++) point.push(vertices[vertex * dimension + axis]);
  return point;
}

/** The Jacobian at a corner of a base's shadow along an axis: positive if the outward normal points up the axis. */
export function shadowJacobian({ dimension, vertices }: FramedPiece, base: Base, axis: number, corner = 0): number {
  if (dimension === 2) {
    const run = vertices[2 * base[1] + 1 - axis] - vertices[2 * base[0] + 1 - axis];
    return axis === 0 ? run : -run;
  }
  const a = 3 * base[corner];
  const b = 3 * base[(corner + 1) % base.length];
  const c = 3 * base[(corner + base.length - 1) % base.length];
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  return (
    (vertices[b + u] - vertices[a + u]) * (vertices[c + v] - vertices[a + v]) -
    (vertices[b + v] - vertices[a + v]) * (vertices[c + u] - vertices[a + u])
  );
}

/** The Jacobian at a corner of the cone from an apex to a base: positive if the base faces away from the apex. */
function coneJacobian(piece: FramedPiece, base: Base, apex: Point, corner: number): number {
  let sum = 0;
  for (let axis = 0; axis < piece.dimension; axis++) {
    const reach = piece.vertices[base[corner] * piece.dimension + axis] - apex[axis];
    sum += reach * shadowJacobian(piece, base, axis, corner);
  }
  return sum;
}

/** Signed, over a segment or a triangle. It is exactly zero if the apex is a corner. */
export function coneVolume(piece: FramedPiece, base: Base, apex: Point): number {
  if (base.some((vertex) => apex.every((x, axis) => x === piece.vertices[vertex * piece.dimension + axis]))) return 0;
  return coneJacobian(piece, base, apex, 0) / (piece.dimension === 2 ? 2 : 6);
}

export function cone(piece: FramedPiece, base: Base, apex: Point): Tile {
  return {
    feet: cornersOf(piece, base).map((_, k) => apex[k % piece.dimension]),
    heads: cornersOf(piece, base),
    jacobians: atCorners(base, (corner) => coneJacobian(piece, base, apex, corner)),
    axis: CONE,
  };
}

/** From the plane on which the axis' coordinate is `level`. */
export function column(piece: FramedPiece, base: Base, axis: number, level: number): Tile {
  const heads = cornersOf(piece, base);
  return {
    feet: heads.map((x, k) => (k % piece.dimension === axis ? level : x)),
    heads,
    jacobians: atCorners(base, (corner) => shadowJacobian(piece, base, axis, corner)),
    axis,
  };
}

/** The vertices, those first at which most facets' planes meet. Each place is named once. */
export function busiestCorners(piece: FramedPiece, count: number): Point[] {
  const { dimension, vertices, patchSizes } = piece;
  const places = new Map<number, { vertex: number; facets: number }>();
  patchSizes.forEach((facets, vertex) => {
    // Two places that share this key only spoil the ranking.
    let key = 0;
    for (let axis = 0; axis < dimension; axis++) key = key * Math.PI + vertices[vertex * dimension + axis];
    const place = places.get(key);
    if (place) place.facets += facets;
    else places.set(key, { vertex, facets });
  });
  const ranked = [...places.values()].sort((a, b) => b.facets - a.facets);
  return ranked.slice(0, count).map(({ vertex }) => vertexOf(piece, vertex));
}

function cornersOf({ dimension, vertices }: FramedPiece, base: Base): number[] {
  const corners: number[] = [];
  for (const vertex of base) for (let k = 0; k < dimension; k++) corners.push(vertices[vertex * dimension + k]);
  return corners;
}

/** Only a quadrilateral's Jacobian varies. */
function atCorners(base: Base, jacobian: (corner: number) => number): number[] {
  const first = jacobian(0);
  return base.map((_, corner) => (base.length === 4 && corner > 0 ? jacobian(corner) : first));
}

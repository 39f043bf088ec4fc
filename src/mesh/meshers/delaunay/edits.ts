import { incircle } from "robust-predicates";
import { dotAt, orientation } from "../../../geometry/plane/lines.js";
import type { Point } from "../../../geometry/space.js";
import { distance } from "../../../geometry/vector.js";
import { type Curve, next, previous, sidesFrom, type Triangulation, triangleOf } from "./triangulation.js";

/**
 * Ratios closer than this count as equal, so that rounding cannot break a tie differently in other units or places. A
 * threshold that round numbers could meet exactly is moved by as much.
 */
export const TIE = 1e-6;

/** The sine below which three points count as collinear, as those of a tip's rings are up to rounding. */
const COLLINEAR = 1e-9;

/** As `orientation`, but 0 if the point is on the line ab up to rounding. */
export function roundedTurn(a: Point, b: Point, point: Point): number {
  const area = orientation(a, b, point);
  return Math.abs(area) > COLLINEAR * distance(point, a) * distance(point, b) ? area : 0;
}

/** The sine of a triangle's smallest angle; not positive if the triangle is flat or clockwise. */
export function quality(a: Point, b: Point, c: Point): number {
  const ab = distance(a, b);
  const bc = distance(b, c);
  const ca = distance(c, a);
  return (orientation(a, b, c) * Math.min(ab, bc, ca)) / (ab * bc * ca);
}

/** The in-circle test for d across the edge ab of the triangle abc: cot c + cot d < 0, by more than `TIE`. */
export function inCircle(a: Point, b: Point, c: Point, d: Point): boolean {
  if (incircle(a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1]) <= 0) return false;
  const left = orientation(a, b, c);
  const right = orientation(b, a, d);
  return dotAt(c, a, b) * right + dotAt(d, a, b) * left < -TIE * left * right;
}

function isIllegal(mesh: Triangulation, edge: number): boolean {
  if (mesh.curves[edge] || mesh.opposite[edge] < 0) return false;
  const [a, b, c] = mesh.corners(edge);
  return inCircle(a, b, c, mesh.points[mesh.apex(mesh.opposite[edge])]);
}

/** Flips an edge to the other diagonal. Returns the two half-edges that then face its former apex. */
export function flip(mesh: Triangulation, edge: number): number[] {
  const other = mesh.opposite[edge];
  const apex = mesh.apex(edge);
  const far = mesh.apex(other);
  const triangles = [triangleOf(edge), triangleOf(other)];
  return mesh.replace(triangles, [mesh.origin[edge], far, apex, far, mesh.target(edge), apex]);
}

/** Lawson's algorithm: flips edges within the cavity, starting from the given ones, until they are Delaunay. */
export function legalise(mesh: Triangulation, edges: readonly number[]): void {
  const stack = [...edges];
  for (let edge = stack.pop(); edge !== undefined; edge = stack.pop()) {
    if (mesh.origin[edge] < 0 || !isIllegal(mesh, edge) || !mesh.inCavity(...mesh.ends(edge))) continue;
    for (const side of flip(mesh, edge)) stack.push(side, next(side), previous(side));
  }
}

/** Replaces triangles by a fan from a vertex to the given edges, and flips edges until the mesh is Delaunay. */
function fan(mesh: Triangulation, vertex: number, sides: readonly number[], curveEdge = -1): void {
  const curve = curveEdge < 0 ? undefined : mesh.curves[curveEdge];
  const ends = curve ? [mesh.origin[curveEdge], mesh.target(curveEdge)] : [];
  const corners = sides.flatMap((edge) => [mesh.origin[edge], mesh.target(edge), vertex]);
  const stack = mesh.replace([...new Set(sides.map(triangleOf))], corners);
  if (curve) for (const end of ends) mesh.constrain(mesh.edgeBetween(vertex, end), curve);
  for (let edge = stack.pop(); edge !== undefined; edge = stack.pop()) {
    if (isIllegal(mesh, edge)) stack.push(...flip(mesh, edge));
  }
}

/** The other sides of the one or two triangles at an edge. */
function sidesRound(mesh: Triangulation, edge: number): number[] {
  return [edge, mesh.opposite[edge]].filter((half) => half >= 0).flatMap((half) => [next(half), previous(half)]);
}

/** Whether splitting the edge at the point, which may lie beside it, keeps every triangle anticlockwise. */
export function canSplit(mesh: Triangulation, edge: number, point: Point): boolean {
  return sidesRound(mesh, edge).every((side) => orientation(...mesh.ends(side), point) > 0);
}

/** Inserts a new vertex on an edge. Both parts keep the edge's curve. */
export function splitEdge(mesh: Triangulation, edge: number, vertex: number): void {
  fan(mesh, vertex, sidesRound(mesh, edge), edge);
}

/** Inserts a new vertex that lies in the half-edge's closed triangle, but not on a corner. */
export function splitTriangle(mesh: Triangulation, edge: number, vertex: number): void {
  const sides = sidesFrom(edge);
  const under = sides.find((side) => roundedTurn(...mesh.ends(side), mesh.points[vertex]) <= 0);
  if (under === undefined) fan(mesh, vertex, sides);
  else splitEdge(mesh, under, vertex);
}

/** Removes a vertex, unless it is pinned or its hole cannot be triangulated. Returns whether it did. */
export function removeVertex(mesh: Triangulation, vertex: number): boolean {
  const star = mesh.star(vertex);
  if (mesh.pinned[vertex] || star.length === 0) return false;
  const edges = mesh.edgesAt(vertex);
  const ring = mesh.neighbours(vertex);
  const cuts = edges.flatMap((edge, i) => (mesh.curves[edge] ? [i] : []));
  const [first, last] = cuts;
  const curve: Curve | undefined = cuts.length > 0 ? mesh.curves[edges[first]] : undefined;
  const polygons = curve ? [ring.slice(first, last + 1)] : [ring];
  if (curve && edges.length === star.length) polygons.push([...ring.slice(last), ...ring.slice(0, first + 1)]);
  const filling: number[] = [];
  if (!polygons.every((polygon) => clipEars(mesh, polygon, filling))) return false;
  const added = mesh.replace(star.map(triangleOf), filling);
  if (curve) mesh.constrain(mesh.edgeBetween(ring[first], ring[last]), curve);
  legalise(mesh, added.flatMap(sidesFrom));
  return true;
}

/** Ear clipping, the best-shaped ear first. Appends the triangles, and returns whether they fill the polygon. */
function clipEars(mesh: Triangulation, polygon: readonly number[], triangles: number[]): boolean {
  const left = [...polygon];
  if (left.length < 3) return false;
  while (left.length >= 3) {
    let best: number[] | undefined;
    let bestQuality = 0;
    for (let i = 0; i < left.length; i++) {
      const ear = [left[i], left[(i + 1) % left.length], left[(i + 2) % left.length]];
      const [a, b, c] = ear.map((vertex) => mesh.points[vertex]);
      const shape = quality(a, b, c);
      if (shape <= bestQuality * (1 + TIE)) continue;
      // A vertex on the ear's diagonal, up to rounding, would be left with a degenerate triangle.
      const slack = -TIE * orientation(a, b, c);
      const covers = (p: Point): boolean =>
        orientation(a, b, p) >= 0 && orientation(b, c, p) >= 0 && orientation(c, a, p) >= slack;
      if (left.some((vertex) => !ear.includes(vertex) && covers(mesh.points[vertex]))) continue;
      best = ear;
      bestQuality = shape;
    }
    if (!best) return false;
    triangles.push(...best);
    left.splice(left.indexOf(best[1]), 1);
  }
  return true;
}

/** The lowest quality of a vertex's triangles, if the vertex were at the point. */
export function qualityAt(mesh: Triangulation, star: readonly number[], point: Point): number {
  return star.reduce((min, edge) => Math.min(min, quality(...mesh.ends(next(edge)), point)), 1);
}

export function moveVertex(mesh: Triangulation, vertex: number, point: Point): void {
  mesh.move(vertex, point);
  const edges = mesh.star(vertex).flatMap((edge) => [edge, next(edge)]);
  legalise(mesh, edges);
}

import type { Box, Point } from "../geometry/space.js";
import { CellLocator } from "../mesh/elements/cell-locator.js";
import { numberNodes } from "../mesh/elements/nodal-mesh.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import type { Place } from "./problem.js";

/** The stretch `from` ≤ ξ ≤ `to` of a boundary facet. */
export interface FacetSpan {
  readonly facet: number;
  readonly from: number;
  readonly to: number;
}

/** What a place covers of a mesh. */
export interface Cover {
  readonly spans: readonly FacetSpan[];
  /** Those at the ends of the spans included. */
  readonly vertices: readonly number[];
}

/** Coordinates typed to six digits of the solid's size still find their place. */
const TYPING = 1e-6;
/** That allowance is never more than this share of a facet, so that it does not reach across a thin solid. */
const SHARE_OF_FACET = 0.01;

export function coverOf(mesh: SolidMesh, place: Place): Cover {
  const tolerance = TYPING * extentOf(mesh);
  return "box" in place ? coverOfBox(mesh, place.box, tolerance) : coverOfPoint(mesh, place.point, tolerance);
}

export function vertexAt({ dimension, vertices }: SolidMesh, vertex: number): Point {
  return Array.from(vertices.subarray(vertex * dimension, (vertex + 1) * dimension));
}

/** The longest side of the box round the mesh. */
function extentOf({ dimension, vertices }: SolidMesh): number {
  let extent = 0;
  for (let axis = 0; axis < dimension; axis++) {
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (let at = axis; at < vertices.length; at += dimension) {
      min = Math.min(min, vertices[at]);
      max = Math.max(max, vertices[at]);
    }
    extent = Math.max(extent, max - min);
  }
  return extent;
}

function coverOfBox(mesh: SolidMesh, box: Box, allowance: number): Cover {
  const spans: FacetSpan[] = [];
  const onSpans = new Set<number>();
  const touched = new Set<number>();
  mesh.facets.forEach(({ vertices, crack }, facet) => {
    if (crack >= 0) return;
    const [start, end] = vertices.map((vertex) => vertexAt(mesh, vertex));
    const length = Math.hypot(...start.map((x, axis) => end[axis] - x));
    const tolerance = Math.min(allowance, SHARE_OF_FACET * length);
    const inside = [start, end].map((point) =>
      point.every((x, axis) => x >= box.min[axis] - tolerance && x <= box.max[axis] + tolerance),
    );
    const [from, to] = clip(start, end, box, tolerance);
    const spanned = (inside[0] && inside[1]) || (to - from) * length > 2 * tolerance;
    if (spanned) spans.push({ facet, from: inside[0] ? 0 : from, to: inside[1] ? 1 : to });
    for (const [i, vertex] of vertices.entries()) if (inside[i]) (spanned ? onSpans : touched).add(vertex);
  });
  // A box that ends at a crack's mouth holds only its own side of the crack.
  const taken = new Set([...onSpans].map((vertex) => vertexAt(mesh, vertex).join()));
  return {
    spans,
    vertices: [...onSpans, ...[...touched].filter((vertex) => !taken.has(vertexAt(mesh, vertex).join()))],
  };
}

/** The range of ξ over which the segment lies in the box. It runs backwards if there is none. */
function clip(start: Point, end: Point, box: Box, tolerance: number): [number, number] {
  let from = 0;
  let to = 1;
  for (let axis = 0; axis < start.length; axis++) {
    const run = end[axis] - start[axis];
    const below = box.min[axis] - start[axis];
    const above = box.max[axis] - start[axis];
    if (Math.abs(run) > tolerance) {
      from = Math.max(from, Math.min(below / run, above / run));
      to = Math.min(to, Math.max(below / run, above / run));
    } else if (below > tolerance || above < -tolerance) return [1, 0];
  }
  return [from, to];
}

/** The nearest vertex, and its twin if it lies on a crack; none if the point is not of the solid. */
function coverOfPoint(mesh: SolidMesh, point: Point, tolerance: number): Cover {
  const distances = Float64Array.from({ length: mesh.vertices.length / mesh.dimension }, (_, vertex) =>
    Math.hypot(...point.map((x, axis) => mesh.vertices[vertex * mesh.dimension + axis] - x)),
  );
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least > tolerance && new CellLocator(numberNodes(mesh, 2)).locate(point).distance > tolerance) {
    return { spans: [], vertices: [] };
  }
  const nearest = vertexAt(mesh, distances.indexOf(least)).join();
  const vertices = [...distances.keys()].filter((v) => distances[v] === least && vertexAt(mesh, v).join() === nearest);
  return { spans: [], vertices };
}

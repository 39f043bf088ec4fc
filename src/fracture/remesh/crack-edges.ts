// Makes the cavity conform to a crack extension: coarsening, vertex insertion and edge recovery.
import { lineCrossing, orientation } from "../../geometry/plane/lines.js";
import { distanceToSegment, nearestRatio } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import { splitCurveAt } from "../../mesh/meshers/delaunay/curves.js";
import { moveVertex, qualityAt, removeVertex, splitTriangle, TIE } from "../../mesh/meshers/delaunay/edits.js";
import { ROSETTE_RADIUS } from "../../mesh/meshers/delaunay/tip-rosette.js";
import { isBorder, type Triangulation } from "../../mesh/meshers/delaunay/triangulation.js";
import { floodFill, recoverEdge, walk } from "../../mesh/meshers/delaunay/walks.js";
import { type Cavity, shortestEdgeAt, type TipVertex } from "./cavity.js";
import { type Extension, NEAR_MISS } from "./extension.js";

/** A vertex is removed if it is nearer than this share of the target size to the new faces or to a neighbour. */
const CROWDED = 0.55 - TIE;
/** A vertex is moved to the new tip if its triangles keep this quality: sin 15°. */
const REPOSITIONED_QUALITY = 0.26;
/** A point nearer to a border than this share of the snapping distance lies on it, within rounding. */
const ON_BORDER = 1e-5;

/**
 * Among the vertices that are `removable`, removes those too near to the new faces or to each other. The rosettes of the
 * `kept` tips lose only those in the faces' way.
 */
export function coarsenAlong(
  cavity: Cavity,
  tip: number,
  end: Point,
  removable: (vertex: number) => boolean,
  kept: readonly TipVertex[] = [],
): void {
  const { mesh, field } = cavity;
  for (const vertex of floodFill(mesh, tip, mesh.inCavity)) {
    const point = mesh.points[vertex];
    if (mesh.pinned[vertex] || !removable(vertex)) continue;
    const [gap, edge] = [distanceToSegment(mesh.points[tip], end, point), shortestEdgeAt(mesh, vertex)];
    const isKept = kept.some((own) => distance(own.point, point) < ROSETTE_RADIUS * own.size);
    const isCrowded = isKept ? gap < CROWDED * edge : Math.min(gap, edge) < CROWDED * field.at(point, [vertex]);
    if (isCrowded) removeVertex(mesh, vertex);
  }
}

/**
 * Edge recovery: makes the extension from a vertex a chain of crack edges, with a vertex on each region border that it
 * crosses. Returns the chain's vertices after `start`, or undefined if a boundary or a crack is in the way.
 */
export function recoverCrackEdges(
  cavity: Cavity,
  start: number,
  crack: number,
  { end, endsOnBoundary, pinnedVertices }: Extension,
): number[] | undefined {
  const { mesh } = cavity;
  const snap = NEAR_MISS * distance(mesh.points[start], end);
  const chain = [start];
  const last = (): number => chain[chain.length - 1];
  const extend = (vertex: number): boolean => {
    if (vertex < 0 || chain.includes(vertex)) return false;
    const there = mesh.curves[mesh.edgeBetween(last(), vertex)];
    if (there && !isBorder(there)) return false;
    if (!recoverEdge(mesh, last(), vertex, { ...there, crack })) return false;
    mesh.pinned[vertex] = true;
    return chain.push(vertex) > 0;
  };
  const crossBorders = (target: Point): boolean => {
    for (;;) {
      const { edge, arrived } = walk(mesh, last(), target);
      if (arrived || edge < 0 || !isBorder(mesh.curves[edge])) return true;
      const crossing = lineCrossing(mesh.points[last()], target, mesh.ends(edge));
      const isFree = (vertex: number): boolean => mesh.curveEdgesAt(vertex).every((at) => isBorder(mesh.curves[at]));
      if (!crossing) return false;
      // Snapping may deflect neither the segment before the border nor the one beyond it by more than `NEAR_MISS`.
      const slack = Math.min(snapFrom(crossing), NEAR_MISS * Math.max(distance(crossing, target), ON_BORDER * snap));
      if (!extend(vertexOnEdge(cavity, edge, crossing, slack, isFree))) return false;
    }
  };
  const snapFrom = (point: Point): number => Math.min(snap, NEAR_MISS * distance(point, mesh.points[last()]));

  for (const vertex of pinnedVertices) if (!crossBorders(mesh.points[vertex]) || !extend(vertex)) return undefined;
  if (mesh.points[last()] === end) return chain.slice(1);
  if (!crossBorders(end)) return undefined;
  const { edge, arrived } = endsOnBoundary
    ? { edge: nearestFacing(mesh, mesh.points[last()], end), arrived: true }
    : walk(mesh, last(), end);
  if (!arrived) return undefined;
  const tip = endsOnBoundary ? vertexOnEdge(cavity, edge, end, snapFrom(end)) : vertexInside(cavity, edge, end);
  return extend(tip) ? chain.slice(1) : undefined;
}

/** A vertex at a point in the half-edge's triangle: a corner is moved there, or else the triangle is split. */
export function vertexInside({ mesh, field }: Cavity, edge: number, point: Point): number {
  const corners = [mesh.origin[edge], mesh.target(edge), mesh.apex(edge)].sort((a, b) => a - b);
  const there = corners.find((vertex) => distance(mesh.points[vertex], point) === 0);
  if (there !== undefined) return there;
  const movable = corners
    .filter((vertex) => !mesh.pinned[vertex] && mesh.curveEdgesAt(vertex).length === 0)
    .find((vertex) => qualityAt(mesh, mesh.star(vertex), point) > REPOSITIONED_QUALITY);
  if (movable === undefined) return field.insert(point, edge, splitTriangle);
  moveVertex(mesh, movable, point);
  return movable;
}

/** The edge of a boundary or crack nearest to a point, or −1. Of the two sides of a slit, it is the one that faces `from`. */
export function nearestFacing(mesh: Triangulation, from: Point, point: Point): number {
  const gap = (edge: number): number => distanceToSegment(...mesh.ends(edge), point);
  const faces = (edge: number): boolean => mesh.opposite[edge] >= 0 || orientation(...mesh.ends(edge), from) > 0;
  return mesh
    .curveEdges()
    .filter((edge) => !isBorder(mesh.curves[edge]) && !mesh.curves[edge]?.cavityEnds && faces(edge))
    .reduce((best, other) => (best < 0 || gap(other) < (1 - TIE) * gap(best) ? other : best), -1);
}

/** An end of a constrained edge within `snap` of the point, or else a new vertex there. −1 if there is no room. */
export function vertexOnEdge(
  { mesh, field }: Cavity,
  edge: number,
  point: Point,
  snap: number,
  isUsable: (vertex: number) => boolean = () => true,
): number {
  if (edge < 0) return -1;
  const [a, b] = mesh.ends(edge);
  const nearer = distance(point, a) < distance(point, b) ? mesh.origin[edge] : mesh.target(edge);
  if (distance(point, mesh.points[nearer]) <= snap && isUsable(nearer)) return nearer;
  return splitCurveAt(mesh, edge, nearestRatio(a, b, point), field);
}

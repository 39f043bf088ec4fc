import { angleAt, bearing, polar } from "../../../geometry/plane/lines.js";
import { nearestOnSegment, pathLength } from "../../../geometry/segment.js";
import type { Point } from "../../../geometry/space.js";
import { between, distance } from "../../../geometry/vector.js";
import { canSplit, removeVertex, splitEdge, splitTriangle } from "./edits.js";
import type { SizeField } from "./size-field.js";
import { isBorder, type Triangulation } from "./triangulation.js";
import { floodFill, walk } from "./walks.js";

/**
 * The rosette: rings of vertices round a tip, with radii in tip sizes. Every tip has the same cells, symmetric about
 * its crack, so that J and its direction do not jump between advances. Odd and even counts alternate to avoid ties.
 */
const RINGS = [
  { radius: 1, count: 8 },
  { radius: 1.75, count: 11 },
  { radius: 2.8, count: 12 },
  { radius: 4.3, count: 13 },
];
/** Other vertices are removed within this many tip sizes. */
export const ROSETTE_RADIUS = 5.7;
/** Nothing but the straight end of the tip's own crack comes within this many tip sizes. */
export const ROSETTE_ROOM = 8;
/** Tip sizes per half length of the crack, and per ligament. The error in J is inversely proportional to it. */
const RESOLUTION = 64;
/** The default tip size, as a fraction of the mesh's size. */
export const TIP_FRACTION = 1 / 16;

/** Tip sizes to the nearest border between regions, which the J-integral's domain must not cross. */
const BORDER_RESOLUTION = 16;

/** The largest tip size that resolves a crack. The length scale of a crack with two tips is half its length. */
export function sizeForCrack(path: readonly Point[]): number {
  return pathLength(path) / (2 * RESOLUTION);
}

/** The largest tip size that leaves room for the rings, and resolves the ligament. */
export function roomAtTip(mesh: Triangulation, tip: number): number {
  const point = mesh.points[tip];
  const [face] = mesh.curveEdgesAt(tip);
  const behind = mesh.points[mesh.otherEnd(face, tip)];
  let size = Number.POSITIVE_INFINITY;
  mesh.points.forEach((other, vertex) => {
    if (mesh.pinned[vertex] && vertex !== tip) size = Math.min(size, distance(point, other) / ROSETTE_ROOM);
  });
  for (const edge of mesh.curveEdges()) {
    if (mesh.curves[edge]?.cavityEnds) continue;
    const nearest = nearestOnSegment(...mesh.ends(edge), point);
    const own = mesh.curves[edge]?.crack === mesh.curves[face]?.crack;
    const angle = Math.abs(angleAt(point, behind, nearest));
    if (own && (nearest === point || angle < 1e-3)) continue;
    const resolution = isBorder(mesh.curves[edge]) ? BORDER_RESOLUTION : own && angle < 2 ? ROSETTE_ROOM : RESOLUTION;
    size = Math.min(size, distance(point, nearest) / resolution);
  }
  return size;
}

/** Replaces the vertices round a tip by the rosette. */
export function placeRosette(mesh: Triangulation, tip: number, size: number, field: SizeField): void {
  const centre = mesh.points[tip];
  const near = (from: Point): boolean => distance(centre, from) < ROSETTE_RADIUS * size;
  for (const vertex of floodFill(mesh, tip, near)) {
    if (near(mesh.points[vertex])) removeVertex(mesh, vertex);
  }
  const face = (): number => mesh.curveEdgesAt(tip)[0];
  const behind = mesh.points[mesh.otherEnd(face(), tip)];
  const length = distance(centre, behind);
  const start = bearing(centre, behind);
  for (const { radius, count } of RINGS.toReversed()) {
    const onFace = between(centre, behind, (radius * size) / length);
    if (canSplit(mesh, face(), onFace)) field.insert(onFace, face(), splitEdge);
    for (let i = 1; i < count; i++) {
      const point = polar(centre, radius * size, start + (2 * Math.PI * i) / count);
      const { edge, arrived } = walk(mesh, tip, point);
      if (arrived) field.insert(point, edge, splitTriangle);
    }
  }
}

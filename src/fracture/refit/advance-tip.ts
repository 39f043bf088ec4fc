import { angleAt, nearestOnSegment, pathLength, pointText } from "../../geometry/plane-segments.js";
import { distance, distanceToSegment } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { canSplit, moveVertex, qualityAt, removeVertex, splitEdge, splitTriangle } from "../../mesh/mesher/edits.js";
import { refine, smooth } from "../../mesh/mesher/refine.js";
import { releaseNodes } from "../../mesh/mesher/release.js";
import { SizeField } from "../../mesh/mesher/size-field.js";
import { placeRosette, RESOLUTION, ROSETTE_ROOM, roomAtTip, TIP_FRACTION } from "../../mesh/mesher/tip-rosette.js";
import { STRAIGHT_BOUNDARY, type Triangulation } from "../../mesh/mesher/triangulation.js";
import { recoverEdge, spread, walk } from "../../mesh/mesher/walks.js";
import type { CrackTip, SolidMesh } from "../../mesh/solid-mesh.js";
import { SolveError } from "../../platform/errors.js";
import { closeCracks } from "./close-cracks.js";
import { type Course, NEAR_MISS, plotCourse } from "./course.js";

/** Cells left over from earlier tips are coarsened within this many increments of the advance. */
const WAKE = 4;
/** The patch holds the wake, and beyond it each edge that lies within this many of its own lengths. */
const PATCH_EDGES = 5;
/** A vertex gives way if it is nearer than this fraction of the wanted size to the new faces or to a neighbour. */
const CROWDED = 0.55;
/** A vertex is repositioned to the new tip if its triangles keep this quality: sin 15°. */
const REPOSITIONED_QUALITY = 0.26;
const MOST_NEW_CELLS = 100_000;
/** The shortest increment, over the tip's largest coordinate, that leaves the cells at the tip four good digits. */
const SHORTEST_INCREMENT = 1e-9;

/**
 * Moves a tip by `increment` along the unit vector `direction` (thesis 2.5.2, steps 5 to 8), or on to the boundary that
 * it meets. Cells outside a patch round the tip stay as they are, but vertices, cells and facets are numbered anew.
 */
export function advanceTip(solid: SolidMesh, tip: number, direction: Point, increment: number): SolidMesh {
  const moving = solid.tips[tip];
  const aim = aimOf(moving, direction, increment);
  const mesh = closeCracks(solid);
  const start = mesh.points[moving.vertex];
  const course = plotCourse(mesh, moving.vertex, aim);
  const beyondWake = (point: Point): number => distanceToSegment(start, course.end, point) - WAKE * increment;
  mesh.inPatch = (a, b) => Math.min(beyondWake(a), beyondWake(b)) < PATCH_EDGES * distance(a, b);

  const field = new SizeField(
    mesh,
    mesh.sizes.reduce((a, b) => Math.max(a, b)),
  );
  const tipSize = solid.sizing?.tipSize ?? TIP_FRACTION * field.largest;
  const others = solid.tips
    .filter((other) => other !== moving && other.vertex >= 0)
    .map(({ vertex }) => ({ vertex, point: mesh.points[vertex], size: shortestEdgeAt(mesh, vertex) }));
  const largestAtTip = Math.min(tipSize, increment / ROSETTE_ROOM);
  field.tips = course.arrives ? others : [...others, { point: course.end, size: largestAtTip }];

  clearTheWay(mesh, moving.vertex, course.end, field, beyondWake);
  const chain = layCrack(mesh, moving, course, field, increment);
  const vertex = chain[chain.length - 1];
  const path = [...moving.path, ...chain.map((link) => mesh.points[link])];

  // Another tip near the new faces may have lost vertices, or a part of its ligament.
  const size = Math.min(largestAtTip, pathLength(path) / (2 * RESOLUTION));
  const live = [...others, { vertex, point: mesh.points[vertex], size }].filter(
    (other) => mesh.curveEdgesAt(other.vertex).length === 1,
  );
  for (const other of live) {
    if (beyondWake(other.point) > ROSETTE_ROOM * other.size) continue;
    other.size = Math.min(other.size, roomAtTip(mesh, other.vertex, RESOLUTION));
    placeRosette(mesh, other.vertex, other.size, field);
  }
  field.tips = live;

  const firstFree = mesh.points.length;
  const shortestEdge = Math.min(NEAR_MISS * increment, ...live.map((other) => other.size)) / 1000;
  const rules = { field, shortestEdge, mostTriangles: mesh.triangleCount + MOST_NEW_CELLS, followCircles: false };
  if (!refine(mesh, spread(mesh, vertex, mesh.inPatch), rules)) {
    throw cannotAdvance(moving, "the solid beside it is too thin to mesh. Try another increment");
  }
  smooth(mesh, firstFree);
  return releaseNodes(mesh, solid.tips.with(tip, { ...moving, vertex, path }), tipSize);
}

function aimOf(tip: CrackTip, direction: Point, increment: number): Point {
  if (tip.vertex < 0) throw cannotAdvance(tip, "it has reached a boundary");
  const [behind, start] = tip.path.slice(-2);
  const aim = start.map((coordinate, axis) => coordinate + (increment * direction[axis]) / Math.hypot(...direction));
  if (!aim.every(Number.isFinite)) throw cannotAdvance(tip, "it has no direction");
  if (!(increment > SHORTEST_INCREMENT * Math.max(...start.map(Math.abs)))) {
    throw cannotAdvance(tip, `the increment ${increment} is lost in the rounding of its position. Try a longer one`);
  }
  if (Math.abs(angleAt(start, behind, aim)) < 2 * NEAR_MISS) {
    throw cannotAdvance(tip, "it would turn back along its own faces");
  }
  return aim;
}

function shortestEdgeAt(mesh: Triangulation, vertex: number): number {
  return Math.min(...mesh.neighbours(vertex).map((other) => distance(mesh.points[vertex], mesh.points[other])));
}

/** Removes the vertices that would crowd the new faces, and those that only the old tip needed. */
function clearTheWay(
  mesh: Triangulation,
  tip: number,
  end: Point,
  field: SizeField,
  beyondWake: (point: Point) => number,
): void {
  for (const vertex of spread(mesh, tip, mesh.inPatch)) {
    const point = mesh.points[vertex];
    if (mesh.pinned[vertex] || beyondWake(point) > 0) continue;
    const room = Math.min(distanceToSegment(mesh.points[tip], end, point), shortestEdgeAt(mesh, vertex));
    if (room < CROWDED * field.at(point, [vertex])) removeVertex(mesh, vertex);
  }
}

/** Makes the course a chain of crack edges, and returns its vertices after the old tip. */
function layCrack(mesh: Triangulation, tip: CrackTip, course: Course, field: SizeField, increment: number): number[] {
  const chain = [...course.through];
  const last = chain.at(-1) ?? tip.vertex;
  if (course.arrives) chain.push(vertexOnCurve(mesh, last, course.end, field, NEAR_MISS * increment));
  else if (mesh.points[last] !== course.end) chain.push(vertexInside(mesh, last, course.end, field));
  chain.forEach((vertex, i) => {
    if (vertex < 0 || !recoverEdge(mesh, chain[i - 1] ?? tip.vertex, vertex, { crack: tip.crack })) {
      throw cannotAdvance(tip, `the mesh cannot be refitted up to ${pointText(course.end)}. Try another increment`);
    }
    mesh.pinned[vertex] = true;
  });
  return chain;
}

/** Repositions a vertex of the triangle that holds the point, or else splits that triangle. −1 if there is none. */
function vertexInside(mesh: Triangulation, from: number, point: Point, field: SizeField): number {
  const { edge, arrived } = walk(mesh, from, point);
  if (!arrived) return -1;
  const movable = [mesh.origin[edge], mesh.target(edge), mesh.apex(edge)]
    .sort((a, b) => a - b)
    .filter((vertex) => !mesh.pinned[vertex] && mesh.curveEdgesAt(vertex).length === 0)
    .find((vertex) => qualityAt(mesh, mesh.star(vertex), point) > REPOSITIONED_QUALITY);
  if (movable === undefined) return field.insert(point, edge, splitTriangle);
  moveVertex(mesh, movable, point);
  return movable;
}

/** The vertex of a curve within `snap` of a point on it, or else a new one there. −1 if there is no room for it. */
function vertexOnCurve(mesh: Triangulation, from: number, point: Point, field: SizeField, snap: number): number {
  const gap = (edge: number): number => distanceToSegment(...mesh.ends(edge), point);
  const edge = mesh.curveEdges().reduce((best, other) => (gap(other) < gap(best) ? other : best));
  const [a, b] = mesh.ends(edge);
  const nearer = distance(point, a) < distance(point, b) ? mesh.origin[edge] : mesh.target(edge);
  if (distance(point, mesh.points[nearer]) < Math.min(snap, NEAR_MISS * distance(point, mesh.points[from])))
    return nearer;
  const onEdge = nearestOnSegment(a, b, point);
  if (!canSplit(mesh, edge, onEdge)) return -1;
  if (mesh.curves[edge]?.circle) mesh.constrain(edge, STRAIGHT_BOUNDARY);
  return field.insert(onEdge, edge, splitEdge);
}

function cannotAdvance({ name, path }: CrackTip, cause: string): SolveError {
  return new SolveError(`The tip "${name}" at ${pointText(path[path.length - 1])} cannot advance: ${cause}.`);
}

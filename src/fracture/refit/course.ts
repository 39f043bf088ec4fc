import { bearing, dotAt, lineCrossing, nearestOnSegment, polar, turn } from "../../geometry/plane-segments.js";
import { between, distance, distanceToSegment } from "../../geometry/segment.js";
import { nearestOf } from "../../geometry/shape-boundary.js";
import type { Point } from "../../geometry/space.js";
import { TIE } from "../../mesh/mesher/edits.js";
import { isBorder, type Triangulation } from "../../mesh/mesher/triangulation.js";

/** A tip runs on to a boundary that lies ahead within this many increments. */
export const REACH = 1.5 - TIE;
/** A tip meets a boundary, or a corner of it, that it would miss by less than this many increments. */
export const NEAR_MISS = 0.01;
/** A crack passes through a marked point that it would miss by less than this many increments. */
const THROUGH_MARK = 1e-4;

/**
 * J has no meaning on a border between regions. So a tip that would land within the first of these many increments of
 * one goes a little further or less far, and one that still comes within the second is moved aside.
 */
const BORDER_GAP = { wanted: 0.1, least: 0.02 };
const STRIDES = [1, 1.25, 0.75];

/** Where an advance leads. */
export interface Course {
  readonly end: Point;
  /** Whether the end lies on the outline, a hole or a crack. */
  readonly arrives: boolean;
  /** The pinned vertices inside the solid that lie on the way, in order. The end may be the last of them. */
  readonly through: readonly number[];
}

/** Thesis 2.5.2, steps 5 and 8: follows the ray from the tip to `aim`, one increment away. */
export function plotCourse(mesh: Triangulation, tip: number, aim: Point): Course {
  const arrival = arrivalOf(mesh, tip, aim);
  if (arrival) return straightCourse(mesh, tip, arrival, true);
  const clear = clearOfBorders(mesh, mesh.points[tip], aim);
  const instead = clear === aim ? undefined : arrivalOf(mesh, tip, clear);
  return straightCourse(mesh, tip, instead ?? clear, instead !== undefined);
}

/** The course from a vertex to a given end. */
export function straightCourse(mesh: Triangulation, tip: number, end: Point, arrives: boolean): Course {
  const start = mesh.points[tip];
  const increment = distance(start, end);
  const isOnTheWay = (vertex: number): boolean =>
    mesh.pinned[vertex] &&
    distanceToSegment(start, end, mesh.points[vertex]) < THROUGH_MARK * increment &&
    dotAt(start, end, mesh.points[vertex]) > 0 &&
    mesh.curveEdgesAt(vertex).every((edge) => isBorder(mesh.curves[edge]));
  const through = [...mesh.points.keys()]
    .filter(isOnTheWay)
    .sort((a, b) => distance(start, mesh.points[a]) - distance(start, mesh.points[b]));
  const last = through.map((vertex) => mesh.points[vertex]).at(-1);
  const endsOnMark = !arrives && last && distance(last, end) < 2 * THROUGH_MARK * increment;
  return { end: endsOnMark ? last : end, arrives, through };
}

function clearOfBorders(mesh: Triangulation, start: Point, aim: Point): Point {
  const increment = distance(start, aim);
  const borders = mesh.curveEdges().filter((edge) => isBorder(mesh.curves[edge]));
  if (borders.length === 0) return aim;
  const landings = STRIDES.map((stride) => {
    const point = stride === 1 ? aim : between(start, aim, stride);
    const foot = nearestOf(
      point,
      borders.map((edge) => nearestOnSegment(...mesh.ends(edge), point)),
    );
    return { point, foot, gap: distance(point, foot) / increment };
  });
  const { point, foot, gap } =
    landings.find(({ gap }) => gap >= BORDER_GAP.wanted) ?? landings.reduce((a, b) => (b.gap > 2 * a.gap ? b : a));
  if (gap >= BORDER_GAP.least) return point;
  return gap > TIE
    ? between(foot, point, BORDER_GAP.least / gap)
    : polar(point, BORDER_GAP.least * increment, bearing(start, aim) + Math.PI / 2);
}

function arrivalOf(mesh: Triangulation, tip: number, aim: Point): Point | undefined {
  const start = mesh.points[tip];
  const square = dotAt(start, aim, aim);
  const ahead = (point: Point): number => dotAt(start, aim, point) / square;
  const edges = mesh
    .curveEdges()
    .filter((edge) => !isBorder(mesh.curves[edge]))
    .filter((edge) => distanceToSegment(...mesh.ends(edge), start) < 2 * distance(start, aim))
    .filter((edge) => mesh.origin[edge] !== tip && mesh.target(edge) !== tip);

  let arrival: Point | undefined;
  const consider = (point: Point | undefined): void => {
    if (point && ahead(point) > 0 && ahead(point) < (arrival ? ahead(arrival) : REACH)) arrival = point;
  };
  for (const edge of edges) {
    consider(lineCrossing(start, aim, mesh.ends(edge)));
    for (const vertex of [mesh.origin[edge], mesh.target(edge)]) {
      const point = mesh.points[vertex];
      const aside = Math.abs(turn(start, aim, point)) / square;
      if (mesh.pinned[vertex] && aside < NEAR_MISS * Math.min(1, ahead(point))) consider(point);
    }
  }
  if (arrival) return arrival;

  // At a glancing angle the tip comes to lie against the boundary long before its ray meets it.
  let gap = NEAR_MISS * distance(start, aim);
  for (const edge of edges) {
    const nearest = nearestOnSegment(...mesh.ends(edge), aim);
    if (distance(aim, nearest) < gap) [arrival, gap] = [nearest, distance(aim, nearest)];
  }
  return arrival;
}

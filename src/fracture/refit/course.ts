import { dotAt, lineCrossing, nearestOnSegment, turn } from "../../geometry/plane-segments.js";
import { distance, distanceToSegment } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { TIE } from "../../mesh/mesher/edits.js";
import type { Triangulation } from "../../mesh/mesher/triangulation.js";

/** A tip runs on to a boundary that lies ahead within this many increments. */
const REACH = 1.5 - TIE;
/** A tip meets a boundary, or a corner of it, that it would miss by less than this many increments. */
export const NEAR_MISS = 0.01;
/** A crack passes through a marked point that it would miss by less than this many increments. */
const THROUGH_MARK = 1e-4;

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
  const start = mesh.points[tip];
  const increment = distance(start, aim);
  const arrival = arrivalOf(mesh, tip, aim);
  const end = arrival ?? aim;
  const isOnTheWay = (vertex: number): boolean =>
    mesh.pinned[vertex] &&
    distanceToSegment(start, end, mesh.points[vertex]) < THROUGH_MARK * increment &&
    dotAt(start, end, mesh.points[vertex]) > 0 &&
    mesh.curveEdgesAt(vertex).length === 0;
  const through = [...mesh.points.keys()]
    .filter(isOnTheWay)
    .sort((a, b) => distance(start, mesh.points[a]) - distance(start, mesh.points[b]));
  const last = through.map((vertex) => mesh.points[vertex]).at(-1);
  const endsOnMark = !arrival && last && distance(last, end) < 2 * THROUGH_MARK * increment;
  return { end: endsOnMark ? last : end, arrives: arrival !== undefined, through };
}

function arrivalOf(mesh: Triangulation, tip: number, aim: Point): Point | undefined {
  const start = mesh.points[tip];
  const square = dotAt(start, aim, aim);
  const ahead = (point: Point): number => dotAt(start, aim, point) / square;
  const edges = mesh
    .curveEdges()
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

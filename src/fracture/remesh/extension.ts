// Where an advance ends (thesis 2.5.2, steps 5 and 8): at its target, on a boundary, or just inside another region.
import { bearing, dotAt, lineCrossing, orientation, polar } from "../../geometry/plane/lines.js";
import { distanceToSegment, nearestOnSegment, nearestOnSegments, type Segment } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { between, distance, norm } from "../../geometry/vector.js";
import { midOffsetOf, splitCurveAt } from "../../mesh/meshers/delaunay/curves.js";
import { TIE } from "../../mesh/meshers/delaunay/edits.js";
import { isBorder, type Triangulation } from "../../mesh/meshers/delaunay/triangulation.js";
import { borderCrossings, SAME_CROSSING } from "../border-crossings.js";
import type { Cavity } from "./cavity.js";

/** A tip runs on to a boundary that lies ahead within this many increments. */
const BOUNDARY_REACH = 1.5 - TIE;
/** A tip meets a boundary, or a corner of it, that it would miss by less than this many increments. */
export const NEAR_MISS = 0.01;
/** A crack passes through a pinned vertex that it would miss by less than this many increments. */
const THROUGH_VERTEX = 1e-4;

/** A tip keeps this many increments from a border between regions. The increment is scaled by these factors in turn. */
const BORDER_GAP = 0.1;
const LENGTH_FACTORS = [1, 1.25, 0.75];
/** An advance goes this many increments into another region, or half way through it if that is less. */
const ENTRY_DEPTH = 0.1;
/** J is undefined on a border. A tip that runs along one is moved aside by this share of the length that it has run. */
const ASIDE = 0.02;

/** A curved edge is split until its sagitta is below this share of its distance from the crack, or `FLAT` lengths. */
const CLEARANCE = 1 / 8;
const FLAT = 1e-3;

/** The straight crack extension of one advance. */
export interface Extension {
  readonly end: Point;
  /** Whether the end lies on the outline, a hole or a crack. */
  readonly endsOnBoundary: boolean;
  /** The pinned vertices inside the solid that lie on the way, in order. The end may be the last of them. */
  readonly pinnedVertices: readonly number[];
  /** Where the extension enters another region, if it is cut short for that reason. */
  readonly border?: Point;
}

/**
 * The extension along a ray from the tip's position to its target, which lies one increment away. Curved edges on the
 * way are split first. Unless `passesRegions`, it ends just inside the first other region.
 */
export function planExtension(cavity: Cavity, tip: number, ray: Segment, passesRegions: boolean): Extension {
  const [start, target] = ray;
  splitCurvedEdgesNear(cavity, [start, between(start, target, BOUNDARY_REACH)]);
  const extension = followRay(cavity.mesh, tip, target, passesRegions);
  if (!extension.border) return extension;
  // A curved border must be resolved on the scale of the short way beyond it.
  splitCurvedEdgesNear(cavity, [extension.border, extension.end]);
  return followRay(cavity.mesh, tip, target, passesRegions);
}

function followRay(mesh: Triangulation, tip: number, target: Point, passesRegions: boolean): Extension {
  const start = mesh.points[tip];
  const borders = mesh.curveEdges().flatMap((edge) => (isBorder(mesh.curves[edge]) ? [mesh.ends(edge)] : []));
  let arrival = boundaryAhead(mesh, tip, target);
  const clear = arrival ?? clearOfBorders(borders, start, target);
  if (!arrival && clear !== target) arrival = boundaryAhead(mesh, tip, clear);
  const whole = { end: arrival ?? clear, endsOnBoundary: arrival !== undefined };
  const entry = passesRegions ? undefined : regionEntry(borders, start, whole, distance(start, target));
  if (!entry) return straightExtension(mesh, tip, whole.end, whole.endsOnBoundary);
  // A pinned vertex beside the line would deflect the short last segment, so the tolerance follows that one's length.
  const tolerance = THROUGH_VERTEX * distance(entry.end, nearestOnSegments(borders, entry.end));
  return { ...straightExtension(mesh, tip, entry.end, false, tolerance), border: entry.border };
}

/** The extension from a vertex to a given end, through the pinned vertices within `tolerance` of the line. */
export function straightExtension(
  mesh: Triangulation,
  tip: number,
  end: Point,
  endsOnBoundary: boolean,
  tolerance: number = THROUGH_VERTEX * distance(mesh.points[tip], end),
): Extension {
  const start = mesh.points[tip];
  const isOnTheWay = (vertex: number): boolean =>
    mesh.pinned[vertex] &&
    distanceToSegment(start, end, mesh.points[vertex]) < tolerance &&
    dotAt(start, end, mesh.points[vertex]) > 0 &&
    mesh.curveEdgesAt(vertex).every((edge) => isBorder(mesh.curves[edge]));
  const pinnedVertices = [...mesh.points.keys()]
    .filter(isOnTheWay)
    .sort((a, b) => distance(start, mesh.points[a]) - distance(start, mesh.points[b]));
  const last = pinnedVertices.map((vertex) => mesh.points[vertex]).at(-1);
  const endsOnVertex = !endsOnBoundary && last && distance(last, end) < 2 * tolerance;
  return { end: endsOnVertex ? last : end, endsOnBoundary, pinnedVertices };
}

/** The target, or a point near it that keeps `BORDER_GAP` from the borders if there is one. */
function clearOfBorders(borders: readonly Segment[], start: Point, target: Point): Point {
  if (borders.length === 0) return target;
  const increment = distance(start, target);
  const ends = LENGTH_FACTORS.map((factor) => {
    const point = factor === 1 ? target : between(start, target, factor);
    return { point, gap: distance(point, nearestOnSegments(borders, point)) / increment };
  });
  const { point } =
    ends.find(({ gap }) => gap >= BORDER_GAP - TIE) ?? ends.reduce((a, b) => (b.gap > 2 * a.gap + TIE ? b : a));
  return movedAside(borders, start, point, increment);
}

/**
 * An advance ends just inside the first other region, so that the tip must reach the toughness of every material that
 * it crosses. Undefined if it may go all the way to `end`, which lies on a boundary or clear of the borders.
 */
function regionEntry(
  borders: readonly Segment[],
  start: Point,
  { end, endsOnBoundary }: Pick<Extension, "end" | "endsOnBoundary">,
  increment: number,
): { readonly border: Point; readonly end: Point } | undefined {
  const crossings = borderCrossings(borders, start, end, dotAt(start, end, end));
  const shares = crossings.filter((share) => share > 0 && share < 1 - SAME_CROSSING);
  const first = shares.findIndex((share, k) => (shares[k + 1] ?? 1) - share > SAME_CROSSING);
  if (first < 0) return undefined;
  const [entry, exit = endsOnBoundary ? 1 : Number.POSITIVE_INFINITY] = shares.slice(first);
  const share = Math.min(entry + (ENTRY_DEPTH * increment) / distance(start, end), (entry + exit) / 2);
  if (share >= 1 - TIE) return undefined;

  const [border, inside] = [entry, share].map((own) => between(start, end, own));
  const clear = movedAside(borders, border, inside, distance(border, inside));
  // A thin layer that is met at a glancing angle leaves no room to move aside.
  const hasRoom = distance(clear, nearestOnSegments(borders, clear)) > (ASIDE / 2) * distance(border, inside);
  const from = between(inside, clear, 1 / 100);
  const leaves = borders.map((side) => lineCrossing(from, clear, side)).some((at) => at && dotAt(at, from, clear) <= 0);
  return { border, end: hasRoom && !leaves ? clear : inside };
}

/** The point itself, or a point beside it that is `ASIDE` · `length` clear of the nearest border. */
function movedAside(borders: readonly Segment[], from: Point, point: Point, length: number): Point {
  const foot = nearestOnSegments(borders, point);
  const gap = distance(point, foot) / length;
  if (gap >= ASIDE) return point;
  if (gap > TIE) return between(foot, point, ASIDE / gap);
  return polar(point, ASIDE * length, bearing(from, point) + Math.PI / 2);
}

/** Where the ray from the tip meets the boundary or a crack, or nearly meets it, within `BOUNDARY_REACH`. */
function boundaryAhead(mesh: Triangulation, tip: number, target: Point): Point | undefined {
  const start = mesh.points[tip];
  const square = dotAt(start, target, target);
  const ahead = (point: Point): number => dotAt(start, target, point) / square;
  const edges = mesh
    .curveEdges()
    .filter((edge) => !isBorder(mesh.curves[edge]))
    .filter((edge) => distanceToSegment(...mesh.ends(edge), start) < 2 * distance(start, target))
    .filter((edge) => mesh.origin[edge] !== tip && mesh.target(edge) !== tip);

  let arrival: Point | undefined;
  const consider = (point: Point | undefined): void => {
    if (point && ahead(point) > 0 && ahead(point) < (arrival ? ahead(arrival) : BOUNDARY_REACH)) arrival = point;
  };
  for (const edge of edges) {
    consider(lineCrossing(start, target, mesh.ends(edge)));
    for (const vertex of [mesh.origin[edge], mesh.target(edge)]) {
      const point = mesh.points[vertex];
      const aside = Math.abs(orientation(start, target, point)) / square;
      if (mesh.pinned[vertex] && aside < NEAR_MISS * Math.min(1, ahead(point))) consider(point);
    }
  }
  if (arrival) return arrival;

  // At a glancing angle the tip comes to lie against the boundary long before its ray meets it.
  let gap = NEAR_MISS * distance(start, target);
  for (const edge of edges) {
    const nearest = nearestOnSegment(...mesh.ends(edge), target);
    if (distance(target, nearest) < gap) [arrival, gap] = [nearest, distance(target, nearest)];
  }
  return arrival;
}

/** Splits the curved edges near a segment until their chords approximate them. */
export function splitCurvedEdgesNear({ mesh, field }: Cavity, [from, to]: Segment): void {
  const isTooCurved = (edge: number): boolean => {
    const sagitta = norm(midOffsetOf(mesh, edge) ?? []);
    if (sagitta <= FLAT * distance(from, to)) return false;
    const [a, b] = mesh.ends(edge);
    const crossing = lineCrossing(from, to, [a, b]) ?? a;
    const gaps = [a, b, crossing].map((point) => distanceToSegment(from, to, point));
    return sagitta > CLEARANCE * Math.min(...gaps, distanceToSegment(a, b, from), distanceToSegment(a, b, to));
  };
  while (mesh.curveEdges().some((edge) => isTooCurved(edge) && splitCurveAt(mesh, edge, 0.5, field) >= 0));
}

import { type FittedCrack, ROUNDED_MOUTH } from "../../geometry/cracks/mouth.js";
import { ON_PATH } from "../../geometry/cracks/thin-notch.js";
import { lineCrossing, orientation } from "../../geometry/plane/lines.js";
import { distanceToSegment, pathLength, pathSegments, withoutRepeats } from "../../geometry/segment.js";
import { boundingBox, type Point, pointText, vertexAt } from "../../geometry/space.js";
import { between, distance, plus } from "../../geometry/vector.js";
import { pointIn } from "../../mesh/meshers/axes.js";
import { TIE } from "../../mesh/meshers/delaunay/edits.js";
import { tipsOf } from "../../mesh/meshers/delaunay/mesh-region.js";
import { sizeForCrack } from "../../mesh/meshers/delaunay/tip-rosette.js";
import { isBorder, next, previous, type Triangulation } from "../../mesh/meshers/delaunay/triangulation.js";
import { InputError } from "../../platform/errors.js";
import { Cavity } from "./cavity.js";
import { coarsenAlong, nearestFacing, recoverCrackEdges, vertexInside, vertexOnEdge } from "./crack-edges.js";
import { splitCurvedEdgesNear, straightExtension } from "./extension.js";
import { editLeaningLeft } from "./handedness.js";
import { refineCavity } from "./refine-cavity.js";
import type { SizedMesh } from "./sizing.js";
import { adoptSlit } from "./slit.js";
import { spliceCavity } from "./splice.js";

/** A point lies on a vertex, an edge or a line if it is within this share of the crack's length. */
const TOUCHING = 1e-6;
/** Vertices within this share of their target size from the new faces are removed. */
const BESIDE = 0.55 - TIE;

/**
 * Inserts a crack into a 2D mesh by local remeshing, with the same rosettes at its tips as our mesher gives. The path
 * must not cross itself, and may meet other cracks only at `junctions`. Throws an `InputError` if it does not fit.
 */
export function insertCrack(
  given: SizedMesh,
  crack: number,
  name: string,
  givenPath: readonly Point[],
  junctions: ReadonlySet<Point> = new Set(),
): SizedMesh {
  const path = withoutRepeats(givenPath, TOUCHING * pathLength(givenPath));
  return editLeaningLeft(given, path[0], plus(path[1], path[0], -1), (mesh, axes) => {
    const own = path.map((point) => pointIn(axes, point));
    return withCrack(mesh, crack, name, own, new Set(own.filter((_, k) => junctions.has(path[k]))));
  });
}

function withCrack(
  given: SizedMesh,
  crack: number,
  name: string,
  path: readonly Point[],
  junctions: ReadonlySet<Point>,
): SizedMesh {
  const slit = adoptSlit(given, crack, path, junctions);
  const solid = slit?.mesh ?? given;
  const length = pathLength(path);
  const { min, max } = boundingBox(path);
  // A boundary within half the crack's length of a tip affects that tip's cell size.
  const cavity = new Cavity(
    solid,
    between(min, max, 0.5),
    (distance(min, max) + length) / 2,
    plus(path[1], path[0], -1),
  );
  const { mesh } = cavity;
  cavity.editNear((point) => Math.min(...pathSegments(path).map(([a, b]) => distanceToSegment(a, b, point))));
  const others = cavity.tipVertices();
  cavity.field.tips = others;

  for (const segment of pathSegments(path)) splitCurvedEdgesNear(cavity, segment);
  const onOtherCrack = (point: Point): number | undefined =>
    junctions.has(point) ? vertexOnCrack(cavity, point, crack, ON_PATH * length) : undefined;
  const chain = slit
    ? slit.vertices.map((vertex) => cavity.vertexOf.get(vertex) as number)
    : [onOtherCrack(path[0]) ?? firstVertex(cavity, path, junctions.has(path[0]))];
  const hasMouth = junctions.has(path[0]) || (slit?.hasMouth ?? mesh.curveEdgesAt(chain[0]).length > 0);
  const rest = slit?.rest ?? path.slice(1);
  const last = path[path.length - 1];
  if (rest.length > 0) requireInside(mesh, last, TOUCHING * length, junctions.has(last));
  for (const point of rest) {
    const end = mesh.points[onOtherCrack(point) ?? -1] ?? point;
    chain.push(extendTo(cavity, chain[chain.length - 1], end, crack));
  }

  const points = slit
    ? [...slit.vertices.map((vertex) => vertexAt(solid, vertex)), ...rest]
    : chain.map((vertex) => mesh.points[vertex]);
  const fitted: FittedCrack = { path: points.with(-1, mesh.points[chain[chain.length - 1]]), hasMouth };
  const own = tipsOf(name, crack, fitted, [chain[0], junctions.has(last) ? -1 : chain[chain.length - 1]]);
  const size = Math.min(solid.sizing.tipSize, sizeForCrack(fitted.path));
  const ends = own.flatMap(({ vertex }) => (vertex < 0 ? [] : { vertex, point: mesh.points[vertex], size }));
  const fresh = [...others, ...ends];
  if (fresh.some(({ vertex }) => mesh.curveEdgesAt(vertex).length !== 1))
    throw new InputError("The crack touches another crack.");
  if (!refineCavity(cavity, { fresh, kept: [], seeds: chain, gap: size }))
    throw new InputError("The solid beside the crack is too thin to mesh.");
  for (const [k, tip] of own.entries()) cavity.tips.set(solid.tips.length + k, tip);
  return spliceCavity(cavity);
}

/** A vertex at a junction, if another crack is there already. */
function vertexOnCrack(cavity: Cavity, point: Point, own: number, reach: number): number | undefined {
  const { mesh } = cavity;
  const gap = (edge: number): number => distanceToSegment(...mesh.ends(edge), point);
  const [edge] = mesh
    .curveEdges()
    .filter((other) => ![-1, own].includes(mesh.curves[other]?.crack ?? -1) && gap(other) <= reach)
    .sort((a, b) => gap(a) - gap(b));
  if (edge === undefined) return undefined;
  const vertex = vertexOnEdge(cavity, edge, point, Math.min(reach, ROUNDED_MOUTH * distance(...mesh.ends(edge))));
  if (vertex < 0) throw new InputError(`The mesh has no room for the cracks to meet at ${pointText(point)}.`);
  mesh.pinned[vertex] = true;
  return vertex;
}

/** The crack's first vertex: a mouth if the first point lies near the boundary, or else a second tip. */
function firstVertex(cavity: Cavity, path: readonly Point[], isJunction: boolean): number {
  const { mesh } = cavity;
  const [first, second] = path;
  const length = pathLength(path);
  const edge = nearestFacing(mesh, second, first);
  let vertex: number;
  if (edge >= 0 && mesh.opposite[edge] < 0 && distanceToSegment(...mesh.ends(edge), first) <= ROUNDED_MOUTH * length) {
    const crossing = lineCrossing(first, second, mesh.ends(edge));
    const mouth = crossing && distance(crossing, first) <= 2 * ROUNDED_MOUTH * length ? crossing : first;
    const snap = ROUNDED_MOUTH * Math.min(distance(...mesh.ends(edge)), length / 10);
    vertex = vertexOnEdge(cavity, edge, mouth, snap);
  } else vertex = vertexInside(cavity, requireInside(mesh, first, TOUCHING * length, isJunction), first);
  if (vertex < 0) throw new InputError(`The mesh has no room for the crack's first point ${pointText(first)}.`);
  mesh.pinned[vertex] = true;
  return vertex;
}

/** A half-edge of the triangle that holds an end. Only a junction may lie on a border or a crack. */
function requireInside(mesh: Triangulation, tip: Point, tolerance: number, isJunction: boolean): number {
  const touches = (edge: number): boolean => distanceToSegment(...mesh.ends(edge), tip) <= tolerance;
  const touched = mesh.curveEdges().find((edge) => touches(edge) && !(isJunction && mesh.opposite[edge] >= 0));
  if (touched !== undefined) {
    const surface = mesh.opposite[touched] < 0 ? "the boundary" : "another crack";
    const what = isBorder(mesh.curves[touched]) ? "the border of a region" : surface;
    throw new InputError(`The crack's tip ${pointText(tip)} lies on ${what}. A tip must lie inside one material.`);
  }
  const isOnLeft = (edge: number): boolean => orientation(...mesh.ends(edge), tip) >= 0;
  const holder = mesh.origin.findIndex((from, edge) => from >= 0 && [edge, next(edge), previous(edge)].every(isOnLeft));
  if (holder < 0) throw new InputError(`The crack's point ${pointText(tip)} lies outside its solid.`);
  return holder;
}

/** Adds one segment of the crack, and returns its last vertex. Reuses vertices on it, so cells beside it stay whole. */
function extendTo(cavity: Cavity, from: number, end: Point, crack: number): number {
  const { mesh } = cavity;
  const start = mesh.points[from];
  const away = (vertex: number): number => distanceToSegment(start, end, mesh.points[vertex]);
  const onTheWay = [...mesh.points.keys()].filter(
    (vertex) =>
      !mesh.pinned[vertex] &&
      away(vertex) <= Number.EPSILON * 16 * Math.hypot(...start, ...end) &&
      distance(mesh.points[vertex], end) > BESIDE * mesh.sizes[vertex] &&
      mesh.star(vertex).length > 0,
  );
  for (const vertex of onTheWay) mesh.pinned[vertex] = true;
  coarsenAlong(cavity, from, end, (vertex) => away(vertex) < BESIDE * mesh.sizes[vertex]);
  const chain = recoverCrackEdges(cavity, from, crack, straightExtension(mesh, from, end, false));
  if (!chain || chain.length === 0)
    throw new InputError(
      `The crack leaves its solid, or meets another crack, between ${pointText(start)} and ${pointText(end)}.`,
    );
  for (const vertex of onTheWay) mesh.pinned[vertex] = mesh.curveEdgesAt(vertex).length !== 2;
  return chain[chain.length - 1];
}

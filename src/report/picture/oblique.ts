import { dot, minus, normalOf as triangleNormal } from "../../geometry/repair/triangles.js";
import type { Point } from "../../geometry/space.js";
import { elementWithNodes, nodesOfSide } from "../../mesh/elements/table.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import { cellShape, pointAt, scalarsOf, withoutInterfaces } from "./cells.js";

/** A sharp edge or a silhouette. Its ends are given across the picture, up it, and into it. */
export type Crease = readonly [from: Point, to: Point];

const cross = (a: Point, b: Point): Point => triangleNormal([0, 0, 0], a, b);
const unit = (vector: Point): number[] => vector.map((x) => x / Math.hypot(...vector));

/** The eye is to the right of the z axis and above it, so that a plate in the xy plane stays easy to read. */
const TOWARDS_EYE = unit([0.5, 0.4, 1]);
const RIGHT = unit(cross([0, 1, 0], TOWARDS_EYE));
const UP = cross(TOWARDS_EYE, RIGHT);
/** The light comes along z and a little from above, so a plate's face keeps the colours of the scale. */
const TOWARDS_LIGHT = unit([0, 0.2, 1]);
const AMBIENT = 0.65;
/** The cosine of the angle between two faces, 40°, beyond which their edge is drawn. */
const SHARP = 0.766;
/** A face whose normal has less of z is seen edge on. */
const EDGE_ON = 1e-6;

/** The faces of a 3D mesh that belong to one cell only, as the points of 2D cells that look outwards. */
export function boundaryFaces(mesh: FieldMesh): number[][] {
  const { cellStart, cellPoints } = mesh;
  const open = new Map<string, number[]>();
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    const element = elementWithNodes(3, cellStart[cell + 1] - cellStart[cell]);
    for (const corners of element.sides) {
      const face = nodesOfSide(element, corners).map((a) => cellPoints[cellStart[cell] + a]);
      const key = face
        .slice(0, corners.length)
        .sort((a, b) => a - b)
        .join();
      if (!open.delete(key)) open.set(key, face);
    }
  }
  return withoutInterfaces(mesh, [...open.values()]);
}

/** The faces that look up the z axis, in x and y. */
export function planView(mesh: FieldMesh, faces: readonly number[][]): FieldMesh {
  const upper = faces.filter((face) => normalOf(mesh, face)[2] > EDGE_ON);
  const points = mesh.points.filter((_, i) => i % 3 < 2);
  return {
    dimension: 2,
    points,
    cellStart: startsOf(upper),
    cellPoints: Int32Array.from(upper.flat()),
    fields: mesh.fields,
  };
}

/** The faces that look towards the eye, in parallel projection, with the named fields as scalars, `depth` and `light`. */
export function obliqueView(
  mesh: FieldMesh,
  faces: readonly number[][],
  names: readonly string[],
): { solid: FieldMesh; creases: Crease[] } {
  const normals = faces.map((face) => normalOf(mesh, face));
  const facing = [...faces.keys()].filter((face) => isFacing(normals[face]));
  const sources = facing.flatMap((face) => faces[face]);
  const seen = sources.map((point) => projected(mesh, point));
  const carried = mesh.fields
    .filter(({ name }) => names.includes(name))
    .map((field): [string, number[]] => {
      const values = scalarsOf(field);
      return [field.name, sources.map((point) => values[point])];
    });
  const scalars = {
    depth: seen.map((point) => point[2]),
    light: facing.flatMap((face) => faces[face].map(() => lightOn(normals[face]))),
    ...Object.fromEntries(carried),
  };
  const solid = {
    dimension: 2,
    points: Float64Array.from(seen.flatMap((point) => point.slice(0, 2))),
    cellStart: startsOf(facing.map((face) => faces[face])),
    cellPoints: Int32Array.from(sources.keys()),
    fields: Object.entries(scalars).map(([name, values]) => ({
      name,
      components: 1,
      values: Float64Array.from(values),
    })),
  };
  return { solid, creases: creasesOf(mesh, faces, normals) };
}

const isFacing = (normal: Point): boolean => dot(normal, TOWARDS_EYE) > 0;
const lightOn = (normal: Point): number =>
  Math.min(1, AMBIENT + ((1 - AMBIENT) * Math.max(0, dot(normal, TOWARDS_LIGHT))) / TOWARDS_LIGHT[2]);

function projected(mesh: FieldMesh, point: number): Point {
  const position = pointAt(mesh, point);
  return [dot(position, RIGHT), dot(position, UP), -dot(position, TOWARDS_EYE)];
}

/** From the diagonals of a quadrilateral, or from two sides of a triangle. */
function normalOf(mesh: FieldMesh, face: readonly number[]): Point {
  const [a, b, c, d = a] = cellShape(face.length).sides.map(([corner]) => pointAt(mesh, face[corner]));
  return unit(cross(minus(c, a), minus(d, b)));
}

function startsOf(cells: readonly number[][]): Int32Array {
  const starts = new Int32Array(cells.length + 1);
  for (const [i, cell] of cells.entries()) starts[i + 1] = starts[i] + cell.length;
  return starts;
}

/** Edges are matched by position, because each region has points of its own. */
function creasesOf(mesh: FieldMesh, faces: readonly number[][], normals: readonly Point[]): Crease[] {
  const edges = new Map<string, { points: number[]; around: Point[] }>();
  faces.forEach((face, i) => {
    for (const side of cellShape(face.length).sides) {
      const points = side.map((a) => face[a]);
      const key = [points[0], points[points.length - 1]]
        .map((point) => pointAt(mesh, point).join())
        .sort()
        .join(" ");
      edges.set(key, { points, around: [...(edges.get(key)?.around ?? []), normals[i]] });
    }
  });
  const isCrease = (around: Point[]): boolean =>
    around.some(isFacing) && around.some((normal) => !isFacing(normal) || dot(normal, around[0]) < SHARP);
  return [...edges.values()]
    .filter(({ around }) => isCrease(around))
    .flatMap(({ points }) => points.slice(1).map((to, i): Crease => [projected(mesh, points[i]), projected(mesh, to)]));
}

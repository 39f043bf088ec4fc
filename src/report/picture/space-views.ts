import { normalOf } from "../../geometry/repair/triangles.js";
import type { Point } from "../../geometry/space.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import { formatNumber } from "../numbers.js";
import { boundsOf, fieldOf, pointAt } from "./cells.js";
import { obliqueView } from "./oblique.js";
import { sizeOf } from "./raster.js";
import type { Scene } from "./scenes.js";
import { slice } from "./slice.js";
import { domainView, followingShots, obstaclesView, type View } from "./views.js";

const AXES = ["x", "y", "z"];
/** A slice is moved by this share of the box, off the faces between cells, whose two sides may round apart. */
const OFF_THE_FACES = 1e-7 * Math.SQRT2;
/** A triangle with a smaller share of the square of the bodies' size has no normal to speak of. */
const SMALLEST_AREA = 1e-12;

function trianglesOf({ cellPoints }: FieldMesh): number[][] {
  return Array.from({ length: cellPoints.length / 3 }, (_, cell) => [...cellPoints.subarray(3 * cell, 3 * cell + 3)]);
}

function areaOf(wall: FieldMesh, triangle: readonly number[]): number {
  const [a, b, c] = triangle.map((point) => pointAt(wall, point));
  return Math.hypot(...normalOf(a, b, c)) / 2;
}

/** The middle of the body with the largest wet area, or without one, of the fluid. */
function focusOf(fluid: FieldMesh, wall?: FieldMesh): Point {
  const bodies = wall && fieldOf(wall, "body")?.values;
  let focus = fluid;
  if (wall && bodies) {
    const areas = new Map<number, number>();
    for (const triangle of trianglesOf(wall))
      areas.set(bodies[triangle[0]], (areas.get(bodies[triangle[0]]) ?? 0) + areaOf(wall, triangle));
    const [[largest]] = [...areas].sort(([, a], [, b]) => b - a);
    focus = { ...wall, points: wall.points.filter((_, i) => bodies[Math.floor(i / 3)] === largest) };
  }
  const { min, max } = boundsOf([focus]);
  return min.map((low, axis) => (low + max[axis]) / 2);
}

function slicedScene({ frame, when, what, space, wall }: Scene, axis: number): Scene[] {
  if (!space) return [];
  const { min, max } = boundsOf([space]);
  const level = focusOf(space, wall)[axis];
  const offset = OFF_THE_FACES * (max[axis] - min[axis]);
  const section = slice(space, axis, level + (level + offset < max[axis] ? offset : -offset));
  const fields = section.fields.map((field) =>
    field.name === "vorticity"
      ? { ...field, components: 1, values: field.values.filter((_, i) => i % 3 === axis) }
      : field,
  );
  const place = `${AXES[axis]} = ${formatNumber(Math.abs(level) < offset ? 0 : level)}`;
  const caption = what ? `${what}, at ${place}` : place;
  const fluid = { ...section, fields };
  return section.cellPoints.length > 0
    ? [{ frame, when, what: caption, fluid, space, outline: [], magnification: 1 }]
    : [];
}

/** A 3D flow in the planes across z and across y, whole and round the bodies. */
export function sliceViews(scenes: readonly Scene[]): View[] {
  return [2, 1].flatMap((axis) => {
    const sliced = scenes.flatMap((scene) => slicedScene(scene, axis));
    const axes = AXES.filter((_, k) => k !== axis);
    return [domainView(sliced) ?? [], obstaclesView(sliced) ?? []]
      .flat()
      .map((view): View => ({ ...view, title: `${view.title}, in an ${axes.join("")} plane`, axes }));
  });
}

/** The wet walls from two opposite sides, each in the place of a scene's solid. */
export function surfaceView(scenes: readonly Scene[]): View | undefined {
  const seen = [true, false].flatMap((isTurned) =>
    scenes.flatMap(({ frame, when, wall }): Scene[] => {
      if (wall?.dimension !== 3) return [];
      const { min, max } = boundsOf([wall]);
      const smallest = SMALLEST_AREA * min.reduce((sum, low, axis) => sum + (max[axis] - low) ** 2, 0);
      const faces = trianglesOf(wall).filter((triangle) => areaOf(wall, triangle) > smallest);
      const points = isTurned ? wall.points.map((x, i) => (i % 3 === 1 ? x : -x)) : wall.points;
      const view = obliqueView({ ...wall, points }, faces, ["pressure", "shear"]);
      const what = isTurned ? "from low x and z" : "from high x and z";
      return view.solid.points.length > 0 ? [{ frame, when, what, ...view, outline: [], magnification: 1 }] : [];
    }),
  );
  if (seen.length === 0) return undefined;
  const shots = followingShots(
    seen.map((scene) => ({ scene, box: boundsOf([scene.solid as FieldMesh]) })),
    0.05,
    0.3,
  );
  const width = formatNumber(sizeOf(shots[0].box)[0], 3);
  const note = `Shaded, and seen from a little above, with y up. Each picture is ${width} wide.`;
  return { kind: "surface", title: "The wet surface", note, shots };
}

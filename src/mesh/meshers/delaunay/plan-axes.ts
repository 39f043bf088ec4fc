// The axes in which a plan is meshed: of the eight that `Axes` offers, those in which its numbers come first in order.
import { outline, type Shape } from "../../../geometry/plane/shape.js";
import { shapeBox } from "../../../geometry/plane/shape-boundary.js";
import { boundingBox, longestSide, type Point } from "../../../geometry/space.js";
import { between, plus } from "../../../geometry/vector.js";
import { ALL_AXES, type Axes, pointIn } from "../axes.js";
import { TIE } from "./edits.js";
import type { OutlinePlan } from "./pslg.js";

type Plan = OutlinePlan & { readonly cracks: readonly { readonly path: readonly Point[] }[] };

/** Turns win ties, so only a plan that is its own mirror image has a mesh that is not mirrored with it. */
export function axesOf(plan: Plan): Axes {
  return ALL_AXES.map((axes) => ({ axes, numbers: numbersOf(planIn(axes, plan)) })).reduce((best, other) =>
    precedes(other.numbers, best.numbers) ? other : best,
  ).axes;
}

/** Each polygon runs anticlockwise from its lowest corner, however it was listed. */
export function planIn<Own extends Plan>(axes: Axes, plan: Own): Own {
  const moved = (point: Point): Point => pointIn(axes, point);
  const movedShape = (shape: Shape): Shape => {
    if (shape.kind === "circle") return { ...shape, center: moved(shape.center) };
    const points = outline({ ...shape, points: shape.points.map(moved) }, 0, 0);
    const box = boundingBox(points);
    const heights = points.map((point) =>
      plus(point, box.min, -1)
        .map((x) => x / longestSide(box))
        .reverse(),
    );
    const first = heights.reduce((best, own, k) => (precedes(own, heights[best]) ? k : best), 0);
    return { ...shape, points: [...points.slice(first), ...points.slice(0, first)] };
  };
  return {
    ...plan,
    region: { shape: movedShape(plan.region.shape), holes: plan.region.holes.map(movedShape) },
    inclusions: plan.inclusions?.map(movedShape),
    marks: plan.marks.map(({ min, max }) => boundingBox([moved(min), moved(max)])),
    cracks: plan.cracks.map((crack) => ({ ...crack, path: crack.path.map(moved) })),
  };
}

/** All that places the plan's features, measured from the middle of the solid and in its size. */
function numbersOf({ region, inclusions = [], marks, cracks }: Plan): number[] {
  const box = shapeBox(region.shape);
  const [middle, size] = [between(box.min, box.max, 1 / 2), longestSide(box)];
  const shapes = [region.shape, ...region.holes, ...inclusions];
  const points = [
    ...cracks.flatMap(({ path }) => path),
    ...marks.flatMap(({ min, max }) => [min, max]),
    ...shapes.flatMap((shape) => (shape.kind === "circle" ? [shape.center] : shape.points)),
  ];
  return points.flatMap((point) => plus(point, middle, -1).map((x) => x / size));
}

/** In lexicographic order, with differences within `TIE` left out. */
function precedes(first: readonly number[], second: readonly number[]): boolean {
  const k = first.findIndex((x, i) => Math.abs(x - second[i]) > TIE * Math.max(1, Math.abs(x)));
  return k >= 0 && first[k] < second[k];
}

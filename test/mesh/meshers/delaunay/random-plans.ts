import { crackFault } from "../../../../src/geometry/cracks/checks.js";
import { holeFault, regionContains, shapeFault } from "../../../../src/geometry/plane/region-checks.js";
import { boundingBox } from "../../../../src/geometry/space.js";

/** Points from x, y, x, y, … */
export const path = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]));
export const polygon = (...xy) => ({ kind: "polygon", points: path(...xy) });
export const rectangle = (x0, y0, x1, y1) => polygon(x0, y0, x1, y0, x1, y1, x0, y1);
export const circle = (x, y, radius) => ({ kind: "circle", center: [x, y], radius });
export const heading = (angle) => [Math.cos(angle), Math.sin(angle)];
export const planOf = (shape, size, ...paths) => ({
  region: { shape, holes: [] },
  size,
  cracks: paths.map((path, i) => ({ name: `crack${i}`, path })),
  marks: [],
});

export const FILAMENT = {
  ...planOf(rectangle(2, 1, 2.05, 2), 0.0125, path(2.05, 1.5, 2.025, 1.5)),
  marks: [1, 2].map((y) => ({ min: [2, y], max: [2.05, y] })),
};

/** Uniform numbers in [0, 1): the Lehmer generator with the multiplier 48271. */
export function randomNumbers(seed) {
  let state = 1 + ((seed * 2654435761) % 2147483646);
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** A star-shaped polygon or a circle about 2 wide, with holes, cracks and marks. Odd seeds give round numbers. */
export function randomPlan(seed) {
  const random = randomNumbers(seed);
  const typed = (x) => (seed % 2 ? Math.round(10 * x) / 10 : x);
  const near = ([x, y], reach) => [typed(x + reach * (2 * random() - 1)), typed(y + reach * (2 * random() - 1))];
  const upTo = (most) => Array.from({ length: Math.floor((most + 1) * random()) });
  const shapeAt = (center, radius) => {
    if (random() < 0.3) return { kind: "circle", center, radius: typed(radius) };
    const angles = [0, 0, 0, ...upTo(9)].map(() => 2 * Math.PI * random()).sort((a, b) => a - b);
    const points = angles.map((angle) => {
      const reach = radius * (0.4 + 0.6 * random());
      return heading(angle).map((c, axis) => typed(center[axis] + reach * c));
    });
    return { kind: "polygon", points: random() < 0.5 ? points : points.reverse() };
  };
  let shape = shapeAt([0, 0], 1);
  while (shapeFault(shape)) shape = shapeAt([0, 0], 1);
  const region = { shape, holes: [] };
  for (const _ of upTo(20)) {
    const hole = shapeAt(near([0, 0], 0.7), 0.05 + 0.3 * random());
    const trial = { shape, holes: [hole, ...region.holes] };
    if (!shapeFault(hole) && !holeFault(trial, 0) && trial.holes.every((_, i) => !holeFault(trial, i))) {
      region.holes.push(hole);
    }
  }
  const onBoundary = () => {
    const owner = [shape, ...region.holes][upTo(region.holes.length).length];
    if (owner.kind === "circle") return heading(7 * random()).map((c, axis) => owner.center[axis] + owner.radius * c);
    const side = upTo(owner.points.length - 1).length;
    const t = typed(random());
    return owner.points[side].map((c, axis) => c + t * (owner.points.at(side - 1)[axis] - c));
  };
  const paths = [];
  for (let attempt = 0; attempt < 30 && paths.length <= seed % 3; attempt++) {
    const path = [random() < 0.6 ? onBoundary() : near([0, 0], 0.8)];
    for (const _ of [0, ...upTo(2)]) path.push(near(path.at(-1), 0.3));
    if (!crackFault(region, [path, ...paths], 0)) paths.push(path);
  }
  const boxes = upTo(2).map(() => near([-0.5, -0.5], 0.7).map((c) => [c, c + typed(random())]));
  const points = [onBoundary(), near([0, 0], 0.5)].filter((point) => random() < 0.5 && regionContains(region, point));
  const marks = [
    ...boxes.map(([x, y]) => ({ min: [x[0], y[0]], max: [x[1], y[1]] })),
    ...points.map((point) => ({ min: point, max: point })),
  ];
  return { ...planOf(shape, typed(0.1 + 0.4 * random()), ...paths), region, marks };
}

/** The plan in other units, and elsewhere. */
export const rescaled = (plan, scale, shift) => moved(plan, (point) => point.map((c) => scale * (c + shift)), scale);

/** The plan under a map that keeps the axes' directions or swaps them, and multiplies lengths by `scale`. */
export function moved(plan, move, scale) {
  const moveShape = (shape) =>
    shape.kind === "circle"
      ? { ...shape, center: move(shape.center), radius: scale * shape.radius }
      : { ...shape, points: shape.points.map(move) };
  return {
    region: { shape: moveShape(plan.region.shape), holes: plan.region.holes.map(moveShape) },
    size: scale * plan.size,
    cracks: plan.cracks.map(({ name, path }) => ({ name, path: path.map(move) })),
    marks: plan.marks.map(({ min, max }) => boundingBox([move(min), move(max)])),
    inclusions: plan.inclusions?.map(moveShape),
  };
}

import { wallSide } from "../../src/fluid/side-conditions.js";
import { flowTools } from "../../src/fluid/solver/flow-system.js";
import { solveSteadyFlow } from "../../src/fluid/solver/nonlinear.js";
import { buildFluidSpace } from "../../src/fluid/space/fluid-space.js";
import { surfaceOfLoops } from "../../src/geometry/surfaces/surface.js";
import { Stopwatch } from "../../src/platform/stopwatch.js";

export const tools = flowTools(new Stopwatch());
export const zero = () => 0;
export const wall = wallSide(2);
export const concave = [
  [0.31, 0.27],
  [0.72, 0.33],
  [0.53, 0.49],
  [0.66, 0.71],
  [0.28, 0.62],
];

export function atWalls(space, velocity, time) {
  return Float64Array.from(space.walls.flatMap(({ position }) => velocity.map((field) => field(position, time))));
}

/** `bodies` are a surface, or loops in 2D. */
export function steadyFlow(problem, bodies, velocity = [zero, zero], own = tools) {
  const space = buildFluidSpace(problem, Array.isArray(bodies) ? surfaceOfLoops(bodies) : bodies);
  const wallVelocity = atWalls(space, velocity, 0);
  const { system, field } = solveSteadyFlow(
    { problem, space, about: new Float64Array(space.size) },
    wallVelocity,
    1e-9,
    own,
  );
  const traction = system.traction(field, wallVelocity);
  const forces = space.walls.map(({ normal, weight }, i) =>
    normal.map((n, k) => traction.pressures[i] * n * weight + traction.forces[space.dimension * i + k]),
  );
  const forceOn = (isCounted) =>
    velocity.map((_, k) => space.walls.reduce((sum, point, i) => sum + (isCounted(point) ? forces[i][k] : 0), 0));
  return { time: 0, space, field, forces, forceOn, force: forceOn(() => true) };
}

/** The observed orders between errors whose resolution doubles. */
export function orders(errors) {
  return errors.slice(1).map((error, i) => Math.log2(errors[i] / error));
}

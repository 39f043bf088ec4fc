import type { FluidProblem } from "../problem.js";
import type { FluidState } from "../state.js";
import type { Linearisation } from "../terms/linearisation.js";

/**
 * The step from `start` to `time`: by BDF2 with unequal steps, or by one-step-θ, after one step of backward Euler.
 * Convection is linearised about the extrapolated velocity, whose error Newton's method squares.
 */
export function timeStep(problem: FluidProblem, start: FluidState, time: number): Linearisation {
  const { space, field, earlier, acceleration } = start;
  const step = time - start.time;
  const history = new Float64Array(field.length);
  const about = new Float64Array(field.length);
  if (acceleration && problem.theta !== undefined) {
    const { theta } = problem;
    for (let i = 0; i < field.length; i++) {
      history[i] = (field[i] / step + (1 - theta) * acceleration[i]) / theta;
      about[i] = field[i] + step * acceleration[i];
    }
    return { problem, space, time, rate: 1 / (theta * step), history, about, method: "newton" };
  }
  const ratio = earlier ? step / (start.time - earlier.time) : 0;
  const before = earlier?.field ?? field;
  for (let i = 0; i < field.length; i++) {
    history[i] = ((1 + ratio) * field[i] - ((ratio * ratio) / (1 + ratio)) * before[i]) / step;
    about[i] = field[i] + ratio * (field[i] - before[i]);
  }
  return { problem, space, time, rate: (1 + 2 * ratio) / ((1 + ratio) * step), history, about, method: "newton" };
}

/** The state at the end of a step from `start`, whose solution is `field`. */
export function completeStep(
  start: FluidState,
  { problem, space, time, rate, history }: Linearisation,
  field: Float64Array,
): FluidState {
  if (problem.theta === undefined) return { time, space, field, earlier: { time: start.time, field: start.field } };
  return { time, space, field, acceleration: field.map((value, i) => rate * value - (history?.[i] ?? 0)) };
}

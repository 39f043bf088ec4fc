import type { FluidProblem } from "./problem.js";
import type { FluidState } from "./state.js";
import type { Linearisation } from "./terms/linearisation.js";

/**
 * The step from `start` to `time` by BDF2 with unequal steps, or by backward Euler where there is no earlier field.
 * Convection is linearised about the extrapolated velocity, whose error Newton's method squares.
 */
export function bdf2Step(problem: FluidProblem, start: FluidState, time: number): Linearisation {
  const { space, field, earlier } = start;
  const step = time - start.time;
  const ratio = earlier ? step / (start.time - earlier.time) : 0;
  const before = earlier?.field ?? field;
  const history = new Float64Array(field.length);
  const about = new Float64Array(field.length);
  for (let i = 0; i < field.length; i++) {
    history[i] = ((1 + ratio) * field[i] - ((ratio * ratio) / (1 + ratio)) * before[i]) / step;
    about[i] = field[i] + ratio * (field[i] - before[i]);
  }
  return { problem, space, time, rate: (1 + 2 * ratio) / ((1 + ratio) * step), history, about, method: "newton" };
}

export function completeStep(start: FluidState, time: number, field: Float64Array): FluidState {
  return { time, space: start.space, field, earlier: { time: start.time, field: start.field } };
}

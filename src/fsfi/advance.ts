import { Allowance } from "../fracture/growth.js";
import { SolveError } from "../platform/errors.js";
import { convergeStep } from "./coupling/transient.js";
import { chooseAdvances, extendCracks, measureTips } from "./cracks.js";
import type { Simulation, State } from "./state.js";

/** A step that fails is retried in halves, down to a sixteenth. */
const MOST_HALVINGS = 4;

/** Advances to `time`, in smaller steps where one fails. */
export function advance(simulation: Simulation, state: State, time: number, halvings = 0): State {
  try {
    return step(simulation, state, time);
  } catch (error) {
    if (!(error instanceof SolveError) || halvings === MOST_HALVINGS) throw error;
    const halfway = advance(simulation, state, (state.time + time) / 2, halvings + 1);
    const end = advance(simulation, halfway, time, halvings + 1);
    return { ...end, iterations: halfway.iterations + end.iterations, halved: true };
  }
}

/** One step. The cracks are still while fluid and solid converge, and the step is repeated after each advance. */
function step(simulation: Simulation, state: State, time: number): State {
  const allowances = simulation.model.solids.map(({ fracture, mesh }, solid) =>
    mesh.tips.map((_, tip) => new Allowance(fracture, state.allowances?.[solid][tip] ?? 0, time - state.time)),
  );
  let start = state;
  let iterations = 0;
  for (;;) {
    const next = measureTips(simulation, convergeStep(simulation, start, time));
    iterations += next.iterations;
    const advances = chooseAdvances(next, (measure, solid, tip) => allowances[solid][tip].spend(measure));
    if (advances.length === 0) {
      return { ...next, iterations, allowances: allowances.map((tips) => tips.map(({ left }) => left)) };
    }
    start = extendCracks(simulation, start, advances);
  }
}

import { activeSetChanged } from "../contact/solver.js";
import { convergeStep } from "./coupling/transient.js";
import { CrackGrowth } from "./crack-growth.js";
import { measureTips } from "./cracks.js";
import type { Simulation } from "./simulation.js";
import type { State } from "./state.js";

/** An impact leaves a spike in the acceleration of the first backward Euler step, which the second one clears. */
const DAMPED_STEPS = 2;

/**
 * One time step, as in docs/method.md. Fluid and solids converge with the cracks held still. Then the tips are measured,
 * and if any crack grows, the step is repeated from its start with the longer cracks.
 */
export function takeStep(simulation: Simulation, previous: State, time: number): State {
  const cracks = new CrackGrowth(simulation, previous, time);
  let start = previous;
  let dampedSteps = previous.memory.dampedStepsLeft ?? 0;
  let couplingIterations = 0;
  for (;;) {
    const converged = convergeStep(simulation, start, time, dampedSteps > 0);
    couplingIterations += converged.diagnostics.couplingIterations;
    if (activeSetChanged(start.memory.activeSet, converged.memory.activeSet)) {
      // A scheme of second order can gain energy where contact begins or ends, so backward Euler repeats the step.
      const wasDamped = dampedSteps > 0;
      dampedSteps = DAMPED_STEPS;
      if (!wasDamped) continue;
    }

    const measured = measureTips(simulation, converged);
    const growth = cracks.chooseGrowth(start, measured);
    if (growth.advances.length + growth.starts.length > 0) {
      start = cracks.grow(start, growth);
      if (start.diagnostics.isUnsolved) return start;
      continue;
    }

    if (dampedSteps > 0) simulation.fallbacks.count("backwardEulerAtContact");
    const end = cracks.finish(start, growth.solved);
    const memory = { ...end.memory, dampedStepsLeft: Math.max(0, dampedSteps - 1) };
    return { ...end, memory, diagnostics: { ...end.diagnostics, couplingIterations } };
  }
}

import { activeSetChanged } from "../contact/solver.js";
import { convergeStep } from "./coupling/transient.js";
import { CrackGrowth } from "./crack-growth.js";
import { measureTips } from "./cracks.js";
import type { Simulation } from "./simulation.js";
import type { State } from "./state.js";

/** An impact leaves a spike in the acceleration of the first backward Euler step, which the second one clears. */
const DAMPED_STEPS = 2;

/**
 * One time step, as in docs/method.md. The tips move along their increments until J equals the toughness. If one is
 * still critical at the end of its increment, the step is repeated from its start on a mesh with the next.
 */
export function takeStep(simulation: Simulation, previous: State, time: number): State {
  let dampedSteps = previous.memory.dampedStepsLeft ?? 0;
  let couplingIterations = 0;
  let converged: State | undefined;
  const solveStep = (start: State): State => {
    converged = convergeStep(simulation, start, time, dampedSteps > 0, converged);
    couplingIterations += converged.diagnostics.couplingIterations;
    if (activeSetChanged(start.memory.activeSet, converged.memory.activeSet)) {
      // A scheme of second order can gain energy where contact begins or ends, so backward Euler repeats the step.
      const wasDamped = dampedSteps > 0;
      // In a fluid the velocity comes from three displacements, so the impact takes a step longer to leave it.
      dampedSteps = DAMPED_STEPS + (simulation.model.fluid ? 1 : 0);
      if (!wasDamped) return solveStep(start);
    }
    return measureTips(simulation, converged);
  };

  const cracks = new CrackGrowth(simulation, previous, time, solveStep);
  for (let start = previous; ; ) {
    const measured = cracks.moveTips(start);
    if (measured.diagnostics.isUnsolved) return measured;
    const growth = cracks.chooseGrowth(start, measured);
    if (growth.advances.length + growth.starts.length > 0) {
      start = cracks.grow(start, growth);
      continue;
    }

    if (dampedSteps > 0) simulation.fallbacks.count("backwardEulerAtContact");
    const end = cracks.finish(start, growth.solved);
    const memory = { ...end.memory, dampedStepsLeft: Math.max(0, dampedSteps - 1) };
    return { ...end, memory, diagnostics: { ...end.diagnostics, couplingIterations } };
  }
}

import { FlowSystem } from "../../fluid/flow-system.js";
import { linearisationGap } from "../../fluid/nonlinear.js";
import { completeStep, timeStep } from "../../fluid/past/time-step.js";
import type { FluidState } from "../../fluid/state.js";
import { SolveError } from "../../platform/errors.js";
import { cutAt } from "../interface/cut-at.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { Simulation, State } from "../state.js";
import { iterateCoupling } from "./dirichlet-neumann.js";
import type { Displacements } from "./interface-vector.js";

/** The grid is cut again if the converged interface lies further than this share of a cell from the cut. */
const LARGEST_SHIFT = 0.1;
/** The flow is linearised again if it ends further than this from the guess. Its square is the error that remains. */
const LARGEST_GAP = 0.1;
const MOST_PASSES = 12;

/** Takes fluid and solids from `start` to `time`, with the cracks held still. */
export function convergeStep(simulation: Simulation, start: State, time: number): State {
  const { model, stopwatch, flowTools } = simulation;
  const steps = start.solids.map(({ body, state }) => body.beginStep(state, time));
  const { fluid } = model;
  if (!fluid || !start.fluid) {
    const solids = steps.map((step, s) => ({
      body: start.solids[s].body,
      state: stopwatch.time("solid", () => step.solve()),
    }));
    return { time, solids, iterations: 0 };
  }

  const before = start.solids.map(({ state }) => state.displacement);
  const carry = (flow: FluidState, from: Displacements, to: WetInterface): FluidState => {
    const velocities = steps.map((step, s) => step.velocityAt(to.displacements[s]));
    return stopwatch.time("cut", () => to.carry(flow, from, to.wallVelocity(time, velocities), time - flow.time));
  };
  let guess: Displacements = steps.map((step) => step.predict());
  const instant = { time, step: time - start.time };
  let wet = cutAt(simulation, fluid, instant, start.solids, guess, start.wet);
  let past = carry(start.fluid, before, wet);
  let flow = timeStep(fluid, past, time);
  let iterations = 0;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const coupled = iterateCoupling(simulation, start, steps, { wet, system: new FlowSystem(flow, flowTools), guess });
    const { solids, field, traction, relaxation } = coupled;
    iterations += coupled.iterations;
    guess = solids.map(({ state }) => state.displacement);
    if (wet.shiftTo(guess) > LARGEST_SHIFT) {
      const last = wet;
      wet = cutAt(simulation, fluid, instant, start.solids, guess);
      past = carry(start.fluid, before, wet);
      flow = {
        ...timeStep(fluid, past, time),
        about: carry({ time, space: last.space, field }, last.displacements, wet).field,
      };
    } else if (linearisationGap(flow, field) > LARGEST_GAP) {
      flow = { ...flow, about: field };
    } else {
      return {
        time,
        solids,
        fluid: completeStep(past, flow, field),
        wet,
        traction,
        iterations,
        relaxation,
      };
    }
  }
  throw new SolveError(
    `the flow did not settle in ${MOST_PASSES} linearisations; try a smaller time.step or a finer grid.`,
  );
}

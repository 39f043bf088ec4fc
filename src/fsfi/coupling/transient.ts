import type { ContactSolver } from "../../contact/solver.js";
import type { FluidProblem } from "../../fluid/problem.js";
import { linearisationGap, velocityChange } from "../../fluid/solver/nonlinear.js";
import type { FluidState } from "../../fluid/state.js";
import { completeStep, timeStep } from "../../fluid/time-step.js";
import { SolveError } from "../../platform/errors.js";
import { type Displacements, displacementsOf } from "../../solid/displacements.js";
import type { SolidStep } from "../../solid/time/solid-step.js";
import { cutAt } from "../interface/cut-at.js";
import { onIncompressibleSolids } from "../interface/sealed-volumes.js";
import type { WetInterface } from "../interface/wet-interface.js";
import { fadingForce, unfinished } from "../release.js";
import type { Simulation } from "../simulation.js";
import type { State } from "../state.js";
import { CouplingSolver } from "./coupling-solver.js";
import { beginContact, solveSolids } from "./solve-solids.js";

/** The grid is cut again if the converged interface lies further than this share of a cell from the cut. */
const MAX_DISTANCE_FROM_CUT = 0.1;
/** The flow is linearised again if its velocity differs by more than this share from the guess. The error is its square. */
const MAX_LINEARISATION_GAP = 0.1;
const MAX_LINEARISATIONS = 12;

/** Takes fluid and solids from `start` to `time`, with the cracks held still. A `damped` step is by backward Euler. */
export function convergeStep(simulation: Simulation, start: State, time: number, damped: boolean): State {
  const { model, stopwatch } = simulation;
  const conserving = model.time?.scheme === "energy-momentum";
  // The fluid's load at t = 0 is unknown, since its added-mass part depends on the solid's acceleration.
  const selfStarting = start.time === 0 && model.fluid !== undefined;
  const steps = start.solids.map(({ body, state }, s) =>
    body.beginStep(state, time, { damped, conserving, selfStarting, nodalForce: fadingForce(start, s, time) }),
  );
  const contact = beginContact(simulation, start, time);
  const end: State =
    model.fluid && start.fluid
      ? convergeWithFluid(simulation, model.fluid, { ...start, fluid: start.fluid }, time, steps, contact)
      : { time, solids: solveSolids(stopwatch, steps, contact), memory: {}, diagnostics: { couplingIterations: 0 } };
  const memory = { ...end.memory, activeSet: contact.activeSet };
  return { ...end, releases: unfinished(start.releases, time), memory };
}

/** Predict, cut, transfer the flow, and couple. It cuts or linearises again where the solution ends far from the guess. */
function convergeWithFluid(
  simulation: Simulation,
  problem: FluidProblem,
  start: State & { readonly fluid: FluidState },
  time: number,
  steps: readonly SolidStep[],
  contact: ContactSolver,
): State {
  const transfer = (flow: FluidState, from: Displacements, to: WetInterface): FluidState => {
    const velocities = steps.map((step, s) => step.velocityAt(to.displacements[s]));
    return simulation.stopwatch.time("cut", () =>
      to.transferFlow(flow, from, to.wallVelocity(time, velocities), time - flow.time),
    );
  };
  const instant = { time, step: time - start.time };
  const before = displacementsOf(start.solids);

  let guess: Displacements = steps.map((step) => step.predict());
  let wet = cutAt(simulation, problem, instant, start.solids, guess, start.wet);
  let previous = transfer(start.fluid, before, wet);
  let flow = timeStep(problem, previous, time);
  const coupling = new CouplingSolver(simulation, start.memory.coupling);
  let cause = "";
  for (let count = 0; count < MAX_LINEARISATIONS; count++) {
    const leaks = wet.walls.flatMap((wall) => wall.leaks(problem.viscosity));
    const { solids, field, traction } = coupling.solve({
      steps,
      contact,
      wet,
      flow: { leaks, inflows: wet.inflows(time), keepsVolume: onIncompressibleSolids(wet), ...flow },
      guess,
    });
    guess = displacementsOf(solids);
    const distance = wet.distanceFromCut(guess);
    if (distance > MAX_DISTANCE_FROM_CUT) {
      cause = `the solids still move ${distance.toPrecision(2)} cells from the cut`;
      const last = wet;
      wet = cutAt(simulation, problem, instant, start.solids, guess);
      previous = transfer(start.fluid, before, wet);
      flow = {
        ...timeStep(problem, previous, time),
        about: transfer({ time, space: last.space, field }, last.displacements, wet).field,
      };
    } else if (linearisationGap(flow, field) > MAX_LINEARISATION_GAP) {
      cause = `its velocity still changes by over ${100 * MAX_LINEARISATION_GAP}%`;
      flow = { ...flow, about: field };
    } else {
      const fluid = completeStep(previous, flow, field);
      const hasEstimate = simulation.model.time?.tolerance && previous.earlier;
      const flowError = hasEstimate ? velocityChange(timeStep(problem, previous, time), field) : undefined;
      const diagnostics = { couplingIterations: coupling.iterations, flowError };
      return { time, solids, fluid, wet, traction, memory: { coupling: coupling.memory }, diagnostics };
    }
  }
  throw new SolveError(
    `the flow did not settle in ${MAX_LINEARISATIONS} linearisations: ${cause}. Try a smaller time.step or a finer grid.`,
  );
}

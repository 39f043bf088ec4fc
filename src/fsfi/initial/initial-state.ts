import { initialFlow } from "../../fluid/state.js";
import { SolveError } from "../../platform/errors.js";
import { displacementsOf } from "../../solid/displacements.js";
import { SolidBody } from "../../solid/solid-body.js";
import { type SolidState, stateAtRest } from "../../solid/state.js";
import { convergeSteady } from "../coupling/steady.js";
import { cutAt } from "../interface/cut-at.js";
import type { Simulation } from "../simulation.js";
import type { SolidSolution, State } from "../state.js";
import { firstStep } from "../time/schedule.js";
import { precompressed } from "./precompression.js";

/** The state at t = 0. For a steady case it is the initial guess. */
export function initialState(simulation: Simulation): State {
  const { model, solidSolvers } = simulation;
  const { time, fluid } = model;
  const bodies = model.solids.map(({ problem, mesh }, s) => new SolidBody(problem, mesh, solidSolvers[s]));
  const step = time && firstStep(time);
  const given = bodies.map((body, s) => {
    const state = body.initialState(!!time && !time.fromSteady, step);
    return { body, state: model.solids[s].injections?.length ? withoutResponse(state) : state };
  });
  const undeformed = withFluid(simulation, given);
  if (step === undefined) return undeformed;
  if (time?.fromSteady) {
    const steady = steadyState(simulation, undeformed, step);
    const solids = steady.solids.map((own) => ({ ...own, state: own.body.startFromEquilibrium(own.state, step) }));
    return { ...steady, solids };
  }
  if (!fluid || !undeformed.wet) return undeformed;
  const solids = precompressed(simulation, fluid, undeformed.wet, undeformed.solids, step);
  return solids === undeformed.solids ? undeformed : withFluid(simulation, solids);
}

/** The response to a sudden load leaves out what the faces of a shut crack bear, so the first step finds it instead. */
function withoutResponse({ displacement, velocity }: SolidState): SolidState {
  return { ...stateAtRest(0, displacement), velocity, meanVelocity: velocity };
}

/** The state of these solids, with the initial flow round them. */
function withFluid(simulation: Simulation, solids: readonly SolidSolution[]): State {
  const { fluid } = simulation.model;
  const wet = fluid && cutAt(simulation, fluid, { time: 0, step: 0 }, solids, displacementsOf(solids));
  const flow = fluid && wet && initialFlow(fluid, wet.space);
  return { time: 0, solids, fluid: flow, wet, memory: {}, diagnostics: { couplingIterations: 0 } };
}

function steadyState(simulation: Simulation, guess: State, step: number): State {
  try {
    return convergeSteady(simulation, guess, step);
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
    // The steady solvers advise a run in time, which this one is already.
    const cause = error.message.replace(/the case a `time`|a run in time/, (advice) =>
      advice === "a run in time" ? "a start from rest" : "the run a start from rest",
    );
    throw new SolveError(`time.fromSteady finds no steady state. ${cause[0].toUpperCase()}${cause.slice(1)}`, {
      cause: error,
    });
  }
}

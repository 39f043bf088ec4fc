import { solveSteadyFlow } from "../../fluid/solver/nonlinear.js";
import type { FluidState } from "../../fluid/state.js";
import { schemeRate } from "../../fluid/time-step.js";
import { difference, joined, largest } from "../../linalg/vectors.js";
import { SolveError } from "../../platform/errors.js";
import { displacementsOf } from "../../solid/displacements.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import { withContactFilms } from "../films/contact-film.js";
import { cutAt } from "../interface/cut-at.js";
import { HandOver } from "../interface/hand-over.js";
import type { Simulation } from "../simulation.js";
import type { State } from "../state.js";
import { InterfaceVector } from "./interface-vector.js";
import { COUPLING_METHODS } from "./methods.js";
import { type StaticSolids, solvePressureLevels } from "./pressure-levels.js";
import { beginContact, injectionTerms, solveSolids } from "./solve-solids.js";
import { ThroughFlow } from "./through-flow.js";

const MAX_ITERATIONS = 40;
/** The relative tolerance of the velocity in a case without solids. */
const FLOW_TOLERANCE = 1e-8;
/**
 * The load jumps a little whenever the interface passes a grid node, so a fixed point need not exist. A residual that has
 * not halved in `iterations` is accepted, with a warning, if it is within these shares of a cell and of the displacement.
 */
const STALL = { iterations: 8, ofCell: 0.01, ofDisplacement: 0.05 };

/**
 * Finds the steady flow and the static solids, with the cracks held still, by a fixed-point iteration on the interface's
 * displacement that cuts the grid anew each time. If a run in time follows, the flow is stabilised for its `firstStep`.
 */
export function convergeSteady(simulation: Simulation, start: State, firstStep = Infinity): State {
  const { model, stopwatch, flowTools } = simulation;
  const contact = beginContact(simulation, start, 0);
  let solids = start.solids;
  const solveStatics = (fluidLoads?: readonly SurfaceLoad[], flows: HandOver["flows"] = []): StaticSolids => {
    const balances = solids.map(({ body, state }, s) =>
      body.beginStatic(state, flows[s] ? [flows[s]] : injectionTerms(model, { solids }, s, 0)),
    );
    solids = solveSolids(stopwatch, balances, contact, { fluidLoads });
    return { solids, balances };
  };
  const solved = (couplingIterations: number): State => ({
    time: 0,
    solids,
    memory: { activeSet: contact.activeSet },
    diagnostics: { couplingIterations },
  });
  const { fluid, coupling } = model;
  if (!fluid || !start.fluid) {
    solveStatics();
    return solved(0);
  }

  const accelerator = new COUPLING_METHODS[coupling.method](1);
  const flowTolerance = start.solids.length > 0 ? coupling.tolerance : FLOW_TOLERANCE;
  let flow: FluidState = start.fluid;
  let input = displacementsOf(solids);
  let lastInput = input;
  let passing: Float64Array | undefined;
  let halved = { error: Number.POSITIVE_INFINITY, iterations: 0 };
  for (let iterations = 1; ; iterations++) {
    const seen = withContactFilms(fluid, contact, input).displacements;
    const wet = cutAt(simulation, fluid, { time: 0, step: 0 }, solids, seen, { last: start.wet });
    const handOver = new HandOver(fluid, wet, { solids }, Infinity);
    const throughFlow = new ThroughFlow(handOver);
    passing ??= throughFlow.guess();
    const sinks = handOver.sinks(throughFlow.inflows(input, passing));
    const wallVelocity = wet.wallVelocity(0, []);
    const about = wet.transferFlow(flow, lastInput, wallVelocity, 0).field;
    const guess = { problem: fluid, space: wet.space, about, stabilisationRate: schemeRate(fluid, firstStep) };
    const { system, field } = solveSteadyFlow(guess, wallVelocity, flowTolerance, flowTools, sinks);
    solvePressureLevels(system, wet, field, about, () => {
      const traction = system.traction(field, wallVelocity);
      handOver.passPressures(traction);
      return solveStatics(wet.loads(traction), handOver.flows);
    });
    flow = { time: 0, space: wet.space, field };

    const surface = new InterfaceVector(wet);
    const output = displacementsOf(solids);
    const passed = throughFlow.of(solids);
    const residual = joined(surface.wetDifference(output, input), difference(passed, passing));
    const size = largest(surface.wetDifference(output));
    const error = largest(residual) / size;
    if (error <= halved.error / 2) halved = { error, iterations };
    const isConverged = largest(residual) <= coupling.tolerance * size + surface.rounding;
    const isStalled = iterations >= Math.min(MAX_ITERATIONS, halved.iterations + STALL.iterations);
    if (isConverged || (isStalled && error <= STALL.ofDisplacement && wet.distanceFromCut(output) <= STALL.ofCell)) {
      if (!isConverged) simulation.fallbacks.count("stalledSteadyCoupling", stallWarning(error));
      const traction = system.traction(field, wallVelocity);
      return { ...solved(iterations), fluid: flow, wet, traction };
    }
    if (iterations === MAX_ITERATIONS) {
      throw new SolveError(
        `fluid and solid still disagree by ${error.toPrecision(2)} of the displacement after ` +
          `${iterations} coupling iterations. There may be no steady state: give the case a \`time\`, or try a slower flow.`,
      );
    }
    lastInput = input;
    accelerator.observe(joined(surface.gather(output), passed), residual, surface.rounding);
    const next = accelerator.next();
    [input, passing] = [surface.scatter(next, output), next.subarray(next.length - passed.length)];
  }
}

function stallWarning(error: number): string {
  return (
    `fluid and solid agree only to ${error.toPrecision(2)} of the displacement, short of coupling.tolerance: the load jumps as ` +
    "a wall passes the grid's nodes. A finer or a shifted grid makes the jump smaller."
  );
}

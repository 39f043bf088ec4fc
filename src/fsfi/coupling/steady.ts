import { solveSteadyFlow } from "../../fluid/nonlinear.js";
import type { FluidState } from "../../fluid/state.js";
import { largest } from "../../linalg/norms.js";
import { SolveError } from "../../platform/errors.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import { cutAt } from "../interface/cut-at.js";
import type { Simulation, SolidPart, State } from "../state.js";
import { Aitken } from "./aitken.js";
import { type Displacements, InterfaceVector, relax } from "./interface-vector.js";

const MOST_ITERATIONS = 40;
/** Of the velocity, where no solid moves. */
const FLOW_TOLERANCE = 1e-8;
/**
 * The load jumps a little whenever the interface passes a grid node, so a fixed point need not exist. After this many
 * iterations, an interface within this share of a cell of its cut has converged as far as the grid can tell.
 */
const JITTER = { iterations: 15, shift: 0.01 };

/** Finds the steady flow and the static solids from a guess, with the cracks held still. */
export function convergeSteady(simulation: Simulation, start: State): State {
  const { model, stopwatch, flowTools } = simulation;
  const balance = ({ body, state }: SolidPart, load?: SurfaceLoad): SolidPart => ({
    body,
    state: stopwatch.time("solid", () => body.solveStatic(state, load)),
    load,
  });
  const { fluid, coupling } = model;
  if (!fluid || !start.fluid) return { time: 0, solids: start.solids.map((part) => balance(part)), iterations: 0 };

  const surface = new InterfaceVector(start.solids.map(({ body }) => body));
  const aitken = new Aitken(1);
  const flowTolerance = start.solids.length > 0 ? coupling.tolerance : FLOW_TOLERANCE;
  let solids = start.solids;
  let flow: FluidState = start.fluid;
  let input: Displacements = solids.map(({ state }) => state.displacement);
  let cutAtLast = input;
  for (let iterations = 1; ; iterations++) {
    const wet = cutAt(simulation, fluid, { time: 0, step: 0 }, solids, input, start.wet);
    const wallVelocity = wet.wallVelocity(0, []);
    const about = wet.carry(flow, cutAtLast, wallVelocity, 0).field;
    const { system, field } = solveSteadyFlow(
      { problem: fluid, space: wet.space, about },
      wallVelocity,
      flowTolerance,
      flowTools,
    );
    const traction = system.traction(field, wallVelocity);
    flow = { time: 0, space: wet.space, field };
    const last = solids;
    solids = wet.loads(traction).map((load, s) => balance(last[s], load));

    const output = solids.map(({ state }) => state.displacement);
    const residual = surface.difference(output, input);
    const size = largest(surface.difference(output));
    const isJitter = iterations >= JITTER.iterations && wet.shiftTo(output) <= JITTER.shift;
    if (isJitter || largest(residual) <= coupling.tolerance * size + surface.rounding) {
      return { time: 0, solids, fluid: flow, wet, traction, iterations };
    }
    if (iterations === MOST_ITERATIONS) {
      throw new SolveError(
        `fluid and solid still disagree by ${(largest(residual) / size).toPrecision(2)} of the displacement after ` +
          `${iterations} coupling iterations. There may be no steady state: give the case a \`time\`, or try a slower flow.`,
      );
    }
    cutAtLast = input;
    input = relax(input, output, aitken.update(residual));
  }
}

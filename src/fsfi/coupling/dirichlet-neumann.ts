import { FlowSystem } from "../../fluid/solver/flow-system.js";
import { difference, joined, largest } from "../../linalg/vectors.js";
import { SolveError } from "../../platform/errors.js";
import { displacementsOf } from "../../solid/displacements.js";
import type { Simulation } from "../simulation.js";
import type { Accelerator } from "./accelerator.js";
import { addedMassMotion } from "./added-mass.js";
import type { CoupledProblem, CoupledSolution } from "./coupled-problem.js";
import { InterfaceVector } from "./interface-vector.js";
import { solveSolids } from "./solve-solids.js";
import { ThroughFlow } from "./through-flow.js";

/** Changes below this share of the motion are noise: the solids' own solves leave about a hundredth of it. */
const NOISE = 1e-7;
/** The relative error that the residual may leave in the fluid's load, over `coupling.tolerance`: 0.1% by default. */
const LOAD_TOLERANCE = 10;

/**
 * The Dirichlet–Neumann iteration (Sudhakar 2015, algorithm 6), on one factorisation of the flow: the fluid takes the
 * interface's velocity and the flow into closed cracks, and the solids and those cracks take its load. Convergence is judged by the residual, never by the size of the
 * update, which relaxation can make small.
 */
export function solveDirichletNeumann(
  { model, stopwatch, flowTools }: Simulation,
  problem: CoupledProblem,
  accelerator: Accelerator,
): CoupledSolution {
  const { steps, contact, wet, handOver, flow, guess, countIteration } = problem;
  const system = new FlowSystem(flow, flowTools);
  const surface = new InterfaceVector(wet);
  const before = steps.map(({ previous }) => previous.displacement);
  const throughFlow = new ThroughFlow(handOver);
  let [input, passing] = [guess, throughFlow.guess()];
  for (let iterations = 1; ; iterations++) {
    countIteration();
    const velocities = steps.map((step, s) => step.surfaceVelocityAt(input[s]));
    const wallVelocity = wet.wallVelocity(flow.time, velocities, problem.wallCorrection);
    const field = system.solve(wallVelocity, handOver.sinks(throughFlow.inflows(input, passing)));
    const traction = system.traction(field, wallVelocity);
    handOver.passPressures(traction);
    const firstGuess = iterations === 1 ? guess : undefined;
    const loading = { fluidLoads: wet.loads(traction), guess: firstGuess, noLoadStepping: true };
    const solids = solveSolids(stopwatch, steps, contact, loading);

    const output = displacementsOf(solids);
    const passed = throughFlow.of(solids);
    const residual = joined(surface.wetDifference(output, input), difference(passed, passing));
    const motion = surface.motion(before, output);
    accelerator.observe(joined(surface.gather(output), passed), residual, NOISE * motion + surface.rounding);
    const { tolerance } = model.coupling;
    const forLoad = Math.max(LOAD_TOLERANCE * tolerance * addedMassMotion(problem, traction), NOISE * motion);
    if (largest(residual) <= Math.min(tolerance * motion, forLoad) + surface.rounding)
      return { solids, field, traction };
    if (iterations === accelerator.maxIterations) {
      throw new SolveError(
        `fluid and solid still disagree by ${(largest(residual) / motion).toPrecision(2)} of the step's motion after ` +
          `${iterations} coupling iterations.`,
      );
    }
    const next = stopwatch.time("coupling", () => accelerator.next());
    [input, passing] = [surface.scatter(next, output), next.subarray(next.length - passed.length)];
  }
}

import { FlowSystem } from "../../fluid/solver/flow-system.js";
import { largest } from "../../linalg/vectors.js";
import { SolveError } from "../../platform/errors.js";
import { displacementsOf } from "../../solid/displacements.js";
import type { Simulation } from "../simulation.js";
import type { Accelerator } from "./accelerator.js";
import type { CoupledProblem, CoupledSolution } from "./coupled-problem.js";
import { InterfaceVector } from "./interface-vector.js";
import { solveSolids } from "./solve-solids.js";

/** Changes below this share of the motion are noise: the solids' own solves leave about a hundredth of it. */
const NOISE = 1e-7;

/**
 * The Dirichlet–Neumann iteration (Sudhakar 2015, algorithm 6), on one factorisation of the flow: the fluid takes the
 * interface's velocity, and the solids take its load. Convergence is judged by the residual, never by the size of the
 * update, which relaxation can make small.
 */
export function solveDirichletNeumann(
  { model, stopwatch, flowTools }: Simulation,
  { steps, contact, wet, flow, guess, countIteration }: CoupledProblem,
  accelerator: Accelerator,
): CoupledSolution {
  const system = new FlowSystem(flow, flowTools);
  const surface = new InterfaceVector(wet);
  const before = steps.map(({ previous }) => previous.displacement);
  let input = guess;
  for (let iterations = 1; ; iterations++) {
    countIteration();
    const velocities = steps.map((step, s) => step.velocityAt(input[s]));
    const wallVelocity = wet.wallVelocity(flow.time, velocities);
    const field = system.solve(wallVelocity, wet.sinks(velocities));
    const traction = system.traction(field, wallVelocity);
    const firstGuess = iterations === 1 ? guess : undefined;
    const loading = { fluidLoads: wet.loads(traction), guess: firstGuess, noLoadStepping: true };
    const solids = solveSolids(stopwatch, steps, contact, loading);

    const output = displacementsOf(solids);
    const residual = surface.wetDifference(output, input);
    const motion = surface.motion(before, output);
    accelerator.observe(surface.gather(output), residual, NOISE * motion + surface.rounding);
    if (largest(residual) <= model.coupling.tolerance * motion + surface.rounding) return { solids, field, traction };
    if (iterations === accelerator.maxIterations) {
      throw new SolveError(
        `fluid and solid still disagree by ${(largest(residual) / motion).toPrecision(2)} of the step's motion after ` +
          `${iterations} coupling iterations.`,
      );
    }
    const next = stopwatch.time("coupling", () => accelerator.next());
    input = surface.scatter(next, output);
  }
}

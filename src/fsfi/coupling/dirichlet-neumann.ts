import type { FlowSystem, WallTraction } from "../../fluid/flow-system.js";
import { largest } from "../../linalg/norms.js";
import { SolveError } from "../../platform/errors.js";
import type { SolidStep } from "../../solid/solid-step.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { Simulation, SolidPart, State } from "../state.js";
import { Aitken } from "./aitken.js";
import { type Displacements, InterfaceVector, relax } from "./interface-vector.js";

const MOST_ITERATIONS = 100;
/** Bounds on the relaxation that a step starts with. The upper one is preCICE's. */
const FIRST_RELAXATION = { least: 0.02, most: 0.5 };
/** As a solid comes to rest, its motion in a step counts as no less than this share of its displacement. */
const LEAST_MOTION = 1e-3;

export interface Coupled {
  readonly solids: readonly SolidPart[];
  readonly field: Float64Array;
  readonly traction: WallTraction;
  readonly iterations: number;
  readonly relaxation: number;
}

/**
 * Iterates on one cut and one factorisation until the solids move as the fluid was told: the fluid takes the
 * interface's velocity, and the solids take its load (Sudhakar 2015, algorithm 6).
 */
export function iterateCoupling(
  { model, stopwatch }: Simulation,
  start: State,
  steps: readonly SolidStep[],
  { wet, system, guess }: { wet: WetInterface; system: FlowSystem; guess: Displacements },
): Coupled {
  const surface = new InterfaceVector(start.solids.map(({ body }) => body));
  const before = start.solids.map(({ state }) => state.displacement);
  const aitken = new Aitken(Math.min(Math.max(start.relaxation ?? 0, FIRST_RELAXATION.least), FIRST_RELAXATION.most));
  let input = guess;
  let output = guess;
  for (let iterations = 1; ; iterations++) {
    const velocities = steps.map((step, s) => step.velocityAt(input[s]));
    const wallVelocity = wet.wallVelocity(system.flow.time, velocities);
    const field = system.solve(wallVelocity);
    const traction = system.traction(field, wallVelocity);
    const solids = wet.loads(traction).map((load, s) => {
      const state = stopwatch.time("solid", () => steps[s].solve(load, output[s]));
      return { body: start.solids[s].body, state, load };
    });
    output = solids.map(({ state }) => state.displacement);

    const residual = surface.difference(output, input);
    const motion = Math.max(
      largest(surface.difference(output, before)),
      LEAST_MOTION * largest(surface.difference(output)),
    );
    if (largest(residual) <= model.coupling.tolerance * motion + surface.rounding) {
      return { solids, field, traction, iterations, relaxation: aitken.relaxation };
    }
    if (iterations === MOST_ITERATIONS) {
      throw new SolveError(
        `fluid and solid still disagree by ${(largest(residual) / motion).toPrecision(2)} of the step's motion after ` +
          `${iterations} coupling iterations. A solid much lighter than the fluid, or fluid squeezed in a narrow gap, ` +
          "causes this; try a denser solid or a larger coupling.tolerance.",
      );
    }
    input = relax(input, output, aitken.update(residual));
  }
}

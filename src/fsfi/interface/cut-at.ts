import type { FluidProblem } from "../../fluid/problem.js";
import { InputError, SolveError } from "../../platform/errors.js";
import { displacementsOf } from "../../solid/displacements.js";
import type { Simulation } from "../simulation.js";
import type { SolidSolution } from "../state.js";
import type { Instant } from "./obstacle-wall.js";
import { WetInterface } from "./wet-interface.js";

/** The largest share of a patch's hull that rounding alone can leave dry. */
const COVERED = 1e-7;

/**
 * Cuts the grid with the obstacles at an instant and the solids at these displacements, and refuses a fluid that cannot
 * be solved. The `last` cut is reused if no body moves.
 */
export function cutAt(
  { model, stopwatch, fallbacks }: Pick<Simulation, "model" | "stopwatch" | "fallbacks">,
  fluid: FluidProblem,
  instant: Instant,
  solids: readonly SolidSolution[],
  displacements: readonly Float64Array[],
  last?: WetInterface,
): WetInterface {
  if (last && solids.length === 0 && !model.obstacles.some(({ moves }) => moves)) return last;
  const bodies = solids.map(({ body }) => body);
  const earlier = instant.step > 0 ? displacementsOf(solids) : undefined;
  const wet = stopwatch.time(
    "cut",
    () => new WetInterface(fluid, model.obstacles, instant, bodies, displacements, earlier, model.contact),
  );
  const Fault =
    instant.time > 0 || displacements.some((displacement) => displacement.some((x) => x !== 0))
      ? SolveError
      : InputError;
  const { space } = wet;
  if (space.globalSize === 0)
    throw new Fault("the bodies cover the whole grid, so no fluid is left; check their units.");
  for (const obstacle of wet.obstacles) {
    if (obstacle.coveredShare(space) > COVERED) {
      throw new Fault(
        `the patch of the obstacle "${obstacle.name}" meets another body or crosses a side of the box; ` +
          "make it thinner, or move them apart.",
      );
    }
  }
  for (const { body, flush } of wet.walls.map(({ skin }) => skin)) {
    if (flush.hiddenGap > 0)
      fallbacks.count("dryFlushFace", flush.hiddenGap > 1 ? liftsOff(body.problem.name) : undefined);
  }
  return wet;
}

function liftsOff(solid: string): string {
  return (
    `a face of the solid "${solid}" has left its side of the box by over a cell, but is still taken as dry. ` +
    "If fluid should enter behind it, model a gap there; if not, support all of that face."
  );
}

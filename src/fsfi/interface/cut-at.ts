import type { FluidProblem } from "../../fluid/problem.js";
import { InputError, SolveError } from "../../platform/errors.js";
import type { Simulation } from "../simulation.js";
import type { SolidSolution } from "../state.js";
import { closedFacets, HAND_OVER_WIDTH } from "./closed-facets.js";
import type { Instant } from "./obstacle-wall.js";
import { WetInterface } from "./wet-interface.js";

/** The largest share of a patch's hull that rounding alone can leave dry. */
const COVERED = 1e-7;

interface CutOptions {
  readonly last?: WetInterface;
  /** By solid, as in `Closure`. */
  readonly held?: readonly Uint8Array[];
  readonly slid?: readonly ReadonlySet<number>[];
}

/**
 * Cuts the grid with the obstacles at an instant and the solids at these displacements, and refuses a fluid that cannot
 * be solved. The `last` cut is reused if no body moves.
 *
 * In time, the `solids` are those at the step's start. A crack's facet is wet only if it was wide then too, and
 * is not `held` closed: the grid's equations lack the derivative by the width, which a gap that is just opening needs.
 */
export function cutAt(
  { model, stopwatch, fallbacks }: Pick<Simulation, "model" | "stopwatch" | "fallbacks">,
  fluid: FluidProblem,
  instant: Instant,
  solids: readonly SolidSolution[],
  displacements: readonly Float64Array[],
  { last, held, slid }: CutOptions = {},
): WetInterface {
  if (last && solids.length === 0 && !model.obstacles.some(({ moves }) => moves)) return last;
  const bodies = solids.map(({ body }) => body);
  const isInTime = instant.step > 0;
  const closed = solids.map(({ body, state }, s) =>
    closedFacets(body, fluid.grid, {
      width: fluid.handOverWidth ?? HAND_OVER_WIDTH,
      displacements: isInTime ? [displacements[s], state.displacement] : [displacements[s]],
      held: held?.[s],
      slid: slid?.[s],
      hasPockets: isInTime,
    }),
  );
  const wet = stopwatch.time(
    "cut",
    () => new WetInterface(fluid, model.obstacles, instant, bodies, displacements, closed, model.contact),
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

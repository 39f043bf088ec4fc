import type { FluidProblem } from "../../fluid/problem.js";
import { sealedFlags } from "../../fluid/sealed-regions.js";
import { InputError, SolveError } from "../../platform/errors.js";
import type { Simulation, SolidPart } from "../state.js";
import { WetInterface } from "./wet-interface.js";

/** Cuts the grid with the solids so displaced, and refuses a fluid that the coupling cannot solve. */
export function cutAt(
  { model, stopwatch }: Simulation,
  fluid: FluidProblem,
  solids: readonly SolidPart[],
  displacements: readonly Float64Array[],
): WetInterface {
  const bodies = solids.map(({ body }) => body);
  const wet = stopwatch.time("cut", () => new WetInterface(fluid, model.obstacles, bodies, displacements));
  const Fault = displacements.some((displacement) => displacement.some((x) => x !== 0)) ? SolveError : InputError;
  const { space } = wet;
  if (space.setCount === 0) throw new Fault("the bodies cover the whole grid, so no fluid is left; check their units.");
  const sealed = sealedFlags(fluid, space);
  const trapped = space.walls.findIndex(
    ({ piece }, i) => wet.bodyOfPoint[i] >= model.obstacles.length && sealed[space.pieces.region[piece]],
  );
  if (trapped >= 0) {
    const { name } = bodies[wet.bodyOfPoint[trapped] - model.obstacles.length].problem;
    const place = space.walls[trapped].position.map((x) => Number(x.toPrecision(4))).join(", ");
    throw new Fault(
      `the fluid that meets the solid "${name}" at (${place}) is sealed in, which the coupling cannot solve; ` +
        "give it a way to an outflow, pressure or traction side, or cover it with an obstacle.",
    );
  }
  return wet;
}

import { attempt, SolveError } from "../../platform/errors.js";
import type { Fallbacks } from "../../platform/fallbacks.js";
import type { MomentumBalance } from "../momentum-balance.js";
import { type DescentProblem, descend } from "./descent.js";

/** Equations that contain solids, alone or with a fluid, and the three ways to solve them. */
export interface NonlinearProblem<Iterate> extends DescentProblem<Iterate> {
  hasBluntTip(iterate: Iterate): boolean;
  stepLoad(start: Iterate): Iterate | SolveError;
}

/**
 * Tries Newton's method from `guess`; then a descent from the `converged` state, if that has a blunt tip; then load
 * stepping from each of the `restarts`. Returns the first solution, or the last failure.
 */
export function globalisedNewton<Iterate>(
  problem: NonlinearProblem<Iterate>,
  { guess, converged, restarts }: { guess: Iterate; converged: Iterate; restarts: readonly Iterate[] },
  fallbacks: Fallbacks,
): Iterate | SolveError {
  let outcome = attempt(() => problem.newton(guess));
  if (outcome instanceof SolveError && problem.hasBluntTip(converged)) {
    fallbacks.count("newtonToDescent");
    outcome = attempt(() => descend(problem, converged));
  }
  for (const start of restarts) {
    if (!(outcome instanceof SolveError)) break;
    fallbacks.count("newtonToLoadStepping");
    outcome = problem.stepLoad(start);
  }
  return outcome;
}

/** What the user should try if the solids find no equilibrium. */
export function adviceFor(balances: readonly MomentumBalance[]): string {
  const remedy = balances[0].inertia
    ? "Try a smaller time.step, and check the loads and the material's units."
    : "It may buckle or collapse under this load: try a smaller load, more supports, or a run in time.";
  const materials = balances.flatMap(({ discretisation }) => discretisation.materials);
  const caveat = materials.find((material) => material.caveat)?.caveat;
  return caveat ? `${remedy} ${caveat}` : remedy;
}

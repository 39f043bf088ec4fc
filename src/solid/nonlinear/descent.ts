import { attempt, SolveError } from "../../platform/errors.js";
import type { MomentumBalance } from "../momentum-balance.js";
import { hasTwistedCell } from "./distortion.js";
import { TrialStrains } from "./trial-strains.js";

/** Plain Newton is tried once the trial strains lag by less than this. Each failure divides it by `RETRY`. */
const HAND_OVER = 0.01;
const RETRY = 30;
const MAX_STEPS = 80;

/** By solid. One of small strain has none. */
export type Strains = readonly (TrialStrains | undefined)[];

/** Equations that contain solids, alone or with a fluid. */
export interface DescentProblem<Iterate> {
  readonly balances: readonly MomentumBalance[];
  /** By solid. */
  unknownsOf(iterate: Iterate): readonly Float64Array[];
  newton(start: Iterate): Iterate;
  /** One full step of Newton's method, with the solids' laws replaced by their convex models. */
  convexStep(iterate: Iterate, strains: Strains): Iterate;
}

/**
 * Newton's method with `TrialStrains`. Its iterates may pass through inverted cells, and its tangent is positive
 * definite, so they descend to a stable equilibrium. Plain Newton then solves the true equations from there.
 */
export function descend<Iterate>(problem: DescentProblem<Iterate>, start: Iterate): Iterate {
  const { balances } = problem;
  const begin = (iterate: Iterate): void =>
    problem.unknownsOf(iterate).forEach((unknowns, s) => void balances[s].crackTerm?.begin(unknowns));
  const strains = problem.unknownsOf(start).map((unknowns, s) => {
    const { discretisation, laws } = balances[s];
    return discretisation.finiteStrain ? new TrialStrains(discretisation, laws, unknowns) : undefined;
  });
  const isTwisted = (unknowns: Float64Array, s: number): boolean =>
    strains[s] !== undefined && hasTwistedCell(balances[s].discretisation, unknowns);
  begin(start);
  let [iterate, handOver] = [start, HAND_OVER];
  for (let count = 0; count < MAX_STEPS; count++) {
    iterate = problem.convexStep(iterate, strains);
    const lag = Math.max(...problem.unknownsOf(iterate).map((unknowns, s) => strains[s]?.follow(unknowns) ?? 0));
    if (Number.isNaN(lag)) break;
    if (lag >= handOver) continue;
    const outcome = attempt(() => problem.newton(iterate));
    if (!(outcome instanceof SolveError)) {
      if (!problem.unknownsOf(outcome).some(isTwisted)) return outcome;
      throw new SolveError("The only equilibrium in reach has a cell that is twisted within itself.");
    }
    handOver /= RETRY;
    begin(iterate);
  }
  throw new SolveError("The cells at a blunt tip do not come to rest.");
}

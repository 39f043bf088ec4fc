import type { BlockMatrix } from "./block-matrix.js";
import type { Guide } from "./ordering/guided.js";

export interface Hints {
  /** Asked only for a new pattern. */
  readonly guide?: () => Guide | undefined;
  /** A matrix on the very same pattern object as the last one differs little from it, so that its factors may serve. */
  readonly mayKeepFactors?: boolean;
}

/**
 * Solves A x = b for one matrix at a time. A solver is long-lived: it keeps its memory from one matrix to the next,
 * and its analysis while the pattern stays the same.
 */
export interface LinearSolver {
  /**
   * Takes a new matrix, which the caller may overwrite afterwards. `positions` holds the coordinates of each block,
   * from which an ordering is found if the hints have no guide to it.
   */
  factorise(matrix: BlockMatrix, positions: Float64Array, hints?: Hints): void;

  /** Writes the solution and checks its residual. Throws a `SolveError` if the matrix is singular. A `guess` may save time. */
  solve(rightHandSide: Float64Array, solution: Float64Array, guess?: Float64Array): void;
}

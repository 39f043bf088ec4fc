import { SolveError } from "../platform/errors.js";
import type { BlockMatrix } from "./block-matrix.js";
import { Factors } from "./factors.js";
import { Workspace } from "./kernels.js";
import type { LinearSolver } from "./linear-solver.js";
import { largest } from "./vectors.js";

/** A solution is refined while its backward error is above the first, and refused if it stays above the second. */
const TARGET_ERROR = 1e-12;
const ACCEPTED_ERROR = 1e-10;
const MOST_REFINEMENTS = 10;
/**
 * Each row's residual is measured against its own terms plus this fraction of the largest scaled unknown, because a
 * row whose terms all vanish has no small relative residual (Arioli, Demmel and Duff 1989).
 */
const ERROR_FLOOR = 1e-3;
/** Rounding leaves a singular matrix a pivot of about the number of unknowns times 1e-16; this is well above that. */
const SUSPECT_PIVOT = 1e-6;
/** If the inverse of the scaled matrix stretches a vector by more, rounding alone changes the answer by a tenth. */
const SINGULAR_GROWTH = 0.1 / Number.EPSILON;

const SINGULAR_ADVICE = "Check that every solid is held and that every fluid region has a pressure level.";

/** A multifrontal LU factorisation with scaling, threshold pivoting and iterative refinement; see docs/solver.md. */
export class DirectSolver implements LinearSolver {
  private readonly workspace = new Workspace();
  private factors: Factors | undefined;
  private factorised = false;

  /** Throws a `SolveError` if the matrix is singular, not finite or too large. */
  factorise(matrix: BlockMatrix, positions: Float64Array): void {
    this.factorised = false;
    if (!this.factors?.hasPatternOf(matrix)) {
      this.factors = undefined; // A failed analysis has overwritten the old one.
      this.factors = new Factors(this.workspace, matrix, positions);
    }
    const faulty = this.factors.compute(matrix);
    if (faulty >= 0) throw breakdown(matrix, positions, faulty);
    if (!(this.factors.smallestPivot > SUSPECT_PIVOT)) {
      const free = undeterminedUnknown(this.factors);
      if (free >= 0) throw breakdown(matrix, positions, free);
    }
    this.factorised = true;
  }

  /** The two vectors may be the same array. If this throws, `solution` is untouched. */
  solve(rightHandSide: Float64Array, solution: Float64Array): void {
    const { factors } = this;
    if (!factors || !this.factorised) throw new SolveError("The linear solver has no factorised matrix to solve with.");
    const { size } = factors;
    if (rightHandSide.length !== size || solution.length !== size) {
      throw new RangeError(`The matrix has ${size} rows, the vectors ${rightHandSide.length} and ${solution.length}.`);
    }
    const scaled = factors.vector("rightHandSide");
    const load = multiplyEntries(scaled, rightHandSide, factors.vector("rowScale"), 1);
    if (!Number.isFinite(load)) throw notFinite("right-hand side");
    if (load === 0) {
      solution.fill(0);
      return;
    }
    // A load near one keeps the substitution clear of overflow and underflow.
    const unit = 2 ** Math.max(-1000, Math.floor(Math.log2(load)));
    multiplyEntries(scaled, rightHandSide, factors.vector("rowScale"), 1 / unit);
    solveScaled(factors);
    const result = factors.vector("solution");
    if (!Number.isFinite(multiplyEntries(result, result, factors.vector("columnScale"), unit))) {
      throw notFinite("solution");
    }
    solution.set(result);
  }
}

/** Substitutes, and refines until the backward error is small. */
function solveScaled(factors: Factors): void {
  const solution = factors.vector("solution");
  const correction = factors.vector("correction");
  factors.vector("residual").set(factors.vector("rightHandSide"));
  factors.substituteInto("solution");
  let previous = Number.POSITIVE_INFINITY;
  for (let refinements = 0; ; refinements++) {
    const size = largest(solution);
    if (!(size < SINGULAR_GROWTH)) throw new SolveError(`The linear system is singular. ${SINGULAR_ADVICE}`);
    const error = factors.updateResidual(ERROR_FLOOR * size);
    if (error <= TARGET_ERROR) return;
    if (!(error < previous / 2) || refinements === MOST_REFINEMENTS) {
      if (error <= ACCEPTED_ERROR) return;
      throw new SolveError(
        `The linear system could not be solved accurately: its relative residual stays at ${error.toExponential(1)}. ` +
          `It is probably close to singular. ${SINGULAR_ADVICE}`,
      );
    }
    previous = error;
    factors.substituteInto("correction");
    for (let i = 0; i < solution.length; i++) solution[i] += correction[i];
  }
}

/**
 * Looks for a null vector by inverse iteration, and returns its largest unknown, or -1. A residual cannot tell: the
 * huge or arbitrary solution of a singular system has a small backward error.
 */
function undeterminedUnknown(factors: Factors): number {
  const probe = factors.vector("residual");
  const image = factors.vector("solution");
  for (let i = 0; i < probe.length; i++) probe[i] = Math.sin(1 + i * i);
  for (let step = 0; step < 2; step++) {
    factors.substituteInto("solution");
    const growth = largest(image);
    if (!(growth < SINGULAR_GROWTH)) return image.findIndex((value) => Object.is(Math.abs(value), growth));
    for (let i = 0; i < probe.length; i++) probe[i] = image[i] / growth;
  }
  return -1;
}

/** Sets product = factor a b, entry by entry, and returns its largest magnitude. */
function multiplyEntries(product: Float64Array, a: Float64Array, b: Float64Array, factor: number): number {
  for (let i = 0; i < product.length; i++) product[i] = a[i] * b[i] * factor;
  return largest(product);
}

function notFinite(part: string): SolveError {
  return new SolveError(
    `The linear system's ${part} holds a value that is infinite or not a number, so the solution has probably ` +
      "diverged. Try a smaller time step or load step.",
  );
}

function breakdown({ values, blockCount, blockSize }: BlockMatrix, positions: Float64Array, at: number): SolveError {
  if (!Number.isFinite(largest(values))) return notFinite("matrix");
  const dimension = positions.length / blockCount;
  const first = Math.floor(at / blockSize) * dimension;
  const point = Array.from(positions.subarray(first, first + dimension), (x) => Number(x.toPrecision(6))).join(", ");
  return new SolveError(
    `The linear system is singular: nothing determines an unknown at (${point}). ${SINGULAR_ADVICE}`,
  );
}

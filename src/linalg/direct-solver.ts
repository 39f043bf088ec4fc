import { SolveError } from "../platform/errors.js";
import { SOLO, type Team } from "../platform/team.js";
import type { BlockMatrix } from "./block-matrix.js";
import { Factors } from "./factors.js";
import { DONE, type Precision } from "./kernels.js";
import type { LinearSolver } from "./linear-solver.js";
import { assemblyTree, factorCost } from "./ordering/assembly-tree.js";
import { type Guide, guidedDissection } from "./ordering/guided.js";
import { nestedDissection } from "./ordering/nested-dissection.js";
import { ScaledMatrix } from "./scaled-matrix.js";
import { dot, largest } from "./vectors.js";
import { Workspace } from "./workspace.js";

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
/** The same in single precision, where the number of unknowns times the rounding is added. */
const SUSPECT_SINGLE_PIVOT = 1e-2;
const SINGLE_ROUNDING = 2 ** -23;
/** If the inverse of the scaled matrix stretches a vector by more, rounding alone changes the answer by a tenth. */
const SINGULAR_GROWTH = 0.1 / Number.EPSILON;

/** A singular matrix leaves a probe a residual whose length is about one, and below this only by a chance of this. */
const PROBE_RESIDUAL = 1e-3;
const MOST_PROBES = 4;

export interface Thresholds {
  /** The operations of a factorisation from which threads are used, and the system's BLAS. */
  readonly threads: number;
  readonly blas: number;
  /** The operations for each entry of the factors from which those are in single precision. */
  readonly single: number;
}
/** They stand for 5 ms, for the time to load BLAS several times over, and for the cost of refining three solves. */
const THRESHOLDS: Thresholds = { threads: 5e7, blas: 5e9, single: 120 };

const SINGULAR_ADVICE = "Check that every solid is held and that every fluid region has a pressure level.";

/** One pattern, analysed. */
interface System {
  readonly matrix: ScaledMatrix;
  readonly factors: Factors;
  /** Once single precision has failed, it is not tried again for this pattern. */
  precision: Precision;
}

/** A multifrontal LU factorisation with scaling, threshold pivoting and iterative refinement; see docs/solver.md. */
export class DirectSolver implements LinearSolver {
  private readonly workspace: Workspace;
  private system: System | undefined;
  /** The positions of the blocks, once the matrix is factorised. */
  private positions: Float64Array | undefined;
  private blockSize = 0;

  constructor(
    private readonly team: Team = SOLO,
    private readonly thresholds: Thresholds = THRESHOLDS,
  ) {
    this.workspace = new Workspace(team);
  }

  /** Throws a `SolveError` if the matrix is singular, not finite or too large. */
  factorise(matrix: BlockMatrix, positions: Float64Array, guide?: () => Guide | undefined): void {
    this.positions = undefined;
    this.blockSize = matrix.blockSize;
    if (!this.system?.matrix.hasPatternOf(matrix)) {
      this.system = undefined; // A failed analysis has overwritten the old one.
      this.system = this.analyse(matrix, positions, guide?.());
    }
    const { system } = this;
    const faulty = system.matrix.take(matrix);
    if (faulty !== DONE)
      throw Number.isFinite(largest(matrix.values)) ? this.singular(system, positions, faulty) : notFinite("matrix");
    if (system.precision === "double" || !factoriseInSingle(system)) this.factoriseInDouble(system, positions);
    this.positions = positions;
  }

  /** The two vectors may be the same array. If this throws, `solution` is untouched. */
  solve(rightHandSide: Float64Array, solution: Float64Array, guess?: Float64Array): void {
    const { system, positions } = this;
    if (!system || !positions) throw new SolveError("The linear solver has no factorised matrix to solve with.");
    const { matrix, factors } = system;
    const { size } = matrix;
    if (rightHandSide.length !== size || solution.length !== size) {
      throw new RangeError(`The matrix has ${size} rows, the vectors ${rightHandSide.length} and ${solution.length}.`);
    }
    const scaled = matrix.vector("rightHandSide");
    const scale = (factor: number): number => multiplyEntries(scaled, rightHandSide, matrix.vector("rowScale"), factor);
    const load = scale(1);
    if (!Number.isFinite(load)) throw notFinite("right-hand side");
    if (load === 0) {
      solution.fill(0);
      return;
    }
    // A load near one keeps the substitution clear of overflow and underflow.
    const unit = 2 ** Math.max(-1000, Math.floor(Math.log2(load)));
    scale(1 / unit);
    let error = refine(system, factors.precision === "single" && !!guess && startsNearer(matrix, guess, unit));
    if (factors.precision === "single" && !(error <= TARGET_ERROR)) {
      this.positions = undefined;
      this.factoriseInDouble(system, positions);
      this.positions = positions;
      error = refine(system, false);
    }
    if (!(error <= ACCEPTED_ERROR)) throw inaccurate(error);
    const result = matrix.vector("solution");
    if (!Number.isFinite(multiplyEntries(result, result, matrix.vector("columnScale"), unit))) {
      throw notFinite("solution");
    }
    solution.set(result);
  }

  private analyse(source: BlockMatrix, positions: Float64Array, guide?: Guide): System {
    const { workspace, thresholds } = this;
    const { pattern, blockSize } = source;
    const tree = assemblyTree(pattern, guide ? guidedDissection(pattern, guide) : nestedDissection(pattern, positions));
    const { operations, entries } = factorCost(tree, blockSize);
    const team = operations >= thresholds.threads ? this.team : SOLO;
    const isNative = operations >= thresholds.blas && team.blas() !== undefined;
    return {
      matrix: new ScaledMatrix(workspace, team, source),
      factors: new Factors(workspace, team, tree, blockSize, isNative),
      precision: operations > thresholds.single * entries ? "single" : "double",
    };
  }

  private factoriseInDouble(system: System, positions: Float64Array): void {
    system.precision = "double";
    let faulty = system.factors.compute("double");
    if (faulty === DONE && !(system.factors.smallestPivot > SUSPECT_PIVOT)) faulty = undeterminedUnknown(system);
    if (faulty >= 0) throw this.singular(system, positions, faulty);
  }

  private singular({ matrix }: System, positions: Float64Array, unknown: number): SolveError {
    const dimension = (positions.length * this.blockSize) / matrix.size;
    const first = Math.floor(unknown / this.blockSize) * dimension;
    const point = Array.from(positions.subarray(first, first + dimension), (x) => Number(x.toPrecision(6))).join(", ");
    return new SolveError(
      `The linear system is singular: nothing determines an unknown at (${point}). ${SINGULAR_ADVICE}`,
    );
  }
}

/** Whether that has worked, and the matrix is not singular. */
function factoriseInSingle(system: System): boolean {
  const { factors, matrix } = system;
  if (factors.compute("single") !== DONE) return false;
  return factors.smallestPivot > SUSPECT_SINGLE_PIVOT + matrix.size * SINGLE_ROUNDING || contracts(system);
}

/** Starts the solution from a guess, and tells whether that leaves a smaller residual than zero would. */
function startsNearer(matrix: ScaledMatrix, guess: Float64Array, unit: number): boolean {
  const [solution, scales] = [matrix.vector("solution"), matrix.vector("columnScale")];
  for (let i = 0; i < solution.length; i++) solution[i] = guess[i] / (unit * scales[i]);
  matrix.updateResidual(1);
  return largest(matrix.vector("residual")) < 1;
}

/** Substitutes, and refines while that helps. Returns the backward error, or infinity for a singular matrix. */
function refine({ matrix, factors }: System, isStarted: boolean): number {
  const { rightHandSide, residual, solution } = matrix.vectors;
  if (!isStarted) matrix.clear("solution");
  let size = factors.addSolution(isStarted ? residual : rightHandSide, solution, 1);
  let previous = Number.POSITIVE_INFINITY;
  for (let refinements = 0; size < SINGULAR_GROWTH; refinements++) {
    const error = matrix.updateResidual(ERROR_FLOOR * size);
    if (error <= TARGET_ERROR || !(error < previous / 2) || refinements === MOST_REFINEMENTS) return error;
    previous = error;
    size = factors.addSolution(residual, solution, error * size);
  }
  return Number.POSITIVE_INFINITY;
}

/** A vector with a part along every direction that a matrix is likely to single out. */
function fillProbe(probe: Float64Array): void {
  for (let i = 0, state = 1; i < probe.length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    probe[i] = state / 2 ** 31;
  }
}

/**
 * Whether refinement takes a probe's residual well below any one direction's part in it. With a singular matrix it
 * cannot, while a consistent load would be refined to an arbitrary solution.
 */
function contracts({ matrix, factors }: System): boolean {
  const { rightHandSide, residual, solution } = matrix.vectors;
  fillProbe(matrix.vector("rightHandSide"));
  matrix.clear("solution");
  let left = 1;
  for (let step = 0; step < MOST_PROBES && left > PROBE_RESIDUAL; step++) {
    factors.addSolution(step === 0 ? rightHandSide : residual, solution, left);
    matrix.updateResidual(1);
    left = Math.sqrt(dot(matrix.vector("residual"), matrix.vector("residual")));
  }
  return left <= PROBE_RESIDUAL;
}

/**
 * Looks for a null vector by inverse iteration, and returns its largest unknown, or -1. A residual cannot tell: the
 * huge or arbitrary solution of a singular system has a small backward error.
 */
function undeterminedUnknown({ matrix, factors }: System): number {
  const probe = matrix.vector("residual");
  const image = matrix.vector("solution");
  fillProbe(probe);
  for (let step = 0; step < 2; step++) {
    image.fill(0);
    const growth = factors.addSolution(matrix.vectors.residual, matrix.vectors.solution, 1);
    if (!(growth < SINGULAR_GROWTH)) return image.findIndex((value) => Object.is(Math.abs(value), growth));
    for (let i = 0; i < probe.length; i++) probe[i] = image[i] / growth;
  }
  return -1;
}

/** Sets product = factor a b, entry by entry, and returns its largest magnitude. */
function multiplyEntries(product: Float64Array, a: Float64Array, b: Float64Array, factor: number): number {
  let most = 0;
  for (let i = 0; i < product.length; i++) {
    const value = a[i] * b[i] * factor;
    product[i] = value;
    if (!(Math.abs(value) <= most)) most = Math.max(most, Math.abs(value));
  }
  return most;
}

function notFinite(part: string): SolveError {
  return new SolveError(
    `The linear system's ${part} holds a value that is infinite or not a number, so the solution has probably ` +
      "diverged. Try a smaller time step or load step.",
  );
}

function inaccurate(error: number): SolveError {
  if (error === Number.POSITIVE_INFINITY) return new SolveError(`The linear system is singular. ${SINGULAR_ADVICE}`);
  return new SolveError(
    `The linear system could not be solved accurately: its relative residual stays at ${error.toExponential(1)}. ` +
      `It is probably close to singular. ${SINGULAR_ADVICE}`,
  );
}

import type { LinearSolver } from "../../linalg/linear-solver.js";
import { addScaled, largest } from "../../linalg/vectors.js";
import { attempt, SolveError } from "../../platform/errors.js";
import type { MomentumBalance } from "../momentum-balance.js";
import type { SurfaceLoad } from "../problem.js";
import { DirichletSystem } from "./dirichlet-system.js";
import { hasBluntTip } from "./distortion.js";
import { adviceFor, globalisedNewton, type NonlinearProblem } from "./globalisation.js";
import { stepLoad } from "./load-stepping.js";
import { safeShare } from "./safe-share.js";
import type { TrialStrains } from "./trial-strains.js";

/** The factors are reused while each correction is below this fraction of the last. New ones cost five iterations. */
const MAX_CONTRACTION = 0.03;
/** The relative rounding error of a sum of some tens of terms. */
const ROUNDING = 16 * Number.EPSILON;
/** A solution is not accepted if its rounding error exceeds this fraction of its size. */
const MAX_ROUNDING = 1e-5;
/** A slender body takes a dozen iterations to turn through a large angle. */
const MAX_ITERATIONS = 30;
/** Load stepping gives up at a failure after this many steps. */
const MAX_LOAD_STEPS = 200;

/** The equations r(u, λ) = `target` at the load factor λ, with the Dirichlet values `prescribed`. */
interface LoadStep {
  readonly loadFactor: number;
  readonly load: SurfaceLoad | undefined;
  readonly prescribed: Float64Array;
  /** Omitted: zero. */
  readonly target?: Float64Array;
}

/**
 * The modified Newton method for a momentum balance r(u) = 0: K δu = r, u ← u − δu. The factors of K are reused between
 * iterations and loads while it converges quickly. The equations are linear in the pressures of a mixed solid, so
 * convergence is tested on the displacement, and on any liquid in cracks.
 */
export class Newton {
  private readonly system: DirichletSystem;
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;

  /** The tolerance is relative to the displacement from `origin`. */
  constructor(
    private readonly balance: MomentumBalance,
    private readonly solver: LinearSolver,
    private readonly origin: Float64Array,
  ) {
    this.system = new DirichletSystem(balance.discretisation, solver);
    this.residual = new Float64Array(balance.discretisation.matrix.size);
    this.correction = new Float64Array(balance.discretisation.matrix.size);
  }

  /** `globalisedNewton` says how the three kinds of start are used. */
  solve(
    load: SurfaceLoad | undefined,
    guess: Float64Array,
    converged: Float64Array,
    restarts: readonly Float64Array[],
  ): Float64Array {
    const { balance } = this;
    const problem: NonlinearProblem<Float64Array> = {
      balances: [balance],
      unknownsOf: (unknowns) => [unknowns],
      newton: (start) => this.converge(start, { loadFactor: 1, load, prescribed: balance.prescribed }),
      hasBluntTip: (unknowns) => hasBluntTip(balance.discretisation, unknowns),
      convexStep: (unknowns, [strains]) => this.convexStep(unknowns, load, strains),
      stepLoad: (start) => attempt(() => this.stepLoad(start, load)),
    };
    const outcome = globalisedNewton(problem, { guess, converged, restarts }, this.solver.fallbacks);
    if (!(outcome instanceof SolveError)) return outcome;
    const { name } = balance.discretisation;
    throw new SolveError(`The solid "${name}" finds no equilibrium. ${outcome.message} ${adviceFor([balance])}`);
  }

  /** K⁻¹ force, with the tangent K at the latest solution, which is `unknowns` under `load`. */
  linearResponse(force: Float64Array, unknowns: Float64Array, load: SurfaceLoad | undefined): Float64Array {
    const { system, balance } = this;
    if (!system.isFactorised) system.factorise(balance.tangent(unknowns, load, 1));
    const response = new Float64Array(unknowns.length);
    response.set(force);
    system.solve(response, new Float64Array(balance.prescribed.length), response);
    return response.subarray(0, force.length);
  }

  private convexStep(unknowns: Float64Array, load: SurfaceLoad | undefined, strains?: TrialStrains): Float64Array {
    const { balance, system, correction } = this;
    const { discretisation, prescribed } = balance;
    balance.residual(unknowns, load, 1, this.residual, strains);
    system.factorise(balance.tangent(unknowns, load, 1, strains));
    try {
      this.correct(
        unknowns,
        prescribed.map((value, i) => unknowns[discretisation.dirichlet[i].unknown] - value),
      );
    } finally {
      system.forget();
    }
    balance.crackTerm?.limit(unknowns, correction);
    return unknowns.map((u, i) => u - correction[i]);
  }

  /** Follows r(u, λ) = (1 − λ) r(u₀, 0), which the start u₀ solves at λ = 0. Dirichlet values move linearly with λ. */
  private stepLoad(start: Float64Array, load: SurfaceLoad | undefined): Float64Array | SolveError {
    const { balance } = this;
    const { dirichlet } = balance.discretisation;
    const startResidual = new Float64Array(start.length);
    balance.residual(start, load, 0, startResidual);
    const solveAt = (from: Float64Array, loadFactor: number): Float64Array => {
      const rest = 1 - loadFactor;
      const prescribed = balance.prescribed.map((value, i) => loadFactor * value + rest * start[dirichlet[i].unknown]);
      return this.converge(from, { loadFactor, load, prescribed, target: startResidual.map((force) => rest * force) });
    };
    return stepLoad(start, solveAt, MAX_LOAD_STEPS);
  }

  /** Discards the factors if it fails: they belong to an iterate far from any solution. */
  private converge(start: Float64Array, loadStep: LoadStep): Float64Array {
    try {
      return this.followBranch(start, loadStep);
    } catch (error) {
      this.system.forget();
      throw error;
    }
  }

  /**
   * Past a buckling load, Newton's method may converge to an unstable equilibrium, or to another branch. So a static
   * solution at finite strain must be stable, and lie within the first correction's length of the first iterate.
   */
  private followBranch(start: Float64Array, loadStep: LoadStep): Float64Array {
    const { inertia, discretisation } = this.balance;
    if (inertia || !discretisation.finiteStrain) return this.iterate(start, loadStep);
    const firstIterate = new Float64Array(this.origin.length);
    const unknowns = this.iterate(start, loadStep, firstIterate);
    const firstStep = largest(firstIterate.map((u, i) => u - start[i]));
    const deviation = largest(firstIterate.map((u, i) => u - unknowns[i]));
    const startSize = largest(start.subarray(0, firstIterate.length));
    if (deviation > firstStep + MAX_ROUNDING * startSize + ROUNDING * largest(start))
      throw new SolveError("It would have to snap through to another shape.");
    this.system.factorise(this.balance.tangent(unknowns, loadStep.load, loadStep.loadFactor));
    if (this.system.isSoftestModeNegative()) throw new SolveError("The only one in reach is unstable.");
    return unknowns;
  }

  /** Also writes the displacement after the first iteration to `firstIterate`. */
  private iterate(start: Float64Array, loadStep: LoadStep, firstIterate?: Float64Array): Float64Array {
    const { loadFactor, load, prescribed, target } = loadStep;
    const { balance, system, residual, correction, origin } = this;
    const { dirichlet, finiteStrain, pressures } = balance.discretisation;
    const { crackTerm } = balance;
    const unknowns = start.slice();
    crackTerm?.begin(unknowns);
    const startSize = largest(start);
    const isLinear = !finiteStrain && !pressures && !crackTerm && !balance.inertia && !load && !system.isFactorised;
    let startResidual: Float64Array | undefined;
    let last = Number.POSITIVE_INFINITY;
    for (let iteration = 0; iteration < MAX_ITERATIONS + (crackTerm?.extraIterations ?? 0); iteration++) {
      balance.residual(unknowns, load, loadFactor, residual);
      if (target) addScaled(residual, -1, target);
      if (!Number.isFinite(largest(residual))) throw new SolveError("Its forces are not finite.");
      if (iteration === 1 && startResidual && this.isExact(startResidual)) return unknowns;
      if (iteration === 0 && isLinear) startResidual = residual.slice();
      const dirichletError = prescribed.map((value, i) => unknowns[dirichlet[i].unknown] - value);
      const scale = Math.max(startSize, largest(unknowns));
      const rounding = ROUNDING * scale;

      let size = system.isFactorised ? this.correct(unknowns, dirichletError) : Number.NaN;
      if (!(size <= MAX_CONTRACTION * last)) {
        // In a slender body, the rounding of the forces alone moves the solution by more than the tolerance.
        const stalled = size > last / 2 && size < MAX_ROUNDING * scale;
        if (stalled && this.isAtRounding(rounding)) {
          this.solver.fallbacks.count("newtonAtRounding");
          return unknowns;
        }
        system.factorise(balance.tangent(unknowns, load, loadFactor));
        size = this.correct(unknowns, dirichletError);
      }
      if (!Number.isFinite(size)) break;

      let motion = 0;
      const share = safeShare(balance, unknowns, correction);
      if (share < 1) for (let i = 0; i < correction.length; i++) correction[i] *= share;
      const isLimited = crackTerm?.limit(unknowns, correction) || share < 1;
      if (isLimited) system.forget();
      addScaled(unknowns, -1, correction);
      for (let i = 0; i < origin.length; i++) {
        const moved = Math.abs(unknowns[i] - origin[i]);
        if (moved > motion) motion = moved;
      }
      for (let i = 0; i < dirichlet.length && share === 1; i++) unknowns[dirichlet[i].unknown] = prescribed[i];
      if (iteration === 0) firstIterate?.set(unknowns.subarray(0, firstIterate.length));
      // The remaining error is about θ |δu|. The observed rate θ may be too optimistic, so it has a lower bound.
      const contraction = iteration === 0 ? 1 : Math.min(1, Math.max(size / last, MAX_CONTRACTION));
      if (size * (isLimited ? 1 : contraction) <= balance.tolerance * motion + rounding) return unknowns;
      last = size;
    }
    throw new SolveError("Newton's method does not converge.");
  }

  private correct(unknowns: Float64Array, dirichletError: Float64Array): number {
    this.system.solve(this.residual, dirichletError, this.correction);
    const inCracks = this.balance.crackTerm?.changeOf(unknowns, this.correction) ?? 0;
    return Math.max(inCracks, largest(this.correction.subarray(0, this.origin.length)));
  }

  /**
   * The energy criterion Σ |δu_i r_i| ≤ tolerance · δu · (r₀ − r), after the one correction δu that a linear problem
   * needs. In a slender body rounding may fail it, and the iteration then goes on.
   */
  private isExact(startResidual: Float64Array): boolean {
    const { residual, correction } = this;
    let taken = 0;
    for (let i = 0; i < residual.length; i++) taken += correction[i] * (startResidual[i] - residual[i]);
    for (const { unknown } of this.balance.discretisation.dirichlet) residual[unknown] = 0;
    let left = 0;
    for (let i = 0; i < residual.length; i++) left += Math.abs(correction[i] * residual[i]);
    return left <= this.balance.tolerance * taken;
  }

  /** Whether |r_i| ≤ rounding · Σ_j |K_ij| in every row, so that rounding the displacement explains the residual. */
  private isAtRounding(rounding: number): boolean {
    return this.residual.every((force, i) => Math.abs(force) <= rounding * this.system.rowSizes[i]);
  }
}

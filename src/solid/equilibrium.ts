import type { LinearSolver } from "../linalg/linear-solver.js";
import { type Discretisation, joinUnknowns, splitUnknowns } from "./discretisation.js";
import type { ForceTerm } from "./forces/force-term.js";
import { MomentumBalance } from "./momentum-balance.js";
import { Newton } from "./nonlinear/newton.js";
import type { SurfaceLoad } from "./problem.js";
import { ambientOfState, type SolidState, stateAtRest } from "./state.js";
import { lawsAtEnd, updateInternalVariables } from "./time/step-laws.js";

/** A step in which every viscous branch relaxes completely, in any units. */
const INFINITE_TIME = 1e30;

/** A solid's momentum balance at one time, which the coupling solves repeatedly as the fluid's load changes. */
export abstract class Equilibrium {
  private readonly newton: Newton;
  private latest: { unknowns: Float64Array; load: SurfaceLoad | undefined; ambient: number } | undefined;

  /** The tolerance is relative to the displacement from `origin`. */
  constructor(
    readonly balance: MomentumBalance,
    solver: LinearSolver,
    readonly previous: SolidState,
    origin: Float64Array,
  ) {
    this.newton = new Newton(balance, solver, origin);
  }

  /** Without a guess, starts from the latest solution. Load stepping tries the previous state, then the undeformed. */
  solve(load?: SurfaceLoad, guess?: Float64Array, noLoadStepping = false): SolidState {
    const { balance, latest } = this;
    const ambient = balance.ambientOf(load);
    const before = this.unknownsAt(this.previous.displacement, load);
    const undeformed = this.shifted(new Float64Array(before.length), ambient);
    balance.crackTerm?.guess(undeformed, ambient);
    const restarts = before.some((u, i) => u !== undeformed[i]) ? [before, undeformed] : [undeformed];
    const latestUnknowns = latest && this.shifted(latest.unknowns, ambient - latest.ambient);
    const start = guess || !latestUnknowns ? this.unknownsAt(guess ?? this.firstGuess(), load) : latestUnknowns;
    const unknowns = this.newton.solve(load, start, latestUnknowns ?? before, noLoadStepping ? [] : restarts);
    this.latest = { unknowns, load, ambient };
    return this.stateAt(unknowns, load);
  }

  /** K⁻¹ force, with the tangent K at the latest solution. */
  linearResponse(force: Float64Array): Float64Array {
    const { latest } = this;
    return this.newton.linearResponse(force, latest?.unknowns ?? this.unknownsAt(this.firstGuess()), latest?.load);
  }

  /** The displacement, and the previous state's pressures shifted to the ambient pressure of the load. */
  unknownsAt(displacement: Float64Array, load?: SurfaceLoad): Float64Array {
    const { balance, previous } = this;
    const ambient = balance.ambientOf(load);
    const unknowns = joinUnknowns(balance.discretisation, { displacement, pressure: previous.pressure });
    balance.crackTerm?.guess(unknowns, ambient);
    return this.shifted(unknowns, ambient - ambientOfState(previous, ambient));
  }

  /** The state that a solution under `load` stands for. */
  abstract stateAt(unknowns: Float64Array, load?: SurfaceLoad): SolidState;

  protected abstract firstGuess(): Float64Array;

  private shifted(unknowns: Float64Array, change: number): Float64Array {
    return this.balance.discretisation.pressures?.shifted(unknowns, change) ?? unknowns;
  }
}

/** Statics at the time of the guess. A viscoelastic solid is fully relaxed. */
export class StaticEquilibrium extends Equilibrium {
  constructor(discretisation: Discretisation, solver: LinearSolver, guess: SolidState, terms?: readonly ForceTerm[]) {
    const laws = lawsAtEnd(discretisation, undefined, INFINITE_TIME);
    const balance = new MomentumBalance(discretisation, guess.time, undefined, { laws, terms });
    super(balance, solver, guess, new Float64Array(guess.displacement.length));
  }

  stateAt(unknowns: Float64Array, load?: SurfaceLoad): SolidState {
    const { discretisation } = this.balance;
    const { displacement, pressure } = splitUnknowns(discretisation, unknowns);
    const lawAt = discretisation.points.laws({ pressure });
    const internalVariables = updateInternalVariables(discretisation, displacement, lawAt, (law, H, relaxed, at) =>
      law.internalVariables?.relax(H, relaxed, at),
    );
    const ambient = pressure && this.balance.ambientOf(load);
    const crackLiquid = this.balance.crackTerm?.commit(unknowns);
    return { ...stateAtRest(this.previous.time, displacement), pressure, ambient, internalVariables, crackLiquid };
  }

  protected firstGuess(): Float64Array {
    return this.previous.displacement;
  }
}

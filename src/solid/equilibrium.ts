import type { LinearSolver } from "../linalg/linear-solver.js";
import { Balance } from "./balance.js";
import type { Discretisation } from "./discretisation.js";
import { Newton } from "./newton.js";
import type { SurfaceLoad } from "./problem.js";
import { type SolidState, stateAtRest } from "./state.js";

/** The balance of a solid at one time, which can be solved for one outside load after another. */
export abstract class Equilibrium {
  private readonly newton: Newton;
  private latest: { readonly displacement: Float64Array; readonly load: SurfaceLoad | undefined } | undefined;

  /** Convergence is relative to the motion away from `origin`. */
  constructor(
    readonly balance: Balance,
    solver: LinearSolver,
    readonly previous: SolidState,
    origin: Float64Array,
  ) {
    this.newton = new Newton(balance, solver, origin);
  }

  /** Without a guess, it starts from its last answer. If `hasty`, it fails where it would have to step the load. */
  solve(load?: SurfaceLoad, guess?: Float64Array, hasty = false): SolidState {
    const { displacement: before } = this.previous;
    const undeformed = new Float64Array(before.length);
    const fallBacks = before.some((u) => u !== 0) ? [before, undeformed] : [undeformed];
    const start = guess ?? this.latest?.displacement ?? this.firstGuess();
    const displacement = this.newton.solve(load, start, hasty ? [] : fallBacks);
    this.latest = { displacement, load };
    return this.stateAt(displacement);
  }

  /** How a small further force at the nodes would move the last answer. */
  respond(force: Float64Array): Float64Array {
    return this.newton.respond(force, this.latest?.displacement ?? this.firstGuess(), this.latest?.load);
  }

  abstract stateAt(displacement: Float64Array): SolidState;

  protected abstract firstGuess(): Float64Array;
}

/** At the guess's time. */
export class StaticEquilibrium extends Equilibrium {
  constructor(parts: Discretisation, solver: LinearSolver, guess: SolidState) {
    super(new Balance(parts, guess.time), solver, guess, new Float64Array(guess.displacement.length));
  }

  stateAt(displacement: Float64Array): SolidState {
    return stateAtRest(this.previous.time, displacement);
  }

  protected firstGuess(): Float64Array {
    return this.previous.displacement;
  }
}

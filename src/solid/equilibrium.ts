import type { LinearSolver } from "../linalg/linear-solver.js";
import { Balance } from "./balance.js";
import { type Discretisation, joinUnknowns, splitUnknowns } from "./discretisation.js";
import { Newton } from "./newton.js";
import type { SurfaceLoad } from "./problem.js";
import { borneAmbient, type SolidState, stateAtRest } from "./state.js";
import { relaxedLaws, relaxedMemory } from "./time/relaxed.js";

interface Solution {
  readonly unknowns: Float64Array;
  readonly load: SurfaceLoad | undefined;
  readonly ambient: number;
}

/** The balance of a solid at one time, which can be solved for one outside load after another. */
export abstract class Equilibrium {
  private readonly newton: Newton;
  private latest: Solution | undefined;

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
    const { balance, latest } = this;
    const ambient = balance.ambientOf(load);
    const before = this.unknownsAt(this.previous.displacement, load);
    const undeformed = this.raised(new Float64Array(before.length), ambient);
    const fallBacks = before.some((u, i) => u !== undeformed[i]) ? [before, undeformed] : [undeformed];
    const known = latest && this.raised(latest.unknowns, ambient - latest.ambient);
    const start = guess || !known ? this.unknownsAt(guess ?? this.firstGuess(), load) : known;
    const unknowns = this.newton.solve(load, start, known ?? before, hasty ? [] : fallBacks);
    this.latest = { unknowns, load, ambient };
    return this.stateAt(unknowns, load);
  }

  /** How a small further force at the nodes would move the last answer. */
  respond(force: Float64Array): Float64Array {
    const { latest } = this;
    return this.newton.respond(force, latest?.unknowns ?? this.unknownsAt(this.firstGuess()), latest?.load);
  }

  /** That displacement, with the previous state's pressures brought to the ambient pressure of the load. */
  unknownsAt(displacement: Float64Array, load?: SurfaceLoad): Float64Array {
    const { balance, previous } = this;
    const ambient = balance.ambientOf(load);
    const unknowns = joinUnknowns(balance.parts, { displacement, pressure: previous.pressure });
    return this.raised(unknowns, ambient - borneAmbient(previous, ambient));
  }

  /** Of a solution under that load. */
  abstract stateAt(unknowns: Float64Array, load?: SurfaceLoad): SolidState;

  protected abstract firstGuess(): Float64Array;

  private raised(unknowns: Float64Array, rise: number): Float64Array {
    return this.balance.parts.pressures?.raised(unknowns, rise) ?? unknowns;
  }
}

/** At the guess's time, with any branches relaxed. */
export class StaticEquilibrium extends Equilibrium {
  constructor(parts: Discretisation, solver: LinearSolver, guess: SolidState) {
    const balance = new Balance(parts, guess.time, undefined, { laws: relaxedLaws(parts) });
    super(balance, solver, guess, new Float64Array(guess.displacement.length));
  }

  stateAt(unknowns: Float64Array, load?: SurfaceLoad): SolidState {
    const { displacement, pressure } = splitUnknowns(this.balance.parts, unknowns);
    return {
      ...stateAtRest(this.previous.time, displacement),
      pressure,
      ambient: pressure && this.balance.ambientOf(load),
      memory: relaxedMemory(this.balance.parts, displacement, pressure),
    };
  }

  protected firstGuess(): Float64Array {
    return this.previous.displacement;
  }
}

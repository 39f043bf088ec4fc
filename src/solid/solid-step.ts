import type { LinearSolver } from "../linalg/linear-solver.js";
import { Balance, type Inertia } from "./balance.js";
import type { Discretisation } from "./discretisation.js";
import { Newton } from "./newton.js";
import type { SurfaceLoad } from "./problem.js";
import type { SolidState } from "./state.js";

/** What a vibration far too fast for the step keeps of its amplitude in each step. */
export const SPECTRAL_RADIUS = 0.5;

// Chung and Hulbert (1993): second order, with the least damping of slow vibrations for that radius.
const ALPHA_M = (2 * SPECTRAL_RADIUS - 1) / (SPECTRAL_RADIUS + 1);
const ALPHA_F = SPECTRAL_RADIUS / (SPECTRAL_RADIUS + 1);
const GAMMA = 1 / 2 + ALPHA_F - ALPHA_M;
const BETA = (GAMMA + 1 / 2) ** 2 / 4;

/**
 * One step of the generalised-α scheme in the form of Arnold and Brüls (2007), which balances the forces at the step's
 * end. Newmark's formulas use an auxiliary acceleration a, with (1 − α_m) aⁿ⁺¹ + α_m aⁿ = (1 − α_f) üⁿ⁺¹ + α_f üⁿ.
 * Where the step changes length, a is carried over as it is: rescaling it is more accurate, but unstable.
 */
export class SolidStep {
  private readonly step: number;
  /** The displacement and the velocity that aⁿ⁺¹ = 0 would give. */
  private readonly baseDisplacement: Float64Array;
  private readonly baseVelocity: Float64Array;
  private readonly inertia: Inertia;
  private readonly balance: Balance;
  private readonly newton: Newton;
  private latest: Float64Array | undefined;

  constructor(
    parts: Discretisation,
    solver: LinearSolver,
    private readonly previous: SolidState,
    readonly time: number,
  ) {
    const { displacement, velocity, acceleration, auxiliaryAcceleration: auxiliary } = previous;
    const h = time - previous.time;
    if (!(h > 0)) throw new RangeError(`A step from t = ${previous.time} cannot end at t = ${time}.`);
    this.step = h;
    this.baseDisplacement = displacement.map((u, i) => u + h * velocity[i] + h * h * (1 / 2 - BETA) * auxiliary[i]);
    this.baseVelocity = velocity.map((v, i) => v + h * (1 - GAMMA) * auxiliary[i]);
    const factor = (1 - ALPHA_M) / ((1 - ALPHA_F) * BETA * h * h);
    const coasting = this.baseDisplacement.map(
      (u, i) => u + (ALPHA_F * acceleration[i] - ALPHA_M * auxiliary[i]) / ((1 - ALPHA_F) * factor),
    );
    this.inertia = { factor, coasting };
    this.balance = new Balance(parts, time, this.inertia);
    this.newton = new Newton(this.balance, solver, displacement);
  }

  /** A second-order guess of the new displacement, with the supports where they will be. */
  predict(): Float64Array {
    const displacement = this.extrapolate();
    const { parts, prescribed } = this.balance;
    for (const [i, { unknown }] of parts.held.entries()) displacement[unknown] = prescribed[i];
    return displacement;
  }

  /** The velocity that the scheme gives if the step ends at that displacement. */
  velocityAt(displacement: Float64Array): Float64Array {
    const { baseVelocity, baseDisplacement } = this;
    const rate = GAMMA / (BETA * this.step);
    const velocity = new Float64Array(displacement.length);
    for (let i = 0; i < velocity.length; i++)
      velocity[i] = baseVelocity[i] + rate * (displacement[i] - baseDisplacement[i]);
    return velocity;
  }

  /** The state at the step's end under the load. Without a guess, it starts from its last answer. */
  solve(load?: SurfaceLoad, guess?: Float64Array): SolidState {
    const { displacement } = this.previous;
    const fallBacks = [displacement, new Float64Array(displacement.length)];
    this.latest = this.newton.solve(load, guess ?? this.latest ?? this.extrapolate(), fallBacks);
    return this.stateAt(this.latest);
  }

  /** The parabola through the last three displacements. Their rates ring after a sudden load; they do not. */
  private extrapolate(): Float64Array {
    const { displacement, firstDifference, secondDifference, lastStep } = this.previous;
    const h = this.step;
    return displacement.map((u, i) => u + h * (firstDifference[i] + (h + lastStep) * secondDifference[i]));
  }

  private stateAt(displacement: Float64Array): SolidState {
    const { previous, step: h, baseDisplacement } = this;
    const { factor, coasting } = this.inertia;
    const acceleration = new Float64Array(displacement.length);
    const auxiliaryAcceleration = new Float64Array(displacement.length);
    const firstDifference = new Float64Array(displacement.length);
    const secondDifference = new Float64Array(displacement.length);
    for (let i = 0; i < displacement.length; i++) {
      acceleration[i] = factor * (displacement[i] - coasting[i]);
      auxiliaryAcceleration[i] = (displacement[i] - baseDisplacement[i]) / (BETA * h * h);
      firstDifference[i] = (displacement[i] - previous.displacement[i]) / h;
      secondDifference[i] = (firstDifference[i] - previous.firstDifference[i]) / (h + previous.lastStep);
    }
    return {
      time: this.time,
      displacement,
      velocity: this.velocityAt(displacement),
      acceleration,
      lastStep: h,
      auxiliaryAcceleration,
      firstDifference,
      secondDifference,
    };
  }
}

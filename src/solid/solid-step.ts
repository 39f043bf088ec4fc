import type { LinearSolver } from "../linalg/linear-solver.js";
import { Balance, type Inertia } from "./balance.js";
import type { Discretisation } from "./discretisation.js";
import { Equilibrium } from "./equilibrium.js";
import type { SolidState } from "./state.js";

/** What a vibration far too fast for the step keeps of its amplitude in each step. */
export const SPECTRAL_RADIUS = 0.5;

// Chung and Hulbert (1993): second order, with the least damping of slow vibrations for that radius.
const ALPHA_M = (2 * SPECTRAL_RADIUS - 1) / (SPECTRAL_RADIUS + 1);
const ALPHA_F = SPECTRAL_RADIUS / (SPECTRAL_RADIUS + 1);
const GAMMA = 1 / 2 + ALPHA_F - ALPHA_M;
const BETA = (GAMMA + 1 / 2) ** 2 / 4;

/** u = baseDisplacement + β h² a and v = baseVelocity + γ h a. */
interface Scheme extends Inertia {
  readonly beta: number;
  readonly gamma: number;
  readonly baseDisplacement: Float64Array;
  readonly baseVelocity: Float64Array;
}

function generalisedAlpha(previous: SolidState, h: number): Scheme {
  const { displacement, velocity, acceleration, auxiliaryAcceleration: auxiliary } = previous;
  const baseDisplacement = displacement.map((u, i) => u + h * velocity[i] + h * h * (1 / 2 - BETA) * auxiliary[i]);
  const baseVelocity = velocity.map((v, i) => v + h * (1 - GAMMA) * auxiliary[i]);
  const factor = (1 - ALPHA_M) / ((1 - ALPHA_F) * BETA * h * h);
  const coasting = baseDisplacement.map(
    (u, i) => u + (ALPHA_F * acceleration[i] - ALPHA_M * auxiliary[i]) / ((1 - ALPHA_F) * factor),
  );
  return { beta: BETA, gamma: GAMMA, baseDisplacement, baseVelocity, factor, coasting };
}

function backwardEuler({ displacement, velocity }: SolidState, h: number): Scheme {
  const coasting = displacement.map((u, i) => u + h * velocity[i]);
  return { beta: 1, gamma: 1, baseDisplacement: coasting, baseVelocity: velocity, factor: 1 / (h * h), coasting };
}

export interface StepOptions {
  /** Takes the step by backward Euler, which is of first order, but gains no energy from a blow and stills its ringing. */
  readonly damped?: boolean;
  /** A further dead force at each node. */
  readonly nodalForce?: Float64Array;
}

/**
 * One step of the generalised-α scheme in the form of Arnold and Brüls (2007), which balances the forces at the step's
 * end. Newmark's formulas use an auxiliary acceleration a, with (1 − α_m) aⁿ⁺¹ + α_m aⁿ = (1 − α_f) üⁿ⁺¹ + α_f üⁿ.
 * Where the step changes length, a is carried over as it is: rescaling it is more accurate, but unstable.
 */
export class SolidStep extends Equilibrium {
  /** ∂v/∂u at the step's end. */
  readonly rate: number;
  private readonly step: number;
  private readonly scheme: Scheme;

  constructor(
    parts: Discretisation,
    solver: LinearSolver,
    previous: SolidState,
    readonly time: number,
    { damped = false, nodalForce }: StepOptions,
  ) {
    const step = time - previous.time;
    if (!(step > 0)) throw new RangeError(`A step from t = ${previous.time} cannot end at t = ${time}.`);
    const scheme = (damped ? backwardEuler : generalisedAlpha)(previous, step);
    super(new Balance(parts, time, scheme, nodalForce), solver, previous, previous.displacement);
    this.step = step;
    this.scheme = scheme;
    this.rate = scheme.gamma / (scheme.beta * step);
  }

  /** A second-order guess of the new displacement, with the supports where they will be. */
  predict(): Float64Array {
    const displacement = this.firstGuess();
    const { parts, prescribed } = this.balance;
    for (const [i, { unknown }] of parts.held.entries()) displacement[unknown] = prescribed[i];
    return displacement;
  }

  /** The velocity that the scheme gives if the step ends at that displacement. */
  velocityAt(displacement: Float64Array): Float64Array {
    const { baseVelocity, baseDisplacement } = this.scheme;
    const velocity = new Float64Array(displacement.length);
    for (let i = 0; i < velocity.length; i++)
      velocity[i] = baseVelocity[i] + this.rate * (displacement[i] - baseDisplacement[i]);
    return velocity;
  }

  /** The parabola through the last three displacements. Their rates ring after a sudden load; they do not. */
  protected firstGuess(): Float64Array {
    const { displacement, firstDifference, secondDifference, lastStep } = this.previous;
    const h = this.step;
    return displacement.map((u, i) => u + h * (firstDifference[i] + (h + lastStep) * secondDifference[i]));
  }

  stateAt(displacement: Float64Array): SolidState {
    const { previous, step: h } = this;
    const { factor, coasting, baseDisplacement, beta } = this.scheme;
    const acceleration = new Float64Array(displacement.length);
    const auxiliaryAcceleration = new Float64Array(displacement.length);
    const firstDifference = new Float64Array(displacement.length);
    const secondDifference = new Float64Array(displacement.length);
    for (let i = 0; i < displacement.length; i++) {
      acceleration[i] = factor * (displacement[i] - coasting[i]);
      auxiliaryAcceleration[i] = (displacement[i] - baseDisplacement[i]) / (beta * h * h);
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

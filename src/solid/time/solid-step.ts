import type { LinearSolver } from "../../linalg/linear-solver.js";
import { addScaled } from "../../linalg/vectors.js";
import { type Discretisation, splitUnknowns } from "../discretisation.js";
import { Equilibrium } from "../equilibrium.js";
import type { ForceTerm } from "../forces/force-term.js";
import type { PointLaws } from "../material-points/material-points.js";
import { MomentumBalance } from "../momentum-balance.js";
import type { SurfaceLoad } from "../problem.js";
import type { SolidState } from "../state.js";
import { backwardEuler, constantAcceleration, generalisedAlpha, midpointRule, type NewmarkUpdate } from "./schemes.js";
import { conservingLaws, lawsAtEnd, updateInternalVariables } from "./step-laws.js";
import { dividedDifferences, surfaceVelocity } from "./surface-velocity.js";

/** Energy is conserved only to the solver's tolerance, so that scheme is solved almost to rounding error. */
const CONSERVING_TOLERANCE = 1e-13;

export interface StepOptions {
  /** Uses backward Euler, which is of first order, but gains no energy in an impact and damps its ringing. */
  readonly damped?: boolean;
  /** Unless damped: uses the energy–momentum scheme in place of generalised-α. */
  readonly conserving?: boolean;
  /** Unless damped: uses `constantAcceleration`, which needs no forces at the step's start, and damps too. */
  readonly selfStarting?: boolean;
  /** An extra dead force at each node. */
  readonly nodalForce?: Float64Array;
  /** Further forces at the step's end. */
  readonly terms?: readonly ForceTerm[];
}

/**
 * One implicit time step: M ü(u) + f_int(u) = f_ext at its end, with ü(u) from `schemes.ts`. The energy–momentum scheme
 * solves 2 M Δv / h + 2 f̄_int = f_extⁿ + f_extⁿ⁺¹ instead, with f̄_int from the discrete gradient.
 */
export class SolidStep extends Equilibrium {
  /** The derivative of `surfaceVelocityAt`. */
  readonly rate: number;
  private readonly step: number;
  private readonly scheme: NewmarkUpdate;
  /** f_extⁿ, in the energy–momentum scheme alone. */
  private readonly startForce: Float64Array | undefined;

  constructor(
    discretisation: Discretisation,
    solver: LinearSolver,
    previous: SolidState,
    readonly time: number,
    { damped = false, conserving = false, selfStarting = false, nodalForce, terms }: StepOptions,
  ) {
    const step = time - previous.time;
    if (!(step > 0)) throw new RangeError(`A step from t = ${previous.time} cannot end at t = ${time}.`);
    const conserves = conserving && !damped && !selfStarting;
    const startForce = conserves ? (previous.externalForce ?? externalForceOf(discretisation, previous)) : undefined;
    // A viscoelastic solid starts with backward Euler: its internal variables would keep a sudden load's ringing.
    const isEuler = damped || (previous.lastStep === 0 && discretisation.points.internalCount > 0);
    const secondOrder = selfStarting ? constantAcceleration : generalisedAlpha;
    const scheme = (startForce ? midpointRule : isEuler ? backwardEuler : secondOrder)(previous, step);
    const options = startForce
      ? {
          laws: conservingLaws(discretisation, previous, step),
          nodalForce: startForce.map((force, i) => force + (nodalForce?.[i] ?? 0)),
          tolerance: CONSERVING_TOLERANCE,
        }
      : { laws: lawsAtEnd(discretisation, previous.internalVariables, step), nodalForce };
    super(
      new MomentumBalance(discretisation, time, scheme, { ...options, terms }),
      solver,
      previous,
      previous.displacement,
    );
    this.step = step;
    this.scheme = scheme;
    this.startForce = startForce;
    this.rate = 1 / step + 1 / (step + previous.lastStep);
  }

  /** The extrapolated displacement at the step's end, with the Dirichlet values of that time. */
  predict(): Float64Array {
    const displacement = this.firstGuess();
    const { discretisation, prescribed } = this.balance;
    for (const [i, { unknown }] of discretisation.dirichlet.entries()) displacement[unknown] = prescribed[i];
    return displacement;
  }

  /** The `surfaceVelocity` at the step's end, as a function of the displacement there. */
  surfaceVelocityAt(unknowns: Float64Array): Float64Array {
    return surfaceVelocity(dividedDifferences(this.previous, unknowns, this.step));
  }

  /** Extrapolates the last three displacements. Unlike v and ü, they do not oscillate after a sudden load. */
  protected firstGuess(): Float64Array {
    const { displacement, meanVelocity, secondDividedDifference, lastStep } = this.previous;
    const h = this.step;
    return displacement.map((u, i) => u + h * (meanVelocity[i] + (h + lastStep) * secondDividedDifference[i]));
  }

  stateAt(unknowns: Float64Array, load?: SurfaceLoad): SolidState {
    const { previous, step: h, balance, startForce } = this;
    const { factor, predictor, baseDisplacement, baseVelocity, beta, gamma } = this.scheme;
    const { discretisation, laws } = balance;
    const { displacement, pressure } = splitUnknowns(discretisation, unknowns);
    const acceleration = new Float64Array(displacement.length);
    const auxiliaryAcceleration = new Float64Array(displacement.length);
    const velocity = new Float64Array(displacement.length);
    for (let i = 0; i < displacement.length; i++) {
      const auxiliary = (displacement[i] - baseDisplacement[i]) / (beta * h * h);
      auxiliaryAcceleration[i] = auxiliary;
      // The midpoint rule gives only each step's mean acceleration, so extrapolate it to the end.
      acceleration[i] = startForce
        ? auxiliary + ((auxiliary - previous.auxiliaryAcceleration[i]) * h) / (h + previous.lastStep)
        : factor * (displacement[i] - predictor[i]);
      velocity[i] = baseVelocity[i] + (gamma / (beta * h)) * (displacement[i] - baseDisplacement[i]);
    }
    const ambient = balance.ambientOf(load);
    const externalForce = startForce && balance.resistingForce(unknowns, ambient);
    if (externalForce && startForce) addScaled(externalForce, -1, startForce);
    return {
      time: this.time,
      displacement,
      velocity,
      acceleration,
      auxiliaryAcceleration,
      ...dividedDifferences(previous, displacement, h),
      pressure,
      ambient: pressure && ambient,
      internalVariables: updateInternalVariables(discretisation, displacement, laws.at(pressure, 0), laws.advance),
      externalForce,
      crackLiquid: balance.crackTerm?.commit(unknowns),
    };
  }
}

/** f_ext = M ü + f_int of a state. After remeshing it includes the forces that keep the new crack faces closed. */
export function externalForceOf(
  discretisation: Discretisation,
  state: SolidState,
  laws: PointLaws = discretisation.points.laws(state),
): Float64Array {
  const force = new Float64Array(discretisation.matrix.size);
  discretisation.internalForces.addForce(state.displacement, force, laws);
  discretisation.mass.addForce(state.acceleration, force);
  return force.slice(0, state.displacement.length);
}

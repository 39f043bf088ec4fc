import type { Inertia } from "../momentum-balance.js";
import type { SolidState } from "../state.js";

export const TIME_SCHEMES = ["generalised-alpha", "energy-momentum"] as const;
export type TimeScheme = (typeof TIME_SCHEMES)[number];

/** ρ∞: the amplification per step of a mode that is far too fast for the step. */
const SPECTRAL_RADIUS = 0.5;

// Chung and Hulbert (1993): second order, with the least damping of low frequencies for this ρ∞.
const ALPHA_M = (2 * SPECTRAL_RADIUS - 1) / (SPECTRAL_RADIUS + 1);
const ALPHA_F = SPECTRAL_RADIUS / (SPECTRAL_RADIUS + 1);
const GAMMA = 1 / 2 + ALPHA_F - ALPHA_M;
const BETA = (GAMMA + 1 / 2) ** 2 / 4;

/** Newmark's formulas for a step h: u = baseDisplacement + β h² a, v = baseVelocity + γ h a. */
export interface NewmarkUpdate extends Inertia {
  readonly beta: number;
  readonly gamma: number;
  readonly baseDisplacement: Float64Array;
  readonly baseVelocity: Float64Array;
}

/**
 * Generalised-α in the form of Arnold and Brüls (2007), which balances the forces at the step's end. Newmark's formulas
 * use the auxiliary acceleration a, with (1 − α_m) aⁿ⁺¹ + α_m aⁿ = (1 − α_f) üⁿ⁺¹ + α_f üⁿ. When the step's length
 * changes, a is kept: rescaling it is more accurate, but unstable.
 */
export function generalisedAlpha(previous: SolidState, h: number): NewmarkUpdate {
  const { displacement, velocity, acceleration, auxiliaryAcceleration: auxiliary } = previous;
  const baseDisplacement = displacement.map((u, i) => u + h * velocity[i] + h * h * (1 / 2 - BETA) * auxiliary[i]);
  const baseVelocity = velocity.map((v, i) => v + h * (1 - GAMMA) * auxiliary[i]);
  const factor = (1 - ALPHA_M) / ((1 - ALPHA_F) * BETA * h * h);
  const predictor = baseDisplacement.map(
    (u, i) => u + (ALPHA_F * acceleration[i] - ALPHA_M * auxiliary[i]) / ((1 - ALPHA_F) * factor),
  );
  return { beta: BETA, gamma: GAMMA, baseDisplacement, baseVelocity, factor, predictor };
}

/** vⁿ⁺¹ = vⁿ + h üⁿ⁺¹, uⁿ⁺¹ = uⁿ + h vⁿ⁺¹ */
export function backwardEuler({ displacement, velocity }: SolidState, h: number): NewmarkUpdate {
  const predictor = displacement.map((u, i) => u + h * velocity[i]);
  return { beta: 1, gamma: 1, baseDisplacement: predictor, baseVelocity: velocity, factor: 1 / (h * h), predictor };
}

/**
 * ü and v of the parabola through the last three displacements; in the first step, through u₀, v₀ and u₁. It needs no üⁿ,
 * damps as backward Euler does, and a few such steps keep a run of second order. Unlike backward Euler it is exact for
 * a constant force, so a change to it and back leaves no kink in u, which added mass would turn into a jolt.
 */
export function constantAcceleration({ displacement, meanVelocity, lastStep }: SolidState, h: number): NewmarkUpdate {
  const predictor = displacement.map((u, i) => u + h * meanVelocity[i]);
  const beta = (h + lastStep) / (2 * h);
  const factor = 1 / (beta * h * h);
  return { beta, gamma: beta + 1 / 2, baseDisplacement: predictor, baseVelocity: meanVelocity, factor, predictor };
}

/** Δu = h v̄ and Δv = h a. The inertia term is 2 M a, since it balances the sum of the forces at both ends. */
export function midpointRule(previous: SolidState, h: number): NewmarkUpdate {
  return { ...backwardEuler(previous, h), beta: 1 / 2, factor: 4 / (h * h) };
}

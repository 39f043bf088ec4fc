import type { FluidProblem } from "../problem.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { FluidSpace } from "../space/fluid-space.js";

/** An interpolation stencil: indices into a space's `walls`, with shares that add up to 1. */
export type WallStencil = readonly { readonly index: number; readonly share: number }[];

/** One linear flow problem: the equations at one time, on one cut, linearised about a velocity a. */
export interface Linearisation {
  readonly problem: FluidProblem;
  readonly space: FluidSpace;
  readonly time: number;
  /** ∂u/∂t = rate · u − previousLevels. A steady flow has the rate 0 and no previous time levels. */
  readonly rate: number;
  readonly previousLevels?: Float64Array;
  /** The rate in τ_M and in the pressure's ghost penalty, if it differs from `rate`. Read it by `stabilisationRateOf`. */
  readonly stabilisationRate?: number;
  /** The field a that convection is linearised about, and that sets the stabilisation parameters. */
  readonly about: Float64Array;
  /** The inflow speed at the wall points where fluid enters through a wall. */
  readonly inflows?: ReadonlyMap<BoundaryPoint, number>;
  /** By wall point: whether its body is incompressible, which the velocities of an iterate may not yet show. */
  readonly keepsVolume?: readonly boolean[];
  /** Picard drops the term (u − a)·∇a of Newton's method, and converges from further away. */
  readonly method: "newton" | "picard";
}

export function stabilisationRateOf({ stabilisationRate, rate }: Linearisation): number {
  return stabilisationRate ?? rate;
}

/**
 * φ = μ + ρ |a| h / 6, the scale of the steady operator on a cell whose nodes are h apart. Equation 3.24 of Sudhakar
 * (2015) adds ρ h² / (12 θΔt), but a penalty on the velocity that grows with 1 / Δt locks the cut cells in short steps.
 */
export function effectiveViscosity({ problem, space }: Linearisation, speed: number, width: number): number {
  return problem.viscosity + (problem.density * speed * width) / space.order / 6;
}

import type { FluidProblem } from "../problem.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { FluidSpace } from "../space/fluid-space.js";
import type { Leak } from "./leaks.js";

/** One linear flow problem: the equations at one time, on one cut, linearised about a velocity. */
export interface Linearisation {
  readonly problem: FluidProblem;
  readonly space: FluidSpace;
  readonly time: number;
  /** ∂u/∂t = rate · u − history. A steady flow has rate 0 and no history. */
  readonly rate: number;
  readonly history?: Float64Array;
  /** The field that convection is linearised about, and that sets the stabilisation. */
  readonly about: Float64Array;
  /** The speed at which fluid enters through a wall, at the points where it does. */
  readonly inflows?: ReadonlyMap<BoundaryPoint, number>;
  readonly leaks?: readonly Leak[];
  /** By wall point: whether its body keeps its volume by itself, though the velocities of an iterate may not show it. */
  readonly keepsVolume?: readonly boolean[];
  /** Picard drops the term (u − a)·∇a of Newton's method, and converges from further away. */
  readonly method: "newton" | "picard";
}

/** φ = μ + ρ |a| h / 6 + ρ h² / (12 θΔt): the size of the operator on a cell (Sudhakar 2015, equation 3.24), with h between its nodes. */
export function effectiveViscosity({ problem, space, rate }: Linearisation, speed: number, width: number): number {
  const size = width / space.order;
  return problem.viscosity + problem.density * size * (speed / 6 + (rate * size) / 12);
}

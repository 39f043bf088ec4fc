import type { ScalarField, VectorField } from "../geometry/space.js";
import type { SideCondition } from "./side-conditions.js";
import type { SolverMethod } from "./solver/solver-method.js";
import type { FluidDiscretisation } from "./space/fluid-space.js";

/** The incompressible Navier–Stokes equations in a box, and how they are discretised. */
export interface FluidProblem extends FluidDiscretisation {
  readonly density: number;
  /** The dynamic viscosity μ. */
  readonly viscosity: number;
  /** The width of the film between a solid and what it touches, if that is over `MIN_FILM`. */
  readonly roughness?: number;
  /** The fluid in a crack or a gap bears no lower pressure. Omitted: it bears any. */
  readonly vapourPressure?: number;
  /** The width at which the grid takes over the flow in a crack, in cells. No case sets it: results do not depend on it. */
  readonly handOverWidth?: number;
  /** Selects one-step-θ in place of BDF2. */
  readonly theta?: number;
  /** β of the backflow stabilisation on pressure sides; 1/2 if omitted. */
  readonly backflow?: number;
  /** The method for the linear systems; chosen by their size if omitted. */
  readonly solver?: SolverMethod;
  /** Per unit mass. */
  readonly bodyForce?: VectorField;
  /** In the order of `SIDE_NAMES`. */
  readonly sides: readonly SideCondition[];
  readonly initialVelocity?: VectorField;
  readonly exact?: { readonly velocity: VectorField; readonly pressure?: ScalarField };
}

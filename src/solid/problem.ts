import type { Box, Point, ScalarField, VectorField } from "../geometry/space.js";
import type { MaterialConstants } from "../materials/constants.js";

/** Where a support or load acts: the boundary within a closed box (no crack faces), a point, or a mesh file's group. */
export type Place = { readonly box: Box } | { readonly point: Point } | { readonly group: string };

export interface Support {
  readonly name?: string;
  readonly at: Place;
  /** A null component stays free. */
  readonly displacement: readonly (ScalarField | null)[];
}

export type Load =
  /** A dead load, per undeformed area. */
  | { readonly at: Place; readonly traction: VectorField }
  /** A follower load. */
  | { readonly at: Place; readonly pressure: ScalarField }
  /** A total force, distributed evenly over the place. */
  | { readonly at: Place; readonly force: VectorField };

/** The material of a solid, or of one of its regions. */
export interface SolidMaterial {
  readonly material: MaterialConstants;
  /** Zero in a static case without a body force. */
  readonly density: number;
}

/** A solid's initial-boundary-value problem, without the mesh. Fields take undeformed positions. */
export interface SolidProblem extends SolidMaterial {
  readonly name: string;
  /** The polynomial order of the displacement: 1 or 2. */
  readonly order: number;
  /** In 2D. Omitted: plane strain. */
  readonly plane?: "strain" | "stress";
  /** The materials that the mesh's `regions` index. Either all of a solid's materials are of finite strain, or none. */
  readonly regions?: readonly SolidMaterial[];
  /** Per unit mass. */
  readonly bodyForce?: VectorField;
  readonly initialVelocity?: VectorField;
  readonly supports: readonly Support[];
  readonly loads: readonly Load[];
  /** The pressure on the faces of each crack, by the crack's index. */
  readonly crackPressures: readonly (ScalarField | undefined)[];
  /** Whether its system has unknowns for liquid in its cracks. */
  readonly hasCrackFlow?: boolean;
}

/**
 * A load at quadrature points of the boundary facets. Point `i` lies on `facets[i]` at the local coordinate ξ (in 2D
 * from 0 at the first vertex to 1 at the second) and exerts `forces[i] − pressures[i] · n · |dx/dξ| · weights[i]`, with
 * the outward normal n and the position x of the deformed shape.
 */
export interface SurfaceLoad {
  readonly facets: Int32Array;
  /** ξ: `dimension − 1` numbers per point. */
  readonly coordinates: Float64Array;
  /** Quadrature weights in ξ, which sum to 1 over a whole line. Zero for a point force, such as one of contact. */
  readonly weights: Float64Array;
  readonly pressures: Float64Array;
  /** `dimension` numbers per point. */
  readonly forces: Float64Array;
}

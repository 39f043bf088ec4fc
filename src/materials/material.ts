/**
 * A hyperelastic or viscoelastic material in 3D. Its argument is the displacement gradient H = ∂u/∂X = F − I, row-major
 * 3 × 3, because small strains would lose their digits in F. Plane strain leaves the last row and column zero.
 * It is evaluated at one point at a time: first set that point's `internalVariables`, `fibreFrame` and `constraint`.
 */
export interface Material {
  /** False for a geometrically linear (small-strain) law. */
  readonly finiteStrain: boolean;
  /** Set where a law of finite strain is defined for det F ≤ 0 too. */
  readonly allowsInversion?: boolean;
  /** What to tell a user whose solve fails, if the law itself is a likely cause. */
  readonly caveat?: string;
  /** Set where the tangent lacks the major symmetry. */
  readonly asymmetric?: boolean;
  readonly internalVariables?: InternalVariables;
  readonly fibreFrame?: FibreFrame;
  readonly constraint?: VolumeConstraint;
  /** The stored energy Ψ, per undeformed volume. */
  energy(gradient: Float64Array): number;
  /** Writes the first Piola–Kirchhoff stress P = ∂Ψ/∂F. */
  stress(gradient: Float64Array, firstPiola: Float64Array): void;
  /** Writes ∂P_ij/∂F_kl to `moduli[9 (3 i + j) + 3 k + l]`. */
  tangent(gradient: Float64Array, moduli: Float64Array): void;
  /** In plane stress: the H₃₃ at which P₃₃ = 0, or NaN if there is none. */
  thicknessStrain?(gradient: Float64Array): number;
}

/** A symmetric tensor is stored as xx, yy, zz, xy, yz, xz. */
export const SYMMETRIC_SIZE = 6;

/**
 * The internal variables z of a viscoelastic law at a point: symmetric strain tensors in undeformed axes, zero in the
 * virgin state. They form a vector space, so they can be interpolated. `at` is the point's offset in an array.
 */
export interface InternalVariables {
  /** The number of values at a point. */
  readonly size: number;
  /** Sets z_n and Δt. The material is then evaluated at the end of that step. Δt = 0 freezes z. */
  beginStep(previous: Float64Array, at: number, step: number): void;
  /** Writes z_n+1. */
  advance(gradient: Float64Array, next: Float64Array, at: number): void;
  /** Writes the fully relaxed z at this gradient. */
  relax(gradient: Float64Array, relaxed: Float64Array, at: number): void;
  /** Writes −∂Ψ/∂z at the end of the step, by stored value: an off-diagonal entry is the sum for z_ij and z_ji. */
  drivingForce(gradient: Float64Array, force: Float64Array, at: number): void;
}

/** The fibre directions of an anisotropic law, which vary with the position. */
export interface FibreFrame {
  /** The number of values at a point. */
  readonly size: number;
  /** Writes the unit directions at an undeformed position. */
  sample(position: ArrayLike<number>, values: Float64Array, at: number): void;
  /** Sets the directions at which the material is evaluated. */
  orient(values: Float64Array, at: number): void;
}

/**
 * The mixed (u, p) form, a perturbed Lagrangian: Ψ(H, p) = Ψ₀(H) − p g(H) − c p² / 2, with p positive in compression.
 * Where Ψ is stationary in p, g + c p = 0, and Ψ is the energy of the displacement form.
 */
export interface VolumeConstraint {
  /** The p at which the material is evaluated. */
  pressure: number;
  /** c; zero if the law is incompressible. */
  readonly compliance: number;
  /** g, which is tr H at small strain. */
  measure(gradient: Float64Array): number;
  /** Writes ∂g/∂F. */
  slope(gradient: Float64Array, slope: Float64Array): void;
}

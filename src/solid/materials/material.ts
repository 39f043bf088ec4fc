import type { MaterialConstants } from "../problem.js";

/**
 * A hyperelastic law in three dimensions. Its argument is H = ∂u/∂X = F − I, row-major 3 × 3, because small strains
 * would lose their digits in F. Plane strain leaves the last row and column zero.
 */
export interface Material {
  /** False for a law of small strain, which makes no difference between the deformed and the undeformed shape. */
  readonly finiteStrain: boolean;
  /** What to tell a user whose solve fails, if the law itself is a likely cause. */
  readonly caveat?: string;
  /** Ψ, per undeformed volume. */
  energy(gradient: Float64Array): number;
  /** Writes P = ∂Ψ/∂F. */
  stress(gradient: Float64Array, firstPiola: Float64Array): void;
  /** Writes ∂P_ij/∂F_kl to `moduli[9 (3 i + j) + 3 k + l]`. */
  tangent(gradient: Float64Array, moduli: Float64Array): void;
  /** In plane stress: the H₃₃ that goes with the rest of the gradient, or NaN if none does. */
  thicknessStrain?(gradient: Float64Array): number;
}

/** Lamé's constants, thesis (2.24) and (2.25). */
export function lameConstants({ E, nu }: MaterialConstants): { lambda: number; mu: number } {
  return { lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)), mu: E / (2 * (1 + nu)) };
}

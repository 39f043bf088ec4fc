import { contract, inverseTranspose, trace } from "../../materials/tensors.js";
import { SolveError } from "../../platform/errors.js";
import type { Discretisation } from "../discretisation.js";
import type { MomentumBalance } from "../momentum-balance.js";

/** About tr E at a stretch of 1.4 in pure shear. Beyond it, a tip may snap through as it opens. */
const BLUNT_STRAIN = 0.2;

/** Whether the solid has a crack, and Green's strain somewhere is as large as at a blunted tip. */
export function hasBluntTip(discretisation: Discretisation, displacement: Float64Array): boolean {
  const { internalForces, finiteStrain, isCracked } = discretisation;
  if (!finiteStrain || !isCracked) return false;
  let strain = 0;
  internalForces.visitPoints(displacement, (_, __, H) => {
    strain = Math.max(strain, trace(H) + contract(H, H) / 2);
  });
  return strain > BLUNT_STRAIN;
}

/** F : F′ of two displacement gradients, in the solid's dimensions. It is negative if they differ by over a quarter turn. */
export function overlap(H: Float64Array, other: Float64Array, dimension: number): number {
  return dimension + trace(H) + trace(other) + contract(H, other);
}

/** Whether a cell is twisted within itself. Its det F may still be positive at each quadrature point. */
export function hasTwistedCell({ internalForces, nodal }: Discretisation, displacement: Float64Array): boolean {
  const { pointStart } = internalForces;
  const gradients = internalForces.gradientsOf(displacement);
  const at = (point: number): Float64Array => gradients.subarray(9 * point, 9 * point + 9);
  for (let cell = 0; cell + 1 < pointStart.length; cell++)
    for (let a = pointStart[cell]; a < pointStart[cell + 1]; a++)
      for (let b = pointStart[cell]; b < a; b++) if (overlap(at(a), at(b), nodal.dimension) < 0) return true;
  return false;
}

/** A Newton step under the cubic law distorts no cell by more. */
const MAX_DISTORTION = 0.5;
/** A correction that must be cut to less than this share leads to no solution. */
const MIN_SHARE = 0.02;

/**
 * The share of a correction that inverts no cell, in a time step with liquid in cracks; otherwise 1. The suction of nearly
 * shut faces makes early corrections far too long.
 */
export function safeShare(balance: MomentumBalance, unknowns: Float64Array, correction: Float64Array): number {
  const { discretisation, crackTerm, inertia } = balance;
  if (!discretisation.finiteStrain || !crackTerm || !inertia) return 1;
  const share = Math.min(1, MAX_DISTORTION / largestDistortion(discretisation, unknowns, correction));
  if (share < MIN_SHARE) throw new SolveError("Newton's method would turn cells inside out.");
  return share;
}

/** The largest |δF F⁻¹| (Frobenius norm) of a change of the displacement. Below 1, the change inverts no cell. */
function largestDistortion(
  { internalForces }: Discretisation,
  displacement: Float64Array,
  change: Float64Array,
): number {
  const changes = internalForces.gradientsOf(change);
  const inverse = new Float64Array(9);
  let maxSquared = 0;
  internalForces.visitPoints(displacement, (cell, point, H) => {
    inverseTranspose(H, inverse);
    let squared = 0;
    for (let at = 9 * (internalForces.pointStart[cell] + point), end = at + 9; at < end; at += 3) {
      for (let k = 0; k < 9; k += 3)
        squared +=
          (changes[at] * inverse[k] + changes[at + 1] * inverse[k + 1] + changes[at + 2] * inverse[k + 2]) ** 2;
    }
    maxSquared = Math.max(maxSquared, squared);
  });
  return Math.sqrt(maxSquared);
}

import { inverseTranspose } from "../../materials/tensors.js";
import { SolveError } from "../../platform/errors.js";
import type { Discretisation } from "../discretisation.js";
import type { MomentumBalance } from "../momentum-balance.js";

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

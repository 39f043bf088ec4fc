import { contract, trace } from "../../materials/tensors.js";
import type { Discretisation } from "../discretisation.js";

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

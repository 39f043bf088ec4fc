import type { BlockMatrix } from "../../linalg/block-matrix.js";

/** A further internal force in a solid's momentum balance. It may couple the nodes of a cell, or those of twin facets. */
export interface ForceTerm {
  /** residual += f(unknowns) */
  addResidual(unknowns: Float64Array, residual: Float64Array): void;
  /** matrix += ∂f/∂unknowns */
  addTangent(unknowns: Float64Array, matrix: BlockMatrix): void;
}

import type { BlockMatrix } from "../../linalg/block-matrix.js";
import type { SurfaceLoad } from "../problem.js";
import type { CrackLiquid } from "../state.js";

/** A further internal force in a solid's momentum balance. It may couple the nodes of a cell, or those of twin facets. */
export interface ForceTerm {
  /** residual += f(unknowns) */
  addResidual(unknowns: Float64Array, residual: Float64Array): void;
  /** matrix += ∂f/∂unknowns */
  addTangent(unknowns: Float64Array, matrix: BlockMatrix): void;
}

/** The liquid in a solid's cracks: a term that has unknowns of its own, in the blocks of the solid's `CrackSpace`. */
export interface CrackTerm extends ForceTerm {
  /** The iterations that Newton's method may need beyond those for the solid. */
  readonly extraIterations: number;
  /** Writes its initial guess into unknowns that hold a displacement. `ambient` is that of a mixed solid, or 0. */
  guess(unknowns: Float64Array, ambient: number): void;
  /** Must see the first iterate of each Newton iteration. */
  begin(unknowns: Float64Array): void;
  /** How much subtracting `correction` changes its unknowns, as a length that compares with a displacement. */
  changeOf(unknowns: Float64Array, correction: Float64Array): number;
  /**
   * Must see each correction just before it is subtracted, and may shorten the part for its own unknowns. True if it has,
   * or if the equations change their form: the iteration then needs a new tangent, and has no rate of convergence.
   */
  limit(unknowns: Float64Array, correction: Float64Array): boolean;
  holdsLiquid(facet: number): boolean;
  /** One pressure on all the facets that hold it. */
  uniformLoad(pressure: number): SurfaceLoad | undefined;
  /** Whether it keeps this facet and its twin from overlapping, in the place of contact. */
  bearsContact(facet: number): boolean;
  /** What the state keeps of a solution. */
  commit(unknowns: Float64Array): CrackLiquid;
}

export function crackTermOf(terms: readonly ForceTerm[]): CrackTerm | undefined {
  return terms.find((term): term is CrackTerm => "commit" in term);
}

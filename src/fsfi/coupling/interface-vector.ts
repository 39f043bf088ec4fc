import { largest } from "../../linalg/norms.js";
import type { SolidBody } from "../../solid/solid-body.js";

/** One array per solid, over all its nodes. */
export type Displacements = readonly Float64Array[];

/** Picks the surface nodes out of the solids' displacements: the unknowns of the coupling. */
export class InterfaceVector {
  private readonly unknowns: readonly number[][];
  /** What rounding leaves of a displacement, from the size of the coordinates. */
  readonly rounding: number;

  constructor(bodies: readonly SolidBody[]) {
    this.unknowns = bodies.map((body) => {
      const { facets, dimension } = body.mesh;
      const nodes = new Set(facets.flatMap((_, facet) => Array.from(body.facetNodes(facet))));
      return [...nodes].flatMap((node) => Array.from({ length: dimension }, (_, k) => node * dimension + k));
    });
    this.rounding = 16 * Number.EPSILON * largest(bodies.map(({ nodes }) => largest(nodes)));
  }

  /** a − b on the surface; b is zero if omitted. */
  difference(a: Displacements, b?: Displacements): Float64Array {
    return new Float64Array(this.unknowns.flatMap((unknowns, s) => unknowns.map((i) => a[s][i] - (b ? b[s][i] : 0))));
  }
}

/** input + ω (output − input) */
export function relax(input: Displacements, output: Displacements, relaxation: number): Displacements {
  return input.map((values, s) => values.map((value, i) => value + relaxation * (output[s][i] - value)));
}

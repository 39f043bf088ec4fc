import { difference } from "../../linalg/vectors.js";
import { type Displacements, motionBetween, roundingOf } from "../../solid/displacements.js";
import type { WetInterface } from "../interface/wet-interface.js";

/** The coupling's unknowns: the displacements of the solids' surface nodes, as one vector. */
export class InterfaceVector {
  readonly rounding: number;
  private readonly unknowns: readonly number[][];
  /** 1 for the unknowns of wet nodes, and 0 for the others. */
  private readonly isWet: Float64Array;

  constructor({ walls }: WetInterface) {
    const bodies = walls.map(({ skin }) => skin.body);
    this.unknowns = bodies.map(({ discretisation: { nodal } }) => {
      const nodes = new Set(nodal.facets.flatMap(({ nodes }) => [...nodes]));
      const axes = Array.from({ length: nodal.dimension }, (_, k) => k);
      return [...nodes].flatMap((node) => axes.map((k) => node * nodal.dimension + k));
    });
    this.rounding = roundingOf(bodies);
    this.isWet = this.gather(
      walls.map(({ wet, closed, skin: { body, surface } }) => {
        const flags = new Float64Array(body.nodes.length);
        const ofCracks = closed.flatMap(({ pairs }) => pairs.flatMap(({ nodes, opposite }) => [nodes, opposite]));
        for (const nodes of new Set([...wet.map(({ nodes }) => nodes), ...ofCracks]))
          for (let a = 0; a < nodes.length; a++)
            flags.fill(1, nodes[a] * surface.dimension, (nodes[a] + 1) * surface.dimension);
        return flags;
      }),
    );
  }

  gather(fields: Displacements): Float64Array {
    const vector = new Float64Array(this.unknowns.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const [s, unknowns] of this.unknowns.entries()) for (const i of unknowns) vector[at++] = fields[s][i];
    return vector;
  }

  /** Copies of the fields, with the vector on their surfaces. */
  scatter(vector: Float64Array, fields: Displacements): Displacements {
    let at = 0;
    return fields.map((field, s) => {
      const copy = field.slice();
      for (const i of this.unknowns[s]) copy[i] = vector[at++];
      return copy;
    });
  }

  /** a − b at the wet nodes, and zero elsewhere. */
  wetDifference(a: Displacements, b?: Displacements): Float64Array {
    const vector = b ? difference(this.gather(a), this.gather(b)) : this.gather(a);
    for (let i = 0; i < vector.length; i++) vector[i] *= this.isWet[i];
    return vector;
  }

  /** The motion in a step, which the coupling's tolerance is relative to. */
  motion(before: Displacements, after: Displacements): number {
    return motionBetween([this.wetDifference(before)], [this.wetDifference(after)]);
  }
}

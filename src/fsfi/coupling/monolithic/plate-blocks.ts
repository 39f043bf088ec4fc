import type { CoupledFace } from "../../../fluid/necks/plate-coupling.js";
import type { BlockMatrix } from "../../../linalg/block-matrix.js";
import type { WetInterface } from "../../interface/wet-interface.js";

/** A face of a neck's plate, and a node of a solid that moves it and takes its load. */
interface Entry {
  readonly face: CoupledFace;
  readonly solid: number;
  readonly block: number;
  /** The node's shares of the face's velocity and of its load. */
  velocity: number;
  load: number;
}

/** The derivatives of `PlateCoupling`'s terms, between the fluid's pressure and the solids' displacements. */
export class PlateBlocks {
  private readonly entries: Entry[] = [];

  /** `firstBlocks` has the block of each solid's first node. */
  constructor({ walls }: WetInterface, faces: readonly CoupledFace[], firstBlocks: readonly number[]) {
    for (const [solid, { wet }] of faces.length > 0 ? walls.entries() : []) {
      const points = new Map(wet.map((point) => [point.index, point]));
      for (const face of faces) {
        const byNode = new Map<number, Entry>();
        for (const { index, share } of face.stencil) {
          const point = points.get(index);
          point?.shape.forEach((value, a) => {
            const block = firstBlocks[solid] + point.nodes[a];
            const entry = byNode.get(block) ?? { face, solid, block, velocity: 0, load: 0 };
            entry.velocity += share * value;
            if (point.facet >= 0) entry.load += share * value * point.loadShare;
            byNode.set(block, entry);
          });
        }
        this.entries.push(...byNode.values());
      }
    }
  }

  get cliques(): number[][] {
    return this.entries.map(({ face, block }) => [...face.dofSets, block]);
  }

  /** `rates` has each solid's ∂v/∂u. */
  addTo(matrix: BlockMatrix, rates: readonly number[]): void {
    const { blockSize, values } = matrix;
    const pressure = blockSize - 1;
    for (const { face, solid, block, velocity, load } of this.entries) {
      face.dofSets.forEach((dofSet, i) => {
        for (const [k, area] of face.areas[i].entries()) {
          values[matrix.offset(dofSet, block) + pressure * blockSize + k] += rates[solid] * velocity * area;
          values[matrix.offset(block, dofSet) + k * blockSize + pressure] -= load * area;
        }
      });
    }
  }
}

import { Elements } from "../../../fluid/elements/elements.js";
import type { BoundaryPoint } from "../../../fluid/space/boundary-points.js";
import type { NitscheTerms } from "../../../fluid/terms/nitsche.js";
import type { BlockMatrix } from "../../../linalg/block-matrix.js";
import { addScaled } from "../../../linalg/vectors.js";
import type { WetPoint } from "../../interface/solid-wall.js";
import type { WetInterface } from "../../interface/wet-interface.js";

/** The derivative by the solids' unknowns of the traction that the motion of a gap's walls gives. It couples the two walls. */
export class GapTraction {
  /** The blocks that it couples. */
  readonly cliques: number[][];
  /** By index of a wall point on a solid. */
  private readonly onSolids = new Map<number, { readonly solid: number; readonly point: WetPoint }>();
  /** The points of gaps that a solid's motion bears on, each with the block and the share of the nodes that it loads. */
  private readonly loaded = new Map<BoundaryPoint, [number, number][]>();

  /** `firstBlocks` has the first block of each solid. */
  constructor(
    private readonly wet: WetInterface,
    private readonly nitsche: NitscheTerms,
    private readonly firstBlocks: readonly number[],
  ) {
    const { space, walls } = wet;
    const loads = new Map<BoundaryPoint, [number, number][]>();
    for (const [solid, wall] of space.wallMotion ? walls.entries() : []) {
      for (const point of wall.wet) {
        const { index, facet, nodes, shape, loadShare } = point;
        this.onSolids.set(index, { solid, point });
        if (facet >= 0 && space.gaps.atPoint.has(space.walls[index]))
          loads.set(
            space.walls[index],
            Array.from(nodes, (node, a) => [firstBlocks[solid] + node, loadShare * shape[a]]),
          );
      }
    }
    const cliques = new Map<string, number[]>();
    for (const point of space.gaps.atPoint.keys()) {
      const columns = [
        ...this.derivativeAt(
          point,
          walls.map(() => 1),
        ).keys(),
      ];
      if (columns.length === 0) continue;
      const rows = loads.get(point) ?? [];
      const clique = [...new Set([...space.dofSetsOf(point.volumeCell), ...rows.map(([block]) => block), ...columns])];
      cliques.set(clique.join(), clique);
      this.loaded.set(point, rows);
    }
    this.cliques = [...cliques.values()];
  }

  /** `rates` has each solid's ∂v/∂u. */
  addTangent(rates: readonly number[], matrix: BlockMatrix): void {
    const { dimension, dofsPerNode } = this.wet.space;
    const elements = new Elements(this.wet.space);
    const add = (row: number, column: number, factor: number, tensor: Float64Array): void => {
      const at = matrix.offset(row, column);
      for (let k = 0; k < dimension; k++)
        for (let l = 0; l < dimension; l++)
          matrix.values[at + k * dofsPerNode + l] += factor * tensor[k * dimension + l];
    };
    for (const [point, rows] of this.loaded) {
      const { dofSets, values } = elements.at(point);
      for (const [column, tensor] of this.derivativeAt(point, rates)) {
        for (let node = 0; node < dofSets.length; node++) add(dofSets[node], column, values[node], tensor);
        for (const [row, share] of rows) add(row, column, -share, tensor);
      }
    }
  }

  /** By block of a solid's node: the derivative of the force at a point. */
  private derivativeAt(gapPoint: BoundaryPoint, rates: readonly number[]): Map<number, Float64Array> {
    const derivatives = new Map<number, Float64Array>();
    this.nitsche.motion.eachTerm(gapPoint, (index, tensor) => {
      const found = this.onSolids.get(index);
      if (!found) return;
      const { solid, point } = found;
      for (let a = 0; a < point.shape.length; a++) {
        const block = this.firstBlocks[solid] + point.nodes[a];
        const sum = derivatives.get(block) ?? new Float64Array(tensor.length);
        addScaled(sum, rates[solid] * point.shape[a], tensor);
        derivatives.set(block, sum);
      }
    });
    return derivatives;
  }
}

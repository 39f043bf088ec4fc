import { BlockMatrix, type BlockPattern } from "../../linalg/block-matrix.js";
import { CellMap } from "../../mesh/elements/cell-map.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import { MAX_NODES } from "../../mesh/elements/table.js";
import { massRule } from "./cell-rules.js";

/** The consistent mass matrix M_ab = ∫ ρ N_a N_b dV, stored once for all axes. */
export class Mass {
  /** Undefined if every density is zero. */
  private readonly scalar: BlockMatrix | undefined;
  private readonly dimension: number;

  /** `densities` are by cell. */
  constructor(mesh: NodalMesh, pattern: BlockPattern, densities: readonly number[]) {
    this.dimension = mesh.dimension;
    if (densities.every((density) => density === 0)) return;
    const scalar = new BlockMatrix(pattern, 1);
    this.scalar = scalar;
    const map = new CellMap(mesh);
    const dense = new Float64Array(MAX_NODES ** 2);
    mesh.elements.forEach((element, cell) => {
      const rule = massRule(element);
      dense.fill(0, 0, element.nodes.length ** 2);
      for (let q = 0; q < rule.weights.length; q++) {
        map.moveTo(cell, rule.localPoints[q]);
        const { values, count } = map;
        const mass = densities[cell] * rule.weights[q] * map.determinant;
        for (let a = 0; a < count; a++)
          for (let b = 0; b < count; b++) dense[a * count + b] += mass * values[a] * values[b];
      }
      scalar.addDense(mesh.cellNodes.subarray(map.first, map.first + map.count), dense);
    });
  }

  /** force += M acceleration */
  addForce(acceleration: Float64Array, force: Float64Array): void {
    if (!this.scalar) return;
    const { values, pattern, blockCount } = this.scalar;
    const { rowStart, columns } = pattern;
    const { dimension } = this;
    const spatial = dimension === 3;
    for (let row = 0, at = 0; row < blockCount; row++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (const end = rowStart[row + 1]; at < end; at++) {
        const column = columns[at] * dimension;
        x += values[at] * acceleration[column];
        y += values[at] * acceleration[column + 1];
        if (spatial) z += values[at] * acceleration[column + 2];
      }
      force[row * dimension] += x;
      force[row * dimension + 1] += y;
      if (spatial) force[row * dimension + 2] += z;
    }
  }

  /** matrix += factor M. The matrix's pattern may have further entries. */
  addTo(matrix: BlockMatrix, factor: number): void {
    if (!this.scalar) return;
    const { dimension } = this;
    const { values, pattern, blockCount } = this.scalar;
    for (let row = 0, at = 0; row < blockCount; row++) {
      for (let to = matrix.pattern.rowStart[row]; at < pattern.rowStart[row + 1]; at++) {
        while (matrix.pattern.columns[to] < pattern.columns[at]) to++;
        for (let axis = 0; axis < dimension; axis++)
          matrix.values[(to * dimension + axis) * dimension + axis] += factor * values[at];
      }
    }
  }
}

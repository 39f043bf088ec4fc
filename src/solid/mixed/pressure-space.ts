import { minus, norm } from "../../geometry/vector.js";
import type { Cliques } from "../../linalg/block-matrix.js";
import type { Material } from "../../materials/material.js";
import { type NodalMesh, nodeAt } from "../../mesh/elements/nodal-mesh.js";

/**
 * The pressure space of the Taylor–Hood pair: linear on the cells whose law is mixed, and continuous within a material.
 * In a vector of unknowns each pressure has a block after those of the nodes: p / `unit`, then unused entries.
 */
export class PressureSpace {
  readonly count: number;
  /** Cell `c` has the pressures `cellPressures[cellStart[c] .. cellStart[c + 1]]`: one for each vertex, or none. */
  readonly cellStart: Int32Array;
  readonly cellPressures: Int32Array;
  /** The vertex of each pressure. */
  readonly vertices: readonly number[];
  /** The mean edge length. */
  readonly cellSize: number;
  /** μ / `cellSize`. With this scale all unknowns are lengths and all equations are forces. */
  readonly unit: number;

  /** `materials` are by cell. */
  constructor(
    private readonly nodal: NodalMesh,
    materials: readonly Material[],
    shearModulus: number,
  ) {
    const numbers = new Map<Material, Int32Array>();
    const vertices: number[] = [];
    const cellPressures: number[] = [];
    this.cellStart = new Int32Array(materials.length + 1);
    let lengths = 0;
    materials.forEach((material, cell) => {
      const first = nodal.cellStart[cell];
      const known = numbers.get(material) ?? new Int32Array(nodal.nodeCount).fill(-1);
      numbers.set(material, known);
      for (let a = 0; material.constraint && a < nodal.elements[cell].vertexCount; a++) {
        const vertex = nodal.cellNodes[first + a];
        if (known[vertex] < 0) known[vertex] = vertices.push(vertex) - 1;
        cellPressures.push(known[vertex]);
      }
      this.cellStart[cell + 1] = cellPressures.length;
      lengths += norm(minus(nodeAt(nodal, nodal.cellNodes[first]), nodeAt(nodal, nodal.cellNodes[first + 1])));
    });
    this.count = vertices.length;
    this.vertices = vertices;
    this.cellPressures = Int32Array.from(cellPressures);
    this.cellSize = lengths / materials.length;
    this.unit = shearModulus / this.cellSize;
  }

  ofCell(cell: number): Int32Array {
    return this.cellPressures.subarray(this.cellStart[cell], this.cellStart[cell + 1]);
  }

  blockOf(pressure: number): number {
    return this.nodal.nodeCount + pressure;
  }

  unknownOf(pressure: number): number {
    return this.blockOf(pressure) * this.nodal.dimension;
  }

  /** The matrix blocks of each cell: its nodes, then its pressures. */
  cliques(): Cliques {
    const { nodal, cellStart, cellPressures } = this;
    const start = nodal.cellStart.map((at, cell) => at + cellStart[cell]);
    const members = new Int32Array(start[start.length - 1]);
    for (let cell = 0, at = 0; cell + 1 < start.length; cell++) {
      for (let a = nodal.cellStart[cell]; a < nodal.cellStart[cell + 1]; a++) members[at++] = nodal.cellNodes[a];
      for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) members[at++] = this.blockOf(cellPressures[k]);
    }
    return { start, members };
  }

  write(pressures: Float64Array, unknowns: Float64Array): void {
    for (let k = 0; k < this.count; k++) unknowns[this.unknownOf(k)] = pressures[k] / this.unit;
  }

  /** The unknowns with `change` added to every pressure. */
  shifted(unknowns: Float64Array, change: number): Float64Array {
    const result = unknowns.slice();
    for (let k = 0; k < this.count; k++) result[this.unknownOf(k)] += change / this.unit;
    return result;
  }

  pressuresIn(unknowns: Float64Array): Float64Array {
    const pressures = new Float64Array(this.count);
    for (let k = 0; k < this.count; k++) pressures[k] = this.unit * unknowns[this.unknownOf(k)];
    return pressures;
  }

  /** The pressure in a cell, where its linear shape functions have the values `shape`. */
  interpolate(pressures: Float64Array, cell: number, shape: Float64Array): number {
    let sum = 0;
    for (let at = this.cellStart[cell], a = 0; at < this.cellStart[cell + 1]; at++)
      sum += shape[a++] * pressures[this.cellPressures[at]];
    return sum;
  }
}

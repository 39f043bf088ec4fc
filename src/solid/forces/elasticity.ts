import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { CellMap } from "../../mesh/elements/cell-map.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import { MOST_NODES } from "../../mesh/elements/table.js";
import { SolveError } from "../../platform/errors.js";
import type { Material } from "../materials/material.js";
import { volumeChange } from "../materials/tensors.js";
import { pointOf, stressRule } from "./cell-rules.js";

/** The internal force ∫ P ∂N/∂X and its derivative, total Lagrangian. Its kernels are written for two dimensions. */
export class Elasticity {
  /** Cell `c` has the quadrature points `pointStart[c] .. pointStart[c + 1]`. */
  private readonly pointStart: Int32Array;
  /** The undeformed volume of each point. */
  private readonly volumes: Float64Array;
  /** ∂N_a/∂X, point by point and node by node. */
  private readonly gradients: Float64Array;

  private readonly local = new Float64Array(2 * MOST_NODES);
  private readonly gradient = new Float64Array(9);
  private readonly firstPiola = new Float64Array(9);
  private readonly moduli = new Float64Array(81);
  private readonly stiffness = new Float64Array((2 * MOST_NODES) ** 2);

  constructor(
    private readonly mesh: NodalMesh,
    private readonly material: Material,
  ) {
    const { elements, dimension } = mesh;
    const map = new CellMap(mesh);
    this.pointStart = new Int32Array(elements.length + 1);
    let size = 0;
    elements.forEach((element, cell) => {
      const points = stressRule(element).weights.length;
      this.pointStart[cell + 1] = this.pointStart[cell] + points;
      size += points * element.nodes.length * dimension;
    });
    this.volumes = new Float64Array(this.pointStart[elements.length]);
    this.gradients = new Float64Array(size);
    for (let cell = 0, at = 0; cell < elements.length; cell++) {
      const rule = stressRule(elements[cell]);
      for (let q = 0; q < rule.weights.length; q++) {
        map.moveTo(cell, pointOf(rule, q));
        if (!(map.determinant > 0)) {
          throw new SolveError(`The solid's mesh is tangled near ${this.positionOf(cell)}. Try a smaller mesh.size.`);
        }
        this.volumes[this.pointStart[cell] + q] = rule.weights[q] * map.determinant;
        for (let i = 0; i < map.count * dimension; i++) this.gradients[at++] = map.gradients[i];
      }
    }
  }

  /** Where a cell is, in words. */
  positionOf(cell: number): string {
    const { dimension, nodes, cellNodes, cellStart } = this.mesh;
    const first = cellNodes[cellStart[cell]] * dimension;
    return `(${Array.from(nodes.subarray(first, first + dimension), (x) => Number(x.toPrecision(5))).join(", ")})`;
  }

  /** Adds the force and returns −1, or stops at a cell that is turned inside out and returns its index. */
  addForce(displacement: Float64Array, force: Float64Array): number {
    const { cellStart, cellNodes } = this.mesh;
    const { material, pointStart, volumes, gradients, gradient, firstPiola } = this;
    for (let cell = 0, at = 0; cell + 1 < cellStart.length; cell++) {
      const count = this.gather(cell, displacement);
      for (let q = pointStart[cell]; q < pointStart[cell + 1]; q++) {
        this.differentiate(at, count);
        if (material.finiteStrain && !(volumeChange(gradient) > -1)) return cell;
        material.stress(gradient, firstPiola);
        const xx = volumes[q] * firstPiola[0];
        const xy = volumes[q] * firstPiola[1];
        const yx = volumes[q] * firstPiola[3];
        const yy = volumes[q] * firstPiola[4];
        for (let a = cellStart[cell]; a < cellStart[cell + 1]; a++, at += 2) {
          force[2 * cellNodes[a]] += xx * gradients[at] + xy * gradients[at + 1];
          force[2 * cellNodes[a] + 1] += yx * gradients[at] + yy * gradients[at + 1];
        }
      }
    }
    return -1;
  }

  addStiffness(displacement: Float64Array, matrix: BlockMatrix): void {
    const { cellStart, cellNodes } = this.mesh;
    for (let cell = 0, at = 0; cell + 1 < cellStart.length; cell++) {
      const count = this.gather(cell, displacement);
      this.stiffness.fill(0, 0, 4 * count * count);
      for (let q = this.pointStart[cell]; q < this.pointStart[cell + 1]; q++, at += 2 * count) {
        this.differentiate(at, count);
        this.material.tangent(this.gradient, this.moduli);
        this.addPointStiffness(at, count, this.volumes[q]);
      }
      matrix.addDense(cellNodes.subarray(cellStart[cell], cellStart[cell + 1]), this.stiffness);
    }
  }

  /** K_aibk += ∂N_a/∂X_j ∂P_ij/∂F_kl ∂N_b/∂X_l dV */
  private addPointStiffness(at: number, count: number, volume: number): void {
    const { gradients, moduli, stiffness } = this;
    for (let row = 0, entry = 0; row < 2 * count; row++) {
      const i = row & 1;
      const x = volume * gradients[at + row - i];
      const y = volume * gradients[at + row - i + 1];
      const alongX = 27 * i;
      const alongY = 27 * i + 9;
      const xx = x * moduli[alongX] + y * moduli[alongY];
      const xy = x * moduli[alongX + 1] + y * moduli[alongY + 1];
      const yx = x * moduli[alongX + 3] + y * moduli[alongY + 3];
      const yy = x * moduli[alongX + 4] + y * moduli[alongY + 4];
      for (let b = at; b < at + 2 * count; b += 2) {
        stiffness[entry++] += xx * gradients[b] + xy * gradients[b + 1];
        stiffness[entry++] += yx * gradients[b] + yy * gradients[b + 1];
      }
    }
  }

  /** Copies the cell's displacements, less that of its first node: a rigid shift then leaves no rounding. */
  private gather(cell: number, displacement: Float64Array): number {
    const { cellStart, cellNodes } = this.mesh;
    const first = cellStart[cell];
    const count = cellStart[cell + 1] - first;
    const x = displacement[2 * cellNodes[first]];
    const y = displacement[2 * cellNodes[first] + 1];
    for (let a = 1; a < count; a++) {
      this.local[2 * a] = displacement[2 * cellNodes[first + a]] - x;
      this.local[2 * a + 1] = displacement[2 * cellNodes[first + a] + 1] - y;
    }
    return count;
  }

  /** H = Σ u_a ⊗ ∂N_a/∂X */
  private differentiate(at: number, count: number): void {
    const { local, gradients, gradient } = this;
    let xx = 0;
    let xy = 0;
    let yx = 0;
    let yy = 0;
    for (let a = 2; a < 2 * count; a += 2) {
      xx += local[a] * gradients[at + a];
      xy += local[a] * gradients[at + a + 1];
      yx += local[a + 1] * gradients[at + a];
      yy += local[a + 1] * gradients[at + a + 1];
    }
    gradient[0] = xx;
    gradient[1] = xy;
    gradient[3] = yx;
    gradient[4] = yy;
  }
}

import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { volumeChange } from "../../materials/tensors.js";
import type { PointLaws } from "../material-points/material-points.js";
import { InternalForces } from "./internal-forces.js";

/** f_ai = ∫ P_ij ∂N_a/∂X_j dV and its tangent, unrolled for i, j < 2. Tensors keep their 3 × 3 layout. */
export class InternalForces2D extends InternalForces {
  addForce(displacement: Float64Array, force: Float64Array, laws: PointLaws): number {
    const { cellStart, cellNodes } = this.mesh;
    const { pointStart, volumes, gradients, gradient, firstPiola } = this;
    for (let cell = 0, at = 0; cell + 1 < cellStart.length; cell++) {
      const count = this.gather(cell, displacement);
      for (let q = pointStart[cell]; q < pointStart[cell + 1]; q++) {
        const material = laws(cell, q - pointStart[cell]);
        this.differentiate(at, count);
        if (material.finiteStrain && !material.allowsInversion && !(volumeChange(gradient) > -1)) return cell;
        if (material.constraint) this.addConstraint(cell, q, material.constraint, force);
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

  protected addPointStiffness(at: number, count: number, volume: number, isSymmetric: boolean): void {
    const { gradients, moduli, stiffness } = this;
    for (let row = 0; row < 2 * count; row++) {
      const i = row & 1;
      const x = volume * gradients[at + row - i];
      const y = volume * gradients[at + row - i + 1];
      const alongX = 27 * i;
      const alongY = 27 * i + 9;
      const xx = x * moduli[alongX] + y * moduli[alongY];
      const xy = x * moduli[alongX + 1] + y * moduli[alongY + 1];
      const yx = x * moduli[alongX + 3] + y * moduli[alongY + 3];
      const yy = x * moduli[alongX + 4] + y * moduli[alongY + 4];
      const from = isSymmetric ? row - i : 0;
      for (let b = at + from, entry = 2 * row * count + from; b < at + 2 * count; b += 2) {
        stiffness[entry++] += xx * gradients[b] + xy * gradients[b + 1];
        stiffness[entry++] += yx * gradients[b] + yy * gradients[b + 1];
      }
    }
  }

  protected scatter(first: number, count: number, matrix: BlockMatrix, isSymmetric: boolean): void {
    const { cellNodes } = this.mesh;
    const { stiffness, slots } = this;
    const { values } = matrix;
    const width = 2 * count;
    for (let a = 0; a < count; a++) {
      this.indexRow(matrix, cellNodes[first + a]);
      for (let b = 0; b < count; b++) {
        const block = 4 * slots[cellNodes[first + b]];
        const isMirrored = isSymmetric && b < a;
        const entry = isMirrored ? 2 * (b * width + a) : 2 * (a * width + b);
        values[block] += stiffness[entry];
        values[block + 1] += stiffness[entry + (isMirrored ? width : 1)];
        values[block + 2] += stiffness[entry + (isMirrored ? 1 : width)];
        values[block + 3] += stiffness[entry + width + 1];
      }
    }
  }

  protected gather(cell: number, displacement: Float64Array): number {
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

  protected differentiate(at: number, count: number): void {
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

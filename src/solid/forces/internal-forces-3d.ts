import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { volumeChange } from "../../materials/tensors.js";
import type { PointLaws } from "../material-points/material-points.js";
import { InternalForces } from "./internal-forces.js";

/** f_ai = ∫ P_ij ∂N_a/∂X_j dV and its tangent, unrolled for three dimensions. */
export class InternalForces3D extends InternalForces {
  addForce(displacement: Float64Array, force: Float64Array, laws: PointLaws): number {
    const { cellStart, cellNodes } = this.mesh;
    const { pointStart, volumes, gradients, gradient, firstPiola: P } = this;
    for (let cell = 0, at = 0; cell + 1 < cellStart.length; cell++) {
      const count = this.gather(cell, displacement);
      for (let q = pointStart[cell]; q < pointStart[cell + 1]; q++) {
        const material = laws(cell, q - pointStart[cell]);
        this.differentiate(at, count);
        if (material.finiteStrain && !material.allowsInversion && !(volumeChange(gradient) > -1)) return cell;
        if (material.constraint) this.addConstraint(cell, q, material.constraint, force);
        material.stress(gradient, P);
        for (let a = cellStart[cell]; a < cellStart[cell + 1]; a++, at += 3) {
          const x = volumes[q] * gradients[at];
          const y = volumes[q] * gradients[at + 1];
          const z = volumes[q] * gradients[at + 2];
          const node = 3 * cellNodes[a];
          force[node] += P[0] * x + P[1] * y + P[2] * z;
          force[node + 1] += P[3] * x + P[4] * y + P[5] * z;
          force[node + 2] += P[6] * x + P[7] * y + P[8] * z;
        }
      }
    }
    return -1;
  }

  protected addPointStiffness(at: number, count: number, volume: number, isSymmetric: boolean): void {
    const { gradients, moduli: C, stiffness } = this;
    const end = at + 3 * count;
    for (let a = 0; a < count; a++) {
      const own = at + 3 * a;
      const from = isSymmetric ? a : 0;
      const x = volume * gradients[own];
      const y = volume * gradients[own + 1];
      const z = volume * gradients[own + 2];
      for (let i = 0; i < 3; i++) {
        const c = 27 * i;
        const xx = x * C[c] + y * C[c + 9] + z * C[c + 18];
        const xy = x * C[c + 1] + y * C[c + 10] + z * C[c + 19];
        const xz = x * C[c + 2] + y * C[c + 11] + z * C[c + 20];
        const yx = x * C[c + 3] + y * C[c + 12] + z * C[c + 21];
        const yy = x * C[c + 4] + y * C[c + 13] + z * C[c + 22];
        const yz = x * C[c + 5] + y * C[c + 14] + z * C[c + 23];
        const zx = x * C[c + 6] + y * C[c + 15] + z * C[c + 24];
        const zy = x * C[c + 7] + y * C[c + 16] + z * C[c + 25];
        const zz = x * C[c + 8] + y * C[c + 17] + z * C[c + 26];
        for (let b = at + 3 * from, entry = 3 * ((3 * a + i) * count + from); b < end; b += 3, entry += 3) {
          const u = gradients[b];
          const v = gradients[b + 1];
          const w = gradients[b + 2];
          stiffness[entry] += xx * u + xy * v + xz * w;
          stiffness[entry + 1] += yx * u + yy * v + yz * w;
          stiffness[entry + 2] += zx * u + zy * v + zz * w;
        }
      }
    }
  }

  protected scatter(first: number, count: number, matrix: BlockMatrix, isSymmetric: boolean): void {
    const { cellNodes } = this.mesh;
    const { stiffness, slots } = this;
    const { values } = matrix;
    const width = 3 * count;
    for (let a = 0; a < count; a++) {
      this.indexRow(matrix, cellNodes[first + a]);
      for (let b = 0; b < count; b++) {
        let target = 9 * slots[cellNodes[first + b]];
        const isMirrored = isSymmetric && b < a;
        const source = 3 * (isMirrored ? b * width + a : a * width + b);
        const down = isMirrored ? 1 : width;
        const across = isMirrored ? width : 1;
        for (let i = 0; i < 3; i++)
          for (let k = 0; k < 3; k++) values[target++] += stiffness[source + i * down + k * across];
      }
    }
  }

  protected gather(cell: number, displacement: Float64Array): number {
    const { cellStart, cellNodes } = this.mesh;
    const first = cellStart[cell];
    const count = cellStart[cell + 1] - first;
    for (let i = 0; i < 3; i++) {
      const origin = displacement[3 * cellNodes[first] + i];
      for (let a = 1; a < count; a++) this.local[3 * a + i] = displacement[3 * cellNodes[first + a] + i] - origin;
    }
    return count;
  }

  protected differentiate(at: number, count: number): void {
    const { local, gradients, gradient } = this;
    for (let i = 0; i < 3; i++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let a = 3; a < 3 * count; a += 3) {
        x += local[a + i] * gradients[at + a];
        y += local[a + i] * gradients[at + a + 1];
        z += local[a + i] * gradients[at + a + 2];
      }
      gradient[3 * i] = x;
      gradient[3 * i + 1] = y;
      gradient[3 * i + 2] = z;
    }
  }
}

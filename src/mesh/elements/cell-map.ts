import type { NodalMesh } from "./nodal-mesh.js";
import { MOST_NODES } from "./table.js";

/** The isoparametric map X(ξ) of a mesh's cells, at one point at a time. Moving it allocates nothing. */
export class CellMap {
  /** Where the cell's nodes start in `cellNodes`, and how many it has. */
  first = 0;
  count = 0;
  /** det ∂X/∂ξ */
  determinant = 0;
  readonly values: Float64Array = new Float64Array(MOST_NODES);
  /** ∂N_a/∂X, node by node. */
  readonly gradients: Float64Array;
  /** ∂ξ/∂X, row-major. */
  readonly inverse: Float64Array;
  private readonly slopes: Float64Array;

  constructor(readonly mesh: NodalMesh) {
    this.gradients = new Float64Array(MOST_NODES * mesh.dimension);
    this.slopes = new Float64Array(MOST_NODES * mesh.dimension);
    this.inverse = new Float64Array(mesh.dimension ** 2);
  }

  moveTo(cell: number, xi: ArrayLike<number>): void {
    const { dimension, cellStart, elements } = this.mesh;
    const { slopes, gradients, inverse } = this;
    this.first = cellStart[cell];
    this.count = cellStart[cell + 1] - this.first;
    elements[cell].evaluate(xi, this.values, slopes);
    this.differentiate(this.mesh.nodes, slopes, inverse, dimension);
    this.determinant = invertPlane(inverse);
    for (let a = 0; a < this.count; a++) {
      for (let j = 0; j < dimension; j++) {
        let sum = 0;
        for (let k = 0; k < dimension; k++) sum += slopes[a * dimension + k] * inverse[k * dimension + j];
        gradients[a * dimension + j] = sum;
      }
    }
  }

  /** One component of a nodal field that has `width` numbers a node. */
  interpolate(field: Float64Array, component: number, width: number = this.mesh.dimension): number {
    let sum = 0;
    for (let a = 0; a < this.count; a++) {
      sum += this.values[a] * field[this.mesh.cellNodes[this.first + a] * width + component];
    }
    return sum;
  }

  /** Writes ∂field_i/∂X_j of a nodal vector field to `gradient[i * stride + j]`. */
  gradientOf(field: Float64Array, gradient: Float64Array, stride: number): void {
    this.differentiate(field, this.gradients, gradient, stride);
  }

  /** Works on differences to the first node, so that a far origin costs no digits. */
  private differentiate(field: Float64Array, slopes: Float64Array, result: Float64Array, stride: number): void {
    const { dimension, cellNodes } = this.mesh;
    for (let i = 0; i < dimension; i++) {
      const origin = field[cellNodes[this.first] * dimension + i];
      for (let j = 0; j < dimension; j++) {
        let sum = 0;
        for (let a = 1; a < this.count; a++) {
          sum += (field[cellNodes[this.first + a] * dimension + i] - origin) * slopes[a * dimension + j];
        }
        result[i * stride + j] = sum;
      }
    }
  }
}

/** Inverts a 2 × 2 matrix in place, and returns the determinant that it had. */
function invertPlane(matrix: Float64Array): number {
  const first = matrix[0];
  const determinant = first * matrix[3] - matrix[1] * matrix[2];
  matrix[0] = matrix[3] / determinant;
  matrix[1] /= -determinant;
  matrix[2] /= -determinant;
  matrix[3] = first / determinant;
  return determinant;
}

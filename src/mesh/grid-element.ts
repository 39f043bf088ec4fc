import type { Grid } from "./grid.js";

/**
 * The multilinear (Q1) shape functions of a grid cell, at one point at a time. Bit `axis` of a node's number tells
 * whether it is at the upper end of that axis.
 */
export class GridElement {
  readonly dimension: number;
  readonly nodeCount: number;
  readonly lower: Float64Array;
  readonly widths: Float64Array;
  volume = 0;
  readonly values: Float64Array;
  /** Node by node, in physical coordinates. */
  readonly gradients: Float64Array;
  private readonly local: Float64Array;

  constructor(private readonly grid: Grid) {
    this.dimension = grid.dimension;
    this.nodeCount = 2 ** grid.dimension;
    this.lower = new Float64Array(this.dimension);
    this.widths = new Float64Array(this.dimension);
    this.local = new Float64Array(this.dimension);
    this.values = new Float64Array(this.nodeCount);
    this.gradients = new Float64Array(this.nodeCount * this.dimension);
  }

  moveTo(cell: number): this {
    this.volume = 1;
    for (let axis = 0; axis < this.dimension; axis++) {
      const line = this.grid.lines[axis];
      const index = this.grid.indexAlong(cell, axis);
      this.lower[axis] = line[index];
      this.widths[axis] = line[index + 1] - line[index];
      this.volume *= this.widths[axis];
    }
    return this;
  }

  /** Evaluates at the physical point that starts at `offset`. */
  evaluateAt(points: ArrayLike<number>, offset = 0): this {
    for (let axis = 0; axis < this.dimension; axis++) {
      this.local[axis] = (points[offset + axis] - this.lower[axis]) / this.widths[axis];
    }
    return this.evaluateLocal(this.local, 0);
  }

  /** Evaluates at the point of the unit box that starts at `offset`. */
  evaluateLocal(points: Float64Array, offset: number): this {
    const { dimension, values, gradients } = this;
    values[0] = 1;
    for (let axis = 0, filled = 1; axis < dimension; axis++, filled *= 2) {
      const x = points[offset + axis];
      const slope = 1 / this.widths[axis];
      for (let low = 0; low < filled; low++) {
        const high = low + filled;
        for (let k = 0; k < axis; k++) {
          gradients[high * dimension + k] = gradients[low * dimension + k] * x;
          gradients[low * dimension + k] *= 1 - x;
        }
        gradients[high * dimension + axis] = values[low] * slope;
        gradients[low * dimension + axis] = -values[low] * slope;
        values[high] = values[low] * x;
        values[low] *= 1 - x;
      }
    }
    return this;
  }
}

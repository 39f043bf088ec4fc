import type { Box } from "../geometry/space.js";
import { gaussRule, type Rule } from "./gauss.js";

/** The total degree that a rule must have to be compressed to `count` points per direction. */
export function degreeToCompress(dimension: number, count: number): number {
  return dimension * (count - 1);
}

/**
 * Moves a rule on part of a box to the box's tensor Gauss grid, by integrating the grid's Lagrange polynomials.
 * The weights are exact to degree count − 1 in each direction. Some are negative, and their points lie outside the
 * part, so they suit polynomials only.
 */
export function compress({ points, weights }: Rule, { min, max }: Box, count: number): Float64Array {
  const dimension = min.length;
  // The moments of powers about the centre cost less to sum than the polynomials, which then follow axis by axis.
  let moments: Float64Array = new Float64Array(count ** dimension);
  const powers = new Float64Array(count);
  const scaled = (q: number, axis: number): number =>
    axis < dimension ? (2 * (points[q * dimension + axis] - min[axis])) / (max[axis] - min[axis]) - 1 : 0;
  const depth = dimension === 3 ? count : 1;
  for (let q = 0; q < weights.length; q++) {
    const x = scaled(q, 0);
    const y = scaled(q, 1);
    const z = scaled(q, 2);
    for (let i = 0, power = 1; i < count; i++, power *= x) powers[i] = power;
    for (let k = 0, at = 0, inPlane = weights[q]; k < depth; k++, inPlane *= z) {
      for (let j = 0, inRow = inPlane; j < count; j++, inRow *= y) {
        for (let i = 0; i < count; i++) moments[at++] += inRow * powers[i];
      }
    }
  }
  for (let axis = 0; axis < dimension; axis++) moments = alongAxis(moments, count ** axis, coefficientsOf(count));
  return moments;
}

const coefficients: number[][][] = [];

/** For each Lagrange polynomial of the Gauss points on [−1, 1], its coefficients from the constant up. */
function coefficientsOf(count: number): number[][] {
  if (coefficients[count]) return coefficients[count];
  const nodes = Array.from(gaussRule(count).points, (x) => 2 * x - 1);
  coefficients[count] = nodes.map((own) =>
    nodes
      .filter((other) => other !== own)
      .reduce(
        (terms, other) => [...terms, 0].map((term, k) => ((terms[k - 1] ?? 0) - other * term) / (own - other)),
        [1],
      ),
  );
  return coefficients[count];
}

/** Multiplies each line of a tensor by a square matrix. Neighbours on those lines are `stride` apart. */
function alongAxis(tensor: Float64Array, stride: number, matrix: readonly (readonly number[])[]): Float64Array {
  const result = new Float64Array(tensor.length);
  for (let at = 0; at < tensor.length; at++) {
    const index = Math.floor(at / stride) % matrix.length;
    const row = matrix[index];
    for (let k = 0; k < row.length; k++) result[at] += row[k] * tensor[at + (k - index) * stride];
  }
  return result;
}

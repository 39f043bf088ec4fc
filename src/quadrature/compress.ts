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
export function compress(rule: Rule, { min, max }: Box, count: number): Float64Array {
  const dimension = min.length;
  const nodes = gaussRule(count).points;
  const weights = new Float64Array(count ** dimension);
  const product = new Float64Array(weights.length);
  for (let q = 0; q < rule.weights.length; q++) {
    product[0] = rule.weights[q];
    for (let axis = 0, filled = 1; axis < dimension; axis++, filled *= count) {
      const x = (rule.points[q * dimension + axis] - min[axis]) / (max[axis] - min[axis]);
      for (let i = count - 1; i >= 0; i--) {
        const value = lagrange(nodes, i, x);
        for (let k = 0; k < filled; k++) product[i * filled + k] = product[k] * value;
      }
    }
    for (let k = 0; k < weights.length; k++) weights[k] += product[k];
  }
  return weights;
}

function lagrange(nodes: Float64Array, index: number, x: number): number {
  let value = 1;
  for (let k = 0; k < nodes.length; k++) if (k !== index) value *= (x - nodes[k]) / (nodes[index] - nodes[k]);
  return value;
}

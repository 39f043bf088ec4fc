// The wall law's term in β, which resists shear across a thin gap. With E = 2ε and the cell's mean B of β n ⊗ n, it is
//
//   μ ∫ tr(E(v) E(u) B) − (E(v) : B) (E(u) : B) / tr B.
//
// For a single normal that is β μ times the product of the shear rates (E n)_t. A weak term in all of E n, over the whole
// grid cell, keeps rounding from the nodes: the fluid in a thin gap hardly determines values that far from it.
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { tensorGaussRule } from "../../quadrature/gauss.js";
import { BoxElement } from "../elements/box-element.js";
import type { Linearisation } from "./linearisation.js";

/** The greatest β of the term over the whole cell. It moves the flow by under 0.5%. */
const WHOLE_CELL = 0.003;

export function addFlattening({ problem, space }: Linearisation, matrix: BlockMatrix): void {
  const { dimension, dofsPerNode, nodesPerCell, order } = space;
  const element = new BoxElement(space);
  const { gradients, dofSets, shape } = element;
  const whole = tensorGaussRule(dimension, order + 1);
  const size = nodesPerCell * dimension;
  /** ∫ ∇N ⊗ ∇N for each pair of nodes, with the index node · dimension + axis. */
  const products = new Float64Array(size * size);
  const block = new Float64Array(dimension * dimension);

  /** `atPoint` evaluates the element at a quadrature point, and returns its weight. */
  const integrate = (count: number, atPoint: (q: number) => number): void => {
    products.fill(0);
    for (let q = 0; q < count; q++) {
      const weight = problem.viscosity * atPoint(q);
      for (let row = 0; row < size; row++)
        for (let column = 0, test = weight * gradients[row]; column < size; column++)
          products[row * size + column] += test * gradients[column];
    }
  };
  const add = (tensor: Float64Array, normalPart: number): void => {
    for (let i = 0; i < nodesPerCell; i++) {
      const offsets = matrix.offsets(dofSets[i], dofSets);
      for (let j = 0; j < nodesPerCell; j++) {
        for (let at = 0; at < block.length; at++)
          block[at] = products[(i * dimension + Math.floor(at / dimension)) * size + j * dimension + (at % dimension)];
        for (let k = 0; k < dimension; k++)
          for (let l = 0; l < dimension; l++)
            matrix.values[offsets[j] + k * dofsPerNode + l] += entryOf(block, tensor, normalPart, dimension, k, l);
      }
    }
  };

  for (const [volumeCell, { flattening }] of space.gaps.inCell) {
    let beta = 0;
    for (let k = 0; k < dimension; k++) beta += flattening[k * (dimension + 1)];
    if (beta === 0 || !space.owns(volumeCell)) continue;
    integrate(element.moveTo(volumeCell).pointCount, (q) => element.atPoint(q));
    add(flattening, 1 / beta);
    integrate(whole.weights.length, (q) => {
      shape.evaluateLocal(whole.points, q * dimension);
      return (whole.weights[q] * shape.volume * WHOLE_CELL) / (1 + beta);
    });
    add(flattening, 0);
  }
}

/** tr(E(v) E(u) B) − normalPart · (E(v) : B) (E(u) : B) for v = N_i e_k and u = N_j e_l, from P = ∫ ∇N_i ⊗ ∇N_j. */
function entryOf(
  P: Float64Array,
  B: Float64Array,
  normalPart: number,
  dimension: number,
  k: number,
  l: number,
): number {
  let sum = 0;
  for (let a = 0; a < dimension; a++) {
    sum += B[l * dimension + a] * P[a * dimension + k] + B[k * dimension + a] * P[l * dimension + a];
    sum += B[k * dimension + l] * P[a * dimension + a];
    for (let b = 0; b < dimension; b++) {
      const normals = 4 * normalPart * B[k * dimension + a] * B[l * dimension + b];
      sum += ((k === l ? B[a * dimension + b] : 0) - normals) * P[a * dimension + b];
    }
  }
  return sum;
}

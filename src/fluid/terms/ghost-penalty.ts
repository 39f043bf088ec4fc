// Ghost penalties tie the unknowns of a small volume cell to those of its neighbours:
//
//   γ_u h ⟨[∂v/∂n], [∂(φ u + m ∂u/∂t)/∂n]⟩ + γ_p h³ / (φ + m rate) ⟨[∂q/∂n], [∂p/∂n]⟩
//
// over the whole of each face, and with Q2 the same in h ∂²/∂n². Here h is the distance between nodes, φ is the
// `effectiveViscosity`, and m = ρ h² / 12 stabilises the mass matrix.
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { tensorGaussRule } from "../../quadrature/gauss.js";
import { BoxElement } from "../elements/box-element.js";
import { effectiveViscosity, type Linearisation, stabilisationRateOf } from "./linearisation.js";

/**
 * γ_u. Beside a sliver, the symmetric Nitsche form is coercive only if its penalty γ exceeds 2 + 4 / γ_u. This value
 * asks for γ > 10; the 0.05 of 4C's cases would ask for 82.
 */
const VELOCITY_PENALTY = 0.5;
/** γ_p, as in 4C. A tenth of it or ten times as much moves the drag on a cylinder by under 0.05%. */
const PRESSURE_PENALTY = 0.05;
/** The weight of the second derivatives against the first, as in 4C. */
const SECOND_DERIVATIVES = 0.05;

export function addGhostPenalties(flow: Linearisation, matrix: BlockMatrix, load: Float64Array): void {
  const { problem, space, about, rate, previousLevels } = flow;
  const { dimension, dofsPerNode, nodesPerCell, order } = space;
  const elements = [new BoxElement(space), new BoxElement(space)];
  const rule = tensorGaussRule(dimension - 1, order + 1);
  const point = new Float64Array(dimension);
  const count = 2 * nodesPerCell;
  const [slopes, curvatures] = [new Float64Array(count), new Float64Array(count)];
  const products = new Float64Array(count * count);

  /** Writes the jumps [∂N/∂n] and [∂²N/∂n²] of both cells' shape functions at a point of the face. */
  const findJumps = (axis: number, q: number): void => {
    for (let k = 0; k < dimension - 1; k++) point[k < axis ? k : k + 1] = rule.points[q * (dimension - 1) + k];
    elements.forEach(({ shape }, side) => {
      point[axis] = 1 - side;
      shape.evaluateLocal(point, 0);
      for (let node = 0; node < nodesPerCell; node++) {
        slopes[side * nodesPerCell + node] = (2 * side - 1) * shape.gradients[node * dimension + axis];
        curvatures[side * nodesPerCell + node] = (2 * side - 1) * shape.curvatures[node * dimension + axis];
      }
    });
  };

  for (const { before, after, axis, dofSets } of space.sparsity().ghostFaces) {
    const [first, second] = [elements[0].moveTo(before), elements[1].moveTo(after)];
    const width = Math.max(first.shape.widths[axis], second.shape.widths[axis]);
    const area = first.shape.volume / first.shape.widths[axis];
    const speed = Math.max(first.meanVelocity(about, point), second.meanVelocity(about, point));
    const inertia = (problem.density * (width / order) ** 2) / 12;
    const viscosity = effectiveViscosity(flow, speed, width);
    products.fill(0);
    for (let q = 0; q < rule.weights.length; q++) {
      findJumps(axis, q);
      for (let i = 0; i < count; i++) {
        const bySlope = rule.weights[q] * area * slopes[i];
        const byCurvature = rule.weights[q] * area * SECOND_DERIVATIVES * width ** 2 * curvatures[i];
        for (let j = 0; j < count; j++) products[i * count + j] += bySlope * slopes[j] + byCurvature * curvatures[j];
      }
    }
    const onVelocity = (VELOCITY_PENALTY * (viscosity + inertia * rate) * width) / order;
    const onPreviousLevels = (VELOCITY_PENALTY * inertia * width) / order;
    const onPressure = (PRESSURE_PENALTY * (width / order) ** 3) / (viscosity + inertia * stabilisationRateOf(flow));
    for (let i = 0; i < count; i++) {
      const offsets = matrix.offsets(dofSets[i], dofSets);
      for (let j = 0; j < count; j++) {
        const block = offsets[j];
        for (let k = 0; k < dofsPerNode; k++)
          matrix.values[block + k * (dofsPerNode + 1)] +=
            products[i * count + j] * (k < dimension ? onVelocity : onPressure);
        for (let k = 0; previousLevels && k < dimension; k++)
          load[dofSets[i] * dofsPerNode + k] +=
            products[i * count + j] * onPreviousLevels * previousLevels[dofSets[j] * dofsPerNode + k];
      }
    }
  }
}

// Ghost penalties tie the unknowns of a small volume cell to those of its neighbours:
//
//   γ_u h ⟨[∂v/∂n], [∂(φ u + m ∂u/∂t)/∂n]⟩ + γ_p h³ / (φ + m rate) ⟨[∂q/∂n], [∂p/∂n]⟩
//
// over the whole of each face, and with Q2 the same in h ∂²/∂n². Here h is the distance between nodes, φ is the
// `effectiveViscosity`, and m = ρ h² / 12 stabilises the mass matrix. In a gap under one cell wide, the pressure's term
// has the gap's conductance in place of the cell's, and where the wall law holds, the velocity's is weaker.
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { tensorGaussRule } from "../../quadrature/gauss.js";
import { BoxElement } from "../elements/box-element.js";
import { GAP_GHOST_PENALTY } from "../gaps/wall-law.js";
import type { FluidSpace } from "../space/fluid-space.js";
import { effectiveViscosity, type Linearisation, stabilisationRateOf } from "./linearisation.js";

/**
 * γ_u. Beside a sliver, the symmetric Nitsche form is coercive only if its penalty γ exceeds 2 + 4 / γ_u. This value
 * asks for γ > 10; the 0.05 of 4C's cases would ask for 82.
 */
const VELOCITY_PENALTY = 0.5;
/** γ_p, as in 4C. A tenth of it or ten times as much moves the drag on a cylinder by under 0.05%. */
const PRESSURE_PENALTY = 0.05;
/** The share of γ_p in a thin gap, where the full value would add 0.6 h² ∂⁴p/∂x⁴ to the ∂²p/∂x² of Reynolds' equation. */
const THIN_GAP_SHARE = 0.05;
/** The weight of the second derivatives against the first, as in 4C. */
const SECOND_DERIVATIVES = 0.05;

export function addGhostPenalties(flow: Linearisation, matrix: BlockMatrix, load: Float64Array): void {
  const { problem, space, about, rate, previousLevels } = flow;
  const { dimension, dofsPerNode, nodesPerCell, order } = space;
  const elements = [new BoxElement(space), new BoxElement(space)];
  const rule = tensorGaussRule(dimension - 1, order + 1);
  const point = new Float64Array(dimension);
  const means = [new Float64Array(dimension), new Float64Array(dimension)];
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
    const speed = Math.max(first.meanVelocity(about, means[0]), second.meanVelocity(about, means[1]));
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
    const { consistency, residualShare, gap } = gapAround(space, before, after);
    // The wall law's part has only the convection through the face: that along it would brake the gap's profile.
    const crossing = Math.max(Math.abs(means[0][axis]), Math.abs(means[1][axis]));
    const isCut = space.cutWeights[before] || space.cutWeights[after];
    const byNitsche = isCut ? (consistency * VELOCITY_PENALTY * width) / order : 0;
    const byWallLaw = isCut ? ((1 - consistency) * GAP_GHOST_PENALTY * width) / order : 0;
    const onPreviousLevels = (byNitsche + byWallLaw) * inertia;
    const onVelocity =
      byNitsche * viscosity + byWallLaw * effectiveViscosity(flow, crossing, width) + onPreviousLevels * rate;
    const strength = PRESSURE_PENALTY * (residualShare + (1 - residualShare) * THIN_GAP_SHARE);
    const resistance = viscosity + problem.viscosity * (1 / gap ** 2 - 1) + inertia * stabilisationRateOf(flow);
    const onPressure = (strength * gap * (width / order) ** 3) / resistance;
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

/** Of a face's two cells: the greater consistency, the lesser share of the residual, and the thinner gap, up to one cell. */
function gapAround(
  { gaps, cutWeights }: FluidSpace,
  ...volumeCells: number[]
): { consistency: number; residualShare: number; gap: number } {
  let [consistency, residualShare, gap] = [0, 1, 1];
  for (const volumeCell of volumeCells) {
    const own = gaps.inCell.get(volumeCell);
    consistency = Math.max(consistency, own?.consistency ?? (cutWeights[volumeCell] ? 1 : 0));
    residualShare = Math.min(residualShare, own?.residualShare ?? 1);
    gap = Math.min(gap, own?.cells ?? 1);
  }
  return { consistency, residualShare, gap };
}

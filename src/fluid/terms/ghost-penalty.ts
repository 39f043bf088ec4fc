import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { GridElement } from "../../mesh/grid-element.js";
import { tensorGaussRule } from "../../quadrature/gauss.js";
import type { FluidSpace } from "../space/fluid-space.js";
import { effectiveViscosity, type Linearisation } from "./linearisation.js";

/**
 * γ_u. Beside a sliver, the symmetric Nitsche form is coercive only if its penalty γ exceeds 2 + 4 / γ_u. This value
 * asks for γ > 10; the 0.05 of 4C's cases would ask for 82.
 */
const VELOCITY_PENALTY = 0.5;
/** γ_p, as in 4C. A tenth of it or ten times as much moves the drag on a cylinder by under 0.05%. */
const PRESSURE_PENALTY = 0.05;

/** A face between two pieces that touch, of which at least one is cut. */
export interface GhostFace {
  readonly before: number;
  readonly after: number;
  readonly axis: number;
  /** Those of both pieces in turn. */
  readonly sets: readonly number[];
}

export function ghostFaces(space: FluidSpace): GhostFace[] {
  const { links } = space.pieces;
  const faces: GhostFace[] = [];
  for (let k = 0; k < links.length; k += 3) {
    const before = links[k];
    const after = links[k + 1];
    if (!space.cutWeights[before] && !space.cutWeights[after]) continue;
    faces.push({ before, after, axis: links[k + 2], sets: [...space.setsOf(before), ...space.setsOf(after)] });
  }
  return faces;
}

/**
 * γ_u φ h ⟨[∂v/∂n], [∂u/∂n]⟩ + γ_p h³/φ ⟨[∂q/∂n], [∂p/∂n]⟩ over the whole of each face. This ties the unknowns of a
 * small piece to its neighbours, however small it is.
 */
export function addGhostPenalties(flow: Linearisation, faces: readonly GhostFace[], matrix: BlockMatrix): void {
  const { space } = flow;
  const { dimension, setSize, nodesPerPiece } = space;
  const elements = [new GridElement(space.grid), new GridElement(space.grid)];
  const rule = tensorGaussRule(dimension - 1, 2);
  const point = new Float64Array(dimension);
  const jump = new Float64Array(2 * nodesPerPiece);
  const width = jump.length * setSize;
  const local = new Float64Array(width * width);

  const findJumps = (axis: number, q: number): void => {
    for (let k = 0; k < dimension - 1; k++) point[k < axis ? k : k + 1] = rule.points[q * (dimension - 1) + k];
    elements.forEach((element, side) => {
      point[axis] = 1 - side;
      const { gradients } = element.evaluateLocal(point, 0);
      for (let node = 0; node < nodesPerPiece; node++) {
        jump[side * nodesPerPiece + node] = (2 * side - 1) * gradients[node * dimension + axis];
      }
    });
  };

  for (const { before, after, axis, sets } of faces) {
    elements[0].moveTo(space.pieces.cell[before]);
    elements[1].moveTo(space.pieces.cell[after]);
    const size = Math.max(elements[0].widths[axis], elements[1].widths[axis]);
    const area = elements[0].volume / elements[0].widths[axis];
    const speed = Math.max(
      space.centreVelocity(flow.about, before, point),
      space.centreVelocity(flow.about, after, point),
    );
    const scale = effectiveViscosity(flow, speed, size);
    const onVelocity = VELOCITY_PENALTY * scale * size;
    const onPressure = (PRESSURE_PENALTY * size ** 3) / scale;
    local.fill(0);
    for (let q = 0; q < rule.weights.length; q++) {
      findJumps(axis, q);
      for (let i = 0; i < jump.length; i++) {
        for (let j = 0; j < jump.length; j++) {
          const product = rule.weights[q] * area * jump[i] * jump[j];
          for (let k = 0; k < setSize; k++) {
            local[(i * setSize + k) * width + j * setSize + k] += product * (k < dimension ? onVelocity : onPressure);
          }
        }
      }
    }
    matrix.addDense(sets, local);
  }
}

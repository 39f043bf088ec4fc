import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { GridElement } from "../../mesh/grid-element.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { Linearisation } from "./linearisation.js";
import type { NitscheTerms } from "./nitsche.js";

/**
 * Adds the conditions on the wet part of the box. Velocities are imposed weakly, as on bodies, so a body may cover any
 * part of a side, and the given flow passes through the rest exactly.
 */
export function addBoxSides(flow: Linearisation, nitsche: NitscheTerms, matrix: BlockMatrix, load: Float64Array): void {
  const { problem, space, time } = flow;
  const { dimension, setSize, nodesPerPiece } = space;
  const element = new GridElement(space.grid);
  const width = nodesPerPiece * setSize;
  const local = new Float64Array(width * width);

  /** ⟨v, t⟩ */
  const addTraction = ({ piece, position, weight }: BoundaryPoint, traction: readonly number[]): void => {
    const { values } = element.moveTo(space.pieces.cell[piece]).evaluateAt(position);
    space.setsOf(piece).forEach((set, node) => {
      for (let k = 0; k < dimension; k++) load[set * setSize + k] += weight * values[node] * traction[k];
    });
  };
  /** −⟨v, μ ∇uᵀ n⟩ turns the natural condition on σ n into one on μ ∂u/∂n − p n. */
  const removeTranspose = ({ piece, position, weight, normal }: BoundaryPoint): void => {
    const { values, gradients } = element.moveTo(space.pieces.cell[piece]).evaluateAt(position);
    for (let row = 0; row < nodesPerPiece * dimension; row++) {
      const [i, k] = [Math.floor(row / dimension), row % dimension];
      for (let j = 0; j < nodesPerPiece; j++) {
        const term = -weight * problem.viscosity * values[i] * gradients[j * dimension + k];
        for (let l = 0; l < dimension; l++) local[(i * setSize + k) * width + j * setSize + l] = term * normal[l];
      }
    }
    matrix.addDense(space.setsOf(piece), local);
  };

  for (const point of space.sides) {
    const side = problem.sides[point.source];
    switch (side.kind) {
      case "velocity":
        nitsche.addMatrix(point, matrix);
        nitsche.addLoad(
          point,
          side.velocity.map((field) => field(point.position, time)),
          0,
          load,
        );
        break;
      case "slip":
        nitsche.addMatrix(point, matrix, point.source >> 1);
        break;
      case "pressure": {
        const pressure = side.pressure(point.position, time);
        removeTranspose(point);
        addTraction(
          point,
          point.normal.map((n) => -pressure * n),
        );
        break;
      }
      case "traction":
        addTraction(
          point,
          side.traction.map((field) => field(point.position, time)),
        );
    }
  }
}

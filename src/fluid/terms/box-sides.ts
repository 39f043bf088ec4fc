import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { sumOver } from "../../platform/ranks.js";
import { Elements } from "../elements/elements.js";
import type { FlowElement } from "../elements/flow-element.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import { layoutOf } from "../space/layout.js";
import type { Linearisation } from "./linearisation.js";
import type { NitscheTerms } from "./nitsche.js";

/** This much of ρ |u·n| u cancels the kinetic energy that flows in. */
const BACKFLOW = 0.5;

/**
 * Adds the conditions on the wet part of the box. Velocities are imposed weakly, as on bodies, so a body may cover any
 * part of a side, and the given flow passes through the rest exactly.
 */
export function addBoxSides(flow: Linearisation, nitsche: NitscheTerms, matrix: BlockMatrix, load: Float64Array): void {
  const { problem, space, time } = flow;
  const { dimension, setSize } = space;
  const elements = new Elements(space);
  const local = new Float64Array((elements.mostNodes * setSize) ** 2);
  const damping = backflowShares(flow, elements);

  /** ⟨v, t⟩ */
  const addTraction = ({ piece, position, weight }: BoundaryPoint, traction: readonly number[]): void => {
    const { sets, values } = elements.of(piece).evaluateAt(position);
    for (let node = 0; node < sets.length; node++) {
      for (let k = 0; k < dimension; k++) load[sets[node] * setSize + k] += weight * values[node] * traction[k];
    }
  };
  /** −⟨v, μ ∇uᵀ n⟩ turns the natural condition on σ n into one on μ ∂u/∂n − p n. Backflow meets a drag. */
  const addOpening = (element: FlowElement, point: BoundaryPoint): void => {
    const { weight, normal, source } = point;
    const { nodeCount, values, gradients } = element.evaluateAt(point.position);
    const drag = damping[source] * problem.density * Math.max(0, -normalVelocity(element, flow.about, point));
    for (let row = 0; row < nodeCount * dimension; row++) {
      const [i, k] = [Math.floor(row / dimension), row % dimension];
      for (let j = 0, at = (i * setSize + k) * nodeCount * setSize; j < nodeCount; j++, at += setSize) {
        const term = weight * problem.viscosity * values[i] * gradients[j * dimension + k];
        for (let l = 0; l < dimension; l++) local[at + l] -= term * normal[l];
        local[at + k] += weight * drag * values[i] * values[j];
      }
    }
  };

  for (const points of layoutOf(space).sides) {
    const [{ piece, source }] = points;
    const side = problem.sides[source];
    switch (side.kind) {
      case "velocity":
        nitsche.addMatrix(points, matrix);
        for (const point of points)
          nitsche.addLoad(
            point,
            side.velocity.map((field) => field(point.position, time)),
            0,
            load,
          );
        break;
      case "slip":
        nitsche.addMatrix(points, matrix, source >> 1);
        break;
      case "pressure":
        local.fill(0);
        for (const point of points) {
          const pressure = side.pressure(point.position, time);
          addOpening(elements.of(piece), point);
          addTraction(
            point,
            point.normal.map((n) => -pressure * n),
          );
        }
        matrix.addDense(space.setsOf(piece), local);
        break;
      case "traction":
        for (const point of points)
          addTraction(
            point,
            side.traction.map((field) => field(point.position, time)),
          );
    }
  }
}

function normalVelocity(element: FlowElement, field: Float64Array, { normal, source }: BoundaryPoint): number {
  return normal[source >> 1] * element.interpolate(field, source >> 1);
}

/**
 * For each side, the factor of the drag on fluid that enters. A side that lets more in than out is an inlet, whose
 * inflow is meant: there the factor falls with the outflow, to zero where there is none.
 */
function backflowShares({ problem, space, about }: Linearisation, elements: Elements): number[] {
  /** Out and in, side by side. */
  const own = new Float64Array(2 * problem.sides.length);
  for (const point of space.sides) {
    if (problem.sides[point.source].kind !== "pressure") continue;
    const flux = point.weight * normalVelocity(elements.of(point.piece).evaluateAt(point.position), about, point);
    own[2 * point.source + (flux > 0 ? 0 : 1)] += Math.abs(flux);
  }
  const flows = sumOver(space.ranks, "backflow", own);
  return problem.sides.map((_, side) => {
    const [outflow, inflow] = flows.subarray(2 * side);
    return (problem.backflow ?? BACKFLOW) * (inflow > outflow ? outflow / inflow : 1);
  });
}

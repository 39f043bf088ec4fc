import type { LinearSolver } from "../../linalg/linear-solver.js";
import { addScaled, dot } from "../../linalg/vectors.js";
import { type Ranks, sumOver } from "../../platform/ranks.js";
import { Elements } from "../elements/elements.js";
import { sideFluxes } from "../measures.js";
import type { Linearisation } from "../terms/linearisation.js";

/** An outlet whose pressure rises by R Q with the flow Q = c · u through it. */
interface Outlet {
  readonly resistance: number;
  /** c = ∫ N n */
  readonly flux: Float64Array;
  /** The solution for a unit pressure on the outlet, with all earlier outlets in place. */
  readonly response: Float64Array;
}

/** R Q for each side of the box; undefined if no side has a resistance. */
export function resistancePressures(flow: Linearisation, field: Float64Array): number[] | undefined {
  const { problem, space, time } = flow;
  const resistances = problem.sides.map((side) => side.resistance ?? 0);
  if (!resistances.some(Boolean)) return undefined;
  return sideFluxes(problem, { space, field, time }).map((flux, side) => resistances[side] * flux);
}

/**
 * Each resistance adds the rank-one term R c cᵀ to the matrix. That would fill the matrix, so the Sherman–Morrison
 * formula applies it to the solution instead.
 */
export class Resistances {
  private readonly outlets: Outlet[] = [];
  /** How many of the outlets belong to the residual too. */
  private readonly inResidual: number;
  private readonly ranks: Ranks;

  /**
   * `solver` holds the factors of the matrix without these terms. It has `size` unknowns, of which the fluid's come
   * first. `otherDerivatives` gives the derivatives of the other unknowns' residuals by the pressure of a side.
   */
  constructor(
    { problem, space }: Linearisation,
    private readonly solver: LinearSolver,
    size: number,
    otherDerivatives?: (side: number) => Float64Array,
  ) {
    const { ranks, dofsPerNode } = space;
    this.ranks = ranks;
    problem.sides.forEach((side, index) => {
      if (!side.resistance) return;
      const elements = new Elements(space);
      const flux = new Float64Array(size);
      for (const point of space.sides) {
        if (point.source !== index) continue;
        const { dofSets, values } = elements.at(point);
        for (const [node, dofSet] of dofSets.entries())
          flux[dofSet * dofsPerNode + (index >> 1)] += point.weight * point.normal[index >> 1] * values[node];
      }
      const column = otherDerivatives?.(index).map((value, i) => value + flux[i]);
      this.add(side.resistance, flux, column);
    });
    this.inResidual = this.outlets.length;
  }

  /** Adds column · rowᵀ to the matrix, for a term that the residual already has. Both vectors are additive. */
  addToTangent(column: Float64Array, row: Float64Array): void {
    this.add(1, row, column);
  }

  /** Turns a solution without the resistances into the one with them. */
  apply(field: Float64Array): void {
    for (const { resistance, flux, response } of this.outlets) {
      const [flow, unitFlow] = sumOver(this.ranks, "outlet", [dot(flux, field), dot(flux, response)]);
      const pressure = (resistance * flow) / (1 + resistance * unitFlow);
      addScaled(field, -pressure, response);
    }
  }

  /** residual += R c cᵀ field */
  addProduct(field: Float64Array, residual: Float64Array): void {
    for (const { resistance, flux } of this.outlets.slice(0, this.inResidual))
      addScaled(residual, resistance * sumOver(this.ranks, "outflow", [dot(field, flux)])[0], flux);
  }

  private add(resistance: number, flux: Float64Array, column = flux): void {
    const response = new Float64Array(flux.length);
    this.solver.solve(column, response);
    this.apply(response);
    this.outlets.push({ resistance, flux, response });
  }
}

import type { LinearSolver } from "../linalg/linear-solver.js";
import { addScaled, dot } from "../linalg/vectors.js";
import { Elements } from "./elements/elements.js";
import type { Linearisation } from "./terms/linearisation.js";

/** An outlet whose pressure rises by R Q with the flow Q = c · u through it. */
interface Outlet {
  readonly resistance: number;
  /** c = ∫ N n */
  readonly flux: Float64Array;
  /** The flow's change for a unit of pressure there, with all earlier outlets in place. */
  readonly response: Float64Array;
}

/** Each resistance adds R c cᵀ to the matrix. That would fill it, so the formula of Sherman and Morrison takes its place. */
export class Resistances {
  private readonly outlets: Outlet[] = [];

  /** The solver holds the factors of a matrix without them, of that size, whose first unknowns are the fluid's. */
  constructor({ problem, space }: Linearisation, solver: LinearSolver, size: number) {
    problem.sides.forEach((side, index) => {
      if (side.kind !== "pressure" || !side.resistance) return;
      const elements = new Elements(space);
      const flux = new Float64Array(size);
      for (const { piece, position, weight, normal, source } of space.sides) {
        if (source !== index) continue;
        const { sets, values } = elements.of(piece).evaluateAt(position);
        for (const [node, set] of sets.entries())
          flux[set * space.setSize + (index >> 1)] += weight * normal[index >> 1] * values[node];
      }
      const response = new Float64Array(size);
      solver.solve(flux, response);
      this.apply(response);
      this.outlets.push({ resistance: side.resistance, flux, response });
    });
  }

  /** Turns a solution without the resistances into the one with them. */
  apply(field: Float64Array): void {
    for (const { resistance, flux, response } of this.outlets) {
      const pressure = (resistance * dot(flux, field)) / (1 + resistance * dot(flux, response));
      addScaled(field, -pressure, response);
    }
  }

  /** residual += R c cᵀ field */
  addProduct(field: Float64Array, residual: Float64Array): void {
    for (const { resistance, flux } of this.outlets) addScaled(residual, resistance * dot(field, flux), flux);
  }
}

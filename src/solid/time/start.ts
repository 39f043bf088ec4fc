import type { LinearSolver } from "../../linalg/linear-solver.js";
import { Balance } from "../balance.js";
import type { Discretisation } from "../discretisation.js";
import { HeldSystem } from "../held-system.js";
import type { SolidState } from "../state.js";

/** So much inertia for each stiffness makes a step in which the solid has no time to strain. */
const SUDDEN = 1e10;

/**
 * The undeformed state with the acceleration that its own loads give it. An incompressible solid answers them with a
 * pressure at once, so it takes the limit of a very short step.
 */
export function accelerated(
  parts: Discretisation,
  solver: LinearSolver,
  state: SolidState,
  density: number,
): SolidState {
  const { mass, matrix, held, pressures } = parts;
  const undeformed = new Float64Array(matrix.size);
  const force = new Float64Array(matrix.size);
  const balance = new Balance(parts, 0);
  balance.residual(undeformed, undefined, 1, force);
  if (force.every((value) => value === 0)) return state;

  const factor = pressures ? (SUDDEN * pressures.unit) / (density * pressures.length) : 1;
  if (pressures) new Balance(parts, 0, { factor, coasting: state.displacement }).tangent(undeformed, undefined, 1);
  else {
    matrix.values.fill(0);
    mass.addTo(matrix, factor);
  }
  const system = new HeldSystem(parts, solver);
  const answer = new Float64Array(matrix.size);
  system.factorise(matrix);
  system.solve(
    force.map((value) => -value),
    new Float64Array(held.length),
    answer,
  );
  const acceleration = state.displacement.map((_, i) => factor * answer[i]);
  const inner = { pressure: pressures?.pressuresIn(answer), ambient: pressures && balance.ambientOf(undefined) };
  return { ...state, acceleration, auxiliaryAcceleration: acceleration, ...inner };
}

import type { LinearSolver } from "../../linalg/linear-solver.js";
import { initialRates } from "../dirichlet.js";
import { type Discretisation, joinUnknowns } from "../discretisation.js";
import { MomentumBalance } from "../momentum-balance.js";
import { DirichletSystem } from "../nonlinear/dirichlet-system.js";
import type { SolidProblem } from "../problem.js";
import type { SolidState } from "../state.js";
import { lawsAtEnd } from "./step-laws.js";

/** The ratio of inertia to stiffness in a step so short that the solid does not strain. */
const INERTIA_RATIO = 1e10;

interface Body {
  readonly problem: SolidProblem;
  readonly discretisation: Discretisation;
  readonly solver: LinearSolver;
}

/**
 * Gives a state at t = 0 its supports' initial rates, and the consistent acceleration M a₀ = −`imbalance`. In a mixed
 * solid the pressure responds at once, so both come from the limit of a very short step.
 */
export function withInitialRates(
  { problem, discretisation, solver }: Body,
  state: SolidState,
  firstStep: number | undefined,
  imbalance: Float64Array = new Float64Array(discretisation.matrix.size),
): SolidState {
  const { mass, matrix, dirichlet, pressures } = discretisation;
  const atRest = { velocity: 0, acceleration: 0 };
  const rates = dirichlet.map((constrained) => (firstStep ? initialRates(constrained, firstStep) : atRest));
  const velocity = state.velocity.slice();
  for (const [i, { unknown }] of dirichlet.entries()) velocity[unknown] = rates[i].velocity;
  const moving = { ...state, velocity, meanVelocity: velocity };
  if (imbalance.every((force) => force === 0) && rates.every(({ acceleration }) => acceleration === 0)) return moving;

  const factor = pressures ? (INERTIA_RATIO * pressures.unit) / (problem.density * pressures.cellSize) : 1;
  if (pressures) {
    const laws = lawsAtEnd(discretisation, state.internalVariables, 0);
    const balance = new MomentumBalance(discretisation, 0, { factor, predictor: state.displacement }, { laws });
    balance.tangent(joinUnknowns(discretisation, state), undefined, 1);
  } else {
    matrix.values.fill(0);
    mass.addTo(matrix, factor);
    discretisation.crackSpace?.pinUnused(matrix);
  }
  const system = new DirichletSystem(discretisation, solver);
  const solution = new Float64Array(matrix.size);
  system.factorise(matrix);
  const rightHandSide = imbalance.map((force) => -force);
  const prescribed = Float64Array.from(rates, ({ acceleration }) => acceleration / factor);
  system.solve(rightHandSide, prescribed, solution);
  const acceleration = state.displacement.map((_, i) => factor * solution[i]);
  const pressure = pressures?.pressuresIn(solution).map((change, i) => change + (state.pressure?.[i] ?? 0));
  const ambient = pressures && (state.ambient ?? new MomentumBalance(discretisation, 0).ambientOf(undefined));
  return { ...moving, acceleration, auxiliaryAcceleration: acceleration, pressure, ambient };
}

import { SolveError } from "../../platform/errors.js";
import { compliantRegions } from "../interface/sealed-volumes.js";
import type { Simulation } from "../simulation.js";
import type { CouplingMemory } from "../state.js";
import type { CoupledProblem, CoupledSolution } from "./coupled-problem.js";
import { solveDirichletNeumann } from "./dirichlet-neumann.js";
import { COUPLING_METHODS } from "./methods.js";
import { solveMonolithic } from "./monolithic/newton.js";

/** Safe for an added mass of up to a hundred times the solid's own. */
const FIRST_RELAXATION = 0.02;
/** After a partitioned iteration has failed, it is not tried again for this many steps. */
const MONOLITHIC_STEPS = 20;

/**
 * Solves the coupled problems of one step by the case's method. Fluid that a solid seals in has no Dirichlet–Neumann
 * solution (the incompressibility dilemma), and where it is nearly sealed that iteration may stall or diverge. The
 * monolithic method then solves the same equations.
 */
export class CouplingSolver {
  iterations = 0;

  constructor(
    private readonly simulation: Simulation,
    public memory: CouplingMemory = {},
  ) {}

  solve(equations: Omit<CoupledProblem, "countIteration">): CoupledSolution {
    const problem = { ...equations, countIteration: () => void this.iterations++ };
    const { method } = this.simulation.model.coupling;
    const compliant = compliantRegions(problem.flow.problem, problem.wet);
    const hasSolids = problem.steps.length > 0;
    if (!hasSolids || (method !== "monolithic" && compliant.length === 0 && !this.memory.monolithicStepsLeft)) {
      try {
        return this.iterate(problem);
      } catch (error) {
        if (!(error instanceof SolveError) || !hasSolids) throw error;
        this.memory = { monolithicStepsLeft: MONOLITHIC_STEPS };
      }
    }
    if (method !== "monolithic")
      this.simulation.fallbacks.count(compliant.length > 0 ? "sealedToMonolithic" : "partitionedToMonolithic");
    this.memory = { monolithicStepsLeft: this.memory.monolithicStepsLeft };
    return solveMonolithic(this.simulation, problem, compliant);
  }

  private iterate(problem: CoupledProblem): CoupledSolution {
    const rate = problem.steps[0]?.rate;
    const isSameStepSize = Math.abs(rate / (this.memory.rate ?? 0) - 1) < 0.01;
    const known = isSameStepSize ? this.memory : { relaxation: this.memory.relaxation };
    const accelerator = new COUPLING_METHODS[this.simulation.model.coupling.method](FIRST_RELAXATION, known);
    const coupled = solveDirichletNeumann(this.simulation, problem, accelerator);
    this.memory = { ...accelerator.memory, rate };
    return coupled;
  }
}

import type { ContactLoads } from "../../../contact/pair.js";
import { flowLattice } from "../../../fluid/solver/grid-hints.js";
import { Resistances } from "../../../fluid/solver/resistances.js";
import type { NodeLattice } from "../../../linalg/linear-solver.js";
import { addScaled, largest } from "../../../linalg/vectors.js";
import { attempt, SolveError } from "../../../platform/errors.js";
import { type Displacements, motionBetween, roundingOf } from "../../../solid/displacements.js";
import type { Strains } from "../../../solid/nonlinear/descent.js";
import { hasBluntTip } from "../../../solid/nonlinear/distortion.js";
import { adviceFor, globalisedNewton, type NonlinearProblem } from "../../../solid/nonlinear/globalisation.js";
import { stepLoad } from "../../../solid/nonlinear/load-stepping.js";
import { safeShare } from "../../../solid/nonlinear/safe-share.js";
import type { Simulation } from "../../simulation.js";
import type { CoupledProblem, CoupledSolution } from "../coupled-problem.js";
import { type Iterate, MonolithicEquations } from "./equations.js";

const MAX_ITERATIONS = 25;
/** Modified Newton keeps its factors, which cost ten iterations, while corrections shrink at least by this factor. */
const GOOD_CONTRACTION = 0.3;
/** The factor on the tolerance where there is contact, whose forces are found from the solution's gaps. */
const IN_CONTACT = 1e-3;
/** The tolerance of an intermediate load step, which only gives the next one its guess. */
const LOAD_STEP_TOLERANCE = 1e-3;
/** Each load step costs a factorisation or more. After this many, a shorter time step is tried. */
const MAX_LOAD_STEPS = 24;

/** Newton's method on fluid and solids together. `compliant` lists the sealed regions whose volume the solids set. */
export function solveMonolithic(
  simulation: Simulation,
  coupled: CoupledProblem,
  compliant: readonly number[],
): CoupledSolution {
  const newton = new MonolithicNewton(simulation, coupled, compliant);
  let solution: CoupledSolution | undefined;
  coupled.contact.enforce({
    solve(contactLoads) {
      solution = newton.solve(contactLoads);
      return solution.solids;
    },
    respond: (forces) => newton.respond(forces),
    isLubricated: (s, facet) => coupled.handOver.flows[s]?.bearsContact(facet) ?? false,
  });
  return solution as CoupledSolution;
}

function corrected({ field, solids }: Iterate, ofField: Float64Array, ofSolids: readonly Float64Array[]): Iterate {
  return {
    field: field.map((value, i) => value - ofField[i]),
    solids: solids.map((own, s) => own.map((u, i) => u - ofSolids[s][i])),
  };
}

class MonolithicNewton {
  private readonly equations: MonolithicEquations;
  private readonly before: Displacements;
  private latest: Iterate | undefined;
  /** The low-rank update of the solver's factors. It is missing while this object has no valid factors. */
  private resistances: Resistances | undefined;

  constructor(
    private readonly simulation: Simulation,
    private readonly coupled: CoupledProblem,
    compliant: readonly number[],
  ) {
    const { stopwatch, flowTools } = simulation;
    this.equations = stopwatch.time("fluidAssembly", () => new MonolithicEquations(coupled, compliant, flowTools.bulk));
    this.before = coupled.steps.map(({ previous }) => previous.displacement);
  }

  /** Starts from the latest solution, if there is one. Load stepping follows r(x) = (1 − λ) r(x₀) from the start x₀. */
  solve(contactLoads: ContactLoads): CoupledSolution {
    const { guess, steps } = this.coupled;
    const startAt = (displacements: Displacements): Iterate =>
      this.latest ?? this.equations.startAt(displacements, contactLoads);
    const tolerance = this.simulation.model.coupling.tolerance * (contactLoads.some(Boolean) ? IN_CONTACT : 1);
    const problem: NonlinearProblem<Iterate> = {
      balances: steps.map(({ balance }) => balance),
      unknownsOf: ({ solids }) => solids,
      newton: (start) => this.converge(start, contactLoads, tolerance),
      hasBluntTip: ({ solids }) => steps.some(({ balance }, s) => hasBluntTip(balance.discretisation, solids[s])),
      convexStep: (iterate, strains) => this.convexStep(iterate, contactLoads, strains),
      stepLoad: (start) => {
        const excess = this.equations.residual(start, contactLoads);
        this.resistances ??= this.factorise(start, contactLoads);
        this.resistances.addProduct(start.field, excess);
        const stage = (from: Iterate, level: number): Iterate => {
          this.resistances = undefined;
          const offset = excess.map((value) => (1 - level) * value);
          return this.converge(from, contactLoads, level < 1 ? LOAD_STEP_TOLERANCE : tolerance, offset);
        };
        return stepLoad(start, stage, MAX_LOAD_STEPS);
      },
    };
    const converged = startAt(this.before);
    const starts = { guess: startAt(guess), converged, restarts: [converged] };
    const outcome = globalisedNewton(problem, starts, this.simulation.fallbacks);
    if (outcome instanceof SolveError) throw new SolveError(`${outcome.message} ${adviceFor(problem.balances)}`);
    this.latest = outcome;
    return this.equations.result(outcome, contactLoads);
  }

  /** The solids' linear response to further nodal forces, with the fluid's reaction included. */
  respond(forces: readonly Float64Array[]): Float64Array[] {
    const { layout } = this.equations;
    const load = layout.pack(forces);
    for (const [s, { balance }] of this.coupled.steps.entries())
      for (const { unknown } of balance.discretisation.dirichlet) load[layout.indexOf(s, unknown)] = 0;
    return this.equations.displacementsIn(layout.unpack(this.substitute(load)));
  }

  private converge(start: Iterate, contactLoads: ContactLoads, tolerance: number, offset?: Float64Array): Iterate {
    const { equations, coupled } = this;
    const residualAt = (iterate: Iterate): Float64Array =>
      this.simulation.stopwatch.time("coupling", () => equations.residual(iterate, contactLoads));
    const { flows } = coupled.handOver;
    const maxIterations = MAX_ITERATIONS + largest(flows.map((flow) => flow?.extraIterations ?? 0));
    for (const [s, flow] of flows.entries()) flow?.begin(start.solids[s]);
    let iterate = start;
    let residual = residualAt(start);
    let last = Number.POSITIVE_INFINITY;
    for (let iterations = 1; ; iterations++) {
      coupled.countIteration();
      this.resistances ??= this.factorise(iterate, contactLoads);
      this.resistances.addProduct(iterate.field, residual);
      if (offset) addScaled(residual, -1, offset);
      const correction = this.substitute(residual);
      const ofSolids = equations.layout.unpack(correction);
      const inCracks = flows.map((flow, s) => flow?.changeOf(iterate.solids[s], ofSolids[s]) ?? 0);
      const size = largest([...equations.displacementsIn(ofSolids).map(largest), ...inCracks]);
      const share = Math.min(
        ...coupled.steps.map(({ balance }, s) => safeShare(balance, iterate.solids[s], ofSolids[s])),
      );
      for (const own of share < 1 ? [correction, ...ofSolids] : [])
        for (let i = 0; i < own.length; i++) own[i] *= share;
      const isLimited = flows.map((flow, s) => flow?.limit(iterate.solids[s], ofSolids[s])).includes(true) || share < 1;
      iterate = corrected(iterate, correction, ofSolids);
      const motion = motionBetween(this.before, equations.displacementsIn(iterate.solids));
      const remark = `Newton's method on fluid and solid still corrects ${(size / motion).toPrecision(2)} of the step's motion.`;
      const next = attempt(() => residualAt(iterate));
      if (next instanceof SolveError) throw new SolveError(`${next.message} ${remark}`);
      if (size <= tolerance * motion + roundingOf(coupled.contact.bodies)) return iterate;
      if (iterations === maxIterations) throw new SolveError(remark);
      residual = next;
      const isSlow = isLimited || !(size <= GOOD_CONTRACTION * last);
      if (isSlow) this.resistances = undefined;
      last = isSlow ? Number.POSITIVE_INFINITY : size;
    }
  }

  private convexStep(iterate: Iterate, contactLoads: ContactLoads, strains: Strains): Iterate {
    const { equations, coupled } = this;
    coupled.countIteration();
    const residual = equations.residual(iterate, contactLoads, strains);
    this.resistances = this.factorise(iterate, contactLoads, strains);
    this.resistances.addProduct(iterate.field, residual);
    const correction = this.substitute(residual);
    this.resistances = undefined;
    const ofSolids = equations.layout.unpack(correction);
    for (const [s, flow] of coupled.handOver.flows.entries()) flow?.limit(iterate.solids[s], ofSolids[s]);
    return corrected(iterate, correction, ofSolids);
  }

  private factorise(iterate: Iterate, contactLoads: ContactLoads, strains?: Strains): Resistances {
    const { stopwatch, flowTools } = this.simulation;
    const { size, positions, indexMap } = this.equations.layout;
    const matrix = stopwatch.time("coupling", () => this.equations.tangent(iterate, contactLoads, strains));
    const lattice = (): NodeLattice => flowLattice(this.coupled.flow.space);
    stopwatch.time("fluidFactorisation", () =>
      flowTools.solver.factorise(matrix, positions, { lattice, indexMap: indexMap }),
    );
    const resistances = new Resistances(this.coupled.flow, flowTools.solver, size, (side) =>
      this.equations.derivativeBySidePressure(iterate, side),
    );
    for (const { column, row } of this.equations.sealedTerms(iterate)) resistances.addToTangent(column, row);
    return resistances;
  }

  private substitute(load: Float64Array): Float64Array {
    const { stopwatch, flowTools } = this.simulation;
    this.equations.layout.makeAdditive(load);
    stopwatch.time("fluidSolution", () => flowTools.solver.solve(load, load));
    this.resistances?.apply(load);
    return load;
  }
}

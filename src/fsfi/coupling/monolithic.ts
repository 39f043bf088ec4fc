import { Resistances } from "../../fluid/resistances.js";
import { addScaled, difference, largest } from "../../linalg/vectors.js";
import { SolveError } from "../../platform/errors.js";
import type { Pushes } from "../contact/pair.js";
import { motionBetween, roundingOf } from "../displacements.js";
import type { Simulation } from "../state.js";
import { type Iterate, JointEquations } from "./joint-equations.js";
import type { Coupled, Pass } from "./pass.js";

const MOST_ITERATIONS = 40;
/** Old factors stay while each correction is below this share of the last: new ones cost about ten iterations. */
const GOOD_CONTRACTION = 0.3;
const MOST_BACKTRACKS = 8;
/** Contact is found from the solution's gaps, which must then be this much more accurate. */
const IN_CONTACT = 1e-3;

/** Newton's method on fluid and solids together. `yielding` lists the sealed regions whose volume the solids set. */
export function solveMonolithic(simulation: Simulation, pass: Pass, yielding: readonly number[]): Coupled {
  const newton = new JointNewton(simulation, pass, yielding);
  let coupled: Coupled | undefined;
  pass.contact.enforce({
    solve(pushes) {
      coupled = newton.solve(pushes);
      return coupled.solids;
    },
    respond: (forces) => newton.respond(forces),
  });
  return coupled as Coupled;
}

class JointNewton {
  private readonly equations: JointEquations;
  private iterate: Iterate;
  private resistances: Resistances;

  constructor(
    private readonly simulation: Simulation,
    private readonly pass: Pass,
    yielding: readonly number[],
  ) {
    this.equations = simulation.stopwatch.time("fluidAssembly", () => new JointEquations(pass, yielding));
    const before = pass.steps.map(({ previous }) => previous.displacement);
    const toGuess = this.equations.layout.pack(before.map((own, s) => difference(pass.guess[s], own)));
    this.iterate = this.moved({ field: pass.flow.about, displacements: before }, toGuess, 1, []).iterate;
    this.resistances = this.factorise([]);
  }

  solve(pushes: Pushes): Coupled {
    const { equations, pass } = this;
    const rounding = roundingOf(pass.contact.bodies);
    const { coupling } = this.simulation.model;
    const tolerance = coupling.tolerance * (pushes.some(Boolean) ? IN_CONTACT : 1);
    const before = pass.steps.map(({ previous }) => previous.displacement);
    let residual = equations.residual(this.iterate, pushes);
    let last = Number.POSITIVE_INFINITY;
    for (let iterations = 1; ; iterations++) {
      pass.count();
      this.resistances.addProduct(this.iterate.field, residual);
      const correction = this.substitute(residual);
      const size = largest(equations.layout.unpack(correction).map(largest));
      const next = this.moved(this.iterate, correction, -1, pushes);
      ({ iterate: this.iterate, residual } = next);
      const motion = motionBetween(before, this.iterate.displacements);
      if (next.isWhole && size <= tolerance * motion + rounding) return equations.result(this.iterate, pushes);
      if (iterations === MOST_ITERATIONS) {
        throw new SolveError(
          `Newton's method on fluid and solid together still corrects ${(size / motion).toPrecision(2)} of the step's ` +
            `motion after ${iterations} iterations. Try a smaller time.step or a larger coupling.tolerance.`,
        );
      }
      if (!(size <= GOOD_CONTRACTION * last)) this.resistances = this.factorise(pushes);
      last = size <= GOOD_CONTRACTION * last ? size : Number.POSITIVE_INFINITY;
    }
  }

  /** How small further forces on the solids would move them, with the fluid's answer to that. */
  respond(forces: readonly Float64Array[]): Float64Array[] {
    const { layout } = this.equations;
    const load = layout.pack(forces);
    for (const [s, { balance }] of this.pass.steps.entries())
      for (const { unknown } of balance.parts.held) load[layout.indexOf(s, unknown)] = 0;
    return layout.unpack(this.substitute(load));
  }

  /** Goes along a change, or by a share of it where the whole would turn an element inside out. */
  private moved(
    from: Iterate,
    change: Float64Array,
    sign: number,
    pushes: Pushes,
  ): { iterate: Iterate; residual: Float64Array; isWhole: boolean } {
    const ofSolids = this.equations.layout.unpack(change);
    for (let halvings = 0; ; halvings++) {
      const [field, ...displacements] = [from.field, ...from.displacements].map((values, k) => {
        const sum = values.slice();
        addScaled(sum, sign / 2 ** halvings, k === 0 ? change : ofSolids[k - 1]);
        return sum;
      });
      try {
        const iterate = { field, displacements };
        const residual = this.simulation.stopwatch.time("coupling", () => this.equations.residual(iterate, pushes));
        return { iterate, residual, isWhole: halvings === 0 };
      } catch (error) {
        if (!(error instanceof SolveError)) throw error;
        if (halvings < MOST_BACKTRACKS) continue;
        throw new SolveError(
          `${error.message} Newton's method would move the solids by ${largest(ofSolids.map(largest)).toPrecision(2)} ` +
            "more. Try a smaller time.step, and check the loads and the material's units.",
        );
      }
    }
  }

  private factorise(pushes: Pushes): Resistances {
    const { stopwatch, flowTools } = this.simulation;
    const { size, positions } = this.equations.layout;
    const matrix = stopwatch.time("coupling", () => this.equations.tangent(this.iterate, pushes));
    stopwatch.time("fluidFactorisation", () => flowTools.solver.factorise(matrix, positions));
    return new Resistances(this.pass.flow, flowTools.solver, size);
  }

  private substitute(load: Float64Array): Float64Array {
    const { stopwatch, flowTools } = this.simulation;
    stopwatch.time("fluidSolution", () => flowTools.solver.solve(load, load));
    this.resistances.apply(load);
    return load;
  }
}

import type { ContactLoads } from "../../../contact/pair.js";
import { FlowEquations } from "../../../fluid/flow-equations.js";
import type { GridBulk } from "../../../fluid/terms/grid-bulk.js";
import type { OpeningCoupling } from "../../../fracture/crack-flow/crack-flow.js";
import type { BlockMatrix } from "../../../linalg/block-matrix.js";
import { addScaled } from "../../../linalg/vectors.js";
import { gaussRule } from "../../../quadrature/gauss.js";
import type { Displacements } from "../../../solid/displacements.js";
import type { Strains } from "../../../solid/nonlinear/descent.js";
import type { SurfaceLoad } from "../../../solid/problem.js";
import { joinLoads } from "../../../solid/surface-load.js";
import { guessAtPressureLevel } from "../../interface/open-sides.js";
import { volumeChanges } from "../../interface/sealed-volumes.js";
import type { CoupledProblem, CoupledSolution } from "../coupled-problem.js";
import { solidSolution } from "../solve-solids.js";
import { MonolithicMatrix } from "./matrix.js";

/** The unknowns of fluid and solids. */
export interface Iterate {
  readonly field: Float64Array;
  /** By solid: its displacement, and then any pressures. */
  readonly solids: readonly Float64Array[];
}

/** What fluid and solids pass to each other at an iterate. */
interface InterfaceData extends Omit<CoupledSolution, "solids"> {
  readonly wallVelocity: Float64Array;
  readonly loads: readonly (SurfaceLoad | undefined)[];
}

/** The residuals of fluid and solids as one system. The caller adds the low-rank terms of the outlets' resistances. */
export class MonolithicEquations {
  readonly layout: MonolithicMatrix;
  private readonly fluid: FlowEquations;
  private readonly fluidMatrix: BlockMatrix;
  /** By sealed region: the volume that is pumped into it during the step. */
  private readonly pumped = new Map<number, number>();

  constructor(
    private readonly problem: CoupledProblem,
    compliant: readonly number[],
    bulk: GridBulk,
  ) {
    const { wet, handOver, flow, steps } = problem;
    this.fluid = new FlowEquations(flow, new Set(compliant));
    this.fluidMatrix = this.fluid.assemble(bulk);
    this.layout = new MonolithicMatrix(handOver, this.fluid.nitsche, this.fluidMatrix, this.fluid.plates.faces);
    const { points, weights } = gaussRule(2);
    const step = flow.time - steps[0].previous.time;
    for (const region of compliant) {
      // A moving obstacle's flux is known only at the step's end, so there the continuity equation keeps the volume.
      if ([...wet.wetBodies(region)].some((body) => wet.obstacles[body]?.moves)) continue;
      const inflowAt = (time: number): number =>
        this.fluid.sealed.fluxes(region, wet.wallVelocity(time, []), time).inflow;
      const meanInflow = weights.reduce((sum, w, q) => sum + w * inflowAt(flow.time - step * points[q]), 0);
      this.pumped.set(region, step * meanInflow);
    }
  }

  /**
   * In a sealed region, the sum of the continuity equations is replaced by ΔV + Δt Q = the volume pumped in, with the
   * flow Q into closed cracks. A constraint on the velocities alone would let V drift, and a stiff solid would turn the drift into pressure.
   */
  residual(iterate: Iterate, contactLoads: ContactLoads, strains?: Strains): Float64Array {
    const { wet, handOver, steps } = this.problem;
    const { field, solids } = iterate;
    const { wallVelocity, loads } = this.exchange(iterate, contactLoads);
    const forces = steps.map(({ balance }, s) => {
      const force = new Float64Array(solids[s].length);
      balance.residual(solids[s], loads[s], 1, force, strains?.[s]);
      for (const [i, { unknown }] of balance.discretisation.dirichlet.entries())
        force[unknown] = solids[s][unknown] - balance.prescribed[i];
      return force;
    });
    const sinks = handOver.sinks(handOver.flows.map((flow, s) => flow?.inflows(solids[s]) ?? new Float64Array()));
    const load = this.fluid.load(wallVelocity, sinks);
    const before = steps.map(({ previous }) => previous.displacement);
    const changes = this.pumped.size > 0 ? volumeChanges(wet, before, this.displacementsIn(solids)) : undefined;
    if (changes) for (const [i, sink] of sinks.entries()) changes[wet.regionOfPoint(i)] += handOver.step * sink;
    for (const [region, volume] of this.pumped)
      this.fluid.sealed.setSum(region, load, steps[0].rate * (volume - (changes?.[region] ?? 0)));
    const residual = this.layout.pack(forces);
    this.fluidMatrix.multiply(field, residual);
    addScaled(residual.subarray(0, field.length), -1, load);
    return residual;
  }

  /**
   * The initial iterate, with the pressure already at the level that the step ends with. The tangent holds the walls
   * where the grid was cut, so a large correction of the level would bend the solids spuriously.
   */
  startAt(displacements: Displacements, contactLoads: ContactLoads): Iterate {
    const { flow, steps } = this.problem;
    const field = guessAtPressureLevel(flow);
    const { loads } = this.exchange({ field, solids: displacements }, contactLoads);
    return { field, solids: steps.map((step, s) => step.unknownsAt(displacements[s], loads[s])) };
  }

  /** The residual's derivative, without the shape derivative of the fluid's equations. */
  tangent(iterate: Iterate, contactLoads: ContactLoads, strains?: Strains): BlockMatrix {
    const { steps } = this.problem;
    const { loads } = this.exchange(iterate, contactLoads);
    return this.layout.assemble(
      steps.map(({ balance }, s) => balance.tangent(iterate.solids[s], loads[s], 1, strains?.[s])),
      steps.map(({ rate }) => rate),
      this.couplings(iterate),
    );
  }

  /**
   * What the `tangent` lacks where a sealed region feeds closed cracks, as additive vectors of a term column · rowᵀ. Its
   * continuity equations add up to rate ΔV + Q, but the residual has rate (ΔV + Δt Q), spread over the whole region.
   */
  sealedTerms(iterate: Iterate): { readonly column: Float64Array; readonly row: Float64Array }[] {
    const { wet, handOver, steps } = this.problem;
    const couplings = this.couplings(iterate);
    return [...this.pumped.keys()].flatMap((region) => {
      const [column, row] = [new Float64Array(this.layout.size), new Float64Array(this.layout.size)];
      handOver.junctions.forEach((junctions, s) => {
        for (const [j, { unknown, inflowSlope }] of couplings[s].entries())
          if (wet.regionAt(junctions[j]) === region) row[this.layout.indexOf(s, unknown)] = inflowSlope;
      });
      if (!row.some(Boolean)) return [];
      this.layout.makeAdditive(row);
      this.fluid.sealed.setSum(region, column, steps[0].rate * handOver.step - 1);
      return { column, row };
    });
  }

  /** The derivative of the solids' residuals by the pressure of an open side, as an additive vector. */
  derivativeBySidePressure({ solids }: Iterate, side: number): Float64Array {
    const { steps, wet } = this.problem;
    const forces = steps.map(({ balance: { discretisation } }, s) => {
      const force = new Float64Array(solids[s].length);
      const load = wet.drySurfaces[s].unitLoad(side);
      if (load)
        discretisation.surfaceForces.addForce(load, discretisation.finiteStrain ? solids[s] : undefined, -1, force);
      for (const { unknown } of discretisation.dirichlet) force[unknown] = 0;
      return force;
    });
    const derivative = this.layout.pack(forces);
    this.layout.makeAdditive(derivative);
    return derivative;
  }

  result(iterate: Iterate, contactLoads: ContactLoads): CoupledSolution {
    const { steps, contact } = this.problem;
    const { field, traction, loads } = this.exchange(iterate, contactLoads);
    this.fluid.sealed.countRemoval(contact.bodies[0].solver.fallbacks);
    const solids = steps.map((step, s) =>
      solidSolution(contact.bodies[s], step.stateAt(iterate.solids[s], loads[s]), loads[s], contactLoads[s]),
    );
    return { solids, field, traction };
  }

  displacementsIn(solids: readonly Float64Array[]): Float64Array[] {
    return solids.map((unknowns, s) => unknowns.subarray(0, this.problem.wet.displacements[s].length));
  }

  private couplings({ solids }: Iterate): OpeningCoupling[][] {
    const { flows, junctions } = this.problem.handOver;
    return flows.map((flow, s) => (flow ? junctions[s].map((_, j) => flow.openingCoupling(solids[s], j)) : []));
  }

  private exchange({ field: unlevelled, solids }: Iterate, contactLoads: ContactLoads): InterfaceData {
    const { wet, handOver, steps, flow } = this.problem;
    const velocities = steps.map((step, s) => step.surfaceVelocityAt(solids[s]));
    const wallVelocity = wet.wallVelocity(flow.time, velocities, this.problem.wallCorrection);
    const field = unlevelled.slice();
    this.fluid.sealed.level(field);
    const traction = this.fluid.traction(field, wallVelocity);
    handOver.passPressures(traction);
    const loads = wet.loads(traction).map((load, s) => joinLoads(load, contactLoads[s]));
    return { wallVelocity, field, traction, loads };
  }
}

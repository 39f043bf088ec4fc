// At each junction j of a closed part with the grid, with the stencil's mean ⟨·⟩ⱼ:
//
//   p_crack = ⟨p + ρ b · (xⱼ − x)⟩ⱼ,   and the continuity equation gains   Qⱼ ⟨q⟩ⱼ
//
// where Qⱼ is the volume rate into the crack. One stencil serves both, so the tie does no work of its own.
import type { WallTraction } from "../../fluid/flow-equations.js";
import type { FluidProblem } from "../../fluid/problem.js";
import { CrackFlow } from "../../fracture/crack-flow/crack-flow.js";
import type { Liquid } from "../../fracture/crack-flow/liquid.js";
import { type Point, pointAt } from "../../geometry/space.js";
import { dot, minus } from "../../geometry/vector.js";
import type { SolidState } from "../../solid/state.js";
import type { SolidSolution, State } from "../state.js";
import { type Junction, meanAt } from "./closed-parts.js";
import type { SolidWall } from "./solid-wall.js";
import type { WetInterface } from "./wet-interface.js";

/** By solid and junction: the volume rate from the grid into the crack. */
export type Inflows = readonly Float64Array[];

/** Where the fluid in one solid's cracks is less viscous than it is in the grid, by facet. */
export interface ThinFluid {
  /** As `sharesByFacet` gives them. */
  readonly viscousShares: ReadonlyMap<number, number>;
  /** As `tipZones` gives them. Omitted: the solid's cracks cannot grow. */
  readonly zones?: ReadonlyMap<number, number>;
}

/** Reynolds' flow in the closed parts of the cracks on one cut, and its tie to the grid's fluid. */
export class HandOver {
  /** By solid, a term of its equations. A solid without closed parts has none. */
  readonly flows: readonly (CrackFlow | undefined)[];
  /** By solid, in the order of its flow's openings. */
  readonly junctions: readonly (readonly Junction[])[];
  /** The solids' states at the step's start. */
  readonly previous: readonly SolidState[];
  private readonly heads: readonly (readonly number[])[];

  /** A steady flow has an infinite `step`. `thin` is by solid. `near` is an earlier solution of the step. */
  constructor(
    readonly problem: FluidProblem,
    readonly wet: WetInterface,
    start: Pick<State, "solids">,
    readonly step: number,
    thin: readonly ThinFluid[] = [],
    private readonly near?: readonly SolidSolution[],
  ) {
    this.previous = start.solids.map(({ state }) => state);
    this.junctions = wet.walls.map(({ closed }) => closed.flatMap(({ junctions }) => junctions));
    this.flows = wet.walls.map((wall, s) => (wall.closed.length > 0 ? this.flowIn(wall, s, thin[s]) : undefined));
    this.heads = this.junctions.map((junctions) =>
      junctions.map(({ position, stencil }) => {
        const weight = this.weightAt(position);
        const headOf = (from: Point): number => (weight ? dot(weight, minus(position, from)) : 0);
        return stencil.reduce((sum, { point, share }) => sum + share * headOf(point.position), 0);
      }),
    );
  }

  /** Gives the cracks the grid's pressure, for the solids' next solves and residuals. */
  passPressures({ pressures }: WallTraction): void {
    this.flows.forEach((flow, s) => {
      flow?.openingPressures.set(this.junctions[s].map((own, j) => meanAt(own, pressures) + this.heads[s][j]));
    });
  }

  /** The volume rate that leaves the grid's fluid at each wall point. */
  sinks(inflows: Inflows): Float64Array {
    const sinks = new Float64Array(this.wet.space.walls.length);
    this.junctions.forEach((junctions, s) => {
      for (const [j, { stencil }] of junctions.entries())
        for (const { point, share } of stencil) sinks[point.index] += share * inflows[s][j];
    });
    return sinks;
  }

  private flowIn({ skin: { body, surface }, closed }: SolidWall, solid: number, thin?: ThinFluid): CrackFlow {
    const { viscousShares: shares, zones } = thin ?? {};
    const { viscosity, vapourPressure } = this.problem;
    const liquids = new Map<number, Liquid>();
    for (const { facet, nodes } of closed.flatMap(({ pairs }) => pairs)) {
      const weight = this.weightAt(pointAt(surface.vertices, nodes[nodes.length - 1], surface.dimension));
      const share = shares?.get(facet) ?? 1;
      liquids.set(facet, { viscosity: share * viscosity, isThinned: share < 1, vapourPressure, weight });
    }
    const meshVertices = body.discretisation.crackSpace?.meshVertices ?? [];
    return new CrackFlow(body, this.previous[solid], {
      step: this.step,
      liquidOn: (facet) => liquids.get(facet),
      openings: this.junctions[solid].map(({ vertex }) => meshVertices[vertex]),
      zones,
      rough: zones ? "always" : shares?.size ? "if shut" : undefined,
      shape: this.wet.displacements[solid],
      near: this.near?.[solid].state,
    });
  }

  /** ρ b */
  private weightAt(position: Point): Point | undefined {
    const { bodyForce, density } = this.problem;
    return bodyForce?.map((field) => density * field(position, this.wet.instant.time));
  }
}

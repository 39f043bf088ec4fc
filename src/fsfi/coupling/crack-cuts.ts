import type { WallTraction } from "../../fluid/flow-equations.js";
import type { FluidProblem } from "../../fluid/problem.js";
import type { Displacements } from "../../solid/displacements.js";
import { releasesIn } from "../crack-state.js";
import { sharesAfterGrowth, sharesByFacet, viscousShares } from "../interface/first-opening.js";
import { HandOver, type ThinFluid } from "../interface/hand-over.js";
import { slidCracks } from "../interface/slid-cracks.js";
import { heldFacets, reviewWetCracks } from "../interface/wet-cracks.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { Model } from "../model.js";
import type { SolidSolution, State } from "../state.js";
import { zonesIn } from "../tip-zones.js";

/** Shares the cracks between the grid and Reynolds' flow, over the cuts of one step. A closed facet stays closed in it. */
export class CrackCuts {
  /** By solid and tip, for the state at the step's end. */
  readonly viscousShares: readonly (readonly number[])[];
  /** By solid and facet: whether the next cut must close it at any width. */
  held: readonly Uint8Array[];
  /** By solid: the cracks that have no film. */
  readonly slid: readonly ReadonlySet<number>[];
  private readonly thin: readonly ThinFluid[];

  constructor(
    model: Model,
    private readonly problem: FluidProblem,
    private readonly start: State,
    time: number,
  ) {
    const shares = viscousShares(start, model, time);
    this.viscousShares = sharesAfterGrowth(start, model, shares);
    this.thin = start.solids.map(({ body }, s) => ({
      viscousShares: sharesByFacet(model, body, s, shares[s]),
      zones: zonesIn(model, start, s),
    }));
    this.slid = start.solids.map((_, s) => slidCracks(start, s, problem));
    this.held = start.solids.map((solid, s) => heldFacets(solid, this.thin[s], releasesIn(start, s), problem));
  }

  handOver(wet: WetInterface, near?: readonly SolidSolution[]): HandOver {
    return new HandOver(this.problem, wet, this.start, wet.instant.step, this.thin, near);
  }

  /** Why the cracks of a solution need a new cut, if they do. */
  review(wet: WetInterface, displacements: Displacements, traction: WallTraction): string | undefined {
    const { held, cause } = reviewWetCracks(this.problem, wet, displacements, traction, this.slid);
    this.held = held;
    return cause;
  }
}

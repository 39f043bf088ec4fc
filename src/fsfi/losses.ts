import type { Advance, Start } from "../fracture/advance.js";
import { pathLength } from "../geometry/segment.js";
import { difference, dot } from "../linalg/vectors.js";
import { depthOf } from "../mesh/solid-mesh.js";
import { shiftedLaws } from "../solid/ambient-pressure/shifted-law.js";
import { externalForceOf } from "../solid/time/solid-step.js";
import { heldShare } from "./release.js";
import type { Losses, SolidSolution, State } from "./state.js";

export const NO_LOSSES: Losses = { dissipated: 0, cracks: 0 };

/** A step's start, and its solution on the same meshes. */
export interface Trial {
  readonly start: State;
  readonly end: State;
}

/**
 * At the end of a step, given its `first` trial if cracks have grown since. Faces that open at once get only a part of
 * their J from a viscoelastic solid. The rest comes as they creep open, and belongs to the crack and not to the bulk.
 */
export function lossesAfter(last: Trial, first?: Trial): Losses {
  const { dissipated, cracks, owed: earlier = 0 } = last.start.losses ?? NO_LOSSES;
  const isViscous = last.end.solids.some(({ body }) => body.discretisation.points.internalCount > 0);
  if (!isViscous) return { dissipated, cracks };
  const cost = first && !last.end.releases?.length ? cracks - (first.start.losses?.cracks ?? 0) : 0;
  const unpaid = first && cost > 0 ? cost - (unspentWork(last) - unspentWork(first)) : 0;
  const owed = earlier + Math.min(Math.max(0, unpaid), Math.max(0, cost));
  const viscous = dissipationIn(last);
  const paid = Math.min(owed, Math.max(0, viscous));
  return { dissipated: dissipated + viscous - paid, cracks, owed: owed - paid };
}

function dissipationIn({ start, end }: Trial): number {
  return end.solids.reduce((sum, { body, state }, s) => sum + body.dissipation(start.solids[s].state, state), 0);
}

/**
 * The work of the outer forces at a step's end, less the energy that is then in the solids or has been dissipated. Both
 * are net of the ambient pressure, whose forces turn during the step.
 */
function unspentWork(trial: Trial): number {
  return trial.end.solids.reduce((sum, { body, state }, s) => {
    const { displacement, ambient = 0 } = trial.start.solids[s].state;
    const laws = shiftedLaws(body.discretisation.points.laws(state), body.mesh.dimension, ambient);
    const work = dot(externalForceOf(body.discretisation, state, laws), difference(state.displacement, displacement));
    return sum + work - body.kineticEnergy(state) - body.discretisation.internalForces.energy(state.displacement, laws);
  }, -dissipationIn(trial));
}

/** After the advances that have turned the state's solids into `grown`. */
export function lossesToCracks(state: State, grown: readonly SolidSolution[], advances: readonly Advance[]): Losses {
  const losses = state.losses ?? NO_LOSSES;
  const costs = advances.map(({ solid, tip, measure }) => {
    const [before, after] = [state.solids[solid], grown[solid]].map(({ body }) => pathLength(body.mesh.tips[tip].path));
    return measure.J * (after - before) * depthOf(grown[solid].body.mesh);
  });
  return { ...losses, cracks: costs.reduce((sum, cost) => sum + cost, losses.cracks) };
}

/** After cracks have started, each for J_c times its area. */
export function lossesToStarts(state: State, starts: readonly Start[]): Losses {
  const losses = state.losses ?? NO_LOSSES;
  const costs = starts.map(({ solid, crack }) => crack.fractureEnergy * depthOf(state.solids[solid].body.mesh));
  return { ...losses, cracks: costs.reduce((sum, cost) => sum + cost, losses.cracks) };
}

/**
 * What the cracks have taken by the state's time. Faces open in step with the force that they lose, so while the
 * share s of that still holds them, the share s² of their cost is yet to be paid.
 */
export function spentOnCracks({ losses = NO_LOSSES, releases = [], time }: State): number {
  const unpaid = releases.reduce((sum, release) => sum + (release.cost ?? 0) * heldShare(release, time) ** 2, 0);
  return Math.max(0, losses.cracks - (losses.owed ?? 0) - unpaid);
}

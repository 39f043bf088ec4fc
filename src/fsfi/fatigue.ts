// Hands the state's cracks to fracture/fatigue, and puts its memory back into the state.
import { integrateRound, predictRound, type Round } from "../fracture/fatigue/steady.js";
import { type Cracks, cycleLimit, lawsOf } from "../fracture/fatigue/tips.js";
import { warnOfFatigue } from "../fracture/fatigue/warnings.js";
import type { Model } from "./model.js";
import type { State } from "./state.js";

export function hasLastCycle(model: Model, { fatigue }: State): boolean {
  return fatigue !== undefined && fatigue.cycles >= cycleLimit(model.solids);
}

export function fatigueRound(model: Model, state: State): Round | undefined {
  return hasLastCycle(model, state) ? undefined : predictRound(cracksOf(model, state));
}

/** The state after a round of a steady case, with the cycles that the round has taken. */
export function withCycles(model: Model, before: State, after: State, round?: Round): State {
  if (lawsOf(model.solids).length === 0) return after;
  return { ...after, fatigue: integrateRound(cracksOf(model, before), cracksOf(model, after), round) };
}

export function fatigueWarnings(model: Model, state: State): string[] {
  const isLast = !model.time || state.time >= model.time.end || hasLastCycle(model, state);
  return warnOfFatigue(cracksOf(model, state), isLast);
}

export function cracksOf(model: Model, { time, solids, tips = [], releases, fatigue }: State): Cracks {
  const meshes = solids.map(({ body }) => body.mesh);
  return { time, solids: model.solids, meshes, releases, measures: tips, fatigue };
}

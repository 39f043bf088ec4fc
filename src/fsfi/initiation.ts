// Hands the state's solids to fracture/initiation, and puts the candidates and new cracks back into the state.
import type { Start } from "../fracture/advance.js";
import { isCritical } from "../fracture/growth.js";
import { type InitiationCandidates, warnOfInitiation, withoutEvaluations } from "../fracture/initiation/candidates.js";
import { releaseForces } from "../fracture/release/forces.js";
import { releaseOf } from "../fracture/release/release.js";
import { startCrack } from "../fracture/remesh/start-crack.js";
import type { Point } from "../geometry/space.js";
import { releasesIn } from "./crack-state.js";
import { transferToMeshes } from "./cracks.js";
import { type Model, tipNames } from "./model.js";
import type { Simulation } from "./simulation.js";
import type { State } from "./state.js";

/** A solved and measured state, with its solids' initiation candidates. */
export function assessInitiation(simulation: Simulation, state: State, last: State["initiation"]): State {
  const { model, stopwatch, solidSolvers, initiationSearches } = simulation;
  if (!model.solids.some(({ fracture }) => fracture?.initiation)) return state;
  const initiation = model.solids.map(({ fracture }, s): InitiationCandidates | undefined => {
    if (!fracture?.initiation) return undefined;
    const known = last?.[s];
    if (known?.start && !hasSpareTip(model, state, s)) return { ...known, index: undefined };
    const growing = growingPoints(model, state, s);
    // In a steady case, critical tips advance before any crack starts.
    if (!model.time && state.tips?.some((own, i) => own.some((tip) => isCritical(tip, model.solids[i].fracture))))
      return withoutEvaluations(known);
    const own = state.solids[s];
    const nodalForce = releaseForces(own.body, releasesIn(state, s), own.state.displacement);
    const solid = { ...own, nodalForce, solver: solidSolvers[s] };
    const settings = { ...fracture.initiation, increment: fracture.increment };
    return stopwatch.time("fracture", () => initiationSearches[s].update(solid, settings, known, growing));
  });
  return { ...state, initiation };
}

/** The cracks that meet the criterion, in solids that have a spare tip for them. */
export function startsOf(model: Model, state: State): Start[] {
  return (state.initiation ?? []).flatMap((candidates, solid) =>
    candidates?.start && hasSpareTip(model, state, solid)
      ? { solid, tip: state.solids[solid].body.mesh.tips.length, crack: candidates.start }
      : [],
  );
}

/** The same state on meshes that have the new cracks. */
export function startCracks(simulation: Simulation, state: State, starts: readonly Start[]): State {
  const startIn = (s: number): Start | undefined => starts.find(({ solid }) => solid === s);
  const meshes = simulation.stopwatch.time("fracture", () =>
    state.solids.map(({ body: { mesh, problem } }, s) => {
      const own = startIn(s);
      const names = tipNames(simulation.model.solids[s]);
      return own ? startCrack(mesh, own.crack, names[own.tip], problem.crackPressures.length) : mesh;
    }),
  );
  return {
    ...transferToMeshes(simulation, state, meshes),
    initiation: state.initiation?.map((candidates, s) => (startIn(s) ? withoutEvaluations(candidates) : candidates)),
  };
}

export function initiationWarnings(model: Model, state: State): string[] {
  return (state.initiation ?? []).flatMap((candidates, s) =>
    candidates ? warnOfInitiation(candidates, model.solids[s].problem.name, hasSpareTip(model, state, s)) : [],
  );
}

function hasSpareTip(model: Model, { solids }: State, s: number): boolean {
  return solids[s].body.mesh.tips.length < tipNames(model.solids[s]).length;
}

/** The growing tips, and the increments whose faces are tied: those still bear the stress that will part them. */
function growingPoints(model: Model, { solids, tips, releases }: State, s: number): Point[] {
  return solids[s].body.mesh.tips.flatMap(({ path }, tip) => {
    const release = releaseOf(releases, s, tip);
    if (release) return release.increment;
    return isCritical(tips?.[s][tip], model.solids[s].fracture) ? path.slice(-1) : [];
  });
}

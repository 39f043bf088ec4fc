import type { Advance } from "../fracture/advance.js";
import { directionOf } from "../fracture/direction.js";
import { measureTip, type TipMeasure } from "../fracture/measures/measure-tip.js";
import { measureRelease } from "../fracture/release/measure.js";
import { pathSoFar, type Release, releaseOf } from "../fracture/release/release.js";
import { advanceTip } from "../fracture/remesh/advance-tip.js";
import { placeOfTip, type TipPlace } from "../fracture/toughness.js";
import { transferNodalForces } from "../fracture/transfer/loads.js";
import { transferState } from "../fracture/transfer/solution.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import { SolveError } from "../platform/errors.js";
import { SolidBody } from "../solid/solid-body.js";
import type { Model } from "./model.js";
import type { Simulation } from "./simulation.js";
import type { SolidSolution, State } from "./state.js";

/** Far above real use. It stops a tip that goes round in circles. */
const MAX_ADVANCES = 20_000;

/** Adds J and K of each tip to a solved state. */
export function measureTips({ model, stopwatch }: Simulation, solved: State): State {
  const tips = stopwatch.time("fracture", () =>
    solved.solids.map(({ body, state, load }, s) =>
      body.mesh.tips.map(({ vertex }, t) => {
        if (vertex < 0) return undefined;
        const release = releaseOf(solved.releases, s, t);
        const measure = release ? measureRelease(body, state, release, load) : measureTip(body, state, t, load);
        return measure && { ...measure, place: placeAt(model, solved, s, t, release) };
      }),
    ),
  );
  return { ...solved, tips };
}

/** Where a tip reads its toughness, at the progress of its release. */
export function placeAt(model: Model, { solids }: State, solid: number, tip: number, release?: Release): TipPlace {
  const own = solids[solid].body.mesh.tips[tip];
  return placeOfTip({ ...own, path: pathSoFar(own, release) }, model.solids[solid].mesh.tips[tip]);
}

/** The measured tips for which `grows` is true. */
export function chooseAdvances(
  state: State,
  grows: (measure: TipMeasure | undefined, solid: number, tip: number) => boolean,
): Advance[] {
  return (state.tips ?? []).flatMap((measures, solid) =>
    measures.flatMap((measure, tip) => (grows(measure, solid, tip) && measure ? [{ solid, tip, measure }] : [])),
  );
}

/** Remeshes round each advancing tip, and transfers the state to the new meshes. */
export function advanceTips(simulation: Simulation, state: State, advances: readonly Advance[]): State {
  const extend = ({ body }: SolidSolution, s: number): SolidMesh => {
    const { fracture } = simulation.model.solids[s];
    let { mesh } = body;
    for (const { solid, tip, measure, extension } of advances) {
      if (solid !== s || !fracture || mesh.tips[tip].vertex < 0) continue;
      if (mesh.tips[tip].path.length > MAX_ADVANCES) {
        throw new SolveError(
          `the tip "${mesh.tips[tip].name}" has advanced ${MAX_ADVANCES} times; try a larger fracture.increment.`,
        );
      }
      const direction = extension?.direction ?? directionOf(measure, fracture.direction);
      const options = { keepsOldTip: simulation.model.time !== undefined };
      mesh = advanceTip(mesh, tip, direction, extension?.length ?? fracture.increment, options);
    }
    return mesh;
  };
  const meshes = simulation.stopwatch.time("fracture", () => state.solids.map(extend));
  return transferToMeshes(simulation, state, meshes);
}

/** Solution transfer: the same state on new meshes of the solids. */
export function transferToMeshes(simulation: Simulation, state: State, meshes: readonly SolidMesh[]): State {
  const bodies = simulation.stopwatch.time("fracture", () =>
    state.solids.map(({ body }, s) =>
      meshes[s] === body.mesh ? body : new SolidBody(body.problem, meshes[s], simulation.solidSolvers[s]),
    ),
  );
  return transferToBodies(simulation, state, bodies);
}

export function transferToBodies({ model, stopwatch }: Simulation, state: State, bodies: readonly SolidBody[]): State {
  const solids = stopwatch.time("fracture", () => {
    // A linear static solve needs no initial guess. A freed piece cannot be solved, so it keeps its last displacement.
    const isOnlyGuess = !model.time && !bodies.some(({ isFreeToMove }) => isFreeToMove);
    return state.solids.map((part, s): SolidSolution => {
      const body = bodies[s];
      if (body === part.body) return part;
      const needsNoGuess = isOnlyGuess && !model.fluid && !body.discretisation.finiteStrain;
      return {
        body,
        state: needsNoGuess ? body.initialState(false) : transferState(part.body, body, part.state, isOnlyGuess),
      };
    });
  });
  const releases = state.releases?.map((release) => {
    const [from, to] = [state.solids[release.solid].body, bodies[release.solid]];
    return from === to
      ? release
      : { ...release, remeshingForce: transferNodalForces(from, to, release.remeshingForce) };
  });
  // The active set and the secants refer to the old nodes.
  const { relaxation, monolithicStepsLeft } = state.memory.coupling ?? {};
  const memory = { ...state.memory, activeSet: undefined, coupling: { relaxation, monolithicStepsLeft } };
  return { ...state, solids, releases, tips: undefined, memory };
}

import type { Advance } from "../fracture/advance.js";
import { directionOf } from "../fracture/direction.js";
import { measureTip, type TipMeasure } from "../fracture/measures/measure-tip.js";
import { advanceTip } from "../fracture/remesh/advance-tip.js";
import { transferState } from "../fracture/transfer/solution.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import { SolveError } from "../platform/errors.js";
import { SolidBody } from "../solid/solid-body.js";
import { lossesToCracks } from "./losses.js";
import type { Simulation } from "./simulation.js";
import type { SolidSolution, State } from "./state.js";

/** Far above real use. It stops a tip that goes round in circles. */
const MAX_ADVANCES = 20_000;

/**
 * Adds J and K of each tip to a solved state. While the faces of an advance are being released, the tip keeps the
 * values that led to it, and a new crack has none.
 */
export function measureTips({ stopwatch }: Simulation, state: State): State {
  const { releases = [] } = state;
  const tips = stopwatch.time("fracture", () =>
    state.solids.map(({ body, state, load }, s) =>
      body.mesh.tips.map(({ vertex }, t) => {
        if (vertex < 0 || releases.some(({ solid, opens }) => solid === s && opens === t)) return undefined;
        return pendingAdvance(releases, s, t)?.measure ?? measureTip(body, state, t, load);
      }),
    ),
  );
  return { ...state, tips };
}

/** The tip's advance whose nodal release is still under way. */
export function pendingAdvance(releases: State["releases"], solid: number, tip: number): Advance | undefined {
  return releases?.flatMap(({ advances }) => advances).find((own) => own.solid === solid && own.tip === tip);
}

/** The measured tips for which `grows` is true. It is called exactly once for every tip, measured or not. */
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
      mesh = advanceTip(mesh, tip, direction, extension?.length ?? fracture.increment);
    }
    return mesh;
  };
  const meshes = simulation.stopwatch.time("fracture", () => state.solids.map(extend));
  const grown = transferToMeshes(simulation, state, meshes);
  return { ...grown, losses: lossesToCracks(state, grown.solids, advances) };
}

/** Solution transfer: the same state on new meshes of the solids. */
export function transferToMeshes(
  { model, stopwatch, solidSolvers }: Simulation,
  state: State,
  meshes: readonly SolidMesh[],
): State {
  const solids = stopwatch.time("fracture", () => {
    const bodies = state.solids.map(({ body }, s) =>
      meshes[s] === body.mesh ? body : new SolidBody(body.problem, meshes[s], solidSolvers[s]),
    );
    // A linear static solve needs no initial guess. A freed piece cannot be solved, so it keeps its last displacement.
    const isSolvedAfresh = !model.time && !model.fluid && !bodies.some(({ isFreeToMove }) => isFreeToMove);
    return state.solids.map((part, s): SolidSolution => {
      const body = bodies[s];
      if (body === part.body) return part;
      const needsNoGuess = isSolvedAfresh && !body.discretisation.finiteStrain;
      return { body, state: needsNoGuess ? body.initialState(false) : transferState(part.body, body, part.state) };
    });
  });
  // The active set and the secants refer to the old nodes.
  const { relaxation, monolithicStepsLeft } = state.memory.coupling ?? {};
  const memory = { ...state.memory, activeSet: undefined, coupling: { relaxation, monolithicStepsLeft } };
  return { ...state, solids, tips: undefined, memory };
}

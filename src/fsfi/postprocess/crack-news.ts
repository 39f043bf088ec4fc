import { pathLength } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { type MeshPieces, meshPieces } from "../../mesh/pieces.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { crackPath, hasEnded, piecesOf } from "../crack-state.js";
import { type Model, tipNames } from "../model.js";
import type { State } from "../state.js";
import type { SimulationEvent, TipPosition } from "../step-result.js";

/** How far the cracks of one solid have come. */
export interface CrackOutline {
  readonly tips: readonly { readonly path: readonly Point[]; readonly hasEnded: boolean }[];
  readonly pieces: MeshPieces;
}

export function initialCrackOutline(mesh: SolidMesh): CrackOutline {
  return { tips: mesh.tips.map(({ path, vertex }) => ({ path, hasEnded: vertex < 0 })), pieces: meshPieces(mesh) };
}

export function crackOutlineOf(state: State, s: number): CrackOutline {
  const { tips } = state.solids[s].body.mesh;
  return {
    tips: tips.map((_, tip) => ({ path: crackPath(state, s, tip), hasEnded: hasEnded(state, s, tip) })),
    pieces: piecesOf(state, s),
  };
}

/** The events and the tips' new positions between two rows. The first row begins with where the tips started. */
export function crackNews(
  model: Model,
  before: readonly CrackOutline[],
  after: readonly CrackOutline[],
  time: number,
  isFirst: boolean,
): { events: SimulationEvent[]; tipPositions: TipPosition[] } {
  const events: SimulationEvent[] = [];
  const tipPositions: TipPosition[] = [];
  model.solids.forEach((solid, s) => {
    after[s].tips.forEach(({ path, hasEnded }, tip) => {
      const name = tipNames(solid)[tip];
      // A crack that has just initiated is missing from the last row, so its whole path is new.
      const known = before[s].tips.at(tip)?.path ?? [];
      if (isFirst && known.length > 0) tipPositions.push({ tip: name, time: 0, position: known[known.length - 1] });
      if (pathLength(path) <= pathLength(known)) return;
      // The last known point is a vertex of the path only if the tip was at the end of an increment.
      const shared = known.filter((point, k) => String(point) === String(path[k])).length;
      for (const position of path.slice(shared)) tipPositions.push({ tip: name, time, position });
      if (pathLength(known) === pathLength(solid.mesh.tips.at(tip)?.path ?? []))
        events.push({ time, kind: "crack-start", name });
      if (hasEnded) events.push({ time, kind: "crack-end", name });
    });
    if (after[s].pieces.count > before[s].pieces.count)
      events.push({ time, kind: "separation", name: solid.problem.name });
  });
  return { events, tipPositions };
}

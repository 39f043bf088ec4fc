// Reads the cracks of a state. A mesh's crack may be ahead of its tip, by the rest of a release.
import { facetsAlong, lengthSoFar, pathSoFar, type Release, releaseOf } from "../fracture/release/release.js";
import type { Point } from "../geometry/space.js";
import { type MeshPieces, meshPieces } from "../mesh/pieces.js";
import type { State } from "./state.js";

type Cracked = Pick<State, "solids" | "releases">;

export function releasesIn({ releases = [] }: Pick<State, "releases">, solid: number): Release[] {
  return releases.filter((release) => release.solid === solid);
}

/** 0 for a crack that has not initiated yet. */
export function crackLength({ solids, releases }: Cracked, solid: number, tip: number): number {
  const own = solids[solid].body.mesh.tips.at(tip);
  return own ? lengthSoFar(own, releaseOf(releases, solid, tip)) : 0;
}

export function crackPath({ solids, releases }: Cracked, solid: number, tip: number): readonly Point[] {
  return pathSoFar(solids[solid].body.mesh.tips[tip], releaseOf(releases, solid, tip));
}

/** Whether the tip has reached a boundary or a crack. */
export function hasEnded({ solids, releases }: Cracked, solid: number, tip: number): boolean {
  return solids[solid].body.mesh.tips[tip].vertex < 0 && !releaseOf(releases, solid, tip);
}

/** Faces that are still tied part no piece. */
export function piecesOf(state: Cracked, solid: number): MeshPieces {
  const { mesh } = state.solids[solid].body;
  return meshPieces(
    mesh,
    releasesIn(state, solid).flatMap(({ increment }) => facetsAlong(mesh, increment)),
  );
}

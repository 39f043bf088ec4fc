import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { facetsAlong, type Release } from "../release/release.js";
import { INITIAL_OPENING } from "../release/ties.js";
import type { Liquid } from "./liquid.js";

/**
 * Tied faces that open by w = s δ stand for a share s of them that is open by δ. So they pass s δ³ = w³ / s², as if the
 * viscosity were μ s². With w³ alone the liquid could not enter a new increment, and its suction would hold the tip back.
 */
export function withTiedFaces(
  liquidOn: (facet: number) => Liquid | undefined,
  mesh: SolidMesh,
  releases: readonly Release[],
): (facet: number) => Liquid | undefined {
  const shares = new Map<number, number>();
  for (const { increment, progress } of releases)
    for (const facet of facetsAlong(mesh, increment))
      shares.set(facet, (progress + INITIAL_OPENING) / (1 + INITIAL_OPENING));
  return (facet) => {
    const [liquid, share] = [liquidOn(facet), shares.get(facet)];
    return liquid && share !== undefined ? { ...liquid, viscosity: liquid.viscosity * share ** 2 } : liquid;
  };
}

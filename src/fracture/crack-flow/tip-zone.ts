// Behind a moving tip the liquid's suction is singular, and no mesh resolves it. So within a short zone the liquid is
// inviscid, and the loss there is taken from its asymptote instead: see `viscous-loss.ts`.
import { nearestRatio } from "../../geometry/segment.js";
import { type Point, vertexAt } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { facetsAlong, incrementLength, lengthSoFar, type Release } from "../release/release.js";

/** The opening grows as √r over about this share of a crack. */
const MAX_SHARE = 1 / 4;
/** A facet with less than this share outside a zone lies within it. */
const SLIVER = 1e-3;

export function zoneLength(increment: number, crackLength: number): number {
  return Math.min(increment, MAX_SHARE * crackLength);
}

/**
 * By facet: the share of it that lies in a tip's zone, where that is not 0. Tied faces ahead of the tip belong to the
 * zone, but for the far end of a last ligament: its viscosity keeps the liquid from passing right through.
 */
export function tipZones(mesh: SolidMesh, increment: number, releases: readonly Release[]): Map<number, number> {
  const shares = new Map<number, number>();
  mesh.tips.forEach((tip, t) => {
    const release = releases.find((own) => own.tip === t);
    if (tip.vertex < 0 && !release) return;
    const length = zoneLength(increment, lengthSoFar(tip, release));
    const [start, end] = release?.increment ?? [tip.path[tip.path.length - 1]];
    const tied = new Set(release && facetsAlong(mesh, release.increment));
    const span = release ? incrementLength(release) : 0;
    const passed = (release?.progress ?? 0) * span;
    mesh.facets.forEach(({ crack, vertices }, facet) => {
      if (crack !== tip.crack) return;
      const corners = vertices.map((vertex): Point => vertexAt(mesh, vertex).slice(0, 2));
      const ratios = tied.has(facet) && end ? corners.map((corner) => nearestRatio(start, end, corner)) : undefined;
      if (tip.vertex < 0 && ratios?.some((ratio) => ratio > 1 - SLIVER)) return;
      const behind = corners.map((corner, a) => passed + (ratios ? -ratios[a] * span : distance(corner, start)));
      const [near, far] = [Math.min(...behind), Math.max(...behind)];
      const share = (shares.get(facet) ?? 0) + Math.max(0, (length - near) / (far - near));
      if (share > SLIVER) shares.set(facet, share > 1 - SLIVER ? 1 : share);
    });
  });
  return shares;
}

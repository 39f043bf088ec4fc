import type { Point } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import { least } from "../../platform/lists.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { CrackLiquid, SolidState } from "../../solid/state.js";
import { crackSpaceOf } from "./control-volumes.js";
import { facetPoints } from "./gap-geometry.js";
import { Gaps } from "./gaps.js";
import { liquidVolumes, shareAmongCorners } from "./liquid-volumes.js";

/**
 * Moves the liquid in cracks to a new mesh, on which the faces have the `displacement`. A control volume that is not
 * remeshed keeps its liquid. The others are filled to the same share as the old ones there, and are then scaled so that
 * each crack keeps its volume. New faces are shut, so they get none.
 */
export function transferLiquid(
  from: SolidBody,
  to: SolidBody,
  state: SolidState,
  displacement: Float64Array,
): CrackLiquid | undefined {
  const { crackLiquid } = state;
  if (!crackLiquid) return undefined;
  const [old, fresh] = [new Gaps(from, state.displacement), new Gaps(to, displacement)];
  const oldLiquid = liquidVolumes(old.grid, old.geometry, state);
  const formerPairs = new Map(old.grid.pairs.map((pair) => [old.keyOf(pair), pair]));
  const formerVolumes = new Map(old.positions.map((position, k) => [String(position), k]));
  const added = fresh.grid.pairs.filter((pair) => !formerPairs.has(fresh.keyOf(pair)));
  const changed = new Set(added.flatMap(({ volumes }) => volumes));
  const sources = fresh.positions.map((position, k) =>
    changed.has(k) ? -1 : (formerVolumes.get(String(position)) ?? -1),
  );
  const kept = new Set(sources);
  const replaced = [...old.positions.keys()].filter((k) => !kept.has(k));
  const nearestTo = (point: Point): number | undefined => least(replaced, (k) => distance(old.positions[k], point));

  const fillOf = (k: number | undefined): number =>
    k !== undefined && old.volumes[k] > 0 ? Math.min(1, Math.max(0, oldLiquid[k] / old.volumes[k])) : 1;
  const liquid = Float64Array.from(sources, (source) => oldLiquid[source] ?? 0);
  for (const [k, fill] of meansOver(fresh, changed, (point) => fillOf(nearestTo(point))))
    liquid[k] = fill * fresh.volumes[k];
  for (const crack of new Set([...changed].map((k) => fresh.cracks[k]))) {
    const before = replaced.reduce((sum, k) => (old.cracks[k] === crack ? sum + oldLiquid[k] : sum), 0);
    restoreVolume(
      liquid,
      [...changed].filter((k) => fresh.cracks[k] === crack),
      before,
    );
  }

  const near = old.grid.pairs.filter(({ volumes }) => volumes.some((k) => !kept.has(k)));
  const wet = new Set<number>();
  const { cornerCount, meshVertices } = crackSpaceOf(to);
  const pressures = new Float64Array(meshVertices.length).fill(Number.NaN);
  const inflows = new Float64Array(meshVertices.length);
  for (const pair of fresh.grid.pairs) {
    const former =
      formerPairs.get(fresh.keyOf(pair)) ??
      least(
        near.filter((other) => old.crackOf(other) === fresh.crackOf(pair)),
        (other) => distance(old.centreOf(other), fresh.centreOf(pair)),
      );
    if (!former || Number.isNaN(crackLiquid.volumes[former.firstCorner])) continue;
    wet.add(pair.facet);
    for (const [a, k] of pair.volumes.entries()) {
      const source = least(former.volumes, (other) => distance(old.positions[other], fresh.positions[k])) as number;
      pressures[pair.vertices[a]] = crackLiquid.pressures[old.grid.volumes[source].vertex];
    }
  }
  const volumes = new Float64Array(cornerCount);
  shareAmongCorners(fresh.grid, fresh.geometry, displacement, liquid, volumes);
  for (const { facet, firstCorner, vertices } of fresh.grid.pairs)
    if (!wet.has(facet)) volumes.fill(Number.NaN, firstCorner, firstCorner + vertices.length);
  return { pressures, volumes, inflows };
}

/** ∫ φ f da / ∫ φ da of the chosen control volumes. */
function meansOver(gaps: Gaps, chosen: ReadonlySet<number>, f: (point: Point) => number): Map<number, number> {
  const means = new Map([...chosen].map((k) => [k, 0]));
  for (const pair of gaps.grid.pairs.filter(({ volumes }) => volumes.some((k) => chosen.has(k)))) {
    const points = facetPoints(gaps.body.discretisation.nodal.facets[pair.facet].element);
    const values = points.map(({ linear }) => f(gaps.pointOf(pair, linear)));
    pair.volumes.forEach((k, a) => {
      const integral = (of: (q: number) => number): number =>
        points.reduce((sum, { weight, linear }, q) => sum + weight * linear[a] * of(q), 0);
      const mean = integral((q) => values[q]) / integral(() => 1);
      if (chosen.has(k)) means.set(k, (means.get(k) ?? 0) + (mean * pair.areas[a]) / gaps.grid.volumes[k].area);
    });
  }
  return means;
}

/** Brings the sum over the chosen control volumes to `total`, in proportion to what each holds. */
function restoreVolume(liquid: Float64Array, chosen: readonly number[], total: number): void {
  const sumOf = (of: (own: number) => number): number => chosen.reduce((sum, k) => sum + of(liquid[k]), 0);
  const [missing, gross] = [total - sumOf((own) => own), sumOf(Math.abs)];
  for (const k of chosen) liquid[k] += missing * (gross > 0 ? Math.abs(liquid[k]) / gross : 1 / chosen.length);
}

import { DisjointSets } from "../../geometry/disjoint-sets.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { type ControlVolumes, crackSpaceOf } from "./control-volumes.js";
import type { GapGeometry } from "./gap-geometry.js";

/** By control volume: the volume between its faces. */
export function gapVolumes(grid: ControlVolumes, geometry: GapGeometry, displacement: Float64Array): Float64Array {
  const volumes = new Float64Array(grid.volumes.length);
  for (const pair of grid.pairs) {
    const atCorners = geometry.measure(pair, displacement);
    for (let a = 0; a < pair.volumes.length; a++) volumes[pair.volumes[a]] += atCorners[a];
  }
  return volumes;
}

/** By control volume: the liquid in a state. A pair of facets of which the state has no record is full or empty. */
export function liquidVolumes(
  grid: ControlVolumes,
  geometry: GapGeometry,
  state: SolidState,
  startsEmpty = false,
): Float64Array {
  const volumes = new Float64Array(grid.volumes.length);
  for (const pair of grid.pairs) {
    const stored = state.crackLiquid?.volumes.subarray(pair.firstCorner);
    const isRecorded = stored !== undefined && !Number.isNaN(stored[0]);
    if (!isRecorded && startsEmpty) continue;
    const atCorners = isRecorded ? stored : geometry.measure(pair, state.displacement);
    for (const [a, k] of pair.volumes.entries()) volumes[k] += atCorners[a];
  }
  return volumes;
}

/** Spreads the void of each inviscid zone in proportion to the `gaps`, so that no control volume has less than no `liquid`. */
export function levelZones({ links }: ControlVolumes, gaps: readonly number[], liquid: Float64Array): void {
  const joined = new DisjointSets(gaps.length);
  for (const { from, to, viscosity } of links) if (viscosity === 0) joined.join(from, to);
  const [voids, open] = [new Float64Array(gaps.length), new Float64Array(gaps.length)];
  gaps.forEach((gap, k) => {
    voids[joined.find(k)] += gap - liquid[k];
    open[joined.find(k)] += Math.max(0, gap);
  });
  gaps.forEach((gap, k) => {
    const zone = joined.find(k);
    if (open[zone] > 0) liquid[k] = gap - (voids[zone] * Math.max(0, gap)) / open[zone];
  });
}

/** Writes each control volume's `liquid` to the corners round it: their gaps, less its void in proportion to their areas. */
export function shareAmongCorners(
  grid: ControlVolumes,
  geometry: GapGeometry,
  displacement: Float64Array,
  liquid: Float64Array,
  corners: Float64Array,
): void {
  const gaps = gapVolumes(grid, geometry, displacement);
  for (const pair of grid.pairs) {
    const atCorners = geometry.measure(pair, displacement);
    for (const [a, k] of pair.volumes.entries())
      corners[pair.firstCorner + a] = atCorners[a] - ((gaps[k] - liquid[k]) * pair.areas[a]) / grid.volumes[k].area;
  }
}

/** The volume of the liquid in one crack. */
export function liquidIn(body: SolidBody, { crackLiquid }: SolidState, crack: number): number {
  let volume = 0;
  for (const { facet, firstCorner, vertices } of crackSpaceOf(body).pairs) {
    if (body.mesh.facets[facet].crack !== crack) continue;
    for (const a of vertices.keys()) volume += crackLiquid?.volumes[firstCorner + a] || 0;
  }
  return volume;
}

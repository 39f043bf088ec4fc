import { distanceToSegment, nearestRatio, pathLength, pathSegments } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import { least } from "../../platform/lists.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { Gaps } from "./gaps.js";
import { liquidVolumes } from "./liquid-volumes.js";

/**
 * Faces count as shut and dry below this share of the thickest liquid. Behind a front the opening grows as the distance
 * to the power ⅔, so this moves the front by 3e-5 of the crack's length.
 */
const SHUT = 1e-3;
/** A control volume is full from this share on. The stabilisation moves a little liquid between neighbours. */
const FULL = 0.999;

/** The control volumes at one point of a crack's section, summed over the depth. */
interface Station {
  /** Along the crack. */
  readonly fromTip: number;
  liquid: number;
  gap: number;
  area: number;
}

/** The undeformed length between the end of a tip's path and the liquid. A control volume counts by its empty share. */
export function lagOf(body: SolidBody, state: SolidState, tip: number): number {
  const { crack, path } = body.mesh.tips[tip];
  const gaps = new Gaps(body, state.displacement);
  const liquid = liquidVolumes(gaps.grid, gaps.geometry, state);
  const own = new Set(gaps.grid.pairs.flatMap((pair) => (gaps.crackOf(pair) === crack ? pair.volumes : [])));
  const byPoint = new Map<string, Station>();
  const distanceFromTip = distancesAlong(path.toReversed());
  for (const k of own) {
    const point = gaps.positions[k].slice(0, 2);
    const station = byPoint.get(String(point)) ?? { fromTip: distanceFromTip(point), liquid: 0, gap: 0, area: 0 };
    byPoint.set(String(point), station);
    station.liquid += liquid[k];
    station.gap += gaps.volumes[k];
    station.area += gaps.grid.volumes[k].area;
  }
  const stations = [...byPoint.values()].sort((a, b) => a.fromTip - b.fromTip);
  const thickest = stations.reduce((most, { liquid, area }) => Math.max(most, liquid / area), 0);
  if (thickest === 0) return pathLength(path);
  let lag = 0;
  for (const [i, { fromTip, liquid, gap, area }] of stations.entries()) {
    const fill = Math.max(0, liquid / Math.max(gap, SHUT * thickest * area));
    if (fill >= FULL) break;
    lag += ((1 - fill) * ((stations[i + 1]?.fromTip ?? fromTip) - (stations[i - 1]?.fromTip ?? fromTip))) / 2;
  }
  return lag;
}

/** The distance along a path, from its start to where it is nearest to a point. */
function distancesAlong(path: readonly Point[]): (point: Point) => number {
  let length = 0;
  const segments = pathSegments(path).map(([from, to]) => {
    length += distance(from, to);
    return { from, to, end: length };
  });
  return (point) => {
    const { from, to, end } = least(segments, (own) => distanceToSegment(own.from, own.to, point)) ?? segments[0];
    return end - (1 - nearestRatio(from, to, point)) * distance(from, to);
  };
}

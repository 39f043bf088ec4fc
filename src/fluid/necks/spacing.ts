// Necks that follow each other within a cell, such as the two ends of a short slit.
import { BoxTree } from "../../geometry/box-tree.js";
import { boundingBox, type Point } from "../../geometry/space.js";
import { between, dot, minus } from "../../geometry/vector.js";
import type { NeckGeometry } from "./find-necks.js";
import { truncated } from "./flank.js";

/** Two necks are one if they are closer than this many cells, or than their width: no cell could stand between them. */
const MIN_SPACING = 0.1;
/** Gaps that differ by less than this share of themselves, or of `SAME_GAP²` cells, count as equal. */
const SAME_GAP = 0.03;
/** Any direction that no edge is likely to follow. It breaks ties alike all along an edge. */
const GENERIC = [1, Math.SQRT1_2, 1 / Math.PI];

export interface Neck extends NeckGeometry {
  /** By flank: the distance to the next neck, or `cellLength` if that is less. */
  readonly spans: readonly number[];
}

/** Keeps the narrower of two necks that are too close, and ends each flank at the next neck. */
export function spaced(all: readonly NeckGeometry[]): Neck[] {
  const near = neighbours(all);
  const isKept = all.map((neck, i) =>
    near[i].every(({ index, offset }) => {
      const other = all[index];
      const spacing = Math.max(MIN_SPACING * neck.cellLength, neck.middle.gap, other.middle.gap);
      return Math.abs(offset) > spacing || !yieldsTo(neck, other, offset);
    }),
  );
  return all.flatMap((neck, i) => {
    if (!isKept[i]) return [];
    const offsets = near[i].flatMap(({ index, offset }) => (isKept[index] ? offset : []));
    const next = [-1, 1].map((sense) =>
      Math.min(...offsets.flatMap((offset) => (sense * offset > 0 ? sense * offset : []))),
    );
    const flanks = neck.flanks.map((flank, k) => truncated(flank, next[k]));
    return { ...neck, flanks, spans: next.map((span) => Math.min(span, neck.cellLength)) };
  });
}

function yieldsTo(neck: NeckGeometry, other: NeckGeometry, offset: number): boolean {
  const [own, its] = [neck, other].map(({ middle }) => Math.max(middle.gap, SAME_GAP ** 2 * neck.cellHeight));
  if (Math.abs(own - its) > SAME_GAP * Math.max(own, its)) return its < own;
  if (neck.walls[0] !== other.walls[0]) return other.walls[0] < neck.walls[0];
  return offset * dot(neck.across, GENERIC) > 0;
}

/** By neck: the others between the same walls that cross its middle section, and how far along `across` they do. */
function neighbours(necks: readonly NeckGeometry[]): { index: number; offset: number }[][] {
  const boxes = new Float64Array(6 * necks.length);
  necks.forEach(({ ends, cellLength }, i) => {
    const { min, max } = boundingBox(ends.map(({ corner }) => corner));
    boxes.set(
      min.map((x) => x - cellLength),
      6 * i,
    );
    boxes.set(
      max.map((x) => x + cellLength),
      6 * i + 3,
    );
  });
  const near = necks.map((): { index: number; offset: number }[] => []);
  const add = (i: number, index: number): void => {
    const offset = offsetOf(necks[i], necks[index]);
    if (offset !== undefined) near[i].push({ index, offset });
  };
  new BoxTree(boxes, [...necks.keys()]).forEachPair((i, j) => {
    if (!necks[i].walls.every((wall) => necks[j].walls.includes(wall))) return;
    add(i, j);
    add(j, i);
  });
  return near;
}

function offsetOf({ ends, middle, across, cellHeight }: NeckGeometry, other: NeckGeometry): number | undefined {
  const centres = other.ends.map(
    ({ corner, foot }): Point => minus(between(corner, foot, 1 / 2), between(middle.corner, middle.foot, 1 / 2)),
  );
  let [crossing] = centres;
  if (ends.length > 1) {
    const along = minus(ends[1].corner, ends[0].corner);
    const [from, to] = centres.map((centre) => dot(centre, along));
    // Edges that meet at a vertex are parts of one neck.
    const isJoined = ends.some(({ corner }) => other.ends.some((end) => end.corner.every((x, k) => x === corner[k])));
    if (from > 0 === to > 0 || isJoined) return undefined;
    crossing = between(centres[0], centres[1], from / (from - to));
  }
  return Math.abs(dot(crossing, middle.direction)) < cellHeight / 2 ? dot(crossing, across) : undefined;
}

// Necks that follow each other within a cell, such as the two ends of a short slit.
import { BoxTree } from "../../geometry/box-tree.js";
import { boundingBox } from "../../geometry/space.js";
import { between, dot, midpoint, minus } from "../../geometry/vector.js";
import type { NeckGeometry } from "./find-necks.js";
import { truncated } from "./flank.js";
import { CLEAR_OF_PLATE } from "./plates.js";

/** Two necks are one if they are closer than this many cells, or than their width: no cell could stand between them. */
const MIN_SPACING = 0.1;
/** Gaps count as equal if they differ by less than this share of themselves, or are both under this many cells. */
const SAME_GAP = { share: 0.03, cells: 1e-3 };
/** Necks follow each other only if their directions from wall to wall agree to this cosine. */
const MIN_COSINE = 0.7;
/** At equal gaps, a corner yields to one of the same wall that turns by over this many times its angle. */
const SHARPER = 2;

export interface Neck extends NeckGeometry {
  /** By flank: the distance to the next neck, or `cellLength` if that is less. */
  readonly spans: readonly number[];
}

/** Another neck in the same gap, and how far along `across` it crosses this one's middle section. */
interface Neighbour {
  readonly index: number;
  readonly offset: number;
}

/** Keeps the narrower of two necks that are too close, and ends each flank at the next neck. */
export function spaced(all: readonly NeckGeometry[]): Neck[] {
  const near = neighbours(all);
  const isKept = all.map((neck, i) =>
    near[i].every(({ index, offset }) => {
      const other = all[index];
      const spacing = Math.max(MIN_SPACING * neck.cellLength, Math.min(neck.middle.gap, other.middle.gap));
      return Math.abs(offset) > spacing || !yieldsTo(neck, other);
    }),
  );
  return all.flatMap((neck, i) => {
    if (!isKept[i]) return [];
    const offsets = near[i].flatMap(({ index, offset }) => (isKept[index] ? offset : []));
    const spans = neck.flanks.map(({ rises }, k) => {
      const next = Math.min(...offsets.map((offset) => (2 * k - 1) * offset).filter((ahead) => ahead > 0));
      // A flank that ends about at the next neck ends at that neck's corner.
      const [end] = rises[rises.length - 1];
      const slack = Math.max(0, neck.middle.gap) + CLEAR_OF_PLATE * neck.cellLength;
      return end > next / 2 && next - end < slack ? Math.min(next, end) : Math.min(next, neck.cellLength);
    });
    return { ...neck, flanks: neck.flanks.map((flank, k) => truncated(flank, spans[k])), spans };
  });
}

/** Two like corners of one wall both stay: any choice between them would depend on the axes. */
function yieldsTo(neck: NeckGeometry, other: NeckGeometry): boolean {
  const [own, its] = [neck, other].map(({ middle }) => Math.max(middle.gap, SAME_GAP.cells * neck.cellHeight));
  if (Math.abs(own - its) > SAME_GAP.share * Math.max(own, its)) return its < own;
  return (neck.walls[0] - other.walls[0] || neck.walls[1] - other.walls[1] || other.kink - SHARPER * neck.kink) > 0;
}

function neighbours(necks: readonly NeckGeometry[]): Neighbour[][] {
  const boxes = new Float64Array(6 * necks.length);
  necks.forEach(({ ends, cellLength }, i) => {
    const { min, max } = boundingBox(ends.flatMap(({ corner, foot }) => [corner, foot]));
    for (const k of min.keys()) {
      boxes[6 * i + k] = min[k] - cellLength;
      boxes[6 * i + 3 + k] = max[k] + cellLength;
    }
  });
  const near = necks.map((): Neighbour[] => []);
  const add = (i: number, index: number): void => {
    const offset = offsetOf(necks[i], necks[index]);
    if (offset !== undefined) near[i].push({ index, offset });
  };
  new BoxTree(boxes, [...necks.keys()]).forEachPair((i, j) => {
    add(i, j);
    add(j, i);
  });
  return near;
}

/** Undefined unless the other neck lies in the same gap. It may be between other walls, where those overlap or abut. */
function offsetOf(neck: NeckGeometry, other: NeckGeometry): number | undefined {
  const { ends, middle, across, cellHeight } = neck;
  const isSamePair = neck.walls.every((wall) => other.walls.includes(wall));
  if (!isSamePair && Math.abs(dot(middle.direction, other.middle.direction)) < MIN_COSINE) return undefined;
  const centres = other.ends.map(({ corner, foot }) =>
    minus(midpoint(corner, foot), midpoint(middle.corner, middle.foot)),
  );
  let [crossing] = centres;
  if (ends.length > 1) {
    const along = minus(ends[1].corner, ends[0].corner);
    const [from, to] = centres.map((centre) => dot(centre, along));
    // Edges that meet at one vertex are parts of one neck.
    const shared = ends.filter(({ corner }) => other.ends.some((end) => end.corner.every((x, k) => x === corner[k])));
    if (from > 0 === to > 0 || shared.length === 1) return undefined;
    crossing = between(centres[0], centres[1], from / (from - to));
  }
  const height = isSamePair
    ? cellHeight
    : Math.abs(middle.gap) + Math.abs(other.middle.gap) + CLEAR_OF_PLATE * cellHeight;
  return Math.abs(dot(crossing, middle.direction)) < height / 2 ? dot(crossing, across) : undefined;
}

import type { Box } from "../../geometry/space.js";
import type { Convex, Tile } from "../exact/convex.js";
import { compareVertices, ERROR, type Vertex } from "../exact/vertex.js";
import { sortSmall } from "../sort.js";
import type { Panel, Sheet } from "./sheet.js";

/** An offset whose error bound exceeds this share of the box's width is rounded from the exact point. No sign depends on it. */
const LOOSEST_OFFSET = 2 ** -43;

/** A triangle's part in a cell's closed box. It is a point or a segment where the triangle only touches the box. */
export interface Fragment {
  readonly tile: Tile;
  readonly corners: Convex;
}

/** Sheets split into panels that meet only along whole edges and at vertices. */
export interface Arrangement {
  /** Distinct, and in the order of x, then y, then z. */
  readonly vertices: readonly Vertex[];
  /** Their rounded coordinates, side by side. */
  readonly positions: readonly number[];
  /** The same from the box's lowest corner. These keep their digits in a box that is far from the origin. */
  readonly offsets: readonly number[];
  /** In the order of their sheets. */
  readonly panels: readonly Panel[];
}

/** Marks the sheets of fragments with what they have in common with each other. `sheets` has a place for each. */
export function markClashes(
  fragments: readonly Fragment[],
  sheets: readonly (Sheet | undefined)[],
  clashes: ReadonlyMap<number, readonly number[]>,
): void {
  if (clashes.size === 0) return;
  const earlier = new Map<number, number>();
  fragments.forEach(({ tile, corners }, i) => {
    const others = clashes.get(tile.source);
    if (!others) return;
    earlier.set(tile.source, i);
    for (const other of others) {
      const j = earlier.get(other);
      if (j === undefined || !(sheets[i] || sheets[j])) continue;
      const common = fragments[j].tile.meet(corners);
      if (common.length === 0) continue;
      sheets[i]?.mark(common, fragments[j].tile, false);
      sheets[j]?.mark(common, tile, false);
    }
  });
}

/** Splits sheets that lie in the box, and bear the marks of all that meets them. */
export function arrange(sheets: readonly Sheet[], box: Box): Arrangement {
  const all: Vertex[] = [];
  for (const sheet of sheets) sheet.collect(all);
  const vertices: Vertex[] = [];
  for (const vertex of sortSmall(all, compareVertices)) {
    const last = vertices.length - 1;
    if (last < 0 || compareVertices(vertices[last], vertex) !== 0) vertices.push(vertex);
    else if (vertex.error < vertices[last].error) vertices[last] = vertex;
    vertex.id = vertices.length - 1;
  }
  const { positions, offsets } = roundedIn(box, vertices);
  const panels: Panel[] = [];
  for (const sheet of sheets) sheet.split(vertices, panels);
  return { vertices, positions, offsets, panels };
}

export function roundedIn({ min, max }: Box, vertices: readonly Vertex[]): Pick<Arrangement, "positions" | "offsets"> {
  const positions = new Array<number>(3 * vertices.length);
  const offsets = new Array<number>(3 * vertices.length);
  for (let k = 0; k < 3; k++) {
    const loosest = LOOSEST_OFFSET * (max[k] - min[k]);
    for (let i = 0; i < vertices.length; i++) {
      const { at } = vertices[i];
      positions[3 * i + k] = Math.min(Math.max(at[k], min[k]), max[k]);
      offsets[3 * i + k] = at[ERROR + k] > loosest ? vertices[i].offsetFrom(k, min[k]) : positions[3 * i + k] - min[k];
    }
  }
  return { positions, offsets };
}

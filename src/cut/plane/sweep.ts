import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { type Arrangement, type Edge, jumpAcross } from "./arrangement.js";
import { sideOf } from "./vertex.js";

/** The region beyond the cell. */
export const EXTERIOR = -1;

/** An edge and the regions on its two sides, seen from `low` towards `high`. */
export interface Border {
  readonly edge: Edge;
  readonly left: number;
  readonly right: number;
}

export interface Regions {
  /** The borders on one face of the cell come in their order along it. */
  readonly borders: readonly Border[];
  readonly windings: readonly number[];
  /** Joins the numbers that stand for one region. */
  readonly sets: DisjointSets;
}

/**
 * Finds the regions between a cell's edges, and their winding numbers, by a sweep in the order of the vertices.
 * `firstWinding` holds just above the start of the cell's lower face. Every sign is one of input points.
 */
export function sweep({ positions, edges }: Arrangement, firstWinding: number): Regions {
  const leaving = positions.map((): Edge[] => []);
  for (const edge of edges) leaving[edge.low].push(edge);
  const borders: Border[] = [];
  const windings: number[] = [];
  const sets = new DisjointSets(2 * edges.length);
  /** The borders that the sweep line crosses, from the bottom up. */
  const active: Border[] = [];

  positions.forEach((position, vertex) => {
    let first = active.findIndex(({ edge }) => edge.high === vertex);
    // A vertex that no edge arrives at is an input point, so its position is exact.
    if (first < 0)
      first = Math.max(
        0,
        active.findIndex(({ edge }) => sideOf(edge.line, position) < 0),
      );
    let end = first;
    while (end < active.length && active[end].edge.high === vertex) end++;
    const below = first > 0 ? active[first - 1].left : EXTERIOR;
    const above = end < active.length ? active[end].right : EXTERIOR;

    const fan = leaving[vertex].sort((a, b) => -sideOf(a.line, b.line.high));
    if (fan.length === 0 && below !== EXTERIOR && above !== EXTERIOR) sets.join(below, above);
    const jumps = fan.map(jumpAcross);
    let winding = firstWinding - jumps[0];
    if (below !== EXTERIOR) winding = windings[below];
    else if (above !== EXTERIOR) winding = jumps.reduce((rest, jump) => rest - jump, windings[above]);

    let right = below;
    const opened = fan.map((edge, k): Border => {
      winding += jumps[k];
      const border = { edge, right, left: k === fan.length - 1 ? above : windings.push(winding) - 1 };
      right = border.left;
      return border;
    });
    active.splice(first, end - first, ...opened);
    borders.push(...opened);
  });
  return { borders, windings, sets };
}

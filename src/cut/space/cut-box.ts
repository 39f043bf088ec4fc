import type { Grid } from "../../mesh/grid.js";
import { arrange, type Fragment, markClashes } from "../arrange/arrangement.js";
import { Sheet } from "../arrange/sheet.js";
import { clip, Tile } from "../exact/convex.js";
import type { Plane } from "../exact/plane.js";
import { Vertex } from "../exact/vertex.js";
import { cellPieces, type SpaceCell } from "./cell-pieces.js";

/** The corners of each face, anticlockwise about its axis. Bit k of a corner tells whether it is at the top of axis k. */
const FACE_CORNERS = [
  [0, 2, 6, 4],
  [1, 3, 7, 5],
  [0, 4, 5, 1],
  [2, 6, 7, 3],
  [0, 1, 3, 2],
  [4, 5, 7, 6],
];
/** The first panel of this face holds the point (x + ε, y + ε², z) by the lowest corner. */
const FLOOR = 4;

export interface BoxPlace {
  readonly grid: Grid;
  /** Those of the grid, by axis. */
  readonly planes: readonly (readonly Plane[])[];
  readonly indices: readonly number[];
}

/** Cuts one cell of a grid. `winding` holds just above that point of its floor, unless the surface is open. */
export function cutBox(
  { grid, planes, indices }: BoxPlace,
  fragments: readonly Fragment[],
  clashes: ReadonlyMap<number, readonly number[]>,
  winding: number | undefined,
): SpaceCell {
  const min = indices.map((index, axis) => grid.lines[axis][index]);
  const max = indices.map((index, axis) => grid.lines[axis][index + 1]);
  const nodes: Vertex[] = [];
  for (let n = 0; n < 8; n++)
    nodes.push(Vertex.given((n & 1 ? max : min)[0], (n & 2 ? max : min)[1], (n & 4 ? max : min)[2]));
  const sheets = FACE_CORNERS.map(([a, b, c, d], face) => {
    const corners = [nodes[a], nodes[b], nodes[c], nodes[d]];
    const plane = planes[face >> 1][indices[face >> 1] + (face & 1)];
    return new Sheet(new Tile(corners, plane, -1, face, face & 1 ? -1 : 1), corners);
  });

  const inner = fragments.map(({ tile, corners }) => {
    const isClean = !clashes.has(tile.source);
    let isInner = true;
    for (let face = 0; face < FACE_CORNERS.length; face++) {
      const common = clip(corners, sheets[face].tile.plane, 0);
      if (common.length > 0) sheets[face].mark(common, tile, isClean);
      if (common === corners) isInner = false;
    }
    return isInner ? new Sheet(tile, corners) : undefined;
  });
  markClashes(fragments, inner, clashes);
  for (const sheet of inner) if (sheet) sheets.push(sheet);

  const arrangement = arrange(sheets, { min, max });
  const panel = arrangement.panels.findIndex(({ tile }) => tile.face === FLOOR);
  return cellPieces(arrangement, {
    faceCount: FACE_CORNERS.length,
    hasNeighbour: (face) => indices[face >> 1] !== (face & 1 ? grid.cellsAlong[face >> 1] - 1 : 0),
    seed: winding === undefined ? undefined : { panel, winding },
  });
}

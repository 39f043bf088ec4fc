import type { Surface } from "../../geometry/surface.js";
import type { Grid } from "../../mesh/grid.js";
import { addTo } from "../../platform/lists.js";
import type { Fragment } from "../arrange/arrangement.js";
import { gridContacts } from "../contacts.js";
import { Plane } from "../exact/plane.js";
import { ERROR, Vertex } from "../exact/vertex.js";
import type { SpaceCut } from "../volume-cell.js";
import { BoxCell } from "./box-cell.js";
import type { SpaceCell } from "./cell-pieces.js";
import { cutBox } from "./cut-box.js";
import { CuttingSurface } from "./cutting-surface.js";
import { cutPlainly } from "./plain-cut.js";
import { spaceCut } from "./result.js";
import { slice } from "./slice.js";

interface GridFragment extends Fragment {
  /** Whether its triangle clashes with no other, and none of the corners that slicing has met lay on a plane. */
  readonly isPlain: boolean;
}

/** Cuts a 3D grid with triangles, which may be open, and may touch, overlap and cross each other and the grid's box. */
export function cutSpaceGrid(grid: Grid, triangles: Surface): SpaceCut {
  const surface = new CuttingSurface(triangles);
  const planes = grid.lines.map((line, axis) => Array.from(line, (value) => Plane.across(axis, value)));
  const [columns, rows] = grid.cellsAlong;
  const inside = new Uint8Array(grid.cellCount);
  const cells = new Map<number, SpaceCell>();
  const windings = new Int32Array(columns);

  // A triangle is sliced only when its first row in a layer comes up, so that few fragments are alive at a time.
  trianglesByLayer(grid, surface).forEach((layer, k) => {
    const starting = new Map<number, number[]>();
    for (const triangle of layer) addTo(starting, surface.rangeIn(grid, 1, triangle)[0], triangle);
    const inRows = new Map<number, GridFragment[]>();
    for (let j = 0; j < rows; j++) {
      const first = columns * (j + rows * k);
      if (surface.openEdges === 0) findCornerWindings(surface, grid, j, k, windings);
      for (let i = 0; i < columns; i++) inside[first + i] = windings[i] === 0 ? 0 : 1;
      for (const triangle of starting.get(j) ?? []) {
        const tile = surface.tile(triangle);
        const layered = { tile, corners: tile.corners, isPlain: false };
        slice(tile.corners, planes[2], k, k, (_, corners, touches) => {
          layered.corners = corners;
          layered.isPlain = !touches && !surface.clashes.has(triangle);
        });
        spread(layered, 1, grid, planes[1], inRows);
      }
      const inCells = new Map<number, GridFragment[]>();
      for (const fragment of inRows.get(j) ?? []) spread(fragment, 0, grid, planes[0], inCells);
      inRows.delete(j);
      for (const [i, fragments] of inCells) {
        const cell = new BoxCell(grid, planes, [i, j, k]);
        const winding = surface.openEdges === 0 ? windings[i] : undefined;
        const isUsual = winding !== undefined && fragments.every(({ isPlain }) => isPlain);
        const plain = isUsual ? cutPlainly(cell, fragments, winding) : undefined;
        cells.set(first + i, plain ?? cutBox(cell, fragments, surface.clashes, winding));
      }
    }
  });
  return spaceCut(cells, inside, () => gridContacts(grid, cells), surface.openEdges);
}

function trianglesByLayer(grid: Grid, surface: CuttingSurface): number[][] {
  const layers = Array.from({ length: grid.cellsAlong[2] }, (): number[] => []);
  for (const triangle of surface.near(grid.box)) {
    const [first, last] = surface.rangeIn(grid, 2, triangle);
    for (let k = first; k <= last; k++) layers[k].push(triangle);
  }
  return layers;
}

/** Adds the fragment's part in each closed interval of an axis to that interval's list. */
function spread(
  fragment: GridFragment,
  axis: number,
  grid: Grid,
  planes: readonly Plane[],
  slices: Map<number, GridFragment[]>,
): void {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (const { at } of fragment.corners) {
    min = Math.min(min, at[axis] - 2 * at[ERROR + axis]);
    max = Math.max(max, at[axis] + 2 * at[ERROR + axis]);
  }
  const [first, last] = grid.rangeMeeting(axis, min, max);
  slice(fragment.corners, planes, first, last, (i, corners, touches) =>
    addTo(
      slices,
      i,
      corners === fragment.corners ? fragment : { tile: fragment.tile, corners, isPlain: fragment.isPlain && !touches },
    ),
  );
}

/** The winding number at (x + ε, y + ε², z + ε³), for the lowest corner of each cell of a row and ε → 0. */
function findCornerWindings(
  surface: CuttingSurface,
  { lines: [xs, ys, zs] }: Grid,
  j: number,
  k: number,
  windings: Int32Array,
): void {
  windings.fill(0);
  for (const plane of surface.pierced(Vertex.given(0, ys[j], zs[k]), 0)) {
    const facing = plane.facing(0);
    // Bisect for the first corner that is on the plane or past it.
    let first = 0;
    for (let end = windings.length; first < end; ) {
      const middle = (first + end) >> 1;
      if (facing * plane.sideOf(Vertex.given(xs[middle], ys[j], zs[k])) < 0) first = middle + 1;
      else end = middle;
    }
    if (first < windings.length) windings[first] -= facing;
  }
  for (let i = 1; i < windings.length; i++) windings[i] += windings[i - 1];
}

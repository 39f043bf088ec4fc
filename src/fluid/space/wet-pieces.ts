import type { GridCut, VolumeCell } from "../../cut/volume-cell.js";
import { DisjointSets } from "../../geometry/disjoint-sets.js";

/**
 * A connected pocket that nowhere fills this share of a cell is left dry. It touches no other fluid, so nothing could
 * steady its unknowns. Slivers that do touch other fluid are all kept.
 */
const LEAST_POCKET = 1e-4;

/** The pieces that hold fluid, numbered cell by cell, and how they touch. */
export interface WetPieces {
  readonly count: number;
  /** The pieces of cell `c` are `firstOfCell[c]` up to `firstOfCell[c + 1]`. */
  readonly firstOfCell: Int32Array;
  readonly cell: Int32Array;
  /** Undefined for a cell that the surface does not touch. */
  readonly shape: readonly (VolumeCell | undefined)[];
  /** The share of its cell that a piece fills. */
  readonly fraction: Float64Array;
  /** Triples: a piece, a piece that it touches in the next cell along an axis, and that axis. */
  readonly links: Int32Array;
  /** The connected body of fluid that a piece belongs to. */
  readonly region: Int32Array;
  readonly regionCount: number;
}

export function wetPieces(cut: GridCut): WetPieces {
  const all = collect(cut, () => false);
  const fullest = new Float64Array(all.regionCount);
  for (let piece = 0; piece < all.count; piece++) {
    fullest[all.region[piece]] = Math.max(fullest[all.region[piece]], all.fraction[piece]);
  }
  if (fullest.every((fraction) => fraction >= LEAST_POCKET)) return all;
  const dry = new Set(all.shape.filter((_, piece) => fullest[all.region[piece]] < LEAST_POCKET));
  return collect(cut, (shape) => dry.has(shape));
}

/** Whether the surface takes a part of the piece's cell, however small. */
export function isCut(shape: VolumeCell | undefined): shape is VolumeCell {
  return shape?.facets.some(({ face }) => face < 0) ?? false;
}

function collect(cut: GridCut, isDry: (shape: VolumeCell) => boolean): WetPieces {
  const { grid } = cut;
  const touched = new Uint8Array(grid.cellCount);
  for (const cell of cut.pieces.keys()) touched[cell] = 1;
  const firstOfCell = new Int32Array(grid.cellCount + 1);
  const cells: number[] = [];
  const shapes: (VolumeCell | undefined)[] = [];
  const fractions: number[] = [];
  const add = (cell: number, shape: VolumeCell | undefined): void => {
    cells.push(cell);
    shapes.push(shape);
    fractions.push(isCut(shape) ? shape.volume / grid.cellVolume(cell) : 1);
  };
  for (let cell = 0; cell < grid.cellCount; cell++) {
    if (touched[cell]) {
      for (const shape of cut.pieces.get(cell) ?? []) if (shape.side === "outside" && !isDry(shape)) add(cell, shape);
    } else if (!cut.inside[cell]) add(cell, undefined);
    firstOfCell[cell + 1] = cells.length;
  }

  const links: number[] = [];
  for (let piece = 0; piece < cells.length; piece++) {
    const cell = cells[piece];
    for (let axis = 0; axis < grid.dimension && !touched[cell]; axis++) {
      const next = cell + grid.cellStride[axis];
      const isLast = grid.indexAlong(cell, axis) + 1 === grid.cellsAlong[axis];
      if (!isLast && !touched[next]) links.push(piece, firstOfCell[next], axis);
    }
  }
  const numberOf = (cell: number, index: number): number => {
    const shape = cut.pieces.get(cell)?.[index];
    for (let piece = firstOfCell[cell]; piece < firstOfCell[cell + 1]; piece++)
      if (shapes[piece] === shape) return piece;
    return -1;
  };
  for (const { cell, piece, face, nextCell, nextPiece } of cut.contacts) {
    const first = numberOf(cell, piece);
    if (first >= 0) links.push(first, numberOf(nextCell, nextPiece), face >> 1);
  }

  const sets = new DisjointSets(cells.length);
  for (let k = 0; k < links.length; k += 3) sets.join(links[k], links[k + 1]);
  const { labels, count } = sets.label();
  return {
    count: cells.length,
    firstOfCell,
    cell: new Int32Array(cells),
    shape: shapes,
    fraction: new Float64Array(fractions),
    links: new Int32Array(links),
    region: labels,
    regionCount: count,
  };
}

import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { joinOver } from "../../platform/ranks.js";
import type { WetPieces } from "../space/wet-pieces.js";
import type { GridPart } from "./grid-part.js";

export interface Regions {
  /** By piece. */
  readonly labels: Int32Array;
  readonly count: number;
}

/** No cell has more. */
const PIECES_IN_A_CELL = 2 ** 20;

/** A piece's number that all ranks agree on. It ascends as on one rank, where the cells of patches come last. */
export function pieceKey(part: GridPart, { count, cell, firstOfCell }: WetPieces, piece: number): number {
  if (piece >= count) return part.whole.cellCount * PIECES_IN_A_CELL + piece - count;
  return part.wholeCell(cell[piece]) * PIECES_IN_A_CELL + piece - firstOfCell[cell[piece]];
}

/** Turns the bodies of fluid that each rank sees into those of the whole grid, numbered as on one rank. */
export function joinAcrossRanks(part: GridPart, pieces: WetPieces, { labels, count }: Regions): Regions {
  const keys = new Float64Array(count).fill(-1);
  labels.forEach((label, piece) => {
    if (keys[label] < 0) keys[label] = pieceKey(part, pieces, piece);
  });
  const others = Array.from(keys, (key) => new Set([key]));
  for (let piece = pieces.count; piece < labels.length; piece++)
    if (piece === pieces.count || labels[piece] !== labels[piece - 1])
      others[labels[piece]].add(pieceKey(part, pieces, piece));
  part.pass(
    "regions",
    pieces.firstOfCell,
    1,
    (piece) => keys[labels[piece]],
    (piece, _, key) => others[labels[piece]].add(key),
  );
  const own = others.flatMap((joined, label) => [...joined].flatMap((key) => [keys[label], key]));
  const pairs = joinOver(part.ranks, "region pairs", own);
  const indexOf = new Map([...new Set(pairs)].sort((a, b) => a - b).map((key, index) => [key, index]));
  const sets = new DisjointSets(indexOf.size);
  for (let k = 0; k < pairs.length; k += 2)
    sets.join(indexOf.get(pairs[k]) as number, indexOf.get(pairs[k + 1]) as number);
  const whole = sets.label();
  const renumbered = keys.map((key) => whole.labels[indexOf.get(key) as number]);
  return { labels: labels.map((label) => renumbered[label]), count: whole.count };
}

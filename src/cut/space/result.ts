import { piecesByCell } from "../contacts.js";
import type { CellBoundary, Contact, SpaceCut } from "../volume-cell.js";
import type { SpaceCell } from "./cell-pieces.js";

export function spaceCut(
  cells: ReadonlyMap<number, SpaceCell>,
  inside: Uint8Array,
  findContacts: () => readonly Contact[],
  openEdges: number,
): SpaceCut {
  const boundaries = new Map<number, CellBoundary>();
  for (const [cell, { boundary }] of cells) if (boundary) boundaries.set(cell, boundary);
  let contacts: readonly Contact[] | undefined;
  return {
    pieces: piecesByCell(cells),
    inside,
    openEdges,
    boundaries,
    get contacts(): readonly Contact[] {
      contacts ??= findContacts();
      return contacts;
    },
  };
}

import {
  type BlockMatrix,
  type BlockPattern,
  cliquesOf,
  joinPatterns,
  patternOfCliques,
} from "../../linalg/block-matrix.js";
import { Elements } from "../elements/elements.js";
import type { Linearisation } from "./linearisation.js";

/** A passage too narrow for the grid. The volume flow through it is its conductance times the drop in pressure. */
export interface Leak {
  /** Two of the space's wall points. */
  readonly ends: readonly number[];
  readonly conductance: number;
}

export function withLeaks({ space, leaks = [] }: Linearisation, pattern: BlockPattern): BlockPattern {
  if (leaks.length === 0) return pattern;
  const lists = leaks.map(({ ends }) => ends.flatMap((end) => [...space.setsOf(space.walls[end].piece)]));
  return joinPatterns(space.setCount, [
    { pattern, first: 0 },
    { pattern: patternOfCliques(space.setCount, cliquesOf(lists)), first: 0 },
  ]);
}

/** G [q] [p], with the jumps from one end to the other. */
export function addLeaks({ space, leaks = [] }: Linearisation, matrix: BlockMatrix): void {
  const elements = new Elements(space);
  for (const { ends, conductance } of leaks) {
    const jumps = ends.flatMap((end, side) => {
      const { sets, values } = elements.of(space.walls[end].piece).evaluateAt(space.walls[end].position);
      return Array.from(sets, (set, node) => ({ set, jump: (1 - 2 * side) * values[node] }));
    });
    for (const row of jumps) {
      for (const column of jumps)
        matrix.values[matrix.offset(row.set, column.set) + space.setSize ** 2 - 1] +=
          conductance * row.jump * column.jump;
    }
  }
}

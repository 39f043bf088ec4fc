// A leak of conductance G between two places on the walls adds to the continuity equation
//
//   G [q] [p]
//
// where [p] is the drop in pressure from one end to the other.
import {
  type BlockMatrix,
  type BlockPattern,
  cliquesOf,
  joinPatterns,
  patternOfCliques,
} from "../../linalg/block-matrix.js";
import { Elements } from "../elements/elements.js";
import type { FluidSpace } from "../space/fluid-space.js";
import type { Linearisation, WallStencil } from "./linearisation.js";

/** Widens a pattern for the leaks. Under MPI their ends may lie on different ranks, so `Resistances` takes them instead. */
export function withLeaks({ space, leaks = [] }: Linearisation, pattern: BlockPattern): BlockPattern {
  if (leaks.length === 0 || space.subdomain) return pattern;
  const lists = leaks.map(({ ends }) => [
    ...new Set(ends.flat().flatMap(({ index }) => [...space.dofSetsOf(space.walls[index].volumeCell)])),
  ]);
  return joinPatterns(space.dofSetCount, [
    { pattern, first: 0 },
    { pattern: patternOfCliques(space.dofSetCount, cliquesOf(lists)), first: 0 },
  ]);
}

/** [N] by DoF set, summed over the rank's own points. */
export function pressureJumps(space: FluidSpace, ends: readonly WallStencil[]): Map<number, number> {
  const elements = new Elements(space);
  const jumps = new Map<number, number>();
  ends.forEach((stencil, side) => {
    for (const { index, share } of stencil) {
      if (space.walls[index].volumeCell < 0) continue;
      const { dofSets, values } = elements.at(space.walls[index]);
      for (const [node, dofSet] of dofSets.entries())
        jumps.set(dofSet, (jumps.get(dofSet) ?? 0) + (1 - 2 * side) * share * values[node]);
    }
  });
  return jumps;
}

export function addLeaks({ space, leaks = [] }: Linearisation, matrix: BlockMatrix): void {
  for (const { ends, conductance } of space.subdomain ? [] : leaks) {
    const jumps = pressureJumps(space, ends);
    for (const [row, test] of jumps)
      for (const [column, trial] of jumps)
        matrix.values[matrix.offset(row, column) + space.dofsPerNode ** 2 - 1] += conductance * test * trial;
  }
}

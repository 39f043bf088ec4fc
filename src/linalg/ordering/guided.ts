import type { BlockPattern } from "../block-matrix.js";
import { subtreeStarts } from "./assembly-tree.js";
import type { Dissection } from "./nested-dissection.js";

/** A dissection that nearly fits a pattern: its tree, and the front that each block would have. */
export interface Guide {
  readonly childCount: Int32Array;
  readonly frontOf: Int32Array;
}

/** Follows a guide, but moves a block up the tree as far as it must go to separate the parts that it couples. */
export function guidedDissection({ rowStart, columns }: BlockPattern, { childCount, frontOf: homes }: Guide): Dissection {
  const first = subtreeStarts(childCount);
  const parent = new Int32Array(childCount.length);
  for (let front = 0; front < childCount.length; front++)
    for (let child = front - 1; child >= first[front]; child = first[child] - 1) parent[child] = front;

  const frontOf = homes.slice();
  const pivotStart = new Int32Array(childCount.length + 1);
  for (let block = 0; block < frontOf.length; block++) {
    let front = frontOf[block];
    for (let at = rowStart[block], end = rowStart[block + 1]; at < end; at++) {
      const other = frontOf[columns[at]];
      // The other block comes later, and not above this one. The first front above both is after it.
      if (first[other] > front) while (front < other) front = parent[front];
    }
    frontOf[block] = front;
    pivotStart[front + 1]++;
  }
  for (let front = 0; front < childCount.length; front++) pivotStart[front + 1] += pivotStart[front];
  const order = new Int32Array(frontOf.length);
  const next = pivotStart.slice();
  for (let block = 0; block < frontOf.length; block++) order[next[frontOf[block]]++] = block;
  return { order, pivotStart, childCount };
}

/** A box of up to so many nodes is one front. */
const LEAF_NODES = Number(globalThis.process?.env.LEAF ?? 6);

/**
 * The dissection of a whole lattice, whose nodes are numbered with the first axis running fastest. Every `spacing`th
 * plane of it is a separator.
 */
export function latticeDissection(nodesAlong: readonly number[], spacing: number): Guide {
  const [nx, ny, nz = 1] = nodesAlong;
  const frontOf = new Int32Array(nx * ny * nz);
  const childCount: number[] = [];
  const dissect = (low: readonly number[], high: readonly number[]): void => {
    const lengths = low.map((first, axis) => high[axis] - first + 1);
    const axis = lengths.indexOf(Math.max(...lengths));
    const plane = spacing * Math.round((low[axis] + high[axis]) / (2 * spacing));
    const isLeaf = lengths[0] * lengths[1] * lengths[2] <= LEAF_NODES || plane <= low[axis] || plane >= high[axis];
    if (!isLeaf) {
      dissect(low, high.with(axis, plane - 1));
      dissect(low.with(axis, plane + 1), high);
    }
    const [from, to] = isLeaf ? [low, high] : [low.with(axis, plane), high.with(axis, plane)];
    for (let k = from[2]; k <= to[2]; k++)
      for (let j = from[1]; j <= to[1]; j++)
        for (let i = from[0]; i <= to[0]; i++) frontOf[i + nx * (j + ny * k)] = childCount.length;
    childCount.push(isLeaf ? 0 : 2);
  };
  dissect([0, 0, 0], [nx - 1, ny - 1, nz - 1]);
  return { childCount: Int32Array.from(childCount), frontOf };
}

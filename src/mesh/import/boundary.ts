import { type Cell, sideOf } from "./cells.js";
import { elementName, refuseElement } from "./element-list.js";

/** The cells that have each node as a corner. */
export class CellsAtNodes {
  private readonly start: Int32Array;
  private readonly cells: Int32Array;

  constructor(
    cells: readonly Cell[],
    readonly nodeCount: number,
  ) {
    this.start = new Int32Array(nodeCount + 1);
    for (const { corners } of cells) for (const node of corners) this.start[node + 1]++;
    for (let node = 0; node < nodeCount; node++) this.start[node + 1] += this.start[node];
    this.cells = new Int32Array(this.start[nodeCount]);
    const next = this.start.slice();
    cells.forEach(({ corners }, cell) => {
      for (const node of corners) this.cells[next[node]++] = cell;
    });
  }

  at(node: number): Int32Array {
    return this.cells.subarray(this.start[node], this.start[node + 1]);
  }

  isCorner(node: number): boolean {
    return this.start[node + 1] > this.start[node];
  }
}

export interface Side {
  readonly cell: number;
  readonly nodes: readonly number[];
}

/** The same for any order of the nodes. */
export function nodesKey(nodes: readonly number[]): string {
  return nodes.toSorted((a, b) => a - b).join();
}

/** The sides that only one cell has, by `nodesKey`. Refuses cells that do not fit their neighbours. */
export function findBoundary(cells: readonly Cell[], around: CellsAtNodes): Map<string, Side> {
  const boundary: Side[] = [];
  for (let node = 0; node < around.nodeCount; node++) {
    if (!around.isCorner(node)) continue;
    for (const sharers of sidesFrom(node, cells, around)) {
      if (sharers.length === 1) boundary.push(sharers[0]);
      else requireFit(sharers, node, cells);
    }
  }
  const byKey = new Map(boundary.sort((a, b) => a.cell - b.cell).map((side) => [nodesKey(side.nodes), side]));
  for (const { cell, nodes } of boundary) {
    if (nodes.length < 4) continue;
    for (const omitted of nodes) {
      const triangle = byKey.get(nodesKey(nodes.filter((node) => node !== omitted)));
      if (triangle) refuseMisfit(cells[triangle.cell], cells[cell]);
    }
  }
  return byKey;
}

/** The sides whose lowest node is this one, grouped by the nodes next to it. */
function sidesFrom(node: number, cells: readonly Cell[], around: CellsAtNodes): Iterable<Side[]> {
  const groups = new Map<number, Side[]>();
  for (const cell of around.at(node)) {
    const { shape, corners } = cells[cell];
    const own = corners.indexOf(node);
    shape.sides.forEach((local, side) => {
      if (!local.includes(own) || local.some((corner) => corners[corner] < node)) return;
      const nodes = sideOf(cells[cell], side);
      const [next, previous] = [after(nodes, node, 1), after(nodes, node, nodes.length - 1)];
      const key = Math.min(next, previous) * around.nodeCount + Math.max(next, previous);
      const group = groups.get(key);
      if (group) group.push({ cell, nodes });
      else groups.set(key, [{ cell, nodes }]);
    });
  }
  return groups.values();
}

function after(loop: readonly number[], node: number, steps: number): number {
  return loop[(loop.indexOf(node) + steps) % loop.length];
}

/** Neighbours lie on either hand of the side that they share, so they run through it in opposite directions. */
function requireFit(sharers: readonly Side[], node: number, cells: readonly Cell[]): void {
  const [a, b] = sharers.map(({ nodes }) => nodes);
  const [first, second, third] = sharers.map(({ cell }) => cells[cell]);
  const side = a.length === 2 ? "an edge" : "a face";
  if (third)
    refuseElement(
      third.element,
      `shares ${side} with both ${elementName(first.element)} and ${elementName(second.element)}; at most two cells may.`,
    );
  if (a.length !== b.length || a.some((corner) => !b.includes(corner))) refuseMisfit(second, first);
  if (a.length === 2 ? a[0] === b[0] : after(a, node, 1) === after(b, node, 1))
    refuseElement(
      second.element,
      `overlaps ${elementName(first.element)}: they lie on the same side of ${side} of both.`,
    );
}

function refuseMisfit(cell: Cell, other: Cell): never {
  refuseElement(cell.element, `meets only a part of a face of ${elementName(other.element)}; faces must match whole.`);
}

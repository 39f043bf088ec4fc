import type { Patch } from "../volume-cell.js";

/** ½ ∮ r × dr over directed edges, given as pairs of vertex numbers. */
export function vectorArea(positions: readonly number[], edges: readonly number[]): number[] {
  const o = 3 * edges[0];
  const area = [0, 0, 0];
  for (let k = 2; k < edges.length; k += 2) {
    const [p, q] = [3 * edges[k], 3 * edges[k + 1]];
    for (let axis = 0, u = 1, v = 2; axis < 3; u = v, v = axis++) {
      const forward = (positions[p + u] - positions[o + u]) * (positions[q + v] - positions[o + v]);
      area[axis] += (forward - (positions[p + v] - positions[o + v]) * (positions[q + u] - positions[o + u])) / 2;
    }
  }
  return area;
}

/** Chains a panel's edges into its outer loop and its holes. An edge that it has on both sides is left out. */
export function patchOf(edges: readonly number[], positions: readonly number[]): Patch {
  const leaving = new Map<number, number[]>();
  for (let k = 0; k < edges.length; k += 2) {
    const [from, to] = [edges[k], edges[k + 1]];
    const opposite = leaving.get(to)?.indexOf(from) ?? -1;
    if (opposite >= 0) leaving.get(to)?.splice(opposite, 1);
    else if (!leaving.get(from)?.push(to)) leaving.set(from, [to]);
  }
  const loops: number[][] = [];
  for (const [start, ends] of leaving) {
    while (ends.length > 0) {
      const loop = [start];
      for (let vertex = ends.pop(); vertex !== undefined && vertex !== start; vertex = leaving.get(vertex)?.pop())
        loop.push(vertex);
      loops.push(loop);
    }
  }
  const pointsOf = (loop: readonly number[]): number[][] =>
    loop.map((vertex) => positions.slice(3 * vertex, 3 * vertex + 3));
  if (loops.length === 1) return { points: pointsOf(loops[0]) };

  const sizeOf = (loop: number[]): number =>
    Math.hypot(
      ...vectorArea(
        positions,
        loop.flatMap((vertex, k) => [vertex, loop[(k + 1) % loop.length]]),
      ),
    );
  const sorted = loops.map((loop) => ({ loop, size: sizeOf(loop) })).sort((a, b) => b.size - a.size);
  const holes: number[] = [];
  for (const { loop } of sorted.slice(0, -1)) holes.push((holes.at(-1) ?? 0) + loop.length);
  return { points: sorted.flatMap(({ loop }) => pointsOf(loop)), holes };
}

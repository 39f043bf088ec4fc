import type { BlockPattern } from "./block-matrix.js";

export interface Dissection {
  readonly order: Int32Array;
  readonly pivotStart: Int32Array;
  readonly childCount: Int32Array;
}

export function nestedDissection({ rowStart, columns }: BlockPattern, positions: Float64Array): Dissection {
  const count = rowStart.length - 1;
  const dimension = positions.length / count;
  const order: number[] = [];
  const pivotStart = [0];
  const childCount: number[] = [];
  const mark = new Int32Array(count);
  let stamp = 0;
  const dissect = (blocks: number[]): void => {
    let best = { left: [] as number[], right: [] as number[], separator: blocks };
    for (let axis = 0; axis < dimension && blocks.length > 6; axis++) {
      const key = (block: number): number => positions[block * dimension + axis];
      blocks.sort((a, b) => key(a) - key(b));
      let middle = blocks.length >> 1;
      while (middle > blocks.length / 4 && key(blocks[middle - 1]) === key(blocks[middle])) middle--;
      const split = { left: blocks.slice(0, middle), right: [] as number[], separator: [] as number[] };
      stamp++;
      for (const block of split.left) mark[block] = stamp;
      for (const block of blocks.slice(middle)) {
        let touches = false;
        for (let at = rowStart[block]; at < rowStart[block + 1]; at++) touches ||= mark[columns[at]] === stamp;
        (touches ? split.separator : split.right).push(block);
      }
      if (split.separator.length < best.separator.length) best = split;
    }
    const parts = [best.left, best.right].filter((part) => part.length > 0);
    for (const part of parts) dissect(part);
    for (const block of best.separator) order.push(block);
    pivotStart.push(order.length);
    childCount.push(parts.length);
  };
  dissect(Array.from({ length: count }, (_, block) => block));
  return {
    order: Int32Array.from(order),
    pivotStart: Int32Array.from(pivotStart),
    childCount: Int32Array.from(childCount),
  };
}

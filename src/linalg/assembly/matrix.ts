// The solver's copy of the sparse matrix, laid out as in ../block-matrix.ts.
import { integer, laneSum, real, realAt, setReal } from "./arrays";

export let blockCount: i32 = 0;
export let blockSize: i32 = 0;
export let rowStart: usize = 0;
export let blockColumns: usize = 0;
/** For the block at (i, j), the index of the one at (j, i). */
export let mirror: usize = 0;
export let values: usize = 0;

export function bindMatrix(count: i32, size: i32, starts: usize, columns: usize, mirrors: usize, entries: usize): void {
  blockCount = count;
  blockSize = size;
  rowStart = starts;
  blockColumns = columns;
  mirror = mirrors;
  values = entries;
}

/** Sets r = b - A x and returns the backward error, max |r| / (|A| |x| + |b| + floor) over the rows. */
export function residual(b: usize, x: usize, r: usize, floor: f64): f64 {
  const size = blockSize;
  const area = size * size;
  const columns = blockColumns;
  let worst: f64 = 0;
  for (let block = 0; block < blockCount; block++) {
    const first = integer(rowStart, block);
    const end = integer(rowStart, block + 1);
    for (let i = 0; i < size; i++) {
      let sum = f64x2.splat(0);
      let magnitude = sum;
      let entries = realAt(values, first * area + i * size);
      for (let at = first; at < end; at++, entries = realAt(entries, area)) {
        const part = realAt(x, integer(columns, at) * size);
        for (let j = 1; j < size; j += 2) {
          const terms = f64x2.mul(v128.load(realAt(entries, j - 1)), v128.load(realAt(part, j - 1)));
          sum = f64x2.add(sum, terms);
          magnitude = f64x2.add(magnitude, f64x2.abs(terms));
        }
        if (size & 1) {
          const term = f64x2.mul(v128.load64_zero(realAt(entries, size - 1)), v128.load64_zero(realAt(part, size - 1)));
          sum = f64x2.add(sum, term);
          magnitude = f64x2.add(magnitude, f64x2.abs(term));
        }
      }
      const row = block * size + i;
      const left = real(b, row) - laneSum(sum);
      const scale = laneSum(magnitude) + abs(real(b, row));
      setReal(r, row, left);
      worst = max(worst, abs(left) / (scale + floor));
    }
  }
  return worst;
}

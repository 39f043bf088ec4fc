import { double, doubleAt, integer, setDouble, shareStart } from "./arrays";
import { matrix } from "./records";

function pairSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Sets r = b - A x in a share of the rows, and returns their backward error, max |r| / (|A| |x| + |b| + floor). */
export function residual(task: i32, _thread: i32, tasks: i32, b: usize, x: usize, r: usize, floor: f64): f64 {
  const size = matrix.blockSize;
  const area = size * size;
  const columns = matrix.columns;
  const last = shareStart(matrix.blockCount, task + 1, tasks);
  let worst: f64 = 0;
  for (let block = shareStart(matrix.blockCount, task, tasks); block < last; block++) {
    const first = integer(matrix.rowStart, block);
    const end = integer(matrix.rowStart, block + 1);
    for (let i = 0; i < size; i++) {
      let sum = f64x2.splat(0);
      let magnitude = sum;
      let entries = doubleAt(matrix.values, first * area + i * size);
      for (let at = first; at < end; at++, entries = doubleAt(entries, area)) {
        const part = doubleAt(x, integer(columns, at) * size);
        for (let j = 1; j < size; j += 2) {
          const terms = f64x2.mul(v128.load(doubleAt(entries, j - 1)), v128.load(doubleAt(part, j - 1)));
          sum = f64x2.add(sum, terms);
          magnitude = f64x2.add(magnitude, f64x2.abs(terms));
        }
        if (size & 1) {
          const entry = v128.load64_zero(doubleAt(entries, size - 1));
          const term = f64x2.mul(entry, v128.load64_zero(doubleAt(part, size - 1)));
          sum = f64x2.add(sum, term);
          magnitude = f64x2.add(magnitude, f64x2.abs(term));
        }
      }
      const row = block * size + i;
      const left = double(b, row) - pairSum(sum);
      setDouble(r, row, left);
      worst = max(worst, abs(left) / (pairSum(magnitude) + abs(double(b, row)) + floor));
    }
  }
  return worst;
}

// Forward and back substitution through the fronts, three pivots at a time where there are so many.
import { integer, laneSum, prefetch, real, realAt, setReal, subtractMultiple } from "./arrays";
import { frontAt, frontCount, labelReals, storageEnd } from "./multifrontal";

/** Longer bursts overlap less with the arithmetic; 1 kB to 2 kB measured best. */
const BURST_BYTES: usize = 2048;
/** The factors before this address have been read ahead. */
let fetched: usize = 0;

/** The substitution's own short loops keep too few cache lines in flight: this halves its time. */
function readAhead(needed: usize): void {
  if (needed <= fetched) return;
  const end = needed + min(BURST_BYTES, storageEnd - needed);
  prefetch(fetched, end);
  fetched = end;
}

/** Applies three packed columns of L to the `count` entries of y, which begin at the first one's pivot. */
function forwardThree(column: usize, y: usize, count: i32): void {
  const rest = count - 3;
  const first = realAt(column, 2);
  const second = realAt(first, rest + 1);
  const third = realAt(second, rest);
  const y0 = real(y, 0);
  const y1 = real(y, 1) - real(column, 0) * y0;
  const y2 = real(y, 2) - real(column, 1) * y0 - real(first, rest) * y1;
  setReal(y, 1, y1);
  setReal(y, 2, y2);
  const pair0 = f64x2.splat(y0);
  const pair1 = f64x2.splat(y1);
  const pair2 = f64x2.splat(y2);
  const below = realAt(y, 3);
  const end = realAt(0, rest & ~1);
  for (let at: usize = 0; at < end; at += 16) {
    let sum = f64x2.add(f64x2.mul(pair0, v128.load(first + at)), f64x2.mul(pair1, v128.load(second + at)));
    sum = f64x2.add(sum, f64x2.mul(pair2, v128.load(third + at)));
    v128.store(below + at, f64x2.sub(v128.load(below + at), sum));
  }
  if (rest & 1) {
    const sum = y0 * real(first + end, 0) + y1 * real(second + end, 0) + y2 * real(third + end, 0);
    setReal(below + end, 0, real(below + end, 0) - sum);
  }
}

function forward(index: i32, b: usize, local: usize): void {
  const front = frontAt(index);
  const size = front.size;
  const rows = front.rows;
  for (let i = 0; i < size; i++) setReal(local, i, real(b, integer(rows, i)));
  let column = realAt(rows, labelReals(size));
  let k = 0;
  for (; k + 3 <= front.pivots; k += 3) {
    const next = realAt(column, 3 * (size - k - 2));
    readAhead(next);
    forwardThree(column, realAt(local, k), size - k);
    column = next;
  }
  for (; k < front.pivots; k++) {
    subtractMultiple(realAt(local, k + 1), column, real(local, k), size - k - 1);
    column = realAt(column, size - k - 1);
  }
  for (let i = 0; i < size; i++) setReal(b, integer(rows, i), real(local, i));
}

/** Solves three packed rows of U, the last one first, for the first three entries of x. `known` more follow those. */
function backwardThree(row: usize, x: usize, known: i32): void {
  const third = realAt(row, 1);
  const second = realAt(third, known + 2);
  const first = realAt(second, known + 3);
  const solved = realAt(x, 3);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  const end = realAt(0, known & ~1);
  for (let at: usize = 0; at < end; at += 16) {
    const pair = v128.load(solved + at);
    sum2 = f64x2.add(sum2, f64x2.mul(pair, v128.load(third + at)));
    sum1 = f64x2.add(sum1, f64x2.mul(pair, v128.load(second + at)));
    sum0 = f64x2.add(sum0, f64x2.mul(pair, v128.load(first + at)));
  }
  if (known & 1) {
    const single = v128.load64_zero(solved + end);
    sum2 = f64x2.add(sum2, f64x2.mul(single, v128.load64_zero(third + end)));
    sum1 = f64x2.add(sum1, f64x2.mul(single, v128.load64_zero(second + end)));
    sum0 = f64x2.add(sum0, f64x2.mul(single, v128.load64_zero(first + end)));
  }
  const x2 = (real(x, 2) - laneSum(sum2)) / real(row, 0);
  const x1 = (real(x, 1) - laneSum(sum1) - real(third, known + 1) * x2) / real(third, known);
  const coupled = real(second, known + 1) * x1 + real(second, known + 2) * x2;
  setReal(x, 0, (real(x, 0) - laneSum(sum0) - coupled) / real(second, known));
  setReal(x, 1, x1);
  setReal(x, 2, x2);
}

function backwardOne(row: usize, x: usize, known: i32): void {
  let sum = f64x2.splat(0);
  for (let j = 1; j < known; j += 2)
    sum = f64x2.add(sum, f64x2.mul(v128.load(realAt(row, j)), v128.load(realAt(x, j))));
  const last: f64 = known & 1 ? real(row, known) * real(x, known) : 0;
  setReal(x, 0, (real(x, 0) - laneSum(sum) - last) / real(row, 0));
}

function backward(index: i32, b: usize, x: usize, local: usize): void {
  const front = frontAt(index);
  const size = front.size;
  const pivots = front.pivots;
  const columns = front.columns;
  for (let i = 0; i < pivots; i++) setReal(local, i, real(b, integer(front.rows, i)));
  for (let j = pivots; j < size; j++) setReal(local, j, real(x, integer(columns, j)));
  let row = realAt(columns, labelReals(size));
  let unsolved = pivots;
  for (; unsolved >= 3; unsolved -= 3) {
    const next = realAt(row, 3 * (size - unsolved + 2));
    readAhead(next);
    backwardThree(row, realAt(local, unsolved - 3), size - unsolved);
    row = next;
  }
  for (; unsolved > 0; unsolved--) {
    backwardOne(row, realAt(local, unsolved - 1), size - unsolved);
    row = realAt(row, size - unsolved + 1);
  }
  for (let j = 0; j < pivots; j++) setReal(x, integer(columns, j), real(local, j));
}

/** Solves L U x = b and destroys b. `local` has room for the largest front's vector. */
export function substitute(b: usize, x: usize, local: usize): void {
  if (frontCount === 0) return;
  fetched = frontAt(0).rows;
  for (let index = 0; index < frontCount; index++) forward(index, b, local);
  fetched = frontAt(frontCount - 1).columns;
  for (let index = frontCount - 1; index >= 0; index--) backward(index, b, x, local);
}

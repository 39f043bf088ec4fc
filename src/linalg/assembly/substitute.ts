// Forward and back substitution through the fronts.
import { dot, integer, integerAt, real, realAt, setReal, subtractMultiple } from "./arrays";
import { frontAt, frontCount } from "./multifrontal";

function forward(index: i32, b: usize, local: usize): void {
  const front = frontAt(index);
  const size = front.size;
  const rows = front.labels;
  for (let i = 0; i < size; i++) setReal(local, i, real(b, integer(rows, i)));
  let column = front.factors;
  for (let k = 0; k < front.pivots; k++) {
    subtractMultiple(realAt(local, k + 1), column, real(local, k), size - k - 1);
    column = realAt(column, size - k - 1);
  }
  for (let i = 0; i < size; i++) setReal(b, integer(rows, i), real(local, i));
}

function backward(index: i32, b: usize, x: usize, local: usize): void {
  const front = frontAt(index);
  const size = front.size;
  const pivots = front.pivots;
  const columns = integerAt(front.labels, size);
  for (let j = pivots; j < size; j++) setReal(local, j, real(x, integer(columns, j)));
  let row = realAt(front.factors, (pivots * (2 * size - pivots - 1)) / 2);
  for (let k = pivots - 1; k >= 0; k--) {
    const known = dot(realAt(row, 1), realAt(local, k + 1), size - k - 1);
    const value = (real(b, integer(front.labels, k)) - known) / real(row, 0);
    setReal(local, k, value);
    setReal(x, integer(columns, k), value);
    row = realAt(row, size - k);
  }
}

/** Solves L U x = b and destroys b. `local` has room for the largest front's vector. */
export function substitute(b: usize, x: usize, local: usize): void {
  for (let index = 0; index < frontCount; index++) forward(index, b, local);
  for (let index = frontCount - 1; index >= 0; index--) backward(index, b, x, local);
}

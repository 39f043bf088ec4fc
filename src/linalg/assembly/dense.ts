// Partial LU factorisation of one square column-major front, with threshold pivoting.
import { largestMagnitude, real, realAt, scaleReals, setReal, subtractMultiple, swapIntegers } from "./arrays";
import { updateColumns, WIDEST_PANEL } from "./update";

/** A pivot is at least this fraction of its column's largest entry: the usual value (Duff, Erisman and Reid, 7.8). */
const PIVOT_THRESHOLD: f64 = 0.01;
/** A diagonal entry above this fraction is taken without a search. */
const DIAGONAL_THRESHOLD: f64 = 0.1;
/** In smaller fronts the unblocked work inside a wide panel outweighs its faster update. */
const WIDE_PANEL_FROM = 400;

function swapStrided(a: usize, b: usize, stride: usize, count: i32): void {
  for (let i = 0; i < count; i++, a += stride, b += stride) {
    const kept = real(a, 0);
    setReal(a, 0, real(b, 0));
    setReal(b, 0, kept);
  }
}

function swapColumns(front: usize, size: i32, columns: usize, i: i32, j: i32): void {
  swapStrided(realAt(front, i * size), realAt(front, j * size), 8, size);
  swapIntegers(columns, i, j);
}

/** A row in [k, summed) that holds a stable pivot for the column, or -1. */
function choosePivot(column: usize, k: i32, summed: i32, size: i32): i32 {
  const largest = largestMagnitude(realAt(column, k), size - k);
  if (abs(real(column, k)) > DIAGONAL_THRESHOLD * largest) return k;
  let best = k;
  for (let i = k + 1; i < summed; i++) if (abs(real(column, i)) > abs(real(column, best))) best = i;
  return abs(real(column, best)) > PIVOT_THRESHOLD * largest ? best : -1;
}

/** Eliminates pivot k from the columns before `end`. */
function eliminate(front: usize, size: i32, k: i32, end: i32): void {
  const below = realAt(front, k * size + k + 1);
  scaleReals(below, 1 / real(front, k * size + k), size - k - 1);
  for (let j = k + 1; j < end; j++) {
    subtractMultiple(realAt(front, j * size + k + 1), below, real(front, j * size + k), size - k - 1);
  }
}

/**
 * Eliminates as many of the first `summed` rows and columns as have a stable pivot, and returns their number. The
 * rest of the front becomes the Schur complement. The labels in `rows` and `columns` follow every exchange.
 */
export function factoriseFront(front: usize, size: i32, summed: i32, rows: usize, columns: usize): i32 {
  const width = size < WIDE_PANEL_FROM ? WIDEST_PANEL / 2 : WIDEST_PANEL;
  let k = 0;
  let candidates = summed;
  while (k < candidates) {
    const first = k;
    const panelEnd = min(first + width, candidates);
    let untried = panelEnd;
    while (k < untried) {
      const pivot = choosePivot(realAt(front, k * size), k, summed, size);
      if (pivot < 0) {
        swapColumns(front, size, columns, k, --untried);
        continue;
      }
      if (pivot !== k) {
        swapStrided(realAt(front, k), realAt(front, pivot), usize(size) << 3, size);
        swapIntegers(rows, k, pivot);
      }
      eliminate(front, size, k++, panelEnd);
    }
    if (k > first) updateColumns(front, size, first, k - first, panelEnd);
    // Only now are the refused columns and those outside the panel equally up to date.
    for (let j = panelEnd - 1; j >= k; j--) swapColumns(front, size, columns, j, --candidates);
  }
  return k;
}

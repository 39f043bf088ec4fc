// Sinkhorn–Knopp scaling: rows and columns are brought to a 1-norm near one. Unlike scaling by largest entries, its
// limit is unique, and so the same in any units.
import { integer, real, realAt, setReal } from "./arrays";
import { blockColumns, blockCount, blockSize, mirror, rowStart, values } from "./matrix";

const MOST_SWEEPS = 30;
/** Sweeps end when no column's norm is further from one than this factor. */
const BALANCE: f64 = 2;
const EXPONENT_BITS: u64 = u64(0x7ff) << 52;

/** Σ |a_ij a_ji / a_jj| over j: the size of the pivot that unknown i gets from its neighbours. */
function schurEstimate(block: i32, i: i32, diagonal: usize): f64 {
  const size = blockSize;
  let sum: f64 = 0;
  for (let at = integer(rowStart, block); at < integer(rowStart, block + 1); at++) {
    for (let j = 0; j < size; j++) {
      const pivot = real(diagonal, integer(blockColumns, at) * size + j);
      const opposite = real(values, (integer(mirror, at) * size + j) * size + i);
      if (pivot > 0) sum += abs((real(values, (at * size + i) * size + j) / pivot) * opposite);
    }
  }
  return sum;
}

/** Starts from 1 / √|a_ii|, which by itself cancels a change of units in a Galerkin matrix. */
function startColumnScales(columnScale: usize, diagonal: usize): void {
  const size = blockSize;
  memory.fill(diagonal, 0, usize(blockCount * size) << 3);
  for (let block = 0; block < blockCount; block++) {
    for (let at = integer(rowStart, block); at < integer(rowStart, block + 1); at++) {
      if (integer(blockColumns, at) !== block) continue;
      for (let i = 0; i < size; i++) setReal(diagonal, block * size + i, abs(real(values, (at * size + i) * size + i)));
    }
  }
  for (let block = 0; block < blockCount; block++) {
    for (let i = 0; i < size; i++) {
      let pivot = real(diagonal, block * size + i);
      if (pivot === 0) pivot = schurEstimate(block, i, diagonal);
      setReal(columnScale, block * size + i, pivot > 0 && pivot < f64.MAX_VALUE ? 1 / sqrt(pivot) : 1);
    }
  }
}

/** Scales each row to norm one and sums the columns' magnitudes. Returns a row that is empty or not finite, or -1. */
function sweep(rowScale: usize, columnScale: usize, columnSum: usize): i32 {
  const size = blockSize;
  const columns = blockColumns;
  const entries = values;
  memory.fill(columnSum, 0, usize(blockCount * size) << 3);
  for (let block = 0; block < blockCount; block++) {
    const first = integer(rowStart, block);
    const end = integer(rowStart, block + 1);
    for (let i = 0; i < size; i++) {
      let sum: f64 = 0;
      for (let at = first; at < end; at++) {
        const row = realAt(entries, (at * size + i) * size);
        const scales = realAt(columnScale, integer(columns, at) * size);
        for (let j = 0; j < size; j++) sum += abs(real(row, j)) * real(scales, j);
      }
      if (!(sum >= f64.MIN_NORMAL_VALUE && sum < f64.MAX_VALUE)) return block * size + i;
      const scale = 1 / sum;
      setReal(rowScale, block * size + i, scale);
      for (let at = first; at < end; at++) {
        const row = realAt(entries, (at * size + i) * size);
        const sums = realAt(columnSum, integer(columns, at) * size);
        for (let j = 0; j < size; j++) setReal(sums, j, real(sums, j) + abs(real(row, j)) * scale);
      }
    }
  }
  return -1;
}

/** Powers of two scale without rounding. */
function roundToPowersOfTwo(scales: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    setReal(scales, i, reinterpret<f64>(reinterpret<u64>(real(scales, i) * Math.SQRT2) & EXPONENT_BITS));
  }
}

function applyScales(rowScale: usize, columnScale: usize): void {
  const size = blockSize;
  let row = values;
  for (let block = 0; block < blockCount; block++) {
    const end = integer(rowStart, block + 1);
    for (let at = integer(rowStart, block); at < end; at++) {
      const scales = realAt(columnScale, integer(blockColumns, at) * size);
      for (let i = 0; i < size; i++, row = realAt(row, size)) {
        const scale = real(rowScale, block * size + i);
        for (let j = 0; j < size; j++) setReal(row, j, real(row, j) * scale * real(scales, j));
      }
    }
  }
}

/** Scales the matrix in place. Returns an unknown whose row or column is empty or not finite, or -1. */
export function equilibrate(rowScale: usize, columnScale: usize, scratch: usize): i32 {
  const count = blockCount * blockSize;
  startColumnScales(columnScale, scratch);
  let balanced = false;
  for (let done = 0; done < MOST_SWEEPS && !balanced; done++) {
    const faulty = sweep(rowScale, columnScale, scratch);
    if (faulty >= 0) return faulty;
    balanced = true;
    for (let j = 0; j < count; j++) {
      if (real(scratch, j) < f64.MIN_NORMAL_VALUE) return j;
      const norm = real(scratch, j) * real(columnScale, j);
      if (norm > BALANCE || norm * BALANCE < 1) balanced = false;
      setReal(columnScale, j, 1 / real(scratch, j));
    }
  }
  roundToPowersOfTwo(rowScale, count);
  roundToPowersOfTwo(columnScale, count);
  applyScales(rowScale, columnScale);
  return -1;
}

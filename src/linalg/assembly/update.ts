// The update of a column-major front by a factorised panel, in 4 × 4 tiles from packed copies of both factors.
import { real, realAt, setReal } from "./arrays";

export const WIDEST_PANEL = 32;
/** So many packed rows of L stay in the second-level cache. */
const PACKED_ROWS = 1024;
const packedLower = memory.data(PACKED_ROWS * WIDEST_PANEL * 8, 64);
const packedUpper = memory.data(4 * WIDEST_PANEL * 8, 64);

/** Packs rows in strips of four, padded with zeros. */
function packLower(source: usize, stride: usize, rows: i32, depth: i32): void {
  let target = packedLower;
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    let from = realAt(source, i);
    for (let k = 0; k < depth; k++, from += stride, target += 32) {
      v128.store(target, v128.load(from));
      v128.store(target, v128.load(from, 16), 16);
    }
  }
  if (i === rows) return;
  for (let k = 0; k < depth; k++, source += stride, target += 32) {
    for (let r = 0; r < 4; r++) setReal(target, r, i + r < rows ? real(source, i + r) : 0);
  }
}

/** Packs up to four columns row by row, padded with zeros. */
function packUpper(source: usize, stride: usize, columns: i32, depth: i32): void {
  const end = realAt(packedUpper, 4 * depth);
  for (let target = packedUpper; target < end; target += 32, source += 8) {
    setReal(target, 0, load<f64>(source));
    setReal(target, 1, columns > 1 ? load<f64>(source + stride) : 0);
    setReal(target, 2, columns > 2 ? load<f64>(source + 2 * stride) : 0);
    setReal(target, 3, columns > 3 ? load<f64>(source + 3 * stride) : 0);
  }
}

function unpackUpper(target: usize, stride: usize, columns: i32, depth: i32): void {
  for (let c = 0; c < columns; c++, target += stride) {
    for (let k = 1; k < depth; k++) setReal(target, k, real(packedUpper, 4 * k + c));
  }
}

/** Applies the inverse of the unit lower triangle at `corner` to the packed columns. */
function solvePacked(corner: usize, stride: usize, depth: i32): void {
  for (let i = 1; i < depth; i++) {
    const row = realAt(packedUpper, 4 * i);
    let left = v128.load(row);
    let right = v128.load(row, 16);
    let entry = realAt(corner, i);
    for (let above = packedUpper; above < row; above += 32, entry += stride) {
      const factor = v128.load64_splat(entry);
      left = f64x2.sub(left, f64x2.mul(factor, v128.load(above)));
      right = f64x2.sub(right, f64x2.mul(factor, v128.load(above, 16)));
    }
    v128.store(row, left);
    v128.store(row, right, 16);
  }
}

function subtractFour(target: usize, top: v128, bottom: v128): void {
  v128.store(target, f64x2.sub(v128.load(target), top));
  v128.store(target, f64x2.sub(v128.load(target, 16), bottom), 16);
}

/** Subtracts the packed product from four columns. Tiles that overhang the front subtract their zero padding. */
function subtractProduct(target: usize, stride: usize, rows: i32, depth: i32): void {
  const upperEnd = realAt(packedUpper, 4 * depth);
  let lower = packedLower;
  for (const end = realAt(target, rows); target < end; target += 32) {
    let top0 = f64x2.splat(0);
    let top1 = top0;
    let top2 = top0;
    let top3 = top0;
    let bottom0 = top0;
    let bottom1 = top0;
    let bottom2 = top0;
    let bottom3 = top0;
    let upper = packedUpper;
    do {
      const top = v128.load(lower);
      const bottom = v128.load(lower, 16);
      let factor = v128.load64_splat(upper);
      top0 = f64x2.add(top0, f64x2.mul(top, factor));
      bottom0 = f64x2.add(bottom0, f64x2.mul(bottom, factor));
      factor = v128.load64_splat(upper, 8);
      top1 = f64x2.add(top1, f64x2.mul(top, factor));
      bottom1 = f64x2.add(bottom1, f64x2.mul(bottom, factor));
      factor = v128.load64_splat(upper, 16);
      top2 = f64x2.add(top2, f64x2.mul(top, factor));
      bottom2 = f64x2.add(bottom2, f64x2.mul(bottom, factor));
      factor = v128.load64_splat(upper, 24);
      top3 = f64x2.add(top3, f64x2.mul(top, factor));
      bottom3 = f64x2.add(bottom3, f64x2.mul(bottom, factor));
      lower += 32;
      upper += 32;
    } while (upper < upperEnd);
    subtractFour(target, top0, bottom0);
    subtractFour(target + stride, top1, bottom1);
    subtractFour(target + 2 * stride, top2, bottom2);
    subtractFour(target + 3 * stride, top3, bottom3);
  }
}

/**
 * With pivots [first, first + depth) factorised, sets U₁₂ = L₁₁⁻¹ A₁₂ and A₂₂ -= L₂₁ U₁₂ in the columns from
 * `firstColumn` on. Four more columns after the front's last must be addressable.
 */
export function updateColumns(front: usize, size: i32, first: i32, depth: i32, firstColumn: i32): void {
  const stride = usize(size) << 3;
  const panel = realAt(front, first * size);
  for (let row = first + depth; row < size; row += PACKED_ROWS) {
    const rows = min(PACKED_ROWS, size - row);
    packLower(realAt(panel, row), stride, rows, depth);
    for (let j = firstColumn; j < size; j += 4) {
      const column = realAt(front, j * size);
      const columns = min(4, size - j);
      packUpper(realAt(column, first), stride, columns, depth);
      if (row === first + depth) {
        solvePacked(realAt(panel, first), stride, depth);
        unpackUpper(realAt(column, first), stride, columns, depth);
      }
      subtractProduct(realAt(column, row), stride, rows, depth);
    }
  }
}

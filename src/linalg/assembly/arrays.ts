// Arrays are bare addresses. These are unsigned, so memory beyond 2 GB works.

const CACHE_LINE_BYTES: usize = 64;
/** Keeps the compiler from dropping the reads of `prefetch`. */
const sink = memory.data(4);

export function realAt(array: usize, index: i32): usize {
  return array + (usize(index) << 3);
}

export function real(array: usize, index: i32): f64 {
  return load<f64>(array + (usize(index) << 3));
}

export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + (usize(index) << 3), value);
}

export function integerAt(array: usize, index: i32): usize {
  return array + (usize(index) << 2);
}

export function integer(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function setInteger(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

export function swapIntegers(array: usize, i: i32, j: i32): void {
  const kept = integer(array, i);
  setInteger(array, i, integer(array, j));
  setInteger(array, j, kept);
}

/** WebAssembly has no prefetch instruction, so this reads a byte of each cache line. */
export function prefetch(start: usize, end: usize): void {
  let bits = 0;
  for (let at = start; at < end; at += CACHE_LINE_BYTES) bits |= load<u8>(at);
  store<i32>(sink, bits);
}

export function copyReals(target: usize, source: usize, count: i32): void {
  let i = 0;
  for (; i + 1 < count; i += 2) v128.store(realAt(target, i), v128.load(realAt(source, i)));
  if (i < count) setReal(target, i, real(source, i));
}

/** y += x */
export function addReals(y: usize, x: usize, count: i32): void {
  for (const end = realAt(x, count & ~1); x < end; x += 16, y += 16) {
    v128.store(y, f64x2.add(v128.load(y), v128.load(x)));
  }
  if (count & 1) store<f64>(y, load<f64>(y) + load<f64>(x));
}

/** y -= factor x */
export function subtractMultiple(y: usize, x: usize, factor: f64, count: i32): void {
  const factors = f64x2.splat(factor);
  const end = realAt(x, count & ~3);
  for (; x < end; x += 32, y += 32) {
    v128.store(y, f64x2.sub(v128.load(y), f64x2.mul(factors, v128.load(x))));
    v128.store(y, f64x2.sub(v128.load(y, 16), f64x2.mul(factors, v128.load(x, 16))), 16);
  }
  for (let i = 0; i < (count & 3); i++) setReal(y, i, real(y, i) - factor * real(x, i));
}

export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function largestMagnitude(x: usize, count: i32): f64 {
  let pair = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2) pair = f64x2.pmax(pair, f64x2.abs(v128.load(realAt(x, i))));
  if (i < count) pair = f64x2.pmax(pair, f64x2.abs(v128.load64_splat(realAt(x, i))));
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

export function scaleReals(x: usize, factor: f64, count: i32): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 1 < count; i += 2) v128.store(realAt(x, i), f64x2.mul(factors, v128.load(realAt(x, i))));
  if (i < count) setReal(x, i, factor * real(x, i));
}

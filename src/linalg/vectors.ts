// Vectors over all unknowns of a system. Those of two or three components are in geometry/vector.ts.
/** The maximum norm; NaN if any entry is NaN. */
export function largest(values: ArrayLike<number>): number {
  let max = 0;
  for (let i = 0; i < values.length; i++) {
    const magnitude = Math.abs(values[i]);
    if (magnitude > max || Number.isNaN(magnitude)) max = magnitude;
  }
  return max;
}

/** `b` may be longer than `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The Euclidean norm. */
export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

/** target += factor · values */
export function addScaled(target: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
}

/** a − b */
export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = a.slice();
  addScaled(result, -1, b);
  return result;
}

/** Σ |a_i| */
export function joined(a: Float64Array, b: Float64Array): Float64Array {
  const both = new Float64Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}

export function oneNorm(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0);
}

export function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Dividing a vector by this power of two brings a norm of `size` into [1, 2), without rounding. */
export function powerOfTwoBelow(size: number): number {
  return 2 ** Math.max(-1000, Math.floor(Math.log2(size)));
}

/** The values of some blocks, in their order. Each block has `width` values. */
export function gathered(values: ArrayLike<number>, blocks: ArrayLike<number>, width: number): Float64Array {
  const part = new Float64Array(blocks.length * width);
  for (let i = 0, at = 0; i < blocks.length; i++)
    for (let k = 0; k < width; k++) part[at++] = values[blocks[i] * width + k];
  return part;
}

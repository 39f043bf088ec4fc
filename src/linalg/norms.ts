/** The largest magnitude; NaN if any entry is. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) {
    const magnitude = Math.abs(values[i]);
    if (magnitude > most || Number.isNaN(magnitude)) most = magnitude;
  }
  return most;
}

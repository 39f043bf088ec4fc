/** Appends an item to the list under a key, creating the list if needed. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** The i with sorted[i] ≤ x < sorted[i + 1], by bisection. Outside them, the first or the last interval. */
export function intervalOf(sorted: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = sorted.length - 1; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

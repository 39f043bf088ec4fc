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

/** Scores within this share of each other are equal, so that rounding does not choose between symmetric items. */
const EQUAL = 1e-6;

/** The first item with the lowest score. */
export function least<Item>(items: readonly Item[], score: (item: Item) => number): Item | undefined {
  let [best, lowest] = [items.at(0), Number.POSITIVE_INFINITY];
  for (const item of items) {
    const own = score(item);
    if (own + EQUAL * Math.abs(own) < lowest) [best, lowest] = [item, own];
  }
  return best;
}

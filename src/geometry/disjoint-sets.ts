/** Union-find on the integers from 0 to size − 1. */
export class DisjointSets {
  private readonly parent: number[];

  constructor(size: number) {
    this.parent = new Array<number>(size);
    for (let i = 0; i < size; i++) this.parent[i] = i;
  }

  /** The smallest member of the item's set. */
  find(item: number): number {
    const parent = this.parent;
    let root = item;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  join(first: number, second: number): void {
    const a = this.find(first);
    const b = this.find(second);
    this.parent[Math.max(a, b)] = Math.min(a, b);
  }

  /** Numbers the sets from 0, in the order of their smallest members. */
  label(): { labels: Int32Array; count: number } {
    const labels = new Int32Array(this.parent.length);
    let count = 0;
    for (let i = 0; i < labels.length; i++) {
      const root = this.find(i);
      labels[i] = root === i ? count++ : labels[root];
    }
    return { labels, count };
  }
}

/** Numbers items from 0 as they first come, by open addressing. A `Map` would need a string for each. */
class Numbering {
  count = 0;
  private readonly slots: Int32Array;

  constructor(most: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * most + 2))).fill(-1);
  }

  /** The number of the earlier item with that hash which `matches`, or else the next number. */
  numberOf(hash: number, matches: (earlier: number) => boolean): number {
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    while (this.slots[slot] >= 0 && !matches(this.slots[slot])) slot = (slot + 1) & mask;
    if (this.slots[slot] < 0) this.slots[slot] = this.count++;
    return this.slots[slot];
  }
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word ^ (word >>> 16), 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The corners, each renamed to the first vertex with equal coordinates. */
export function mergeEqualVertices(vertices: Float64Array, corners: Int32Array): Int32Array {
  const count = vertices.length / 3;
  const places = new Numbering(count);
  const firstAt = new Int32Array(count);
  const renamed = new Int32Array(count);
  const point = new Float64Array(3);
  const words = new Int32Array(point.buffer);
  const matches = (place: number): boolean => {
    const at = 3 * firstAt[place];
    return vertices[at] === point[0] && vertices[at + 1] === point[1] && vertices[at + 2] === point[2];
  };
  for (let vertex = 0; vertex < count; vertex++) {
    // Adding zero turns −0 into 0.
    for (let axis = 0; axis < 3; axis++) point[axis] = vertices[3 * vertex + axis] + 0;
    let hash = 0;
    for (let i = 0; i < words.length; i++) hash = mix(hash, words[i]);
    const next = places.count;
    const place = places.numberOf(hash, matches);
    if (place === next) firstAt[place] = vertex;
    renamed[vertex] = firstAt[place];
  }
  return corners.map((vertex) => renamed[vertex]);
}

/** The corner that follows in the same triangle. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** The edges of triangles. A triangle that names a vertex twice has none. */
export class Edges {
  readonly count: number;
  /** The edge that starts at each corner, or −1. */
  readonly ofCorner: Int32Array;
  /** Each edge's ends, `low` < `high`. */
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** How many triangles it has. */
  readonly uses: Int32Array;
  /** Those that run from `low` to `high`, less those that run back. */
  readonly net: Int32Array;

  constructor(corners: Int32Array) {
    [this.ofCorner, this.low, this.high, this.uses, this.net] = [-1, 0, 0, 0, 0].map((value) =>
      new Int32Array(corners.length).fill(value),
    );
    const edges = new Numbering(corners.length);
    let low = 0;
    let high = 0;
    const matches = (edge: number): boolean => this.low[edge] === low && this.high[edge] === high;
    for (let corner = 0; corner < corners.length; corner++) {
      const from = corners[corner];
      const to = corners[nextCorner(corner)];
      const apex = corners[nextCorner(nextCorner(corner))];
      if (from === to || to === apex || apex === from) continue;
      low = Math.min(from, to);
      high = Math.max(from, to);
      const edge = edges.numberOf(mix(mix(0, low), high), matches);
      this.ofCorner[corner] = edge;
      this.low[edge] = low;
      this.high[edge] = high;
      this.uses[edge]++;
      this.net[edge] += from < to ? 1 : -1;
    }
    this.count = edges.count;
  }

  /** Those with an odd number of triangles, which no choice of orientation can close. */
  open(): number[] {
    return this.where((edge) => this.uses[edge] % 2 === 1);
  }

  /** Those at which the triangles' directions do not cancel: the open ones, and those of mixed orientation. */
  unbalanced(): number[] {
    return this.where((edge) => this.net[edge] !== 0);
  }

  ends(edges: readonly number[]): number[] {
    return [...new Set(edges.flatMap((edge) => [this.low[edge], this.high[edge]]))];
  }

  private where(holds: (edge: number) => boolean): number[] {
    const found: number[] = [];
    for (let edge = 0; edge < this.count; edge++) if (holds(edge)) found.push(edge);
    return found;
  }
}

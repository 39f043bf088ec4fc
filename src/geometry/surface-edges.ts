/** For each vertex in 3D, the first that has the same coordinates. */
export function firstEqualVertices(vertices: Float64Array): Int32Array {
  const firsts = new Int32Array(vertices.length / 3);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * firsts.length + 2))).fill(-1);
  const key = new Float64Array(3);
  const words = new Int32Array(key.buffer);
  const isKey = (vertex: number): boolean =>
    vertices[3 * vertex] === key[0] && vertices[3 * vertex + 1] === key[1] && vertices[3 * vertex + 2] === key[2];
  for (let vertex = 0; vertex < firsts.length; vertex++) {
    // Adding zero makes −0 the same as 0.
    for (let k = 0; k < 3; k++) key[k] = vertices[3 * vertex + k] + 0;
    let hash = 0;
    for (let k = 0; k < words.length; k++) {
      hash = Math.imul(hash ^ words[k] ^ (words[k] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (table.length - 1);
    while (table[slot] >= 0 && !isKey(table[slot])) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) table[slot] = vertex;
    firsts[vertex] = table[slot];
  }
  return firsts;
}

/** The number of edges that the triangles do not run along equally often in both directions. */
export function countOpenEdges(corners: Int32Array, vertexCount: number): number {
  const endOf = (edge: number): number => corners[edge % 3 === 2 ? edge - 2 : edge + 1];
  // The edges are listed by their lower vertex.
  const heads = new Int32Array(vertexCount).fill(-1);
  const links = new Int32Array(corners.length);
  for (let edge = 0; edge < corners.length; edge++) {
    const low = Math.min(corners[edge], endOf(edge));
    links[edge] = heads[low];
    heads[low] = edge;
  }
  const balances = new Int32Array(vertexCount);
  let open = 0;
  for (let low = 0; low < vertexCount; low++) {
    for (let edge = heads[low]; edge >= 0; edge = links[edge]) {
      balances[corners[edge] + endOf(edge) - low] += Math.sign(endOf(edge) - corners[edge]);
    }
    for (let edge = heads[low]; edge >= 0; edge = links[edge]) {
      const high = corners[edge] + endOf(edge) - low;
      if (balances[high] !== 0) open++;
      balances[high] = 0;
    }
  }
  return open;
}

// Seeded meshes and matrices for the solver's tests and its benchmark, which runs the built package.
import Delaunator from "delaunator";
import { BlockMatrix, patternOfCliques } from "../../dist/linalg/block-matrix.js";

/** Uniform in (-1, 1), by Park and Miller's generator. */
export function seededRandom(seed) {
  let state = 1 + ((seed * 7919 + 12345) % 2147483646);
  return () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

/** A tensor grid with so many nodes along each axis. */
export function gridMesh(counts, coordinate = (index) => index) {
  const strides = counts.map((_, axis) => counts.slice(0, axis).reduce((a, b) => a * b, 1));
  const corners = [0];
  for (const stride of strides) corners.push(...corners.map((offset) => offset + stride));
  const points = [];
  const elements = [];
  for (let node = 0; node < strides.at(-1) * counts.at(-1); node++) {
    const indices = counts.map((count, axis) => Math.floor(node / strides[axis]) % count);
    points.push(indices.map((index) => coordinate(index)));
    if (indices.every((index, axis) => index + 1 < counts[axis])) elements.push(corners.map((step) => node + step));
  }
  return { points, elements };
}

/** A graded grid with a thin slanted wall: nodes are doubled along it, and cells near it couple across their faces. */
export function cutGridMesh(columns, rows, slope = 0.3) {
  const { points, elements } = gridMesh([columns, rows], (index) => Math.sinh((index - rows / 2) / (rows / 6)));
  const cells = elements.length;
  const twins = new Map();
  const twin = (node) => twins.get(node) ?? twins.set(node, points.push(points[node]) - 1).get(node);
  for (let j = 0; j < 0.7 * rows; j++) {
    const wall = j * (columns - 1) + Math.round(columns / 3 + slope * j);
    for (const cell of [wall - 1, wall, wall + 1]) {
      for (const next of [cell + 1, cell + columns - 1]) {
        if (next < cells) elements.push([...new Set([...elements[cell], ...elements[next]])]);
      }
    }
    elements.push([...elements[wall].map(twin), ...elements[wall + 1]]);
  }
  return { points, elements };
}

/** Six-node Delaunay triangles in a turned rectangle of width one, graded towards each tip over four decades. */
export function triangleMesh({ vertices, length = 1, angle = 0, tips = [], seed = 1 }) {
  const random = seededRandom(seed);
  const spacing = Math.sqrt(length / vertices);
  const lattice = gridMesh([Math.round(length / spacing), Math.round(1 / spacing)], (index) => index * spacing).points;
  const [right, top] = lattice.at(-1);
  const inside = (x, end) => (x > 0 && x < end ? x + 0.3 * spacing * random() : x);
  const flat = lattice.map(([x, y]) => [inside(x, right), inside(y, top)]);
  for (const [x, y] of tips) {
    for (let k = 0; k < 400; k++) {
      const radius = 2 * spacing * 10 ** (-k / 100);
      flat.push([x + radius * Math.cos(2.39996 * k), y + radius * Math.sin(2.39996 * k)]);
    }
  }
  const { triangles } = Delaunator.from(flat);
  const middles = new Map();
  const middle = (a, b) => {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (!middles.has(key)) middles.set(key, flat.push(flat[a].map((x, axis) => (x + flat[b][axis]) / 2)) - 1);
    return middles.get(key);
  };
  const elements = [];
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = triangles.subarray(t, t + 3);
    elements.push([a, b, c, middle(a, b), middle(b, c), middle(c, a)]);
  }
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { points: flat.map(([x, y]) => [cos * x - sin * y, sin * x + cos * y]), elements };
}

/** Several meshes as one, with nothing between them. */
export function joinMeshes(...meshes) {
  const joined = { points: [], elements: [] };
  for (const { points, elements } of meshes) {
    joined.elements.push(...elements.map((element) => element.map((node) => node + joined.points.length)));
    joined.points.push(...points);
  }
  return joined;
}

export function emptySystem({ points, elements }, blockSize) {
  const start = [0];
  for (const element of elements) start.push(start.at(-1) + element.length);
  const pattern = patternOfCliques(points.length, { start, members: elements.flat() });
  return { matrix: new BlockMatrix(pattern, blockSize), positions: Float64Array.from(points.flat()) };
}

/** Sets every stored entry to `entry(row, column, oldValue)`. */
export function fillMatrix(matrix, entry) {
  const { pattern, blockSize, values } = matrix;
  for (let block = 0; block < matrix.blockCount; block++) {
    for (let at = pattern.rowStart[block]; at < pattern.rowStart[block + 1]; at++) {
      for (let k = 0; k < blockSize ** 2; k++) {
        const row = block * blockSize + Math.floor(k / blockSize);
        const index = at * blockSize ** 2 + k;
        values[index] = entry(row, pattern.columns[at] * blockSize + (k % blockSize), values[index]);
      }
    }
  }
}

/** A sum of random element matrices with a positive definite symmetric part, as a stabilised flow problem has. */
export function randomSystem(mesh, blockSize, seed = 1) {
  const { matrix, positions } = emptySystem(mesh, blockSize);
  const random = seededRandom(seed);
  for (const element of mesh.elements) {
    const width = element.length * matrix.blockSize;
    const dense = new Float64Array(width * width);
    for (let i = 0; i < width; i++) {
      dense[i * width + i] = 1.5 + random();
      for (let j = 0; j < i; j++) {
        dense[i * width + j] = random();
        dense[j * width + i] = -dense[i * width + j];
      }
    }
    matrix.addDense(element, dense);
  }
  return { matrix, positions };
}

/** Bars of unit stiffness between all nodes of each element, which leave a body exactly its rigid motions. */
export function trussSystem(mesh) {
  const dimension = mesh.points[0].length;
  const system = emptySystem(mesh, dimension);
  const width = 2 * dimension;
  for (const element of mesh.elements) {
    for (const [i, a] of element.entries()) {
      for (const b of element.slice(0, i)) {
        const along = mesh.points[a].map((x, axis) => x - mesh.points[b][axis]);
        const stretch = [...along, ...along.map((x) => -x)].map((x) => x / Math.hypot(...along));
        const entry = (_, k) => stretch[Math.floor(k / width)] * stretch[k % width];
        system.matrix.addDense([a, b], Float64Array.from({ length: width * width }, entry));
      }
    }
  }
  return system;
}

/** Springs of random stiffness between all nodes of an element. Nothing holds them. */
export function springSystem(mesh, seed) {
  const system = emptySystem(mesh, 1);
  const random = seededRandom(seed);
  for (const element of mesh.elements) {
    const stiffness = 10 ** random();
    const width = element.length;
    const entry = (_, k) => stiffness * ((k % (width + 1) === 0 ? width : 0) - 1);
    system.matrix.addDense(element, Float64Array.from({ length: width * width }, entry));
  }
  return system;
}

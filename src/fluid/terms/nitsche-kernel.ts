// Nitsche's terms at one quadrature point, for walls and for the interfaces of patches:
//
//   ⟨α v, [u]⟩ − ⟨[v], σ(u, p) n⟩ − ⟨2μ ε(v) n + q n, [u]⟩
/** The data of one point. On a wall, the jump [N] and the N that carries the stress are both the volume cell's own N. */
export interface NitschePoint {
  readonly dimension: number;
  /** μ, times the consistency of the wall law in a gap. */
  viscosity: number;
  nodeCount: number;
  /** By node: the jump [N], and the N and ∇N that carry the stress. */
  jumps: Float64Array;
  values: Float64Array;
  gradients: Float64Array;
  /** By node: α v times the point's weight. It is zero on a wall, whose penalty is `addTensorPenalty`. */
  readonly tests: Float64Array;
  /** The normal times the point's weight. */
  readonly area: Float64Array;
}

/** Adds the terms to an element matrix. With `only`, just that velocity component takes part; it must be the normal one. */
export function addNitschePoint(point: NitschePoint, matrix: Float64Array, only = -1): void {
  const { dimension, viscosity, nodeCount, jumps, values, gradients, tests, area } = point;
  if (dimension === 2 && only < 0) {
    addPlanePoint(point, matrix);
    return;
  }
  const dofsPerNode = dimension + 1;
  const width = nodeCount * dofsPerNode;
  const first = Math.max(0, only);
  const end = only < 0 ? dimension : only + 1;
  const normalSlope = (node: number): number => {
    let sum = 0;
    for (let k = 0; k < dimension; k++) sum += gradients[node * dimension + k] * area[k];
    return viscosity * sum;
  };
  for (let i = 0; i < nodeCount; i++) {
    const adjoint = tests[i] - normalSlope(i);
    for (let j = 0; j < nodeCount; j++) {
      const diagonal = adjoint * jumps[j] - jumps[i] * normalSlope(j);
      const block = (i * width + j) * dofsPerNode;
      for (let k = first; k < end; k++) {
        const row = block + k * width;
        const byNormal = viscosity * jumps[i] * gradients[j * dimension + k];
        const bySlope = viscosity * jumps[j] * area[k];
        for (let l = first; l < end; l++)
          matrix[row + l] -= byNormal * area[l] + bySlope * gradients[i * dimension + l];
        matrix[row + k] += diagonal;
        matrix[row + dimension] += jumps[i] * values[j] * area[k];
        matrix[block + dimension * width + k] -= values[i] * jumps[j] * area[k];
      }
    }
  }
}

/** The same, written out for both components in the plane. */
function addPlanePoint(point: NitschePoint, matrix: Float64Array): void {
  const { viscosity, nodeCount, jumps, values, gradients, tests, area } = point;
  const x = viscosity * area[0];
  const y = viscosity * area[1];
  const width = 3 * nodeCount;
  for (let i = 0; i < nodeCount; i++) {
    const ix = gradients[2 * i];
    const iy = gradients[2 * i + 1];
    const adjoint = tests[i] - ix * x - iy * y;
    for (let j = 0, u = 3 * i * width; j < nodeCount; j++, u += 3) {
      const jx = jumps[i] * gradients[2 * j];
      const jy = jumps[i] * gradients[2 * j + 1];
      const jump = jumps[j];
      const diagonal = adjoint * jump - jx * x - jy * y;
      const pressure = jumps[i] * values[j];
      const continuity = values[i] * jump;
      const v = u + width;
      matrix[u] += diagonal - (jx + jump * ix) * x;
      matrix[u + 1] -= jx * y + jump * x * iy;
      matrix[u + 2] += pressure * area[0];
      matrix[v] -= jy * x + jump * y * ix;
      matrix[v + 1] += diagonal - (jy + jump * iy) * y;
      matrix[v + 2] += pressure * area[1];
      matrix[v + width] -= continuity * area[0];
      matrix[v + width + 1] -= continuity * area[1];
    }
  }
}

/** Adds ⟨v, T u⟩ at a wall point, for a tensor T that includes the point's weight; with `only`, in that component. */
export function addTensorPenalty(point: NitschePoint, tensor: Float64Array, matrix: Float64Array, only = -1): void {
  const { dimension, nodeCount, values } = point;
  const dofsPerNode = dimension + 1;
  const first = Math.max(0, only);
  const end = only < 0 ? dimension : only + 1;
  for (let i = 0; i < nodeCount; i++) {
    for (let k = first; k < end; k++) {
      for (let j = 0, at = (i * dofsPerNode + k) * nodeCount * dofsPerNode; j < nodeCount; j++, at += dofsPerNode) {
        const product = values[i] * values[j];
        for (let l = first; l < end; l++) matrix[at + l] += product * tensor[k * dimension + l];
      }
    }
  }
}

export function nitschePoint(dimension: number, viscosity: number, maxNodes: number): NitschePoint {
  const [jumps, values, tests] = [0, 1, 2].map(() => new Float64Array(maxNodes));
  const gradients = new Float64Array(dimension * maxNodes);
  return { dimension, viscosity, nodeCount: 0, jumps, values, gradients, tests, area: new Float64Array(dimension) };
}

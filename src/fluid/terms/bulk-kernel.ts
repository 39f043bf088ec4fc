/** What the bulk terms need to know at one quadrature point. */
export interface BulkPoint {
  weight: number;
  viscosity: number;
  tauMomentum: number;
  tauContinuity: number;
  /** By node: N, and ∇N. */
  readonly values: Float64Array;
  readonly gradients: Float64Array;
  /** By node: ρ (rate N + a·∇N). */
  readonly transport: Float64Array;
  /** By node: τ_M ρ ā·∇N. */
  readonly upwind: Float64Array;
  /** ρ ∇a, row by row; zero in Picard's method. */
  readonly reaction: Float64Array;
}

/** Adds a point's share of a piece's matrix, in 2D. Each pair of nodes has a block for (u, v, p). */
export function addPlanePoint(point: BulkPoint, matrix: Float64Array): void {
  const { weight, values, gradients, transport, upwind, reaction } = point;
  const mu = weight * point.viscosity;
  const tauM = weight * point.tauMomentum;
  const tauC = weight * point.tauContinuity;
  const [xx, xy, yx, yy] = [reaction[0], reaction[1], reaction[2], reaction[3]];
  const width = 3 * values.length;
  for (let i = 0; i < values.length; i++) {
    const ix = gradients[2 * i];
    const iy = gradients[2 * i + 1];
    const value = weight * values[i];
    const streamline = weight * upwind[i];
    const test = value + streamline;
    for (let j = 0; j < values.length; j++) {
      const jx = gradients[2 * j];
      const jy = gradients[2 * j + 1];
      const trial = values[j];
      const laplace = ix * jx + iy * jy;
      const diagonal = test * transport[j] + mu * laplace;
      const mass = test * trial;
      const u = 3 * (i * width + j);
      const v = u + width;
      const p = v + width;
      matrix[u] += diagonal + mass * xx + (mu + tauC) * ix * jx;
      matrix[u + 1] += mass * xy + mu * iy * jx + tauC * ix * jy;
      matrix[u + 2] += streamline * jx - weight * ix * trial;
      matrix[v] += mass * yx + mu * ix * jy + tauC * iy * jx;
      matrix[v + 1] += diagonal + mass * yy + (mu + tauC) * iy * jy;
      matrix[v + 2] += streamline * jy - weight * iy * trial;
      matrix[p] += value * jx + tauM * (ix * transport[j] + (ix * xx + iy * yx) * trial);
      matrix[p + 1] += value * jy + tauM * (iy * transport[j] + (ix * xy + iy * yy) * trial);
      matrix[p + 2] += tauM * laplace;
    }
  }
}

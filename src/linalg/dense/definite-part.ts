/** The result only steers an iteration, so a few digits are enough. */
const TOLERANCE = 1e-10;
const MAX_SWEEPS = 20;

/**
 * Makes a small symmetric matrix positive definite: each eigenvalue λ becomes max(|λ|, least), with the same eigenvector.
 * It uses the cyclic Jacobi method and allocates nothing, since it runs at each quadrature point.
 */
export class DefinitePart {
  /** Row-major. Write the matrix here. `correction` replaces it. */
  readonly matrix: Float64Array;
  /** One in each row. */
  private readonly vectors: Float64Array;
  private readonly rises: Float64Array;

  constructor(private readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.vectors = new Float64Array(size * size);
    this.rises = new Float64Array(size);
  }

  /** What must be added to the matrix. */
  correction(least: number): Float64Array {
    const { matrix, vectors, rises, size } = this;
    this.diagonalise();
    for (let k = 0; k < size; k++)
      rises[k] = Math.max(least, Math.abs(matrix[k * (size + 1)])) - matrix[k * (size + 1)];
    matrix.fill(0);
    for (let k = 0; k < size; k++)
      for (let i = 0; i < size && rises[k] > 0; i++)
        for (let j = 0; j < size; j++) matrix[i * size + j] += rises[k] * vectors[k * size + i] * vectors[k * size + j];
    return matrix;
  }

  private diagonalise(): void {
    const { matrix, vectors, size } = this;
    vectors.fill(0);
    let trace = 0;
    for (let at = 0; at < matrix.length; at += size + 1) {
      vectors[at] = 1;
      trace += Math.abs(matrix[at]);
    }
    for (let sweep = 0, isDiagonal = false; sweep < MAX_SWEEPS && !isDiagonal; sweep++) {
      isDiagonal = true;
      for (let p = 0; p < size; p++) {
        for (let q = p + 1; q < size; q++) {
          if (!(Math.abs(matrix[p * size + q]) > TOLERANCE * trace)) continue;
          isDiagonal = false;
          const cotangent = (matrix[q * (size + 1)] - matrix[p * (size + 1)]) / (2 * matrix[p * size + q]);
          const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
          this.rotate(matrix, p, q, size, tangent);
          this.rotate(matrix, p * size, q * size, 1, tangent);
          this.rotate(vectors, p * size, q * size, 1, tangent);
        }
      }
    }
  }

  /** Turns the two rows or columns that start at `first` and `second`. */
  private rotate(entries: Float64Array, first: number, second: number, stride: number, tangent: number): void {
    const cosine = 1 / Math.sqrt(tangent * tangent + 1);
    for (let k = 0, at = 0; k < this.size; k++, at += stride) {
      const x = entries[first + at];
      const y = entries[second + at];
      entries[first + at] = cosine * (x - tangent * y);
      entries[second + at] = cosine * (tangent * x + y);
    }
  }
}

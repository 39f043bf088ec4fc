// Row-major 3 × 3 tensors. H is a displacement gradient, and F = I + H.

export const IDENTITY: Float64Array = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

export function trace(a: Float64Array): number {
  return a[0] + a[4] + a[8];
}

/** A : B */
export function contract(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < 9; i++) sum += a[i] * b[i];
  return sum;
}

/** The part of det F that is quadratic and cubic in H. */
export function nonlinearVolumeChange(H: Float64Array): number {
  const minor = H[4] * H[8] - H[5] * H[7];
  const minors = minor + H[0] * (H[4] + H[8]) - H[1] * H[3] - H[2] * H[6];
  return minors + H[0] * minor + H[1] * (H[5] * H[6] - H[3] * H[8]) + H[2] * (H[3] * H[7] - H[4] * H[6]);
}

/** det F − 1, to full precision however small H is. */
export function volumeChange(H: Float64Array): number {
  return trace(H) + nonlinearVolumeChange(H);
}

/** Writes cof F − I = (tr H) I − Hᵀ + cof H, where cof F = (det F) F⁻ᵀ. */
export function cofactorChange(H: Float64Array, change: Float64Array): void {
  change[0] = H[4] + H[8] + H[4] * H[8] - H[5] * H[7];
  change[1] = H[5] * H[6] - H[3] * H[8] - H[3];
  change[2] = H[3] * H[7] - H[4] * H[6] - H[6];
  change[3] = H[2] * H[7] - H[1] * H[8] - H[1];
  change[4] = H[0] + H[8] + H[0] * H[8] - H[2] * H[6];
  change[5] = H[1] * H[6] - H[0] * H[7] - H[7];
  change[6] = H[1] * H[5] - H[2] * H[4] - H[2];
  change[7] = H[2] * H[3] - H[0] * H[5] - H[5];
  change[8] = H[0] + H[4] + H[0] * H[4] - H[1] * H[3];
}

/** Fills a fourth-order tensor in the layout of `Material.tangent`. `ij` is 3 i + j, and so on. */
export function fillModuli(
  moduli: Float64Array,
  entry: (ij: number, kl: number, il: number, kj: number) => number,
): void {
  for (let i = 0, at = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) {
      for (let k = 0; k < 9; k += 3) for (let l = 0; l < 3; l++) moduli[at++] = entry(i + j, k + l, i + l, k + j);
    }
  }
}

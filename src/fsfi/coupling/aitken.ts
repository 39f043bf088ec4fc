/** Aitken's Δ² relaxation of a fixed-point iteration (Sudhakar 2015, equation 4.16). */
export class Aitken {
  private lastResidual: Float64Array | undefined;

  constructor(public relaxation: number) {}

  /** ω ← −ω r₀·(r − r₀) / |r − r₀|², for the residual r = output − input and the one before, r₀. */
  update(residual: Float64Array): number {
    const last = this.lastResidual;
    this.lastResidual = residual;
    if (!last) return this.relaxation;
    let along = 0;
    let squared = 0;
    for (let i = 0; i < residual.length; i++) {
      along += last[i] * (residual[i] - last[i]);
      squared += (residual[i] - last[i]) ** 2;
    }
    if (squared > 0) this.relaxation *= -along / squared;
    return this.relaxation;
  }
}

import { DefinitePart } from "../../linalg/dense/definite-part.js";
import type { Material, VolumeConstraint } from "../../materials/material.js";
import { contract, trace } from "../../materials/tensors.js";

/** The least stiffness of any mode, over the shear modulus. It fades with tr E below 1, so that slender parts turn freely. */
const LEAST_STIFFNESS = 0.3;

/**
 * A law's convex, quadratic model about a trial gradient H̃: P = P(H̃) + A : (H − H̃), where A is the tangent at H̃, made
 * positive definite. It is defined for any H, and has the law's own stress where H = H̃.
 */
export class ConvexLaw implements Material {
  readonly finiteStrain: boolean = true;
  readonly allowsInversion: boolean = true;
  asymmetric: boolean | undefined;
  constraint: VolumeConstraint | undefined;
  readonly trial: Float64Array = new Float64Array(9);
  private law!: Material;
  private readonly linearConstraint = new LinearConstraint(this.trial);
  private readonly moduli = new Float64Array(81);
  /** The entries of H that can vary. */
  private readonly entries: readonly number[];
  private readonly definite: DefinitePart;

  constructor(
    dimension: number,
    private readonly shearModulus: number,
  ) {
    this.entries = dimension === 2 ? [0, 1, 3, 4] : [...this.trial.keys()];
    this.definite = new DefinitePart(this.entries.length);
  }

  wrap(law: Material): this {
    this.law = law;
    this.asymmetric = law.asymmetric;
    this.constraint = law.constraint && this.linearConstraint.wrap(law.constraint);
    return this;
  }

  energy(): number {
    return this.law.energy(this.trial);
  }

  stress(H: Float64Array, firstPiola: Float64Array): void {
    const { trial, moduli } = this;
    this.law.stress(trial, firstPiola);
    this.tangent(H, moduli);
    for (const kl of this.entries)
      for (let ij = 0; ij < 9; ij++) firstPiola[ij] += moduli[9 * ij + kl] * (H[kl] - trial[kl]);
  }

  tangent(_: Float64Array, moduli: Float64Array): void {
    const { trial, entries, definite } = this;
    this.law.tangent(trial, moduli);
    let at = 0;
    for (const ij of entries)
      for (const kl of entries) definite.matrix[at++] = (moduli[9 * ij + kl] + moduli[9 * kl + ij]) / 2;
    const strain = Math.abs(trace(trial) + contract(trial, trial) / 2);
    const correction = definite.correction(LEAST_STIFFNESS * this.shearModulus * Math.min(1, strain));
    at = 0;
    for (const ij of entries) for (const kl of entries) moduli[9 * ij + kl] += correction[at++];
  }
}

/** g = g(H̃) + ∂g/∂F : (H − H̃) */
class LinearConstraint implements VolumeConstraint {
  private exact!: VolumeConstraint;
  private readonly derivative = new Float64Array(9);

  constructor(private readonly trial: Float64Array) {}

  wrap(exact: VolumeConstraint): this {
    this.exact = exact;
    return this;
  }

  get pressure(): number {
    return this.exact.pressure;
  }

  set pressure(pressure: number) {
    this.exact.pressure = pressure;
  }

  get compliance(): number {
    return this.exact.compliance;
  }

  measure(H: Float64Array): number {
    const { exact, trial, derivative } = this;
    exact.slope(trial, derivative);
    return exact.measure(trial) + contract(derivative, H) - contract(derivative, trial);
  }

  slope(_: Float64Array, slope: Float64Array): void {
    this.exact.slope(this.trial, slope);
  }
}

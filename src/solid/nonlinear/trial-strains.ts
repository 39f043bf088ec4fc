// At a blunt tip cells are drawn out to needles. Turning one by θ changes its volume at second order, by θ² times its
// aspect ratio, so even a good Newton step inverts it. Here each point's law sees a trial gradient H̃ instead, which follows
// H = ∂u/∂X but changes its volume only as the linearisation has predicted. H̃ = H at a solution.
import { addIdentity, cofactorChange, contract, volumeChange } from "../../materials/tensors.js";
import type { Discretisation } from "../discretisation.js";
import type { PointLaws } from "../material-points/material-points.js";
import type { StepLaws } from "../time/step-laws.js";
import { ConvexLaw } from "./convex-law.js";
import { overlap } from "./distortion.js";

/** Interpolation may have left any volume. So det F̃ starts within this factor of 1. */
const START_FACTOR = 2;
/** In one iteration, det F̃ changes by at most this factor. */
const MAX_VOLUME_FACTOR = 3;
/** And the stress, or the shear modulus if that is more, rises by at most this one. Exponential fibres would overshoot. */
const MAX_STRESS_FACTOR = 30;
/** F̃ keeps this share of itself. A stretch that passed through zero would be projected to a half turn, and twist the cell. */
const MIN_KEPT = 0.4;
const MAX_HALVINGS = 30;
const MAX_PROJECTIONS = 50;
const VOLUME_TOLERANCE = 1e-10;

/** The trial gradients of one solid. */
export class TrialStrains {
  /** Nine numbers for each point. */
  private readonly gradients: Float64Array;
  private readonly model: ConvexLaw;
  private readonly last = new Float64Array(9);
  private readonly cofactor = new Float64Array(9);
  private readonly stress = new Float64Array(9);

  constructor(
    private readonly discretisation: Discretisation,
    private readonly laws: StepLaws,
    displacement: Float64Array,
  ) {
    this.model = new ConvexLaw(discretisation.nodal.dimension, discretisation.shearModulus);
    this.gradients = discretisation.internalForces.gradientsOf(displacement);
    for (let at = 0; at < this.gradients.length; at += 9) {
      const trial = this.gradients.subarray(at, at + 9);
      this.project(trial, within(1 + volumeChange(trial), 1, START_FACTOR));
    }
  }

  /** The laws' convex models about the trial gradients. */
  wrap(laws: PointLaws): PointLaws {
    const { model, gradients } = this;
    return (cell, point) => {
      for (let ij = 0, at = this.offsetOf(cell, point); ij < 9; ij++) model.trial[ij] = gradients[at + ij];
      return model.wrap(laws(cell, point));
    };
  }

  /** Moves them towards a new iterate. Returns the largest relative difference that is left, in the volume or the move. */
  follow(displacement: Float64Array): number {
    const { last, stress } = this;
    const { internalForces, shearModulus } = this.discretisation;
    const { dimension } = this.discretisation.nodal;
    const laws = this.laws.at(undefined, 0);
    let lag = 0;
    internalForces.visitPoints(displacement, (cell, point, H) => {
      const trial = this.gradients.subarray(this.offsetOf(cell, point)).subarray(0, 9);
      const law = laws(cell, point);
      const stressSize = (): number => {
        law.stress(trial, stress);
        return Math.sqrt(contract(stress, stress));
      };
      const bound = MAX_STRESS_FACTOR * Math.max(shearModulus, stressSize());
      const [volume, cofactor] = [1 + volumeChange(trial), this.cofactorOf(trial)];
      const growth = contract(cofactor, H) - contract(cofactor, trial);
      last.set(trial);
      for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
        const share = halvings < MAX_HALVINGS ? 2 ** -halvings : 0;
        for (let ij = 0; ij < 9; ij++) trial[ij] = last[ij] + share * (H[ij] - last[ij]);
        const target = within(volume + share * growth, volume, MAX_VOLUME_FACTOR);
        lag = Math.max(lag, 1 - share, Math.abs((1 + volumeChange(H)) / target - 1));
        const isKept = overlap(last, trial, dimension) >= MIN_KEPT * overlap(last, last, dimension);
        if (isKept && this.project(trial, target) && stressSize() <= bound) break;
      }
    });
    return lag;
  }

  private offsetOf(cell: number, point: number): number {
    return 9 * (this.discretisation.internalForces.pointStart[cell] + point);
  }

  /** Changes H along cof F, which is the shortest way, until det F is `volume`. False if it does not get there. */
  private project(H: Float64Array, volume: number): boolean {
    for (let pass = 0; pass < MAX_PROJECTIONS; pass++) {
      const shortfall = volume - 1 - volumeChange(H);
      if (Math.abs(shortfall) <= VOLUME_TOLERANCE * volume) return true;
      const cofactor = this.cofactorOf(H);
      const factor = shortfall / contract(cofactor, cofactor);
      for (let ij = 0; ij < 9; ij++) H[ij] += factor * cofactor[ij];
    }
    return false;
  }

  /** ∂(det F)/∂H, by the entries that can vary. */
  private cofactorOf(H: Float64Array): Float64Array {
    const { cofactor } = this;
    cofactorChange(H, cofactor);
    addIdentity(cofactor, 1);
    if (this.discretisation.nodal.dimension === 2) cofactor[8] = 0;
    return cofactor;
  }
}

function within(value: number, centre: number, factor: number): number {
  return Math.min(Math.max(value, centre / factor), centre * factor);
}

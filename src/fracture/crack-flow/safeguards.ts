import { oneNorm } from "../../linalg/vectors.js";
import { OPENING, PRESSURE, type ReynoldsEquation } from "./reynolds.js";

/** In one iteration an opening falls at most to this share of itself. */
const MAX_FALL = 1 / 3;
/** Below this share of the critical opening a control volume passes so little that its equations are nearly linear. */
const NEARLY_SHUT = 0.1;
/** Cavities are likely to fill within a step if they have less than this share of the liquid's volume. */
const SMALL_CAVITY = 0.05;
/** A void that changes by less than this share of the opening has converged. */
const ROUNDING = 1e-10;

/**
 * What makes Newton's method converge on the cubic law from shut faces. The unknown w enters nothing but that law
 * nonlinearly, so it can be set freely as the point of linearisation, and the next iteration corrects it.
 *
 * A gap of length ℓ evens out its pressure within the step if w exceeds the critical opening ℓ (12 μ / G Δt)^⅓.
 */
export class Safeguards {
  /** By link: the volume that passes it according to the last linearisation, or NaN. */
  readonly expectedFluxes: Float64Array;
  /** By control volume: the critical opening per length. */
  private readonly critical: Float64Array;

  constructor(private readonly equation: ReynoldsEquation) {
    const { grid, data } = equation;
    this.expectedFluxes = new Float64Array(grid.links.length).fill(Number.NaN);
    this.critical = Float64Array.from(grid.volumes, ({ viscosity, size }, k) =>
      Math.cbrt((12 * viscosity) / (data.stiffness[k] * size * data.duration)),
    );
  }

  /**
   * A front invades one shut control volume in an iteration, but leaves any number. So they all start open, unless
   * the guess `isSolved` and has opened them.
   */
  start(unknowns: Float64Array, isSolved = false): void {
    const { grid, data } = this.equation;
    this.expectedFluxes.fill(Number.NaN);
    if (!data.supply || data.duration === 0) return;
    const { supply } = data;
    const isRaised = grid.volumes.map(({ area }, k) => {
      const at = data.first[k] + OPENING;
      if ((isSolved ? unknowns[at] : Math.min(supply[k] / area, unknowns[at])) > this.nearlyShut(k)) return false;
      unknowns[at] = Math.max(unknowns[at], this.critical[k] * grid.extent);
      return true;
    });
    this.fillCavities(unknowns, isRaised);
    if (isRaised.includes(true)) this.expectedFluxes.fill(0);
  }

  /** As in `CrackTerm`. Linearised from above, w³ reaches zero at two thirds of w, and the iterate overshoots. */
  limit(unknowns: Float64Array, correction: Float64Array): boolean {
    const { equation, expectedFluxes } = this;
    equation.grid.links.forEach((link, i) => {
      let change = 0;
      const flux = equation.linearise(link, unknowns, expectedFluxes[i], (column, slope) => {
        change += slope * correction[column];
      });
      expectedFluxes[i] = flux - change;
    });
    let isLimited = false;
    equation.data.first.forEach((at, k) => {
      const [psi, opening] = [unknowns[at + PRESSURE], unknowns[at + OPENING]];
      const step = this.stepOf(unknowns, correction, k);
      isLimited ||= equation.isCavity(psi, k) !== equation.isCavity(psi - step, k);
      const longest = (1 - MAX_FALL) * opening;
      if (!equation.data.supply || opening <= this.nearlyShut(k) || correction[at + OPENING] <= longest) return;
      correction[at + OPENING] = longest;
      isLimited = true;
    });
    return isLimited;
  }

  /** The largest change of an opening or a void. A pressure matters only through those. */
  changeOf(unknowns: Float64Array, correction: Float64Array): number {
    let change = 0;
    this.equation.data.first.forEach((at, k) => {
      const [psi, step] = [unknowns[at + PRESSURE], this.stepOf(unknowns, correction, k)];
      const meetsCavity = this.equation.isCavity(Math.min(psi, psi - step), k);
      change = Math.max(change, Math.abs(correction[at + OPENING]), meetsCavity ? Math.abs(step) : 0);
    });
    return change;
  }

  /** A cavity, too, lets a front advance by one control volume at a time. So those that may well fill start full. */
  private fillCavities(unknowns: Float64Array, isRaised: readonly boolean[]): void {
    const { equation } = this;
    const { grid, data } = equation;
    const voidOf = (k: number): number => Math.max(0, equation.cavityFrom(k) - unknowns[data.first[k] + PRESSURE]);
    const empty = grid.volumes.reduce((sum, { area }, k) => sum + area * voidOf(k), 0);
    const fillsAll = isRaised.includes(true) && empty < SMALL_CAVITY * oneNorm(data.supply as Float64Array);
    data.first.forEach((at, k) => {
      if (equation.isCavity(unknowns[at + PRESSURE], k) && (fillsAll || isRaised[k]))
        unknowns[at + PRESSURE] = equation.cavityFrom(k) + this.nearlyShut(k);
    });
  }

  /** The correction of ψ, unless it is rounding. Liquid at rest beside a cavity has its pressure, and is on the verge. */
  private stepOf(unknowns: Float64Array, correction: Float64Array, k: number): number {
    const at = this.equation.data.first[k];
    const step = correction[at + PRESSURE];
    return Math.abs(step) > ROUNDING * unknowns[at + OPENING] ? step : 0;
  }

  private nearlyShut(k: number): number {
    return NEARLY_SHUT * this.critical[k] * this.equation.grid.volumes[k].size;
  }
}

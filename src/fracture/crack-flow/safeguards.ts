import { OPENING, PRESSURE, type ReynoldsEquation } from "./reynolds.js";

/** In one iteration, the opening that the cubic law sees falls at most to this share of itself. */
const MAX_FALL = 1 / 3;
/** Below this share of the critical opening a control volume passes so little that its equations are nearly linear. */
const NEARLY_SHUT = 0.1;
/** A void that changes by less than this share of the opening has converged. */
const ROUNDING = 1e-10;
/** An unknown that crosses a switch keeps this share of its way beyond it. */
const BEYOND_SWITCH = 1e-6;

/**
 * What makes Newton's method converge on the cubic law from shut faces. That law sees each opening plus a lead, which
 * starts large where the faces are shut, and is zero at the solution.
 *
 * A gap of length ℓ evens out its pressure within the step if w exceeds the critical opening ℓ (12 μ / G Δt)^⅓.
 */
export class Safeguards {
  /** By link: the volume that passes it according to the last linearisation, or NaN. */
  readonly expectedFluxes: Float64Array;
  /** By control volume: the critical opening per length, or 0 where no link is viscous. */
  private readonly critical: Float64Array;
  /** By control volume: w after the last correction. */
  private readonly lastOpenings: Float64Array;

  constructor(private readonly equation: ReynoldsEquation) {
    const { grid, data } = equation;
    this.expectedFluxes = new Float64Array(grid.links.length).fill(Number.NaN);
    this.lastOpenings = new Float64Array(grid.volumes.length).fill(Number.NaN);
    this.critical = new Float64Array(grid.volumes.length);
    if (!data.supply || data.duration === 0) return;
    for (const { from, to, viscosity } of grid.links) {
      for (const k of [from, to]) {
        const own = Math.cbrt((12 * viscosity) / (data.stiffness[k] * grid.volumes[k].size * data.duration));
        this.critical[k] = Math.max(this.critical[k], own);
      }
    }
  }

  /**
   * A front invades one shut control volume in an iteration, but leaves any number. So they all start open, unless the
   * iteration goes on from the last one's end. A guess that `isSolved` is trusted where it has opened them.
   */
  begin(unknowns: Float64Array, isSolved: boolean): void {
    const { grid, data, leads } = this.equation;
    grid.volumes.forEach(({ area }, k) => {
      const opening = unknowns[data.first[k] + OPENING];
      const least = isSolved || !data.supply ? opening : Math.min(data.supply[k] / area, opening);
      const isShut = Math.max(least, data.clearances[k]) <= this.nearlyShut(k) && opening !== this.lastOpenings[k];
      leads[k] = isShut ? Math.max(0, this.critical[k] * grid.extent - Math.max(0, opening)) : 0;
    });
    this.expectedFluxes.fill(leads.some(Boolean) ? 0 : Number.NaN);
  }

  /** As in `CrackTerm`. Linearised from above, w³ reaches zero at two thirds of w, and the iterate overshoots. */
  limit(unknowns: Float64Array, correction: Float64Array): boolean {
    const { equation, expectedFluxes } = this;
    const { leads } = equation;
    equation.grid.links.forEach((link, i) => {
      let change = 0;
      const flux = equation.linearise(link, unknowns, expectedFluxes[i], (column, slope) => {
        change += slope * correction[column];
      });
      expectedFluxes[i] = flux - change;
    });
    let isLimited = leads.some(Boolean);
    equation.data.first.forEach((at, k) => {
      if (this.stopAtSwitches(unknowns, correction, k)) isLimited = true;
      const seen = equation.seenOpening(unknowns, k);
      const opening = unknowns[at + OPENING] - correction[at + OPENING];
      const isFree = this.critical[k] === 0 || seen <= this.nearlyShut(k);
      leads[k] = isFree ? 0 : Math.max(0, MAX_FALL * seen - Math.max(equation.data.clearances[k], opening));
      this.lastOpenings[k] = opening;
    });
    return isLimited || leads.some(Boolean);
  }

  /** The largest lead, or change of an opening or a void. A pressure matters only through those. */
  changeOf(unknowns: Float64Array, correction: Float64Array): number {
    const { equation } = this;
    let change = 0;
    equation.data.first.forEach((at, k) => {
      const [psi, step] = [unknowns[at + PRESSURE], this.stepOf(unknowns, correction, k)];
      const ofVoid = equation.isCavity(Math.min(psi, psi - step), k) ? Math.abs(step) : 0;
      change = Math.max(change, equation.leads[k], Math.abs(correction[at + OPENING]), ofVoid);
    });
    return change;
  }

  /**
   * Where a cavity fills or faces touch, a length turns into a pressure, by a stiffness that the correction has not seen.
   * So the unknown stops just beyond the switch. True if the equations change their form.
   */
  private stopAtSwitches(unknowns: Float64Array, correction: Float64Array, k: number): boolean {
    const { equation } = this;
    const stopAt = (i: number, at: number): void => {
      correction[i] -= (1 - BEYOND_SWITCH) * (at - (unknowns[i] - correction[i]));
    };
    const first = equation.data.first[k];
    const [psi, opening] = [unknowns[first + PRESSURE], unknowns[first + OPENING]];
    const wasCavity = equation.isCavity(psi, k);
    const cavityChanges = wasCavity !== equation.isCavity(psi - this.stepOf(unknowns, correction, k), k);
    const contactChanges = equation.bears(k) && opening < 0 !== opening < correction[first + OPENING];
    if (cavityChanges && wasCavity) stopAt(first + PRESSURE, equation.cavityFrom(k));
    if (contactChanges && opening >= 0) stopAt(first + OPENING, 0);
    return cavityChanges || contactChanges;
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

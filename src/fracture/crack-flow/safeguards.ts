import { OPENING, PRESSURE, type ReynoldsEquation } from "./reynolds.js";

/** In one iteration an opening falls at most to this share of itself. */
const MAX_FALL = 1 / 3;
/** Below this share of the critical opening a control volume passes so little that its equations are nearly linear. */
const NEARLY_SHUT = 0.1;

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
    for (const [i, { from, to }] of grid.links.entries())
      if (isRaised[from] || isRaised[to]) this.expectedFluxes[i] = 0;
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
      isLimited ||= equation.isCavity(psi, k) !== equation.isCavity(psi - correction[at + PRESSURE], k);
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
      const [psi, step] = [unknowns[at + PRESSURE], correction[at + PRESSURE]];
      const meetsCavity = this.equation.isCavity(Math.min(psi, psi - step), k);
      change = Math.max(change, Math.abs(correction[at + OPENING]), meetsCavity ? Math.abs(step) : 0);
    });
    return change;
  }

  private nearlyShut(k: number): number {
    return NEARLY_SHUT * this.critical[k] * this.equation.grid.volumes[k].size;
  }
}

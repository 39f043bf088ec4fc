import { gapChange } from "../../contact/pair.js";
import type { ContactSolver } from "../../contact/solver.js";
import type { FluidProblem } from "../../fluid/problem.js";
import { MIN_FILM } from "../../fluid/terms/seepage.js";
import { aitkenQuotient } from "../../linalg/aitken.js";
import { difference } from "../../linalg/vectors.js";
import type { Fallbacks } from "../../platform/fallbacks.js";
import type { Displacements } from "../../solid/displacements.js";
import { type FilmGap, type SeenSolids, withContactFilms } from "./contact-film.js";

/** A gap in the solution may differ from that in the cut by this share of its width, plus this many cells. */
const MAX_LAG = { ofWidth: 0.03, cells: MIN_FILM / 4 };
/** From one cut to the next, a gap narrows to no less than this share of its width. */
const MAX_NARROWING = 1 / 8;
const MAX_CUTS = 12;
const MIN_RELAXATION = 0.1;

/**
 * Chooses the cuts of one step. A film resists as 1 / w³, so the cut must follow each gap between bodies to a share of its
 * own width. A narrower cut gives a wider solution, so that iteration overshoots: it closes a gap in stages, and Aitken's
 * rule relaxes it.
 */
export class GapCuts {
  /** How many cuts it has asked for, after the first. */
  count = 0;
  private last: { readonly lag: Displacements; readonly relaxation: number } | undefined;
  private isLagging = false;

  constructor(
    private readonly problem: FluidProblem,
    private readonly contact: ContactSolver,
    private readonly slid?: readonly ReadonlySet<number>[],
  ) {}

  seen(displacements: Displacements): SeenSolids {
    return withContactFilms(this.problem, this.contact, displacements, this.slid);
  }

  first(start: Displacements, predicted: Displacements): Displacements {
    const { displacements, gaps } = this.seen(predicted);
    if (gaps.length === 0) return displacements;
    const motion = this.seen(start).displacements.map((own, s) => difference(displacements[s], own));
    return shortOf(displacements, motion, safeShare(gaps, motion));
  }

  /** Undefined if the gaps of a solution need no new cut. */
  next(cut: Displacements, { displacements, gaps }: SeenSolids): Displacements | undefined {
    const lag = displacements.map((own, s) => difference(own, cut[s]));
    const lags = ({ pair, width, cell }: FilmGap): boolean =>
      Math.abs(gapChange(pair, lag)) > MAX_LAG.ofWidth * Math.max(0, width) + MAX_LAG.cells * cell;
    this.isLagging = gaps.some(lags);
    if (!this.isLagging || this.count === MAX_CUTS) return undefined;
    this.count++;
    let relaxation = safeShare(gaps, lag);
    if (this.last) {
      const [numerator, denominator] = aitkenQuotient(this.last.lag, lag);
      const aitken = (this.last.relaxation * numerator) / denominator;
      if (aitken > 0) relaxation = Math.min(relaxation, Math.max(MIN_RELAXATION, aitken));
    }
    this.last = { lag, relaxation };
    return shortOf(displacements, lag, relaxation);
  }

  /** Call it when the last solution is accepted. */
  finish(fallbacks: Fallbacks): void {
    if (!this.isLagging) return;
    fallbacks.count(
      "laggingGap",
      "a gap between two bodies did not settle within a step, so the force of its film may be far off. Try a smaller time.step.",
    );
  }
}

/** The share of a motion, which ends with these gaps, that narrows none by more than `MAX_NARROWING`. */
function safeShare(gaps: readonly FilmGap[], motion: Displacements): number {
  return gaps.reduce((share, { pair, width, cell }) => {
    const change = gapChange(pair, motion);
    const before = width - change;
    return before > MIN_FILM * cell && change < 0 ? Math.min(share, ((MAX_NARROWING - 1) * before) / change) : share;
  }, 1);
}

/** The position after a share of the motion that leads to `end`. */
function shortOf(end: Displacements, motion: Displacements, share: number): Displacements {
  return share === 1 ? end : end.map((own, s) => own.map((u, i) => u - (1 - share) * motion[s][i]));
}

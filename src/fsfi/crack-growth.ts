import type { Advance } from "../fracture/advance.js";
import { TransientFatigue } from "../fracture/fatigue/transient.js";
import { isCritical } from "../fracture/growth.js";
import { incrementLength, type Release, releaseOf } from "../fracture/release/release.js";
import { attempt, SolveError } from "../platform/errors.js";
import { hasEnded, piecesOf } from "./crack-state.js";
import { advanceTips, chooseAdvances, transferToBodies } from "./cracks.js";
import { cracksOf } from "./fatigue.js";
import { assessInitiation, startCracks, startsOf } from "./initiation.js";
import type { Model } from "./model.js";
import { MovingTips } from "./moving-tips.js";
import { beginReleases, type Growth } from "./release.js";
import type { Simulation } from "./simulation.js";
import type { State } from "./state.js";

/** The growth of all cracks during one time step, which may be solved several times. */
export class CrackGrowth {
  private readonly tips: MovingTips;
  private readonly fatigue: TransientFatigue;
  /** The latest solution without the break that `time.until` waits for. */
  private unbroken: State;

  /** `solveStep` solves the step from a start, with its tips held where that has them, and measures them. */
  constructor(
    private readonly simulation: Simulation,
    private readonly previous: State,
    private readonly time: number,
    private readonly solveStep: (start: State) => State,
  ) {
    this.tips = new MovingTips(simulation.model, previous, time);
    this.fatigue = new TransientFatigue(cracksOf(simulation.model, previous));
    this.unbroken = previous;
  }

  /** Solves the step, with the tips moving along their present increments. */
  moveTips(start: State): State {
    const { simulation, previous, time } = this;
    let tried = start;
    const solved = attempt(() =>
      this.tips.balance(start, (trial) => {
        tried = trial;
        const solution = this.solveStep(trial);
        if (!hasAwaitedBreak(simulation.model, previous, trial)) this.unbroken = solution;
        return solution;
      }),
    );
    const last = solved instanceof SolveError ? tried : solved;
    if (!hasAwaitedBreak(simulation.model, previous, last)) {
      if (solved instanceof SolveError) throw solved;
      return solved;
    }
    const bodies = last.solids.map(({ body }) => body);
    const before = transferToBodies(simulation, { ...previous, ...this.unbroken }, bodies);
    return { ...before, time, releases: last.releases, diagnostics: { ...before.diagnostics, isUnsolved: true } };
  }

  /** Tips that are critical at the end of their increment come first. Without any, a new crack may start; failing that, fatigue acts. */
  chooseGrowth(start: State, measured: State): Growth {
    const { simulation, tips } = this;
    const atTips = tips.measuresAtTips(measured);
    const critical = chooseAdvances(
      measured,
      (_, solid, tip) =>
        !releaseOf(measured.releases, solid, tip) &&
        !!simulation.model.solids[solid].fracture &&
        tips.mayGoOn(measured, { solid, tip }) &&
        isCritical(
          atTips?.[solid][tip],
          simulation.model.solids[solid].fracture,
          tips.speedIn(measured, { solid, tip }),
        ),
    );
    if (critical.length > 0) return { solved: measured, advances: critical, starts: [] };
    const solved = assessInitiation(simulation, measured, start.initiation);
    const starts = startsOf(simulation.model, solved);
    return {
      solved,
      starts,
      advances: starts.length > 0 ? [] : this.fatigue.count(cracksOf(simulation.model, solved)),
    };
  }

  /** The step's start on meshes whose cracks reach one increment further, with the new faces tied. */
  grow(start: State, { solved, advances: all, starts }: Growth): State {
    const { simulation } = this;
    // Fatigue moves a tip that rests within an increment to the end of that.
    const advances = all.filter(({ solid, tip }) => !releaseOf(solved.releases, solid, tip));
    const releases = (start.releases ?? []).flatMap((release) =>
      releaseOf(solved.releases, release.solid, release.tip) ? drivenBy(all, release) : [],
    );
    const from = { ...start, releases, initiation: solved.initiation ?? start.initiation };
    const grown = starts.length > 0 ? startCracks(simulation, from, starts) : advanceTips(simulation, from, advances);
    const begun = simulation.stopwatch.time("fracture", () =>
      beginReleases(simulation, { solved, advances, starts }, grown.solids, (advance, length) =>
        this.tips.durationOf(advance, length),
      ),
    );
    return { ...grown, releases: [...(grown.releases ?? []), ...begun] };
  }

  /** Completes a solution in which nothing more grows, with the energy lost and what the tips carry to the next step. */
  finish(start: State, end: State): State {
    const { dissipated = 0, cracks = 0 } = this.previous.losses ?? {};
    const losses = {
      dissipated: end.solids.reduce(
        (sum, { body, state }, s) => sum + body.dissipation(start.solids[s].state, state),
        dissipated,
      ),
      cracks: cracks + this.tips.fractureEnergy(end),
    };
    const fatigue = this.fatigue.memoryAfter(cracksOf(this.simulation.model, end)) ?? end.fatigue;
    return { ...end, tips: this.tips.measuresAtTips(end), fatigue, tipMotions: this.tips.motions(end), losses };
  }
}

function drivenBy(advances: readonly Advance[], release: Release): Release {
  const { releaseTime } = advances.find(({ solid, tip }) => solid === release.solid && tip === release.tip) ?? {};
  return releaseTime === undefined ? release : { ...release, minSpeed: incrementLength(release) / releaseTime };
}

/** Whether the cracks have the break that `time.until` waits for. The step with it may have no solution. */
function hasAwaitedBreak({ time }: Model, before: State, after: State): boolean {
  if (time?.until !== "separation" && time?.until !== "crack-end") return false;
  const countIn = (state: State, s: number): number =>
    time.until === "separation"
      ? piecesOf(state, s).count
      : state.solids[s].body.mesh.tips.filter((_, tip) => hasEnded(state, s, tip)).length;
  return after.solids.some((_, s) => countIn(after, s) > countIn(before, s));
}

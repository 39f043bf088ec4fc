import { SINGLE_RANK } from "../../platform/ranks.js";
import { filmWarnings } from "../films/film-warnings.js";
import { checkReplicas } from "../ranks.js";
import type { Simulation } from "../simulation.js";
import type { State } from "../state.js";
import type { StepResult } from "../step-result.js";
import { historyRow } from "./columns/history.js";
import { type CrackOutline, crackNews, crackOutlineOf, initialCrackOutline } from "./crack-news.js";
import { addFallbacks, type FallbackCounts } from "./fallback-totals.js";
import { type PieceMemory, PieceTracker } from "./pieces.js";
import { type Finding, worstOf } from "./resolution/findings.js";
import { ResolutionMonitor } from "./resolution/resolution.js";
import { snapshotOf } from "./snapshot.js";
import { WarningLog, type WarningMemory } from "./warnings.js";

export interface PostprocessorMemory {
  readonly step: number;
  readonly warnings: WarningMemory;
  readonly pieces: readonly PieceMemory[];
  /** Checkpoints before format 4 lack these. */
  readonly fallbacks?: FallbackCounts;
  readonly resolution?: readonly Finding[];
}

/** Turns each state of a run into a result: a row of the history, events, warnings and fields. */
export class Postprocessor {
  private step = 0;
  private fallbacks: FallbackCounts = {};
  private resolution: readonly Finding[] = [];
  private cracks: readonly CrackOutline[];
  private readonly warnings: WarningLog;
  private readonly monitor: ResolutionMonitor;
  private readonly trackers: readonly PieceTracker[];

  constructor(private readonly simulation: Simulation) {
    this.warnings = new WarningLog(simulation.model);
    this.monitor = new ResolutionMonitor(simulation.model.fluid);
    this.trackers = simulation.model.time ? simulation.model.solids.map(() => new PieceTracker()) : [];
    this.cracks = simulation.model.solids.map(({ mesh }) => initialCrackOutline(mesh));
  }

  get memory(): PostprocessorMemory {
    const { step, fallbacks, resolution } = this;
    const pieces = this.trackers.map(({ memory }) => memory);
    return { step, fallbacks, resolution, warnings: this.warnings.memory, pieces };
  }

  /** Continues as if that state had been the last one. */
  resume(state: State, { step, warnings, pieces, fallbacks = {}, resolution = [] }: PostprocessorMemory): void {
    this.step = step;
    this.fallbacks = fallbacks;
    this.resolution = resolution;
    this.cracks = state.solids.map((_, s) => crackOutlineOf(state, s));
    this.warnings.resume(warnings);
    for (const [s, tracker] of this.trackers.entries())
      tracker.resume(state.solids[s].body, this.cracks[s].pieces, pieces[s]);
  }

  resultOf(state: State): StepResult {
    const isSolved = !state.diagnostics.isUnsolved;
    const { model, stopwatch } = this.simulation;
    const { time, solids, fluid } = state;
    if (fluid) checkReplicas(fluid.space.ranks, state);
    const cracks = solids.map((_, s) => crackOutlineOf(state, s));
    const { events, tipPositions } = crackNews(model, this.cracks, cracks, time, this.step === 0);
    this.cracks = cracks;
    const pieces = this.trackers.flatMap((tracker, s) => {
      const { motions, exits } = stopwatch.time("history", () =>
        tracker.follow(solids[s], cracks[s].pieces, model.fluid?.grid.box),
      );
      for (let k = 0; k < exits; k++) events.push({ time, kind: "exit", name: motions[0].solid });
      return motions;
    });
    const { counts, warnings } = addFallbacks(this.fallbacks, this.simulation, fluid?.space.ranks ?? SINGLE_RANK);
    this.fallbacks = counts;
    const resolution = isSolved
      ? stopwatch.time("history", () => this.monitor.measure(state, this.step + 1))
      : undefined;
    this.resolution = worstOf(this.resolution, resolution?.findings ?? []);
    if (resolution?.turbulence) warnings.set("turbulence", resolution.turbulence);
    for (const [name, warning] of model.fluid ? filmWarnings(model.fluid, state) : []) warnings.set(name, warning);
    return {
      step: ++this.step,
      time,
      values: stopwatch.time("history", () => historyRow(model, state)),
      events,
      tipPositions,
      pieces,
      warnings: this.warnings.check(state, warnings),
      fallbacks: counts,
      resolution: this.resolution,
      turbulence: resolution?.turbulence,
      unknowns: {
        fluid: fluid?.space.globalSize ?? 0,
        solid: solids.reduce((sum, { body }) => sum + body.nodes.length, 0),
      },
      snapshot: () => snapshotOf(state, model.obstacles),
    };
  }
}

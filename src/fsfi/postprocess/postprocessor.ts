import { meshPieces } from "../../mesh/pieces.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { SINGLE_RANK } from "../../platform/ranks.js";
import { checkReplicas } from "../ranks.js";
import type { Simulation } from "../simulation.js";
import type { State } from "../state.js";
import type { SimulationEvent, StepResult, TipPosition } from "../step-result.js";
import { historyRow } from "./columns/history.js";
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
  private meshes: readonly SolidMesh[];
  private readonly warnings: WarningLog;
  private readonly monitor: ResolutionMonitor;
  private readonly trackers: readonly PieceTracker[];

  constructor(private readonly simulation: Simulation) {
    this.warnings = new WarningLog(simulation.model);
    this.monitor = new ResolutionMonitor(simulation.model.fluid);
    this.trackers = simulation.model.time ? simulation.model.solids.map(() => new PieceTracker()) : [];
    this.meshes = simulation.model.solids.map(({ mesh }) => mesh);
  }

  get memory(): PostprocessorMemory {
    const { step, fallbacks, resolution } = this;
    const pieces = this.trackers.map(({ memory }) => memory);
    return { step, fallbacks, resolution, warnings: this.warnings.memory, pieces };
  }

  /** Continues as if that state had been the last one. */
  resume({ solids }: State, { step, warnings, pieces, fallbacks = {}, resolution = [] }: PostprocessorMemory): void {
    this.step = step;
    this.fallbacks = fallbacks;
    this.resolution = resolution;
    this.meshes = solids.map(({ body }) => body.mesh);
    this.warnings.resume(warnings);
    for (const [s, tracker] of this.trackers.entries()) tracker.resume(solids[s].body, pieces[s]);
  }

  resultOf(state: State): StepResult {
    const isSolved = !state.diagnostics.isUnsolved;
    const { model, stopwatch } = this.simulation;
    const { time, solids, fluid } = state;
    if (fluid) checkReplicas(fluid.space.ranks, state);
    const events: SimulationEvent[] = [];
    const tipPositions: TipPosition[] = [];
    solids.forEach(({ body: { mesh, problem } }, s) => {
      const last = this.meshes[s];
      mesh.tips.forEach(({ name, path, vertex }, tip) => {
        // A crack that has just started by itself is missing from the last mesh, so its whole path is new.
        const known = last.tips.at(tip)?.path.length ?? 0;
        if (this.step === 0 && known > 0) tipPositions.push({ tip: name, time: 0, position: path[known - 1] });
        if (path.length === known) return;
        for (const position of path.slice(known)) tipPositions.push({ tip: name, time, position });
        if (known === (model.solids[s].mesh.tips.at(tip)?.path.length ?? 0))
          events.push({ time, kind: "crack-start", name });
        if (vertex < 0) events.push({ time, kind: "crack-end", name });
      });
      if (mesh !== last && meshPieces(mesh).count > meshPieces(last).count)
        events.push({ time, kind: "separation", name: problem.name });
    });
    this.meshes = solids.map(({ body }) => body.mesh);
    const pieces = this.trackers.flatMap((tracker, s) => {
      const { motions, exits } = stopwatch.time("history", () => tracker.follow(solids[s], model.fluid?.grid.box));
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

import type { Advance, Start } from "../fracture/advance.js";
import { TransientFatigue } from "../fracture/fatigue/transient.js";
import { SpeedLimiter } from "../fracture/growth.js";
import { meshPieces } from "../mesh/pieces.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import { advanceTips, chooseAdvances, pendingAdvance, transferToMeshes } from "./cracks.js";
import { cracksOf } from "./fatigue.js";
import { assessInitiation, startCracks, startsOf } from "./initiation.js";
import { lossesAfter } from "./losses.js";
import { type Model, tipNames } from "./model.js";
import { releasesAfter } from "./release.js";
import type { Simulation } from "./simulation.js";
import type { State } from "./state.js";

/** The growth that a solved step asks for. */
interface ChosenGrowth {
  readonly solved: State;
  readonly advances: readonly Advance[];
  /** Whether the advances are those of critical tips, and not of fatigue. */
  readonly isCritical: boolean;
  readonly starts: readonly Start[];
}

/** The growth of all cracks during one time step, which may be solved several times. */
export class CrackGrowth {
  private readonly step: number;
  /** By solid and tip. */
  private readonly limiters: readonly (readonly SpeedLimiter[])[];
  private readonly fatigue: TransientFatigue;
  /** The step's solution before any crack grew in it. */
  private first: State | undefined;

  constructor(
    private readonly simulation: Simulation,
    private readonly previous: State,
    time: number,
  ) {
    this.step = time - previous.time;
    this.limiters = simulation.model.solids.map((solid, s) =>
      tipNames(solid).map((_, t) => new SpeedLimiter(solid.fracture, previous.growthBudgets?.[s][t] ?? 0, this.step)),
    );
    const releasing = previous.releases?.flatMap(({ advances }) => advances) ?? [];
    this.fatigue = new TransientFatigue(cracksOf(simulation.model, previous), releasing);
  }

  /** Critical tips come first, as far as `maxSpeed` allows. Without any, a new crack may start; failing that, fatigue acts. */
  chooseGrowth(start: State, measured: State): ChosenGrowth {
    const critical = chooseAdvances(measured, (measure, solid, tip) =>
      this.limiters[solid][tip].permitsAdvance(measure, pendingAdvance(measured.releases, solid, tip) !== undefined),
    );
    if (critical.length > 0) return { solved: measured, advances: critical, isCritical: true, starts: [] };
    const solved = assessInitiation(this.simulation, measured, start.initiation);
    const starts = startsOf(this.simulation.model, solved);
    const advances = starts.length > 0 ? [] : this.fatigue.count(cracksOf(this.simulation.model, solved));
    return { solved, advances, isCritical: false, starts };
  }

  /** The step's start on meshes with the longer cracks, whose new faces are released gradually. */
  grow(start: State, { solved, advances, isCritical, starts }: ChosenGrowth): State {
    const { simulation, limiters, step } = this;
    this.first ??= solved;
    const from = { ...start, initiation: solved.initiation ?? start.initiation };
    const grown = starts.length > 0 ? startCracks(simulation, from, starts) : advanceTips(simulation, from, advances);
    const bodies = grown.solids.map(({ body }) => body);
    const meshes = bodies.map(({ mesh }) => mesh);
    for (const { solid, tip } of isCritical ? advances : [])
      limiters[solid][tip].correctBudget(solved.solids[solid].body.mesh.tips[tip], meshes[solid].tips[tip]);
    if (hasAwaitedBreak(simulation.model, solved, meshes)) {
      const diagnostics = { ...solved.diagnostics, isUnsolved: true };
      return { ...this.previous, ...transferToMeshes(simulation, solved, meshes), diagnostics };
    }
    const wait = ({ solid, tip, releaseTime }: Advance): number => releaseTime ?? limiters[solid][tip].timeUntilAdvance;
    const growth = { first: this.first, last: solved, step, advances, starts, wait };
    return { ...grown, releases: releasesAfter(simulation, growth, bodies) };
  }

  /** Completes a solution in which nothing more grows, with the energy lost and what the tips carry to the next step. */
  finish(start: State, end: State): State {
    if (end.wet?.walls.some(({ skin }) => skin.throats.size > 0)) this.simulation.fallbacks.count("closedThroat");
    const losses = lossesAfter({ start, end }, this.first && { start: this.previous, end: this.first });
    const growthBudgets = this.limiters.map((tips) => tips.map(({ budget }) => budget));
    const fatigue = this.fatigue.memoryAfter(cracksOf(this.simulation.model, end)) ?? end.fatigue;
    return { ...end, fatigue, growthBudgets, losses };
  }
}

/** Whether the new meshes have the break that `time.until` waits for. The step after it may have no solution. */
function hasAwaitedBreak({ time }: Model, { solids }: State, meshes: readonly SolidMesh[]): boolean {
  if (time?.until !== "separation" && time?.until !== "crack-end") return false;
  const countIn = (mesh: SolidMesh): number =>
    time.until === "separation" ? meshPieces(mesh).count : mesh.tips.filter(({ vertex }) => vertex < 0).length;
  return meshes.some((mesh, s) => countIn(mesh) > countIn(solids[s].body.mesh));
}

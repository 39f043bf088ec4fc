// Fatigue in a transient run. Each step samples the tips; at the end of a cycle, further cycles are skipped if the
// response is periodic, and tips advance whose pending growth has reached half an increment.
import type { Advance } from "../advance.js";
import { directionOf } from "../direction.js";
import { releaseOf } from "../release/release.js";
import { cyclesToSkip, DUE, isDominant, isPeriodic, pendingIncrements } from "./cycle-jump.js";
import type { CycleCounter, FatigueMemory, TipSignal } from "./memory.js";
import { chooseReference, withCountRestarted, withCycleClosed, withMemory, withSampleCounted } from "./tip-signal.js";
import { advanceBetween, type Cracks, type FatigueTip, fatigueTips, lawsOf, memoriesOf } from "./tips.js";

/** The cycles that must repeat the last until a jump: after the start or any change, and after an advance. */
const SETTLING = { fromChange: 2, fromAdvance: 1 };
/** A tip with this share of an increment pending advances together with one that is due, so equal tips stay equal. */
const NEARLY_DUE = 0.45;
/** New faces are released over this share of a cycle's rise time: slowly, but well before the next peak. */
const RELEASE_SHARE = 0.5;
/** The end of a period may lie this share of it beyond a step's time, by rounding. */
const ROUNDING = 1e-6;

const START: CycleCounter = { start: 0, steps: 0, resolved: 0, cyclesToSettle: SETTLING.fromChange };

/** Fatigue in one time step. All that lasts is in the memory that it returns, so a step may be repeated. */
export class TransientFatigue {
  private readonly period: number | undefined;
  private cycles: number;
  private counter: CycleCounter;
  /** The step's first solution without a critical tip, which alone is counted, and the memory after it. */
  private counted?: { readonly solved: Cracks; readonly memory: FatigueMemory };

  constructor(private readonly start: Cracks) {
    this.period = lawsOf(start.solids).find(({ period }) => period !== undefined)?.period;
    this.cycles = start.fatigue?.cycles ?? 0;
    this.counter = start.fatigue?.counter ?? START;
  }

  /** Counts a solved step, and returns the advances that are due. Later calls in the same step return none. */
  count(solved: Cracks): Advance[] {
    if (this.counted || lawsOf(this.start.solids).length === 0) return [];
    let { tips, signal } = this.sample(solved);
    if (signal && this.endsCycle(signal, solved.time)) tips = this.closeCycle(tips, signal, solved.time);
    this.counted = { solved, memory: { cycles: this.cycles, tips: memoriesOf(solved, tips) } };

    const isDue = this.counter.isDue && tips.some((tip) => pendingIncrements(tip) >= DUE);
    this.counter = { ...this.counter, isDue };
    const releaseTime = this.counter.last?.releaseTime;
    return (isDue ? tips.filter((tip) => pendingIncrements(tip) >= NEARLY_DUE) : []).map((own) => {
      const { solid, tip, measure, fracture, memory } = own;
      const direction = directionOf(memory.lastCycle?.peak ?? measure, fracture.direction);
      return { solid, tip, measure, extension: { direction, length: fracture.increment }, releaseTime };
    });
  }

  /** The memory at the step's end, after any advances. Undefined if nothing was counted. */
  memoryAfter(last: Cracks): FatigueMemory | undefined {
    if (!this.counted) return undefined;
    const { solved, memory } = this.counted;
    if (!hasGrown(solved, last)) return { ...memory, counter: this.counter };
    const tips = fatigueTips(last, memory).map((tip) => {
      // The advances of a tip that has become critical are not charged against its fatigue growth.
      const left = tip.memory.pendingGrowth - advanceBetween(solved, last, tip);
      return withCountRestarted(withMemory(tip, { pendingGrowth: Math.max(left, -tip.fracture.increment) }));
    });
    const counter: CycleCounter = { ...this.counter, change: "advance" };
    return { ...memory, tips: memoriesOf(last, tips), counter };
  }

  /** Counts the tips' present values. Returns them with the signal of the reference tip, if there is any tip. */
  private sample(solved: Cracks): { tips: FatigueTip[]; signal?: TipSignal } {
    const { start, counter } = this;
    const hasRun = hasGrown(start, solved);
    const tips = fatigueTips(solved, start.fatigue).map((tip) => {
      if (advanceBetween(start, solved, tip) > 0) return withCountRestarted(withMemory(tip, { pendingGrowth: 0 }));
      // The count at a tip's new length begins when fatigue has moved it there.
      const isMoving = releaseOf(start.releases, tip.solid, tip.tip)?.minSpeed;
      return withSampleCounted(hasRun || isMoving ? withCountRestarted(tip) : tip, solved.time);
    });
    const reference = chooseReference(tips, counter);
    this.counter = {
      ...counter,
      reference: reference && [reference.solid, reference.tip],
      steps: counter.steps + 1,
      change: hasRun ? "run" : counter.change,
    };
    return { tips, signal: reference?.memory.signal };
  }

  /** Whether a cycle ends in this step: by the given period, or else by the reference tip's signal. */
  private endsCycle({ detector }: TipSignal, time: number): boolean {
    const { period, start } = this;
    if (period === undefined) return detector.hasCycleEnded;
    return Math.floor(time / period + ROUNDING) > Math.floor(start.time / period + ROUNDING);
  }

  /** The rise time of the cycle that ends now, but at most its fall time: the first cycle may hold a long ramp. */
  private riseTime({ peak }: TipSignal, time: number): number {
    if (this.period !== undefined || !peak) return (time - this.counter.start) / 2;
    return Math.min(peak.time - this.counter.start, time - peak.time);
  }

  private closeCycle(before: readonly FatigueTip[], signal: TipSignal, time: number): FatigueTip[] {
    const { counter } = this;
    // The first cycle holds the rise from rest, so it is no measure of the next.
    const minGrowth = ({ memory }: FatigueTip): number => (counter.resolved > 1 && memory.lastCycle?.rate) || 0;
    const tips = before.map((tip) => withCycleClosed(tip, counter.change === "advance" ? minGrowth(tip) : undefined));
    let cyclesToSettle = SETTLING.fromChange;
    if (counter.change === "advance") cyclesToSettle = Math.max(counter.cyclesToSettle, SETTLING.fromAdvance);
    else if (!counter.change && isPeriodic(before, tips)) cyclesToSettle = Math.max(0, counter.cyclesToSettle - 1);

    const isSettled = cyclesToSettle === 0 && (this.period !== undefined || isDominant(signal.detector));
    const skipped = isSettled ? cyclesToSkip(this.start, tips) : 0;
    this.cycles += 1 + skipped;
    this.counter = {
      reference: counter.reference,
      start: time,
      steps: 0,
      last: { steps: counter.steps, releaseTime: RELEASE_SHARE * this.riseTime(signal, time) },
      resolved: counter.resolved + 1,
      cyclesToSettle,
      isDue: true,
    };
    return tips.map((tip) =>
      withMemory(tip, { pendingGrowth: tip.memory.pendingGrowth + skipped * (tip.memory.lastCycle?.rate ?? 0) }),
    );
  }
}

function hasGrown(before: Cracks, after: Cracks): boolean {
  return after.meshes.some(
    (mesh, solid) =>
      mesh !== before.meshes[solid] || mesh.tips.some((_, tip) => advanceBetween(before, after, { solid, tip }) > 0),
  );
}

// Fatigue in a steady case, whose load is the cycle's peak. The life N = ∫ da / (da/dN) is integrated by a
// predictor–corrector scheme, in rounds in which the fastest tip advances by one increment.
import { pathLength } from "../../geometry/segment.js";
import type { Advance } from "../advance.js";
import { directionOf } from "../direction.js";
import { isCritical } from "../growth.js";
import { toughnessAt } from "../toughness.js";
import type { FatigueMemory } from "./memory.js";
import { growthPerCycle, meanRate, rangeFromPeak, rootOfForce, shareAbove } from "./paris.js";
import { advanceBetween, type Cracks, cycleLimit, type FatigueTip, fatigueTips, memoriesOf, sameTip } from "./tips.js";

/** A slow tip waits until it can advance this share of an increment, since shorter advances need ever smaller cells. */
const MIN_ADVANCE = 0.25;

/** The advances between two solves of a steady case. */
export interface Round {
  readonly advances: readonly Advance[];
  /** In fatigue: the tip that advances a whole increment, or else the cycles that are left up to their limit. */
  readonly limiting?: FatigueTip | number;
}

const rangeOf = ({ value, law }: FatigueTip): number => rangeFromPeak(value, law);
const rateOf = (tip: FatigueTip): number => growthPerCycle(tip.law, rangeOf(tip));

/** The predictor: the advances at the present rates. Undefined where no tip grows. */
export function predictRound(cracks: Cracks): Round | undefined {
  const { solids, fatigue } = cracks;
  const growing = fatigueTips(cracks, fatigue).filter((tip) => rateOf(tip) > 0);
  if (growing.length === 0) return undefined;
  const needs = growing.map((tip) => Math.max(0, tip.fracture.increment - tip.memory.pendingGrowth) / rateOf(tip));
  const left = cycleLimit(solids) - (fatigue?.cycles ?? 0);
  const cycles = Math.min(left, ...needs);
  const advances = growing.flatMap((own): Advance[] => {
    const { solid, tip, measure, fracture } = own;
    const growth = Math.min(fracture.increment, own.memory.pendingGrowth + cycles * rateOf(own));
    const shortest = MIN_ADVANCE * fracture.increment;
    const extension = { direction: directionOf(measure, fracture.direction), length: Math.max(growth, shortest) };
    return growth < shortest / 2 ? [] : [{ solid, tip, measure, extension }];
  });
  return { advances, limiting: cycles === left ? left : growing[needs.indexOf(cycles)] };
}

/**
 * The corrector: the round's cycles and each tip's growth, from the rates at both its ends. The difference from the
 * advance that was made stays pending for the next round.
 */
export function integrateRound(before: Cracks, after: Cracks, round?: Round): FatigueMemory {
  const { solids, fatigue } = before;
  const [starts, ends] = [before, after].map((cracks) => fatigueTips(cracks, fatigue));
  const limiting = round?.limiting;
  const shares = starts.map((tip) => shareUntilCritical(tip, sameTip(ends, tip), shareToBorder(before, after, tip)));
  const share = Math.min(1, ...shares);
  const ranges = (start: FatigueTip): [number, number] => {
    const [from, to] = [start, sameTip(ends, start) ?? start].map(rangeOf);
    return [from, from + share * (to - from)];
  };
  const needed =
    typeof limiting === "object"
      ? Math.max(0, share * advanceBetween(before, after, limiting) - limiting.memory.pendingGrowth) /
        meanRate(limiting.law, ...ranges(limiting))
      : share * (limiting ?? 0);
  const done = fatigue?.cycles ?? 0;
  const cycles = needed >= cycleLimit(solids) - done ? cycleLimit(solids) : done + needed;

  const pendingOf = (start: FatigueTip): number => {
    if (limiting === undefined) return start.memory.pendingGrowth;
    const isLimiting = typeof limiting === "object" && sameTip([limiting], start);
    const rate =
      meanRate(start.law, ...ranges(start)) * (isLimiting ? 1 : shareAbove(start.law.threshold, ...ranges(start)));
    return start.memory.pendingGrowth + (cycles - done) * rate - advanceBetween(before, after, start);
  };
  const tips = ends.map((end) => {
    const start = sameTip(starts, end);
    const hasRun = start && isCritical(start.measure, start.fracture);
    const lastCycle = { range: rangeOf(end), rate: rateOf(end), peak: end.measure };
    return { ...end, memory: { pendingGrowth: start && !hasRun ? pendingOf(start) : 0, lastCycle } };
  });
  return { cycles, tips: memoriesOf(after, tips) };
}

/** The share of a round after which a tip reaches the toughness. The rest of it takes no cycles. */
function shareUntilCritical(start: FatigueTip, end: FatigueTip | undefined, toBorder: number): number {
  if (!end || !isCritical(end.measure, end.fracture)) return 1;
  const [from, to] = [start, end].map(({ measure, fracture }) => rootOfForce(measure, fracture.direction));
  const isSameRegion = start.measure.region === end.measure.region;
  const [first, last] = [isSameRegion ? start : end, end].map(({ measure }) => toughnessAt(measure, end.fracture));
  const share = 1 - shareAbove(Math.sqrt(last), from + Math.sqrt(last) - Math.sqrt(first), to);
  // The toughness of a region that the tip has entered applies only from the border on.
  return isSameRegion ? share : Math.max(toBorder, share);
}

/** The share of an advance before a region's border. The path's last segment is the part beyond the border. */
function shareToBorder(before: Cracks, after: Cracks, tip: FatigueTip): number {
  const length = advanceBetween(before, after, tip);
  return length > 0 ? 1 - pathLength(after.meshes[tip.solid].tips[tip.tip].path.slice(-2)) / length : 1;
}

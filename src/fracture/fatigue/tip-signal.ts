// Rainflow counting of one tip's K or J, and the growth that Paris' law gives for it.
import { toughnessAt } from "../toughness.js";
import { AT_REST, recentFall, restartedAt, withSample } from "./cycle-detection.js";
import type { CycleCounter, TipFatigue, TipSignal } from "./memory.js";
import { growthPerCycle, rootOfForce } from "./paris.js";
import { type Damage, damagePerRepetition, largestRange, rainflowFrom, totalDamage, withValue } from "./rainflow.js";
import { type FatigueTip, referenceTip } from "./tips.js";

/** Another tip becomes the reference only if it falls this many times further, so equal tips do not alternate. */
const TAKEOVER = 2;

const UNLOADED: TipSignal = { detector: AT_REST, sinceAdvance: rainflowFrom(0), inCycle: rainflowFrom(0) };

export function signalAt({ memory }: FatigueTip): TipSignal {
  return memory.signal ?? UNLOADED;
}

export function withMemory(tip: FatigueTip, changes: Partial<TipFatigue>): FatigueTip {
  return { ...tip, memory: { ...tip.memory, ...changes } };
}

/** Cycles are detected in the root of the driving force, so that they are the same for a law in K and in J. */
function rootAt({ measure, fracture }: FatigueTip): number {
  return rootOfForce(measure, fracture.direction);
}

export function damageAt({ law }: FatigueTip): Damage {
  return (range) => growthPerCycle(law, range);
}

/** Counts the tip's present value, and adds the growth that this causes. */
export function withSampleCounted(tip: FatigueTip, time: number): FatigueTip {
  const { value, measure } = tip;
  const [before, damage] = [signalAt(tip), damageAt(tip)];
  const signal = {
    detector: withSample(before.detector, time, rootAt(tip)),
    sinceAdvance: withValue(before.sinceAdvance, value, damage),
    inCycle: withValue(before.inCycle, value, damage),
    peak: before.peak && before.peak.value >= value ? before.peak : { value, time, measure },
  };
  const growth = totalDamage(signal.sinceAdvance, damage) - totalDamage(before.sinceAdvance, damage);
  return withMemory(tip, { pendingGrowth: tip.memory.pendingGrowth + growth, signal });
}

/** Restarts the counts, since an advance has moved the signal. The pending growth stays. */
export function withCountRestarted(tip: FatigueTip): FatigueTip {
  const { value } = tip;
  const { detector, peak } = signalAt(tip);
  const sinceAdvance = rainflowFrom(value);
  const signal = { detector: restartedAt(detector, rootAt(tip)), sinceAdvance, inCycle: sinceAdvance, peak };
  return withMemory(tip, { signal });
}

/**
 * Ends a cycle. A count that restarted within it has missed a part, perhaps the peak: with `minGrowth` given, the cycle
 * is counted as closed, and adds at least that growth.
 */
export function withCycleClosed(tip: FatigueTip, minGrowth?: number): FatigueTip {
  const [signal, damage] = [signalAt(tip), damageAt(tip)];
  const rate = damagePerRepetition(signal.inCycle, damage);
  const missed = minGrowth === undefined ? 0 : Math.max(rate, minGrowth) - totalDamage(signal.inCycle, damage);
  return withMemory(tip, {
    pendingGrowth: tip.memory.pendingGrowth + missed,
    lastCycle: { range: largestRange(signal.inCycle), rate, peak: signal.peak?.measure ?? tip.measure },
    signal: { ...signal, inCycle: rainflowFrom(tip.value), peak: undefined },
  });
}

/** The tip with the largest recent fall of its signal, relative to its toughness. */
export function chooseReference(tips: readonly FatigueTip[], counter: CycleCounter): FatigueTip | undefined {
  const present = referenceTip(tips, counter);
  const weight = (tip: FatigueTip): number =>
    ((tip === present ? TAKEOVER : 1) * recentFall(signalAt(tip).detector)) /
    Math.sqrt(toughnessAt(tip.measure, tip.fracture) || 1);
  return tips.reduce((best, tip) => (best && weight(best) >= weight(tip) ? best : tip), present);
}

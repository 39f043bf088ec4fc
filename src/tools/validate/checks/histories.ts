import type { Comparison } from "../verdict.js";
import { peakOf, type TimeSample } from "./statistics.js";

/** The largest gap between two histories, at the steps of the first. The other is interpolated linearly. */
export function compareHistories(
  own: readonly TimeSample[],
  other: readonly TimeSample[],
  relative: boolean,
): Comparison {
  const gaps = own.flatMap(({ time, measured }) => {
    const next = other.findIndex((sample) => sample.time >= time);
    if (next < 0 || (next === 0 && other[0].time > time)) return [];
    const [before, after] = [other[Math.max(0, next - 1)], other[next]];
    const share = next === 0 ? 1 : (time - before.time) / (after.time - before.time);
    const reference = before.measured + share * (after.measured - before.measured);
    return { time, measured, reference, gap: Math.abs(measured - reference) };
  });
  if (gaps.length === 0) return { note: "the two runs have no time with values in common" };
  if (gaps.some(({ gap }) => !Number.isFinite(gap))) return { note: "an expression is not finite" };
  const { time, measured, reference, gap } = gaps.reduce((a, b) => (b.gap > a.gap ? b : a));
  return {
    measured,
    reference,
    error: relative ? gap / peakOf(other) : gap,
    note: `at t = ${Number(time.toPrecision(6))}`,
  };
}

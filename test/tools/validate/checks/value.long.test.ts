import { describe, expect, it } from "vitest";
import { STATISTICS } from "../../../../src/tools/validate/checks/statistics.js";
import { selectCases } from "../../../../src/tools/validate/select.js";
import { planTrials } from "../../../../src/tools/validate/trials.js";
import { runTrial } from "../../../../src/tools/validate/validate.js";
import { BAR } from "../../../case/examples.js";
import { seeded } from "../../../random.js";
import { scratch } from "../../../scratch.js";

const TIMED = "set: { time: { end: 10, step: 0.01 } }";

function trialOf(entry) {
  const { path } = scratch({ "a.yaml": `${BAR}expect:\n  - { ${entry}, source: s }\n` });
  return planTrials(selectCases([path("a.yaml")], false).files)[0];
}

const traceOf = (signal, times = Array.from({ length: 1000 }, (_, i) => 0.01 * (i + 1))) => ({
  rows: times.map((time) => ({ time, values: new Map(signal(time) === undefined ? [] : [["end.dx", signal(time)]]) })),
});
const measure = (entry, ...traces) => trialOf(`of: end.dx, ${entry}`).checks[0].check.measure(...traces);
const wave = (t) => (t < 2 ? 50 : 3 + 2 * Math.sin(2.5 * Math.PI * t));

describe("a window of time", () => {
  it.each([
    ["mean", 3],
    ["amplitude", 2],
    ["frequency", 1.25],
    ["max", 5],
    ["min", 1],
    ["first", 3],
    ["final", 3],
    ["every-step", 5],
  ])("has the %s of a sine, and misses another value", (over, value) => {
    const found = measure(`${TIMED}, over: ${over}, during: [2, 6], value: 0.5, tolerance: 0.01`, traceOf(wave));
    expect(found.measured).toBeCloseTo(value, 9);
    expect(found.error).toBeCloseTo(2 * value - 1, 8);
  });

  it("has the duration for which a signal is positive, between the steps", () => {
    const found = measure(
      `${TIMED}, over: duration, value: 0, within: 1`,
      traceOf((t) => Math.min(t - 1.234, 4.5678 - t)),
    );
    expect(found.measured).toBeCloseTo(4.5678 - 1.234, 10);
  });

  it("compares two histories with other steps, where both have values", () => {
    const entry = `${TIMED}, over: history, like: { set: { time: { end: 10, step: 2 } } }, tolerance: 0.1`;
    const other = traceOf((t) => (t < 9 ? 10 * t : undefined), [2, 4, 6, 8, 10]);
    const own = traceOf((t) => (t < 1.5 || t > 8.5 ? 1e3 : 10 * t + 4 * Math.exp(-((t - 5) ** 2))));
    expect(measure(entry.replace("tolerance", "during: [2, 8], tolerance"), own, other).error).toBeCloseTo(4 / 80, 10);
    expect(measure(entry, own, other)).toMatchObject({ note: "at t = 5" });
  });

  it("tells a zigzag from a smooth turn and from a jump", () => {
    const zigzag = (signal) => measure(`${TIMED}, over: zigzag, during: [2, 6], value: 0, within: 1`, traceOf(signal));
    expect(zigzag((t) => 9 + (-1) ** Math.round(100 * t)).measured).toBeCloseTo(0.2, 12);
    expect([wave, (t) => Number(t > 4)].map((signal) => zigzag(signal).measured)).toEqual([0, 0]);
  });

  it("sees a slow swing under ripples, and none in a single peak", () => {
    const swing = (signal) => measure(`${TIMED}, over: swing, during: [2, 6], value: 0, within: 1`, traceOf(signal));
    expect(swing(wave).measured).toBeCloseTo(4 / 5, 12);
    expect(swing((t) => wave(t) + 0.5 * (-1) ** Math.round(100 * t)).measured).toBeCloseTo(5 / 5.5, 2);
    expect([(t) => Math.exp(-((t - 4) ** 2)), (t) => Number(t > 4)].map((own) => swing(own).measured)).toEqual([0, 0]);
  });

  it("finds the swing that a search of all sets of four steps finds", () => {
    const random = seeded(1);
    for (let trial = 0; trial < 300; trial++) {
      const x = Array.from({ length: 10 }, (_, i) => Math.round(6 * random() + (trial % 3) * i));
      const later = (i) => [...x.keys()].slice(i + 1);
      const fours = later(-1).flatMap((a) =>
        later(a).flatMap((b) => later(b).flatMap((c) => later(c).map((d) => [x[b] - x[a], x[b] - x[c], x[d] - x[c]]))),
      );
      const largest = Math.max(0, ...fours.flatMap((ranges) => [Math.min(...ranges), -Math.max(...ranges)]));
      expect(STATISTICS.swing(x.map((measured) => ({ measured }))).measured).toBe(largest / Math.max(...x));
    }
  });

  it("gives a smooth signal's jump the order 1, and a discontinuity's the order 0", () => {
    const entry = `${TIMED}, over: jump, during: [2, 6], like: { set: { time: { end: 10, step: 0.02 } }, coarser: 2 }, order: 1, within: 0.3`;
    const coarse = Array.from({ length: 500 }, (_, i) => 0.02 * (i + 1));
    const order = (signal) => measure(entry, traceOf(signal), traceOf(signal, coarse)).measured;
    expect([wave, (t) => Number(t > 4)].map(order)).toEqual([expect.closeTo(1, 1), 0]);
  });

  it("finds the largest rise over any earlier value", () => {
    const rise = (signal) => measure(`${TIMED}, over: rise, during: [2, 6], value: 0, within: 1`, traceOf(signal));
    expect([wave, (t) => -t].map((signal) => rise(signal).measured)).toEqual([expect.closeTo(0.8, 9), 0]);
  });

  it("finds a frequency that fits neither the steps nor the window", () => {
    const trace = traceOf((t) => Math.sin(2 * Math.PI * 3.0137 * t) + 0.2 * Math.cos(4 * Math.PI * 3.0137 * t));
    const { error } = measure(`${TIMED}, over: frequency, during: [1, 2.3], value: 3.0137, tolerance: 1`, trace);
    expect(error).toBeLessThan(1e-4);
  });

  it("weighs uneven steps by their length", () => {
    const trace = traceOf((t) => t, [1, 2, 9]);
    expect(measure(`${TIMED}, over: mean, value: 5, within: 0`, trace).error).toBe(0);
  });

  it("holds a step that rounding puts just outside", () => {
    const trace = traceOf((t) => t, [0.2, 0.1 * 3]);
    expect(measure(`${TIMED}, during: [0, 0.3], value: 0, within: 1`, trace).measured).toBe(0.1 * 3);
  });

  it.each([
    ["over: frequency, during: [2, 3.9]", wave, "there are fewer than two periods"],
    ["over: frequency", () => 1, "there are fewer than two periods"],
    ["over: frequency", (t) => Math.sin(t * t), "it crosses its mean at uneven intervals"],
    ["over: mean", (t) => (t < 5 ? 1 : undefined), "end.dx has no value at t = 5"],
    ["over: amplitude, during: [1, 1]", wave, "it needs two steps or more"],
    ["over: max, during: [1.001, 1.002]", wave, "the window has no steps"],
  ])("has no error to pass with for %s", (entry, signal, note) => {
    const found = measure(`${TIMED}, ${entry}, value: 1, within: 1e9`, traceOf(signal));
    expect([found.error, found.note]).toEqual([undefined, note]);
  });
});

describe("like", () => {
  it("holds a mean against the final value of a static run", () => {
    const entry = `${TIMED}, over: mean, during: [2, 6], like: { set: {}, over: final }, tolerance: 0.1`;
    const steady = traceOf(() => 4, [0]);
    expect(measure(entry, traceOf(wave), steady)).toMatchObject({ reference: 4, error: expect.closeTo(0.25, 9) });
  });

  it("compares two windows of one run", () => {
    const ramp = traceOf((t) => t);
    const entry = `${TIMED}, over: max, during: [4, 6], like: { during: [2, 4] }, within: 1`;
    expect(measure(entry, ramp, ramp)).toMatchObject({ measured: 6, reference: 4, error: 2 });
  });

  it.each([
    [9, "pass", 2],
    [27, "pass", 3],
    [3, "miss", 1],
    [1 / 9, "miss", -2],
    [0, "miss", undefined],
  ])("judges an error that is %f times as large on a threefold size as a %s", async (load, verdict, order) => {
    const like = `like: { set: { P: ${load} }, coarser: 3 }`;
    const [found] = (await runTrial(trialOf(`of: end.dx, set: { P: 1 }, ${like}, order: 2, within: 0.1`), {})).verdicts;
    expect([found.verdict, found.measured]).toEqual([verdict, order && expect.closeTo(order, 6)]);
  });
});

it.each([
  ["over: mean, value: 1", /over .*needs a run with time/],
  [`${TIMED}, during: [5, 11], value: 1`, /during .*from 0 to 10/],
  [`${TIMED}, during: [5, 6], like: { set: {} }`, /during .*needs a run with time/],
  [`${TIMED}, over: max, like: { over: max }`, /checks nothing/],
  ["like: { set: { P: 2 }, over: every-step }", /same steps/],
  ["order: 2, value: 1", /order .*does not take it/],
  ["order: 2, like: { set: { P: 2 } }", /need each other/],
  ["order: 2, like: { set: { P: 2 }, coarser: 0.5 }", /must exceed 1/],
])("refuses %s", (entry, message) => {
  expect(() => trialOf(`of: end.dx, ${entry}, within: 1`)).toThrow(message);
});

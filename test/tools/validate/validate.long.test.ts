import { describe, expect, it } from "vitest";
import { builtInCases, headingOf } from "../../../src/run/case-files.js";
import { selectCases } from "../../../src/tools/validate/select.js";
import { planTrials } from "../../../src/tools/validate/trials.js";
import { runTrial } from "../../../src/tools/validate/validate.js";
import { BAR, POST } from "../../case/examples.js";
import { scratch } from "../../scratch.js";

function plan(text, ...entries) {
  const { path } = scratch({
    "a.yaml": `${text}expect:\n${entries.map((entry) => `  - { ${entry}, source: s }\n`).join("")}`,
  });
  return planTrials(selectCases([path("a.yaml")], false).files);
}

const TRACE = {
  rows: [
    {
      time: 1,
      values: new Map([
        ["post.fx", 2],
        ["notch.J", 5],
      ]),
    },
    {
      time: 2,
      values: new Map([
        ["post.fx", 5],
        ["notch.J", 6],
      ]),
    },
    { time: 3, values: new Map([["post.fx", 4]]) },
  ],
  events: [
    { time: 1, kind: "crack-start", name: "notch" },
    { time: 2.5, kind: "separation", name: "post" },
  ],
  tipPositions: [
    [1.08, 0.2],
    [1.2, 0.2],
  ].map((position) => ({ tip: "notch", time: 0, position })),
};

describe("a check", () => {
  it.each([
    ["of: post.fx, value: 5, tolerance: 0.1", { measured: 4, reference: 5, error: 0.2 }],
    ["of: post.fx / U, over: max, value: 2, within: 1", { measured: 2.5, error: 0.5 }],
    ["of: post.fx, over: min, value: -U, tolerance: 1", { measured: 2, reference: -2, error: 2 }],
    [
      "of: post.fx, over: every-step, value: 2 * t, within: 1",
      { measured: 4, reference: 6, error: 2, note: "at t = 3" },
    ],
    ["of: post.fx, over: first, value: 3, within: 1", { measured: 2, error: 1, note: "at t = 1" }],
    ["of: notch.J, value: 3 * t, within: 1", { measured: 6, error: 0, note: "at t = 2" }],
    ["event: separation, for: post, since: crack-start, between: [0, 1]", { measured: 1.5, error: 0.5 }],
    ["event: crack-start, between: [1, 2]", { measured: 1, error: 0 }],
    ["tip: notch, path: [[1, 0.2], [1.1, 0.23], [1.2, 0.2]], within: 1", { error: expect.closeTo(0.03, 12) }],
  ])("measures %s", (entry, measurement) => {
    expect(plan(POST, entry)[0].checks[0].check.measure(TRACE)).toMatchObject(measurement);
  });

  it.each([
    ["of: notch.J, over: every-step, value: 5, within: 9", "notch.J has no value at t = 3"],
    ["of: wake.p, value: 5, within: 9", "wake.p has no value at t = 1"],
    ["of: sqrt(post.fx - 3), over: max, value: 1, within: 9", "an expression is not finite at t = 1"],
    ["event: crack-end, between: [0, 9]", "there was no crack-end"],
    ["event: separation, since: crack-end, between: [0, 9]", "there was no crack-end"],
  ])("has no error to pass with for %s", (entry, note) => {
    const measurement = plan(POST, entry)[0].checks[0].check.measure(TRACE);
    expect([measurement.error, measurement.note]).toEqual([undefined, note]);
  });

  it.each([
    ["of: post.fz, value: 1, within: 1", /a.yaml:26:11 expect\[0\].of .*did you mean post.fx/],
    ["of: U, value: 2, within: 1", /checks nothing/],
    ["of: post.fx, like: {}, within: 1", /checks nothing/],
    ["of: post.fx, like: { turn: 1, set: { U: 1 } }, within: 1", /like.turn .*does not take it/],
    ["of: post.fx, over: every-step, like: { set: { U: 1 } }, within: 1", /same steps/],
    ["of: post.fx, like: { set: { V: 1 } }, within: 1", /like.set.V: V is neither/],
    ["of: post.fx, value: post.fx, within: 1", /not a known name/],
    ["of: post.fx, value: 0, tolerance: 1", /use within/],
    ["event: separation, for: notch, between: [0, 1]", /choose from post/],
    ["tip: noch, path: [[0, 0], [1, 1]], within: 1", /did you mean notch/],
    ["of: post.fx, value: 1, within: 1, set: { V: 1 }", /a.yaml:26:\d+ expect\[0\].set.V: V is neither/],
  ])("is refused before any run for %s", (entry, message) => {
    expect(() => plan(POST, entry)).toThrow(message);
  });
});

describe("validation", () => {
  const stretch = "of: end.dx, value: 2 * P * (1 - nu^2) / E, tolerance: 1e-9";

  it("shares a run between entries with equal changes, and judges each on its own case", async () => {
    const trials = plan(
      BAR,
      stretch,
      `${stretch}, set: { P: 2, E: 50 }`,
      "of: left.rx, value: 2, tolerance: 0.1, set: { E: 50, P: 2 }",
    );
    expect(trials.map(({ variant }) => variant.changes)).toEqual(["", "P=2 E=50"]);
    expect((await runTrial(trials[1], {})).verdicts).toMatchObject([
      { verdict: "pass", reference: 0.075 },
      { verdict: "miss", error: expect.closeTo(2) },
    ]);
  });

  it("counts a failed run as a miss", async () => {
    const set = "{ time: { end: 3, step: 1 }, solids.0.loads.0.traction.0: sqrt(2.01 - t) }";
    const [trial] = plan(BAR, `of: end.dx, value: 0, within: 1e9, set: ${set}`);
    expect((await runTrial(trial, {})).verdicts).toMatchObject([
      { verdict: "miss", note: expect.stringContaining("the run failed") },
    ]);
  });

  it("takes a reference from another variant, which is solved once", async () => {
    const like = "of: end.dx, tolerance: 0.1, like: { set: { P: 2 }";
    const [trial] = plan(BAR, `${like} }`, `${like}, of: end.dx / P }`);
    let solves = 0;
    const { verdicts } = await runTrial(trial, { onProgress: () => solves++ });
    expect(verdicts).toMatchObject([
      { verdict: "miss", reference: expect.closeTo(0.0375, 9), error: expect.closeTo(0.5, 9) },
      { verdict: "pass" },
    ]);
    expect(solves).toBe(2);
  });

  it("misses if the other variant fails", async () => {
    const set = "{ time: { end: 3, step: 1 }, solids.0.loads.0.traction.0: sqrt(2.01 - t) }";
    const [trial] = plan(BAR, `of: end.dx, like: { set: ${set} }, within: 1e9`);
    expect((await runTrial(trial, {})).verdicts).toMatchObject([
      { verdict: "miss", note: expect.stringContaining("the other run failed") },
    ]);
  });

  it("stops a run after its first row only if no entry looks further", async () => {
    const entry = "of: end.dx, value: 0, within: 1, set: { time: { end: 3, step: 1 } }";
    const stepsOf = async (...entries) => {
      let steps = 0;
      const { verdicts } = await runTrial(plan(BAR, ...entries)[0], { onProgress: () => steps++ });
      return [steps, verdicts[0].verdict];
    };
    expect(await stepsOf(`${entry}, over: first`)).toEqual([1, "pass"]);
    expect(await stepsOf(`${entry}, over: first`, entry)).toEqual([3, "pass"]);
  });

  it("reports an entry that is not gated, right or wrong", async () => {
    const [trial] = plan(BAR, `${stretch}, gated: false`, "of: end.dx, value: 1, within: 0, gated: false");
    expect((await runTrial(trial, {})).verdicts.map(({ verdict }) => verdict)).toEqual(["reported", "reported"]);
  });

  it("leaves long entries out of a group, and says so", () => {
    const count = (names, full) =>
      planTrials(selectCases(names, full).files.filter(({ name }) => name === "shear-plate")).flatMap(
        ({ checks }) => checks,
      ).length;
    expect(count(["cracks"], false)).toBeLessThan(count(["cracks"], true));
    expect(count(["shear-plate", "cracks"], false)).toBe(count(["cracks"], true));
    expect(selectCases(["cracks"], false).skipped).toContain("shear-plate (in part)");
  });

  it("runs a coarse variant of each long case, and the rest only with --full or by name", () => {
    const { files, skipped } = selectCases([], false);
    // Their coarse variants are in filament-study and filament-steady. .ci/run runs filament in full.
    expect(skipped.filter((name) => !name.endsWith("(in part)"))).toEqual([
      "breaking-filament",
      "filament",
      "filament-steady-fine",
    ]);
    expect(selectCases([], true).files).toHaveLength(files.length + 3);
    const entries = planTrials(files.filter((file) => headingOf(file).long)).flatMap(({ checks }) => checks);
    expect(new Set(entries.map(({ entry }) => entry.long))).toEqual(new Set([false]));
    const names = builtInCases().map(({ name }) => name);
    expect(selectCases(names, false).files.map(({ name }) => name)).toEqual(names);
  });

  it("finds every built-in case valid, with an entry that can miss", () => {
    const trials = planTrials(selectCases([], true).files, process.env.FSFI_CORPUS);
    const namesOf = (some) => new Set(some.map(({ name }) => name));
    const gated = trials.filter(({ checks }) => checks.some(({ entry }) => entry.gated !== false));
    expect(trials.length).toBeGreaterThan(0);
    expect(namesOf(gated)).toEqual(namesOf(trials));
  });
});

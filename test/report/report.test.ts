import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { chooseMoments } from "../../src/report/moments.js";
import { stretchesOf } from "../../src/report/page/history.js";
import { loadScenes } from "../../src/report/picture/scenes.js";
import { crackViews } from "../../src/report/picture/views.js";
import { buildReport } from "../../src/report/report.js";
import { drawStrip } from "../../src/report/strip.js";
import { gridMesh, spaced, summaryOf } from "../files/sample-run.js";

const fluid = gridMesh([-4, 0, 12], [-1, 2], { velocity: (x, y) => [y, x], pressure: (x) => x, vorticity: () => 0 });

/** The strip 0 ≤ x ≤ 4, 0 ≤ y ≤ 1, moved along x. */
function solidMoved(shift) {
  const fields = { displacement: () => [shift, 0, 0], vonMises: (x) => x + 1 };
  return gridMesh(spaced(shift, 4 + shift, 4), [0, 1], fields);
}

function resultsOf({ times, snapshot = {}, values = {}, cracks = [], caseText = "", ...summary }) {
  return {
    dimension: 2,
    summary: summaryOf({ steps: times.length, time: times.at(-1) ?? 0, ...summary }),
    history: {
      columns: ["time", ...Object.keys(values)],
      rows: times.map((time, i) => [time, ...Object.values(values).map((column) => column[i])]),
    },
    cracks,
    caseText,
    frames: times.map((time, i) => ({ step: i + 1, time, load: () => snapshot })),
  };
}

const pathOf = (tip, times) => ({ tip, positions: times.map((time, i) => ({ tip, time, position: [i + 1, 0] })) });
const textsOf = (page, tag) =>
  [...page.matchAll(new RegExp(`<${tag}[^>]*>([^<]*)</${tag}>`, "g"))].map(([, text]) => text);
const story = (results) => chooseMoments(results).map(({ when, what }) => `${when} ${what}`.trim());
const START = { time: 3, kind: "crack-start", name: "notch" };
const SEPARATION = { time: 7, kind: "separation", name: "strip" };

describe("the moments", () => {
  it("follow the events of a break", () => {
    const moments = story(resultsOf({ times: spaced(1, 10, 9), events: [START, SEPARATION] }));
    expect(moments).toEqual([
      "t = 2 before the crack starts",
      "t = 5 while it grows",
      "t = 7 at separation",
      "t = 10 the end",
    ]);
  });

  it("claim no more than the saved frames show", () => {
    const moments = story(resultsOf({ times: [8, 9], events: [START, SEPARATION], status: "failed" }));
    expect(moments).toEqual(["t = 8 after separation", "t = 9 the last saved fields"]);
  });

  it("do not call an arrested crack growing", () => {
    const results = resultsOf({ times: [2, 4, 6, 8, 10], events: [START], cracks: [pathOf("notch", [0, 3, 5])] });
    expect(story(results)).toEqual(["t = 2 before the crack starts", "t = 4 while it grows", "t = 10 the end"]);
  });

  it("leave out the unsolved state that ends a static break", () => {
    const storyWith = (J) =>
      story(resultsOf({ times: [0, 0, 0], values: { "notch.J": J, "strip.pieces": [1, 1, 2] }, events: [SEPARATION] }));
    expect(storyWith([1, 2])).toEqual(["step 1 before the crack starts", "step 2 before separation"]);
    expect(storyWith([1, 2, 3]).at(-1)).toBe("step 3 the end");
  });

  it("spread over a run without events", () => {
    expect(story(resultsOf({ times: spaced(1, 8, 7) }))).toEqual(["t = 2", "t = 4", "t = 6", "t = 8 the end"]);
  });
});

describe("the close-up of a crack", () => {
  it.each([
    ["in time", [1, 2, 3], [0, 3]],
    ["in a static case", [0, 0, 0], [0, 0]],
  ])("follows the displaced tip %s", (_, times, advances) => {
    const values = { "notch.length": [1, 1, 2] };
    const results = resultsOf({
      times,
      values,
      snapshot: { solid: solidMoved(0.5) },
      cracks: [pathOf("notch", advances)],
    });
    const [{ shots }] = crackViews(results, loadScenes(results));
    expect(shots.map(({ box }) => (box.min[0] + box.max[0]) / 2)).toEqual(
      [1.5, 1.5, 2.5].map((x) => expect.closeTo(x, 12)),
    );
  });
});

describe("the report", () => {
  const name = `</pre></title><script>"'&`;
  const broken = resultsOf({
    times: [2, 7],
    snapshot: { fluid, solid: solidMoved(1e-4) },
    values: {
      [`${name}.fx`]: [1, 2],
      "flux.fx": [0, 0],
      "flux.xmin": [1, 1],
      [`${name}.J`]: [0.25, undefined],
      [name]: [1, 2],
    },
    cracks: [pathOf(name, [0, 3])],
    events: [START, { ...SEPARATION, name }],
    seconds: { total: 2, [name]: 1 },
    ...{ title: name, caseText: name, warnings: [name], status: "failed", error: name },
  });
  const page = buildReport(broken);

  it("has every part for a break in flow", () => {
    expect(textsOf(page, "h2")).toEqual([
      "Events",
      "Fields",
      "Crack paths",
      "History",
      "Time by phase",
      "The case as it was run",
    ]);
    expect(textsOf(page, "label")).toEqual(["Speed", "Pressure", "Vorticity", "Von Mises stress"]);
    expect(page.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined/);
  });

  it("keeps users' text as text, and refers to nothing outside itself", () => {
    expect(page).not.toContain("<script");
    expect(textsOf(page, "h1")).toEqual(["&#60;/pre&#62;&#60;/title&#62;&#60;script&#62;&#34;&#39;&#38;"]);
    expect(page).not.toMatch(/src="(?!data:)|href=|url\(/);
  });

  it("dates a last value that is older than the last step", () => {
    expect(page).toContain("<small>at time 2:</small> 0.25");
  });

  it("magnifies a small displacement and says so, but never in a fluid", () => {
    const results = resultsOf({ times: [0], snapshot: { solid: solidMoved(3e-4) } });
    expect(loadScenes(results)[0].solid.points[0]).toBeCloseTo(500 * 3e-4, 12);
    expect(buildReport(results)).toContain("drawn 500 times too large");
    expect(page).not.toContain("too large");
  });

  it("has a table instead of plots for a steady flow", () => {
    const steady = buildReport(resultsOf({ times: [0], snapshot: { fluid }, values: { "disc.fx": [-5.5795352] } }));
    expect(textsOf(steady, "td")).toEqual(["Force of the fluid", "disc.fx", "−5.57954"]);
    expect(textsOf(steady, "label")).toEqual(["Speed", "Pressure", "Vorticity"]);
    expect(steady).not.toContain("<svg");
  });

  it("explains a run that failed before its first step", () => {
    const failed = buildReport(
      resultsOf({ times: [], status: "failed", error: "Try less load.", seconds: { total: 0 } }),
    );
    expect(failed).toMatch(/before its first step.*Try less load/);
    expect(textsOf(failed, "h2")).toEqual(["The case as it was run"]);
  });

  it("thins a long history without losing a spike or bridging a gap", () => {
    const values = Array.from({ length: 50_000 }, (_, i) =>
      i === 40_000 ? undefined : i === 12_345 ? 9 : Math.sin(i),
    );
    const stretches = stretchesOf([...values.keys()], values);
    expect(stretches.flatMap((points) => [points[0][0], points.at(-1)[0]])).toEqual([0, 39_999, 40_001, 49_999]);
    expect(stretches[0]).toContainEqual([12_345, 9]);
    expect(stretches.flat().length).toBeLessThan(2500);
  });

  it("has a stand-alone strip that uses both colour maps", () => {
    const { data, palette } = decode(drawStrip(broken));
    expect(palette.length).toBeLessThanOrEqual(256);
    expect(new Set(data).size).toBeGreaterThan(2 * 115);
    expect(() => drawStrip(resultsOf({ times: [] }))).toThrow(/nothing to draw/);
  });
});

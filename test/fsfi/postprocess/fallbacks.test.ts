import { afterEach, describe, expect, it, vi } from "vitest";
import { CouplingSolver } from "../../../src/fsfi/coupling/coupling-solver.js";
import { addFallbacks } from "../../../src/fsfi/postprocess/fallback-totals.js";
import { SolveError } from "../../../src/platform/errors.js";
import { Fallbacks } from "../../../src/platform/fallbacks.js";
import { runCase } from "../../../src/run/run-case.js";
import { SolidBody } from "../../../src/solid/solid-body.js";
import { scratch } from "../../scratch.js";
import { run } from "../runs.js";

const countsOf = ({ results }) => results.at(-1).fallbacks;
const fail = () => {
  throw new SolveError("It fails.");
};
afterEach(() => vi.restoreAllMocks());

const POST = `
time: { end: 0.15, step: 0.05 }
fluid:
  density: 1
  viscosity: 0.1
  grid: { box: [[0, 0], [2, 1]], size: 0.2 }
  boundaries: { xmin: { velocity: [t, 0] }, xmax: outflow, ymin: wall, ymax: wall }
solids:
  - name: post
    shape: { box: [[0.7, 0], [1.1, 0.5]] }
    mesh: { size: 0.4 }
    material: { model: linear, E: 2000, nu: 0.3, density: 10 }
    supports: [{ at: { box: [[0.7, 0], [1.1, 0]] }, displacement: [0, 0] }]
`;

const BLOCK = `
parameters: { g: 10 }
time: { end: 0.2, step: 0.1 }
solids:
  - name: block
    shape: { box: [[0, 0], [1, 1]] }
    mesh: { size: 1 }
    material: { model: linear, E: 1e4, nu: 0, density: 1 }
    bodyForce: [0, -g]
`;

const DUCT = `
parameters: { out: 1 }
time: { end: 0.2, step: 0.1 }
fluid:
  density: 1
  viscosity: 1
  grid: { box: [[0, 0], [1, 1]], cells: [3, 3] }
  initial: { velocity: [1, 0] }
  boundaries: { xmin: { velocity: [1, 0] }, xmax: { velocity: [out, 0] }, ymin: slip, ymax: slip }
`;

describe("a run counts", () => {
  it("nothing where its own method serves", () => {
    expect([POST, BLOCK, DUCT].map((text) => countsOf(run(text)))).toEqual([{}, {}, {}]);
  });

  it("each solve that the monolithic method takes over from a failed partitioned one", () => {
    vi.spyOn(CouplingSolver.prototype, "iterate").mockImplementationOnce(fail);
    const solve = vi.spyOn(CouplingSolver.prototype, "solve");
    expect(countsOf(run(POST))).toEqual({ partitionedToMonolithic: solve.mock.calls.length });
  });

  it("the monolithic solves of sealed fluid, unless the case asks for them", () => {
    const sealed = ["fluid.boundaries.xmax=wall", "fluid.boundaries.xmin.velocity.0=0.001 * t", "time.end=0.05"];
    expect(Object.keys(countsOf(run(POST, ...sealed)))).toEqual(["sealedToMonolithic"]);
    expect(countsOf(run(POST, ...sealed, "coupling.method=monolithic"))).toEqual({});
  });

  it("each halving of a failed step, and warns once", () => {
    vi.spyOn(SolidBody.prototype, "beginStep").mockImplementationOnce(fail).mockImplementationOnce(fail);
    const result = run(BLOCK);
    expect(countsOf(result)).toEqual({ halvedStep: 2 });
    expect(result.warnings).toEqual([expect.stringContaining("taken in smaller ones")]);
  });

  it("a step that is too long even at a 64th, but not the first steps from rest", () => {
    const shaken = (omega) =>
      run(BLOCK, `solids.0.bodyForce.1=sin(${omega} * t)`, "time={ end: 0.1, step: 0.1, tolerance: 0.01 }");
    // The error is (ω Δt / 64)²: 0.0002 and 0.2.
    const [slow, fast] = [10, 300].map(shaken);
    expect([countsOf(slow), slow.warnings]).toEqual([{}, []]);
    expect(countsOf(fast).inaccurateStep).toBeGreaterThan(32);
    expect(fast.warnings).toEqual([expect.stringContaining("missed time.tolerance even at a 64th")]);
  });

  it("the two steps by backward Euler that follow a landing", () => {
    const floor = "obstacles=[{ name: floor, shape: { box: [[-1, -1], [2, -0.001]] } }]";
    const { results } = run(BLOCK, floor, "time={ end: 0.024, step: 0.008 }");
    // It has fallen that far at t = 0.014.
    expect(results.map(({ fallbacks }) => fallbacks.backwardEulerAtContact)).toEqual([undefined, 1, 2]);
  });

  it("a net inflow that it removes from sealed fluid, and warns of one that is not slight", () => {
    const [slight, notable] = [0.9999, 0.99].map((out) => run(DUCT, `out=${out}`));
    expect([countsOf(slight), slight.warnings]).toEqual([{ netInflowRemoved: 2 }, []]);
    expect(notable.warnings).toEqual([expect.stringContaining("net inflow or outflow of 0.5% of its gross flux")]);
  });
});

it("keeps its counts and its warnings over a resumption, and writes them to the summary", async () => {
  const { path, text } = scratch({ "a.yaml": DUCT });
  const options = (end) => ({ out: path("out"), threads: 1, set: { out: 0.99, "time.end": end } });
  await runCase(path("a.yaml"), options(0.2));
  const { fallbacks, warnings } = await runCase(path("a.yaml"), { ...options(0.5), resume: true });
  expect([fallbacks, warnings.length]).toEqual([{ netInflowRemoved: 5 }, 1]);
  expect(JSON.parse(text("out", "summary.json")).fallbacks).toEqual(fallbacks);
});

it("counts once what all ranks count, and hears of what only another one does", () => {
  const [own, solver] = [new Fallbacks(), { fallbacks: new Fallbacks() }];
  own.count("common");
  solver.fallbacks.count("common");
  const theirs = [
    { name: "common", count: 2 },
    { name: "theirs", count: 1, warning: "it is off by 5 µm." },
  ];
  const ranks = { gather: (_, bytes) => [bytes, new TextEncoder().encode(JSON.stringify(theirs))] };
  const simulation = { fallbacks: own, flowTools: { solver }, solidSolvers: [] };
  expect(addFallbacks({ common: 3 }, simulation, ranks)).toEqual({
    counts: { common: 5, theirs: 1 },
    warnings: new Map([["theirs", "it is off by 5 µm."]]),
  });
});

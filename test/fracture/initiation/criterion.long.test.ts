import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { readResults } from "../../../src/results/read-results.js";
import { runCase } from "../../../src/run/run-case.js";
import { read } from "../../case/examples.js";
import { run } from "../../fsfi/runs.js";
import { expectSameRun, runUntil } from "../../run/resume/folders.js";
import { scratch } from "../../scratch.js";
import { startAtHole } from "./hole.js";
import { drawSolid } from "./random-solids.js";
import { BAR, errorOf, firstRow, HOLE, NOTCHED } from "./specimens.js";

const SOLIDS = Number(process.env.FSFI_STARTS ?? 2);
const kinds = (events) => events.map(({ kind }) => kind);

describe("the load at which a crack starts", () => {
  it("is higher for a small hole, as Kirsch's stress and a handbook's K give", () => {
    expect(errorOf(0.6 / firstRow(HOLE, "irwin=1").index, startAtHole(1).load)).toBeLessThan(0.015);
    expect(startAtHole(1).load).toBeGreaterThan(1.5 * startAtHole(0.1).load);
  });

  it.each([
    ["a notch", NOTCHED],
    [
      "a clamped corner",
      [
        "solids.0.supports=[{ at: { box: [[0, 0], [0, 1]] }, displacement: [0, 0] }]",
        "solids.0.loads.0.traction=[0, 0.03]",
      ],
    ],
  ])("stays, with its place, when the mesh at %s is halved", (_, changes) => {
    const [coarse, fine] = [0.5, 0.25].map((size) => firstRow(BAR, ...changes, `size=${size}`));
    expect(errorOf(coarse.index, fine.index)).toBeLessThan(0.01);
    expect(Math.hypot(...coarse.crack.mouth.map((x, k) => x - fine.crack.mouth[k]))).toBeLessThan(
      0.1 * fine.crack.length,
    );
  });

  it("is the strength in plain tension, where a dead load pulls a short ligament apart at once", () => {
    const { column, events } = run(BAR, "irwin=1000", "size=1");
    expect(column("bar.initiation")[0]).toBeCloseTo(1.1, 3);
    expect(column("bar.pieces")).toEqual([1, 2]);
    expect(kinds(events)).toEqual(["crack-start", "crack-end", "separation"]);
  });

  it("waits, between fixed grips, until the bar holds the energy for its whole section", () => {
    const grip = "solids.0.supports.2={ at: { box: [[4, 0], [4, 1]] }, displacement: [4 * P / 1000, null] }";
    // σ² L / (2 E) = J_c
    expect(
      errorOf(firstRow(BAR, "irwin=8", "size=1", "solids.0.loads=[]", grip).index, 1.1 * Math.sqrt(4 / 16)),
    ).toBeLessThan(0.005);
  });

  it("has, at large strain, the toughness as the mean of J along the new crack", () => {
    const soft = [
      ...NOTCHED,
      "solids.0.material={ model: neo-hookean, E: 2, nu: 0.3 }",
      "solids.0.fracture.toughness=0.15",
    ];
    const { index, crack } = firstRow(BAR, ...soft);
    // Gauss' rule in √a, in which J is smooth.
    const mean = [
      [0.1127, 5 / 18],
      [0.5, 8 / 18],
      [0.8873, 5 / 18],
    ].reduce((sum, [root, weight]) => {
      const given = [
        `solids.0.cracks=[{ name: flaw, path: [[2, 0.3], [2, ${0.3 + root ** 2 * crack.length}]] }]`,
        "solids.0.fracture=null",
      ];
      return sum + 2 * root * weight * run(BAR, ...soft, ...given).final("flaw.J");
    }, 0);
    expect(errorOf(index ** 2 * 0.15, mean)).toBeLessThan(0.02);
  });

  it("is that of the section in an extruded solid", () => {
    const plain = [...NOTCHED, "solids.0.material.nu=0", "size=1"];
    const extruded = [
      "solids.0.plane=null",
      "solids.0.extrude=[0, 0.7]",
      "solids.0.supports=[{ at: { box: [[0, 0, 0], [0, 1, 1]] }, displacement: [0, 0, 0] }]",
      "solids.0.loads=[{ at: { box: [[4, 0, 0], [4, 1, 1]] }, traction: [P, 0, 0] }]",
    ];
    expect(errorOf(firstRow(BAR, ...plain, ...extruded).index, firstRow(BAR, ...plain).index)).toBeLessThan(0.005);
  });

  it("is that of the shape for a mesh file of it", () => {
    const { mesh } = read(BAR, ...NOTCHED).model.solids[0];
    const nodes = Array.from(
      { length: mesh.vertices.length / 2 },
      (_, k) => `${k + 1}, ${mesh.vertices[2 * k]}, ${mesh.vertices[2 * k + 1]}`,
    );
    const cells = Array.from(mesh.cellStart.subarray(1), (end, k) =>
      [k, ...mesh.cellVertices.subarray(end - 3, end)].map((own) => own + 1).join(),
    );
    const folder = scratch({ "bar.inp": ["*Node", ...nodes, "*Element, type=CPS3", ...cells].join("\n") });
    const fromFile = firstRow(
      BAR,
      "P=0.2",
      "solids.0.mesh=null",
      `solids.0.shape=${JSON.stringify({ file: folder.path("bar.inp") })}`,
    );
    expect(errorOf(fromFile.index, firstRow(BAR, ...NOTCHED).index)).toBeLessThan(0.005);
  });

  it("does not depend on the ambient pressure of a fluid, which fills the crack", () => {
    const walls = "{ xmin: { pressure: 2 }, xmax: { pressure: 2 }, ymin: wall, ymax: wall }";
    const fluid = `fluid={ density: 1, viscosity: 1, grid: { box: [[-1, -1], [5, 2]], size: 0.4 }, boundaries: ${walls} }`;
    const stiff = [...NOTCHED, "solids.0.material.E=1e5", "solids.0.fracture.toughness=1e-6"];
    expect(errorOf(firstRow(BAR, ...stiff, fluid).index, firstRow(BAR, ...stiff).index)).toBeLessThan(0.005);
  });

  it("is the same for a loose bar that is pulled along as for one that hangs under that acceleration", () => {
    const shape =
      "solids.0.shape={ polygon: [[0, 0], [1.7, 0], [2, 0.2], [2.3, 0], [4, 0], [4, 1], [2.3, 1], [2, 0.8], [1.7, 1], [0, 1]] }";
    const hanging = firstRow(BAR, shape, "P=0.5", "irwin=0.02", "solids.0.bodyForce=[-P / (0.001 * 3.88), 0]");
    const pulled = [
      "solids.0.supports=[]",
      'solids.0.loads.0.traction=["P * ramp(t, 0.2)", 0]',
      "time={ end: 0.3, step: 0.02 }",
    ];
    const { column } = run(BAR, shape, "P=0.2", "irwin=0.02", ...pulled);
    expect(errorOf(column("bar.initiation").at(-1) / 0.2, hanging.index / 0.5)).toBeLessThan(0.01);
  });
});

describe("a run with time", () => {
  const RAMP = [
    ...NOTCHED,
    "time={ end: 1, step: 0.05 }",
    "output.every=20",
    "solids.0.loads.0.traction=[P * t, 0]",
    "irwin=0.02",
    "solids.0.material.density=1e-4",
  ];

  it("starts a crack in the step that passes the static load, lets it go at its speed, and goes on from any checkpoint", async () => {
    const { index, crack } = firstRow(BAR, ...NOTCHED, "irwin=0.02");
    const folder = scratch({ "case.yaml": BAR });
    const [source, out, whole] = ["case.yaml", "out", "whole"].map((name) => folder.path(name));
    const set = Object.fromEntries(
      [...RAMP, "solids.0.fracture.maxSpeed=0.03"]
        .map((own) => own.split("="))
        .map(([key, value]) => [key, parse(value)]),
    );
    const { events } = await runCase(source, { out: whole, set });
    const first = Math.ceil(20 / index);
    expect(events).toEqual([{ time: first / 20, kind: "crack-start", name: "bar-crack1" }]);
    const { columns, rows } = readResults(whole).history;
    const measured = rows.findIndex((row) => row[columns.indexOf("bar-crack1.J")] !== undefined) + 1;
    expect(measured - first + 1).toBe(Math.ceil(crack.length / (0.03 * 0.05)));
    const share = (0.03 * 0.05) / crack.length;
    expect(rows[first - 1][columns.indexOf("energy.cracks")] / crack.fractureEnergy / share).toBeCloseTo(1, 2);

    await runUntil(source, { out, set }, ({ step }) => step === first - 2);
    await runUntil(source, { out, set, resume: true }, ({ step }) => step === first + 1);
    await runCase(source, { out, set, resume: true });
    expectSameRun(out, whole);
  });

  it("breaks a stalk that has no crack in a flow", () => {
    const { events, results, warnings } = run(`
time: { end: 0.8, step: 0.05, until: separation }
fluid:
  density: 1
  viscosity: 0.02
  vapourPressure: -10
  grid: { box: [[0, 0], [3, 2]], size: 0.25, refine: [{ box: [[0.9, 0], [1.3, 0.4]], size: 0.07 }] }
  boundaries: { xmin: { velocity: ["y * (2 - y) * ramp(t, 1)", 0] }, xmax: outflow, ymin: wall, ymax: wall }
solids:
  - name: stalk
    shape: { polygon: [[1.01, 0], [1.21, 0], [1.16, 0.2], [1.16, 0.9], [1.01, 0.9], [1.06, 0.2]] }
    mesh: { size: 0.1 }
    material: { model: neo-hookean, E: 20000, nu: 0.3, density: 2 }
    supports: [{ at: { box: [[0, 0], [2, 0]] }, displacement: [0, 0] }]
    fracture: { toughness: 0.05, strength: 200, increment: 0.025, maxSpeed: 0.5 }
`);
    expect(kinds(events)).toEqual(["crack-start", "crack-end", "separation"]);
    const [x, y] = results.flatMap(({ tipPositions }) => tipPositions)[0].position;
    expect(Math.hypot(x - 1.06, y - 0.2)).toBeLessThan(0.01);
    expect(warnings).toEqual([]);
  });
});

describe("more cracks", () => {
  it("start at a hole beside one that is given, until the last is used, and then the run warns", () => {
    const changes = ["W=3", "size=1.5", "solids.0.fracture.increment=1", "solids.0.fracture.maxCracks=1"];
    const { events, warnings } = run(
      HOLE,
      ...changes,
      "solids.0.cracks=[{ name: flaw, path: [[2.5, 3], [2.5, 2.9]] }]",
    );
    expect(events.map(({ name }) => name)).toEqual(["plate-crack1", "plate-crack1"]);
    expect(warnings).toContainEqual(
      expect.stringMatching(/One more crack would start in the solid "plate" at \((1|0\.99\d*), /),
    );
  });

  it.each(Array.from({ length: SOLIDS }, (_, seed) => seed + 3))(
    "start in the random solid %i, and part it",
    (seed) => {
      expect(kinds(run(drawSolid(seed)).events).at(-1)).toBe("separation");
    },
  );
});

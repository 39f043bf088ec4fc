import { describe, expect, it } from "vitest";
import { BAR, NOTCHED } from "../fracture/initiation/specimens.js";
import { run } from "./runs.js";

// A long strip between grips has J = E grip² / (2 height) in plane stress with ν = 0, whatever the crack's length (Rice 1968).
const STRIP = `
parameters: { grip: 0.002, from: 1.2, to: 1.21, layer: 1 }
solids:
  - name: strip
    shape: { box: [[0, -0.25], [2.4, 0.25]] }
    mesh: { size: 0.25 }
    plane: stress
    material: { model: linear, E: 1000, nu: 0, density: 1e-3 }
    regions:
      - { shape: { box: [[from, -0.05], [to, 0.05]] }, material: { model: linear, E: 1000, nu: 0, density: 1e-3 }, toughness: layer }
    supports:
      - { at: { box: [[0, -0.25], [2.4, -0.25]] }, displacement: [0, 0] }
      - { at: { box: [[0, 0.25], [2.4, 0.25]] }, displacement: [0, grip] }
    cracks: [{ name: crack, path: [[0, 0], [1, 0]] }]
    fracture: { toughness: 1e-3, increment: 0.5 }
`;
const J = (1000 * 0.002 ** 2) / (2 * 0.5);
const isInLayer = (x) => x > 1.2 && x < 1.21;

describe("a crack that meets a thin tough layer", () => {
  it.each([0.13, 0.5, 5])("stops in it at an increment of %d", (increment) => {
    const { final, events } = run(STRIP, `solids.0.fracture.increment=${increment}`);
    expect(final("crack.length")).toSatisfy(isInLayer);
    expect(events.map(({ kind }) => kind)).toEqual(["crack-start"]);
  });

  it("goes on once J reaches the layer's toughness", () => {
    const pieces = [1.01, 0.99].map((share) => run(STRIP, `layer=${share * J}`, "solids.0.fracture.increment=5"));
    expect(pieces.map(({ final }) => final("strip.pieces"))).toEqual([1, 2]);
  });

  it("stops in it when extruded", () => {
    const supports = [-0.25, 0.25].map(
      (y, k) =>
        `solids.0.supports.${k}={ at: { box: [[0, ${y}, 0], [2.4, ${y}, 0.1]] }, displacement: [0, ${k} * grip, 0] }`,
    );
    const inSpace = ["solids.0.plane=null", "solids.0.extrude=[0, 0.1]", "solids.0.mesh.order=1", ...supports];
    expect(run(STRIP, ...inSpace).final("crack.length")).toSatisfy(isInLayer);
  });

  it("stops in it in a mesh that was made without the crack", () => {
    expect(run(STRIP, "solids.0.mesh.cells=quadrilaterals").final("crack.length")).toSatisfy(isInLayer);
  });

  it("crosses it by fatigue in the cycles that Paris' law gives for its width, and then runs", () => {
    const law = "solids.0.fracture.fatigue={ range: J, C: 1e-3, m: 1 }";
    const { final } = run(STRIP, law, "solids.0.fracture.increment=5");
    // It runs to the layer's middle, where it is first measured.
    expect(final("cycles") / (0.005 / (1e-3 * J))).toBeCloseTo(1, 1);
    expect(final("strip.pieces")).toBe(2);
  });

  it("stops in it when it has just started by itself, and would have been longer", () => {
    const material = "{ model: linear, E: 1000, nu: 0.3, density: 0.001 }";
    const layer = `solids.0.regions=[{ shape: { box: [[1.97, 0.32], [2.03, 0.3203]] }, material: ${material}, toughness: 5e-3 }]`;
    const { final } = run(BAR, ...NOTCHED, layer, "P=0.4", "solids.0.fracture.maxCracks=1");
    expect(final("bar-crack1.length")).toSatisfy((length) => length > 0.02 && length < 0.0204);
  });

  const IN_TIME = ["time={ end: 0.8, step: 0.1 }", "solids.0.fracture.maxSpeed=1"];

  it("stops in it in time, though another tip's faces are still being let go", () => {
    const twoTips = "solids.0.cracks.0.path=[[0.75, 0], [1.15, 0]]";
    const { results } = run(STRIP, ...IN_TIME, twoTips, "solids.0.fracture.increment=0.3");
    const own = results.flatMap(({ tipPositions }) => tipPositions).filter(({ tip }) => tip === "crack");
    expect(own.at(-1).position[0]).toSatisfy(isInLayer);
  });

  it("loses no time in one that it can break", () => {
    const { column } = run(STRIP, ...IN_TIME, "layer=1e-3", "solids.0.fracture.increment=0.35");
    // The layer cuts two increments short, and J is four times the toughness all the way.
    expect(column("crack.length")).toEqual(column("time").map((time) => expect.closeTo(1 + time, 9)));
  });
});

import { describe, expect, it } from "vitest";
import { run } from "../runs.js";
import { CRACKED_POST, expectSameAt, PLATE, standing } from "./pressure-cases.js";

const SLAB = `
parameters: { P: 0 }
fluid:
  density: 1
  viscosity: 0.1
  grid: { box: [[0, 0, 0], [1.6, 1, 0.5]], cells: [5, 3, 2] }
  boundaries:
    { xmin: { velocity: [1, 0, 0] }, xmax: { pressure: P }, ymin: slip, ymax: slip, zmin: slip, zmax: slip }
solids:
  - name: s
    shape: { box: [[0.66, 0, 0], [0.98, 0.57, 0.3]] }
    mesh: { size: 0.4, tipSize: 0.1, layers: 1 }
    material: { model: neo-hookean, E: 2000, nu: 0.5 }
    supports:
      - { at: { box: [[0, 0, 0], [2, 0, 1]] }, displacement: [0, 0, 0] }
      - { at: { box: [[0, 0, 0], [2, 1, 0]] }, displacement: [null, null, 0] }
    cracks: [{ name: n, path: [[0.66, 0.28], [0.8, 0.28]] }]
probes: [{ name: h, solid: s, at: [0.66, 0.57, 0.3] }]
`;

describe("a pressure of 1e7 all round an incompressible solid", () => {
  it("leaves an extruded crack in a flow alone", () => {
    expectSameAt(1e7, SLAB, ["h.dx", "h.dz", "n.KI", "n.KII", "n.frontJ0"]);
  });

  it("leaves fatigue alone", () => {
    const cycled = `${PLATE}    fracture: { toughness: 10, increment: 0.4, fatigue: { range: K, C: 1e-9, m: 3, ratio: 0.1 } }`;
    expectSameAt(1e7, cycled, ["cycles", "n.length"]);
  });

  it("leaves the start of a crack alone", () => {
    const notched = "[[0.66, 0], [0.96, 0], [0.96, 0.57], [0.66, 0.57], [0.66, 0.3], [0.8, 0.26], [0.66, 0.22]]";
    const text = `${standing(`{ polygon: ${notched} }`)}    fracture: { toughness: 5, strength: 600 }`;
    expectSameAt(1e7, text, ["s.initiation"]);
  });

  it.each(["iqn-ils", "monolithic"])("leaves a viscoelastic gel's tear in a flow alone, with %s", (method) => {
    const viscous = CRACKED_POST.replace("density: 3", "density: 3, branches: [{ shear: 500, relaxationTime: 0.1 }]");
    const text = `time: { end: 0.1, step: 0.05 }${viscous}    fracture: { toughness: 0.01, increment: 0.06, maxSpeed: 0.8 }`;
    const columns = ["h.dx", "n.KI", "n.length", "energy.stored", "energy.dissipated", "energy.cracks"];
    expectSameAt(1e7, text, columns, `coupling.method=${method}`);
  });
});

describe("a gel that a pressure in its crack bends over the edge of its support", () => {
  it("does not take the back of its own face for a contact", () => {
    const clot = `
solids:
  - name: clot
    shape: { box: [[0, 0], [4e-3, 1.8e-3]] }
    material: { model: neo-hookean, E: 6000, nu: 0.499 }
    supports: [{ at: { box: [[0, 0], [4e-3, 0]] }, displacement: [0, 0] }]
    cracks: [{ name: flaw, path: [[0, 0.5e-3], [0.8e-3, 0.5e-3]], pressure: 3200 }]
`;
    expect(run(clot).final("flaw.J")).toBe(run(clot, "contact=false").final("flaw.J"));
  });
});

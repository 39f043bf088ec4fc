import { describe, expect, it } from "vitest";
import { runCase } from "../../../src/run/run-case.js";
import { run } from "../../fsfi/runs.js";
import { expectSameRun, runUntil } from "../../run/resume/folders.js";
import { scratch } from "../../scratch.js";
import { relativeError } from "../../solid/specimens.js";
import { BLOCK, FLUID } from "./films.js";

/** Sneddon: a wing of length 1 and volume V has p = E′ V / π, opens by 4 p / E′, and has K = p √π. */
function expectSneddon({ final }, volume, confining = 0) {
  const pressure = (1e9 * volume) / Math.PI;
  expect(relativeError(final("tip.inletPressure") - confining, pressure)).toBeLessThan(0.01);
  expect(relativeError(final("tip.opening"), 4e-9 * pressure)).toBeLessThan(0.01);
  expect(relativeError(final("tip.KI"), pressure * Math.sqrt(Math.PI))).toBeLessThan(0.01);
  expect(final("tip.lag")).toBe(0);
}
const onTop = (pressure) => `solids.0.loads=[{ at: { box: [[0, 20], [20, 20]] }, pressure: ${pressure} }]`;

describe("a thin liquid that is pumped into a still crack has Sneddon's pressure, opening and K", () => {
  it.each([
    ["in a linear solid", []],
    ["in rubber", ["solids.0.material={ model: neo-hookean, E: 0.75e9, nu: 0.5, density: 1 }"]],
    ["on quadrilaterals", ["solids.0.mesh={ size: 5, cells: quadrilaterals }"]],
    ["under the energy–momentum scheme", ["time.scheme=energy-momentum"]],
    ["after some has been drawn back", [`${FLUID}.inflow=4e-3 - 6e-3 * (t > 0.5)`, `${FLUID}.vapourPressure=0`]],
  ])("%s", (_, set) => expectSneddon(run(BLOCK, ...set), 1e-3));

  it("with linear elements, within their error", () => {
    const { final } = run(BLOCK, "solids.0.mesh={ size: 2, order: 1 }");
    expect(relativeError(final("tip.inletPressure"), 1e6 / Math.PI)).toBeLessThan(0.1);
  });

  it("when fed at its middle", () => {
    const path = "solids.0.cracks.0.path=[[-0.6, -0.8], [0.6, 0.8]]";
    const whole = [
      "solids.0.shape.box=[[-20, -20], [20, 20]]",
      "solids.0.supports=[{ at: { box: [[-20, -20], [20, -20]] }, displacement: [0, 0] }]",
    ];
    expectSneddon(run(BLOCK, path, ...whole), 0.5e-3);
  });

  it("above a confining stress", () => {
    expectSneddon(run(BLOCK, onTop(1e7), "time.fromSteady=true", `${FLUID}.vapourPressure=0`), 1e-3, 1e7);
  });

  it("in an extruded solid", () => {
    const held = (min, max, displacement) => ({ at: { box: [min, max] }, displacement });
    const supports = [
      held([0, -20, 0], [0, 20, 2], [0, null, null]),
      held([0, -20, 0], [20, -20, 2], [null, 0, null]),
      ...[0, 2].map((z) => held([0, -20, z], [20, 20, z], [null, null, 0])),
    ];
    const set = ["solids.0.extrude=[0, 2]", "solids.0.mesh.layers=1", `solids.0.supports=${JSON.stringify(supports)}`];
    expectSneddon(run(BLOCK, "time.step=1", ...set), 0.5e-3);
  });
});

describe("liquid that is pumped into a crack", () => {
  it("fills part of one that tension holds open, at the vapour pressure", () => {
    // The opening 4 σ √(1 − x²) / E′ holds 4 σ (asin x + x √(1 − x²)) / 2 E′ up to x, here 1/2.
    const volume = 2e-3 * (Math.PI / 6 + Math.sqrt(3) / 4);
    const fluid = `${FLUID}={ viscosity: 1e-6, inflow: ${volume}, vapourPressure: 0 }`;
    const { final } = run(BLOCK, onTop(-1e6), "time.fromSteady=true", fluid);
    expect(final("tip.lag")).toBeCloseTo(0.5, 1.5);
    expect(Math.abs(final("tip.inletPressure"))).toBeLessThan(100);
  });

  it("enters a crack that it meets", () => {
    const cracks =
      "[{ name: tip, path: [[0, 0], [1, 0]], fluid: { viscosity: 1e-6, inflow: 1e-3 } }, { name: joint, path: [[0.5, -1], [0.5, 1]] }]";
    const { final } = run(BLOCK, `solids.0.cracks=${cracks}`);
    expect(final("tip.volume")).toBeLessThan(0.7e-3);
    expect(final("joint.KI")).toBeGreaterThan(0);
    expect(relativeError(final("joint.KI"), final("joint-start.KI"))).toBeLessThan(0.01);
  });

  it("flows out once the crack has reached the surface", () => {
    const set = [
      "solids.0.shape.box=[[0, -1], [1.3, 1]]",
      "solids.0.mesh.size=1",
      "solids.0.supports=[{ at: { box: [[0, -1], [1.3, -1]] }, displacement: [0, 0] }, { at: { box: [[0, 1], [1.3, 1]] }, displacement: [0, 0] }]",
      "solids.0.fracture={ toughness: 10, increment: 0.1 }",
      `${FLUID}.viscosity=0.01`,
      "time={ end: 4, step: 0.5 }",
    ];
    const { column, warnings } = run(BLOCK, ...set);
    expect(warnings.join()).toMatch(/flows out there, at pressure 0/);
    expect(relativeError(column("tip.volume").at(-1), column("tip.volume").at(-2))).toBeLessThan(1e-3);
  });

  it("goes on from a checkpoint as if it had not stopped, with a lag behind a moving tip", async () => {
    const folder = scratch({ "case.yaml": BLOCK });
    const [source, out, whole] = ["case.yaml", "out", "whole"].map((name) => folder.path(name));
    const set = {
      "time.step": 0.25,
      "solids.0.fracture": { toughness: 30, increment: 0.2 },
      [FLUID]: { viscosity: 1, inflow: 2e-3, vapourPressure: 0 },
    };
    const { final } = await runCase(source, { out: whole, set });
    expect(final["tip.length"]).toBeGreaterThan(1.2);
    expect(final["tip.lag"]).toBeGreaterThan(0.1);
    await runUntil(source, { out, set }, ({ step }) => step === 2);
    await runCase(source, { out, set, resume: true });
    expectSameRun(out, whole);
  });

  it("stops the run if more is drawn back than is there", () => {
    expect(() => run(BLOCK, `${FLUID}.inflow=1e-3 - 3e-3 * (t > 0.5)`, `${FLUID}.vapourPressure=0`)).toThrow(
      /more liquid is drawn from a crack of "rock"/,
    );
  });
});

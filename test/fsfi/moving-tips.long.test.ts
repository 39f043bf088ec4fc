import { describe, expect, it } from "vitest";
import { simulate } from "../../src/fsfi/simulate.js";
import { Stopwatch } from "../../src/platform/stopwatch.js";
import { pack, unpack } from "../../src/results/checkpoints/pack.js";
import { read } from "../case/examples.js";
import { run } from "./runs.js";

// A long strip between grips has J = E grip² / (2 height) in plane stress with ν = 0, whatever the crack's length (Rice 1968).
// Here that is J = g², for the grip's history g(t).
const strip = (grip, toughness) => `
time: { end: 1, step: 0.1 }
solids:
  - name: strip
    shape: { box: [[0, -0.25], [2.4, 0.25]] }
    mesh: { size: 0.25 }
    plane: stress
    material: { model: linear, E: 1e6, nu: 0, density: 1e-6 }
    supports:
      - { at: { box: [[0, -0.25], [2.4, -0.25]] }, displacement: [0, 0] }
      - { name: grip, at: { box: [[0, 0.25], [2.4, 0.25]] }, displacement: [0, "0.001 * (${grip})"] }
    cracks: [{ name: crack, path: [[0, 0], [1, 0]] }]
    fracture: { toughness: "${toughness}", increment: 0.1 }
`;
const BEAM = `
time: { end: 0.19, step: 0.01, fromSteady: true }
solids:
  - name: beam
    shape: { box: [[0, -2], [1, 2]] }
    mesh: { size: 0.25 }
    plane: stress
    material: { model: linear, E: 1e6, nu: 0.3, density: 1e-9 }
    supports: [{ at: { box: [[0, -2], [1, -2]] }, displacement: [0, 0] }]
    loads: [{ at: { box: [[0, 2], [1, 2]] }, traction: [0, 12 * (0.5 - x)] }]
    cracks: [{ name: crack, path: [[0, 0], [0.7, 0]] }]
    fracture: { toughness: 1e-6, increment: 0.06, maxSpeed: 1 }
`;
const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe("a moving tip", () => {
  it("has in each row the speed at which its toughness is J", () => {
    const { column } = run(strip("2", "1 + 6 * sqrt(tipSpeed)"));
    expect(column("crack.speed")).toEqual(closeTo(new Array(10).fill(0.25), 2));
    expect(column("crack.length")).toEqual(
      closeTo(
        column("time").map((t) => 1 + t / 4),
        2,
      ),
    );
    expect(column("crack.J")).toEqual(
      closeTo(
        column("crack.speed").map((v) => 1 + 6 * Math.sqrt(v)),
        2,
      ),
    );
  });

  it("converges at second order in time", () => {
    // It moves at t², so it grows by 1/3. The differences between steps leave out the error of J.
    const lengths = [0.25, 0.125, 0.0625].map((step) =>
      run(strip("sqrt(1 + 3 * t^2)", "1 + 3 * tipSpeed"), `time.step=${step}`).final("crack.length"),
    );
    expect(Math.log2((lengths[0] - lengths[1]) / (lengths[1] - lengths[2]))).toBeGreaterThan(1.7);
    expect(lengths[2]).toBeCloseTo(4 / 3, 2);
  });

  it("follows a toughness that rises with the length grown, and takes its integral as energy", () => {
    const { column, final } = run(strip("sqrt(1 + t)", "1 + 4 * grown"));
    expect(column("crack.length")).toEqual(
      closeTo(
        column("time").map((t) => 1 + t / 4),
        2,
      ),
    );
    expect(final("energy.cracks") / 0.375).toBeCloseTo(1, 1);
  });

  it("stops within an increment, and then unloads and reloads as a crack of that length", () => {
    const grip = "(t < 0.35) * 2 + (t > 0.55) * 0.5";
    const { column } = run(strip(grip, "1 + 6 * tipSpeed"), "time.end=0.7");
    const [lengths, speeds, forces] = ["crack.length", "crack.speed", "grip.ry"].map(column);
    expect(lengths.slice(2)).toEqual(new Array(5).fill(lengths[2]));
    expect([lengths[2], speeds[3]]).toEqual([expect.closeTo(1.15, 2), 0]);
    expect([forces[4] / forces[2], forces[6] / forces[2], column("crack.J")[6]]).toEqual(closeTo([0, 0.25, 0.25], 2));
  });

  it("stops where the toughness jumps above J", () => {
    expect(run(strip("2", "1 + 9 * (x > 1.237)"), "time.end=0.2").final("crack.length")).toBeCloseTo(1.237, 3);
  });

  it("goes as fast in an extruded solid", () => {
    const supports = [-0.25, 0.25].map(
      (y, k) =>
        `solids.0.supports.${k}={ at: { box: [[0, ${y}, 0], [2.4, ${y}, 0.1]] }, displacement: [0, ${k * 0.002}, 0] }`,
    );
    const inSpace = ["solids.0.plane=null", "solids.0.extrude=[0, 0.1]", "solids.0.mesh.layers=1", ...supports];
    const { final } = run(strip("2", "1 + 6 * tipSpeed"), ...inSpace, "time.end=0.3");
    expect([final("crack.length"), final("energy.cracks") / 0.06]).toEqual([
      expect.closeTo(1.15, 2),
      expect.closeTo(1, 1),
    ]);
  });

  it("parts the solid only when it has crossed the last ligament", () => {
    const sets = ["solids.0.cracks.0.path.1=[2.18, 0]", "solids.0.fracture.maxSpeed=0.25"];
    const { column, events } = run(strip("2", "1e-3"), ...sets);
    expect(column("strip.pieces")).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 2, 2]);
    expect(events.map(({ kind, time }) => `${kind} ${time.toFixed(1)}`)).toEqual([
      "crack-start 0.1",
      "crack-end 0.9",
      "separation 0.9",
    ]);
    const forces = column("grip.ry");
    expect(forces.slice(1, 9).every((force, k) => force < forces[k])).toBe(true);
  });

  it("has the J of a deep crack in a bent beam, with increments as long as half the ligament", () => {
    const { results } = run(BEAM);
    const rows = results.map(({ values }) => values).filter((row) => row.has("crack.J") && row.get("crack.speed") > 0);
    expect(rows.at(-1).get("crack.length")).toBeGreaterThan(0.88);
    // A ligament b under the moment M has J = 15.8 M² / (E′ b³) (Tada, Paris and Irwin). Here M = 1.
    for (const row of rows)
      expect(Math.abs((1e6 * row.get("crack.J") * (1 - row.get("crack.length")) ** 3) / 15.8 - 1)).toBeLessThan(0.15);
  });

  it("kinks at the load at which its rule says so", () => {
    // In pure shear the hoop stress makes G = 4 J / 3 (Erdogan and Sih 1963). Here J = g² / 2, by the shear modulus E / 2.
    const sheared = (share) => [
      `solids.0.supports.1.displacement=[0.001 * sqrt(${1.5 * share}), 0]`,
      "solids.0.shape.box=[[-3, -0.25], [5, 0.25]]",
      "solids.0.supports.0.at.box=[[-3, -0.25], [5, -0.25]]",
      "solids.0.supports.1.at.box=[[-3, 0.25], [5, 0.25]]",
      "solids.0.cracks.0.path.0=[-3, 0]",
      "solids.0.fracture.direction=max-hoop-stress",
      "solids.0.fracture.increment=0.02",
      "contact=false",
      "time.end=0.2",
    ];
    const speeds = [0.97, 1.1].map((share) =>
      run(strip("0", "1 + 100 * tipSpeed"), ...sheared(share)).final("crack.speed"),
    );
    expect(speeds[0]).toBe(0);
    expect(speeds[1] / 0.001).toSatisfy((ratio) => ratio > 0.5 && ratio < 1.5);
  });

  it("goes on from a checkpoint within an increment as if it had not stopped", () => {
    const text = strip("2", "1 + 6 * sqrt(tipSpeed)");
    const { results } = run(text, "time.end=0.6");
    const rest = [...simulate(read(text, "time.end=0.6").model, new Stopwatch(), unpack(pack(results[1].save())))];
    expect(rest.map(({ values }) => values)).toEqual(results.slice(2).map(({ values }) => values));
    expect(rest.flatMap(({ tipPositions }) => tipPositions)).toEqual(
      results.slice(2).flatMap(({ tipPositions }) => tipPositions),
    );
  });
});

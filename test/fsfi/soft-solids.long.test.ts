import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { runCase } from "../../src/index.js";
import { scratch } from "../scratch.js";
import { largest, relativeError } from "../solid/specimens.js";
import { builtIn, run } from "./runs.js";

const STRIP = `
time: { end: 0.4, step: 0.05 }
solids:
  - name: strip
    shape: { box: [[0, 0], [3, 1]] }
    material: { model: neo-hookean, E: 3, nu: 0.5, density: 1e-6 }
    supports:
      - { at: { box: [[0, 0], [3, 0]] }, displacement: [null, 0] }
      - { at: { box: [[0, 1], [3, 1]] }, displacement: [null, "0.5 * ramp(t, 0.2)"] }
      - { at: { point: [3, 0] }, displacement: [0, null] }
    cracks: [{ name: crack, path: [[0, 0.5], [1, 0.5]] }]
    fracture: { toughness: 0.3, increment: 0.1, maxSpeed: 1 }
`;

/** A gel post in a slow shear flow, whose drag is mostly the wall's shear. A cavity keeps suction from holding the tip back. */
const POST = `
time: { end: 0.5, step: 0.1 }
output: { checkpointEvery: 1 }
fluid:
  density: 1e-3
  viscosity: 1
  vapourPressure: -3
  grid: { box: [[0, 0], [2, 1]], size: 0.1 }
  boundaries: { xmin: { velocity: [y, 0] }, xmax: outflow, ymin: wall, ymax: { velocity: [1, 0] } }
solids:
  - name: post
    shape: { box: [[0.72, 0], [1.13, 0.43]] }
    mesh: { size: 0.2 }
    material: { model: neo-hookean, E: 300, nu: 0.5, density: 1e-3, branches: [{ shear: 200, relaxationTime: 0.3 }] }
    supports: [{ name: foot, at: { box: [[0, 0], [2, 0]] }, displacement: [0, 0] }]
    cracks: [{ name: notch, path: [[0.72, 0.3], [0.88, 0.3]] }]
    fracture: { toughness: 1e-6, increment: 0.05, maxSpeed: 0.25 }
`;

const DISC = `
time: { end: 0.3, step: 0.1 }
fluid:
  density: 1
  viscosity: 0.1
  bodyForce: [0, -1]
  grid: { box: [[0, 0], [1, 1]], size: 0.08 }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: wall }
solids:
  - name: disc
    shape: { circle: { center: [0.5, 0.55], radius: 0.3 } }
    mesh: { size: 0.15 }
    bodyForce: [0, -1]
    material: { model: neo-hookean, E: 3, nu: 0.5, density: 1 }
probes: [{ name: rim, solid: disc, at: [0.5, 0.85] }]
`;

describe("a blunt crack in an incompressible strip", () => {
  it("runs at its speed with Rivlin and Thomas' J", () => {
    const { final, warnings } = run(STRIP);
    expect(relativeError(final("crack.J"), (1.5 ** 2 + 1.5 ** -2 - 2) / 2)).toBeLessThan(0.01);
    // The strip's J passes the toughness in the step from t = 0.15.
    expect([final("crack.length"), warnings]).toEqual([expect.closeTo(1 + (0.4 - 0.15), 3), []]);
  });
});

describe("a crack that creeps through a relaxed strip", () => {
  it("gets its toughness of what the strip releases, and the bulk the rest", () => {
    const { column } = run(
      builtIn("tearing-strip"),
      "tau=0.2",
      "solids.0.fracture={ toughness: 6e-4, increment: 0.05 }",
      'solids.0.supports.1.displacement=[0, "(stretch - 1) * min(1, t / 2)"]',
      "time.end=5",
    );
    const lengths = column("crack.length");
    const beforeAdvances = [...lengths.keys()].filter((n) => lengths[n + 1] > lengths[n]);
    const [from, to] = [beforeAdvances.at(-4), beforeAdvances.at(-1)];
    const perLength = (name) => (column(name)[to] - column(name)[from]) / (lengths[to] - lengths[from]);
    const released = (1.02 ** 2 + 1.02 ** -2 - 2) / 2;
    expect(relativeError(perLength("energy.cracks"), 6e-4)).toBeLessThan(0.03);
    expect(relativeError(perLength("energy.cracks") + perLength("energy.dissipated"), released)).toBeLessThan(0.03);
  });
});

describe("a viscoelastic, incompressible post that tears in flow", () => {
  it("rests on its support with the drag while its faces are let go, by either method", () => {
    const [partitioned, monolithic] = [run(POST), run(POST, "coupling.method=monolithic")];
    // The cavity opens in the second step.
    expect(partitioned.final("notch.length") - partitioned.column("notch.length")[0]).toBeCloseTo(0.25 * 0.4, 6);
    const drags = partitioned.column("post.fx");
    for (const [axis, limit] of Object.entries({ x: 0.01, y: 0.02 })) {
      const [loads, reactions] = [`post.f${axis}`, `foot.r${axis}`].map(partitioned.column);
      expect(largest(reactions.map((force, n) => (force + loads[n]) / drags[n]))).toBeLessThan(limit);
    }
    for (const column of ["post.fx", "notch.J", "energy.dissipated"])
      expect(relativeError(monolithic.final(column), partitioned.final(column))).toBeLessThan(2e-3);
  });

  it("ends at its separation if asked to, and is the same when resumed", async () => {
    const folder = scratch();
    writeFileSync(folder.path("post.yaml"), POST);
    const options = {
      threads: 1,
      set: {
        "time.end": 5,
        "solids.0.cracks.0.path.1": [0.97, 0.3],
        "time.until": "separation",
        "solids.0.fracture.maxSpeed": 0.75,
      },
    };
    const start = (out, more) => runCase(folder.path("post.yaml"), { ...options, out: folder.path(out), ...more });
    const whole = await start("whole");
    expect([whole.status, whole.events.at(-1).kind, whole.time]).toEqual([
      "completed",
      "separation",
      whole.events.at(-1).time,
    ]);
    await start("parts", { set: { ...options.set, "time.end": 0.1 } });
    await start("parts", { resume: true });
    expect(folder.text("parts/history.csv")).toBe(folder.text("whole/history.csv"));
    expect((await start("whole", { resume: true })).seconds).toEqual(whole.seconds);
  });
});

describe("an incompressible body in a sealed fluid", () => {
  const RING = "solids.0.holes=[{ circle: { center: [0.5, 0.55], radius: 0.17 } }]";
  it.each([
    ["a disc", 0.3 ** 2, []],
    ["a disc, monolithically", 0.3 ** 2, ["coupling.method=monolithic"]],
    ["a filled ring", 0.3 ** 2 - 0.17 ** 2, [RING]],
  ])("floats with Archimedes' force: %s", (_, squared, changes) => {
    const { final } = run(DISC, "time.end=1.2", "solids.0.material.E=3000", ...changes);
    expect(relativeError(final("disc.fy"), Math.PI * squared)).toBeLessThan(0.01);
  });

  it("leaves no room for an inflow", () => {
    for (const changes of [[], [RING]])
      expect(() => run(DISC, "fluid.boundaries.xmin={ velocity: [1e-3, 0] }", ...changes)).toThrow("has no open side");
  });

  it("is carried by a lid's flow as a nearly incompressible one is", () => {
    const driven = (nu) =>
      run(DISC, "fluid.boundaries.ymax={ velocity: [4 * x * (1 - x), 0] }", `solids.0.material.nu=${nu}`);
    expect(relativeError(driven(0.5).final("rim.dx"), driven(0.499).final("rim.dx"))).toBeLessThan(0.01);
  });
});

import { describe, expect, it } from "vitest";
import { surfaceVelocity } from "../../../src/solid/time/surface-velocity.js";
import {
  atNodes,
  block,
  bodyOn,
  box,
  clamp,
  constant,
  difference,
  equilibrium,
  largest,
  pressureOn,
} from "../specimens.js";

/** The states after steps whose lengths repeat the pattern, scaled to end at `end`. */
function march(body, end, count, pattern = [1]) {
  const unit = (end * pattern.length) / (count * pattern.reduce((a, b) => a + b));
  const states = [body.initialState(true)];
  for (let n = 0; n < count; n++) {
    states.push(body.beginStep(states[n], states[n].time + unit * pattern[n % pattern.length]).solve());
  }
  return states;
}

describe("the generalised-α scheme", () => {
  // A bar with a wave speed of 1, driven from rest in its first mode, sin(π x / 2), by the body force cos t.
  const omega = Math.PI / 2;
  const bar = bodyOn(block({ height: 0.1, nx: 20, ny: 1, corners: 4 }), {
    material: { nu: 0 },
    density: 1,
    bodyForce: [([x], t) => Math.sin(omega * x) * Math.cos(t), () => 0],
    supports: [clamp(box(0, 0, 0, 1))],
  });
  const amplitude = (t) => (Math.cos(t) - Math.cos(omega * t)) / (omega ** 2 - 1);
  const rate = (t) => (omega * Math.sin(omega * t) - Math.sin(t)) / (omega ** 2 - 1);
  const mode = (size) => atNodes(bar, ([x]) => [size * Math.sin(omega * x), 0]);

  it.each([
    ["equal", () => 1],
    ["steadily growing", (share) => 1 + 3 * share],
    ["suddenly quartered", (share) => (share < 0.5 ? 4 : 1)],
  ])("is of second order with %s steps", (_, length) => {
    const [coarse, fine] = [100, 200].map((count) => {
      const pattern = Array.from({ length: count }, (_, n) => length((n + 0.5) / count));
      return march(bar, 3, count, pattern).at(-1);
    });
    const order = (error) => Math.log2(error(coarse) / error(fine));
    expect(order(({ displacement }) => difference(displacement, mode(amplitude(3))))).toBeGreaterThan(1.9);
    expect(order(({ velocity }) => difference(velocity, mode(rate(3))))).toBeGreaterThan(1.9);
  });

  it("predicts a step with an error of third order", () => {
    const [coarse, fine] = [80, 160].map((count) => {
      const step = bar.beginStep(march(bar, 2, count).at(-1), 2 + 1 / count);
      return difference(step.predict(), step.solve().displacement);
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(2.8);
  });

  const struck = (model) =>
    bodyOn(block({ nx: 4, corners: 3, jitter: 0.3 }), {
      material: { model },
      density: 1e-6,
      supports: [clamp(box(0, 0, 0, 1))],
      loads: [{ at: box(1, 0, 1, 1), traction: constant(0, 0.02) }],
    });

  it.each([[[1]], [[1, 2]], [[1, 1, 2, 4, 8]], [[1, 1, 1, 1, 4]]])(
    "damps vibrations that steps in the ratios %j cannot resolve",
    (pattern) => {
      const body = struck("neo-hookean");
      const rest = equilibrium(body).displacement;
      const states = march(body, 100, 100, pattern);
      const errors = states.map(({ displacement }) => difference(displacement, rest) / largest(rest));
      expect(Math.max(...errors)).toBeLessThan(3);
      expect(errors.at(-1)).toBeLessThan(1e-6);
    },
  );

  it("predicts within the size of the motion after a sudden load", () => {
    const body = struck("linear");
    const size = largest(equilibrium(body).displacement);
    for (const state of march(body, 5, 5)) {
      const step = body.beginStep(state, state.time + 1);
      // The parabola's weights are 3, −3 and 1. A Taylor series would miss by a million times the size.
      expect(difference(step.predict(), step.solve().displacement)).toBeLessThan(7 * size);
    }
  });
});

describe("a solid in time", () => {
  const mesh = block({ nx: 3, corners: 3, jitter: 0.4 });
  const soft = { material: { model: "neo-hookean" }, density: 2 };

  it("falls freely as g t² / 2, and stays still without a load", () => {
    const falling = bodyOn(mesh, { ...soft, bodyForce: constant(0, -10) });
    const { displacement, velocity } = march(falling, 3, 6, [1, 2]).at(-1);
    expect(
      difference(
        displacement,
        atNodes(falling, () => [0, -45]),
      ),
    ).toBeLessThan(1e-8);
    expect(
      difference(
        velocity,
        atNodes(falling, () => [0, -30]),
      ),
    ).toBeLessThan(1e-8);
    expect(largest(march(bodyOn(mesh, soft), 1, 2).at(-1).displacement)).toBe(0);
  });

  it("takes mass times acceleration from a support that drives it", () => {
    const supports = [{ at: box(0, 0, 1, 0), displacement: [(_, t) => 1.5 * t * t, () => 0] }];
    const body = bodyOn(mesh, { material: { model: "neo-hookean", E: 1e6 }, density: 2, supports });
    expect(difference(body.reactions(march(body, 4, 40).at(-1))[0], [6, 0])).toBeLessThan(1e-5);
  });

  it("gives the same solution whatever its guess, its earlier loads, and the solver's other users", () => {
    const body = bodyOn(mesh, { ...soft, supports: [clamp(box(0, 0, 0, 1))] });
    const other = bodyOn(block({ nx: 2, corners: 4 }), { supports: [clamp(box(0, 0, 0, 1))] });
    const push = (pressure) => pressureOn(mesh, pressure, ({ vertices }) => vertices.every((v) => v < 4));
    const start = body.initialState(true);
    const expected = body.beginStep(start, 2).solve(push(0.1));
    const step = body.beginStep(start, 2);
    const first = step.solve(push(-0.05));
    const kept = structuredClone(first);
    equilibrium(other);
    const insideOut = atNodes(body, ([x]) => [-2 * x, 0]);
    for (const guess of [undefined, insideOut, step.predict()]) {
      const { displacement } = step.solve(push(0.1), guess);
      expect(difference(displacement, expected.displacement) / largest(displacement)).toBeLessThan(1e-8);
    }
    expect(step.surfaceVelocityAt(expected.displacement)).toEqual(surfaceVelocity(expected));
    expect(first).toEqual(kept);
    expect(() => other.beginStep(start, 1).solve()).toThrow(/another mesh/);
  });
});

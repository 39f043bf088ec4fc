import { describe, expect, it } from "vitest";
import { crackLoad } from "../../../src/fracture/crack-flow/crack-load.js";
import { measureTip } from "../../../src/fracture/measures/measure-tip.js";
import {
  box,
  clamp,
  constant,
  difference,
  largest,
  meshedBody,
  pressureOn,
  rectangle,
  relativeError,
} from "../../solid/specimens.js";
import { bed, solveFilm, verticesAt, volumeOf, xOf } from "./films.js";

const orderOf = (errors) => Math.log2(errors.at(-2) / errors.at(-1));
/** So that the cubic law is q = −w³ ∇p. */
const UNIT_LIQUID = { viscosity: 1 / 12 };

describe("a steady flow through a crack", () => {
  // With w = p, the flux −w³ w′ is constant where w⁴ is linear: q = (w₀⁴ − w₁⁴) / 4.
  const errorOf = (options) => {
    const body = bed(options);
    const [left, right] = [verticesAt(body, 0), verticesAt(body, 1)];
    const pressures = [...left.map(() => 2), ...right.map(() => 1.5)];
    const film = { liquidOn: () => UNIT_LIQUID, openings: [...left, ...right], pressures };
    const { state, inflows } = solveFilm(body, body.initialState(false), Infinity, film);
    const total = (part) => part.reduce((sum, own) => sum + own) / (options.depth ?? 1);
    expect(total(inflows)).toBeCloseTo(0, 8);
    expect(relativeError(total(inflows.slice(0, left.length)), (2 ** 4 - 1.5 ** 4) / 4)).toBeLessThan(1e-3);
    return difference(
      xOf(body).map((x) => (2 ** 4 * (1 - x) + 1.5 ** 4 * x) ** (1 / 4)),
      state.crackLiquid.pressures,
    );
  };

  it.each([{}, { order: 1 }, { depth: 0.7 }])("converges at second order to the closed form: %o", (options) => {
    const errors = [10, 20].map((n) => errorOf({ n, ...options }));
    expect(errors[1]).toBeLessThan(2e-3);
    expect(orderOf(errors)).toBeGreaterThan(1.7);
  });

  it("leaves a dead end at the hydrostatic pressure, though its faces are pressed together", () => {
    const body = bed({ n: 6, lift: () => -10 });
    const liquidOn = () => ({ viscosity: 1, weight: [3, 0] });
    const film = { liquidOn, openings: verticesAt(body, 0), pressures: [2] };
    const { state } = solveFilm(body, body.initialState(false), Infinity, film);
    expect(
      difference(
        xOf(body).map((x) => 2 + 3 * x),
        state.crackLiquid.pressures,
      ),
    ).toBeLessThan(1e-9);
  });
});

describe("a film between stiff faces, open at both ends", () => {
  // Reynolds' squeeze film: p = −6 μ ẇ x (1 − x) / w³. The faces first part slowly, so that it fills.
  const squeezed = (liquid, speed) => {
    const body = bed({ n: 20, stiffness: 1e9, lift: (t) => (t <= 1e6 ? 1 : 1 + speed * (t - 1e6)) });
    const film = { liquidOn: () => liquid, openings: [0, 1].flatMap((x) => verticesAt(body, x)) };
    const filled = solveFilm(body, body.initialState(false), 1e6, { ...film, liquidOn: () => UNIT_LIQUID }).state;
    const { state, inflows } = solveFilm(body, filled, 1e6 + 1e-3, film);
    return {
      pressures: state.crackLiquid.pressures,
      inflows,
      gained: (volumeOf(state) - volumeOf(filled)) / state.lastStep,
    };
  };

  it("resists being squeezed, and gives off what it loses", () => {
    const { pressures, inflows, gained } = squeezed(UNIT_LIQUID, -1);
    expect(relativeError(pressures[10], 1 / 8 / 0.999 ** 3)).toBeLessThan(1e-4);
    expect(relativeError(inflows[0], -0.5)).toBeLessThan(1e-4);
    expect(relativeError(inflows[0] + inflows[1], gained)).toBeLessThan(1e-8);
  });

  it("cavitates when pulled apart, with Reynolds' condition p′ = 0 at the cavity's edge", () => {
    // p = p_v + (a − x)² / 2 outside the cavity, so a = √(−2 p_v), and each end draws in a ẇ.
    const { pressures, inflows } = squeezed({ ...UNIT_LIQUID, vapourPressure: -0.045 }, 1);
    expect(Math.min(...pressures)).toBe(-0.045);
    expect(pressures.filter((p) => p === -0.045)).toHaveLength(9);
    expect(relativeError(inflows[0], 0.3)).toBeLessThan(0.005);
  });
});

describe("liquid that is injected between shut faces", () => {
  // Barenblatt's solution of w_t = (w³ w′)′: w = t^(−1/5) (3/10 (ℓ² − x² t^(−2/5)))^(1/3), here with ℓ = 0.7.
  const volume = 0.3 ** (1 / 3) * 0.8413093 * 0.7 ** (5 / 3);
  const exact = (x) => (0.3 * Math.max(0, 0.49 - x * x)) ** (1 / 3);
  const spread = (n, steps, options) => {
    const body = bed({ n, ...options });
    const inlet = verticesAt(body, 0);
    let state = body.initialState(false);
    for (let step = 1; step <= steps; step++) {
      const injections = step > 1 ? [] : [{ vertex: inlet[0], volume }];
      state = solveFilm(body, state, (step / steps) ** 3, { liquidOn: () => UNIT_LIQUID, injections }).state;
    }
    expect(relativeError(volumeOf(state), volume)).toBeLessThan(1e-9);
    return { body, pressures: state.crackLiquid.pressures };
  };

  it("spreads with a sharp front, as in Barenblatt's solution, and converges at first order in time", () => {
    const errors = [10, 20].map((n) => {
      const { body, pressures } = spread(n, n);
      expect(largest(pressures.filter((_, k) => xOf(body)[k] > 0.7 + 3 / n))).toBeLessThan(0.01);
      return relativeError(pressures[0], exact(0));
    });
    expect(errors[1]).toBeLessThan(0.04);
    expect(orderOf(errors)).toBeGreaterThan(0.9);
  });
});

describe("a crack of half-length 1 in a large plate", () => {
  const plate = (material, parts) =>
    meshedBody(
      {
        region: rectangle(-30, -30, 30, 30),
        size: 12,
        tipSize: 0.02,
        paths: [
          [
            [-1, 0],
            [0, 0],
            [1, 0],
          ],
        ],
      },
      { material, supports: [clamp(box(-30, -30, 30, -30))], hasCrackFlow: true, ...parts },
    );
  const inject = (body, volume, liquid, load) => {
    const injections = [{ vertex: verticesAt(body, 0)[0], volume }];
    return solveFilm(body, body.initialState(false), 1, { liquidOn: () => liquid, injections, load }).state;
  };

  // Sneddon: V = 2π p / E′ and K = p √π.
  it.each([
    ["linear", 0.3],
    ["neo-hookean", 0.5],
  ])("has Sneddon's pressure and K once a thin liquid has filled it: %s", (model, nu) => {
    const body = plate({ model, E: 1e9, nu });
    const state = inject(body, 1e-3, { viscosity: 1e-9 });
    const pressure = (1e-3 * 1e9) / (1 - nu * nu) / (2 * Math.PI);
    for (const own of state.crackLiquid.pressures) expect(relativeError(own, pressure)).toBeLessThan(0.01);
    const { KI } = measureTip(body, state, 0, crackLoad(body, state));
    expect(relativeError(KI, pressure * Math.sqrt(Math.PI))).toBeLessThan(0.01);
  });

  it("opens alike in a gel under any pressure from outside", () => {
    const supports = [clamp({ point: [-30, -30] }), { at: { point: [30, -30] }, displacement: constant(null, 0) }];
    const body = plate({ model: "neo-hookean", E: 1e3, nu: 0.5 }, { supports });
    const [low, high] = [0, 1e5].map((level) =>
      inject(
        body,
        0.05,
        { viscosity: 1e-3 },
        pressureOn(body.mesh, level, ({ twin }) => twin < 0),
      ),
    );
    expect(difference(low.displacement, high.displacement)).toBeLessThan(1e-6 * largest(low.displacement));
    expect(
      difference(
        low.crackLiquid.pressures.map((p) => p + 1e5),
        high.crackLiquid.pressures,
      ),
    ).toBeLessThan(1e-3);
  });
});

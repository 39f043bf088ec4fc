import { describe, expect, it } from "vitest";
import { SolveError } from "../../src/platform/errors.js";
import { solidFields } from "../../src/solid/fields.js";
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
  MODELS,
  meshedBody,
  polygon,
  pressureOn,
  relativeError,
} from "./specimens.js";

const everywhere = box(-9, -9, 9, 9);
const components = (field) => [0, 1].map((axis) => (point) => field(point)[axis]);

describe.each([
  [3, 1],
  [3, 2],
  [4, 1],
  [4, 2],
])("cells of %i corners and order %i", (corners, order) => {
  it.each(MODELS)("pass the patch test with the %s law", (model) => {
    const affine = ([x, y]) => [0.1 + 0.2 * x - 0.4 * y, 0.3 * x - 0.1 * y];
    const supports = [{ at: everywhere, displacement: components(affine) }];
    const body = bodyOn(block({ nx: 4, corners, jitter: 0.5 }), { order, material: { model }, supports });
    expect(difference(equilibrium(body).displacement, atNodes(body, affine))).toBeLessThan(1e-10);
  });

  it("converge one order above their own", () => {
    // With λ = 1.5 and μ = 1, u = (sin 2x cos y, 0) needs the body force −μ Δu − (λ + μ) ∇ div u.
    const exact = ([x, y]) => [Math.sin(2 * x) * Math.cos(y), 0];
    const force = ([x, y]) => [15 * Math.sin(2 * x) * Math.cos(y), 5 * Math.cos(2 * x) * Math.sin(y)];
    const samples = [...Array(400).keys()].map((i) => [(i * Math.SQRT2) % 1, (i * Math.sqrt(3)) % 1]);
    const [coarse, fine] = [8, 16].map((nx) => {
      const body = bodyOn(block({ nx, corners, jitter: 0.2 }), {
        order,
        material: { E: 2.6 },
        density: 2,
        bodyForce: components((point) => force(point).map((f) => f / 2)),
        supports: [{ at: everywhere, displacement: components(exact) }],
      });
      const state = equilibrium(body);
      return Math.hypot(...samples.map((point) => difference(body.displacementAt(state, point), exact(point))));
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order + 0.8);
  });
});

describe("a static solid", () => {
  const rollers = [
    { at: box(0, 0, 0, 1), displacement: constant(0, null) },
    { at: box(0, 0, 1, 0), displacement: constant(null, 0) },
  ];
  const cantilever = (length, parts) =>
    bodyOn(block({ width: length, nx: 50, ny: 1, corners: 4 }), {
      material: { model: "st-venant-kirchhoff", E: 12, nu: 0 },
      supports: [clamp(box(0, 0, 0, 1))],
      ...parts,
    });
  const tipForce = (length, x, y) => ({ loads: [{ at: box(length, 0, length, 1), force: constant(x, y) }] });
  const tipOf = (body, length) => body.displacementAt(equilibrium(body), [length, 0.5]);

  it("meets Turek and Hron's CSM1 within 0.5%", () => {
    const arc = [...Array(9).keys()]
      .map((i) => 0.01 - 0.0025 * i)
      .map((y) => [0.2 + Math.sqrt(0.05 ** 2 - y * y), 0.2 + y]);
    const body = meshedBody(
      { region: polygon(...arc, [0.6, 0.19], [0.6, 0.21]), size: 0.005 },
      {
        material: { model: "st-venant-kirchhoff", E: 1.4e6, nu: 0.4 },
        density: 1000,
        bodyForce: constant(0, -2),
        // A box round the whole arc would also hold a millimetre of the flag's sides.
        supports: [clamp(box(0.2, 0.19002, 0.25, 0.20998)), clamp({ point: arc[0] }), clamp({ point: arc[8] })],
      },
    );
    const [x, y] = body.displacementAt(equilibrium(body), [0.6, 0.2]);
    expect(relativeError(x, -7.18767e-3)).toBeLessThan(0.005);
    expect(relativeError(y, -66.1023e-3)).toBeLessThan(0.005);
  });

  it("bends as the elastica does under a large end load", () => {
    // Mattiasson (1981), P L² / E I = 10.
    const [x, y] = tipOf(cantilever(100, tipForce(100, 0, 10 / 100 ** 2)), 100);
    expect(relativeError(-x, 55.5)).toBeLessThan(0.002);
    expect(relativeError(y, 81.061)).toBeLessThan(0.002);
  });

  it("buckles towards a slight sideways push, not into the unstable equilibrium", () => {
    // Timoshenko and Gere, table 2-4: at 1.518 times Euler's load the end has turned by 100° and moved by 0.792 L.
    const load = (1.518 * Math.PI ** 2) / (4 * 100 ** 2);
    expect(relativeError(tipOf(cantilever(100, tipForce(100, -load, 1e-3 * load)), 100)[1], 79.2)).toBeLessThan(0.005);
    expect(() => tipOf(cantilever(100, tipForce(100, -load, 0)), 100)).toThrow(/unstable.*stops at 65\.\d%.*buckle/);
  });

  it("converges in a beam so slender that rounding exceeds the tolerance", () => {
    expect(relativeError(tipOf(cantilever(1000, tipForce(1000, 0, 3e-9)), 1000)[1], 1)).toBeLessThan(1e-3);
  });

  it.each([1e-9, 1, 1e12])("gives the same answer with a modulus of %d, and unloads to nothing", (E) => {
    const mesh = block({ nx: 3, corners: 3, jitter: 0.4 });
    const body = bodyOn(mesh, { material: { model: "neo-hookean", E: 2.6 * E }, supports: rollers });
    // All-round pressure on the current shape: −p s² = μ (s² − 1) + 2 λ ln s at the stretch s.
    const pressure = (E * (1 - 0.6 ** 2 - 3 * Math.log(0.6))) / 0.6 ** 2;
    const state = equilibrium(body, pressureOn(mesh, pressure));
    expect(
      difference(
        state.displacement,
        body.nodes.map((x) => -0.4 * x),
      ),
    ).toBeLessThan(1e-8);
    const stress = solidFields(body, state).fields.find(({ name }) => name === "stress").values;
    const expected = [-pressure, -pressure, (3 * E * Math.log(0.6)) / 0.6 ** 2, 0, 0, 0];
    expect(
      difference(
        stress,
        stress.map((_, i) => expected[i % 6]),
      ) / pressure,
    ).toBeLessThan(1e-7);
    expect(largest(body.solveStatic(state).displacement)).toBeLessThan(1e-14);
  });

  it("expands as Lamé's cylinder does, in proportion to any pressure if it is linear", () => {
    const circle = (radius) => ({ kind: "circle", center: [0, 0], radius });
    const body = meshedBody(
      { region: { shape: circle(2), holes: [circle(1)] }, size: 0.2 },
      {
        supports: [
          { at: box(-2, 0, 2, 0), displacement: constant(null, 0) },
          { at: { point: [0, 2] }, displacement: constant(0, null) },
        ],
        loads: [{ at: box(-1, -1, 1, 1), pressure: () => 5 }],
      },
    );
    const radial = ((1.3 * 5) / 3) * (0.4 + 4);
    expect(relativeError(Math.hypot(...body.displacementAt(equilibrium(body), [0.6, 0.8])), radial)).toBeLessThan(1e-3);
  });

  it("shows the von Mises stress of simple shear on the deformed shape", () => {
    const shear = ([, y]) => [0.5 * y, 0];
    const supports = [{ at: everywhere, displacement: components(shear) }];
    const body = bodyOn(block({ nx: 2, corners: 4 }), { material: { model: "neo-hookean", E: 2.6 }, supports });
    const { points, fields } = solidFields(body, equilibrium(body));
    expect(
      difference(
        points,
        atNodes(body, ([x, y]) => [x + 0.5 * y, y]),
      ),
    ).toBeLessThan(1e-9);
    // σ = μ (F Fᵀ − I)
    const { values } = fields.find(({ name }) => name === "vonMises");
    expect(largest(values.map((value) => value - Math.sqrt(0.25 ** 2 + 3 * 0.5 ** 2)))).toBeLessThan(1e-8);
  });

  it("balances each kind of load with reactions, and counts a shared node once", () => {
    const body = bodyOn(block({ nx: 4, corners: 3, jitter: 0.4 }), {
      density: 2,
      bodyForce: constant(0, -3),
      supports: [clamp(box(0, 0, 0, 1)), clamp(box(0, 0, 1, 0))],
      loads: [
        { at: box(0.1, 1, 0.7, 1), traction: [([x]) => x, () => 0] },
        { at: box(1, 0.3, 1, 0.8), pressure: () => 4 },
        { at: box(1, 0, 1, 1), force: constant(0, 10) },
        { at: { point: [1, 1] }, force: constant(7, 0) },
      ],
    });
    const [left, bottom] = body.reactions(equilibrium(body));
    expect(left[0] + bottom[0]).toBeCloseTo(-0.24 + 2 - 7, 10);
    expect(left[1] + bottom[1]).toBeCloseTo(6 - 10, 10);
  });

  it("shares a load between two supports by the lever rule", () => {
    const supports = [clamp({ point: [0, 0] }), { at: { point: [1, 0] }, displacement: constant(null, 0) }];
    const loads = [{ at: { point: [0.25, 1] }, force: constant(0, -8) }];
    const body = bodyOn(block({ nx: 4, corners: 4 }), { supports, loads });
    expect(
      difference(
        body.reactions(equilibrium(body)).flatMap((force) => [...force]),
        [0, 6, 0, 2],
      ),
    ).toBeLessThan(1e-10);
  });

  it("says why it finds no equilibrium", () => {
    const mesh = block({ nx: 2, corners: 3 });
    const crush = { at: box(0, 1, 1, 1), displacement: constant(null, -1.5) };
    const crushed = bodyOn(mesh, { material: { model: "neo-hookean" }, supports: [...rollers, crush] });
    expect(() => equilibrium(crushed)).toThrow(/"specimen" finds no equilibrium.*Load stepping stops.*try/);
    const collapsed = bodyOn(mesh, { ...crushed.problem, material: { model: "st-venant-kirchhoff" } });
    expect(() => equilibrium(collapsed)).toThrow(/collapses in strong compression/);
    expect(() => equilibrium(bodyOn(mesh, { supports: [rollers[0]] }))).toThrow(/free to move/);
    expect(() => equilibrium(bodyOn(mesh, { supports: rollers }), pressureOn(mesh, Number.NaN))).toThrow(SolveError);
  });
});

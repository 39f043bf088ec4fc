import { describe, expect, it } from "vitest";
import { measureTip } from "../../../src/fracture/measures/measure-tip.js";
import { releaseTerms } from "../../../src/fracture/release/forces.js";
import { measureRelease } from "../../../src/fracture/release/measure.js";
import { remeshingResiduals } from "../../../src/fracture/release/remeshing-residuals.js";
import { tieFaces } from "../../../src/fracture/release/tie-faces.js";
import { Ties } from "../../../src/fracture/release/ties.js";
import { advanceTip } from "../../../src/fracture/remesh/advance-tip.js";
import { transferState } from "../../../src/fracture/transfer/solution.js";
import { bodyOn, box, clamp, constant, equilibrium, meshedBody, rectangle, seeded } from "../../solid/specimens.js";

// A single edge notch of depth 0.3 in a plate [0, 1] × [0, 4] under unit tension, which grows by 0.04.
const [A, INCREMENT] = [0.3, 0.04];
const PULLED = {
  supports: [clamp({ point: [1, 0] }), { at: { point: [1, 4] }, displacement: constant(0, null) }],
  loads: [
    { at: box(0, 0, 1, 0), traction: constant(0, -1) },
    { at: box(0, 4, 1, 4), traction: constant(0, 1) },
  ],
};
const along = (...xs) => xs.map((x) => [x, 2]);
const MODULUS = 1 / (1 - 0.3 ** 2);

/** Tada, Paris and Irwin's handbook, to 0.5%. */
function handbookJ(a) {
  const half = (Math.PI * a) / 2;
  const F = (Math.sqrt(Math.tan(half) / half) * (0.752 + 2.02 * a + 0.37 * (1 - Math.sin(half)) ** 3)) / Math.cos(half);
  return (Math.PI * a * F ** 2) / MODULUS;
}

const old = meshedBody({ region: rectangle(0, 0, 1, 4), size: 0.25, paths: [along(0, A)] }, PULLED);
const solved = equilibrium(old);
const body = bodyOn(advanceTip(old.mesh, 0, [1, 0], INCREMENT, { keepsOldTip: true }), PULLED);
const increment = body.mesh.tips[0].path.slice(-2);
const remeshed = { body, state: transferState(old, body, solved), releases: [] };
const [residual] = remeshingResiduals({ body: old, state: solved }, remeshed, [increment]);
const OPTIONS = { duration: 1, modulus: MODULUS, isLastLigament: false };
const ties = tieFaces(remeshed, increment, residual, OPTIONS);
const releaseAt = (progress) => ({ tip: 0, increment, progress, ...ties, measure: measureTip(old, solved, 0) });

/** One step so long that it is static. */
function solveAt(progress) {
  const options = { damped: true, ...releaseTerms(body, [releaseAt(progress)]) };
  return body.beginStep(body.initialState(false), 1e9, options).solve();
}
const mouthOf = (own, state) => own.displacementAt(state, [0, 2.01])[1] - own.displacementAt(state, [0, 1.99])[1];

describe("the ties of an increment", () => {
  it("are a little softer than in an infinite body", () => {
    expect(ties.stiffness / (MODULUS / 8)).toSatisfy((ratio) => ratio > 0.85 && ratio < 1);
  });

  it("open the crack evenly, from where it was on the old mesh", () => {
    const [from, to] = [mouthOf(old, solved), mouthOf(body, equilibrium(body))];
    const shares = [0, 0.25, 0.5, 0.75].map((progress) => (mouthOf(body, solveAt(progress)) - from) / (to - from));
    expect(Math.abs(shares[0])).toBeLessThan(1e-3);
    for (const [k, share] of shares.entries()) expect(Math.abs(share - k / 4)).toBeLessThan(0.025);
  });

  it.each([0, 0.3, 0.7])("give the J of a crack that ends at the progress %d", (progress) => {
    const { J, KI, KII } = measureRelease(body, solveAt(progress), releaseAt(progress));
    expect(Math.abs(J / handbookJ(A + progress * INCREMENT) - 1)).toBeLessThan(0.02);
    expect([KI ** 2 / MODULUS / J, KII / KI]).toEqual([expect.closeTo(1, 4), expect.closeTo(0, 2)]);
  });

  it("give up the mean J of the increment", () => {
    const rate = new Ties(body, releaseAt(0.5)).releaseRate(solveAt(0.5).displacement);
    expect(Math.abs(rate / handbookJ(A + INCREMENT / 2) - 1)).toBeLessThan(0.03);
  });

  it("start to give up the tip's J, if they are matched to it", () => {
    const matched = {
      ...releaseAt(0),
      ...tieFaces(remeshed, increment, residual, { ...OPTIONS, force: handbookJ(A) }),
    };
    const options = { damped: true, ...releaseTerms(body, [matched]) };
    const { displacement } = body.beginStep(body.initialState(false), 1e9, options).solve();
    expect(Math.abs(new Ties(body, matched).releaseRate(displacement) / handbookJ(A) - 1)).toBeLessThan(0.03);
  });

  it("keep their stiffness as the load passes that at which a column would buckle with the faces free", () => {
    const stiffnesses = [0.001, 0.002, 0.003].map((load) => {
      const column = {
        material: { model: "neo-hookean" },
        supports: [clamp(box(0, 0, 1, 0))],
        loads: [{ at: box(0, 4, 1, 4), traction: constant(load / 4, -load) }],
      };
      const before = meshedBody({ region: rectangle(0, 0, 1, 4), size: 0.5, paths: [along(0, 0.4)] }, column);
      const state = equilibrium(before);
      const cut = bodyOn(advanceTip(before.mesh, 0, [1, 0], 0.35, { keepsOldTip: true }), column);
      const way = cut.mesh.tips[0].path.slice(-2);
      const solid = { body: cut, state: transferState(before, cut, state), releases: [] };
      const [rest] = remeshingResiduals({ body: before, state }, solid, [way]);
      return tieFaces(solid, way, rest, { ...OPTIONS, force: measureTip(before, state, 0).J }).stiffness;
    });
    expect(Math.max(...stiffnesses) / Math.min(...stiffnesses)).toBeLessThan(1.5);
  });

  it("have forces and a tangent that are the derivatives of their energy", () => {
    const random = seeded(3);
    const term = new Ties(body, releaseAt(0.4));
    const [u, change] = [0, 1].map(() => body.nodes.map(() => random() - 0.5));
    const shifted = (h) => u.map((value, i) => value + h * change[i]);
    const forceAt = (h) => {
      const force = new Float64Array(u.length);
      term.addResidual(shifted(h), force);
      return force;
    };
    const work = forceAt(0).reduce((sum, force, i) => sum + force * change[i], 0);
    expect((term.energy(shifted(1e-3)) - term.energy(shifted(-1e-3))) / 2e-3 / work).toBeCloseTo(1, 8);

    const { matrix } = body.discretisation;
    matrix.values.fill(0);
    term.addTangent(u, matrix);
    const product = new Float64Array(u.length);
    matrix.multiply(change, product);
    const [after, before] = [forceAt(1e-3), forceAt(-1e-3)];
    expect(Math.max(...product.map(Math.abs))).toBeGreaterThan(0.01);
    expect(Math.max(...product.map((value, i) => Math.abs(value - (after[i] - before[i]) / 2e-3)))).toBeLessThan(1e-10);
  });
});

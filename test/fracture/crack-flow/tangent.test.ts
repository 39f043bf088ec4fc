import { describe, expect, it } from "vitest";
import { CrackFlow } from "../../../src/fracture/crack-flow/crack-flow.js";
import { extrude } from "../../../src/mesh/meshers/extrude.js";
import { MomentumBalance } from "../../../src/solid/momentum-balance.js";
import { block, bodyOn, difference, largest, seeded } from "../../solid/specimens.js";
import { verticesAt } from "./films.js";

const STEP = 1e-7;

describe("the tangent of a solid with liquid in its crack", () => {
  it.each([
    ["linear", 0.3, 2, 2, 3],
    ["linear", 0.3, 1, 2, Infinity],
    ["neo-hookean", 0.3, 1, 2, 3],
    ["neo-hookean", 0.5, 2, 2, 3],
    ["neo-hookean", 0.3, 2, 2, Infinity],
    ["neo-hookean", 0.3, 1, 3, 3],
    ["neo-hookean", 0.5, 2, 3, 3],
    ["neo-hookean", 0.3, 2, 2, 3, "with rough faces and a tip's zone"],
  ])(
    "is the residual's derivative: %s, nu %f, order %i, %iD, step %f %s",
    (model, nu, order, dimension, step, more) => {
      const section = block({ nx: 5, ny: 2, corners: 3, jitter: 0.3, cracked: 4 });
      const mesh = dimension === 3 ? extrude(section, [0, 0.3]) : section;
      const body = bodyOn(mesh, { order, material: { model, nu }, hasCrackFlow: true });
      const { crackSpace, matrix } = body.discretisation;
      const random = seeded(4711);
      const liquid = { viscosity: 1e-3, vapourPressure: -0.02, weight: [0.3, -1, 0].slice(0, dimension) };
      const openings = [...verticesAt(body, 0), ...verticesAt(body, 0.8)];
      const zones = more && new Map([0, 1].map((k) => [crackSpace.pairs[2 + k].facet, 0.4 + 0.6 * k]));
      const options = { step, liquidOn: () => liquid, openings, zones, rough: more && "always" };
      const flow = new CrackFlow(body, body.initialState(false), options);
      flow.openingPressures.set(openings.map(random));
      const unknowns = new Float64Array(matrix.size).map(() => 0.02 * random());
      for (const vertex of crackSpace.meshVertices.keys())
        unknowns.set([0.1 * random(), 0.1 + 0.1 * random()], crackSpace.unknownOf(vertex));
      if (more) unknowns[crackSpace.unknownOf(1) + 1] = -0.01;
      const balance = new MomentumBalance(body.discretisation, 0, undefined, { terms: [flow] });
      const residualAt = (at) => {
        const residual = new Float64Array(at.length);
        balance.residual(at, undefined, 1, residual);
        return residual;
      };
      const slope = (ahead, behind) => ahead.map((force, i) => (force - behind[i]) / (2 * STEP));

      const tangent = balance.tangent(unknowns, undefined, 1);
      const isPinned = (i) => tangent.rowNorm(i) === 1;
      for (let trial = 0; trial < 6; trial++) {
        const direction = unknowns.map((_, i) => (isPinned(i) ? 0 : random()));
        const product = new Float64Array(unknowns.length);
        tangent.multiply(direction, product);
        const [ahead, behind] = [STEP, -STEP].map((h) => residualAt(unknowns.map((u, i) => u + h * direction[i])));
        const slopes = slope(ahead, behind);
        expect(difference(product, slopes)).toBeLessThan(1e-7 * largest(product));
        // An inviscid link's rows dwarf the others.
        expect(largest(product.map((own, i) => (own - slopes[i]) / tangent.rowNorm(i)))).toBeLessThan(1e-6);
      }

      for (const [i, pressure] of [...flow.openingPressures].entries()) {
        const { unknown, pressureSlope } = flow.openingCoupling(unknowns, i);
        const [ahead, behind] = [STEP, -STEP, 0].map((h) => {
          flow.openingPressures[i] = pressure + h;
          return residualAt(unknowns);
        });
        const claimed = new Float64Array(unknowns.length).with(unknown, pressureSlope);
        expect(difference(claimed, slope(ahead, behind))).toBeLessThan(1e-7);
      }
    },
  );
});

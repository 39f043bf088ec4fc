import { describe, expect, it } from "vitest";
import { CrackFlow } from "../../../src/fracture/crack-flow/crack-flow.js";
import { extrude } from "../../../src/mesh/meshers/extrude.js";
import { block, bodyOn } from "../../solid/specimens.js";
import { verticesAt, xOf } from "./films.js";

describe.each([2, 3])("rough faces with a bump, which have slid by 12 facets, in %iD", (dimension) => {
  const section = block({ nx: 40, ny: 2, corners: 4, cracked: 30 });
  const mesh = dimension === 3 ? extrude(section, [0, 0.3]) : section;
  const body = bodyOn(mesh, { order: 1, material: { model: "neo-hookean" }, hasCrackFlow: true });
  const { crackSpace, matrix } = body.discretisation;
  const beforeBump = xOf(body).findIndex((x) => Math.abs(x - 0.475) < 1e-9);

  function liftedBy(lift) {
    const shape = new Float64Array(body.nodes.length);
    for (const { nodes, opposite } of crackSpace.pairs) {
      nodes.forEach((upper, a) => {
        if (upper === opposite[a]) return;
        const bump = Math.abs(body.nodes[upper * dimension] - 0.5) < 1e-9 ? 0.02 : 0;
        shape.set([0.3, lift + bump], upper * dimension);
        shape.set([0, bump], opposite[a] * dimension);
      });
    }
    const options = { step: 1, liquidOn: () => ({ viscosity: 1 }), openings: verticesAt(body, 0), rough: "always" };
    const flow = new CrackFlow(body, body.initialState(false), { ...options, shape });
    const unknowns = new Float64Array(matrix.size);
    unknowns.set(shape);
    flow.guess(unknowns, 0);
    return { opening: unknowns[crackSpace.unknownOf(beforeBump) + 1], ...flow.commit(unknowns) };
  }

  it("do not touch while they are apart, although the twins' opening is negative", () => {
    const { opening, pressures } = liftedBy(0.1);
    expect(opening).toBeLessThan(0);
    expect(Math.max(...pressures)).toBe(0);
  });

  it("bear on each other once they have passed through each other", () => {
    expect(liftedBy(-0.1).pressures[beforeBump]).toBeGreaterThan(0);
  });
});

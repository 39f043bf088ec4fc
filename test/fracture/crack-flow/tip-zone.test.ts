import { describe, expect, it } from "vitest";
import { tipZones } from "../../../src/fracture/crack-flow/tip-zone.js";
import { resistanceOf, viscousLoss, zoneSuction } from "../../../src/fracture/crack-flow/viscous-loss.js";
import { advanceTip } from "../../../src/fracture/remesh/advance-tip.js";
import { vertexAt } from "../../../src/geometry/space.js";
import { distance } from "../../../src/geometry/vector.js";
import { meshedBody, rectangle } from "../../solid/specimens.js";
import { bed, solveFilm, volumeOf } from "./films.js";

describe("the zone behind a tip", () => {
  const path = [0, 0.5].map((x) => [x, 1]);
  const { mesh } = meshedBody({ region: rectangle(0, 0, 1, 2), size: 0.25, paths: [path] }, {});
  const lengthOf = (own, zones) =>
    [...zones].reduce(
      (sum, [facet, share]) => sum + (share * distance(...own.facets[facet].vertices.map((v) => vertexAt(own, v)))) / 2,
      0,
    );

  it("is an increment long, or a quarter of the crack", () => {
    const lengths = [0.07, 0.3].map((increment) => lengthOf(mesh, tipZones(mesh, increment, [])));
    expect(lengths).toEqual([expect.closeTo(0.07, 3), expect.closeTo(0.125, 3)]);
  });

  it.each([0, 0.37, 0.9])("follows it along a kinked increment, at the progress %d", (progress) => {
    const grown = advanceTip(mesh, 0, [0.8, 0.6], 0.07, { keepsOldTip: true });
    const release = { tip: 0, increment: grown.tips[0].path.slice(-2), progress };
    expect(lengthOf(grown, tipZones(grown, 0.07, [release]))).toBeCloseTo(0.07 * (2 - progress), 3);
  });
});

describe("an inviscid zone", () => {
  it.each([
    ["from level to level", (x, z) => (x === 0 ? z : undefined)],
    ["along an edge", (x, z) => (z === 0 ? x : undefined)],
  ])("passes no liquid %s between given pressures", (_, pressureAt) => {
    const body = bed({ n: 2, depth: 1, order: 1 });
    const { pairs, meshVertices } = body.discretisation.crackSpace;
    const pressureOf = (vertex) => pressureAt(body.nodes[3 * vertex], body.nodes[3 * vertex + 2]);
    const openings = meshVertices.filter((vertex) => pressureOf(vertex) !== undefined);
    const { state, inflows } = solveFilm(body, body.initialState(false), 1, {
      liquidOn: () => ({ viscosity: 1 }),
      zones: new Map(pairs.map(({ facet }) => [facet, 1])),
      openings,
      pressures: openings.map((vertex) => 1 + pressureOf(vertex)),
    });
    expect(Math.max(...inflows.map(Math.abs))).toBeLessThan(2 * volumeOf(state));
  });
});

describe("the viscous loss behind a tip", () => {
  const liquid = { viscosity: 0.3, length: 0.02, modulus: 5e3, margin: Infinity };

  it.each([Infinity, 3, 0.01])("is the work of Poiseuille's suction, with a margin of %d", (margin) => {
    const [J, speed, n] = [7, 0.4, 20_000];
    const openingAt = (r) => 8 * Math.sqrt((J * r) / (2 * Math.PI * liquid.modulus));
    const placeOf = (k) => liquid.length * (k / n) ** 2;
    let [suction, work, integral] = [0, 0, 0];
    for (let k = n; k > 0; k--) {
      const rise = (12 * liquid.viscosity * speed * (placeOf(k) - placeOf(k - 1))) / openingAt(placeOf(k - 0.5)) ** 2;
      work += Math.min(margin, suction + rise / 2) * (openingAt(placeOf(k)) - openingAt(placeOf(k - 1)));
      integral += Math.min(margin, suction + rise / 2) * (placeOf(k) - placeOf(k - 1));
      suction += rise;
    }
    expect(viscousLoss({ ...liquid, margin }, J, speed) / work).toBeCloseTo(1, 3);
    expect(zoneSuction({ ...liquid, margin }, J, speed) / integral).toBeCloseTo(1, 3);
  });

  it("and the toughness add up to the resistance", () => {
    for (const toughness of [0, 1e-3, 50]) {
      const J = resistanceOf({ ...liquid, margin: 40 }, toughness, 0.4);
      expect((toughness + viscousLoss({ ...liquid, margin: 40 }, J, 0.4)) / J).toBeCloseTo(1, 9);
    }
  });
});

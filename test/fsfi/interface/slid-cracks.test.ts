import { describe, expect, it } from "vitest";
import { slidCracks } from "../../../src/fsfi/interface/slid-cracks.js";
import { bed } from "../../fracture/crack-flow/films.js";

const CELL = 0.5;
const PROBLEM = { grid: { sizeAt: () => CELL }, vapourPressure: -1 };

describe("the film between two pieces", () => {
  const layers = bed({ n: 4 });
  const { pairs, meshVertices } = layers.discretisation.crackSpace;
  const upper = new Set(pairs.flatMap(({ nodes }) => [...nodes]));

  /** Whether it lasts once the upper face has turned about its left end, and slid by some cells. */
  function lasts(angle, slide, { vertex = -1, pressure = 0 } = {}) {
    const displacement = new Float64Array(layers.nodes.length);
    for (const node of upper) {
      const x = layers.nodes[2 * node];
      displacement.set([x * (Math.cos(angle) - 1) + slide * CELL, x * Math.sin(angle)], 2 * node);
    }
    const body = Object.create(layers, { mesh: { value: { ...layers.mesh, tips: [{ crack: 0, vertex }] } } });
    const crackLiquid = { pressures: meshVertices.map(() => pressure) };
    return !slidCracks({ solids: [{ body, state: { displacement, crackLiquid } }] }, 0, PROBLEM).has(0);
  }

  it("lasts between parallel faces until they have slid by a cell", () => {
    expect([lasts(0, 0.9), lasts(0, 1.1)]).toEqual([true, false]);
  });

  it("lasts at a hinge until the true gap is a hundredth of a cell", () => {
    expect([0, 0.04, 0.09].map((slide) => lasts(0.3, -slide))).toEqual([true, true, false]);
  });

  it("lasts in a crack that has a tip or a cavity", () => {
    expect([lasts(0.3, -0.09, { vertex: 0 }), lasts(0.3, -0.09, { pressure: -1 })]).toEqual([true, true]);
  });
});

import { describe, expect, it } from "vitest";
import { measureTip } from "../../src/fracture/measures/measure-tip.js";
import { advanceTip } from "../../src/fracture/remesh/advance-tip.js";
import { forEachFacetPoint, transferLoad } from "../../src/fracture/transfer/loads.js";
import { transferState } from "../../src/fracture/transfer/solution.js";
import { extrude } from "../../src/mesh/meshers/extrude.js";
import { SolidBody } from "../../src/solid/solid-body.js";
import { stateAtRest } from "../../src/solid/state.js";
import { loadAt } from "../../src/solid/surface-load.js";
import { facetLength } from "../mesh/meshers/delaunay/mesh-audit.js";
import { path } from "../mesh/meshers/delaunay/random-plans.js";
import { box, clamp, constant, meshedBody, rectangle, solver } from "../solid/specimens.js";

const INCREMENT = 0.1;
const PLATE = { region: rectangle(0, 0, 2, 1), size: 0.25, tipSize: INCREMENT / 8, paths: [path(0, 0.5, 0.8, 0.5)] };

/** ∫ [[u]] · n over the undeformed faces. */
function crackVolume(body, { displacement }) {
  let volume = 0;
  body.mesh.facets.forEach(({ twin }, facet) => {
    if (twin < 0) return;
    forEachFacetPoint(body, facet, ({ weight }, { values, area }) => {
      for (const [a, node] of body.facetNodes(facet).entries())
        for (const [k, n] of area.entries()) volume -= weight * values[a] * displacement[area.length * node + k] * n;
    });
  });
  return volume;
}

describe("a refit that keeps the old tip's cells", () => {
  it.each([
    ["linear", { model: "linear", E: 3, nu: 0.3 }],
    ["incompressible", { model: "neo-hookean", E: 3, nu: 0.5 }],
    ["viscoelastic", { model: "neo-hookean", E: 3, nu: 0.5, branches: [{ shear: 2, relaxationTime: 1 }] }],
  ])("changes a %s solid's energy and its crack's volume by under 0.5% of what the advance does", (_, material) => {
    const loads = [{ at: box(0, 1, 2, 1), traction: constant(0, 0.02) }];
    let body = meshedBody(PLATE, { material, density: 1e-9, supports: [clamp(box(0, 0, 2, 0))], loads });
    const stepped = (own, state) => own.beginStep(state, state.time + 0.5, { damped: true }).solve();
    let state = stepped(body, body.initialState(false));
    for (const angle of [0.1, -0.1]) {
      const mesh = advanceTip(body.mesh, 0, [Math.cos(angle), Math.sin(angle)], INCREMENT, { keepsOldTip: true });
      const refitted = new SolidBody(body.problem, mesh, solver);
      const carried = transferState(body, refitted, state);
      const released = measureTip(body, state, 0).J * INCREMENT;
      expect(Math.abs(refitted.storedEnergy(carried) - body.storedEnergy(state)) / released).toBeLessThan(0.005);
      const opened = stepped(refitted, carried);
      const gained = crackVolume(refitted, opened) - crackVolume(body, stepped(body, state));
      expect(Math.abs(crackVolume(refitted, carried) - crackVolume(body, state)) / gained).toBeLessThan(0.005);
      [body, state] = [refitted, opened];
    }
  });
});

describe("a field that is transferred to merged facets", () => {
  it.each([2, 3])("keeps the crack's volume in %dD", (dimension) => {
    const material = { model: "linear", E: 3, nu: 0.3 };
    const plane = meshedBody(PLATE, { material });
    const body = dimension === 2 ? plane : new SolidBody(plane.problem, extrude(plane.mesh, [0, 0.1, 0.3]), solver);
    // Mode I's displacement of the faces, varied along z. Each node takes its side from the cells that it belongs to.
    const { nodes, cellNodes, cellStart, elements } = body.discretisation.nodal;
    const displacement = new Float64Array(nodes.length);
    for (const cell of elements.keys()) {
      const own = cellNodes.subarray(cellStart[cell], cellStart[cell + 1]);
      const side = Math.sign(own.reduce((sum, node) => sum + nodes[dimension * node + 1] - 0.5, 0));
      for (const node of own) {
        const [x, , z = 0] = nodes.subarray(dimension * node, dimension * (node + 1));
        displacement[dimension * node + 1] = side * Math.sqrt(Math.max(0, 0.8 - x)) * (1 + Math.sin(9 * z));
      }
    }
    const state = stateAtRest(0, displacement);
    const refitted = new SolidBody(body.problem, advanceTip(body.mesh, 0, [1, 0], INCREMENT), solver);
    expect(crackVolume(refitted, transferState(body, refitted, state)) / crackVolume(body, state)).toBeCloseTo(1, 12);
  });
});

describe("a load that is transferred", () => {
  it.each([true, false])("covers the old surface and none of the new faces, with keepsOldTip %s", (keepsOldTip) => {
    let body = meshedBody(PLATE, { material: { model: "linear", E: 3, nu: 0.3 } });
    for (let advance = 0; advance < 3; advance++) {
      const points = [];
      for (const facet of body.mesh.facets.keys())
        forEachFacetPoint(body, facet, (point) => points.push({ ...point, pressure: 7 }));
      const refitted = new SolidBody(
        body.problem,
        advanceTip(body.mesh, 0, [1, 0], INCREMENT, { keepsOldTip }),
        solver,
      );
      const { facets, weights, pressures } = transferLoad(body, refitted, loadAt(2, points));
      const lengths = Array.from(
        facets,
        (facet, i) => weights[i] * facetLength(refitted.mesh, refitted.mesh.facets[facet]),
      );
      const total = lengths.reduce((sum, length, i) => sum + length * pressures[i], 0);
      expect(total / 7).toBeCloseTo(6 + 2 * (0.8 + advance * INCREMENT), 12);
      body = refitted;
    }
  });
});

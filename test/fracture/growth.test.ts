import { describe, expect, it } from "vitest";
import { measureTip } from "../../src/fracture/j-integral.js";
import { advanceTip } from "../../src/fracture/refit/advance-tip.js";
import { transferState } from "../../src/fracture/transfer.js";
import { pointOf, stressRule } from "../../src/solid/forces/cell-rules.js";
import { mapFields } from "../../src/solid/state.js";
import { StressGauge } from "../../src/solid/stress-gauge.js";
import {
  atNodes,
  block,
  bodyOn,
  box,
  clamp,
  constant,
  difference,
  equilibrium,
  meshedBody,
  rectangle,
  relativeError,
} from "../solid/specimens.js";

/** Follows the J-vector until the crack ends, and keeps what each state before that measured. */
function grow(first, increment) {
  const history = [];
  for (let body = first, state = equilibrium(body); ; ) {
    const measure = measureTip(body, state, 0);
    history.push({ ...measure, body, state });
    const next = bodyOn(advanceTip(body.mesh, 0, measure.direction, increment), body.problem);
    if (next.mesh.tips[0].vertex < 0) return { history, path: next.mesh.tips[0].path };
    state = next.solveStatic(transferState(body, next, state));
    body = next;
  }
}

describe("a growing crack", () => {
  it("follows the known path through the plate in shear", () => {
    const plate = meshedBody(
      {
        region: rectangle(0, 0, 7, 16),
        size: 1,
        paths: [
          [
            [0, 8],
            [3.5, 8],
          ],
        ],
      },
      {
        material: { E: 3e7, nu: 0.25 },
        supports: [clamp(box(0, 0, 7, 0))],
        loads: [{ at: box(0, 16, 7, 16), traction: constant(1, 0) }],
      },
    );
    const { history, path } = grow(plate, 0.25);
    // K_I = 34.0 and K_II = 4.55 (Rao and Rahman 2000). The path is from an independent solver with the hoop-stress rule.
    expect(relativeError(history[0].J, ((34 ** 2 + 4.55 ** 2) * (1 - 0.25 ** 2)) / 3e7)).toBeLessThan(0.02);
    for (const [x, y] of [
      [4, 7.86],
      [5, 7.61],
      [6, 7.44],
      [6.9, 7.38],
    ]) {
      const [[x0, y0], [x1, y1]] = path.slice(path.findIndex((point) => point[0] > x) - 1);
      expect(Math.abs(y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) - y)).toBeLessThan(0.07);
    }
  });

  it("runs straight through a bent filament, and releases the energy that the filament loses", () => {
    const supports = [clamp(box(2, 1, 2.05, 1)), clamp(box(2, 2, 2.05, 2))];
    const pushes = [1.3, 1.7].map((y) => ({ at: box(2, y - 0.05, 2, y + 0.05), displacement: constant(0.04, null) }));
    const filament = meshedBody(
      {
        region: rectangle(2, 1, 2.05, 2),
        size: 0.025,
        paths: [
          [
            [2.05, 1.5],
            [2.025, 1.5],
          ],
        ],
      },
      { material: { model: "neo-hookean", E: 5000 }, supports: [...supports, ...pushes] },
    );
    const { history, path } = grow(filament, 0.0025);
    expect(history.length).toBe(10);
    expect(Math.max(...path.map(([, y]) => Math.abs(y - 1.5)))).toBeLessThan(0.005);
    // Griffith: under fixed displacements J = −dU/da. Simpson's rule spans the last two advances.
    const [first, middle, last] = history.slice(-3);
    const released = (0.0025 * (first.J + 4 * middle.J + last.J)) / 3;
    expect(relativeError(released, storedEnergy(first) - storedEnergy(last))).toBeLessThan(0.02);
  });
});

function storedEnergy({ body, state }) {
  const gauge = new StressGauge(body.parts, state.displacement);
  let energy = 0;
  body.parts.nodal.elements.forEach((element, cell) => {
    const rule = stressRule(element);
    rule.weights.forEach((weight, q) => {
      gauge.moveTo(cell, pointOf(rule, q));
      energy += weight * gauge.map.determinant * gauge.material.energy(gauge.gradient);
    });
  });
  return energy;
}

describe("transferring a state", () => {
  /** Quadratic on each side of a crack along y = 1/2 up to x = 1/2, with a jump across it. */
  function sidedState(body) {
    const { cellStart, cellNodes } = body.parts.nodal;
    const field = atNodes(body, ([x, y]) => [x * x - y, 1 + x * y]);
    const above = new Set();
    for (let cell = 0; cell + 1 < cellStart.length; cell++) {
      const nodes = cellNodes.subarray(cellStart[cell], cellStart[cell + 1]);
      if (nodes.some((node) => body.nodes[2 * node + 1] > 0.5)) for (const node of nodes) above.add(node);
    }
    for (const node of above) field[2 * node] += Math.max(0, 0.5 - body.nodes[2 * node]);
    let factor = 0;
    return mapFields({ ...body.initialState(false), time: 3, lastStep: 0.1 }, () => {
      factor++;
      return field.map((value) => factor * value);
    });
  }

  it.each([3, 4])("keeps each side of a crack to itself, from cells of %i corners", (corners) => {
    const from = bodyOn(block({ nx: 4, corners, cracked: 2 }), {});
    const to = bodyOn(block({ nx: 10, corners: 3, jitter: 0.5, cracked: 8 }), {});
    const [state, expected] = [transferState(from, to, sidedState(from)), sidedState(to)];
    for (const [name, value] of Object.entries(expected)) {
      if (typeof value === "number") expect(state[name]).toBe(value);
      else expect(difference(state[name], value)).toBeLessThan(1e-12);
    }
  });

  it("leaves unmoved nodes their exact values, and starts new faces closed", () => {
    const hole = { kind: "circle", center: [0.7, 0.8], radius: 0.1 };
    const from = meshedBody(
      {
        region: { ...rectangle(0, 0, 1, 1), holes: [hole] },
        size: 0.1,
        paths: [
          [
            [0, 0.5],
            [0.4, 0.45],
          ],
        ],
      },
      { supports: [clamp(box(0, 0, 1, 0))], loads: [{ at: box(0, 1, 1, 1), traction: constant(0.2, 1) }] },
    );
    const to = bodyOn(advanceTip(from.mesh, 0, [0.8, 0.6], 0.05), from.problem);
    const before = equilibrium(from);
    const valuesByPlace = ({ nodes }, { displacement }) => {
      const places = new Map();
      for (let at = 0; at < nodes.length; at += 2) {
        const place = `${nodes[at]} ${nodes[at + 1]}`;
        places.set(place, new Set(places.get(place)).add(`${displacement[at]} ${displacement[at + 1]}`));
      }
      return places;
    };
    const moved = transferState(from, to, before);
    const [old, now] = [valuesByPlace(from, before), valuesByPlace(to, moved)];
    const common = [...now.keys()].filter((place) => old.has(place));
    expect(common.length).toBeGreaterThan(from.nodeCount / 3);
    for (const place of common) expect(now.get(place)).toEqual(old.get(place));

    const fresh = [...to.mesh.facets.entries()].filter(
      ([facet, { twin }]) => twin >= 0 && to.nodes[2 * to.facetNodes(facet)[2]] > 0.4,
    );
    expect(fresh.length).toBeGreaterThan(0);
    for (const [facet, { twin }] of fresh) {
      const [left, right] = [facet, twin].map((each) =>
        moved.displacement.subarray(2 * to.facetNodes(each)[2]).slice(0, 2),
      );
      expect(difference(left, right)).toBeLessThan(1e-12);
    }
  });
});

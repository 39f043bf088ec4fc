import { describe, expect, it } from "vitest";
import { advanceTip } from "../../../src/fracture/remesh/advance-tip.js";
import { insertCrack } from "../../../src/fracture/remesh/insert-crack.js";
import { refineAround } from "../../../src/fracture/remesh/refine-around.js";
import { withSizing } from "../../../src/fracture/remesh/sizing.js";
import { boundingBox } from "../../../src/geometry/space.js";
import { ALL_AXES, pointIn } from "../../../src/mesh/meshers/axes.js";
import { meshRegion } from "../../../src/mesh/meshers/delaunay/mesh-region.js";
import { meshBox } from "../../../src/mesh/meshers/quadrilaterals.js";
import { cellsOf, pointOf } from "../../mesh/meshers/delaunay/mesh-audit.js";
import {
  circle,
  heading,
  moved,
  path,
  planOf,
  randomNumbers,
  randomPlan,
  rectangle,
} from "../../mesh/meshers/delaunay/random-plans.js";

const SEEDS = Array.from({ length: 8 }, (_, seed) => seed);

/** One of the eight turns and mirrors, with other units and a shift. */
function changeOf(seed) {
  const axes = ALL_AXES[(seed + (seed >> 3)) % 8];
  const [scale, shift] = [[3.7e-6, 1, 4.1e3][seed % 3], [37.3, 1e4][(seed >> 1) % 2]];
  const turn = (vector) => pointIn(axes, vector);
  return { scale, turn, move: (point) => turn(point).map((c) => scale * (c + shift)) };
}

/** The same cells in any order: the centres agree along a line on which no two coincide. */
function expectSameCells(mesh, other, { move, turn, scale }, label) {
  const along = (own, toOther) => {
    const [origin, line] = [move([0, 0]), turn(heading(2))];
    const placeOf = (vertex) => toOther(pointOf(own, vertex)).reduce((sum, c, k) => sum + (c - origin[k]) * line[k], 0);
    const centres = cellsOf(own).map((cell) => cell.reduce((sum, vertex) => sum + placeOf(vertex) / cell.length, 0));
    return centres.sort((a, b) => a - b);
  };
  const [expected, found] = [along(mesh, move), along(other, (point) => point)];
  expect(found.length, label).toBe(expected.length);
  expect(Math.max(...found.map((place, k) => Math.abs(place - expected[k]))) / scale, label).toBeLessThan(1e-8);
}

/** Advances both meshes alike. Odd seeds go straight or turn by right angles, so they meet every tie. */
function expectSameGrowth(meshes, change, seed) {
  const random = randomNumbers(seed + 7);
  const increment = seed % 2 ? 0.1 : 0.01 + 0.2 * random();
  const options = { keepsOldTip: seed % 4 < 2 };
  let [mesh, other] = meshes;
  expectSameCells(mesh, other, change, "at first");
  for (let step = 0; step < 6; step++) {
    const tip = step % mesh.tips.length;
    if (!(mesh.tips[tip]?.vertex >= 0)) continue;
    const [from, to] = mesh.tips[tip].path.slice(-2);
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]) + 0.7 * (2 * random() - 1);
    const own = seed % 2 ? (Math.round((4 * angle) / Math.PI) * Math.PI) / 4 : angle;
    mesh = advanceTip(mesh, tip, heading(own), increment, options);
    // A direction that comes from a solve carries its rounding.
    other = advanceTip(
      other,
      tip,
      change.turn(heading(own + 1e-11 * (random() - 0.5))),
      change.scale * increment,
      options,
    );
    expectSameCells(mesh, other, change, `after advance ${step + 1}`);
  }
}

describe("in other units, axes and places", () => {
  it.each(SEEDS)("a random region has the same mesh, before and after its cracks grow: seed %d", (seed) => {
    const [plan, change] = [randomPlan(seed), changeOf(seed)];
    expectSameGrowth([plan, moved(plan, change.move, change.scale)].map(meshRegion), change, seed);
  });

  it.each(SEEDS)("a box with layers has the same mesh, from whichever corner it is listed: seed %d", (seed) => {
    const random = randomNumbers(seed);
    const round = (from, to) => Math.round(20 * (from + (to - from) * random())) / 20;
    const [width, y] = [round(0.6, 1), round(0.2, 0.45)];
    const inclusions = [rectangle(round(0.3, 0.45), -1, 0.5, 2), circle(0.5, 0.5, 0.17)].slice(0, seed % 3);
    const plan = { ...planOf(rectangle(0, 0, width, 1), round(0.1, 0.3), path(0, y, round(0.1, 0.25), y)), inclusions };
    const change = changeOf(seed);
    const other = moved(plan, change.move, change.scale);
    const { min, max } = boundingBox(other.region.shape.points);
    other.region.shape = rectangle(...min, ...max);
    expectSameGrowth([plan, other].map(meshRegion), change, seed);
  });

  it.each(SEEDS)("a given mesh is cracked and refined alike, however it is numbered: seed %d", (seed) => {
    const random = randomNumbers(seed);
    const round = (from, to) => Math.round(20 * (from + (to - from) * random())) / 20;
    const y = round(0.2, 0.45);
    const crack = path(seed % 3 ? 0 : 0.1, y, round(0.2, 0.4), seed % 4 ? y : round(0.2, 0.6));
    const change = changeOf(seed);
    const meshes = [{ move: (point) => point, scale: 1 }, change].map(({ move, scale }) => {
      const box = withSizing(meshBox(boundingBox(path(0, 0, 0.8, 1).map(move)), 0.1 * scale, []));
      return insertCrack(refineAround(box, move([0.8, 0.7]), 0.02 * scale), 0, "tip", crack.map(move));
    });
    expectSameGrowth(meshes, change, seed);
  });
});

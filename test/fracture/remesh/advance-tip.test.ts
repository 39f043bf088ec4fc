import { describe, expect, it } from "vitest";
import { advanceTip } from "../../../src/fracture/remesh/advance-tip.js";
import { meshRegion } from "../../../src/mesh/meshers/delaunay/mesh-region.js";
import { meshPieces } from "../../../src/mesh/pieces.js";
import { SolveError } from "../../../src/platform/errors.js";
import {
  audit,
  boundaryLength,
  cellsOf,
  edgesAtTip,
  gap,
  hasVertexAt,
  meshArea,
  pointOf,
  polygonArea,
} from "../../mesh/meshers/delaunay/mesh-audit.js";
import {
  circle,
  FILAMENT,
  heading,
  path,
  planOf,
  randomNumbers,
  randomPlan,
  rectangle,
  rescaled,
} from "../../mesh/meshers/delaunay/random-plans.js";
import { block } from "../../solid/specimens.js";

const SQUARE = rectangle(0, 0, 1, 1);
const EDGE_CRACK = planOf(SQUARE, 0.125, path(0, 0.5, 0.25, 0.5));
const endOf = (mesh, tip = 0) => mesh.tips[tip].path.at(-1);

/** Advances a tip, and checks all that must hold after any advance. */
function advanced(mesh, tip, angle, increment, leastAngle = 20, options = {}) {
  const after = advanceTip(mesh, tip, heading(angle), increment, options);
  expect(audit(after).least).toBeGreaterThan(leastAngle);
  expect(meshArea(after) / meshArea(mesh)).toBeCloseTo(1, 12);
  // The chords of a curved edge grow as it is split.
  expect(boundaryLength(after, -1) / boundaryLength(mesh, -1)).toBeCloseTo(1, mesh.curvedEdges?.length ? 3 : 12);
  const { crack, path: before } = mesh.tips[tip];
  expect(after.tips[tip].path.slice(0, before.length)).toEqual(before);
  const start = endOf(mesh, tip);
  const step = gap(start, endOf(after, tip)) / increment;
  expect((boundaryLength(after, crack) - boundaryLength(mesh, crack)) / increment).toBeCloseTo(2 * step, 9);
  if (after.tips[tip].vertex < 0) expect(step).toBeLessThan(1.51);
  else {
    const aim = heading(angle).map((c, axis) => start[axis] + increment * c);
    expect(gap(aim, endOf(after, tip)) / increment).toBeLessThan(1e-10);
    expect(Math.max(...edgesAtTip(after, tip)) / increment).toBeLessThan(0.126);
  }
  return after;
}

function runOut(mesh, angle, increment, leastAngle) {
  let last = mesh;
  while (last.tips[0].vertex >= 0) last = advanced(last, 0, angle, increment, leastAngle);
  return last;
}

function pieceAreas(mesh) {
  const { count, ofCell } = meshPieces(mesh);
  const areas = new Array(count).fill(0);
  for (const [i, cell] of cellsOf(mesh).entries()) areas[ofCell[i]] += polygonArea(cell.map((v) => pointOf(mesh, v)));
  return areas.sort((a, b) => a - b);
}

describe("advanceTip", () => {
  it.each([1, 1000])("parts the filament in ten advances at scale %d, with few cells", (scale) => {
    let mesh = meshRegion(rescaled(FILAMENT, scale, 0));
    for (let step = 0; step < 10; step++) {
      expect(meshPieces(mesh).count).toBe(1);
      mesh = advanced(mesh, 0, Math.PI, 0.0025 * scale, 25);
      expect(mesh.cellStart.length).toBeLessThan(1500);
    }
    expect(mesh.tips[0].vertex).toBe(-1);
    expect(pieceAreas(mesh).map((area) => area / scale ** 2)).toEqual([
      expect.closeTo(0.025, 12),
      expect.closeTo(0.025, 12),
    ]);
  });

  it("follows random walks of several tips through random regions", () => {
    let arrivals = 0;
    for (let seed = 0; seed < 24; seed++) {
      const random = randomNumbers(seed + 99);
      let mesh = meshRegion(randomPlan(seed));
      // With round numbers and eight directions, tips land on vertices and run along edges.
      const increment = seed % 2 ? 0.1 : 0.01 + 0.2 * random();
      for (let step = 0; step < 10; step++) {
        const tip = step % mesh.tips.length;
        if (!(mesh.tips[tip]?.vertex >= 0)) continue;
        const [from, to] = mesh.tips[tip].path.slice(-2);
        const angle = Math.atan2(to[1] - from[1], to[0] - from[0]) + (seed % 4 < 2 ? 1 : 2.7) * (2 * random() - 1);
        const own = seed % 2 ? (Math.round((4 * angle) / Math.PI) * Math.PI) / 4 : angle;
        mesh = advanced(mesh, tip, own, increment, 5, { keepsOldTip: seed % 3 === 1 });
        if (mesh.tips[tip].vertex < 0) arrivals++;
      }
    }
    expect(arrivals).toBeGreaterThan(10);
  });

  it("stays well shaped and small over 200 advances far shorter than the cells", () => {
    let mesh = meshRegion(EDGE_CRACK);
    const before = mesh.cellStart.length;
    for (let step = 0; step < 200; step++) mesh = advanceTip(mesh, 0, heading(Math.sin(step / 20)), 0.002);
    expect(audit(mesh).least).toBeGreaterThan(24);
    expect(mesh.cellStart.length - before).toBeLessThan(20 * 200);
  });

  it("leaves the cells away from the tip, and the given mesh, as they are", () => {
    const mesh = meshRegion(FILAMENT);
    const copy = structuredClone(mesh);
    const farCells = (m) =>
      cellsOf(m)
        .map((cell) => cell.map((vertex) => pointOf(m, vertex)))
        .filter(([corner]) => Math.abs(corner[1] - 1.5) > 0.1)
        .sort();
    expect(farCells(advanced(mesh, 0, 2.5, 0.0025))).toEqual(farCells(mesh));
    expect(mesh).toEqual(copy);
  });

  it.each([
    ["along edges", 0, 0.5],
    ["along diagonals", Math.PI / 4, 0.25 * 0.5 + 0.5 ** 2 / 2],
    ["at a slant", -Math.atan(0.4), 0.5 - (0.75 * 0.3) / 2],
  ])("runs %s through quadrilaterals, and keeps the distant ones", (_, angle, smallerArea) => {
    const mesh = runOut(block({ nx: 32, corners: 4, cracked: 8 }), angle, 1 / 16);
    expect(pieceAreas(mesh)[0]).toBeCloseTo(smallerArea, 12);
    expect(cellsOf(mesh).filter((cell) => cell.length === 4).length).toBeGreaterThan(800);
  });

  it("keeps to a cavity among stretched and distorted cells", () => {
    const mesh = advanced(block({ width: 4, nx: 40, corners: 4, jitter: 0.3, cracked: 20 }), 0, 0.4, 0.01, 5);
    expect(cellsOf(mesh).filter((cell) => cell.length === 4).length).toBeGreaterThan(1000);
  });

  it("runs on to a boundary within half an increment, and stops short of one further off", () => {
    const mesh = meshRegion(EDGE_CRACK);
    expect(endOf(advanced(mesh, 0, 0, 0.75 / 1.45))).toEqual([1, 0.5]);
    expect(advanced(mesh, 0, 0, 0.75 / 1.55).tips[0].vertex).toBeGreaterThanOrEqual(0);
  });

  it("ends exactly in a corner", () => {
    const mesh = runOut(meshRegion(EDGE_CRACK), Math.atan2(0.5, 0.75), 0.1);
    expect(endOf(mesh)).toEqual([1, 1]);
    expect(pieceAreas(mesh)[0]).toBeCloseTo(0.5 - (0.75 * 0.5) / 2, 12);
  });

  it.each([0.2, 0.02, 0.004])("arrives at a glancing angle of %d", (angle) => {
    const mesh = runOut(meshRegion(planOf(SQUARE, 0.2, path(0, angle / 2, 0.2, angle / 2))), -angle, 0.1, 5);
    expect(endOf(mesh)[1]).toBe(0);
    expect(meshPieces(mesh).count).toBe(2);
  });

  it.each([0.5, 0.43, 0.4003])("ends in a hole at height %d, which stays round", (y) => {
    const hole = circle(0.6, y, 0.1);
    const mesh = runOut(meshRegion({ ...EDGE_CRACK, region: { shape: SQUARE, holes: [hole] } }), 0, 0.05, 5);
    expect(Math.abs(gap(endOf(mesh), hole.center) - 0.1)).toBeLessThan(1e-7);
    expect(meshPieces(mesh).count).toBe(1);
    expect(mesh.curvedEdges.length).toBeGreaterThan(63);
    for (const { from } of mesh.curvedEdges) expect(gap(pointOf(mesh, from), hole.center)).toBeCloseTo(0.1, 7);
  });

  it("ends on another crack's face, whose tip goes on", () => {
    const mesh = runOut(meshRegion(planOf(SQUARE, 0.2, path(0, 0.5, 0.25, 0.5), path(0.6, 0, 0.6, 0.8))), 0, 0.1);
    expect(pieceAreas(mesh)[0]).toBeCloseTo(0.3, 12);
    expect(meshPieces(advanced(mesh, 1, Math.PI / 2, 0.2)).count).toBe(3);
  });

  it("ends both tips where they meet head on", () => {
    const mesh = runOut(meshRegion(planOf(SQUARE, 0.2, path(0, 0.5, 0.25, 0.5), path(1, 0.5, 0.7, 0.5))), 0, 0.1);
    expect(mesh.tips.map(({ vertex }) => vertex)).toEqual([-1, -1]);
    expect(pieceAreas(mesh)[0]).toBeCloseTo(0.5, 12);
  });

  it("refines another tip whose ligament it narrows", () => {
    const mesh = meshRegion(planOf(SQUARE, 0.2, path(0, 0.5, 0.25, 0.5), path(0.4, 0, 0.4, 0.49)));
    expect(Math.max(...edgesAtTip(advanced(mesh, 0, 0, 0.3), 1))).toBeLessThan(0.01 / 30);
  });

  it("frees an island when it meets its own faces", () => {
    let mesh = meshRegion(EDGE_CRACK);
    for (const quarter of [1, 2, 3]) mesh = advanced(mesh, 0, (quarter * Math.PI) / 2, 0.1);
    expect(pieceAreas(mesh)[0]).toBeCloseTo(0.01, 12);
  });

  it("keeps marked points, beside the crack and on it", () => {
    const points = path(0.4, 0.503, 0.5, 0.5, 0.65, 0.5, 1, 0.51);
    const mesh = runOut(meshRegion({ ...EDGE_CRACK, marks: points.map((min) => ({ min, max: min })) }), 0, 0.1);
    for (const point of points) expect(hasVertexAt(mesh, point)).toBe(true);
  });

  it("says why a tip cannot advance", () => {
    const mesh = meshRegion(EDGE_CRACK);
    expect(() => advanceTip(mesh, 0, [-1, 0], 0.1)).toThrow(SolveError);
    expect(() => advanceTip(mesh, 0, [-1, 0], 0.1)).toThrow(
      '"crack0" at (0.25, 0.5) cannot advance: it would turn back',
    );
    expect(() => advanceTip(mesh, 0, [Number.NaN, 0], 0.1)).toThrow("no direction");
    expect(() => advanceTip(mesh, 0, [1, 0], 1e-14)).toThrow("lost in the rounding");
    expect(() => advanceTip(advanceTip(mesh, 0, [1, 0], 1), 0, [1, 0], 0.1)).toThrow("reached a boundary");
  });
});

import { describe, expect, it } from "vitest";
import { sideFluxes } from "../../../src/fluid/measures.js";
import { pressureSide, slipSide, wallSide } from "../../../src/fluid/side-conditions.js";
import { solveSteadyFlow } from "../../../src/fluid/solver/nonlinear.js";
import { buildFluidSpace } from "../../../src/fluid/space/fluid-space.js";
import { volumeAndCentroid } from "../../../src/geometry/surfaces/closed-surface.js";
import { boxSurface } from "../../../src/geometry/surfaces/lattice.js";
import { insideOut, joinSurfaces, surfaceOf, verticesOf } from "../../../src/geometry/surfaces/surface.js";
import { Grid } from "../../../src/mesh/background/grid.js";
import { tools } from "../flows.js";

/** w² Δp / (μ q) under a wedge with flanks at 45°, from bench/references/wedge_neck.py. */
const R = 19.49;
const [WALL, SLIP, INLET, OUTLET] = [wallSide(3), slipSide(), pressureSide(() => 1), pressureSide(() => 0)];
const line = (from, to, cells) => Float64Array.from({ length: cells + 1 }, (_, i) => from + ((to - from) * i) / cells);
const oil = (lines, sides) => ({ grid: new Grid(lines), density: 1e-9, viscosity: 1, sides });

function outflow(problem, bodies) {
  const space = buildFluidSpace(problem, joinSurfaces(3, bodies));
  const guess = { problem, space, about: new Float64Array(space.size) };
  const { field } = solveSteadyFlow(guess, new Float64Array(3 * space.walls.length), 1e-6, tools);
  return sideFluxes(problem, { space, field, time: 0 })[problem.sides.indexOf(OUTLET)];
}

/** A loop of points [r, z], turned about an axis along z. */
function revolved(loop) {
  const [count, { length }] = [32, loop];
  const at = (i, k) => (i % count) * length + (k % length);
  const [points, facets] = [[], []];
  for (let i = 0; i < count; i++) {
    const angle = (2 * Math.PI * i) / count;
    loop.forEach(([r, z], k) => {
      points.push([0.01 + r * Math.cos(angle), 0.02 + r * Math.sin(angle), z]);
      facets.push(at(i, k), at(i + 1, k), at(i + 1, k + 1), at(i, k), at(i + 1, k + 1), at(i, k + 1));
    });
  }
  const surface = surfaceOf(points, facets);
  return volumeAndCentroid(surface).volume > 0 ? surface : insideOut(surface);
}

describe("a neck in 3D", () => {
  it.each([
    ["along the grid", 0, 0],
    ["askew", 0.4, 0],
    ["askew, with a gap that widens from nothing", 0.4, 1],
  ])("passes the wedge's flow under a straight edge %s", (_, yaw, taper) => {
    const width = 2e-4;
    const problem = oil(
      [line(-0.5, 0.75, 10), line(0, 0.5, 4), line(0, 0.5, 4)],
      [INLET, OUTLET, WALL, WALL, SLIP, SLIP],
    );
    const bar = boxSurface({ min: [0, 0, -0.1], max: [3, 3, 0.7] }, [1, 1, 3]);
    const points = verticesOf(bar).map(([a, b, z]) => [
      (a - b) / Math.SQRT2 / Math.cos(yaw) + z * Math.tan(yaw),
      width * (1 + taper * (4 * z - 1)) + (a + b) / Math.SQRT2,
      z,
    ]);
    const meanSquare = width ** 2 * (1 + taper / 3);
    expect((outflow(problem, [surfaceOf(points, bar.facets)]) * R * Math.cos(yaw)) / (0.5 * meanSquare)).toBeCloseTo(
      1,
      1,
    );
  });

  const poppet = (width) => {
    const [radius, shift] = [0.35, width / Math.SQRT2];
    const seat = [
      [radius + shift - 0.15, -0.15 - shift],
      [radius + shift + 0.2, 0.2 - shift],
      [2, 0.2 - shift],
      [2, -0.15 - shift],
    ];
    const disc = [
      [0, 0],
      [radius, 0],
      [radius, 0.2],
      [0, 0.2],
    ];
    const problem = oil(
      [line(-0.6, 0.6, 8), line(-0.6, 0.6, 8), line(-0.4, 0.5, 6)],
      [WALL, WALL, WALL, WALL, INLET, OUTLET],
    );
    return outflow(problem, [revolved(seat), revolved(disc)]);
  };

  it("passes it round a disc in a conical seat", () => {
    expect((poppet(2e-4) * R) / (2 * Math.PI * 0.35 * 2e-4 ** 2)).toBeCloseTo(1, 1);
  });

  // The second land is as narrow as the ring's rise over a chord of one cell, which the cells' pressure cannot follow.
  it.each([
    [0.3, 0.03],
    [0.05, 0.15],
  ])("obeys the cubic law under the rim of a cup, whose land is %d cells wide, within %d", (cells, tolerance) => {
    const [radius, land, width] = [0.35, 0.15 * cells, 3e-4];
    // biome-ignore format: a line per loop
    const loops = [
      [[0.2, -0.2], [2, -0.2], [2, 0], [0.2, 0]],
      [[radius, width], [radius + land, width], [radius + land, 0.3], [0, 0.3], [0, 0.25], [radius, 0.25]],
    ];
    const problem = oil(
      [line(-0.6, 0.6, 8), line(-0.6, 0.6, 8), line(-0.1, 0.35, 3)],
      [WALL, WALL, WALL, WALL, INLET, OUTLET],
    );
    const flow = (2 * Math.PI * (radius + land / 2)) / ((12 * land) / width ** 3 + 15.76 / width ** 2);
    expect(Math.abs(outflow(problem, loops.map(revolved)) / flow - 1)).toBeLessThan(tolerance);
  });

  it("holds when that disc is seated", () => {
    expect(Math.abs(poppet(1e-9))).toBeLessThan(1e-14);
  });
});

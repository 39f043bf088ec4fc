import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { formatVtu, parseVtu } from "../../src/formats/vtu.js";
import { runCase } from "../../src/run/run-case.js";
import { solidFields } from "../../src/solid/fields.js";
import { fsfiOnRanks, hasRanks } from "../ranks.js";
import { COUETTE } from "../run/ranks/channel.js";
import { scratch } from "../scratch.js";
import { brick } from "../solid/blocks.js";
import { bodyOn } from "../solid/specimens.js";

const PROBE = "import importlib.util as u; assert u.find_spec('vtkmodules') and u.find_spec('meshio')";
const PYTHON = ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", PROBE]).status === 0);
const READER = fileURLToPath(new URL("vtk-reader.py", import.meta.url));

/** Each cell with its size in parts, and with its fields at one point inside, by VTK's own shape functions. */
function readOutside(dimension, files, { areWarped = false } = {}) {
  const read = JSON.parse(execFileSync(PYTHON, [READER, String(dimension), ...files], { maxBuffer: 1e8 }));
  expect(read.map(({ meshioAgrees }) => meshioAgrees)).not.toContain(false);
  // VTK integrates over tetrahedra, which fill a cell only if its faces are flat.
  if (!areWarped) for (const { cells, integral } of read) expect(integral).toBeCloseTo(sizeOf(cells), 10);
  return read.map(({ cells }) => cells);
}

const typesOf = (cells) => [...new Set(cells.map(({ type }) => type.slice(3)))].sort();
const sizeOf = (cells) => cells.flatMap(({ parts }) => parts).reduce((sum, part) => sum + part);
const errorOf = (cells, field, exact) =>
  Math.max(...cells.flatMap((cell) => exact(...cell.position).map((value, k) => Math.abs(cell[field][k] - value))));

/** Points out of order would fold a cell, or change its size. */
function expectToFill(cells, size) {
  expect(Math.min(...cells.flatMap(({ parts }) => parts))).toBeGreaterThan(-1e-14);
  expect(sizeOf(cells)).toBeCloseTo(size, 10);
}

describe.skipIf(!PYTHON)(`VTK and meshio${PYTHON ? "" : " (skipped: no python3 has vtk and meshio)"}`, () => {
  it.each([
    [2, { triangles: ["Triangle", "QuadraticTriangle"], quadrilaterals: ["Quad", "BiQuadraticQuad"] }],
    [
      3,
      {
        tetrahedra: ["Tetra", "QuadraticTetra"],
        wedges: ["LagrangeWedge", "LagrangeWedge"],
        hexahedra: ["Hexahedron", "LagrangeHexahedron"],
      },
    ],
  ])("read every element of a strained solid in %i dimensions", (dimension, shapes) => {
    // u = (a x + b y, 0, c y). With E = 2 and ν = 0 the stress is twice the strain.
    const [a, b, c] = [1e-7, 2e-7, dimension === 3 ? 3e-7 : 0];
    const { path } = scratch();
    const kinds = Object.entries(shapes).flatMap(([shape, types]) => types.map((type, i) => [shape, i + 1, type]));
    const write = (jitter, [shape, order, type]) => {
      const material = { model: "linear", E: 2, nu: 0 };
      const body = bodyOn(brick(shape, { size: [2, 1, 1], cells: [2, 2, 2], jitter }), { order, material });
      const { nodes } = body;
      const displacement = nodes.map((_, i) => {
        const [x, y] = nodes.subarray(i - (i % dimension));
        return [a * x + b * y, 0, c * y][i % dimension];
      });
      const fields = solidFields(body, { ...body.initialState(false), displacement });
      const text = formatVtu(fields, type);
      expect(parseVtu(type, text, dimension).cellPoints).toEqual(fields.cellPoints);
      writeFileSync(path(`${shape}-${order}.vtu`), text);
      return path(`${shape}-${order}.vtu`);
    };
    const read = [0, 0.2].flatMap((jitter) => {
      const files = kinds.map((kind) => write(jitter, kind));
      return readOutside(dimension, files, { areWarped: jitter > 0 && dimension === 3 });
    });
    expect(read.map(typesOf)).toEqual([...kinds, ...kinds].map(([, , type]) => [type]));
    for (const cells of read) {
      expectToFill(cells, 2 * (1 + a));
      expect(errorOf(cells, "displacement", (x, y) => [(a * x + b * y) / (1 + a), 0, c * y])).toBeLessThan(1e-18);
      expect(errorOf(cells, "stress", () => [2 * a, 0, 0, b, c, 0])).toBeLessThan(1e-12);
    }
  });

  it.each([
    [2, 1, ["Quad", "Triangle"]],
    [2, 2, ["BiQuadraticQuad", "QuadraticTriangle"]],
    [3, 1, ["Hexahedron", "Tetra", "LagrangeWedge"]],
    [3, 2, ["LagrangeWedge", "QuadraticTetra", "LagrangeHexahedron"]],
  ])("read a run's cut fluid and its wall in %i dimensions at order %i", async (dimension, order, types) => {
    // Couette flow under gravity, which the obstacle's wall follows: u = (y, 0, 0), p = −2y, ω = (0, 0, −1).
    const vector = (...values) => values.slice(0, dimension);
    const moving = { velocity: vector("y", 0, 0) };
    // Open sides, and an inlet far away, form no gap with the obstacle. A gap's wall law would change the profile.
    const tractions = { ymin: [-1, 0, 0], ymax: [1, 2, 0], zmin: [0, 0, "-2 * y"], zmax: [0, 0, "2 * y"] };
    const sides = Object.entries(tractions)
      .slice(0, 2 * dimension - 2)
      .map(([side, own]) => [side, { traction: vector(...own) }]);
    const fluid = {
      ...{ density: 1, viscosity: 1, order, bodyForce: vector(0, -2, 0) },
      grid: { box: [vector(-5, 0, 0), vector(3, 1, 1)], cells: vector(8, 2, 2) },
      boundaries: { ...Object.fromEntries(sides), xmin: moving, xmax: { pressure: "-2 * y" } },
    };
    // A right triangle with sides of 0.3, 0.4 and 0.5, or a right tetrahedron on it.
    const corners = [
      [1.3, 0.3, 0.4],
      [1.6, 0.3, 0.4],
      [1.3, 0.7, 0.4],
      [1.3, 0.3, 0.8],
    ];
    const shape = dimension === 2 ? { polygon: corners.slice(0, 3).map((p) => vector(...p)) } : { file: "a.off" };
    const [volume, area] = dimension === 2 ? [0.06, 1.2] : [0.008, 0.2 + Math.hypot(0.06, 0.06, 0.08)];
    const { path } = scratch({
      "a.json": JSON.stringify({ fluid, obstacles: [{ name: "a", shape, ...moving }] }),
      "a.off": `OFF\n4 4 0\n${corners.map((p) => p.join(" ")).join("\n")}\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n`,
    });
    await runCase(path("a.json"), { out: path("out") });
    const files = ["fluid", "wall"].map((part) => path("out", "fields", `${part}-000001.vtu`));
    const [cells, wall] = readOutside(dimension, files);
    expect(types).toEqual(expect.arrayContaining(typesOf(cells)));
    expect(typesOf(cells).length).toBeGreaterThan(1);
    expectToFill(cells, 8 - volume);
    expect(errorOf(cells, "velocity", (_, y) => [y, 0, 0])).toBeLessThan(1e-6);
    expect(errorOf(cells, "pressure", (_, y) => [-2 * y])).toBeLessThan(1e-6);
    expect(errorOf(cells, "vorticity", () => (dimension === 2 ? [-1] : [0, 0, -1]))).toBeLessThan(1e-6);
    const isCut = cells.map(({ cutCell }) => cutCell[0] > 0);
    expect(isCut).toEqual(cells.map(({ position: [x] }) => x > 1 && x < 2));
    expect(typesOf(wall)).toEqual([dimension === 2 ? "Line" : "Triangle"]);
    expectToFill(wall, area);
    expect(errorOf(wall, "pressure", (_, y) => [-2 * y])).toBeLessThan(1e-6);
  });

  it("find the volume round a turned cube, and the area of its wall", async () => {
    const { path } = scratch({
      "a.yaml": `fluid:
  density: 1
  viscosity: 1
  grid: { box: [[-1, -1, -1], [1, 1, 1]], size: 0.5 }
  boundaries: { xmin: { velocity: [1, 0, 0] }, xmax: outflow, ymin: slip, ymax: slip, zmin: slip, zmax: slip }
obstacles:
  - { name: a, shape: { box: [[-0.4, -0.4, -0.4], [0.4, 0.4, 0.4]] }, rotation: { degrees: 25, axis: [1, 2, 3] } }`,
    });
    await runCase(path("a.yaml"), { out: path("out") });
    const files = ["fluid", "wall"].map((part) => path("out", "fields", `${part}-000001.vtu`));
    const [cells, wall] = readOutside(3, files);
    expect(typesOf(cells)).toContain("LagrangeWedge");
    expectToFill(cells, 8 - 0.8 ** 3);
    expectToFill(wall, 6 * 0.8 ** 2);
  });

  it.skipIf(!hasRanks)("read the files of three ranks as one mesh, though two have no wall", async () => {
    const { path, text } = scratch({ "a.yaml": COUETTE });
    await fsfiOnRanks(3, "run a.yaml --out out --set time=null --set fluid.initial=null", { cwd: path() });
    const files = ["fluid", "wall"].map((part) => path("out", /file="(.*\.pvtu)"/.exec(text("out", `${part}.pvd`))[1]));
    expect(text("out", "fields", "wall-000001.rank2.vtu")).toContain('NumberOfCells="0"');
    const [cells, wall] = readOutside(2, files);
    expectToFill(cells, 3 - 0.06);
    expect(errorOf(cells, "velocity", (_, y) => [y, 0, 0])).toBeLessThan(1e-6);
    expect(errorOf(cells, "vorticity", () => [-1])).toBeLessThan(1e-6);
    expectToFill(wall, 1.2);
    expect(errorOf(wall, "pressure", (_, y) => [-2 * y])).toBeLessThan(1e-6);
  });
});

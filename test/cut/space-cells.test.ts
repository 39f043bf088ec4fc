import { describe, expect, it } from "vitest";
import { cellFacets, cellFault, cellVolume } from "../../src/cut/space/background-cell.js";
import { cutCells } from "../../src/cut/space/cut-cells.js";
import { cutSpaceGrid } from "../../src/cut/space/cut-grid.js";
import { seeded } from "../random.js";
import {
  allPieces,
  areaOf,
  boundaryArea,
  box,
  boxNodes,
  cubeGrid,
  faultsOf,
  insideVolume,
  isClosed,
  sum,
  surfaceOf,
  tetrahedron,
  volumeOf,
} from "./solids.js";

const SPLITS = {
  hex8: ["01234567"],
  wedge6: ["012456", "023467"],
  tet4: ["0126", "0236", "0376", "0746", "0456", "0516"],
  pyramid5: ["01238", "04518", "15628", "26738", "37408", "47658"],
};

/** The unit cube in 2 × 2 × 2 blocks of cells. Its inner nodes are moved, which warps the faces between them. */
function mesh(type, shift) {
  const moved = (point) =>
    point.map((x, k) => (x === 0.5 ? x + shift * Math.sin(7 * point[(k + 1) % 3] + 11 * point[(k + 2) % 3] + k) : x));
  return boxNodes([0, 0, 0], [0.5, 0.5, 0.5]).flatMap((min) => {
    const nodes = [
      ...boxNodes(
        min,
        min.map((x) => x + 0.5),
      ),
      min.map((x) => x + 0.25),
    ].map(moved);
    return SPLITS[type].map((digits) => ({ type, nodes: [...digits].map((digit) => nodes[+digit]) }));
  });
}

function cut(cells, polygons) {
  const result = cutCells(cells, surfaceOf(polygons));
  const volume = (cell) => cellVolume(cells[cell]);
  expect(faultsOf(result, volume)).toEqual([]);
  return { ...result, volume: insideVolume(result, volume), area: boundaryArea(result) };
}

function randomTetrahedron(seed) {
  const random = seeded(seed);
  const lattice = [2, 4, 1e9][seed % 3];
  return tetrahedron(...[0, 1, 2, 3].map(() => [0, 1, 2].map(() => Math.round(random() * lattice) / lattice)));
}

describe("the 3D cut of unstructured cells", () => {
  it.each(Object.keys(SPLITS))("gives a body its volume and area among %s cells, flat or warped", (type) => {
    for (const shift of [0, 1e-16, 0.06]) {
      const cells = mesh(type, shift);
      expect(cells.map(cellFault).filter(Boolean)).toEqual([]);
      expect(cells.every((cell) => isClosed(cellFacets(cell)))).toBe(true);
      expect(sum(cells.map(cellVolume))).toBeCloseTo(1, 14);
      for (let seed = 0; seed < 6; seed++) {
        const faces = randomTetrahedron(seed + 6 * cells.length).map((points) => ({ points }));
        const { volume, area } = cut(
          cells,
          faces.map(({ points }) => points),
        );
        expect(volume).toBeCloseTo(volumeOf(faces), 14);
        expect(area).toBeCloseTo(sum(faces.map(areaOf)), 13);
      }
    }
  });

  it("finds the pieces and contacts that the cut of a grid finds", () => {
    const grid = cubeGrid(2);
    const cells = Array.from({ length: 8 }, (_, cell) => ({
      type: "hex8",
      nodes: boxNodes(grid.cellBox(cell).min, grid.cellBox(cell).max),
    }));
    const describeCut = ({ pieces, contacts }) => {
      const name = (cell, piece) =>
        `${cell}:${pieces.get(cell)?.[piece].side}:${pieces.get(cell)?.[piece].volume.toFixed(9)}`;
      const links = contacts.map(({ cell, piece, nextCell, nextPiece }) =>
        [name(cell, piece), name(nextCell, nextPiece)].sort().join(),
      );
      return [...links, ...[...pieces].flatMap(([cell, list]) => list.map((_, piece) => name(cell, piece)))].sort();
    };
    for (let seed = 0; seed < 24; seed++) {
      const polygons = [...randomTetrahedron(seed), ...randomTetrahedron(seed + 99)].slice(seed % 2);
      expect(describeCut(cut(cells, polygons))).toEqual(describeCut(cutSpaceGrid(grid, surfaceOf(polygons))));
    }
  });

  it("knows the side of a tetrahedron with all four nodes on the surface", () => {
    const nodes = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const sides = (polygons) => allPieces(cut([{ type: "tet4", nodes }], polygons)).map(({ side }) => side);
    expect(sides(box([0, 0, 0], [1, 1, 1]))).toEqual(["inside"]);
    expect(sides(tetrahedron(...nodes))).toEqual(["inside"]);
    expect(sides([...box([-1, -1, -1], [0, 2, 2]), ...box([1, -1, -1], [2, 2, 2])])).toEqual(["outside"]);
  });

  it("cuts a hexahedron that is collapsed to a wedge", () => {
    const nodes = boxNodes([0, 0, 0], [1, 1, 1]);
    const cell = { type: "hex8", nodes: [0, 1, 2, 2, 4, 5, 6, 6].map((node) => nodes[node]) };
    expect(cellFault(cell)).toBeUndefined();
    expect(cut([cell], box([-1, -1, -1], [2, 2, 0.25])).volume).toBeCloseTo(0.125, 15);
  });

  it("names the fault of an inverted, flat or twisted cell", () => {
    const nodes = boxNodes([0, 0, 0], [1, 1, 1]);
    const fault = (digits) => cellFault({ type: "hex8", nodes: [...digits].map((digit) => nodes[+digit]) });
    expect(fault("45670123")).toMatch(/inverted/);
    expect(fault("01230123")).toMatch(/flat/);
    expect(fault("01324576")).toMatch(/twisted/);
  });
});

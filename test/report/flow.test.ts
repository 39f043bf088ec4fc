import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { claimFolder } from "../../src/files/claim-folder.js";
import { readResults } from "../../src/files/read-results.js";
import { fieldOf, pointAt } from "../../src/report/picture/cells.js";
import { loadScenes } from "../../src/report/picture/scenes.js";
import { sliceViews } from "../../src/report/picture/space-views.js";
import { obstaclesView } from "../../src/report/picture/views.js";
import { buildReport } from "../../src/report/report.js";
import { runCase } from "../../src/run/run-case.js";
import { gridMesh, spaced } from "../files/sample-run.js";
import { scratch } from "../run/scratch.js";

async function folderOf(text) {
  const { path } = scratch({ "a.yaml": text });
  await runCase(path("a.yaml"), { out: path("out") });
  return path("out");
}

describe("the report of a flow", () => {
  it("slices a 3D one through its largest body, and shows the surface", async () => {
    const folder = await folderOf(`fluid:
  { density: 1, viscosity: 1, grid: { box: [[0, 0, 0], [4, 1, 1]], cells: [8, 3, 3] },
    boundaries: { xmin: { velocity: [1, 0, 0] }, xmax: outflow, ymin: slip, ymax: slip, zmin: slip, zmax: slip } }
obstacles:
  - { name: small, shape: { box: [[2.6, 0.7, 0.1], [2.9, 0.9, 0.3]] } }
  - { name: large, shape: { box: [[1.1, 0.2, 0.4], [1.7, 0.6, 0.8]] } }`);
    const page = readFileSync(join(folder, "report.html"), "utf8");
    for (const text of ["z = 0.6", "y = 0.4", "Shear traction, The wet surface"]) expect(page).toContain(text);
    // Along the body's upper side the speed grows upwards: ω_z = −∂u/∂y, and ω_y = ∂u/∂z.
    const views = sliceViews(loadScenes(readResults(folder))).filter(({ kind }) => kind === "domain");
    const signs = [0.6, 0.8].map((top, i) => {
      const { fluid } = views[i].shots[0].scene;
      const isOnTop = ([x, y]) => Math.abs(y - top) < 1e-9 && Math.abs(x - 1.4) < 0.3;
      const values = fieldOf(fluid, "vorticity").values.filter((_, point) => isOnTop(pointAt(fluid, point)));
      return Math.sign(values.reduce((sum, value) => sum + value, 0));
    });
    expect(signs).toEqual([-1, 1]);
  });

  it("plots a 2D wall, which an older folder may lack, and which force clears", async () => {
    const folder = await folderOf(`fluid:
  { density: 1, viscosity: 1, grid: { box: [[0, 0], [4, 1]], cells: [8, 4] },
    boundaries: { xmin: { velocity: [1, 0] }, xmax: outflow, ymin: slip, ymax: slip } }
obstacles: [{ name: a<b, shape: { box: [[1.1, 0.2], [1.7, 0.6]] } }]`);
    expect(buildReport(readResults(folder))).toContain("Shear traction on a&#60;b");
    expect(readFileSync(join(folder, "wall.pvd"), "utf8")).toContain("fields/wall-000001.vtu");
    const frames = [{ step: 1, time: 0, parts: ["fluid"] }];
    writeFileSync(join(folder, "manifest.json"), JSON.stringify({ program: "fsfi", format: 1, dimension: 2, frames }));
    const older = buildReport(readResults(folder));
    expect([older.includes("Whole domain"), older.includes("Traction")]).toEqual([true, false]);
    claimFolder(folder, true);
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["fields", "manifest.json"]);
  });

  it("follows an obstacle that moves, once it has entered the box", () => {
    const scenes = [-1, 3, 15].map((at) => ({
      fluid: gridMesh(spaced(0, 20, 20), spaced(0, 3, 3), {}, (i, j) => i === at && j === 1),
    }));
    const centres = obstaclesView(scenes).shots.map(({ box }) => (box.min[0] + box.max[0]) / 2);
    expect(centres).toEqual([expect.closeTo(3.5, 1), expect.closeTo(15.5, 1)]);
  });
});

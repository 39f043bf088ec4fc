// Times the command's start, and its refusal of input just past each limit. Each run is a process of its own.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { LIMITS } from "../dist/case/limits.js";
import { CUT_LIMITS } from "../dist/cut/job/limits.js";
import { MESH_LIMITS } from "../dist/mesh/import/element-list.js";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const REPEATS = 7;
const REFUSAL = { seconds: 2, megabytes: 300 };
const REPORT_USAGE = `process.on("exit", () => require("node:fs").writeSync(3, JSON.stringify(process.resourceUsage())));`;

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const fluid = (grid, sides = "") =>
  `fluid: { density: 1, viscosity: 1, grid: ${grid}, boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: wall${sides} } }\n`;
const PLANE = fluid("{ box: [[0, 0], [1, 1]], size: 0.5 }");
const space = (size) => fluid(`{ box: [[0, 0, 0], [1, 1, 1]], size: ${size} }`, ", zmin: wall, zmax: wall");
const solid = (keys) =>
  `time: { end: 1, step: 1 }\nsolids: [{ name: a, material: { model: linear, E: 1, nu: 0, density: 1 }, ${keys} }]`;
const SQUARE = "shape: { box: [[0, 0], [1, 1]] }";
const obstacle = (keys) => `obstacles: [{ name: a, ${keys} }]`;
const surface = (file) => space(0.5) + obstacle(`shape: { file: ${file} }`);
const [CELLS, TRIANGLES] = [MESH_LIMITS.cells + 2, CUT_LIMITS.triangles + 2];
const lines = (count, make) => `${many(count, (i) => make(i + 1)).join("\n")}\n`;
const point = (i) => `${(i / 7).toFixed(6)} ${(i % 2).toFixed(6)} 0`;
const corners = (i) => [1, 2, 3].map((k) => (i >> 2) + k).join(" ");

/** A name, a case, and any file that it names: its name, what makes its text, and a length that it is padded to. */
// biome-ignore format: a line per input
const PAST_LIMITS = [
  ["file size", "#".repeat(LIMITS.fileBytes + 1)],
  ["values", `solids: [${"1,".repeat(LIMITS.values)}]`],
  ["nesting", `solids: ${"[".repeat(LIMITS.nesting + 1)}${"]".repeat(LIMITS.nesting + 1)}`],
  ["nesting, at most values", `solids: ${"[".repeat(LIMITS.values - 9)}${"]".repeat(LIMITS.values - 9)}`],
  ["nesting, in block style", `solids:\n${"- ".repeat(LIMITS.values - 9)}1`],
  ["aliases, nested", `a0: &a0 [1]\n${many(12, (i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]\n`).join("")}`],
  ["aliases, in a row", `a: &a [${Array(9).fill(1)}]\nsolids: [${Array(LIMITS.values - 99).fill("*a")}]`],
  ["aliases, of many anchors", `solids: [${many(LIMITS.values / 2 - 9, (i) => `&a${i} 1,*a${i}`)}]`],
  ["values, through aliases", `a: &a [${Array(15_000).fill("[0, 0]")}]\nsolids: [${Array(990).fill("{ shape: { polygon: *a } }")}]`],
  ["mistakes, through aliases", `${PLANE}parameters: { a: &a [${Array(490).fill("[]")}] }\nobstacles: [${Array(1001).fill("{ shape: { polygon: *a } }")}]`],
  ["expression length", `${PLANE}parameters: { a: ${"1+".repeat(LIMITS.fileBytes / 2 - 500)}1 }`],
  ["parameters", `${PLANE}parameters: { ${many(LIMITS.values / 2 - 99, (i) => `a${i}: 1`)} }`],
  ["list length", `${PLANE}probes: [${Array(LIMITS.values - 99).fill(1)}]`],
  ["refinements", fluid(`{ box: [[0, 0], [1, 1]], size: 1, refine: [${many(LIMITS.refinements + 1, () => "{ box: [[0, 0], [1, 1]], size: 1 }")}] }`)],
  ["steps", `${PLANE}time: { end: ${LIMITS.steps + 1}, step: 1 }`],
  ["grid cells, 2D", fluid("{ box: [[0, 0], [1, 1]], size: 1e-9 }")],
  ["grid cells, 3D", space(0.025)],
  ["elements, 2D", solid(`${SQUARE}, mesh: { size: 0.001 }`)],
  ["elements, just past", solid(`${SQUARE}, mesh: { size: 0.002 }`)],
  ["elements, 3D", solid(`${SQUARE}, extrude: [0, 1], mesh: { size: 0.5, layers: 1e6 }`)],
  ["cells of a patch", PLANE + obstacle("shape: { circle: { center: [0.5, 0.5], radius: 0.1 } }, patch: { thickness: 0.1, size: 1e-9 }")],
  ["mesh file size", solid("shape: { file: a.msh }"), ["a.msh", () => "", MESH_LIMITS.fileBytes + 1]],
  ["nodes of a mesh", solid("shape: { file: a.msh }"), ["a.msh", () => `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${MESH_LIMITS.nodes + 1}\n${"1 0 0 0\n".repeat(MESH_LIMITS.nodes + 1)}$EndNodes\n`]],
  ["surface file size", surface("a.stl"), ["a.stl", () => "", CUT_LIMITS.fileBytes + 1]],
  ["triangles of a surface", surface("a.off"), ["a.off", () => `OFF\n3 ${CUT_LIMITS.triangles + 1} 0\n0 0 0\n1 0 0\n0 1 0\n${"3 0 1 2\n".repeat(CUT_LIMITS.triangles + 1)}`]],
  ["cells of a Gmsh mesh", solid("shape: { file: a.msh }"), ["a.msh", () => `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${CELLS / 2}\n${lines(CELLS / 2, (i) => `${i} ${point(i)}`)}$EndNodes\n$Elements\n${CELLS}\n${lines(CELLS, (i) => `${i} 2 2 1 1 ${corners(i)}`)}$EndElements\n`]],
  ["cells of an Abaqus mesh", solid("shape: { file: a.inp }"), ["a.inp", () => `*NODE\n${lines(CELLS / 2, (i) => `${i} ${point(i)}`)}*ELEMENT,TYPE=CPE3\n${lines(CELLS, (i) => `${i} ${corners(i)}`)}`.replaceAll(" ", ", ")]],
  ["triangles of an OBJ", surface("a.obj"), ["a.obj", () => lines(TRIANGLES / 2, (i) => `v ${point(i)}`) + lines(TRIANGLES, (i) => `f ${corners(i)}`)]],
  ["triangles of a text STL", surface("a.stl"), ["a.stl", () => `solid\n${"facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n".repeat(TRIANGLES)}endsolid\n`]],
];

const folder = mkdtempSync(join(tmpdir(), "fsfi-bench-"));
const hook = join(folder, "usage.cjs");

function measure(words) {
  const started = performance.now();
  const options = { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"], timeout: 20_000 };
  const { status, output } = spawnSync(process.execPath, ["--require", hook, ...words], options);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3] || "{}");
  const seconds = (performance.now() - started) / 1000;
  return {
    status,
    seconds,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: (maxRSS * 1024) / 1e6,
    message: output[2],
  };
}

const median = (words) => many(REPEATS, () => measure(words)).sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];

try {
  writeFileSync(hook, REPORT_USAGE);
  const bare = median(["-e", "0"]);
  console.log(`${"".padEnd(26)}   wall     CPU  × node    peak  of the target`);
  const show = (name, { seconds, cpu, megabytes }, note) => {
    const times = [seconds, cpu].map((time) => `${time.toFixed(2)} s`.padStart(8)).join("");
    const ratio = (seconds / bare.seconds).toFixed(1).padStart(8);
    console.log(`${name.padEnd(25)}${times}${ratio}${megabytes.toFixed(0).padStart(5)} MB  ${note}`);
  };
  show("node", bare, "");
  for (const [words, target] of process.argv[2]
    ? []
    : [
        ["--help", 0.3],
        ["check filament", 1],
      ]) {
    const run = median([MAIN, ...words.split(" ")]);
    show(`fsfi ${words}`, run, (run.seconds / target).toFixed(2));
    if (run.status !== 0) process.exitCode = 1;
  }
  for (const [name, text, [file, contents, length] = []] of PAST_LIMITS) {
    if (!name.includes(process.argv[2] ?? "")) continue;
    writeFileSync(join(folder, "case.yaml"), text);
    if (file) writeFileSync(join(folder, file), contents());
    if (length) truncateSync(join(folder, file), length);
    const run = measure([MAIN, "check", "case.yaml"]);
    const share = Math.max(run.seconds / REFUSAL.seconds, run.megabytes / REFUSAL.megabytes);
    const limit = /(?:at most|limit of|limit is|more mistakes).{0,30}|more than \d.{0,30}/.exec(run.message)?.[0];
    const isRefused = run.status === 2 && limit;
    show(
      name,
      run,
      `${share.toFixed(2)}  ${isRefused ? limit : `NOT REFUSED FOR A LIMIT: ${run.message.slice(0, 120)}`}`,
    );
    if (!isRefused) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

// Compares the coupling methods on the filament at three densities, and looks for memory that grows with the steps.
// With --full it also times the filament on its own grid, and Turek and Hron's FSI3.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { runCase } from "../dist/index.js";

const METHODS = ["aitken", "iqn-ils", "monolithic"];
const RATIOS = [10, 1, 0.1];
const COARSE = {
  "time.end": 2.8,
  "fluid.grid.size": 0.4,
  "fluid.grid.refine": [
    {
      box: [
        [2, 1],
        [2.2, 2],
      ],
      size: 0.035,
    },
  ],
  "solids.0.mesh.size": 0.03,
  "solids.0.fracture.increment": 0.005,
};

async function measure(name, set, watch = () => {}) {
  const out = mkdtempSync(join(tmpdir(), "fsfi-bench-"));
  let [iterations, steps, stepping] = [0, 0, 0];
  const started = performance.now();
  const onProgress = ({ step, values }) => {
    iterations += values["coupling.iterations"];
    [steps, stepping] = [step, (performance.now() - started) / 1000];
    watch(step);
  };
  try {
    await runCase(name, { out, set, onProgress });
    return { iterations: iterations / steps, perStep: stepping / steps, seconds: (performance.now() - started) / 1000 };
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

function verdict(what, value, target) {
  console.log(
    `${what.padEnd(52)}${value.toFixed(2).padStart(7)}   target ${target}${value <= target ? "" : "   MISS"}`,
  );
}

async function compareMethods() {
  console.log(`${"density ratio".padEnd(16)}${METHODS.map((method) => method.padStart(24)).join("")}`);
  const table = new Map();
  for (const ratio of RATIOS) {
    const row = [];
    for (const method of METHODS) {
      const set = { ...COARSE, "output.every": 1000, "solids.0.material.density": ratio, "coupling.method": method };
      row.push(await measure("filament", set));
    }
    table.set(ratio, row);
    const cells = row.map(({ iterations, perStep }) => `${iterations.toFixed(1)} in ${(1000 * perStep).toFixed(0)} ms`);
    console.log(`${String(ratio).padEnd(16)}${cells.map((cell) => cell.padStart(24)).join("")}`);
  }
  verdict("\nIQN-ILS over Aitken, iterations at ratio 1", table.get(1)[1].iterations / table.get(1)[0].iterations, 0.5);
  verdict("Ratio 1 over ratio 10, time", table.get(1)[1].seconds / table.get(10)[1].seconds, 2);
}

async function watchMemory() {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const held = [];
  await measure("filament", { ...COARSE, "time.end": 10, "output.every": 1000 }, (step) => {
    if (step !== 200 && step !== 500) return;
    collect();
    collect();
    const { heapUsed, external } = process.memoryUsage();
    held.push(heapUsed + external);
  });
  verdict("Memory held after 500 steps over that after 200", held[1] / held[0], 1.05);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}. Iterations and time per step:\n`);
await compareMethods();
await watchMemory();
if (process.argv.includes("--full")) {
  const [heavy, light] = [await measure("filament", {}), await measure("filament", { "solids.0.material.density": 1 })];
  verdict("The filament itself at ratio 1 over ratio 10, time", light.seconds / heavy.seconds, 2);
  verdict("FSI3, minutes", (await measure("flag-flutter", {})).seconds / 60, 30);
}

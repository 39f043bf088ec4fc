import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
export const isLinux = process.platform === "linux";

/** Poiseuille's flow on 32 cells, with a flux of 1. */
export const CHANNEL = `
fluid:
  density: 1
  viscosity: 0.1
  grid: { box: [[0, 0], [2, 1]], cells: [8, 4] }
  boundaries: { xmin: { velocity: ["6 * y * (1 - y)", 0] }, xmax: outflow, ymin: wall, ymax: wall }
`;

/** Runs a line of bash in a scratch folder, where $FSFI is the built command's script. `meddle` gets its process. */
export function shell(folder, line, meddle = (_child) => {}) {
  return new Promise((resolve) => {
    const child = spawn("bash", ["-c", line], {
      cwd: folder.path(),
      env: { ...process.env, FSFI: MAIN },
      detached: true,
    });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (output[stream] += text));
    child.on("close", (code, signal) => resolve({ code: code ?? signal, ...output }));
    meddle(child);
  });
}

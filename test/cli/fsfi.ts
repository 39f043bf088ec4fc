import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** The built command, run in a scratch folder. `meddle` gets its process as soon as that has started. */
export function fsfiIn(folder) {
  return (words, meddle = (_child) => {}) =>
    new Promise((resolve) => {
      const child = spawn(process.execPath, [MAIN, ...words.split(" ")], { cwd: folder.path() });
      const output = { stdout: "", stderr: "" };
      for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (output[stream] += text));
      child.on("close", (code) => resolve({ code, ...output }));
      meddle(child);
    });
}

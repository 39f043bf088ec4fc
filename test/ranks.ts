import { spawn, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { findPetsc } from "../src/platform/mpi/find-petsc.js";

export const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

function lack() {
  try {
    findPetsc();
  } catch {
    return "PETSc does not load";
  }
  const { stdout } = spawnSync("mpirun", ["--version"], { encoding: "utf8" });
  return stdout?.includes("Open MPI") ? undefined : "Open MPI's mpirun is not installed";
}

/** Why nothing can be run on ranks here, if that is so. */
export const lackOfRanks = lack();
export const hasRanks = lackOfRanks === undefined;

/** More ranks than cores must neither be refused, nor spin while they wait. */
const SHARING_CORES = ["--oversubscribe", "--bind-to", "none", "--mca", "mpi_yield_when_idle", "1"];
/** Without these, mpirun takes a second to look for fast networks, and two more to end a job that has failed. */
const QUICK = ["--mca", "pml", "ob1", "--mca", "odls_base_sigkill_timeout", "0"];
const AS_ROOT = process.getuid?.() === 0 ? { OMPI_ALLOW_RUN_AS_ROOT: "1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1" } : {};

/** Starts mpirun with those words, and gives `{ code, stdout, stderr }`. It rejects if that takes more than `seconds`. */
export function mpirun(words, { cwd = undefined, env = {}, seconds = 120 } = {}) {
  return new Promise((resolve, reject) => {
    // Quiet, so that all that is printed is the ranks' own.
    const child = spawn("mpirun", ["--quiet", ...SHARING_CORES, ...QUICK, ...words], {
      cwd,
      env: { ...process.env, ...AS_ROOT, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (output[stream] += text));
    const timer = setTimeout(() => {
      child.kill();
      reject(new Error(`The ranks did not end in ${seconds} s.\n${output.stdout}${output.stderr}`));
    }, 1000 * seconds);
    child.on("error", reject).on("close", (code) => {
      clearTimeout(timer);
      resolve({ code, ...output });
    });
  });
}

/** Node with those arguments, such as a script, on so many ranks. */
export function nodeOnRanks(count, words, options = {}) {
  return mpirun(["-np", String(count), process.execPath, ...words], options);
}

/** The built command. Its words are a list, or one text with spaces between them. */
export function fsfiOnRanks(count, words, options = {}) {
  return nodeOnRanks(count, [MAIN, ...(typeof words === "string" ? words.split(" ") : words)], options);
}

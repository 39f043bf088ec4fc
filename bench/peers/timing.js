import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const sum = (values) => values.reduce((a, b) => a + b, 0);

export const scratch = mkdtempSync(join(tmpdir(), "fsfi-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** The wall time and output of a whole process; undefined if it cannot start or fails. */
export function timeProcess(command, args, options = {}) {
  const started = performance.now();
  const { status, stdout } = spawnSync(command, args.map(String), { encoding: "utf8", ...options });
  return status === 0 ? { seconds: (performance.now() - started) / 1000, stdout } : undefined;
}

/** Runs `fsfi run` without BLAS, and gives its wall time, peak memory, summary and history by column. */
export function timeRun(source, sets, flags = [], command = here("../../dist/cli/main.js")) {
  const out = join(scratch, "run");
  const peak = `data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))`;
  const args = ["--import", peak, command, "run", source, "--out", out, "--force", "--quiet"];
  const env = { ...process.env, FSFI_BLAS: "none" };
  const run = timeProcess(process.execPath, [...args, ...flags, ...sets.flatMap((set) => ["--set", set])], { env });
  if (!run) throw new Error(`fsfi run ${source} failed with ${sets.join(" ")}.`);
  const [header, ...rows] = readFileSync(join(out, "history.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return {
    seconds: run.seconds,
    megabytes: (Number(/^peak (\d+)/m.exec(run.stdout)[1]) * 1024) / 1e6,
    summary: JSON.parse(readFileSync(join(out, "summary.json"), "utf8")),
    column: (name) => rows.map((row) => Number(row[header.indexOf(name)])),
  };
}

/** Prints ours over the other, and whether that meets a target. */
export function printRatio(work, ours, other, target, unit = "s") {
  const figure = (value) => `${Number(value.toPrecision(3))} ${unit}`;
  if (other === undefined) return console.log(`${work}: ${figure(ours)}, with nothing to compare it with`);
  const verdict = ours <= target * other ? "met" : "missed";
  const ratio = `${(ours / other).toFixed(2)} (target ${Number(target.toPrecision(3))}: ${verdict})`;
  console.log(`${work}: ${figure(ours)} against ${figure(other)}, ratio ${ratio}`);
}

/** Takes each of some measures in turn, again and again, and gives their medians. One that is missing stays so. */
export function inTurn(measures) {
  const rounds = Array.from({ length: Number(process.env.REPEATS ?? 3) }, () => measures.map((measure) => measure?.()));
  return measures.map((_, m) => median(rounds.map((round) => round[m])));
}

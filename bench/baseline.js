// Times the filament against another build of fsfi: node bench/baseline.js <folder of that build>
import { resolve } from "node:path";
import { median, printRatio, timeRun } from "./peers/timing.js";

if (!process.argv[2]) throw new Error("Give the folder of a checkout that is built.");
const other = resolve(process.argv[2], "dist/cli/main.js");
const rounds = Array.from({ length: Number(process.env.REPEATS ?? 3) }, () => [
  timeRun("filament", []),
  timeRun("filament", [], [], other),
]);
for (const [work, key, unit] of [
  ["The filament's time", "seconds", "s"],
  ["Its peak memory", "megabytes", "MB"],
]) {
  const [ours, theirs] = [0, 1].map((build) => median(rounds.map((round) => round[build][key])));
  printRatio(work, ours, theirs, 1.05, unit);
}

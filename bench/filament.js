// Runs the built-in filament, output included, and prints its time by phase and its peak memory.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { runCase } from "../dist/index.js";

const TARGET = { seconds: 180, megabytes: 1000 };

const out = mkdtempSync(join(tmpdir(), "fsfi-bench-"));
try {
  await runCase("filament", { out });
  const { status, steps, unknowns, seconds } = JSON.parse(readFileSync(join(out, "summary.json"), "utf8"));
  const { total, ...phases } = seconds;
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(`filament: ${status}, ${steps} steps, ${unknowns.fluid} fluid and ${unknowns.solid} solid unknowns`);
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
  const rest = total - Object.values(phases).reduce((a, b) => a + b);
  for (const [phase, time] of [...Object.entries(phases).sort((a, b) => b[1] - a[1]), ["other", rest]]) {
    console.log(
      `${phase.padEnd(20)}${time.toFixed(1).padStart(7)} s ${((100 * time) / total).toFixed(0).padStart(4)}%`,
    );
  }
  console.log(
    `\n${"total".padEnd(20)}${total.toFixed(1).padStart(7)} s   ${(total / TARGET.seconds).toFixed(2)} of the target`,
  );
  console.log(
    `${"peak memory".padEnd(20)}${megabytes.toFixed(0).padStart(7)} MB  ${(megabytes / TARGET.megabytes).toFixed(2)} of the target`,
  );
  if (status !== "completed") process.exitCode = 1;
} finally {
  rmSync(out, { recursive: true, force: true });
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseAssignment } from "../case/text/overrides.js";
import { FILES } from "../files/layout.js";
import { launchedRank } from "../platform/mpi/launcher.js";
import { type RunResult, runChangedCase } from "../run/run-case.js";
import { Interrupt } from "./interrupt.js";
import { parseNumber } from "./numbers.js";
import { ProgressBar } from "./progress-bar.js";
import { aligned, EXIT, formatDuration, formatNumber, print, printError } from "./terminal.js";

interface Flags {
  readonly out?: string;
  readonly set?: readonly string[];
  readonly threads?: string;
  readonly resume?: boolean;
  readonly force?: boolean;
  readonly quiet?: boolean;
}

/** The rest is in summary.json. */
const MOST_LINES = 30;

export default async function run(source: string, flags: Flags): Promise<number> {
  const { out, set = [], threads, resume, force, quiet } = flags;
  const overrides = set.map(parseAssignment);
  const bar = new ProgressBar(process.stderr);
  if (!quiet && launchedRank().rank === 0) bar.start(`Solving ${source}`);
  const result = await runChangedCase(source, overrides, {
    out,
    resume,
    force,
    threads: threads === undefined ? undefined : parseNumber("--threads", threads),
    ...new Interrupt().control(),
    onProgress: quiet ? undefined : (progress) => bar.update(progress),
    onWarning: (warning) => bar.note(`Warning: ${warning}`),
  }).finally(() => bar.clear());
  if (!result.rank) {
    for (const warning of result.resolutionWarnings ?? []) printError(`Warning: ${warning}`);
    if (result.error) printError(`${source}: ${result.error}`, result.cause);
    print(describe(result));
  }
  return { completed: EXIT.done, failed: EXIT.failed, interrupted: EXIT.interrupted }[result.status];
}

function describe(result: RunResult): string {
  const { title, status, steps, time, seconds, events, final, directory, resumedFrom, ranks = 1 } = result;
  const resumed = resumedFrom ? `, resumed from t = ${formatNumber(resumedFrom)}` : "";
  const extent = `${steps} step${steps === 1 ? "" : "s"}${time > 0 ? `, to t = ${formatNumber(time)}` : ""}`;
  const values = status === "completed" ? Object.entries(final).filter(([column]) => column !== "time") : [];
  const rows = [
    ...events.map((event) => [`${event.kind} of ${event.name}`, time > 0 ? `t = ${formatNumber(event.time)}` : ""]),
    ...values.map(([column, value]) => [column, formatNumber(value)]),
  ];
  const report = join(directory, FILES.report);
  return [
    `${title}: ${status} after ${extent}, in ${formatDuration(seconds.total)}${ranks > 1 ? ` on ${ranks} ranks` : ""}${resumed}.`,
    ...aligned(rows.slice(0, MOST_LINES)).map((line) => `  ${line}`),
    ...(rows.length > MOST_LINES ? [`  and ${rows.length - MOST_LINES} more in ${FILES.summary}`] : []),
    `Results: ${directory}`,
    ...(existsSync(report) ? [`Report:  ${report}`] : []),
    ...(status === "interrupted" ? ["To go on, give the same command with --resume."] : []),
  ].join("\n");
}

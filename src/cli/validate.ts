import { planTrials, runTrial, selectCases, type Verdict } from "../run/validate.js";
import { Interrupt } from "./interrupt.js";
import { ProgressBar } from "./progress-bar.js";
import { aligned, EXIT, formatNumber, print } from "./terminal.js";

interface Flags {
  readonly full?: boolean;
  readonly json?: boolean;
}

/** The version of what `--json` prints. */
const JSON_FORMAT = 1;
const HEADER = ["check", "measured", "reference", "error", "limit", "verdict"];
/** Each run's lines are printed as it ends; these widths keep most of them under each other. */
const WIDTHS = [32, 12, 12, 9, 7];

export default async function validate(names: readonly string[], { full = false, json }: Flags): Promise<number> {
  const { files, skipped } = selectCases(names, full);
  const trials = planTrials(files);
  const interrupt = new Interrupt();
  const checks: Verdict[] = [];
  let interrupted = false;
  for (const trial of trials) {
    const label = `${trial.name} ${trial.changes}`.trim();
    const bar = new ProgressBar(process.stderr);
    bar.start(`Solving ${label}`);
    const verdicts = await runTrial(trial, {
      ...interrupt.control(),
      // In a log, progress would come between the lines of the table.
      onProgress: process.stderr.isTTY ? (progress) => bar.update(progress) : undefined,
      onWarning: (warning) => bar.note(`Warning: ${label}: ${warning}`),
    }).finally(() => bar.clear());
    interrupted = !verdicts;
    if (!verdicts) break;
    checks.push(...verdicts);
    if (!json)
      print([label, ...aligned([HEADER, ...verdicts.map(cellsOf)], WIDTHS), ""].join("\n  ").trimEnd().concat("\n"));
  }
  const passed = checks.filter(({ verdict }) => verdict === "pass").length;
  const missed = checks.length - passed;
  if (json) {
    const whole = checks.map((check) => ({ measured: null, reference: null, error: null, ...check }));
    const report = { format: JSON_FORMAT, passed, missed, interrupted, skipped, checks: whole };
    process.stdout.write(`${JSON.stringify(report, null, 2)}\n`);
  } else {
    print(`${passed} passed, ${missed} missed${interrupted ? ", and the rest interrupted" : ""}.`);
    if (skipped.length > 0) print(`Long cases left out (--full adds them): ${skipped.join(", ")}.`);
  }
  return interrupted ? EXIT.interrupted : missed > 0 ? EXIT.failed : EXIT.done;
}

function cellsOf({ name, measured, reference, error, limit, relative, verdict, note }: Verdict): string[] {
  const size = (value?: number): string =>
    value === undefined ? "-" : relative ? `${formatNumber(100 * value, 3)}%` : formatNumber(value, 3);
  const values = (given?: number | readonly number[]): string =>
    [given ?? []]
      .flat()
      .map((value) => formatNumber(value))
      .join(" to ") || "-";
  const word = verdict === "pass" ? "pass" : "MISS";
  return [name, values(measured), values(reference), size(error), size(limit), note ? `${word} (${note})` : word];
}

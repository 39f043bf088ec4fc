import { readCase } from "../case/read-case.js";
import type { Override } from "../case/text/overrides.js";
import type { Summary } from "../files/summary.js";
import { InputError } from "../platform/errors.js";
import { Stopwatch } from "../platform/stopwatch.js";
import { fileLoadersOf, findCase, openCase } from "./case-files.js";
import { defaultDirectory } from "./destination.js";
import { Recorder } from "./recorder.js";
import { type Observers, type StepControl, takeSteps } from "./steps.js";

interface Destination {
  /** The result folder. By default results/<case name>, or the first free one of results/<case name>-2, … */
  readonly out?: string;
  /** Replace an earlier run in that folder. */
  readonly force?: boolean;
}

export interface RunOptions extends Destination, Observers {
  /** Changes to the case, by a parameter's name or a dotted path, as with `--set`. `null` removes a key. */
  readonly set?: Readonly<Record<string, unknown>>;
}

/** What `summary.json` holds, and where it is. */
export interface RunResult extends Summary {
  readonly directory: string;
  /** What made the run fail: a `SolveError`, or an `InputError` for an expression that stopped being finite. */
  readonly cause?: Error;
}

/**
 * Runs a case file or a built-in case, and writes its result folder. It never prints or exits.
 * Bad input rejects with an `InputError` and writes nothing. A run that fails or is aborted resolves, with its results
 * so far: look at `status` before using them.
 */
export async function runCase(source: string, { set = {}, ...options }: RunOptions = {}): Promise<RunResult> {
  const overrides = Object.entries(set)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ key, value, origin: `set ${key}` }));
  return runChangedCase(source, overrides, options);
}

export async function runChangedCase(
  source: string,
  overrides: readonly Override[],
  { out, force = false, ...control }: Destination & StepControl,
): Promise<RunResult> {
  if (out === "") throw new InputError("The name of the result folder is empty.");
  const started = performance.now();
  const stopwatch = new Stopwatch();
  const file = findCase(source);
  const subject = stopwatch.time("setup", () => readCase(openCase(file), overrides, fileLoadersOf(file)));
  const recorder = new Recorder(subject, {
    title: subject.entry.title?.replace(/[\s\p{Cc}]+/gu, " ").trim() || file.name,
    chooseDirectory: () => out ?? defaultDirectory(file.name, force),
    force,
    started,
    stopwatch,
  });
  const onWarning = (warning: string): void => {
    recorder.warnings.push(warning);
    control.onWarning?.(warning);
  };
  const ending = await takeSteps(subject, stopwatch, { ...control, onWarning }, (result) => recorder.record(result));
  for (const probe of recorder.dryProbes())
    onWarning(
      `The probe ${probe} was never in the fluid, so its columns are empty. To follow a solid, give its name as solid.`,
    );
  const { summary, cause } = recorder.finish(ending);
  return { ...summary, directory: recorder.folder().directory, ...(cause && { cause }) };
}

import { type Case, readCase } from "../case/read-case.js";
import type { ExpectEntry } from "../case/schema/expect.js";
import { CaseError } from "../case/text/document.js";
import type { Key } from "../case/text/key.js";
import type { StepResult } from "../fsfi/step-result.js";
import { InputError } from "../platform/errors.js";
import { Stopwatch } from "../platform/stopwatch.js";
import {
  builtInCases,
  type CaseFile,
  headingOf,
  lookUpCase,
  meshLoaderOf,
  openCase,
  refuseUnknown,
} from "./case-files.js";
import type { Check, Measurement, Trace } from "./expect/check.js";
import { eventCheck, pathCheck } from "./expect/crack-checks.js";
import { valueCheck } from "./expect/value-check.js";
import { explain } from "./explain.js";
import { type StepControl, takeSteps } from "./steps.js";

/** One entry of a case's `expect`, judged. */
export interface Verdict extends Measurement {
  readonly case: string;
  readonly name: string;
  readonly set?: Readonly<Record<string, unknown>>;
  readonly limit: number;
  readonly relative: boolean;
  readonly verdict: "pass" | "miss";
  readonly source: string;
}

/** A simulation, and the entries that share it. */
export interface Trial {
  readonly name: string;
  /** Its `set` as KEY=VALUE words; empty for the case as it is given. */
  readonly changes: string;
  readonly subject: Case;
  readonly checks: readonly { readonly entry: ExpectEntry; readonly check: Check }[];
}

/** The cases that some names of cases, files or groups stand for; no name stands for all built-in ones. */
export function selectCases(names: readonly string[], full: boolean): { files: CaseFile[]; skipped: string[] } {
  const builtIn = builtInCases().map((file) => ({ file, ...headingOf(file) }));
  const files = new Map<string, CaseFile>();
  const long = new Set<CaseFile>();
  const addGroup = (members: typeof builtIn): void => {
    for (const member of members.filter(({ file }) => openCase(file).data.expect !== undefined)) {
      if (member.long && !full) long.add(member.file);
      else files.set(member.file.path, member.file);
    }
  };
  if (names.length === 0) addGroup(builtIn);
  for (const name of names) {
    const file = lookUpCase(name);
    const members = builtIn.filter(({ group }) => group === name);
    if (!file && members.length === 0)
      refuseUnknown(
        name,
        "a case file, a built-in case or a group",
        builtIn.flatMap(({ group }) => group ?? []),
      );
    if (file) files.set(file.path, file);
    else addGroup(members);
  }
  const skipped = [...long].filter(({ path }) => !files.has(path)).map(({ name }) => name);
  if (files.size === 0)
    throw new InputError(
      `There is nothing to validate${skipped.length > 0 ? `; --full adds ${skipped.join(", ")}` : ""}.`,
    );
  return { files: [...files.values()], skipped };
}

/** Reads the cases and all their variants, so that bad input shows before anything is solved. */
export function planTrials(files: readonly CaseFile[]): Trial[] {
  const faults: string[] = [];
  const attempt = <T>(work: () => T): T[] => {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.message.split("\n"));
      return [];
    }
  };
  const trials = files.flatMap((file) => attempt(() => trialsOf(file, attempt)).flat());
  if (faults.length > 0) throw new CaseError(faults);
  return trials;
}

function trialsOf(file: CaseFile, attempt: <T>(work: () => T) => T[]): Trial[] {
  const document = openCase(file);
  const loadMesh = meshLoaderOf(file);
  const given = readCase(document, [], loadMesh);
  if (given.entry.expect.length === 0)
    throw new InputError(`${file.label} has no expect entries, so there is nothing to validate.`);
  const sharing = new Map<string, number[]>();
  for (const [index, { set = {} }] of given.entry.expect.entries()) {
    const identity = JSON.stringify(Object.entries(set).sort(([a], [b]) => (a < b ? -1 : 1)));
    sharing.set(identity, [...(sharing.get(identity) ?? []), index]);
  }
  return [...sharing.values()].flatMap((indices) =>
    attempt(() => {
      const set = Object.entries(given.entry.expect[indices[0]].set ?? {});
      const setKey = given.root.at("expect", indices[0], "set");
      if (set.some(([key]) => /^expect\b/.test(key))) throw new CaseError([setKey.breach("it may not change expect.")]);
      const overrides = set.map(([key, value]) => ({ key, value, origin: setKey.at(key).place }));
      const subject = set.length === 0 ? given : readCase(document, overrides, loadMesh);
      const checks = indices.flatMap((index) => {
        const entry = subject.entry.expect[index];
        return attempt(() => ({ entry, check: checkOf(entry, subject.root.at("expect", index), subject) }));
      });
      const changes = set.map(([key, value]) => `${key}=${JSON.stringify(value)}`).join(" ");
      return { name: file.name, changes, subject, checks };
    }),
  );
}

function checkOf(entry: ExpectEntry, key: Key, subject: Case): Check {
  return (entry.event ? eventCheck : entry.tip === undefined ? valueCheck : pathCheck)(entry, key, subject);
}

/** Writes nothing. A run that fails misses all its checks; one that is interrupted has no verdicts. */
export async function runTrial({ name, subject, checks }: Trial, control: StepControl): Promise<Verdict[] | undefined> {
  const steps: Omit<StepResult, "snapshot">[] = [];
  const { status, cause } = await takeSteps(subject, new Stopwatch(), control, ({ snapshot, ...step }) =>
    steps.push(step),
  );
  if (status === "interrupted") return undefined;
  const trace: Trace = {
    rows: steps,
    events: steps.flatMap(({ events }) => events),
    tipPositions: steps.flatMap(({ tipPositions }) => tipPositions),
  };
  return checks.map(({ entry, check }) => {
    const measurement = cause ? { note: `the run failed: ${explain(cause)}` } : check.measure(trace);
    const { limit, relative } = check;
    const verdict = measurement.error !== undefined && measurement.error <= limit ? "pass" : "miss";
    return {
      case: name,
      name: entry.name ?? check.quantity,
      set: entry.set,
      ...measurement,
      limit,
      relative,
      verdict,
      source: entry.source,
    };
  });
}

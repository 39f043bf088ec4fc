import { resolve } from "node:path";
import { InputError } from "../../platform/errors.js";
import { readRecord } from "./read-record.js";
import { runFolder, SWEEP_FILES } from "./record.js";
import { cellOf } from "./table.js";

/** A run's place in a sweep. */
export interface Membership {
  readonly number: number;
  /** Each as "key = value". */
  readonly values: readonly string[];
  /** The sweep's page, as a link from the run's. */
  readonly sweepReport: string;
}

/** Of a result folder that lies where a sweep has put it. */
export function membershipOf(directory: string): Membership | undefined {
  const home = resolve(directory, "../..");
  try {
    const { vary, runs } = readRecord(home);
    const run = runs.find(({ number }) => resolve(home, runFolder(number)) === resolve(directory));
    if (!run) return undefined;
    const values = vary.map(({ key }, i) => `${key} = ${cellOf(run.values[i])}`);
    return { number: run.number, values, sweepReport: `../../${SWEEP_FILES.report}` };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

import { join } from "node:path";
import { isResultFolder } from "../files/claim-folder.js";
import { onDisk, writeAtomically } from "../files/disk.js";
import { FILES } from "../files/layout.js";
import { readResults } from "../files/read-results.js";
import { membershipOf } from "../files/sweep/membership.js";
import { InputError } from "../platform/errors.js";
import { buildReport } from "../report/report.js";

export function reportOf(directory: string): string {
  return buildReport(readResults(directory), membershipOf(directory));
}

/** Writes a result folder's report.html anew, also while its run goes on, and returns the path of that. */
export function rebuildReport(directory: string): string {
  if (!isResultFolder(directory))
    throw new InputError(`${directory} is not a result folder of fsfi: it has no ${FILES.manifest} of a run.`);
  const path = join(directory, FILES.report);
  const page = reportOf(directory);
  // The run may be writing its own.
  onDisk(InputError, `write ${path}`, () => writeAtomically(path, page, `.${process.pid}`));
  return path;
}

import { join } from "node:path";
import { isResultFolder } from "../files/claim-folder.js";
import { onDisk, writeAtomically } from "../files/disk.js";
import { FILES } from "../files/layout.js";
import { readResults } from "../files/read-results.js";
import { membershipOf } from "../files/sweep/membership.js";
import { InputError } from "../platform/errors.js";
import { reportParts } from "../report/report.js";

export function reportOf(directory: string): Uint8Array {
  const parts = reportParts(readResults(directory), membershipOf(directory));
  const page = Buffer.alloc(parts.reduce((size, part) => size + Buffer.byteLength(part), 0));
  let end = 0;
  for (const part of parts) end += page.write(part, end);
  return page;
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

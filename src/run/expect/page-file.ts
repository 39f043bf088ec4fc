import { join } from "node:path";
import { claimFolder } from "../../files/claim-folder.js";
import { onDisk, writeAtomically } from "../../files/disk.js";
import { FILES, FOLDER_FORMAT } from "../../files/layout.js";
import { InputError, SolveError } from "../../platform/errors.js";
import { buildValidationPage } from "../../report/validation/page.js";
import type { Validation } from "../../report/validation/verdict.js";
import { defaultDirectory } from "../destination.js";

export interface PageFile {
  readonly directory: string;
  readonly path: string;
  write(validation: Validation): void;
}

/** Claims the folder at once, so that one that is taken is refused before anything is solved. */
export function openValidationPage(out: string | undefined, force: boolean): PageFile {
  const directory = out ?? defaultDirectory("validate", force);
  const path = join(directory, FILES.report);
  onDisk(InputError, `write results to ${directory}`, () => {
    claimFolder(directory, force);
    const manifest = { program: "fsfi", format: FOLDER_FORMAT, command: "validate" };
    writeAtomically(join(directory, FILES.manifest), `${JSON.stringify(manifest)}\n`);
  });
  return {
    directory,
    path,
    write(validation) {
      const page = buildValidationPage(validation);
      onDisk(SolveError, `write ${path}`, () => writeAtomically(path, page));
    },
  };
}

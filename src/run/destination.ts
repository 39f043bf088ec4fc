import { accessSync, constants, existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { FILES } from "../files/layout.js";

const DEFAULT_PARENT = "results";

/** results/<name>, or the first of results/<name>-2, … that is free. With `force`, always the first. */
export function defaultDirectory(name: string, force: boolean): string {
  for (let count = 1; ; count++) {
    const directory = join(DEFAULT_PARENT, count === 1 ? name : `${name}-${count}`);
    if (force || !existsSync(directory) || isEmptyFolder(directory)) return directory;
  }
}

/** Whether results can be written there, as far as that shows without changing anything. */
export function looksUsable(directory: string, force: boolean): boolean {
  let existing = resolve(directory);
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  try {
    accessSync(existing, constants.W_OK);
    if (!existsSync(directory)) return statSync(existing).isDirectory();
    return isEmptyFolder(directory) || (force && existsSync(join(directory, FILES.manifest)));
  } catch {
    return false;
  }
}

function isEmptyFolder(directory: string): boolean {
  try {
    return readdirSync(directory).length === 0;
  } catch {
    return false;
  }
}

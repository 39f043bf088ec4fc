import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../platform/errors.js";
import { UNFINISHED } from "./disk.js";
import { FIELD_FILE, FIELD_FOLDER, FILES } from "./layout.js";

function hasManifest(directory: string): boolean {
  try {
    return JSON.parse(readFileSync(join(directory, FILES.manifest), "utf8")).program === "fsfi";
  } catch {
    return false;
  }
}

function removeFiles(directory: string, isOurs: (name: string) => boolean): void {
  if (!existsSync(directory)) return;
  for (const name of readdirSync(directory))
    if (isOurs(name.endsWith(UNFINISHED) ? name.slice(0, -UNFINISHED.length) : name)) rmSync(join(directory, name));
}

/** Makes the folder ready for a new run. With `force`, an earlier run's files go; nobody else's ever do. */
export function claimFolder(directory: string, force: boolean): void {
  mkdirSync(directory, { recursive: true });
  if (readdirSync(directory).every((name) => name === FILES.manifest + UNFINISHED)) return;
  if (!hasManifest(directory))
    throw new InputError(
      `${directory} is not empty, and is not a result folder of fsfi, so not even --force writes to it. Choose another with --out.`,
    );
  if (!force)
    throw new InputError(
      `${directory} is not empty: it holds an earlier run. Choose another folder with --out, or replace that run with --force.`,
    );
  // The manifest stays, so that the folder is still ours if this run is killed here.
  const names: readonly string[] = Object.values(FILES);
  removeFiles(directory, (name) => names.includes(name) && name !== FILES.manifest);
  removeFiles(join(directory, FIELD_FOLDER), (name) => FIELD_FILE.test(name));
}

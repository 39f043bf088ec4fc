import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError, SolveError } from "../../platform/errors.js";
import { flush, onDisk, writeAtomically } from "../disk.js";
import { CHECKPOINT_FILE, CHECKPOINT_FOLDER, checkpointFile } from "../layout.js";
import { type Checkpoint, formatCheckpoint, parseCheckpoint } from "./checkpoint.js";

/** The one before the last is there for when the last is damaged. */
const KEPT = 2;

/** The paths of a result folder's checkpoints, the latest first. */
export function listCheckpoints(directory: string): string[] {
  const folder = join(directory, CHECKPOINT_FOLDER);
  const names = existsSync(folder) ? onDisk(InputError, `read ${folder}`, () => readdirSync(folder)) : [];
  return names
    .filter((name) => CHECKPOINT_FILE.test(name))
    .sort((a, b) => b.length - a.length || (a < b ? 1 : -1))
    .map((name) => join(folder, name));
}

/** Gives nothing for a damaged file. */
export function readCheckpoint(path: string): Checkpoint | undefined {
  return parseCheckpoint(
    path,
    onDisk(InputError, `read ${path}`, () => readFileSync(path)),
  );
}

/** Older ones go only when the new one is on the disk. */
export function writeCheckpoint(directory: string, checkpoint: Checkpoint): void {
  const path = join(directory, checkpointFile(checkpoint.summary.steps));
  onDisk(SolveError, `write ${path}`, () => {
    mkdirSync(join(directory, CHECKPOINT_FOLDER), { recursive: true });
    writeAtomically(path, formatCheckpoint(checkpoint));
    flush(path);
    for (const old of listCheckpoints(directory).slice(KEPT)) rmSync(old);
  });
}

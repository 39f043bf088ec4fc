import { appendFileSync, renameSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";

/** Ends the name of a file that is still being written. */
export const UNFINISHED = ".unfinished";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a file stands where a folder is needed",
  EEXIST: "a file stands where a folder is needed",
  EISDIR: "a folder stands where a file is needed",
  ENAMETOOLONG: "the name is too long",
};

/** Runs `work`, and turns a refusal by the operating system into a `Failure` that says "Cannot <action>: <cause>." */
export function onDisk<T>(Failure: new (message: string) => Error, action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw new Failure(`Cannot ${action}: ${CAUSES[code] ?? message}.`);
  }
}

/** A reader sees the old file or the new one, never a part of it. */
export function writeAtomically(path: string, contents: string): void {
  try {
    writeFileSync(path + UNFINISHED, contents);
    renameSync(path + UNFINISHED, path);
  } finally {
    rmSync(path + UNFINISHED, { force: true });
  }
}

/** Appends all of the text or none: half a row could end in half a number, which reads as another number. */
export function appendWhole(path: string, text: string): void {
  const { size } = statSync(path);
  try {
    appendFileSync(path, text);
  } catch (error) {
    truncateSync(path, size);
    throw error;
  }
}

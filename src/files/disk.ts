import {
  appendFileSync,
  closeSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";

/** Ends the name of a file that is still being written. */
export const UNFINISHED = ".unfinished";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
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

/** A reader sees the old file or the new one, never a part of it. Writers that may meet each need their own `tag`. */
export function writeAtomically(path: string, contents: string | Uint8Array, tag = ""): void {
  const draft = path + tag + UNFINISHED;
  try {
    writeFileSync(draft, contents);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Waits until a file would outlast a power cut. */
export function flush(path: string): void {
  const descriptor = openSync(path, "r+");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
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

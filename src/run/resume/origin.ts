import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Case, readCase } from "../../case/read-case.js";
import type { Override } from "../../case/text/overrides.js";
import type { Origin } from "../../files/checkpoints/checkpoint.js";
import { type CaseFile, fileLoadersOf, openCase } from "../case-files.js";

/** Reads a case, and notes all that it was made from. */
export function readWithOrigin(file: CaseFile, overrides: readonly Override[]): { subject: Case; origin: Origin } {
  const files = new Map<string, string>();
  const noting =
    <Contents>(load: (name: string) => Contents) =>
    (name: string): Contents => {
      const contents = load(name);
      const path = [name, name.replaceAll("\\", "/")].map((own) => resolve(dirname(file.path), own)).find(existsSync);
      if (path && !files.has(name)) files.set(name, createHash("sha256").update(readFileSync(path)).digest("hex"));
      return contents;
    };
  const { loadMesh, loadSurface } = fileLoadersOf(file);
  const subject = readCase(openCase(file), overrides, { loadMesh: noting(loadMesh), loadSurface: noting(loadSurface) });
  return { subject, origin: { caseText: subject.text, files } };
}

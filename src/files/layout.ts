import type { Snapshot } from "../fsfi/step-result.js";

/** The version of the folder as a whole: its manifest, tables and field files. Version 1 has no wall series. */
export const FOLDER_FORMAT = 2;

/** The files at the top of a result folder. */
export const FILES = {
  manifest: "manifest.json",
  case: "case.yaml",
  history: "history.csv",
  cracks: "cracks.csv",
  pieces: "pieces.csv",
  summary: "summary.json",
  progress: "progress.json",
  report: "report.html",
  fluid: "fluid.pvd",
  solid: "solid.pvd",
  wall: "wall.pvd",
} as const;

export type Part = keyof Snapshot;
export const PARTS: readonly Part[] = ["fluid", "solid", "wall"];

export const FIELD_FOLDER = "fields";
export const FIELD_FILE = /^(?:fluid|solid|wall)-(\d{6,})\.vtu$/;
export const CHECKPOINT_FOLDER = "checkpoints";
export const CHECKPOINT_FILE = /^step-(\d{6,})\.checkpoint$/;

const padded = (step: number): string => String(step).padStart(6, "0");

export function checkpointFile(step: number): string {
  return `${CHECKPOINT_FOLDER}/step-${padded(step)}.checkpoint`;
}

/** Relative to the result folder, with the slash that a `.pvd` file needs on every system. */
export function fieldFile(part: Part, step: number): string {
  return `${FIELD_FOLDER}/${part}-${padded(step)}.vtu`;
}

export interface FrameEntry {
  readonly step: number;
  readonly time: number;
  readonly parts: readonly Part[];
}

/** `manifest.json` is written first, so it marks a folder as ours however early its run was killed. */
export interface Manifest {
  readonly program: "fsfi";
  readonly format: number;
  readonly dimension: number;
  readonly frames: readonly FrameEntry[];
}

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Snapshot, StepResult } from "../fsfi/step-result.js";
import { InputError, SolveError } from "../platform/errors.js";
import { claimFolder } from "./claim-folder.js";
import { csvLine } from "./csv.js";
import { appendWhole, onDisk, writeAtomically } from "./disk.js";
import { finiteJson, requireFinite } from "./finite.js";
import { FIELD_FOLDER, FILES, FOLDER_FORMAT, type FrameEntry, fieldFile, type Manifest, PARTS } from "./layout.js";
import type { Summary } from "./summary.js";
import { formatPvd, formatVtu } from "./vtu.js";

export interface ResultFolderOptions {
  /** Replace an earlier run in this folder. */
  readonly force?: boolean;
  /** Of the history, in order, `time` included. */
  readonly columns: readonly string[];
  readonly dimension: number;
  /** The case as it is run. */
  readonly caseText: string;
}

function manifestText(dimension: number, frames: readonly FrameEntry[]): string {
  return finiteJson(FILES.manifest, { program: "fsfi", format: FOLDER_FORMAT, dimension, frames } satisfies Manifest);
}

function pieceColumns(dimension: number): string[] {
  const axes = ["x", "y", "z"].slice(0, dimension);
  const spins = (dimension === 2 ? ["z"] : axes).map((axis) => `w${axis}`);
  return ["solid", "piece", "time", "mass", ...axes, ...axes.map((axis) => `v${axis}`), ...spins];
}

/**
 * Writes a run's results as they come, so that the folder can be read whenever the run stops.
 * A non-finite number, or a disk that fails during the run, is a `SolveError`.
 */
export class ResultFolder {
  private frames: readonly FrameEntry[] = [];

  private constructor(
    readonly directory: string,
    private readonly options: ResultFolderOptions,
  ) {}

  /** Throws an `InputError` if the folder cannot be written, or holds anything but an earlier run that is forced out. */
  static create(directory: string, options: ResultFolderOptions): ResultFolder {
    const { force = false, columns, dimension, caseText } = options;
    onDisk(InputError, `write results to ${directory}`, () => {
      claimFolder(directory, force);
      writeAtomically(join(directory, FILES.manifest), manifestText(dimension, []));
      writeAtomically(join(directory, FILES.case), caseText);
      writeAtomically(join(directory, FILES.history), csvLine(columns));
      writeAtomically(join(directory, FILES.cracks), csvLine(["tip", "time", "x", "y"]));
      mkdirSync(join(directory, FIELD_FOLDER), { recursive: true });
    });
    return new ResultFolder(directory, options);
  }

  /** Adds the step's row to `history.csv`, its tip positions to `cracks.csv`, and any pieces to `pieces.csv`. */
  append({ step, time, values, tipPositions, pieces = [] }: StepResult): void {
    const { columns } = this.options;
    for (const [column, value] of values) {
      if (!columns.includes(column)) throw new Error(`The history has no column "${column}".`);
      requireFinite(`${column} at t = ${time}`, [value]);
    }
    const tipRows = tipPositions.map((tip) => {
      requireFinite(`The position of ${tip.tip} at t = ${time}`, [tip.time, ...tip.position]);
      return csvLine([tip.tip, tip.time, ...tip.position]);
    });
    this.put(FILES.history, csvLine(columns.map((column) => values.get(column))), appendWhole);
    if (tipRows.length > 0) this.put(FILES.cracks, tipRows.join(""), appendWhole);
    if (pieces.length === 0) return;
    if (step === 1) this.put(FILES.pieces, csvLine(pieceColumns(this.options.dimension)));
    const pieceRows = pieces.map(({ solid, piece, mass, centre, velocity, spin }) => {
      const numbers = [piece, time, mass, ...centre, ...velocity, ...spin];
      requireFinite(`The motion of ${solid} at t = ${time}`, numbers);
      return csvLine([solid, ...numbers]);
    });
    this.put(FILES.pieces, pieceRows.join(""), appendWhole);
  }

  /** Adds a frame to the series. Steps come in order; writing the last one again replaces it. */
  writeFields(step: number, time: number, snapshot: Snapshot): void {
    requireFinite("The time of a frame", [step, time]);
    const files = PARTS.flatMap((part) => {
      const mesh = snapshot[part];
      return mesh ? [{ part, text: formatVtu(mesh, `the ${part} at t = ${time}`) }] : [];
    });
    for (const { part, text } of files) this.put(fieldFile(part, step), text);

    const parts = files.map(({ part }) => part);
    const frames = [...this.frames.filter((frame) => frame.step !== step), { step, time, parts }];
    // ParaView shows frames of equal time on top of each other, so a static case's series counts steps instead.
    const timed = frames.every((frame, i) => i === 0 || frame.time > frames[i - 1].time);
    for (const part of parts) {
      const entries = frames
        .filter((frame) => frame.parts.includes(part))
        .map((frame) => ({ timestep: timed ? frame.time : frame.step, file: fieldFile(part, frame.step) }));
      this.put(FILES[part], formatPvd(entries));
    }
    this.put(FILES.manifest, manifestText(this.options.dimension, frames));
    this.frames = frames;
  }

  writeSummary(summary: Summary): void {
    this.put(FILES.summary, finiteJson(FILES.summary, summary));
  }

  writeReport(html: string): void {
    this.put(FILES.report, html);
  }

  private put(file: string, text: string, write: (path: string, text: string) => void = writeAtomically): void {
    const path = join(this.directory, file);
    onDisk(SolveError, `write ${path}`, () => write(path, text));
  }
}

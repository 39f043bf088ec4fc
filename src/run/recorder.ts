import type { Case } from "../case/read-case.js";
import type { Checkpoint, Origin } from "../files/checkpoints/checkpoint.js";
import { claimFolder } from "../files/claim-folder.js";
import { onDisk } from "../files/disk.js";
import { readResults } from "../files/read-results.js";
import { ResultFolder } from "../files/result-folder.js";
import { SUMMARY_FORMAT, type Summary } from "../files/summary.js";
import { historyColumns } from "../fsfi/record/history.js";
import { stepCount } from "../fsfi/schedule.js";
import type { SavableResult } from "../fsfi/simulate.js";
import type { SimulationEvent, StepResult } from "../fsfi/step-result.js";
import { InputError } from "../platform/errors.js";
import type { Stopwatch } from "../platform/stopwatch.js";
import { buildReport } from "../report/report.js";
import { looksUsable } from "./destination.js";
import { explain } from "./explain.js";
import { Checkpointer } from "./resume/checkpointer.js";
import type { Ending } from "./steps.js";

/** About as many frames are written where the case does not say how often. */
const FRAMES = 100;
/** A static case writes this many states in a row, and half as many each time that their number doubles. */
const FIRST_STATES = 20;

export interface RecorderOptions {
  readonly title: string;
  readonly origin: Origin;
  /** Asked when the folder is made, so that runs started together do not pick the same one. */
  readonly chooseDirectory: () => string;
  readonly force?: boolean;
  /** The caller has locked the folder, and its run goes on from this checkpoint, or starts again. */
  readonly resumed?: { readonly checkpoint?: Checkpoint };
  /** When the run began, by `performance.now()`. */
  readonly started: number;
  readonly stopwatch: Stopwatch;
}

/** Turns a run's steps into its result folder. */
export class Recorder {
  private readonly columns: readonly string[];
  private readonly checkpointer: Checkpointer;
  /** Of the run up to the checkpoint that it goes on from. */
  private readonly earlier: Summary | undefined;
  private readonly final: Map<string, number>;
  private events: readonly SimulationEvent[];
  private warnings: readonly string[];
  private made: ResultFolder | undefined;
  private unlock: (() => void) | undefined;
  private last: StepResult | undefined;
  private lastFrame = 0;

  constructor(
    private readonly subject: Case,
    private readonly options: RecorderOptions,
  ) {
    const { chooseDirectory, force = false, resumed } = options;
    this.columns = historyColumns(subject.model);
    this.checkpointer = new Checkpointer(subject.entry.output?.checkpointEvery, (checkpoint) =>
      this.folder().writeCheckpoint(checkpoint),
    );
    this.earlier = resumed?.checkpoint?.summary;
    this.final = new Map(Object.entries(this.earlier?.final ?? {}));
    this.events = this.earlier?.events ?? [];
    this.warnings = this.earlier?.warnings ?? [];
    // Claiming it is what gives the reason for a refusal, and that must not wait for a solve.
    if (!resumed && !looksUsable(chooseDirectory(), force)) this.folder();
  }

  /** It is made for the first result: input that only the simulation can refuse then costs no earlier run. */
  folder(): ResultFolder {
    if (this.made) return this.made;
    const { chooseDirectory, force = false, resumed } = this.options;
    const directory = chooseDirectory();
    const layout = { columns: this.columns, dimension: this.subject.model.dimension, caseText: this.subject.text };
    try {
      this.made = onDisk(InputError, `write results to ${directory}`, () => {
        if (!resumed) this.unlock = claimFolder(directory, force);
        return ResultFolder.open(directory, layout, resumed?.checkpoint);
      });
      return this.made;
    } finally {
      if (!this.made) this.release();
    }
  }

  /** Whether the run has not had that warning yet. */
  warn(warning: string): boolean {
    if (this.warnings.includes(warning)) return false;
    this.warnings = [...this.warnings, warning];
    return true;
  }

  record(result: SavableResult): void {
    const { stopwatch, origin } = this.options;
    stopwatch.time("output", () => {
      const folder = this.folder();
      folder.append(result);
      const isFirst = !this.last;
      this.last = result;
      for (const [column, value] of result.values) this.final.set(column, value);
      if (result.events.length > 0) this.events = [...this.events, ...result.events];
      if (this.isFrame(result.step) || result.events.length > 0) this.writeLastFrame();

      const summary = this.summary({ status: "interrupted" });
      if (isFirst || this.lastFrame === result.step) folder.writeProgress(summary);
      const [{ save }, tables] = [result, folder.marks()];
      if (save) this.checkpointer.offer(result.step, () => ({ origin, run: save(), tables, summary }));
    });
  }

  /**
   * Writes the last fields, a checkpoint, the summary and the report: as many of them as it can. A run that loses one
   * has failed.
   */
  finish(given: Ending): { summary: Summary; cause?: Error; resolutionWarnings: string[] } {
    const folder = this.folder();
    let ending = given;
    const attempt = (write: () => void): void => {
      try {
        this.options.stopwatch.time("output", write);
      } catch (error) {
        if (ending.status !== "failed") ending = { status: "failed", cause: error as Error };
      }
    };
    attempt(() => this.writeLastFrame());
    attempt(() => this.checkpointer.writeLatest());
    attempt(() => folder.writeSummary(this.summary(ending)));
    const resolutionWarnings: string[] = [];
    const onCoarse = (warning: string): void => void resolutionWarnings.push(warning);
    attempt(() => folder.writeReport(buildReport(readResults(folder.directory), onCoarse)));
    // Once more, now that the report's time is known.
    const summary = this.summary(ending);
    attempt(() => folder.writeSummary(summary));
    return {
      summary: ending.status === summary.status ? summary : this.summary(ending),
      cause: ending.cause,
      resolutionWarnings,
    };
  }

  /** Lets other runs use the folder. */
  release(): void {
    this.unlock?.();
    this.unlock = undefined;
  }

  /** The fluid probes that no step has had a value for. */
  dryProbes(): string[] {
    const probes = this.last ? this.subject.model.probes : [];
    return probes
      .filter(({ name, solid }) => solid === undefined && !this.final.has(`${name}.p`))
      .map(({ name }) => name);
  }

  private isFrame(step: number): boolean {
    const { model, entry } = this.subject;
    if (model.time) return step % (entry.output?.every ?? Math.ceil(stepCount(model.time) / FRAMES)) === 0;
    // Nobody knows how many advances a static case will take, so its frames thin out.
    const every = entry.output?.every ?? 2 ** Math.max(0, Math.ceil(Math.log2(step / FIRST_STATES)));
    return step === 1 || step % every === 0;
  }

  private writeLastFrame(): void {
    if (!this.last || this.last.step === this.lastFrame) return;
    this.folder().writeFields(this.last.step, this.last.time, this.last.snapshot());
    this.lastFrame = this.last.step;
  }

  private summary({ status, cause }: Ending): Summary {
    const { last, earlier, options } = this;
    const given = this.columns.filter((column) => this.final.has(column));
    return {
      format: SUMMARY_FORMAT,
      title: options.title,
      status,
      steps: last?.step ?? earlier?.steps ?? 0,
      time: last?.time ?? earlier?.time ?? 0,
      unknowns: last?.unknowns ?? earlier?.unknowns ?? { fluid: 0, solid: 0 },
      seconds: this.seconds(),
      final: Object.fromEntries(given.map((column) => [column, this.final.get(column) as number])),
      events: this.events,
      warnings: this.warnings,
      ...(cause && { error: explain(cause) }),
      ...(options.resumed && { resumedFrom: earlier?.time ?? 0 }),
    };
  }

  private seconds(): Summary["seconds"] {
    const { started, stopwatch } = this.options;
    const seconds: Record<string, number> = { total: (performance.now() - started) / 1000, ...stopwatch.seconds };
    for (const [phase, spent] of Object.entries(this.earlier?.seconds ?? {}))
      seconds[phase] = (seconds[phase] ?? 0) + spent;
    return { total: seconds.total, ...seconds };
  }
}

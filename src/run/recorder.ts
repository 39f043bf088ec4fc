import type { Case } from "../case/read-case.js";
import { readResults } from "../files/read-results.js";
import { ResultFolder } from "../files/result-folder.js";
import { SUMMARY_FORMAT, type Summary } from "../files/summary.js";
import { historyColumns } from "../fsfi/record/history.js";
import { stepCount } from "../fsfi/schedule.js";
import type { SimulationEvent, StepResult } from "../fsfi/step-result.js";
import type { Stopwatch } from "../platform/stopwatch.js";
import { buildReport } from "../report/report.js";
import { looksUsable } from "./destination.js";
import { explain } from "./explain.js";
import type { Ending } from "./steps.js";

/** About as many frames are written where the case does not say how often. */
const FRAMES = 100;
/** A static case writes this many states in a row, and half as many each time that their number doubles. */
const FIRST_STATES = 20;

export interface RecorderOptions {
  readonly title: string;
  /** Asked when the folder is made, so that runs started together do not pick the same one. */
  readonly chooseDirectory: () => string;
  readonly force: boolean;
  /** When the run began, by `performance.now()`. */
  readonly started: number;
  readonly stopwatch: Stopwatch;
}

/** Turns a run's steps into its result folder. */
export class Recorder {
  readonly warnings: string[] = [];
  private readonly columns: readonly string[];
  private readonly final = new Map<string, number>();
  private readonly events: SimulationEvent[] = [];
  private made: ResultFolder | undefined;
  private last: StepResult | undefined;
  private lastFrame = 0;

  constructor(
    private readonly subject: Case,
    private readonly options: RecorderOptions,
  ) {
    this.columns = historyColumns(subject.model);
    // Making it is what gives the reason for a refusal, and that must not wait for a solve.
    if (!looksUsable(options.chooseDirectory(), options.force)) this.folder();
  }

  /** It is made for the first result: input that only the simulation can refuse then costs no earlier run. */
  folder(): ResultFolder {
    const { chooseDirectory, force } = this.options;
    const { model, text: caseText } = this.subject;
    this.made ??= ResultFolder.create(chooseDirectory(), {
      force,
      columns: this.columns,
      dimension: model.dimension,
      caseText,
    });
    return this.made;
  }

  record(result: StepResult): void {
    this.options.stopwatch.time("output", () => {
      this.folder().append(result);
      this.last = result;
      for (const [column, value] of result.values) this.final.set(column, value);
      this.events.push(...result.events);
      if (this.isFrame(result.step) || result.events.length > 0) this.writeLastFrame();
    });
  }

  /** Writes the last fields, the summary and the report: as many of them as it can. A run that loses one has failed. */
  finish(given: Ending): { summary: Summary; cause?: Error } {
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
    attempt(() => folder.writeSummary(this.summary(ending)));
    attempt(() => folder.writeReport(buildReport(readResults(folder.directory))));
    // Once more, now that the report's time is known.
    const summary = this.summary(ending);
    attempt(() => folder.writeSummary(summary));
    return { summary: ending.status === summary.status ? summary : this.summary(ending), cause: ending.cause };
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
    const { title, started, stopwatch } = this.options;
    const given = this.columns.filter((column) => this.final.has(column));
    return {
      format: SUMMARY_FORMAT,
      title,
      status,
      steps: this.last?.step ?? 0,
      time: this.last?.time ?? 0,
      unknowns: this.last?.unknowns ?? { fluid: 0, solid: 0 },
      seconds: { total: (performance.now() - started) / 1000, ...stopwatch.seconds },
      final: Object.fromEntries(given.map((column) => [column, this.final.get(column) as number])),
      events: this.events,
      warnings: this.warnings,
      ...(cause && { error: explain(cause) }),
    };
  }
}

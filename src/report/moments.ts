import type { StoredFrame, StoredResults } from "../files/stored-results.js";
import { formatNumber } from "./numbers.js";

/** A frame that is worth a picture. */
export interface Moment {
  readonly frame: StoredFrame;
  /** Its place in the run: "t = 2.5", "step 3", or nothing where the run has one state. */
  readonly when: string;
  /** What is happening, if anything. */
  readonly what: string;
}

/** Steady and static cases stay at time 0. */
export function isTransient({ history }: StoredResults): boolean {
  const column = history.columns.indexOf("time");
  return history.rows.some((row) => (row[column] ?? 0) !== 0);
}

type Choice = readonly [frame: StoredFrame | undefined, what: string];

function nearest(frames: readonly StoredFrame[], time: number): StoredFrame | undefined {
  return frames.toSorted((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time))[0];
}

function transientChoices({ frames, summary, cracks }: StoredResults): Choice[] {
  const end = frames[frames.length - 1].time;
  const start = summary.events.find(({ kind }) => kind === "crack-start");
  if (!start) return [1 / 4, 1 / 2, 3 / 4].map((share) => [nearest(frames, share * end), ""]);

  const stop = summary.events.find(({ kind }) => kind === "separation");
  // A crack may arrest long before the run ends.
  const lastAdvance = stop?.time ?? Math.max(start.time, ...cracks.map(({ positions }) => positions.at(-1)?.time ?? 0));
  const growing = frames.filter(({ time }) => time >= start.time && time < lastAdvance);
  const parted = stop && frames.find(({ time }) => time >= stop.time);
  return [
    [frames.findLast(({ time }) => time < start.time), "before the crack starts"],
    [nearest(growing, (start.time + lastAdvance) / 2), "while it grows"],
    [parted, parted?.time === stop?.time ? "at separation" : "after separation"],
  ];
}

/** A static run that sets a piece free records that state's geometry, but does not solve it: its fields mean nothing. */
function endsUnsolved(results: StoredResults): boolean {
  const { history, summary } = results;
  if (isTransient(results) || !summary.events.some(({ kind }) => kind === "separation")) return false;
  const measured = history.columns.filter((_, column) => history.rows.at(-1)?.[column] !== undefined);
  return measured.every((name) => /^time$|\.(length|pieces)$/.test(name));
}

function staticChoices({ frames }: StoredResults): Choice[] {
  const growing = frames.filter((frame) => frame.step > 1).slice(0, -1);
  return [
    [frames.length > 1 ? frames.find(({ step }) => step === 1) : undefined, "before the crack starts"],
    [growing[Math.floor(growing.length / 3)], "while it grows"],
    [growing[Math.floor((2 * growing.length) / 3)], "while it grows"],
  ];
}

/** Up to four frames that tell the run's story, in order. The last solved one is always one of them. */
export function chooseMoments(results: StoredResults): Moment[] {
  const { summary } = results;
  const unsolved = endsUnsolved(results);
  const frames = results.frames.filter(({ step }) => !unsolved || step < summary.steps);
  if (frames.length === 0) return [];
  const transient = isTransient(results);
  const single = !transient && results.history.rows.length <= 1;
  const last = frames[frames.length - 1];
  const isEnd = summary.status === "completed" && last.step === summary.steps;
  const ending = unsolved ? "before separation" : isEnd ? "the end" : "the last saved fields";
  const choices: Choice[] = [
    ...(transient ? transientChoices : staticChoices)({ ...results, frames }),
    [last, single ? "" : ending],
  ];
  return frames.flatMap((frame) => {
    const own = choices.filter(([chosen]) => chosen === frame);
    if (own.length === 0) return [];
    const when = transient ? `t = ${formatNumber(frame.time, 6)}` : single ? "" : `step ${frame.step}`;
    return [{ frame, when, what: own.find(([, what]) => what)?.[1] ?? "" }];
  });
}

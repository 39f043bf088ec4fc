import { compileExpression, type ExpressionScope, evaluatorOf } from "../../../case/expression/compile.js";
import type { Evaluator, Expression } from "../../../case/expression/expression.js";
import { ExpressionError } from "../../../case/expression/parse.js";
import type { Case } from "../../../case/read-case.js";
import type { ExpectEntry, Over } from "../../../case/schema/expect.js";
import { caseScope } from "../../../case/schema/values.js";
import { CaseError } from "../../../case/text/document.js";
import type { Key } from "../../../case/text/key.js";
import { historyColumns } from "../../../fsfi/postprocess/columns/history.js";
import type { Comparison } from "../verdict.js";
import { type Check, FALLBACKS, type Trace } from "./check.js";
import { compareHistories } from "./histories.js";
import { STATISTICS } from "./statistics.js";

type Row = Trace["rows"][number];

interface Sample {
  readonly time: number;
  readonly measured: number;
  readonly reference: number;
  readonly error: number;
}

const TIME: [string, Expression] = ["t", (_, t) => t];

/** The relative slack at a window's ends: a step's time often equals an end up to rounding. */
const TIME_ROUNDING = 1e-12;

/** Which of the steps is judged: the one with the highest score. */
const SCORES: Readonly<Record<string, (sample: Sample) => number>> = {
  final: ({ time }) => time,
  first: ({ time }) => -time,
  "every-step": ({ error }) => error,
  max: ({ measured }) => measured,
  min: ({ measured }) => -measured,
};

/** What is read from one run. `keyOf` gives the case key of each part, for errors. */
interface Query {
  readonly of?: string;
  readonly over: Over;
  readonly during?: readonly [number, number];
  keyOf(name: "of" | "over" | "during"): Key;
}

/** Compares an expression of the history's columns with a value, or with what the run of `other` gives. */
export function valueCheck(entry: ExpectEntry, key: Key, subject: Case, other: Case): Check {
  const { of, over = "final", during, tolerance, within, like, order } = entry;
  const relative = tolerance !== undefined;
  const own: Query = { of, over, during, keyOf: (name) => key.at(name) };
  const others: Query = {
    of: like?.of ?? of,
    over: like?.over ?? over,
    during: like?.during ?? (like?.over ? undefined : during),
    keyOf: (name) => (like?.[name] === undefined ? key.at(name) : key.at("like", name)),
  };
  const [sampleOwn, sampleOther] = [sampler(own, subject, relative), like && sampler(others, other, relative)];
  const read = reader(own, subject, sampleOwn, relative);
  const readOther = sampleOther && reader(others, other, sampleOther, relative);
  const value = like ? () => 0 : compiled(key.at("value"), caseScope(subject.context, [TIME]));
  if (relative && Number(entry.value) === 0)
    throw new CaseError([key.at("tolerance").breach("no error is small relative to 0; use within.")]);
  if (like && other === subject && labelOf(own) === labelOf(others))
    throw new CaseError([key.at("like").breach("it names the same value of the same run, so it checks nothing.")]);
  return {
    quantity: order === undefined ? labelOf(own) : `order of ${labelOf(own)}`,
    limit: (tolerance ?? within) as number,
    relative,
    rows: [own, others].every((query) => query.over === "first" && !query.during) ? 1 : undefined,
    measure(trace, otherTrace) {
      if (!readOther) return read(trace, value);
      if (over === "history" && sampleOther)
        return compareHistories(sampleOwn(trace, value).samples, sampleOther(otherTrace, value).samples, relative);
      const { measured: reference, note } = readOther(otherTrace, value);
      if (reference === undefined) return { note: `in the other run, ${note}` };
      const found = read(trace, () => reference);
      if (order === undefined || found.measured === undefined) return found;
      return observedOrder(reference, found.measured, entry);
    },
  };
}

function labelOf({ of, over, during }: Query): string {
  const words: string[] = over === "final" ? [] : [over];
  if (during) words.push(`t = ${during.map(roundedTime).join(" to ")}`);
  return words.length > 0 ? `${of} (${words.join(", ")})` : `${of}`;
}

/** The order log(e_coarse / e_fine) / log(refinement). The error is how far it falls short of the expected one. */
function observedOrder(coarse: number, fine: number, { order = 0, like, tolerance }: ExpectEntry): Comparison {
  const measured = Math.log(Math.abs(coarse / fine)) / Math.log(like?.coarser as number);
  const note = `from ${coarse.toPrecision(3)} to ${fine.toPrecision(3)}`;
  if (!Number.isFinite(measured)) return { reference: order, note: `there is no order ${note}` };
  const error = errorOf(Math.min(measured, order), order, tolerance !== undefined);
  return { measured, reference: order, error, note };
}

function errorOf(measured: number, reference: number, relative: boolean): number {
  const gap = Math.abs(measured - reference);
  return relative && gap > 0 ? gap / Math.abs(reference) : gap;
}

function requireTimes({ over, during, keyOf }: Query, { entry: { time } }: Case): void {
  if (!time && (during || over === "history" || STATISTICS[over]))
    throw new CaseError([keyOf(during ? "during" : "over").breach("it needs a run with time.")]);
  if (time && during && (during[0] < 0 || during[1] > time.end * (1 + TIME_ROUNDING)))
    throw new CaseError([keyOf("during").breach(`it must lie within the run, from 0 to ${roundedTime(time.end)}.`)]);
}

function rowsOf({ rows }: Trace, { over, during }: Query): Row[] {
  const isInside = (time: number): boolean =>
    !during || (time >= during[0] * (1 - TIME_ROUNDING) && time <= during[1] * (1 + TIME_ROUNDING));
  const inside = rows.filter(({ time }) => isInside(time));
  return over === "first" ? inside.slice(0, 1) : inside;
}

/** The steps of a query that have values, and a note on the first that has none. */
type Sampler = (trace: Trace, value: Evaluator) => { samples: Sample[]; missing?: string };

function sampler(query: Query, subject: Case, relative: boolean): Sampler {
  requireTimes(query, subject);
  const { model, context } = subject;
  const key = query.keyOf("of");
  // A user's parameter of that name wins.
  const columns = [...historyColumns(model), ...(context.parameters.has(FALLBACKS) ? [] : [FALLBACKS])];
  const variables = columns.map((column, i): [string, Expression] => [column, (row) => row[i]]);
  const scope = caseScope(context, [TIME, ...variables]);
  const used = new Set<string>();
  const recordingScope: ExpressionScope = {
    ...scope,
    lookUp(name) {
      if (columns.includes(name)) used.add(name);
      return scope.lookUp(name);
    },
  };
  const quantity = compiled(key, recordingScope);
  if (used.size === 0) throw new CaseError([key.breach("it uses no column of the history, so it checks nothing.")]);

  function sample({ time, values }: Row, value: Evaluator): Sample {
    const row = columns.map((column) => values.get(column) ?? Number.NaN);
    const [measured, reference] = [quantity(row, time), value(row, time)];
    return { time, measured, reference, error: errorOf(measured, reference, relative) };
  }

  return (trace, value) => {
    const rows = rowsOf(trace, query);
    const lacks = ({ values }: Row): string | undefined => [...used].find((name) => !values.has(name));
    const samples = rows.filter((row) => !lacks(row)).map((row) => sample(row, value));
    const gap = rows.find(lacks);
    return { samples, missing: gap && `${lacks(gap)} has no value at t = ${roundedTime(gap.time)}` };
  };
}

/** Reads a query from a trace: at the step that `over` picks, or as a statistic of all steps. */
function reader(
  { over, during }: Query,
  { model }: Case,
  sample: Sampler,
  relative: boolean,
): (trace: Trace, value: Evaluator) => Comparison {
  const statistic = STATISTICS[over];
  return (trace, value) => {
    const { samples, missing } = sample(trace, value);
    if (missing && (over === "every-step" || statistic || samples.length === 0)) return { note: missing };
    if (samples.length === 0) return { note: `the ${during ? "window" : "run"} has no steps` };
    const judged = over === "final" ? samples.slice(-1) : samples;
    const broken = judged.find(({ measured, reference }) => !Number.isFinite(measured - reference));
    if (broken) return { note: `an expression is not finite at t = ${roundedTime(broken.time)}` };
    if (statistic) {
      if (samples.length < 2) return { note: "it needs two steps or more" };
      const { reference } = samples[samples.length - 1];
      const { measured, note } = statistic(samples);
      const error = measured === undefined ? undefined : errorOf(measured, reference, relative);
      return { measured, reference, note, error };
    }
    const { time, ...found } = judged.reduce((a, b) => (SCORES[over](b) > SCORES[over](a) ? b : a));
    const isEnd = over === "final" && time === trace.rows[trace.rows.length - 1].time;
    return { ...found, note: model.time && !isEnd ? `at t = ${roundedTime(time)}` : undefined };
  };
}

function compiled(key: Key, scope: ExpressionScope): Evaluator {
  try {
    return evaluatorOf(compileExpression(String(key.value), scope));
  } catch (error) {
    throw error instanceof ExpressionError ? new CaseError([key.breach(error.message)]) : error;
  }
}

function roundedTime(time: number): number {
  return Number(time.toPrecision(6));
}

import {
  compileExpression,
  type Evaluator,
  evaluatorOf,
  type Scope,
  type Term,
} from "../../case/expression/compile.js";
import { ExpressionError } from "../../case/expression/parse.js";
import type { Case } from "../../case/read-case.js";
import type { ExpectEntry } from "../../case/schema/expect.js";
import { caseScope } from "../../case/schema/values.js";
import { CaseError } from "../../case/text/document.js";
import type { Key } from "../../case/text/key.js";
import { historyColumns } from "../../fsfi/history.js";
import type { Measurement } from "../../report/validation/verdict.js";
import type { Check, Trace } from "./check.js";

interface Sample {
  readonly time: number;
  readonly measured: number;
  readonly reference: number;
  readonly error: number;
}

const TIME: [string, Term] = ["t", (_, t) => t];

/** Which of the steps is judged: the one with the highest score. */
const SCORES: Record<NonNullable<ExpectEntry["over"]>, (sample: Sample) => number> = {
  final: ({ time }) => time,
  first: ({ time }) => -time,
  "every-step": ({ error }) => error,
  max: ({ measured }) => measured,
  min: ({ measured }) => -measured,
};

/** Compares an expression of the history's columns with a value, or with what the run of `other` gives. */
export function valueCheck(entry: ExpectEntry, key: Key, subject: Case, other: Case): Check {
  const { over = "final", tolerance, within, like } = entry;
  const read = reader(entry, key.at("of"), subject);
  const readOther = like && reader(entry, like.of === undefined ? key.at("of") : key.at("like", "of"), other);
  const value = like ? () => 0 : compiled(key.at("value"), caseScope(subject.setting, [TIME]));
  if (tolerance !== undefined && Number(entry.value) === 0)
    throw new CaseError([key.at("tolerance").breach("no error is small relative to 0; use within.")]);
  if (like && other === subject && (like.of ?? entry.of) === entry.of)
    throw new CaseError([key.at("like").breach("it names the same value of the same run, so it checks nothing.")]);
  return {
    quantity: over === "final" ? `${entry.of}` : `${entry.of} (${over})`,
    limit: (tolerance ?? within) as number,
    relative: tolerance !== undefined,
    rows: over === "first" ? 1 : undefined,
    measure(trace, otherTrace) {
      if (!readOther) return read(trace, value);
      const { measured: reference, note } = readOther(otherTrace, value);
      return reference === undefined ? { note: `in the other run, ${note}` } : read(trace, () => reference);
    },
  };
}

/** Reads the expression at `key` from a trace, at the step that `over` picks. */
function reader(
  { over = "final", tolerance }: ExpectEntry,
  key: Key,
  { model, setting }: Case,
): (trace: Trace, value: Evaluator) => Measurement {
  const columns = historyColumns(model);
  const scope = caseScope(setting, [TIME, ...columns.map((column, i): [string, Term] => [column, (row) => row[i]])]);
  const used = new Set<string>();
  const noting: Scope = {
    ...scope,
    lookUp(name) {
      if (columns.includes(name)) used.add(name);
      return scope.lookUp(name);
    },
  };
  const quantity = compiled(key, noting);
  if (used.size === 0) throw new CaseError([key.breach("it uses no column of the history, so it checks nothing.")]);

  function sample({ time, values }: Trace["rows"][number], value: Evaluator): Sample {
    const row = columns.map((column) => values.get(column) ?? Number.NaN);
    const [measured, reference] = [quantity(row, time), value(row, time)];
    const gap = Math.abs(measured - reference);
    return { time, measured, reference, error: tolerance === undefined || gap === 0 ? gap : gap / Math.abs(reference) };
  }

  return (trace, value) => {
    const rows = over === "first" ? trace.rows.slice(0, 1) : trace.rows;
    const lacks = ({ values }: Trace["rows"][number]): string | undefined =>
      [...used].find((name) => !values.has(name));
    const samples = rows.filter((row) => !lacks(row)).map((row) => sample(row, value));
    const gap = rows.find(lacks);
    if (gap && (over === "every-step" || samples.length === 0))
      return { note: `${lacks(gap)} has no value at t = ${short(gap.time)}` };
    if (samples.length === 0) return { note: "the run has no steps" };
    const judged = over === "final" ? samples.slice(-1) : samples;
    const broken = judged.find(({ measured, reference }) => !Number.isFinite(measured - reference));
    if (broken) return { note: `an expression is not finite at t = ${short(broken.time)}` };
    const { time, ...found } = judged.reduce((a, b) => (SCORES[over](b) > SCORES[over](a) ? b : a));
    const isEnd = over === "final" && time === rows[rows.length - 1].time;
    return { ...found, note: model.time && !isEnd ? `at t = ${short(time)}` : undefined };
  };
}

function compiled(key: Key, scope: Scope): Evaluator {
  try {
    return evaluatorOf(compileExpression(String(key.value), scope));
  } catch (error) {
    throw error instanceof ExpressionError ? new CaseError([key.breach(error.message)]) : error;
  }
}

function short(time: number): number {
  return Number(time.toPrecision(6));
}

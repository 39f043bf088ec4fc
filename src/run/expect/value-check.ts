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
import type { Check, Measurement, Trace } from "./check.js";

interface Sample {
  readonly time: number;
  readonly measured: number;
  readonly reference: number;
  readonly error: number;
}

/** Which of the steps is judged: the one with the highest score. */
const SCORES: Record<NonNullable<ExpectEntry["over"]>, (sample: Sample) => number> = {
  final: ({ time }) => time,
  "every-step": ({ error }) => error,
  max: ({ measured }) => measured,
  min: ({ measured }) => -measured,
};

/** Compares an expression of the history's columns with a value. */
export function valueCheck(entry: ExpectEntry, key: Key, { model, setting }: Case): Check {
  const { over = "final", tolerance, within } = entry;
  const time: [string, Term] = ["t", (_, t) => t];
  const columns = historyColumns(model);
  const scope = caseScope(setting, [time, ...columns.map((column, i): [string, Term] => [column, (row) => row[i]])]);
  const used = new Set<string>();
  const noting: Scope = {
    ...scope,
    lookUp(name) {
      if (columns.includes(name)) used.add(name);
      return scope.lookUp(name);
    },
  };
  const quantity = compiled(key.at("of"), noting);
  if (used.size === 0)
    throw new CaseError([key.at("of").breach("it uses no column of the history, so it checks nothing.")]);
  const value = compiled(key.at("value"), caseScope(setting, [time]));
  if (tolerance !== undefined && Number(entry.value) === 0)
    throw new CaseError([key.at("tolerance").breach("no error is small relative to 0; use within.")]);

  function sample({ time, values }: Trace["rows"][number]): Sample {
    const row = columns.map((column) => values.get(column) ?? Number.NaN);
    const [measured, reference] = [quantity(row, time), value(row, time)];
    const gap = Math.abs(measured - reference);
    return { time, measured, reference, error: tolerance === undefined || gap === 0 ? gap : gap / Math.abs(reference) };
  }

  function measure({ rows }: Trace): Measurement {
    const lacks = ({ values }: Trace["rows"][number]): string | undefined =>
      [...used].find((name) => !values.has(name));
    const samples = rows.filter((row) => !lacks(row)).map(sample);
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
  }

  return {
    quantity: over === "final" ? `${entry.of}` : `${entry.of} (${over})`,
    limit: (tolerance ?? within) as number,
    relative: tolerance !== undefined,
    measure,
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

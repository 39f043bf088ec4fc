import { simulate } from "../../src/fsfi/simulate.js";
import { Stopwatch } from "../../src/platform/stopwatch.js";
import { read } from "../case/examples.js";

/** Simulates a case given as text, with `--set` assignments. */
export function run(text, ...assignments) {
  const results = [...simulate(read(text, ...assignments).model, new Stopwatch())];
  return {
    results,
    column: (name) => results.map(({ values }) => values.get(name)),
    final: (name) => results.at(-1).values.get(name),
    events: results.flatMap(({ events }) => events),
    warnings: results.flatMap(({ warnings }) => warnings),
  };
}

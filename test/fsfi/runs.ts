import { readFileSync } from "node:fs";
import { simulate } from "../../src/fsfi/simulate.js";
import { Stopwatch } from "../../src/platform/stopwatch.js";
import { findCase } from "../../src/run/case-files.js";
import { read } from "../case/examples.js";

export const builtIn = (name) => readFileSync(findCase(name).path, "utf8");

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

// Times fsfi against FreeFEM and MUMPS, in turn; docs/performance.md has the method. Arguments pick rows by name, and
// REPEATS sets how often each is run.
import { cpus } from "node:os";
import { CASE_ROWS } from "./peers/case-rows.js";
import { SOLVER_ROWS } from "./peers/solver-rows.js";

const ROWS = { ...SOLVER_ROWS, ...CASE_ROWS };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROWS);
const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) {
  console.error(`There is no row "${unknown}". The rows are ${Object.keys(ROWS).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of names) await ROWS[name]();

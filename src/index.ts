export { InputError, SolveError } from "./platform/errors.js";
export { type RunOptions, type RunResult, runCase } from "./run/run-case.js";
export type { Progress } from "./run/steps.js";

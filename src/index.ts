export * from "./cut/index.js";
export { InputError, SolveError } from "./platform/errors.js";
export * from "./quadrature/index.js";
export { type RunOptions, type RunResult, runCase } from "./run/run-case.js";
export type { Progress } from "./run/steps.js";

import { addressBytes } from "../platform/machine.js";
import { FRUGAL_FLAG } from "../platform/shared-memory.js";
import { FULL_HEAP } from "./explain.js";

/** For a process of Node that is to solve under `ulimit -v`. */
export function frugalFlags(): string[] {
  return Number.isFinite(addressBytes()) && process.allowedNodeEnvironmentFlags.has(FRUGAL_FLAG) ? [FRUGAL_FLAG] : [];
}

/** If that is why a process has died, by the end of its standard error and the signal. */
export function lackOfMemory(lastWords: string, killer: NodeJS.Signals | null, advice: string): string | undefined {
  if (/out of memory|\bOOM\b|bad_alloc|invalid size error/i.test(lastWords)) {
    if (/heap limit/i.test(lastWords)) return FULL_HEAP;
    return `The memory ran out${Number.isFinite(addressBytes()) ? ", under the limit of ulimit -v" : ""}. ${advice}`;
  }
  return killer === "SIGKILL"
    ? `The run's process was killed, as happens when the memory runs out. ${advice}`
    : undefined;
}

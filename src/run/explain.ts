import { InputError, MachineError, SolveError } from "../platform/errors.js";

/** What to tell a user about an error, without a stack trace. */
export function explain(error: unknown): string {
  if (error instanceof InputError || error instanceof SolveError || error instanceof MachineError) return error.message;
  const message = error instanceof Error ? error.message : String(error);
  if (/allocat|out of memory|Memory\.grow/i.test(message))
    return `The memory ran out (${message}). Try a coarser grid or mesh.`;
  return `An unexpected error occurred: ${message}. Please report it with the case file; FSFI_DEBUG=1 shows where it arose.`;
}

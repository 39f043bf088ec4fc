/** The user's input is wrong (exit code 2). The message states the rule and the value given. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** A solve failed (exit code 1). The message states the cause and what to try. */
export class SolveError extends Error {
  override readonly name: string = "SolveError";
}

/** The machine failed the run (exit code 1), so no shorter step or other method is tried. */
export class MachineError extends Error {
  override readonly name: string = "MachineError";
}

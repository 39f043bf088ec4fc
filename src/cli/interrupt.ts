import { runInNewContext } from "node:vm";
import type { StepControl } from "../run/steps.js";

/** Waiting for the end of a step that is shorter than this does not feel like a hang. */
const LONG_STEP_MILLISECONDS = 1000;

/** Makes Ctrl-C stop runs in good order. */
export class Interrupt {
  private readonly controller = new AbortController();

  constructor() {
    process.on("SIGINT", () => this.controller.abort());
  }

  /**
   * For one run. A listener is only heard between steps, so the first step, which is all of a steady case, and each
   * one after a long one are taken where Ctrl-C ends them at once.
   */
  control(): StepControl {
    let lastTook = Number.POSITIVE_INFINITY;
    return {
      signal: this.controller.signal,
      guard: (work) => {
        const started = performance.now();
        const result = lastTook < LONG_STEP_MILLISECONDS ? work() : this.breakably(work);
        lastTook = performance.now() - started;
        return result;
      },
    };
  }

  private breakably<T>(work: () => T): T | undefined {
    try {
      return runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      this.controller.abort();
      return undefined;
    }
  }
}

import { runInNewContext } from "node:vm";
import type { StepControl } from "../run/steps.js";

/** Waiting for the end of a step that is shorter than this does not feel like a hang. */
const LONG_STEP_MILLISECONDS = 1000;

/**
 * Makes Ctrl-C stop a run in good order. A listener is only heard between steps, so the first step, which is all of a
 * steady case, and those after a long one run where Ctrl-C ends them at once.
 */
export function stopOnInterrupt(): Required<Pick<StepControl, "signal" | "guard">> {
  const controller = new AbortController();
  process.on("SIGINT", () => controller.abort());
  let lastTook = Number.POSITIVE_INFINITY;
  return {
    signal: controller.signal,
    guard(work) {
      const started = performance.now();
      try {
        return lastTook < LONG_STEP_MILLISECONDS
          ? work()
          : runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
        controller.abort();
        return undefined;
      } finally {
        lastTook = performance.now() - started;
      }
    },
  };
}

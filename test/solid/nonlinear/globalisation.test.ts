import { describe, expect, it } from "vitest";
import { SolveError } from "../../../src/platform/errors.js";
import { globalisedNewton } from "../../../src/solid/nonlinear/globalisation.js";
import { stepLoad } from "../../../src/solid/nonlinear/load-stepping.js";

describe("load stepping", () => {
  it("reaches the full load where only small increments converge", () => {
    const solve = (from, loadFactor) => {
      if (loadFactor - from > 0.1) throw new SolveError("Too far.");
      return loadFactor;
    };
    expect(stepLoad(0, solve, 200)).toBe(1);
  });

  it("says at which load it stops", () => {
    const solve = (_, loadFactor) => {
      if (loadFactor > 0.3) throw new SolveError("Past the limit load.");
      return loadFactor;
    };
    expect(stepLoad(0, solve, 200).message).toBe("Past the limit load. Load stepping stops at 30.0%.");
  });
});

describe("Newton's fall-backs", () => {
  const fail = () => {
    throw new SolveError("No.");
  };
  const run = (problem) => {
    const counted = [];
    const starts = { guess: "guess", converged: "converged", restarts: ["first", "second", "third"] };
    const outcome = globalisedNewton(problem, starts, { count: (name) => counted.push(name) });
    return { outcome, counted };
  };

  it("are not counted if the guess converges", () => {
    expect(run({ newton: (start) => `from ${start}` })).toEqual({ outcome: "from guess", counted: [] });
  });

  it.each([
    [true, ["newtonToDescent"]],
    [false, []],
  ])("are counted as they act, and end at the first success (blunt tip: %s)", (isBlunt, damped) => {
    const stepLoad = (start) => (start === "first" ? new SolveError("No.") : `from ${start}`);
    expect(run({ newton: fail, hasBluntTip: () => isBlunt, unknownsOf: () => [], convexStep: fail, stepLoad })).toEqual(
      {
        outcome: "from second",
        counted: [...damped, "newtonToLoadStepping", "newtonToLoadStepping"],
      },
    );
  });
});

import { describe, expect, it } from "vitest";
import { SpeedLimiter } from "../../src/fracture/growth.js";

const settings = { toughness: 1, direction: "j-vector", increment: 0.25, maxSpeed: 1 };

/** The number of advances in each step, for a driving force that they do not change. */
function advances(forces, step) {
  let left = 0;
  return forces.map((J) => {
    const limiter = new SpeedLimiter(settings, left, step);
    let count = 0;
    while (limiter.permitsAdvance({ J, J2: 0, region: 0, closed: false })) count++;
    left = limiter.budget;
    return count;
  });
}

describe("a tip's speed limiter", () => {
  it("gives the mean speed with steps shorter or longer than an increment takes", () => {
    expect(advances([2, 2, 2, 2, 2], 0.1)).toEqual([0, 0, 1, 0, 1]);
    expect(advances([2, 2], 0.625)).toEqual([2, 3]);
  });

  it("lapses when the driving force falls below the toughness", () => {
    expect(advances([2, 2, 0.9, 2, 2, 2], 0.1)).toEqual([0, 0, 0, 0, 0, 1]);
  });
});

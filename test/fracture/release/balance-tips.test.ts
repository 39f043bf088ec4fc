import { describe, expect, it } from "vitest";
import { balanceTips } from "../../../src/fracture/release/balance-tips.js";

const tip = (toughness, max = 1) => ({ min: 0, max, scale: 1, reach: Infinity, toughness });

function balance(tips, forcesAt, guess = tips.map(() => 0)) {
  let trials = 0;
  const { distances } = balanceTips(tips, guess, (distances) => {
    trials++;
    return { distances, forces: forcesAt(...distances), resistances: tips.map(({ toughness }) => toughness) };
  });
  return { distances, trials };
}

describe("the tips' distances in a step", () => {
  it("make a rising force equal to a toughness that rises faster", () => {
    const { distances, trials } = balance([tip((d) => 1 + 10 * d)], (d) => [2 + d + d * d]);
    expect(distances[0]).toBeCloseTo((9 - Math.sqrt(77)) / 2, 4);
    expect(trials).toBeLessThan(5);
  });

  it("make a steeply falling force equal to a constant toughness", () => {
    const { distances, trials } = balance([tip(() => 1)], (d) => [(0.1 + d) ** -3 / 8]);
    expect(distances[0]).toBeCloseTo(0.4, 3);
    expect(trials).toBeLessThan(20);
  });

  it("are found from two trials where 1 / √G is linear, as for ties", () => {
    const { distances, trials } = balance([tip(() => 1)], (d) => [9 / (1 + 4 * d) ** 2]);
    expect([distances[0], trials]).toEqual([expect.closeTo(0.5, 9), 3]);
  });

  it("rest on their bounds, exactly", () => {
    const { distances } = balance([tip(() => 1), tip(() => 1, 0.3)], () => [0.5, 2], [0.2, 0.2999]);
    expect(distances).toEqual([0, 0.3]);
  });

  it("stop before a tougher layer", () => {
    const { distances } = balance([tip((d) => (d < 0.37 ? 1 : 5))], () => [2]);
    expect(distances[0]).toSatisfy((d) => d < 0.37 && d > 0.369);
  });

  it("are found for tips that shield each other", () => {
    const { distances } = balance([tip(() => 1), tip(() => 1)], (a, b) => [2 - 2 * a - b, 1.8 - a - 2 * b]);
    expect(distances).toEqual([expect.closeTo(0.4, 2), expect.closeTo(0.2, 2)]);
  });

  it("are equal for tips that only the error of J tells apart", () => {
    const { distances } = balance([tip(() => 1), tip(() => 1)], (a, b) =>
      [1.001, 0.999].map((e) => e * (1.2 - (a + b) / 4)),
    );
    expect(distances).toEqual([expect.closeTo(0.4, 2), expect.closeTo(0.4, 2)]);
  });
});

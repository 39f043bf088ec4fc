import { describe, expect, it } from "vitest";
import { fewOf, leadingColumns } from "../../src/cli/leading-columns.js";

const shown = (values, most = 10) => fewOf(leadingColumns(values), most);
const FLOW = { "flux.xmin": -1, "flux.xmax": 1, "flux.ymin": 0, "fluid.volume": 4, "fluid.massDefect": 0 };
const tip = (name, J, KII) => ({
  [`${name}.J`]: J,
  [`${name}.KI`]: 1,
  [`${name}.KII`]: KII,
  [`${name}.length`]: 0.1,
  [`${name}.correlatedKI`]: 1,
});

describe("the columns that answer a case", () => {
  it("of a symmetric flow are the drag and the outflow, without lift or moment from rounding", () => {
    expect(shown({ time: 0, "a.fx": 2, "a.fy": 1e-14, "a.mz": 1e-11, ...FLOW })).toEqual(["a.fx", "flux.xmax"]);
    expect(shown({ "a.fx": 1e-14, "a.mz": 3, ...FLOW })).toContain("a.mz");
  });

  it("lead with the life, the pieces and the two most loaded tips", () => {
    const values = {
      "a.fx": 1,
      ...tip("t", 1, 0),
      ...tip("u", 3, 1e-5),
      ...tip("v", 2, 0.2),
      "a.pieces": 2,
      cycles: 9,
    };
    expect(shown(values).join(" ")).toBe("cycles a.pieces u.J u.KI u.length v.J v.KI v.KII v.length a.fx");
    expect(shown({ ...tip("t", 1, 0), "a.pieces": 1 })).toEqual(["t.J", "t.KI", "t.length"]);
  });

  it("keep one of each kind, however many bodies there are", () => {
    const forces = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`b${i}.fx`, 1]));
    expect(shown({ ...forces, "probe.p": 5, ...FLOW }, 4)).toEqual(["b0.fx", "b1.fx", "probe.p", "flux.xmax"]);
  });
});

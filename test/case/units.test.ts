import { describe, expect, it } from "vitest";
import { unitsOf } from "../../src/case/units.js";

const SI = "units: { length: m, time: s, mass: kg }";
const labels = (text, dimension, names) => names.split(" ").map(unitsOf(text, dimension));

describe("units", () => {
  it("gives forces, energies, volumes and flows per depth in 2D, and whole in 3D", () => {
    const names = "a.fx a.ry a.cx a.mz energy.stored flux.xmin fluid.volume momentum.x angularMomentum.z";
    expect(labels(SI, 2, names).join()).toBe("N/m,N/m,N/m,N m/m,J/m,m²/s,m²,N s/m,N m s/m");
    expect(labels(SI, 3, names).join()).toBe("N,N,N,N m,J,m³/s,m³,N s,N m s");
  });

  it("gives fields and a tip's measures the same unit in both", () => {
    const names = "time x velocity vorticity vonMises a.p a.dy a.J a.frontJ12 a.KII a.correlatedKI a.length a.pressure";
    for (const dimension of [2, 3])
      expect(labels(SI, dimension, names).join()).toBe("s,m,m/s,1/s,Pa,Pa,m,J/m²,J/m²,Pa √m,Pa √m,m,Pa");
  });

  it("gives none to counts and ratios", () => {
    const names = "a.pieces a.initiation cycles substeps coupling.iterations fluid.massDefect cutCell";
    expect(labels(SI, 2, names).join("")).toBe("");
  });

  it.each([
    ["mm, time: s, mass: t", "N,MPa,mJ/mm²,MPa √mm"],
    ["mm, time: ms, mass: kg", "kN,GPa,J/mm²,GPa √mm"],
    ["mm, time: s, mass: g", "µN,Pa,nJ/mm²,Pa √mm"],
    ["cm, time: s, mass: g", "g cm/s²,g/(cm s²),g/s²,g/(√cm s²)"],
    [
      "D, time: D/U, mass: constructor",
      "constructor D/(D/U)²,constructor/(D (D/U)²),constructor/(D/U)²,constructor/(√D (D/U)²)",
    ],
  ])("names force, stress, J and K for a length in %s", (units, expected) => {
    expect(labels(`units: { length: ${units} }`, 3, "a.fx a.p a.J a.KI").join()).toBe(expected);
  });

  it("labels only what the given units decide", () => {
    expect(labels("units: { length: 10 mm }", 2, "x fluid.volume velocity a.p")).toEqual(["10 mm", "(10 mm)²", "", ""]);
    for (const text of ["title: a", "", "units: [", "units: 3"]) expect(labels(text, 2, "x time")).toEqual(["", ""]);
  });

  it("takes a cycle's range from the law of fatigue, and the errors from an exact flow", () => {
    const solids = (...laws) => `${SI}\nsolids: [${laws.map((law) => `{ fracture: { fatigue: { range: ${law} } } }`)}]`;
    const ranges = [solids("k"), solids("J"), solids("K", "J")].flatMap((text) => labels(text, 2, "a.range"));
    expect(ranges).toEqual(["Pa √m", "J/m²", ""]);
    const exact = `${SI}\nfluid: { exact: { pressure: 0 } }`;
    expect(labels(exact, 2, "error.velocity error.pressure")).toEqual(["m²/s", "Pa m"]);
    expect(labels(exact, 3, "error.velocity error.pressure")).toEqual(["m^2.5/s", "Pa m^1.5"]);
    expect(labels(SI, 2, "error.pressure")).toEqual(["Pa"]);
  });
});

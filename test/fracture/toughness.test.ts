import { describe, expect, it } from "vitest";
import { toughnessIn } from "../../src/fracture/toughness.js";
import { read } from "../case/examples.js";
import { run } from "../fsfi/runs.js";
import { BAR, firstRow, NOTCHED } from "./initiation/specimens.js";

// A long strip between grips has J = E grip² / (2 height) in plane stress with ν = 0, whatever the crack's length (Rice 1968).
const STRIP = `
parameters: { J: 0.004 }
solids:
  - name: strip
    shape: { box: [[0, -0.25], [2.4, 0.25]] }
    mesh: { size: 0.25 }
    plane: stress
    material: &glass { model: linear, E: 1000, nu: 0, density: 1e-3 }
    supports:
      - { at: { box: [[0, -0.25], [2.4, -0.25]] }, displacement: [0, 0] }
      - { at: { box: [[0, 0.25], [2.4, 0.25]] }, displacement: [0, 0.002] }
    cracks: [{ name: crack, path: [[0, 0], [1, 0]] }]
    fracture: { toughness: 1, increment: 0.1 }
`;
const IN_TIME = "time={ end: 1, step: 0.1 }";
const toughness = (text) => `solids.0.fracture.toughness="${text}"`;
const region = (text) =>
  `solids.0.regions=[{ shape: { box: [[1.15, -1], [3, 1]] }, material: { model: linear, E: 1000, nu: 0 }, toughness: "${text}" }]`;
const settingsOf = (...assignments) => read(STRIP, ...assignments).model.solids[0].fracture;

describe("a toughness that is an expression", () => {
  it.each([
    ["the length grown", toughness("J * grown / 0.25 + tipSpeed")],
    ["the place", toughness("J * x / 1.25")],
  ])("arrests a crack within an increment of where it passes J, by %s", (_, given) => {
    expect(run(STRIP, given).final("crack.length")).toSatisfy((length) => length > 1.245 && length < 1.35);
  });

  it("is a region's own", () => {
    const settings = settingsOf(toughness("2 + x"), region("y + grown + 3 * tipSpeed + 1"));
    const place = { position: [1.5, 0.1], grown: 0.5 };
    expect([0, 1].map((own) => toughnessIn(settings, own, place, 2))).toEqual([3.5, 7.6]);
  });

  it("is the mean along a front", () => {
    const inSpace = ["solids.0.plane=null", "solids.0.extrude=[1, 2]", "solids.0.supports=[]", IN_TIME];
    expect(toughnessIn(settingsOf(...inSpace, toughness("x * z")), 0, { position: [2, 0], grown: 0 })).toBeCloseTo(3);
  });

  it("costs a new crack its integral", () => {
    const { crack } = firstRow(BAR, ...NOTCHED, toughness("1e-4 * (1 + 20 * grown)"));
    expect(crack.fractureEnergy / (1e-4 * (crack.length + 10 * crack.length ** 2))).toBeCloseTo(1, 9);
  });

  it("gives a fatigue crack the life up to where it falls to J", () => {
    const law = "solids.0.fracture.fatigue={ range: J, C: 1e-3, m: 1 }";
    const { final } = run(STRIP, law, toughness("J * exp(0.25 - grown)"));
    expect(final("cycles") / (0.25 / (1e-3 * 0.004))).toBeCloseTo(1, 1);
  });

  it("reads a parameter before a variable of the same name, and warns", () => {
    const { model, warnings } = read(STRIP, "parameters={ grown: 3 }", toughness("grown * x"));
    expect(toughnessIn(model.solids[0].fracture, 0, { position: [2, 0], grown: 1 })).toBe(6);
    expect(warnings.join()).toMatch(/toughness uses the parameter grown/);
  });

  it.each([
    [[toughness("2 - x")], /fracture\.toughness is .* that is -[\d.]+ at \(2\..*not negative/],
    [[region("sqrt(y)")], /regions\[0\]\.toughness is .* that is NaN at .*must be finite/],
    [[toughness("1 / grown")], /that is Infinity at .* grown = 0 /],
    [
      [toughness("1 + exp(-tipSpeed)"), IN_TIME],
      /that is 2 at .*, but more at tipSpeed = 0. It may not fall with the speed/,
    ],
    [[toughness("1 / (1 - tipSpeed / 3)"), IN_TIME], /give fracture\.maxSpeed/],
    [[toughness("grown"), "solids.0.fracture.strength=1"], /with a strength it must be positive/],
    [[toughness("1 + t"), IN_TIME], /t cannot be used here/],
  ])("is refused on reading: %s", (assignments, message) => {
    expect(() => read(STRIP, ...assignments)).toThrow(message);
  });

  it("need hold only up to maxSpeed, and only in its own region", () => {
    const limited = [toughness("1 / (1 - tipSpeed / 3)"), IN_TIME, "solids.0.fracture.maxSpeed=2.9"];
    expect(() => read(STRIP, ...limited, region("x - 1.15"))).not.toThrow();
  });

  it("is refused with its line when the run meets a bad value", () => {
    const text = STRIP.replace("toughness: 1,", "toughness: J * (0.25 - grown),");
    expect(() => run(text)).toThrow(/:13:\d+ solids\[0\]\.fracture\.toughness is .* grown = 0\.3 /);
  });
});

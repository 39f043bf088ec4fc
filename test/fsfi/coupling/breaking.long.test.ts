import { describe, expect, it } from "vitest";
import { STATISTICS } from "../../../src/tools/validate/checks/statistics.js";
import { run } from "../runs.js";
import { PLATE, STRAND } from "../specimens.js";

describe("a strand in flow", () => {
  const metres = run(STRAND);

  it("breaks straight across, no faster than maxSpeed", () => {
    const { events, results, final, warnings } = metres;
    expect(events.map(({ kind }) => kind)).toEqual(["crack-start", "crack-end", "separation"]);
    const moving = results
      .map(({ values }) => values)
      .filter((row) => row.get("notch.speed") > 0 && row.has("notch.J"));
    expect(Math.max(...moving.map((row) => row.get("notch.speed")))).toBeLessThanOrEqual(0.125);
    expect(moving.length).toBeGreaterThan(4);
    const path = results.flatMap(({ tipPositions }) => tipPositions.map(({ position }) => position));
    expect(Math.max(...path.map(([, y]) => Math.abs(y - 1)))).toBeLessThan(0.002);
    expect([final("strand.pieces"), final("notch.J"), warnings]).toEqual([2, undefined, []]);
  });

  it("conserves the fluid, and lets it through the gap once broken", () => {
    const { results, final } = metres;
    const defects = results.map(({ values }) => Math.abs(values.get("flux.xmin") + values.get("flux.xmax")));
    expect(Math.max(...defects)).toBeLessThan(0.005 * (4 / 3));
    // Behind a whole strand the flow runs backwards.
    expect(run(STRAND, "solids.0.fracture=null").final("lee.ux")).toBeLessThan(0);
    expect(final("lee.ux")).toBeGreaterThan(0);
  });

  it("parts without a zigzag of its force in time, or of the pressure along its crack", () => {
    const zigzag = (values) => STATISTICS.zigzag(values.map((measured) => ({ measured }))).measured;
    expect(zigzag(metres.column("strand.fx"))).toBeLessThan(0.02);
    const [start, , end] = metres.events;
    const breaking = metres.results.filter(({ time }) => time > start.time && time < end.time + 0.4);
    const lines = breaking.map(({ snapshot }) => {
      const { points, fields } = snapshot().fluid;
      const { values } = fields.find(({ name }) => name === "pressure");
      const along = [...values.keys()].filter((i) => Math.abs(points[2 * i + 1] - 1) < 1e-9 && points[2 * i] > 0.9);
      const unique = new Map(along.map((i) => [points[2 * i].toFixed(9), values[i]]));
      return [...unique].sort(([a], [b]) => a - b).map(([, pressure]) => pressure);
    });
    expect(Math.min(...lines.map(({ length }) => length))).toBeGreaterThan(10);
    expect(Math.max(...lines.map(zigzag))).toBeLessThan(0.02);
  });

  it("breaks alike in millimetres", () => {
    const millimetres = run(STRAND, "L=1000", "time.end=1.4");
    expect(millimetres.events).toEqual(metres.events);
    const forces = metres.column("strand.fx");
    const differences = millimetres.column("strand.fx").map((force, step) => Math.abs(force - forces[step]));
    expect(Math.max(...differences)).toBeLessThan(0.01 * Math.max(...forces));
  });
});

describe("a static plate", () => {
  // An edge crack of half the width has K = 2.827 σ √(π a) (Tada's handbook), so J = 1.255e-5.
  it("keeps its crack below the toughness", () => {
    const { column, events } = run(PLATE, "solids.0.fracture.toughness=1.3e-5");
    expect([column("crack.length"), events]).toEqual([[0.5], []]);
  });

  it("parts above it, and is not solved once a piece is free", () => {
    const { column, events } = run(PLATE, "solids.0.fracture.toughness=1.2e-5");
    expect(column("plate.pieces")).toEqual([1, 1, 1, 1, 1, 2]);
    expect(column("foot.ry").map((force) => force?.toFixed(6))).toEqual([...Array(5).fill("-1.000000"), undefined]);
    expect(events.at(-1)).toEqual({ time: 0, kind: "separation", name: "plate" });
  });

  it("does not grow a crack that is pressed shut", () => {
    const { column, warnings } = run(PLATE, "solids.0.loads.0.traction=[0, -2]");
    expect(column("crack.length")).toEqual([0.5]);
    expect([column("crack.KI"), warnings]).toEqual([[0], []]);
  });
});

import { createHash } from "node:crypto";
import { cpSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { boundsOf } from "../../../src/report/picture/cells.js";
import { parseCheckpoint } from "../../../src/results/checkpoints/checkpoint.js";
import { CHECKPOINT_FORMAT } from "../../../src/results/checkpoints/container.js";
import { pack, unpack } from "../../../src/results/checkpoints/pack.js";
import { listCheckpoints } from "../../../src/results/checkpoints/store.js";
import { FOLDER_FORMAT } from "../../../src/results/layout.js";
import { readManifest, readResults } from "../../../src/results/read-results.js";
import { rebuildReport } from "../../../src/run/report-folder.js";
import { runCase } from "../../../src/run/run-case.js";
import { mutate } from "../../mutations.js";
import { seeded } from "../../random.js";
import { scratch } from "../../scratch.js";

const upTo = (last) => Array.from({ length: last }, (_, i) => i + 1);

function fixture(name) {
  const folder = scratch();
  cpSync(fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url)), folder.path(), { recursive: true });
  return folder;
}

describe("packed data", () => {
  it("comes back exactly, with what JSON lacks", () => {
    const data = {
      numbers: [0.1 + 0.2, -0, Number.NaN, Number.NEGATIVE_INFINITY, undefined, null],
      arrays: [Uint8Array.of(1, 2, 3), Float64Array.of(1, Math.PI, -0).subarray(1), new Int32Array(0)],
      map: new Map([["$", { on: true, values: Int32Array.of(-7) }]]),
    };
    expect(unpack(pack(data))).toStrictEqual(data);
  });

  it("holds nothing that would come back as something else", () => {
    for (const value of [new Set([1]), () => 1, new Float32Array(1)])
      expect(() => pack({ value })).toThrow("cannot hold");
  });
});

describe("a checkpoint file", () => {
  const stored = () => readFileSync(listCheckpoints(fixture("checkpoint-1").path())[0]);

  it("counts as damaged after any of 500 mutations", () => {
    const [bytes, random] = [stored(), seeded(7)];
    expect(parseCheckpoint("file", bytes)).toBeDefined();
    for (let trial = 0; trial < 500; trial++) {
      const mutant = Buffer.from(mutate(bytes, random));
      expect(parseCheckpoint("file", mutant) === undefined).toBe(!mutant.equals(bytes));
    }
  });

  it("of a later release asks for an update", () => {
    const bytes = stored();
    bytes.writeUInt32LE(CHECKPOINT_FORMAT + 1, 48);
    createHash("sha256").update(bytes.subarray(48)).digest().copy(bytes, 16);
    expect(() => parseCheckpoint("file", bytes)).toThrow(/^file has format \d+, but .* Update fsfi/);
  });
});

// Those of format 3 were written by two ranks.
describe("what earlier releases stored", () => {
  it.each(upTo(FOLDER_FORMAT))("opens whole: a result folder of format %d", (format) => {
    const folder = fixture(`folder-${format}`);
    expect(readManifest(folder.path()).format).toBe(format);
    const { history, cracks, frames, summary } = readResults(folder.path());
    expect([history.rows.length, cracks[0].tip, frames.at(-1).step]).toEqual([summary.steps, "notch", summary.steps]);
    // Undeformed, the post reaches from x = 0.7 to 1.05.
    const { points, fields } = frames.at(-1).load().solid;
    const moved = fields.find(({ name }) => name === "displacement").values;
    const xs = Array.from({ length: points.length / 2 }, (_, i) => points[2 * i] - moved[3 * i]);
    expect([Math.min(...xs), Math.max(...xs)]).toEqual([expect.closeTo(0.7, 12), expect.closeTo(1.05, 12)]);
    expect(boundsOf([frames.at(-1).load().fluid])).toEqual({ min: [0, 0], max: [2, 1] });
    expect(readFileSync(rebuildReport(folder.path()), "utf8")).toContain("Stored post");
  });

  it.each(upTo(CHECKPOINT_FORMAT))("goes on: a checkpoint of format %d, taken as a crack grew", async (format) => {
    const folder = fixture(`checkpoint-${format}`);
    const before = folder.text("history.csv");
    const options = { out: folder.path(), resume: true, set: { "time.end": 0.5, solver: null } };
    const { status, resumedFrom, events, final } = await runCase(folder.path("case.yaml"), options);
    expect([status, resumedFrom, folder.text("history.csv").startsWith(before)]).toEqual(["completed", 0.3, true]);
    const widths = folder
      .text("history.csv")
      .trim()
      .split("\n")
      .map((row) => row.split(",").length);
    expect([new Set(widths).size, before.includes("fluid.massDefect")]).toEqual([1, format >= 4]);
    // The tip goes on from its stored length, no faster than its maxSpeed of 0.2. The fluid's suction slows it.
    const [names, ...rows] = before
      .trim()
      .split("\n")
      .map((row) => row.split(","));
    const stored = Number(rows.at(-1)[names.indexOf("notch.length")]);
    const grown = final["notch.length"] - stored;
    expect([events[0].kind, grown > 0, grown < 0.2 * 0.2 + 1e-9]).toEqual(["crack-start", true, true]);
    expect(Math.abs(final["flux.xmin"] + final["flux.xmax"])).toBeLessThan(0.01);
  });
});

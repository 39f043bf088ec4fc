import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { simulate } from "../../../src/fsfi/simulate.js";
import { Stopwatch } from "../../../src/platform/stopwatch.js";
import { formatCheckpoint, parseCheckpoint } from "../../../src/results/checkpoints/checkpoint.js";
import { parseContainer } from "../../../src/results/checkpoints/container.js";
import { FLOW, RUN } from "../../../src/results/checkpoints/schema/run.js";
import { decode, encode } from "../../../src/results/checkpoints/schema/schema.js";
import { read } from "../../case/examples.js";

const FIXTURES = new URL("../../fixtures/", import.meta.url);
const bytesOf = (file) => readFileSync(new URL(file, FIXTURES));

// The field names of these files are the reference. Never write them again.
const FEATURES = readdirSync(new URL("checkpoint-4-features", FIXTURES)).map((name) => `checkpoint-4-features/${name}`);
const FILES = [...FEATURES, ...[2, 3, 4, 5].map((format) => `checkpoint-${format}/checkpoints/step-000006.checkpoint`)];

/** Each stored name of a schema as `parent.name`, and whether any of the stored values has it. */
function namesOf(schema, parent, values) {
  const items = values.flat(Number.POSITIVE_INFINITY).filter((item) => item !== undefined);
  return Object.values(schema).flatMap((entry) => {
    const [name, nested] = [entry].flat();
    const fields = items.map((item) => (item === name ? item : item[name]));
    const own = { name: `${parent}.${name}`, isUsed: fields.some((field) => field !== undefined) };
    // A section is a mesh again.
    return nested && name !== "section" ? [own, ...namesOf(nested, name, fields)] : [own];
  });
}

describe("a schema", () => {
  it("translates fields and the members of a union, inside arrays and maps", () => {
    const schema = { size: "h", tips: ["ends", { mode: ["kind", { opening: "I", sliding: "II" }] }] };
    const value = { size: 2, tips: new Map([["a", [{ mode: "sliding" }, undefined, {}]]]) };
    const stored = { h: 2, ends: new Map([["a", [{ kind: "II" }, undefined, {}]]]) };
    expect(encode(schema, { ...value, cache: 1 })).toStrictEqual(stored);
    expect(decode(schema, stored)).toStrictEqual(value);
  });
});

describe("the stored names", () => {
  it.each(FILES)("of %s are all read, and written as they were", (file) => {
    const bytes = bytesOf(file);
    const stored = parseContainer(bytes);
    // Format 5 has retired these.
    for (const name of ["allowances", "releases"]) delete stored.run[name];
    delete stored.run.losses?.owed;
    expect(parseContainer(formatCheckpoint(parseCheckpoint(file, bytes)))).toStrictEqual(stored);
  });

  it("of a rank file are all read, and written as they were", () => {
    const stored = parseContainer(bytesOf("checkpoint-3/checkpoints/step-000006.rank1.piece"));
    expect(encode(FLOW, decode(FLOW, stored))).toStrictEqual(stored);
  });

  it("are all in those files, but for these", () => {
    const runs = FILES.map((file) => parseContainer(bytesOf(file)).run);
    const names = namesOf(RUN, "run", runs);
    const unused = new Set(names.map(({ name }) => name));
    for (const { name, isUsed } of names) if (isUsed) unused.delete(name);
    expect([...unused].sort().join(" ")).toBe(
      "bends.from bends.offset bends.to change.run facets.groups mesh.groupPoints peak.place signal.top " +
        "top.measure top.time top.value watches.inside watches.roller",
    );
  });
});

it.each(FEATURES)("a run goes on from %s", (file) => {
  const { origin, run, summary } = parseCheckpoint(file, bytesOf(file));
  const { step, values } = simulate(read(origin.caseText).model, new Stopwatch(), run).next().value;
  expect(step).toBe(summary.steps + 1);
  expect([...values.values()].every(Number.isFinite)).toBe(true);
});

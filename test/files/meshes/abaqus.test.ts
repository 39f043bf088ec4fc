import { describe, expect, it } from "vitest";
import { vertexAt } from "../../../src/mesh/solid-mesh.js";
import { centres, enclosed, mean, read, refusal, save } from "./samples.js";
import { ASSEMBLY, NODES, STRIP } from "./texts.js";

const numbered = (nodes) => `*NODE\n${nodes.map((node, i) => `${i + 1}, ${node.join(", ")}\n`).join("")}`;

describe("an Abaqus file", () => {
  it("warns where a decimal comma may have split a coordinate", () => {
    const warnings = (node) => read("a.inp", STRIP.replace("60, 2., 1.", node)).warnings;
    expect(warnings("60, 2,1, 0")).toEqual([expect.stringMatching(/^a.inp:7: 2,1 is read as two.*decimal comma/)]);
    expect([warnings("60, 2,1,0"), warnings("60,2, 1")]).toEqual([[], []]);
  });

  it("is translated, then rotated, instance by instance", () => {
    const model = read("a.inp", ASSEMBLY);
    expect([...model.mesh.vertices.subarray(12)]).toEqual([11, 1, 11, 2, 11, 3, 10, 1, 10, 2, 10, 3]);
    expect(centres(model, "Ends")).toEqual([
      [2, 0.5],
      [10.5, 3],
    ]);
    expect(centres(model, "Low, long")).toEqual([
      [11, 1.5],
      [11, 2.5],
    ]);
    expect(model.placeGroups).toEqual([
      "One.all",
      "One.End",
      "Own",
      "One.Own",
      "Two.all",
      "Two.End",
      "Ends",
      "Low, long",
    ]);
    expect([...model.cellGroups]).toEqual([
      ["One.Strip", Int32Array.of(0, 1)],
      ["Two.Strip", Int32Array.of(2, 3)],
    ]);
  });

  it("does not weld instances that lie on each other", () => {
    const { mesh, warnings } = read("a.inp", ASSEMBLY.replace(/^10\..*\n/gm, ""));
    expect([mesh.vertices.length, mesh.facets.length]).toEqual([24, 12]);
    expect(warnings[0]).toMatch(/^a.inp: the mesh has 2 pieces/);
    expect(warnings.slice(1)).toEqual(
      ["Own", "One.Own"].map((name) => expect.stringContaining(`"${name}" has single nodes`)),
    );
  });

  it("has generated, nested and derived sets, and surfaces", () => {
    const sets = `*NSET, NSET=low, GEN\n1, 3\n*nset, nset=odd,\n generate\n1, 999999999, 2\n*Nset, nset=both\nLOW, 4,
*Elset, elset=right, generate\n2, 2, 1\n*Nset, nset=Right, elset=right\n*Surface, name=skin\n1,
*Surface, name=top, type=node\n4, 1.\n5, 1.\n*Surface, name=low\n1, S4\n`;
    const strip = read("a.inp", STRIP + sets);
    expect(centres(strip, "low")).toEqual([
      [0.5, 0],
      [1.5, 0],
    ]);
    expect(strip.mesh.groupPoints.get("odd")).toEqual([
      [0, 0],
      [2, 0],
      [1, 1],
    ]);
    expect(centres(strip, "both")).toHaveLength(3);
    expect(centres(strip, "right").sort()).toEqual([
      [1.5, 0],
      [1.5, 1],
      [2, 0.5],
    ]);
    expect([...strip.cellGroups.get("right")]).toEqual([1]);
    expect(centres(strip, "skin").sort()).toEqual([
      [0, 0.5],
      [0.5, 0],
      [0.5, 1],
    ]);
    expect(centres(strip, "top")).toEqual([[0.5, 1]]);
    expect(centres(strip, "low (surface)")).toEqual([[0, 0.5]]);
    expect(strip).toMatchObject({ innerGroups: [], warnings: [] });
    expect(read("a.inp", `${STRIP}*Nset, nset=cut\n2, 5\n`).innerGroups).toEqual(["cut"]);
  });

  it("gives a facet to a node set only with its mid node", () => {
    const triangle = numbered([
      [0, 0],
      [2, 0],
      [0, 2],
      [1, 0],
      [1, 1],
      [0, 1],
    ]);
    const model = read(
      "a.inp",
      `${triangle}*Element, type=CPE6M\n1,1,2,3,4,5,6\n*Nset,nset=a\n1,2\n*Nset,nset=b\n1,2,4\n`,
    );
    expect([centres(model, "a"), centres(model, "b")]).toEqual([[], [[1, 0]]]);
    expect([...model.mesh.groupPoints]).toEqual([
      [
        "a",
        [
          [0, 0],
          [2, 0],
        ],
      ],
    ]);
  });

  // Mid nodes and faces as in the Abaqus manual's "Three-dimensional solid element library".
  const prism = (...base) => [0, 1].flatMap((z) => base.map((point) => [...point, z]));
  const WEDGE = prism([0, 0], [1, 0], [0, 1]);
  const CUBE = prism([0, 0], [1, 0], [1, 1], [0, 1]);
  it.each([
    ["C3D10MH", WEDGE.slice(0, 4), "12 23 31 14 24 34", "123 142 243 341", 1 / 6],
    ["C3D15", WEDGE, "12 23 31 45 56 64 14 25 36", "123 465 1254 2365 3146", 1 / 2],
    ["C3D20R", CUBE, "12 23 34 41 56 67 78 85 15 26 37 48", "1234 5876 1562 2673 3784 4851", 1],
  ])("numbers the mid nodes and faces of %s", (type, corners, edges, faces, volume) => {
    const amid = (words) => words.split(" ").map((word) => mean([...word].map((corner) => corners[corner - 1])));
    const nodes = [...corners, ...amid(edges).map(([x, y, z], i) => [x + (i + 1) / 1024, y, z])];
    const numbers = [1, ...nodes.map((_, i) => i + 1)];
    const surfaces = amid(faces).map((_, i) => `*Surface, name=f${i}\n1, S${i + 1}\n`);
    const element = `*Element, type=${type}\n${numbers.slice(0, 16)}\n${numbers.slice(16)}\n`;
    const model = read("a.inp", numbered(nodes) + element + surfaces.join(""));
    const { mesh } = model;
    expect(enclosed(mesh)).toBeCloseTo(volume, 14);
    expect(
      mesh.bends.map(({ from, to, offset }) => [mean([vertexAt(mesh, from), vertexAt(mesh, to)]), offset]),
    ).toEqual(amid(edges).map((middle, i) => [middle, [(i + 1) / 1024, 0, 0]]));
    expect(model.placeGroups.flatMap((face) => centres(model, face))).toEqual(amid(faces));
  });

  it("makes a straight triangle of a collapsed quarter-point element", () => {
    const nodes = numbered([
      [0, 0],
      [4, -2],
      [4, 2],
      [1, -0.5],
      [4, 0],
      [1, 0.5],
    ]);
    const model = read("a.inp", `${nodes}*Element, type=CPE8R\n1, 1,2,3,1, 4,5,6,1\n*Surface, name=far\n1, S2\n`);
    expect([[...model.mesh.cellVertices], model.mesh.bends]).toEqual([[0, 1, 2], []]);
    expect(centres(model, "far")).toEqual([[4, 0]]);
    expect(model.warnings).toEqual([expect.stringContaining("2 quarter-point")]);
  });

  it("includes files, and names them in messages", () => {
    save("parts/nodes.txt", NODES);
    save("parts/more.inp", "*Include, input=nodes.txt\n");
    const expected = read("a.inp", STRIP);
    expect(read("a.inp", STRIP.replace(NODES, "*INCLUDE, INPUT=parts\\more.inp\n"))).toEqual(expected);
    expect(read("a.inp", STRIP.replace(`\n${NODES}`, ', input="parts/nodes.txt"\n'))).toEqual(expected);
    save("parts/nodes.txt", `${NODES}7, x\n`);
    expect(refusal("a.inp", STRIP.replace(NODES, "*Include, input=parts/more.inp\n"))).toMatch(/^parts.nodes.txt:7: /);
  });

  it("warns once of each thing that it ignores", () => {
    const rest =
      "*System\n*Tie, name=a\nb, c\n*Tie, name=b\n*Contact Pair\n*Material, name=m\n*Step\n*Node Output\nU\n";
    expect(read("a.inp", STRIP.replace("CPE4RH", "CPS4I") + rest).warnings).toEqual(
      [/^a.inp:14: \*Tie is ignored/, /^a.inp:17: \*Contact Pair/, /^a.inp: materials/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  it.each([
    ["CPE4RH", "CAX4", /^a.inp:8: .*CAX4.*axisymmetric/],
    ["CPE4RH", "S4R", /^a.inp:8: .*shells/],
    ["CPE4RH", "B21", /^a.inp:8: .*beams/],
    ["CPE4RH", "C3D5", /^a.inp:8: .*pyramids/],
    ["CPE4RH", "CPE4P", /^a.inp:8: .*CPE4P.*not supported/],
    ["1, 1, 2, 5, 4", "1, 1, 2, 5", /^a.inp:9: element 1 has 3 nodes/],
    ["1, 1, 2, 5, 4", "1, 1, 2, 5, 9", /^a.inp:9: element 1 names node 9, which is missing/],
    ["1, 1, 2, 5, 4", "2, 1, 2, 5, 4", /^a.inp:10: element 2 is defined twice/],
    ["60, 2., 1.", "5, 2., 1.", /^a.inp:7: node 5 is defined twice/],
    ["60, 2., 1.", "60, 2,5, 1,5", /^a.inp:7: .*Decimals need a point/],
    ["60, 2., 1.", "60, NaN, 1.", /^a.inp:7: .*finite/],
    ["nset=all", "system=C", /^a.inp:1: .*rectangular/],
    [/^/, "*System\n1., 0., 0.\n", /^a.inp:1: \*System is not supported/],
    [/$/, "*Ngen\n1, 3\n", /^a.inp:13: \*Ngen is not supported/],
    [/$/, "*Nset, nset=a\nb\n", /^a.inp:14: no node set "b"/],
    [/$/, "*Elset, elset=a\n3\n", /^a.inp:14: element 3 is missing/],
    [/$/, "*Surface, name=a\n1, S5\n", /^a.inp:14: .*S1 to S4/],
    [/$/, "*Element, type=C3D4\n3, 1, 2, 3, 4\n", /^a.inp:14: .*cannot be mixed/],
    [/$/, "*Include, input=a.inp\n", /^a.inp:13: .*includes itself/],
    [/$/, "*Include, input=none.inp\n", /^a.inp:13: .*does not exist/],
  ])("is refused if %s becomes %j", (from, to, message) => {
    expect(refusal("a.inp", STRIP.replace(from, to))).toMatch(message);
  });

  it("is refused when an assembly is cut short at any byte", () => {
    for (let length = 0; length < ASSEMBLY.length - 1; length++)
      expect(refusal("a.inp", ASSEMBLY.slice(0, length)), `${length}`).toMatch(/^a\.inp:/);
  });

  it("is refused or doubted when a flat file is cut short within a line of data", () => {
    const text = `${STRIP.replace("** within\n", "")}*Nset, nset=a\n1, 2, 60\n`;
    for (let length = 1; length < text.length; length++) {
      const cut = text.slice(0, length);
      if (!refusal("a.inp", cut) && /\n\d[^\n]*$/.test(cut))
        expect(read("a.inp", cut).warnings).toContainEqual(expect.stringContaining("may be truncated"));
    }
  });
});

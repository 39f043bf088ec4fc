import { DECIMAL_COMMA } from "../../case/expression/parse.js";
import { splitNumber } from "../../case/text/commas.js";
import { type ElementList, roundingOf } from "../../mesh/import/element-list.js";
import { InputError } from "../../platform/errors.js";
import { quoted } from "../words.js";
import { assemble, placeInstance } from "./abaqus-assembly.js";
import { type Block, Deck } from "./abaqus-deck.js";
import { type AbaqusModel, Scope } from "./abaqus-scope.js";
import { addToSet, groupsOf, readSet, readSurface } from "./abaqus-sets.js";
import { leastAbaqusCells, requireFewCells } from "./census.js";

/** Keywords that make or move nodes and elements. */
const GENERATORS = /^(?:NGEN|NFILL|NCOPY|NMAP|ELGEN|ELCOPY|IMPORT|SYMMETRICMODELGENERATION)$/;
/** Keywords that join, hold, remove or change parts of the solid. */
const CONSTRAINTS =
  /^(?:TIE|EQUATION|MPC|CONTACT|CONTACTPAIR|(?:KINEMATIC|DISTRIBUTING|SHELLTOSOLID)?COUPLING|RIGIDBODY|EMBEDDEDELEMENT|MODELCHANGE|IMPERFECTION|ENRICHMENT|PRE-TENSIONSECTION|CYCLICSYMMETRYMODEL|DISPLAYBODY)$/;
const ANALYSIS = /^(?:MATERIAL|SOLIDSECTION|STEP|BOUNDARY|[CD]LOAD|DSLOAD|INITIALCONDITIONS)$/;
const MESH_DATA = /^(?:NODE|ELEMENT|NSET|ELSET|SURFACE)$/;

/** Follows the Abaqus Keywords Reference. `path` is where included files are looked for. */
export function readAbaqus(file: string, bytes: Uint8Array, path: string): ElementList {
  const deck = new Deck({ label: file, path }, bytes);
  const { instances, rest } = assemble(deck.blocks);
  requireFewCells(file, leastAbaqusCells([...instances.flatMap(({ blocks }) => blocks), ...rest]));
  const model: AbaqusModel = { coordinates: [], elements: [], instances: new Map(), members: 0 };
  const { coordinates, elements } = model;
  const warnings = new Set(deckWarnings(file, deck));
  let rounding = 0;
  const fill = (scope: Scope, blocks: readonly Block[]): void => {
    const first = coordinates.length;
    readScope(scope, blocks, warnings);
    rounding = Math.max(rounding, roundingOf(coordinates.slice(first)));
  };
  for (const { header, blocks } of instances) {
    const name = header.required("NAME");
    if (model.instances.has(name.toUpperCase())) header.line.fail(`the instance ${quoted(name)} is defined twice.`);
    const [scope, first] = [new Scope(model, name), coordinates.length];
    model.instances.set(name.toUpperCase(), scope);
    fill(scope, blocks);
    placeInstance(header, coordinates, first);
  }
  const outer = new Scope(model);
  fill(outer, rest);
  if (elements.length === 0) throw new InputError(`${file}: the file holds no *Element with data; it has no mesh.`);
  const groups = groupsOf([...model.instances.values(), outer]);
  const isPlaneStress = deck.blocks.some(
    (block) => block.keyword === "ELEMENT" && /^CPS/i.test(block.parameter("TYPE") ?? ""),
  );
  return { file, coordinates, rounding, elements, groups, isPlaneStress, warnings: [...warnings] };
}

/** Elements may come before their nodes, and sets before their members. */
function readScope(scope: Scope, blocks: readonly Block[], warnings: Set<string>): void {
  const made = new Map<Block, number[]>();
  for (const block of blocks) {
    if (GENERATORS.test(block.keyword) || (block.keyword === "SYSTEM" && movesNodes(block)))
      block.line.fail(
        `${block.title} is not supported. Export the mesh with all its nodes and elements, in global axes.`,
      );
    if (block.keyword === "NODE") made.set(block, scope.readNodes(block));
  }
  for (const block of blocks) if (block.keyword === "ELEMENT") made.set(block, scope.readElements(block));
  for (const block of blocks) {
    const { keyword, line } = block;
    const kind = keyword === "NODE" || keyword === "NSET" ? "node" : "element";
    const [members, name] = [made.get(block), block.parameter(kind === "node" ? "NSET" : "ELSET")];
    if (members && name) addToSet(scope, kind, name, members, line);
    else if (keyword === "NSET" || keyword === "ELSET") readSet(scope, kind, block);
    else if (keyword === "SURFACE" && !readSurface(scope, block))
      warnings.add(`${line.source}${line.position}: this surface is ignored; only lists of faces or nodes are read.`);
  }
}

/** Without data, or with zeros only, `*System` returns to the global axes. */
function movesNodes({ data }: Block): boolean {
  return data.some((line) => line.fields.some((field) => line.real(field, "a coordinate") !== 0));
}

function deckWarnings(file: string, { blocks, openEnds }: Deck): string[] {
  const warnings = new Map<string, string>();
  for (const block of blocks) {
    const { keyword, title, line, data } = block;
    const at = `${line.source}${line.position}`;
    const warnOnce = (topic: string, text: string): unknown => warnings.has(topic) || warnings.set(topic, text);
    if (CONSTRAINTS.test(keyword))
      warnOnce(keyword, `${at}: ${title} is ignored, so the solid behaves as if it were not there.`);
    if (ANALYSIS.test(keyword))
      warnOnce(
        "analysis",
        `${file}: materials, sections, steps, supports and loads are not read; the case file gives them.`,
      );
    for (const { source, position, text } of keyword === "NODE" ? data : []) {
      const split = splitNumber(text.slice(text.indexOf(",") + 1));
      if (split) warnOnce("comma", `${source}${position}: ${split} is read as two coordinates; ${DECIMAL_COMMA}`);
    }
    const last = data.at(-1);
    if (last && openEnds.has(last) && MESH_DATA.test(keyword))
      warnOnce(
        last.source,
        `${last.source}${last.position}: the last line has no line end; the file may be truncated.`,
      );
  }
  return [...warnings.values()];
}

import { HEXAHEDRON, QUADRILATERAL, TETRAHEDRON, TRIANGLE, WEDGE } from "../../mesh/import/cell-shapes.js";
import type { ListedElement } from "../../mesh/import/element-list.js";
import type { Block, Line } from "./abaqus-deck.js";
import { NodeNumbers, requireWithin } from "./numbering.js";

const PLANE_SHAPES = new Map([
  [3, TRIANGLE],
  [6, TRIANGLE],
  [4, QUADRILATERAL],
  [8, QUADRILATERAL],
]);
const SOLID_SHAPES = new Map([
  [4, TETRAHEDRON],
  [10, TETRAHEDRON],
  [6, WEDGE],
  [15, WEDGE],
  [8, HEXAHEDRON],
  [20, HEXAHEDRON],
  [27, HEXAHEDRON],
]);
const OTHER_FAMILIES: readonly (readonly [RegExp, string])[] = [
  [/^(?:CG?AX|SAX)/, "axisymmetric elements"],
  [/^(?:S\d|SC\d|STRI|M3D)/, "shells and membranes"],
  [/^(?:B\d|T[23]D|PIPE)/, "beams and trusses"],
  [/^C3D(?:5|13)/, "pyramids"],
];
/** The most that a data line holds. */
const FULL_LINE = 16;

/** What all instances add to. */
export interface AbaqusModel {
  readonly coordinates: number[];
  readonly elements: ListedElement[];
  /** By name in capitals. */
  readonly instances: Map<string, Scope>;
  members: number;
}

export interface NamedSet {
  /** As the file first spells it. */
  readonly name: string;
  readonly kind: "node" | "element" | "surface";
  /** Indices of nodes, or of elements in an element set. */
  readonly members: Set<number>;
  /** Of a surface, as in a `ListedGroup`. */
  readonly sides: number[][];
  readonly skin: number[];
}

/** An instance, or the file outside its parts: each has numbers and names of its own. */
export class Scope {
  readonly nodes: NodeNumbers;
  readonly elements = new Map<number, number>();
  /** By `setKey`. */
  readonly sets = new Map<string, NamedSet>();

  constructor(
    readonly model: AbaqusModel,
    readonly instance?: string,
  ) {
    this.nodes = new NodeNumbers(model.coordinates);
  }

  /** Returns their indices. */
  readNodes(block: Block): number[] {
    if ((block.parameter("SYSTEM") ?? "R").toUpperCase() !== "R")
      block.line.fail("only rectangular coordinates are read. Export the nodes without SYSTEM.");
    return block.data.filter(hasFields).map((line) => {
      const [first, ...values] = line.fields;
      const number = line.whole(first, "a node number");
      if (values.length > 3)
        line.fail(`node ${number} has ${values.length} coordinates, not 2 or 3. Decimals need a point, not a comma.`);
      const position = [0, 1, 2].map((axis) => line.real(values[axis], "a coordinate"));
      return this.nodes.add(number, position, line);
    });
  }

  /** Returns their indices. */
  readElements(block: Block): number[] {
    const type = block.required("TYPE").toUpperCase();
    const [, family, digits] = /^(CPS|CPE|C3D)(\d+)(?:[RHIM]*|HS)$/.exec(type) ?? [];
    const count = Number(digits);
    const shape = (family === "C3D" ? SOLID_SHAPES : PLANE_SHAPES).get(count) ?? refuseType(block, type);
    const kept = Math.min(count, shape.corners + shape.edges.length);
    const { elements } = this.model;
    return records(block.data.filter(hasFields), count + 1, (line, [first, ...fields]) => {
      const number = line.whole(first, "an element number");
      if (fields.length !== count)
        line.fail(`element ${number} has ${fields.length} nodes, but a ${type} has ${count}.`);
      if (this.elements.has(number)) line.fail(`element ${number} is defined twice.`);
      if (elements.length > 0 && elements[0].shape.dimension !== shape.dimension)
        line.fail(`element ${number} is a ${type}, but plane and 3D elements cannot be mixed.`);
      requireWithin("cells", elements.length + 1, line);
      const nodes = fields
        .slice(0, kept)
        .map((field) => this.nodes.ofElement(number, line.whole(field, "a node number"), line));
      this.elements.set(number, elements.length);
      const { source, position } = line;
      return elements.push({ shape, nodes, number, source, position, instance: this.instance }) - 1;
    });
  }
}

function hasFields({ text }: Line): boolean {
  return /[^,\s]/.test(text);
}

/** A record goes on in the next line if it lacks fields, and its line is full or ends in a comma. */
function records<T>(lines: readonly Line[], length: number, read: (first: Line, fields: string[]) => T): T[] {
  const results: T[] = [];
  for (let at = 0; at < lines.length; at++) {
    const first = lines[at];
    const { fields } = first;
    while (
      fields.length < length &&
      at + 1 < lines.length &&
      (lines[at].text.endsWith(",") || fields.length === FULL_LINE)
    )
      for (const field of lines[++at].fields) fields.push(field);
    results.push(read(first, fields));
  }
  return results;
}

function refuseType({ line }: Block, type: string): never {
  const family = OTHER_FAMILIES.find(([pattern]) => pattern.test(type))?.[1] ?? "such elements";
  return line.fail(
    `the element type is ${type}, but ${family} are not supported. ` +
      "Use CPS or CPE with 3, 4, 6 or 8 nodes, or C3D with 4, 6, 8, 10, 15, 20 or 27.",
  );
}

import { sideOf } from "../../mesh/import/cells.js";
import type { ListedGroup } from "../../mesh/import/element-list.js";
import { quoted } from "../words.js";
import { type Block, isWhole, type Line } from "./abaqus-deck.js";
import type { NamedSet, Scope } from "./abaqus-scope.js";
import { requireWithin } from "./numbering.js";

type Kind = "node" | "element";

function setKey(kind: NamedSet["kind"], name: string): string {
  return `${kind} ${name.toUpperCase()}`;
}

/** A set that is defined again grows. */
function setOf({ sets }: Scope, kind: NamedSet["kind"], name: string): NamedSet {
  const set = sets.get(setKey(kind, name)) ?? { name, kind, members: new Set(), sides: [], skin: [] };
  sets.set(setKey(kind, name), set);
  return set;
}

function charge({ model }: Scope, count: number, line: Line): void {
  model.members += count;
  requireWithin("members", model.members, line);
}

export function addToSet(
  scope: Scope,
  kind: NamedSet["kind"],
  name: string,
  members: readonly number[],
  line: Line,
): void {
  charge(scope, members.length, line);
  const set = setOf(scope, kind, name);
  for (const member of members) set.members.add(member);
}

function numbered(scope: Scope, kind: Kind): ReadonlyMap<number, number> {
  return kind === "node" ? scope.nodes.indices : scope.elements;
}

/** What a number or a set's name stands for. Either may follow the name of an instance and a full stop. */
function lookUp(scope: Scope, kind: Kind, field: string): number[] | undefined {
  if (isWhole(field)) {
    const index = numbered(scope, kind).get(Number(field));
    return index === undefined ? undefined : [index];
  }
  const set = scope.sets.get(setKey(kind, field));
  if (set) return [...set.members];
  const dot = field.indexOf(".");
  const instance = dot < 0 ? undefined : scope.model.instances.get(field.slice(0, dot).toUpperCase());
  return instance && lookUp(instance, kind, field.slice(dot + 1));
}

function membersOf(scope: Scope, kind: Kind, field: string, line: Line): number[] {
  return (
    lookUp(scope, kind, field) ??
    line.fail(
      isWhole(field) ? `${kind} ${field} is missing.` : `no ${kind} set ${quoted(field)} is defined before this line.`,
    )
  );
}

/** A range may run over gaps in the numbering. */
function generated(indices: ReadonlyMap<number, number>, line: Line): number[] {
  const { fields } = line;
  const [first, last, step] = [fields[0], fields[1], fields[2] || "1"].map((field) =>
    line.whole(field, "a whole number"),
  );
  if (fields.length > 3 || last < first || step === 0)
    line.fail("GENERATE takes a first number, a last one that is no lower, and a positive step.");
  const count = Math.floor((last - first) / step) + 1;
  const numbers =
    count <= indices.size
      ? Array.from({ length: count }, (_, i) => first + i * step)
      : [...indices.keys()].filter((number) => number >= first && number <= last && (number - first) % step === 0);
  return numbers.flatMap((number) => indices.get(number) ?? []);
}

/** `*Nset` or `*Elset`. */
export function readSet(scope: Scope, kind: Kind, block: Block): void {
  const name = block.required(block.keyword);
  const instance = block.parameter("INSTANCE");
  const owner = instance
    ? (scope.model.instances.get(instance.toUpperCase()) ??
      block.line.fail(`there is no instance ${quoted(instance)}.`))
    : scope;
  const elementSet = kind === "node" ? block.parameter("ELSET") : undefined;
  const cells = elementSet ? membersOf(owner, "element", elementSet, block.line) : [];
  const nodes = cells.flatMap((element) => scope.model.elements[element].nodes);
  addToSet(scope, kind, name, nodes, block.line);
  const isRange = block.parameter("GENERATE") !== undefined;
  for (const line of block.data) {
    if (isRange) addToSet(scope, kind, name, generated(numbered(owner, kind), line), line);
    else
      for (const field of line.fields)
        if (field) addToSet(scope, kind, name, membersOf(owner, kind, field, line), line);
  }
}

/** Returns false for a surface that is not made of faces or nodes. */
export function readSurface(scope: Scope, block: Block): boolean {
  const name = block.required("NAME");
  const type = (block.parameter("TYPE") ?? "ELEMENT").toUpperCase();
  const isDerived = ["COMBINE", "CROP"].some((parameter) => block.parameter(parameter) !== undefined);
  if (isDerived || (type !== "ELEMENT" && type !== "NODE")) return false;
  for (const line of block.data) {
    const [field = "", face] = line.fields;
    if (type === "NODE") addToSet(scope, "surface", name, membersOf(scope, "node", field, line), line);
    else addFaces(scope, setOf(scope, "surface", name), membersOf(scope, "element", field, line), face, line);
  }
  return true;
}

function addFaces(scope: Scope, set: NamedSet, elements: number[], face: string | undefined, line: Line): void {
  charge(scope, elements.length, line);
  const side = Number(/^S(\d)$/i.exec(face ?? "")?.[1]) - 1;
  for (const index of elements) {
    const { shape, nodes, number } = scope.model.elements[index];
    if (face === undefined) set.skin.push(index);
    else if (shape.sides[side]) set.sides.push(sideOf({ shape, corners: nodes }, side));
    else line.fail(`element ${number} has the faces S1 to S${shape.sides.length}, but not ${quoted(face)}.`);
  }
}

/** A node set and an element set of one name are one group: the first is its place, and the second its cells. */
function groupsIn({ sets }: Scope): Map<string, ListedGroup> {
  const spellings = new Map<string, string>();
  const groups = new Map<string, ListedGroup>();
  for (const { name: given, kind, members, sides, skin } of sets.values()) {
    const wanted = kind === "surface" && sets.has(setKey("node", given)) ? `${given} (surface)` : given;
    const name = spellings.get(wanted.toUpperCase()) ?? wanted;
    spellings.set(wanted.toUpperCase(), name);
    const part = kind === "element" ? { elements: [...members] } : { nodes: [...members], sides, skin };
    groups.set(name, { ...groups.get(name), ...part });
  }
  return groups;
}

/** The sets of an instance are `Instance.Set`, and plain `Set` too if no other has that name. */
export function groupsOf(scopes: readonly Scope[]): Map<string, ListedGroup> {
  const all = scopes.flatMap((scope) => [...groupsIn(scope)].map(([name, group]) => ({ scope, name, group })));
  const uses = new Map<string, number>();
  for (const { name } of all) uses.set(name.toUpperCase(), (uses.get(name.toUpperCase()) ?? 0) + 1);
  const groups = new Map<string, ListedGroup>();
  for (const { scope, name, group } of all) {
    if (scope.instance === undefined || uses.get(name.toUpperCase()) === 1) groups.set(name, group);
    if (scope.instance !== undefined) groups.set(`${scope.instance}.${name}`, group);
  }
  return groups;
}

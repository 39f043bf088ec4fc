import type { Load, Place, SolidProblem } from "../../../solid/problem.js";
import type { CaseContext } from "../../context.js";
import type { Expression } from "../../expression/expression.js";
import type { PlaceEntry, SolidEntry } from "../../schema/solid.js";
import type { Key } from "../../text/key.js";
import { optionalScalar, scalarField, vectorField } from "../fields.js";
import { hasStrength } from "./initiation.js";
import { checkMaterial, materialsOf } from "./material.js";

/** Records the faults of a solid that need no geometry to see. */
export function checkEntry(entry: SolidEntry, key: Key, { steady, dimension }: CaseContext): void {
  if (entry.material.density === undefined && (!steady || entry.bodyForce))
    key.at("material", "density").refuse(`a solid needs it where there is ${steady ? "a bodyForce" : "a time"}.`);
  for (const [i, { displacement }] of entry.supports.entries())
    if (displacement.every((component) => component === null))
      key.at("supports", i, "displacement").refuse("a support must hold at least one component.");
  const noCracks = "only cracks that are given can grow, and this solid has none.";
  if (entry.fracture && entry.cracks.length === 0 && !hasStrength(entry))
    key.at("fracture").warn(`has no effect: ${noCracks} With a strength they start by themselves.`);
  if (entry.initial && steady) key.at("initial").warn("has no effect without time.");
  if (entry.plane && dimension === 3)
    key.at("plane").refuse("a 3D solid takes no plane; hold its faces in z for plane strain.");
  const order = orderOf(entry) === 1 ? key.at("mesh", "order") : undefined;
  const use = { steady, planeStress: entry.plane === "stress", order };
  checkMaterial(entry.material, key.at("material"), use);
  for (const [i, { material, toughness }] of entry.regions.entries()) {
    checkMaterial(material, key.at("regions", i, "material"), use);
    if ((material.model === "linear") !== (entry.material.model === "linear"))
      key.at("regions", i, "material", "model").refuse("the materials of a solid must all be linear, or none.");
    if (toughness !== undefined && !entry.fracture)
      key.at("regions", i, "toughness").warn("has no effect without fracture.");
  }
}

/** `placeOf` turns each `at` into a place of the mesh. */
export function problemOf(entry: SolidEntry, key: Key, placeOf: (at: PlaceEntry, key: Key) => Place): SolidProblem {
  const loadOf = ({ at: given, traction, force, pressure }: SolidEntry["loads"][number], own: Key): Load => {
    const at = placeOf(given, own.at("at"));
    if (traction) return { at, traction: vectorField(traction, own.at("traction")) };
    if (force) return { at, force: vectorField(force, own.at("force")) };
    return { at, pressure: scalarField(pressure as Expression, own.at("pressure")) };
  };
  return {
    name: entry.name,
    order: orderOf(entry),
    ...materialsOf(entry, key),
    bodyForce: entry.bodyForce && vectorField(entry.bodyForce, key.at("bodyForce")),
    initialVelocity: entry.initial && vectorField(entry.initial.velocity, key.at("initial", "velocity")),
    supports: entry.supports.map(({ name, at, displacement }, i) => ({
      name,
      at: placeOf(at, key.at("supports", i, "at")),
      displacement: displacement.map((component, axis) =>
        component === null ? null : scalarField(component, key.at("supports", i, "displacement", axis)),
      ),
    })),
    loads: entry.loads.map((load, i) => loadOf(load, key.at("loads", i))),
    crackPressures: entry.cracks.map(({ pressure }, i) => optionalScalar(pressure, key.at("cracks", i, "pressure"))),
    hasCrackFlow: entry.cracks.some(({ fluid }) => fluid),
  };
}

export function orderOf({ mesh }: SolidEntry): number {
  return mesh?.order ?? 2;
}

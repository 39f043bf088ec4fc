import type { FractureSettings } from "../../fracture/settings.js";
import type { SolidModel } from "../../fsfi/model.js";
import { pathLength } from "../../geometry/plane-segments.js";
import { crackFault } from "../../geometry/region-checks.js";
import type { Region } from "../../geometry/shape.js";
import type { Box, Point } from "../../geometry/space.js";
import { meshRegion } from "../../mesh/mesher/mesh-region.js";
import { InputError } from "../../platform/errors.js";
import { isFreeToMove, placeFault } from "../../solid/checks.js";
import type { Load, Place, SolidProblem } from "../../solid/problem.js";
import type { Term } from "../expression/compile.js";
import type { PlaceEntry, SolidEntry } from "../schema/bodies.js";
import type { Setting } from "../schema/values.js";
import { CaseError } from "../text/document.js";
import type { Key } from "../text/key.js";
import { optionalScalar, scalarField, vectorField } from "./fields.js";
import { buildRegion, refuseFor, thickness } from "./region.js";

const ELEMENTS_ACROSS = 4;
/** The J-integral's domain then holds several rings of elements within one advance. */
const TIP_ELEMENTS_PER_ADVANCE = 4;
/** By default an advance is no longer than these fractions of the mesh size and of the shortest crack. */
const ADVANCE_PER_SIZE = 0.5;
const ADVANCE_PER_CRACK_LENGTH = 0.1;

/** The model is missing where the solid has faults. */
export interface BuiltSolid {
  readonly region?: Region;
  readonly model?: SolidModel;
}

export function buildSolid(entry: SolidEntry, key: Key, { steady }: Setting): BuiltSolid {
  if (entry.material.density === undefined && (!steady || entry.bodyForce))
    key.at("material", "density").refuse(`a solid needs it where there is ${steady ? "a bodyForce" : "a time"}.`);
  for (const [i, { displacement }] of entry.supports.entries())
    if (displacement.every((component) => component === null))
      key.at("supports", i, "displacement").refuse("a support must hold at least one component.");
  if (entry.fracture && entry.cracks.length === 0)
    key.at("fracture").warn("has no effect: only cracks that are given can grow, and this solid has none.");

  const region = buildRegion(entry, key);
  if (!region) return {};
  const paths = entry.cracks.map(({ path }) => path);
  const crackFaults = paths.map((_, i) => crackFault(region, paths, i));
  for (const [i, fault] of crackFaults.entries()) refuseFor(key.at("cracks", i, "path"), fault);
  // The sound cracks are meshed all the same, so that faults of supports and loads come in the same list.
  const cracks = entry.cracks.filter((_, i) => crackFaults[i] === undefined);

  const problem = problemOf(entry, key);
  const size = entry.mesh?.size ?? thickness(region) / ELEMENTS_ACROSS;
  const fracture = fractureOf({ ...entry, cracks }, size);
  const marks = [...problem.supports, ...problem.loads].map(({ at }) => boxOf(at));
  const tipSize = fracture && fracture.increment / TIP_ELEMENTS_PER_ADVANCE;
  try {
    const model = { problem, fracture, mesh: meshRegion({ region, size, cracks, tipSize, marks }) };
    checkPlaces(model, key, steady);
    return { region, model };
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof CaseError) throw error;
    const sizeKey = key.at("mesh", "size");
    if (sizeKey.value === undefined) key.fault(`cannot be meshed. ${error.message}`);
    else refuseFor(sizeKey, error.message);
    return { region };
  }
}

function checkPlaces({ problem, mesh }: SolidModel, key: Key, steady: boolean): void {
  const check = (list: string, index: number, place: Place, needsArea: boolean): void => {
    const fault = placeFault(mesh, place, needsArea);
    if (fault) key.at(list, index, "at").fault(`${fault}.`);
  };
  const supported = key.passes(() => {
    for (const [i, { at }] of problem.supports.entries()) check("supports", i, at, false);
  });
  for (const [i, load] of problem.loads.entries()) check("loads", i, load.at, !("force" in load));
  if (supported && steady && isFreeToMove(problem, mesh))
    key.fault("is free to move; without time, its supports must stop it from sliding and turning.");
}

function problemOf(entry: SolidEntry, key: Key): SolidProblem {
  const { density = 0, ...material } = entry.material;
  return {
    name: entry.name,
    order: entry.mesh?.order ?? 2,
    material,
    density,
    bodyForce: entry.bodyForce && vectorField(entry.bodyForce, key.at("bodyForce")),
    supports: entry.supports.map(({ name, at, displacement }, i) => ({
      name,
      at: placeOf(at),
      displacement: displacement.map((term, axis) =>
        term === null ? null : scalarField(term, key.at("supports", i, "displacement", axis)),
      ),
    })),
    loads: entry.loads.map((load, i) => loadOf(load, key.at("loads", i))),
    crackPressures: entry.cracks.map(({ pressure }, i) => optionalScalar(pressure, key.at("cracks", i, "pressure"))),
  };
}

function loadOf({ at, traction, force, pressure }: SolidEntry["loads"][number], key: Key): Load {
  if (traction) return { at: placeOf(at), traction: vectorField(traction, key.at("traction")) };
  if (force) return { at: placeOf(at), force: vectorField(force, key.at("force")) };
  return { at: placeOf(at), pressure: scalarField(pressure as Term, key.at("pressure")) };
}

function fractureOf({ fracture, cracks }: SolidEntry, size: number): FractureSettings | undefined {
  if (!fracture) return undefined;
  const bounds = cracks.map(({ path }) => ADVANCE_PER_CRACK_LENGTH * pathLength(path));
  return {
    toughness: fracture.toughness,
    direction: fracture.direction,
    increment: fracture.increment ?? Math.min(ADVANCE_PER_SIZE * size, ...bounds),
    maxSpeed: fracture.maxSpeed ?? Number.POSITIVE_INFINITY,
  };
}

function placeOf({ box, point }: PlaceEntry): Place {
  return box ? { box } : { point: point as Point };
}

function boxOf(place: Place): Box {
  return "box" in place ? place.box : { min: place.point, max: place.point };
}

import type { SolidModel } from "../../../fsfi/model.js";
import type { Region } from "../../../geometry/plane/shape.js";
import { MAX_CELLS } from "../../../mesh/meshers/delaunay/mesh-region.js";
import { extrude } from "../../../mesh/meshers/extrude.js";
import { linesThrough } from "../../../mesh/meshers/quadrilaterals.js";
import type { SolidMesh } from "../../../mesh/solid-mesh.js";
import { PlaceSelector } from "../../../solid/places/place-selector.js";
import type { Place } from "../../../solid/problem.js";
import { isFreeToMove } from "../../../solid/rigid-motions.js";
import type { CaseContext } from "../../context.js";
import type { SolidEntry } from "../../schema/solid.js";
import type { Key } from "../../text/key.js";
import { sectionFromFile } from "./from-file.js";
import { marksOf, sectionFromShape } from "./from-shape.js";
import { injectionsOf } from "./injections.js";
import { checkEntry, problemOf } from "./problem.js";
import type { Section } from "./section.js";
import { alongFronts, sampleToughness, warnOfHiddenVariables } from "./toughness.js";

/** The model is missing where the solid has faults; the region is missing unless the solid is a 2D shape. */
export interface BuiltSolid {
  readonly region?: Region;
  readonly model?: SolidModel;
  readonly places?: PlaceSelector;
}

export function buildSolid(entry: SolidEntry, key: Key, context: CaseContext): BuiltSolid {
  checkEntry(entry, key, context);
  const { file } = entry.shape;
  const section = file === undefined ? sectionFromShape(entry, key) : sectionFromFile(entry, key, file, context);
  const mesh = section && inDimension(section, entry, key, context.dimension);
  if (!section || !mesh) return {};
  const fracture = section.fracture && alongFronts(section.fracture, mesh);
  const model = {
    problem: problemOf(entry, key, section.placeOf),
    fracture,
    mesh,
    injections: injectionsOf(entry, key, mesh),
  };
  warnOfHiddenVariables(entry, key, context);
  if (fracture) sampleToughness(fracture, model.problem, mesh, key, context.steady);
  for (const i of entry.regions.keys())
    if (!mesh.regions?.includes(i + 1))
      key.at("regions", i).fault("holds none of the solid, or later regions cover it.");
  const places = new PlaceSelector(mesh);
  checkPlaces(model, places, key, context.steady);
  return { region: context.dimension === 2 ? section.region : undefined, model, places };
}

/** In a 3D case a 2D section is extruded, with a layer boundary wherever a support or load begins or ends. */
function inDimension({ mesh, size }: Section, entry: SolidEntry, key: Key, dimension: number): SolidMesh | undefined {
  const { box } = entry.shape;
  const ofBox = box?.min.length === 3 ? [box.min[2], box.max[2]] : undefined;
  const span = entry.extrude ?? ofBox;
  const layers = entry.mesh?.layers;
  if (entry.extrude && ofBox) return key.at("extrude").refuse("the box has its z already.");
  if (!span && mesh.dimension < dimension)
    return key.at("extrude").refuse("the case is 3D, so a 2D shape needs its [zmin, zmax].");
  if (!span) return layers === undefined ? mesh : key.at("mesh", "layers").refuse("only an extruded solid has layers.");
  const height = layers === undefined ? size : (span[1] - span[0]) / layers;
  const cells = Math.ceil((span[1] - span[0]) / height) * (mesh.cellStart.length - 1);
  const stops = marksOf(entry).flatMap(({ min, max }) => [min[2], max[2]]);
  if (cells <= MAX_CELLS) return extrude(mesh, linesThrough(span[0], span[1], height, stops));
  const advice = "Give fewer mesh.layers or a larger mesh.size.";
  return key.fault(`would have ${cells} cells, and the limit is ${MAX_CELLS}. ${advice}`);
}

function checkPlaces({ problem, mesh }: SolidModel, places: PlaceSelector, key: Key, steady: boolean): void {
  // A group without a name has been refused already.
  const isKnown = (place: Place): boolean => !("group" in place && place.group === "");
  const check = (list: string, index: number, place: Place, needsArea: boolean): void => {
    const fault = isKnown(place) && places.fault(place, needsArea);
    if (fault) key.at(list, index, "at").fault(`${fault}.`);
  };
  const hasFaults = key.watchFaults();
  for (const [i, { at }] of problem.supports.entries()) check("supports", i, at, false);
  const supported = !hasFaults();
  for (const [i, load] of problem.loads.entries()) check("loads", i, load.at, !("force" in load));
  if (supported && steady && problem.supports.every(({ at }) => isKnown(at)) && isFreeToMove(problem, mesh))
    key.fault("is free to move; without time, its supports must stop it from sliding and turning.");
}

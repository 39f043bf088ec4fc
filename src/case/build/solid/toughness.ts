// Turns a toughness that is an expression into a function that refuses invalid values, and samples it in the solid.
import type { FractureSettings } from "../../../fracture/settings.js";
import type { Toughness } from "../../../fracture/toughness.js";
import { type Point, pointText, vertexAt } from "../../../geometry/space.js";
import { elasticConstants } from "../../../materials/constants.js";
import { levelShare, type SolidMesh } from "../../../mesh/solid-mesh.js";
import { InputError } from "../../../platform/errors.js";
import type { SolidProblem } from "../../../solid/problem.js";
import type { ValueContext } from "../../context.js";
import type { Expression } from "../../expression/expression.js";
import type { SolidEntry } from "../../schema/solid.js";
import { TIP_VARIABLES } from "../../schema/values.js";
import { CaseError } from "../../text/document.js";
import { type Key, orInputError } from "../../text/key.js";

/** A relative fall with the speed below this is rounding. */
const ROUNDING = 1e-12;
/** Each value is compared with those at these shares of its speed. */
const SLOWER = [0, 0.5, 0.99];
/** Reading samples this many cells of each region, at this many speeds that fall by halves. */
const SAMPLES = { cells: 50, speeds: 60 };
/** Without `maxSpeed`, speeds are sampled up to this share of √(E / ρ), half of the Rayleigh waves' speed or less. */
const FASTEST = 0.25;

/** The key of the toughness of each region, by the mesh's number of the region. */
export function toughnessKey(solid: Key, region: number): Key {
  return region === 0 ? solid.at("fracture", "toughness") : solid.at("regions", region - 1, "toughness");
}

/** The function throws where the expression is not valid. The schema has checked constant ones already. */
export function toughnessOf(expression: Expression, key: Key, hasStrength: boolean): number | Toughness {
  if (typeof expression === "number") return expression;
  return (position, grown, speed) => {
    const variables = [position[0], position[1], position[2] ?? 0, grown];
    const value = expression(variables, speed);
    const refuse = (rule: string): never => {
      const place = `${pointText(position, 6)}, with grown = ${rounded(grown)} and tipSpeed = ${rounded(speed)}`;
      throw new CaseError([key.breach(`that is ${rounded(value)} at ${place}, but ${rule}`)]);
    };
    const advice = speed > 0 ? " If it holds only at lower speeds, give fracture.maxSpeed." : "";
    if (!(Number.isFinite(value) && value >= 0)) refuse(`it must be finite and not negative.${advice}`);
    if (hasStrength && value === 0) refuse("with a strength it must be positive.");
    for (const share of speed > 0 ? SLOWER : []) {
      const slower = expression(variables, share * speed);
      if (!(slower > (1 + ROUNDING) * value)) continue;
      const more = rounded(slower) === rounded(value) ? "more" : rounded(slower);
      refuse(`${more} at tipSpeed = ${rounded(share * speed)}. It may not fall with the speed.${advice}`);
    }
    return value;
  };
}

/** In an extruded solid, each toughness becomes its mean along the front. */
export function alongFronts(settings: FractureSettings, { extrusion }: SolidMesh): FractureSettings {
  if (!extrusion) return settings;
  const { levels } = extrusion;
  const mean = (own: number | Toughness): number | Toughness =>
    typeof own === "number"
      ? own
      : ([x, y], grown, speed) =>
          levels.reduce((sum, z, k) => sum + levelShare(levels, k) * own([x, y, z], grown, speed), 0);
  const { toughness, regionToughness, initiation } = settings;
  return {
    ...settings,
    toughness: mean(toughness),
    regionToughness: regionToughness?.map((own) => own && mean(own)),
    initiation: initiation && {
      ...initiation,
      resistances: initiation.resistances.map((own) => ({ ...own, toughness: mean(own.toughness) })),
    },
  };
}

/** Records the faults that sampling finds. How far a tip will grow is not known, so the run checks that. */
export function sampleToughness(
  settings: FractureSettings,
  { material, density }: SolidProblem,
  mesh: SolidMesh,
  key: Key,
  steady: boolean,
): void {
  const fastest = Number.isFinite(settings.maxSpeed)
    ? settings.maxSpeed
    : FASTEST * Math.sqrt(elasticConstants(material).E / density);
  const count = steady || !Number.isFinite(fastest) ? 0 : SAMPLES.speeds;
  const speeds = [0, ...Array.from({ length: count }, (_, k) => fastest / 2 ** (count - 1 - k))];
  const byRegion = [settings.toughness, ...(settings.regionToughness ?? []).map((own) => own ?? settings.toughness)];
  for (const toughness of new Set(byRegion)) {
    if (typeof toughness === "number") continue;
    const error = orInputError(() => {
      for (const centre of cellCentres(mesh.extrusion?.section ?? mesh, (region) => byRegion[region] === toughness))
        for (const grown of [0, settings.increment]) for (const speed of speeds) toughness(centre, grown, speed);
    });
    if (error instanceof InputError) key.passOnFault(error.message);
  }
}

export function warnOfHiddenVariables({ regions }: SolidEntry, key: Key, { parameters }: ValueContext): void {
  for (let region = 0; region <= regions.length; region++) {
    const own = toughnessKey(key, region);
    const words = String(own.value).split(/[^\p{L}\d_]/u);
    for (const [name, meaning] of Object.entries(TIP_VARIABLES))
      if (parameters.has(name) && words.includes(name))
        own.warn(`uses the parameter ${name}. To mean ${meaning}, rename that parameter.`);
  }
}

/** An even sample of the centres of the cells in some regions. */
function cellCentres(mesh: SolidMesh, isWanted: (region: number) => boolean): Point[] {
  const { cellStart, cellVertices, regions } = mesh;
  const cells = [...cellStart.keys()].slice(0, -1).filter((cell) => isWanted(regions?.[cell] ?? 0));
  const stride = Math.ceil(cells.length / SAMPLES.cells);
  return cells
    .filter((_, k) => k % stride === 0)
    .map((cell) => {
      const corners = Array.from(cellVertices.subarray(cellStart[cell], cellStart[cell + 1]), (v) => vertexAt(mesh, v));
      return corners[0].map((_, axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length);
    });
}

function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

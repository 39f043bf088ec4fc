import { buildFluid } from "../../case/build/fluid.js";
import { resolveParameters } from "../../case/parameters.js";
import { solverSchema } from "../../case/schema/case.js";
import { fluidSchema } from "../../case/schema/fluid.js";
import { type Setting, Values } from "../../case/schema/values.js";
import { CaseDocument } from "../../case/text/document.js";
import { Findings } from "../../case/text/key.js";
import type { StoredResults } from "../../files/stored-results.js";
import type { Grid } from "../../mesh/grid.js";
import { InputError } from "../../platform/errors.js";

/** What the fields do not tell of a flow. */
export interface FlowSetting {
  readonly grid: Grid;
  readonly order: number;
  readonly kinematicViscosity: number;
  /** By obstacle. */
  readonly hasPatch: readonly boolean[];
}

function noFile(file: string): never {
  throw new InputError(`A result folder does not hold ${file}.`);
}

/** From the stored case, without the files that it names. Nothing if it has no fluid, or can no longer be read. */
export function flowSettingOf({ caseText, dimension }: StoredResults): FlowSetting | undefined {
  try {
    const document = new CaseDocument(caseText, "case.yaml");
    const { time, fluid, obstacles, solver } = document.data;
    if (!fluid) return undefined;
    const { root } = new Findings(document, document.data, []);
    const steady = time === undefined;
    const parameters = resolveParameters(root.at("parameters"), steady);
    const setting: Setting = { dimension, steady, parameters, loadMesh: noFile, loadSurface: noFile };
    const entry = fluidSchema(new Values(setting)).safeParse(fluid).data;
    const problem = entry && buildFluid(entry, root.at("fluid"), setting, solverSchema.safeParse(solver).data);
    if (!problem) return undefined;
    const hasPatch = Array.isArray(obstacles) ? obstacles.map((obstacle) => Boolean(obstacle?.patch)) : [];
    const { grid, order = 1, viscosity, density } = problem;
    return { grid, order, kinematicViscosity: viscosity / density, hasPatch };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

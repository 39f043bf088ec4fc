import type { Model } from "../fsfi/model.js";
import { admitCells } from "../platform/large-input.js";
import { buildFluid } from "./build/fluid.js";
import { buildModel, checkColumns } from "./build/model.js";
import { buildObstacle } from "./build/obstacle/obstacle.js";
import { checkInlets } from "./build/solid/injections.js";
import { buildSolid } from "./build/solid/solid.js";
import { checkVolumes } from "./build/solid/volume.js";
import { type CaseContext, dimensionOf, type Loaders, valueContextOf } from "./context.js";
import { LIMITS } from "./limits.js";
import { nearest } from "./nearest.js";
import { type CaseEntry, caseSchema, solverSchema, topKeys } from "./schema/case.js";
import { fluidSchema } from "./schema/fluid.js";
import { readWith } from "./schema/issues.js";
import { obstacleSchema } from "./schema/obstacle.js";
import { solidSchema } from "./schema/solid.js";
import { type ValueSchemas, valueSchemas } from "./schema/values.js";
import { type CaseDocument, toYaml } from "./text/document.js";
import { Findings, type Key } from "./text/key.js";
import { applyOverrides, type Override } from "./text/overrides.js";

/** A valid case, ready to simulate. */
export interface Case {
  readonly file: string;
  readonly model: Model;
  readonly entry: CaseEntry;
  readonly context: CaseContext;
  /** The case after the overrides, as YAML. */
  readonly text: string;
  readonly warnings: readonly string[];
  /** The top-level key, for messages. */
  readonly root: Key;
}

/** Checks a case and builds its grid and meshes. Throws a `CaseError` that lists all its faults. */
export function readCase(document: CaseDocument, overrides: readonly Override[], loaders: Loaders): Case {
  const { data, applied, refusals } = applyOverrides(document.data, overrides, topKeys);
  const findings = new Findings(document, data, applied);
  findings.faults.push(...refusals);
  const { root, warnings } = findings;
  const context = { ...valueContextOf(root, dimensionOf(root, loaders.loadMesh)), ...loaders };
  const values = valueSchemas(context);
  const schema = caseSchema(values);
  const entry = readWith(schema, root);
  if (!entry) {
    checkValidParts(root, values, context, Object.keys(schema.shape));
    throw findings.refusal();
  }
  const model = buildModel(entry, root, context);
  if (findings.faults.length === 0) checkColumns(model, root);
  if (findings.faults.length === 0) checkVolumes(model, root);
  if (findings.faults.length === 0) checkInlets(model, root);
  if (findings.faults.length > 0) throw findings.refusal();
  admitCells(model.fluid?.grid.cellCount ?? 0);
  const verbatim = overrides.length === 0 && !document.text.trimStart().startsWith("{");
  const text = verbatim ? document.text : toYaml(data);
  return { file: document.file, model, entry, context, text, warnings, root };
}

/** Builds the parts that fit the schema although others do not, so that one run lists the faults of all. */
function checkValidParts(root: Key, values: ValueSchemas, context: CaseContext, known: readonly string[]): void {
  const entriesOf = (list: Key): Key[] =>
    Array.isArray(list.value) && list.value.length <= LIMITS.listLength ? list.value.map((_, i) => list.at(i)) : [];
  const fluid = fluidSchema(values).safeParse(root.at("fluid").value).data;
  const solver = solverSchema.optional().safeParse(root.at("solver").value);
  if (fluid && solver.success) buildFluid(fluid, root.at("fluid"), solver.data);
  const schemas = { obstacle: obstacleSchema(values), solid: solidSchema(values) };
  for (const key of entriesOf(root.at("obstacles"))) {
    const obstacle = schemas.obstacle.safeParse(key.value).data;
    if (obstacle) buildObstacle(obstacle, key, context, {});
  }
  // A misspelt `time` would make the solids look static.
  if (Object.keys(root.value as object).some((key) => key !== "time" && nearest(key, known) === "time")) return;
  for (const key of entriesOf(root.at("solids"))) {
    const solid = schemas.solid.safeParse(key.value).data;
    if (solid) buildSolid(solid, key, context);
  }
}

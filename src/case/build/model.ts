import type { Model, Probe } from "../../fsfi/model.js";
import { historyColumns } from "../../fsfi/postprocess/columns/history.js";
import { stepCount } from "../../fsfi/time/schedule.js";
import { regionContains, regionsOverlap } from "../../geometry/plane/region-checks.js";
import type { Region } from "../../geometry/plane/shape.js";
import { shapeBox } from "../../geometry/plane/shape-boundary.js";
import { meshesOverlap } from "../../mesh/overlap.js";
import type { CaseContext } from "../context.js";
import { LIMITS } from "../limits.js";
import { suggestion } from "../nearest.js";
import type { Backend, CaseEntry } from "../schema/case.js";
import type { Key } from "../text/key.js";
import { buildFluid } from "./fluid.js";
import { buildObstacle } from "./obstacle/obstacle.js";
import { checkTriangleCount } from "./obstacle/triangle-limit.js";
import { boxesMeet } from "./region.js";
import { checkStart } from "./solid/initial-state.js";
import { checkInjections } from "./solid/injections.js";
import { type BuiltSolid, buildSolid } from "./solid/solid.js";

const DEFAULT_COUPLING_TOLERANCE = 1e-4;

/** Records the case's faults under `root`. The model is complete only if there are none. */
export function buildModel(entry: CaseEntry, root: Key, context: CaseContext): Model {
  checkTopLevel(entry, root);
  checkNames(entry, root);
  const fluid = entry.fluid && buildFluid(entry.fluid, root.at("fluid"), entry.solver);
  const solids = entry.solids.map((solid, i) => {
    const key = root.at("solids", i);
    const hasFaults = key.watchFaults();
    const built = buildSolid(solid, key, context);
    if (!hasFaults() && built.model && entry.time) checkStart(built.model, key, entry.time);
    return built;
  });
  const models = solids.flatMap(({ model }) => model ?? []);
  const hasContact = models.length > 0 && entry.contact !== false;
  const surroundings = { fluid, time: entry.time, solids: entry.fluid ? [] : models, hasContact };
  const obstacles = entry.obstacles.flatMap(
    (obstacle, i) => buildObstacle(obstacle, root.at("obstacles", i), context, surroundings) ?? [],
  );
  if (fluid && entry.solver?.backend !== "petsc") checkTriangleCount(obstacles, fluid, root.at("obstacles"));
  checkLayout(entry, root, solids);
  checkInjections(entry, root);
  const { method = "iqn-ils", tolerance = DEFAULT_COUPLING_TOLERANCE } = entry.coupling ?? {};
  return {
    dimension: context.dimension,
    time: entry.time,
    fluid,
    obstacles,
    solids: fluid ? models.map((own) => ({ ...own, problem: { ...own.problem, hasCrackFlow: true } })) : models,
    probes: entry.probes.map((_, i) => buildProbe(entry, i, root.at("probes", i), solids)),
    coupling: { method, tolerance },
    contact: entry.contact ?? true,
  };
}

/** Distinct names can still give the same column, such as a probe `a.b` and a body `a`. It needs a complete model. */
export function checkColumns(model: Model, root: Key): void {
  const seen = new Set<string>();
  for (const column of historyColumns(model)) {
    if (seen.has(column)) root.fault(`has two history columns ${column}; rename one of the things that give them.`);
    seen.add(column);
  }
}

function checkTopLevel({ time, fluid, solids, solver }: CaseEntry, root: Key): void {
  if (!fluid && solids.length === 0) root.fault("has nothing to solve; it needs a fluid, solids or both.");
  if (!fluid && solver?.method === "iterative")
    root.at("solver", "method").refuse("that solver is for flows, and the case has no fluid.");
  if (solver?.options !== undefined) checkOptions(solver.options, solver.backend, root.at("solver", "options"));
  if (time && !(stepCount(time) <= LIMITS.steps))
    root.at("time").refuse(`that is ${stepCount(time)} steps, and a run may have at most ${LIMITS.steps}.`);
}

/** A case is data, so it may not have PETSc load code or name a file, as a viewer's `ascii:file` does. */
function checkOptions(options: string, backend: Backend | undefined, key: Key): void {
  const unsafe = options.split(/\s+/).find((word) => /python|dll_|_file|^[^:]*:[^:]/i.test(word));
  if (backend !== "petsc") key.refuse("those are PETSc's, so they need solver.backend: petsc.");
  else if (unsafe)
    key.refuse(`a case may not name files or code for PETSc. Give ${unsafe} in the variable PETSC_OPTIONS.`);
}

/** Names are unique among the things of a kind: they become columns of the history. */
function checkNames({ obstacles, solids, probes }: CaseEntry, root: Key): void {
  type Named = readonly [name: string | undefined, key: Key];
  const named = (things: readonly { name?: string }[], key: Key): Named[] =>
    things.map(({ name }, i) => [name, key.at(i)]);
  const kinds: Named[][] = [
    [...named(obstacles, root.at("obstacles")), ...named(solids, root.at("solids"))],
    solids.flatMap(({ supports }, i) => named(supports, root.at("solids", i, "supports"))),
    solids.flatMap(({ cracks }, i) => named(cracks, root.at("solids", i, "cracks"))),
    named(probes, root.at("probes")),
  ];
  for (const things of kinds) {
    const owners = new Map<string, Key>();
    for (const [name, key] of things) {
      if (name === undefined) continue;
      const owner = owners.get(name);
      if (owner) key.at("name").refuse(`${owner.name} has that name already.`);
      else owners.set(name, key);
    }
  }
}

function checkLayout({ fluid, solids: entries }: CaseEntry, root: Key, solids: readonly BuiltSolid[]): void {
  const isDry = (region?: Region): boolean => !!region && !!fluid && !boxesMeet(shapeBox(region.shape), fluid.grid.box);
  for (const [i, solid] of solids.entries()) {
    const key = root.at("solids", i, "shape");
    if (isDry(solid.region)) key.warn("lies outside the grid's box, where there is no fluid.");
    const other = solids.findIndex((before, j) => j < i && overlap(before, solid));
    if (other >= 0)
      key.refuse(`it overlaps solids[${other}]; "${entries[i].name}" and "${entries[other].name}" may only touch.`);
  }
}

function overlap(first: BuiltSolid, second: BuiltSolid): boolean {
  if (first.region && second.region) return regionsOverlap(first.region, second.region);
  return !!first.model && !!second.model && meshesOverlap(first.model.mesh, second.model.mesh);
}

function buildProbe(entry: CaseEntry, index: number, key: Key, solids: readonly BuiltSolid[]): Probe {
  const { name, at, solid: solidName } = entry.probes[index];
  if (solidName === undefined) {
    if (!entry.fluid) key.at("solid").refuse("the case has no fluid, so a probe must name its solid.");
    else if (!boxesMeet({ min: at, max: at }, entry.fluid.grid.box))
      key.at("at").refuse("it lies outside the grid's box.");
    return { name, at };
  }
  const names = entry.solids.map((solid) => solid.name);
  const solid = names.indexOf(solidName);
  const { region, places } = solids[solid] ?? {};
  if (solid < 0) key.at("solid").refuse(`no solid has that name; ${suggestion(solidName, names)}`);
  else if (region ? !regionContains(region, at) : places?.fault({ point: at }, false))
    key.at("at").refuse(`it lies outside the undeformed solid ${solidName}.`);
  return { name, at, solid };
}

import { BlockMatrix, patternOfCliques } from "../linalg/block-matrix.js";
import { type NodalMesh, numberNodes } from "../mesh/elements/nodal-mesh.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import type { Elasticity } from "./forces/elasticity.js";
import { Mass } from "./forces/mass.js";
import { OwnLoads } from "./forces/own-loads.js";
import { PlaneElasticity } from "./forces/plane-elasticity.js";
import { SpaceElasticity } from "./forces/space-elasticity.js";
import { Surface } from "./forces/surface.js";
import type { Material } from "./materials/material.js";
import { createMaterial } from "./materials/table.js";
import type { SolidProblem, Substance } from "./problem.js";
import { type HeldUnknown, heldUnknowns } from "./supports.js";

/** A solid's problem laid on one mesh: all that stays the same from one time to the next. */
export interface Discretisation {
  readonly name: string;
  readonly nodal: NodalMesh;
  /** By cell. */
  readonly materials: readonly Material[];
  readonly finiteStrain: boolean;
  readonly elasticity: Elasticity;
  readonly mass: Mass;
  readonly surface: Surface;
  readonly loads: OwnLoads;
  readonly held: readonly HeldUnknown[];
  /** Scratch space for the matrix that is being assembled. */
  readonly matrix: BlockMatrix;
}

export function discretise(problem: SolidProblem, mesh: SolidMesh): Discretisation {
  const nodal = numberNodes(mesh, problem.order);
  const plane = mesh.dimension === 2 ? problem.plane : undefined;
  const laws = [problem, ...(problem.regions ?? [])].map(({ material }) => createMaterial(material, plane));
  const { finiteStrain } = laws[0];
  if (laws.some((law) => law.finiteStrain !== finiteStrain))
    throw new RangeError(`The solid "${problem.name}" mixes materials of small and of finite strain.`);
  const materials = nodal.elements.map((_, cell) => laws[mesh.regions?.[cell] ?? 0]);
  const densities = nodal.elements.map((_, cell) => substanceOf(problem, mesh, cell).density);
  const pattern = patternOfCliques(nodal.nodeCount, { start: nodal.cellStart, members: nodal.cellNodes });
  return {
    name: problem.name,
    nodal,
    materials,
    finiteStrain,
    elasticity: new (mesh.dimension === 2 ? PlaneElasticity : SpaceElasticity)(nodal, materials),
    mass: new Mass(nodal, pattern, densities),
    surface: new Surface(nodal),
    loads: new OwnLoads(problem, mesh, nodal, finiteStrain),
    held: heldUnknowns(problem.supports, mesh, nodal),
    matrix: new BlockMatrix(pattern, mesh.dimension),
  };
}

/** What a cell is made of. */
export function substanceOf(problem: SolidProblem, mesh: SolidMesh, cell: number): Substance {
  const region = mesh.regions?.[cell] ?? 0;
  const substance = region === 0 ? problem : problem.regions?.[region - 1];
  if (!substance) throw new RangeError(`The solid "${problem.name}" has no region ${region}.`);
  return substance;
}

/** Guards against a field from before a refit, which would be read as nonsense. */
export function requireNodalField({ nodal }: Discretisation, field: Float64Array): void {
  if (field.length !== nodal.nodes.length) throw new RangeError("The state belongs to another mesh.");
}

import { BlockMatrix, patternOfCliques } from "../linalg/block-matrix.js";
import { type NodalMesh, numberNodes } from "../mesh/elements/nodal-mesh.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import { Elasticity } from "./forces/elasticity.js";
import { Mass } from "./forces/mass.js";
import { OwnLoads } from "./forces/own-loads.js";
import { Surface } from "./forces/surface.js";
import type { Material } from "./materials/material.js";
import { createMaterial } from "./materials/table.js";
import type { SolidProblem } from "./problem.js";
import { type HeldUnknown, heldUnknowns } from "./supports.js";

/** A solid's problem laid on one mesh: all that stays the same from one time to the next. */
export interface Discretisation {
  readonly name: string;
  readonly nodal: NodalMesh;
  readonly material: Material;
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
  const material = createMaterial(problem.material);
  const pattern = patternOfCliques(nodal.nodeCount, { start: nodal.cellStart, members: nodal.cellNodes });
  return {
    name: problem.name,
    nodal,
    material,
    elasticity: new Elasticity(nodal, material),
    mass: new Mass(nodal, pattern, problem.density),
    surface: new Surface(nodal),
    loads: new OwnLoads(problem, mesh, nodal, material.finiteStrain),
    held: heldUnknowns(problem.supports, mesh, nodal),
    matrix: new BlockMatrix(pattern, mesh.dimension),
  };
}

/** Guards against a field from before a refit, which would be read as nonsense. */
export function requireNodalField({ nodal }: Discretisation, field: Float64Array): void {
  if (field.length !== nodal.nodes.length) throw new RangeError("The state belongs to another mesh.");
}

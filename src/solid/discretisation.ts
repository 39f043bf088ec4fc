import { BlockMatrix, type BlockPattern, cliquesOf, joinPatterns, patternOfCliques } from "../linalg/block-matrix.js";
import { isNearlyIncompressible, shearModulus } from "../materials/constants.js";
import { createMaterial } from "../materials/create-material.js";
import type { Material } from "../materials/material.js";
import { type NodalMesh, numberNodes, withCopies } from "../mesh/elements/nodal-mesh.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import { AmbientPressure } from "./ambient-pressure/ambient-pressure.js";
import { CrackSpace } from "./crack-space.js";
import { type DirichletUnknown, dirichletUnknowns } from "./dirichlet.js";
import type { InternalForces } from "./forces/internal-forces.js";
import { InternalForces2D } from "./forces/internal-forces-2d.js";
import { InternalForces3D } from "./forces/internal-forces-3d.js";
import { Mass } from "./forces/mass.js";
import { PrescribedLoads } from "./forces/prescribed-loads.js";
import { SurfaceForces } from "./forces/surface-forces.js";
import { MaterialPoints } from "./material-points/material-points.js";
import { findNullModes, type PressureNullMode } from "./mixed/null-modes.js";
import { PressureSpace } from "./mixed/pressure-space.js";
import { PlaceSelector } from "./places/place-selector.js";
import type { SolidMaterial, SolidProblem } from "./problem.js";
import type { SolidState } from "./state.js";

/** A solid's problem on one mesh: everything that does not change from one step to the next. */
export interface Discretisation {
  readonly name: string;
  readonly nodal: NodalMesh;
  /** By cell. */
  readonly materials: readonly Material[];
  readonly finiteStrain: boolean;
  readonly isCracked: boolean;
  /** The long-term shear modulus of the solid's main material, as a scale of stress. */
  readonly shearModulus: number;
  readonly points: MaterialPoints;
  /** Present, like `ambient`, if some material has the mixed displacement–pressure form. */
  readonly pressures: PressureSpace | undefined;
  readonly ambient: AmbientPressure | undefined;
  readonly nullModes: readonly PressureNullMode[];
  /** Present if the solid has cracks that may hold liquid. */
  readonly crackSpace: CrackSpace | undefined;
  readonly internalForces: InternalForces;
  readonly mass: Mass;
  readonly surfaceForces: SurfaceForces;
  readonly loads: PrescribedLoads;
  readonly dirichlet: readonly DirichletUnknown[];
  /** The tangent matrix, which each assembly overwrites, and the undeformed position of each of its blocks. */
  readonly matrix: BlockMatrix;
  readonly positions: Float64Array;
  /** Extends a nodal vector field to all blocks: each further block takes the value at its vertex. */
  atBlocks(field: Float64Array): Float64Array;
}

export function discretise(problem: SolidProblem, mesh: SolidMesh): Discretisation {
  const nodal = numberNodes(mesh, problem.order);
  const plane = mesh.dimension === 2 ? problem.plane : undefined;
  const laws = [problem, ...(problem.regions ?? [])].map(({ material }) =>
    createMaterial(material, plane, problem.order > 1 && isNearlyIncompressible(material)),
  );
  const { finiteStrain } = laws[0];
  if (laws.some((law) => law.finiteStrain !== finiteStrain))
    throw new RangeError(`The solid "${problem.name}" mixes materials of small and of finite strain.`);
  const materials = nodal.elements.map((_, cell) => laws[mesh.regions?.[cell] ?? 0]);
  const densities = nodal.elements.map((_, cell) => solidMaterialOf(problem, mesh, cell).density);
  const places = new PlaceSelector(mesh, nodal);
  const dirichlet = dirichletUnknowns(problem.supports, places);

  const mixedCell = materials.findIndex(({ constraint }) => constraint);
  const shearOf = (cell: number): number => shearModulus(solidMaterialOf(problem, mesh, cell).material);
  const pressures = mixedCell < 0 ? undefined : new PressureSpace(nodal, materials, shearOf(mixedCell));
  const nodalPattern = patternOfCliques(nodal.nodeCount, { start: nodal.cellStart, members: nodal.cellNodes });
  const ofCells = pressures ? patternOfCliques(pressures.blockOf(pressures.count), pressures.cliques()) : nodalPattern;
  const holdsLiquid = problem.hasCrackFlow && mesh.facets.some(({ twin }) => twin >= 0);
  const crackSpace = holdsLiquid ? new CrackSpace(mesh, nodal, ofCells.rowStart.length - 1) : undefined;
  const blockVertices = [...(pressures?.vertices ?? []), ...(crackSpace?.blockVertices() ?? [])];
  const atBlocks = (field: Float64Array): Float64Array => withCopies(field, mesh.dimension, blockVertices);
  return {
    name: problem.name,
    nodal,
    materials,
    finiteStrain,
    isCracked: mesh.tips.length > 0,
    shearModulus: shearModulus(problem.material),
    points: new MaterialPoints(nodal, materials, pressures),
    pressures,
    ambient: pressures && new AmbientPressure(nodal, dirichlet),
    nullModes: pressures ? findNullModes(nodal, pressures, materials, dirichlet) : [],
    crackSpace,
    internalForces: new (mesh.dimension === 2 ? InternalForces2D : InternalForces3D)(nodal, materials, pressures),
    mass: new Mass(nodal, nodalPattern, densities),
    surfaceForces: new SurfaceForces(nodal),
    loads: new PrescribedLoads(problem, places),
    dirichlet,
    matrix: new BlockMatrix(withTwins(ofCells, mesh, nodal, crackSpace), mesh.dimension),
    positions: atBlocks(nodal.nodes),
    atBlocks,
  };
}

/** Widens a pattern so that a `ForceTerm` can couple the two faces of a crack. */
function withTwins(pattern: BlockPattern, { facets }: SolidMesh, nodal: NodalMesh, space?: CrackSpace): BlockPattern {
  const nodesOf = (facet: number): Int32Array => nodal.facets[facet].nodes;
  const pairs = facets.flatMap(({ twin }, facet) => (twin > facet ? [[...nodesOf(facet), ...nodesOf(twin)]] : []));
  if (pairs.length === 0) return pattern;
  const blockCount = space?.blockCount ?? pattern.rowStart.length - 1;
  return joinPatterns(blockCount, [
    { pattern, first: 0 },
    { pattern: patternOfCliques(blockCount, space?.cliques() ?? cliquesOf(pairs)), first: 0 },
  ]);
}

export function solidMaterialOf(problem: SolidProblem, mesh: SolidMesh, cell: number): SolidMaterial {
  const region = mesh.regions?.[cell] ?? 0;
  const material = region === 0 ? problem : problem.regions?.[region - 1];
  if (!material) throw new RangeError(`The solid "${problem.name}" has no region ${region}.`);
  return material;
}

type Solved = Pick<SolidState, "displacement" | "pressure">;

/** The cracks' unknowns, and omitted pressures, are zero. */
export function joinUnknowns({ pressures, crackSpace, matrix }: Discretisation, solved: Solved): Float64Array {
  if (!pressures && !crackSpace) return solved.displacement;
  const unknowns = new Float64Array(matrix.size);
  unknowns.set(solved.displacement);
  if (solved.pressure) pressures?.write(solved.pressure, unknowns);
  return unknowns;
}

export function splitUnknowns({ pressures, nullModes, nodal }: Discretisation, unknowns: Float64Array): Solved {
  const displacement = unknowns.length > nodal.nodes.length ? unknowns.slice(0, nodal.nodes.length) : unknowns;
  if (!pressures) return { displacement };
  const pressure = pressures.pressuresIn(unknowns);
  for (const nullMode of nullModes) nullMode.removeMean(pressure);
  return { displacement, pressure };
}

/** Reports Dirichlet values that change an incompressible volume, as the rest of a sentence about the solid. */
export function incompressibilityFault(discretisation: Discretisation, time: number): string | undefined {
  const { nullModes, dirichlet, nodal, finiteStrain } = discretisation;
  for (const nullMode of nullModes) {
    const displaced = new Float64Array(nodal.nodes.length);
    for (const { unknown, position, displacement } of dirichlet) displaced[unknown] = displacement(position, time);
    const change = nullMode.imposedVolumeChange(nodal, displaced, finiteStrain);
    if (change === 0) continue;
    return (
      `is incompressible, but its supports hold it all round and change its volume by ${Number((100 * change).toPrecision(3))}%` +
      `${time > 0 ? ` at t = ${time}` : ""}. Leave a side free to move, or give it a nu below 0.5 or a bulk modulus.`
    );
  }
  return undefined;
}

// The fluid's finite element space, built in four steps: cut → topology → DoF map → quadrature.
import { isFine, joinSurfaces, type Surface } from "../../geometry/surfaces/surface.js";
import type { IndexMap } from "../../linalg/distributed/index-map.js";
import type { Grid } from "../../mesh/background/grid.js";
import { maxOver } from "../../platform/ranks.js";
import { DEFAULT_METHOD, type QuadratureMethod } from "../../quadrature/methods.js";
import type { ElementSpace } from "../elements/box-element.js";
import { Elements } from "../elements/elements.js";
import { findGaps, type GapSide, type Gaps } from "../gaps/gaps.js";
import { WallMotion } from "../gaps/wall-motion.js";
import { findNecks } from "../necks/find-necks.js";
import { bordersOpenNeck, isOpen, type NeckFace, neckFaces } from "../necks/neck-faces.js";
import { plateOf } from "../necks/plates.js";
import { spaced } from "../necks/spacing.js";
import { distributeDofSets } from "../ranks/distribute-dofs.js";
import { joinAcrossRanks } from "../ranks/join-regions.js";
import { ReplicatedWalls } from "../ranks/replicated-walls.js";
import type { Subdomain } from "../ranks/subdomain.js";
import { type BoundaryPoint, type BoundaryPoints, boundaryPoints } from "./boundary-points.js";
import { cutGrid, cutMesh } from "./cut-mesh.js";
import { dofMap } from "./dof-map.js";
import type { FluidPatch } from "./patch.js";
import { withoutPockets } from "./pockets.js";
import { areaPerVolume, boundaryAreas, cutCellQuadrature } from "./quadrature.js";
import { joinedRegions, sidesMet } from "./regions.js";
import { type Sparsity, sparsityOf } from "./sparsity.js";

export interface FluidDiscretisation {
  readonly grid: Grid;
  /** Under MPI: this rank's part of the grid. */
  readonly subdomain?: Subdomain;
  /** The polynomial order of velocity and pressure: 1 if omitted, or 2. */
  readonly order?: number;
  /** How the cut cells are integrated; by direct divergence if omitted. */
  readonly quadrature?: QuadratureMethod;
  /** A body can form a gap or a neck with a side of the box that is not open. */
  readonly sides?: readonly (GapSide & { readonly isOpen: boolean })[];
  /** Leaves the fluid undivided at necks, as it is in the checkpoints of earlier releases. */
  readonly ignoresNecks?: boolean;
}

/** What the fluid must know of the bodies besides their surface. */
interface Bodies {
  readonly patches?: readonly FluidPatch[];
  /** The name of the body that a facet of the surface belongs to, for messages. */
  readonly bodyName?: (facet: number) => string;
  /** The facets from this one on belong to solids, and those before it to obstacles. */
  readonly firstSolidFacet?: number;
  /** Whether a facet only hands its fluid on to another model. */
  readonly isFront?: (facet: number) => boolean;
}

/**
 * The cut finite element space of the fluid for one position of the bodies.
 *
 * Under MPI a rank integrates only over the volume cells that it `owns`. So its matrices and loads are additive (the
 * ranks' entries add up), while its fields are consistent (each ghost DoF has its owner's value).
 */
export interface FluidSpace extends ElementSpace, BoundaryPoints, Required<Pick<Bodies, "bodyName">> {
  /** Under MPI: the global index and the owner of each DoF set. */
  readonly indexMap: IndexMap | undefined;
  /** Under MPI: `walls` also lists the other ranks' points on solids, and this object exchanges values at them. */
  readonly replicatedWalls: ReplicatedWalls | undefined;
  /** The number of unknowns on all ranks together. */
  readonly globalSize: number;
  /** The region, or connected body of fluid, of each volume cell and of each wall point. */
  readonly regionOf: Int32Array;
  readonly wallRegions: Int32Array;
  readonly regionCount: number;
  /** 1 at [region · 2 dimension + side] if the region meets that side of the box. */
  readonly regionSides: Float64Array;
  /** By volume cell: about 2 / w in a gap of width w. See `areaPerVolume`. */
  readonly areaPerVolume: Float64Array;
  /** The sides of the plates that divide the fluid at necks. See necks/. */
  readonly neckFaces: readonly NeckFace[];
  /** The connected part of the bodies' surface that has a facet. */
  wallOf(facet: number): number;
  /** The rank's wall points on fronts. They bound the fluid's volume, and bear its pressure but no viscous stress. */
  readonly fronts: ReadonlySet<BoundaryPoint>;
  readonly gaps: Gaps;
  /** Undefined if no rank has a gap. */
  readonly wallMotion: WallMotion | undefined;
  ownsDofSet(dofSet: number): boolean;
  /** The velocity and pressure of a volume cell's polynomial at a point. */
  evaluate(field: Float64Array, volumeCell: number, point: ArrayLike<number>): number[];
  /** Built at the first call, and shared by all linear systems on the space. */
  sparsity(): Sparsity;
}

/** Under MPI all ranks must call this together. The lines marked "collective" are the only ones that communicate. */
export function buildFluidSpace(
  { grid, subdomain, order = 1, quadrature = DEFAULT_METHOD, sides = [], ignoresNecks }: FluidDiscretisation,
  surface: Surface,
  { patches = [], bodyName = (): string => "a body", firstSolidFacet = Infinity, isFront }: Bodies = {},
): FluidSpace {
  // Cut and topology
  const closedSides = sides.flatMap((side, index) => (side.isOpen ? [] : index));
  const hulls = patches.map(({ firstSource }) => firstSource);
  const { necks: found, wallOf } = findNecks(grid, order, surface, closedSides, hulls);
  const necks = ignoresNecks ? [] : spaced(found);
  const plates = necks.map((neck) => plateOf(neck, grid.box));
  const cutting = necks.length > 0 ? joinSurfaces(grid.dimension, [surface, ...plates]) : surface;
  const firstPlateFacet = surface.facets.length / grid.dimension;
  const cut = cutGrid(grid, cutting, subdomain?.window);
  const { topology, gridRegions } = withoutPockets(cut, subdomain, bordersOpenNeck(necks, firstPlateFacet)); // collective
  const mesh = cutMesh(grid, subdomain, topology, firstPlateFacet);

  // DoF map
  const dofs = dofMap(mesh, order, patches);
  const indexMap = subdomain && distributeDofSets(subdomain, topology, dofs); // collective

  // Quadrature
  const volumeRules = cutCellQuadrature(mesh, order, quadrature, isFine(surface));
  const boundary = boundaryPoints(mesh, dofs, isFine(surface));
  const faces = neckFaces(mesh, dofs, necks);
  const areas = boundaryAreas(topology, boundary, dofs.volumeCellCount);
  subdomain?.updateHalo("boundary areas", topology, areas); // collective
  const fronts = new Set(isFront && boundary.walls.filter(({ source }) => isFront(source)));
  const noSlip = fronts.size > 0 ? { ...boundary, walls: boundary.walls.filter((own) => !fronts.has(own)) } : boundary;
  const gaps = findGaps(mesh, dofs, noSlip, sides, { isFine: isFine(surface), firstSolidFacet }); // collective

  // Regions
  const regions =
    patches.length === 0 && necks.length === 0
      ? gridRegions
      : joinAcrossRanks(subdomain, topology, joinedRegions(topology, dofs, boundary, faces.filter(isOpen))); // collective
  const regionSides = maxOver(mesh.ranks, "region sides", sidesMet(regions, boundary, grid.dimension)); // collective
  const replicatedWalls =
    subdomain && new ReplicatedWalls(subdomain, topology, regions, boundary.walls, firstSolidFacet); // collective

  const { walls } = boundary;
  const wallMotion = gaps.exist
    ? new WallMotion({ ...mesh, ...boundary, walls: replicatedWalls?.points ?? walls, gaps })
    : undefined; // collective
  const { labels } = regions;
  let sparsity: Sparsity | undefined;
  // Keep a plain field first. In Node 20, a literal that opens with a spread gets a new hidden class each time, and
  // `Object.assign` makes a dictionary of this many fields. Either would slow every reader of the space.
  const space: FluidSpace = {
    bodyName,
    ...mesh,
    ...dofs,
    ...volumeRules,
    ...boundary,
    indexMap,
    replicatedWalls,
    globalSize: (indexMap?.globalCount ?? dofs.dofSetCount) * dofs.dofsPerNode,
    walls: replicatedWalls?.points ?? walls,
    regionOf: labels,
    wallRegions: replicatedWalls?.regions ?? new Int32Array(walls.length).map((_, i) => labels[walls[i].volumeCell]),
    regionCount: regions.count,
    regionSides,
    areaPerVolume: areaPerVolume(mesh, areas),
    neckFaces: faces,
    wallOf,
    fronts,
    gaps,
    wallMotion,
    ownsDofSet: (dofSet) => indexMap?.owns(dofSet) ?? true,
    evaluate: (field, volumeCell, point) => elements.of(volumeCell).evaluateAt(point).interpolateAll(field),
    sparsity: () => (sparsity ??= sparsityOf(space, faces)),
  };
  const elements = new Elements(space);
  return space;
}

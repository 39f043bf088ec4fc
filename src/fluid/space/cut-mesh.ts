import { cutGrid2D } from "../../cut/2d/cut-grid.js";
import { cutGrid3D } from "../../cut/3d/cut-grid.js";
import type { Facet, GridCut } from "../../cut/volume-cell.js";
import { wholeCellFacets } from "../../cut/whole-cell.js";
import type { Surface } from "../../geometry/surfaces/surface.js";
import type { Grid } from "../../mesh/background/grid.js";
import type { GridWindow } from "../../mesh/background/partition.js";
import { type Ranks, SINGLE_RANK } from "../../platform/ranks.js";
import type { Subdomain } from "../ranks/subdomain.js";
import type { CutTopology } from "./topology.js";

/** The background grid with the volume cells that hold fluid. */
export interface CutMesh {
  /** Under MPI, `grid` is the rank's window on `globalGrid`. Otherwise the two are the same. */
  readonly grid: Grid;
  readonly globalGrid: Grid;
  readonly subdomain: Subdomain | undefined;
  readonly ranks: Ranks;
  readonly dimension: number;
  readonly topology: CutTopology;
  /** The facets of the cutting surface from this one on are no walls, but the plates across necks. */
  readonly firstPlateFacet: number;
  /** Whether this rank integrates over a volume cell. The last rank owns the cells of all patches. */
  owns(volumeCell: number): boolean;
}

export function cutGrid(globalGrid: Grid, surface: Surface, window?: GridWindow): GridCut {
  const grid = window?.grid ?? globalGrid;
  if (grid.dimension === 2) return cutGrid2D(grid, surface);
  const { volumeCells, inside, adjacency, openEdges } = cutGrid3D(globalGrid, surface, window);
  if (openEdges > 0) throw new RangeError("The surface of the bodies is open, so it has no outside.");
  return { grid, volumeCells, inside, adjacency };
}

export function cutMesh(
  globalGrid: Grid,
  subdomain: Subdomain | undefined,
  topology: CutTopology,
  firstPlateFacet: number,
): CutMesh {
  const [grid, ranks] = [subdomain?.window.grid ?? globalGrid, subdomain?.ranks ?? SINGLE_RANK];
  const owns = (volumeCell: number): boolean =>
    !subdomain ||
    (volumeCell < topology.count ? subdomain.isOwn[topology.cell[volumeCell]] === 1 : ranks.rank === ranks.size - 1);
  return { grid, globalGrid, subdomain, ranks, dimension: grid.dimension, topology, firstPlateFacet, owns };
}

/** The boundary of a volume cell of the grid. */
export function facetsOf({ grid, topology }: CutMesh, volumeCell: number): readonly Facet[] {
  return topology.shape[volumeCell]?.facets ?? wholeCellFacets(grid.cellBox(topology.cell[volumeCell]));
}

/** The volume of a volume cell of the grid. */
export function volumeOf({ grid, topology }: CutMesh, volumeCell: number): number {
  return topology.fraction[volumeCell] * grid.cellVolume(topology.cell[volumeCell]);
}

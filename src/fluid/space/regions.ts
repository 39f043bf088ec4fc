// A region is a connected body of fluid.
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { nodesOfCell } from "../../mesh/elements/nodal-mesh.js";
import type { NeckFace } from "../necks/neck-faces.js";
import type { BoundaryPoints } from "./boundary-points.js";
import type { DofMap } from "./dof-map.js";
import { patchCellBehind } from "./patch.js";
import type { CutTopology } from "./topology.js";

export interface Regions {
  /** The region of each volume cell. */
  readonly labels: Int32Array;
  readonly count: number;
}

export function connectedRegions(topology: CutTopology): Regions {
  return joinAdjacent(topology, topology.count).label();
}

/** A patch's cells are connected through their nodes, and to the grid's volume cells across its hull. So are the two sides of an open neck. */
export function joinedRegions(
  topology: CutTopology,
  dofs: DofMap,
  boundary: BoundaryPoints,
  openNecks: readonly NeckFace[],
): Regions {
  const regions = joinAdjacent(topology, dofs.volumeCellCount);
  for (const { volumeCell, opposite } of openNecks) regions.join(volumeCell, opposite);
  for (const { volumeCell, source } of boundary.interfacePoints)
    regions.join(volumeCell, patchCellBehind(dofs.patches, source));
  for (const { nodal, firstVolumeCell } of dofs.patches) {
    const firstCell = new Int32Array(nodal.nodeCount).fill(-1);
    for (const cell of nodal.elements.keys()) {
      for (const node of nodesOfCell(nodal, cell)) {
        if (firstCell[node] < 0) firstCell[node] = cell;
        regions.join(firstVolumeCell + cell, firstVolumeCell + firstCell[node]);
      }
    }
  }
  return regions.label();
}

function joinAdjacent({ adjacency }: CutTopology, count: number): DisjointSets {
  const regions = new DisjointSets(count);
  for (let k = 0; k < adjacency.length; k += 3) regions.join(adjacency[k], adjacency[k + 1]);
  return regions;
}

/** The rank's part of `FluidSpace.regionSides`. */
export function sidesMet({ labels, count }: Regions, { sides }: BoundaryPoints, dimension: number): Float64Array {
  const met = new Float64Array(count * 2 * dimension);
  for (const { volumeCell, source } of sides) met[labels[volumeCell] * 2 * dimension + source] = 1;
  return met;
}

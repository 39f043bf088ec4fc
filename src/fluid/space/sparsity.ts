import { type BlockPattern, patternOfCliques } from "../../linalg/block-matrix.js";
import type { ElementSpace } from "../elements/box-element.js";
import type { Gaps } from "../gaps/gaps.js";
import type { NeckFace } from "../necks/neck-faces.js";
import { type BoundaryPoint, type BoundaryPoints, groupPoints } from "./boundary-points.js";
import { patchCellBehind } from "./patch.js";

/** The grid face between two adjacent volume cells, of which at least one is cut or lies in a thin gap. */
interface GhostFace {
  readonly before: number;
  readonly after: number;
  readonly axis: number;
  /** The DoF sets of `before`, then those of `after`. */
  readonly dofSets: Int32Array;
}

/** The part of a patch's hull on which one volume cell of the grid meets one cell of the patch. */
interface PatchInterface {
  readonly points: readonly BoundaryPoint[];
  readonly patchCell: number;
  /** The DoF sets of the volume cell, then those of the patch's cell. */
  readonly dofSets: readonly number[];
}

/** The sparsity pattern of the flow's matrix, and the faces across which it couples two cells. */
export interface Sparsity {
  readonly pattern: BlockPattern;
  readonly ghostFaces: readonly GhostFace[];
  readonly patchInterfaces: readonly PatchInterface[];
}

export function sparsityOf(
  space: ElementSpace & BoundaryPoints & { readonly gaps: Gaps },
  neckFaces: readonly NeckFace[],
): Sparsity {
  const ghostFaces = ghostFacesOf(space, space.gaps);
  const patchInterfaces = groupPoints(space.interfacePoints, true).map((points) => {
    const patchCell = patchCellBehind(space.patches, points[0].source);
    return { points, patchCell, dofSets: [...space.dofSetsOf(points[0].volumeCell), ...space.dofSetsOf(patchCell)] };
  });
  const cliques = [...ghostFaces, ...patchInterfaces].map(({ dofSets }): ArrayLike<number> => dofSets);
  for (const { volumeCell, dofSets } of neckFaces) if (space.owns(volumeCell)) cliques.push(dofSets);
  for (let patchCell = space.topology.count; patchCell < space.volumeCellCount; patchCell++)
    if (space.owns(patchCell)) cliques.push(space.dofSetsOf(patchCell));
  return { pattern: patternOf(space, cliques), ghostFaces, patchInterfaces };
}

function ghostFacesOf({ topology, nodesPerCell, dofSets, cutWeights, owns }: ElementSpace, gaps: Gaps): GhostFace[] {
  const { adjacency } = topology;
  const isPlain = (volumeCell: number): boolean =>
    !cutWeights[volumeCell] && (gaps.inCell.get(volumeCell)?.residualShare ?? 1) === 1;
  const faces: GhostFace[] = [];
  for (let k = 0; k < adjacency.length; k += 3) {
    const before = adjacency[k];
    const after = adjacency[k + 1];
    if ((isPlain(before) && isPlain(after)) || !owns(before)) continue;
    const both = new Int32Array(2 * nodesPerCell);
    for (let node = 0; node < nodesPerCell; node++) {
      both[node] = dofSets[before * nodesPerCell + node];
      both[nodesPerCell + node] = dofSets[after * nodesPerCell + node];
    }
    faces.push({ before, after, axis: adjacency[k + 2], dofSets: both });
  }
  return faces;
}

/** Couples the DoF sets within each of the grid's volume cells that the rank owns, and within each further clique. */
function patternOf(space: ElementSpace, cliques: readonly ArrayLike<number>[]): BlockPattern {
  const { nodesPerCell, dofSets, owns } = space;
  const owned = space.subdomain ? dofSets.filter((_, slot) => owns(Math.floor(slot / nodesPerCell))) : dofSets;
  const count = owned.length / nodesPerCell;
  const members = new Int32Array(cliques.reduce((sum, { length }) => sum + length, owned.length));
  const start = new Int32Array(count + cliques.length + 1);
  members.set(owned);
  for (let k = 1; k <= count; k++) start[k] = k * nodesPerCell;
  cliques.forEach((clique, k) => {
    members.set(clique, start[count + k]);
    start[count + k + 1] = start[count + k] + clique.length;
  });
  return patternOfCliques(space.dofSetCount, { start, members });
}

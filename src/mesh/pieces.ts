import { DisjointSets } from "../geometry/disjoint-sets.js";
import type { SolidMesh } from "./solid-mesh.js";

export interface MeshPieces {
  readonly count: number;
  readonly ofCell: Int32Array;
}

/**
 * The connected components of a mesh, numbered in the order of their first cells. A shared vertex connects cells, and
 * so does a facet that is `tied` to its twin.
 */
export function meshPieces(mesh: SolidMesh, tied: readonly number[] = []): MeshPieces {
  const { cellStart, cellVertices } = mesh;
  const cells = new DisjointSets(cellStart.length - 1);
  const firstCell = new Int32Array(mesh.vertices.length / mesh.dimension).fill(-1);
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++) {
      const vertex = cellVertices[at];
      if (firstCell[vertex] < 0) firstCell[vertex] = cell;
      else cells.join(cell, firstCell[vertex]);
    }
  }
  const cellAt = (facet: number): number => firstCell[mesh.facets[facet].vertices[0]];
  for (const facet of tied) cells.join(cellAt(facet), cellAt(mesh.facets[facet].twin));
  const { labels, count } = cells.label();
  return { count, ofCell: labels };
}

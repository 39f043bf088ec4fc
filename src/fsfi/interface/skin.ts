import type { Surface } from "../../geometry/surfaces/surface.js";
import type { Grid } from "../../mesh/background/grid.js";
import { oppositeIndex, type SurfaceTile } from "../../mesh/elements/surface-tiles.js";
import { displaced } from "../../solid/displacements.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { FlushFaces } from "./flush-faces.js";

/** A solid's surface as the cut sees it: watertight, flat between its nodes, and without the closed parts of cracks. */
export interface Skin {
  readonly body: SolidBody;
  /** Flags the facets that have no volume cells between them and their twins. */
  readonly closed: Uint8Array;
  /** The facets of `surface`. A fluid front, which spans a crack where its closed part begins, has the facet −1. */
  readonly tiles: readonly SurfaceTile[];
  readonly flush: FlushFaces;
  /** Its vertices are all the solid's nodes. */
  readonly surface: Surface;
}

export function skinOf(body: SolidBody, displacement: Float64Array, grid: Grid, closed: Uint8Array): Skin {
  const flush = new FlushFaces(body, displaced(body, displacement), grid);
  const { vertices } = flush;
  const all = body.surfaceTiles;
  const hidden = all.filter(({ facet }) => closed[facet]);
  const tiles = [...all.filter(({ facet }) => !closed[facet]), ...fluidFronts(body, hidden)];
  const facets = Int32Array.from(tiles.flatMap(({ nodes }) => nodes));
  return { body, closed, tiles, flush, surface: { dimension: body.mesh.dimension, vertices, facets } };
}

/** The boundary of the closed gaps: the side walls of each pair of opposite tiles, where no neighbour cancels them. */
function fluidFronts(body: SolidBody, hidden: readonly SurfaceTile[]): SurfaceTile[] {
  const fronts = new Map<string, number[]>();
  const add = (key: readonly number[], reverse: readonly number[], nodes: number[]): void => {
    if (!fronts.delete(reverse.join())) fronts.set(key.join(), nodes);
  };
  for (const { facet, nodes } of hidden) {
    const { twin } = body.mesh.facets[facet];
    const opposite = nodes.map((node) => body.facetNodes(twin)[oppositeIndex(body.discretisation.nodal, node, twin)]);
    if (nodes.length === 2) add([nodes[0], opposite[0]], [opposite[0], nodes[0]], [nodes[0], opposite[0]]);
    // In 3D each face gives one half of the wall on an edge.
    for (let a = 2, b = 0; nodes.length === 3 && b < 3; a = b++) {
      const key = (i: number, j: number): number[] => [nodes[i], nodes[j], opposite[i], opposite[j]];
      add(key(a, b), key(b, a), [nodes[a], nodes[b], opposite[b]]);
    }
  }
  return [...fronts.values()].flatMap((nodes) =>
    new Set(nodes).size === nodes.length ? { facet: -1, nodes, corners: [] } : [],
  );
}

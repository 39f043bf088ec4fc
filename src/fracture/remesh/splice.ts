import { distance } from "../../geometry/vector.js";
import { TIE } from "../../mesh/meshers/delaunay/edits.js";
import { splitNodes } from "../../mesh/meshers/delaunay/split-nodes.js";
import type { BoundaryFacet, SolidMesh } from "../../mesh/solid-mesh.js";
import type { Cavity } from "./cavity.js";
import type { SizedMesh } from "./sizing.js";

/** A range of entries that are kept: its first index and its end. */
type Run = readonly [number, number];

/** The new numbers of the vertices of the old mesh, and of those of the cavity's part. */
type Numbering = { readonly renumbered: Int32Array; readonly placed: readonly number[] };

/** The whole mesh with an edited cavity in it. Everything else keeps its order, and the cavity's part comes last. */
export function spliceCavity(cavity: Cavity): SizedMesh {
  const { solid, tips: cavityTips } = cavity;
  const regionAt = solid.regions && cavity.regionAt.bind(cavity);
  const { tipSize } = solid.sizing;
  restoreBoundaryVertices(cavity);
  const split = splitNodes(cavity.mesh, { tips: [...cavityTips.values()], tipSize, regionAt });
  const part = split.mesh as SizedMesh;

  const shared = new Set(split.cavityVertices.values());
  const removed = Int32Array.from([...cavity.vertexOf.keys()].filter((vertex) => !shared.has(vertex))).sort();
  const vertexRuns = runsBetween(removed, solid.sizing.sizes.length);
  const renumbered = new Int32Array(solid.sizing.sizes.length);
  let count = 0;
  for (const [from, to] of vertexRuns) for (let vertex = from; vertex < to; vertex++) renumbered[vertex] = count++;
  const added: number[] = [];
  const placed = Array.from(part.sizing.sizes, (_, vertex) => {
    const original = split.cavityVertices.get(vertex);
    return original === undefined ? count + added.push(vertex) - 1 : renumbered[original];
  });

  const tips = solid.tips.map((tip) => ({ ...tip, vertex: tip.vertex < 0 ? -1 : renumbered[tip.vertex] }));
  for (const [k, tip] of [...cavityTips.keys()].entries())
    tips[tip] = { ...part.tips[k], vertex: placed[part.tips[k].vertex] ?? -1 };
  const coordinateRuns = vertexRuns.map(([from, to]): Run => [2 * from, 2 * to]);
  const pinned = added.map((vertex) => part.sizing.pinned[vertex]);
  const sizes = added.map((vertex) => part.sizing.sizes[vertex]);
  const positions = added.flatMap((vertex) => [part.vertices[2 * vertex], part.vertices[2 * vertex + 1]]);
  return {
    dimension: 2,
    vertices: joinRuns(Float64Array, solid.vertices, coordinateRuns, positions),
    ...joinedCells(cavity, part, { renumbered, placed }),
    facets: joinedFacets(cavity, part, { renumbered, placed }),
    tips,
    curvedEdges: [
      ...(solid.curvedEdges ?? [])
        .filter(({ from, to }) => !cavity.owns(from, to))
        .map(({ from, to, offset }) => ({ from: renumbered[from], to: renumbered[to], offset })),
      ...(part.curvedEdges ?? []).map(({ from, to, offset }) => ({ from: placed[from], to: placed[to], offset })),
    ],
    groupPoints: solid.groupPoints,
    sizing: {
      pinned: joinRuns(Uint8Array, solid.sizing.pinned, vertexRuns, pinned),
      sizes: joinRuns(Float64Array, solid.sizing.sizes, vertexRuns, sizes),
      tipSize,
    },
  };
}

/**
 * A vertex of the boundary may be removed and made again. This gives it its very coordinates back, since solution transfer
 * knows the facets that are kept by those.
 */
function restoreBoundaryVertices({ solid, mesh, vertexOf }: Cavity): void {
  const removed = solid.facets.flatMap(({ vertices: [vertex] }) => {
    const own = vertexOf.get(vertex);
    return own !== undefined && mesh.star(own).length === 0 ? [mesh.points[own]] : [];
  });
  for (const edge of mesh.curveEdges()) {
    const reach = TIE * distance(...mesh.ends(edge));
    for (const vertex of [mesh.origin[edge], mesh.target(edge)].filter((end) => !mesh.pinned[end]))
      mesh.points[vertex] = removed.find((old) => distance(old, mesh.points[vertex]) < reach) ?? mesh.points[vertex];
  }
}

function joinedCells(
  { solid, cells }: Cavity,
  part: SolidMesh,
  { renumbered, placed }: Numbering,
): Pick<SolidMesh, "cellStart" | "cellVertices" | "regions" | "cellIds"> {
  const runs = runsBetween(cells, solid.cellStart.length - 1);
  const cornerRuns = runs.map(([from, to]): Run => [solid.cellStart[from], solid.cellStart[to]]);
  const newCorners = part.cellVertices.map((vertex) => placed[vertex]);
  const cellVertices = joinRuns(Int32Array, solid.cellVertices, cornerRuns, newCorners);
  const keptCorners = cellVertices.length - part.cellVertices.length;
  for (let at = 0; at < keptCorners; at++) cellVertices[at] = renumbered[cellVertices[at]];

  const newStarts = part.cellStart.map((start) => keptCorners + start);
  const cellStart = joinRuns(Int32Array, solid.cellStart, runs, newStarts);
  let [cell, corner] = [0, 0];
  for (const [from, to] of runs) {
    const shift = corner - solid.cellStart[from];
    for (const end = cell + to - from; cell < end; cell++) cellStart[cell] += shift;
    corner += solid.cellStart[to] - solid.cellStart[from];
  }
  const ids = solid.cellIds ?? solid.cellStart.subarray(1).map((_, index) => index);
  const newIds = part.cellStart.subarray(1).map((_, index) => ids[ids.length - 1] + 1 + index);
  return {
    cellStart,
    cellVertices,
    regions: solid.regions && part.regions && joinRuns(Int32Array, solid.regions, runs, part.regions),
    cellIds: joinRuns(Int32Array, ids, runs, newIds),
  };
}

function joinedFacets(cavity: Cavity, part: SolidMesh, { renumbered, placed }: Numbering): BoundaryFacet[] {
  const { facets } = cavity.solid;
  const places = new Int32Array(facets.length);
  const kept: BoundaryFacet[] = [];
  facets.forEach((facet, index) => {
    if (!cavity.owns(facet.vertices[0], facet.vertices[1])) places[index] = kept.push(facet) - 1;
  });
  const moved = (given: BoundaryFacet, numbers: ArrayLike<number>, newTwin: number): BoundaryFacet => {
    const { vertices, crack, twin, groups } = given;
    const facet = { vertices: [numbers[vertices[0]], numbers[vertices[1]]], crack, twin: twin < 0 ? -1 : newTwin };
    return groups ? { ...facet, groups } : facet;
  };
  return [
    ...kept.map((facet) => moved(facet, renumbered, places[Math.max(0, facet.twin)])),
    ...part.facets.map((facet) => moved(facet, placed, kept.length + facet.twin)),
  ];
}

/** The runs of indices below `count` that remain without the `removed` ones, which must ascend. */
function runsBetween(removed: Iterable<number>, count: number): Run[] {
  const ends = [...removed, count];
  return ends.map((to, k): Run => [k > 0 ? ends[k - 1] + 1 : 0, to]).filter(([from, to]) => to > from);
}

/** The given runs of an array, followed by new entries. */
function joinRuns<Data extends Float64Array | Int32Array | Uint8Array>(
  Kind: new (length: number) => Data,
  old: Data,
  runs: readonly Run[],
  added: ArrayLike<number>,
): Data {
  const result = new Kind(runs.reduce((length, [from, to]) => length + to - from, added.length));
  let length = 0;
  for (const [from, to] of runs) {
    result.set(old.subarray(from, to), length);
    length += to - from;
  }
  result.set(added, length);
  return result;
}

import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { angleAt } from "../../geometry/plane-segments.js";
import type { BoundaryFacet, CrackTip, SolidMesh } from "../solid-mesh.js";
import { next, previous, type Triangulation } from "./triangulation.js";

/**
 * Node release (thesis 2.5.2, steps 7 and 8): the curves divide the cells round a vertex into fans, and each fan gets
 * a vertex of its own. So the faces of a crack share only its tip, and a tip that has met a curve is a tip no more.
 * `tips` name vertices of the triangulation.
 */
export function releaseNodes(mesh: Triangulation, tips: readonly CrackTip[], tipSize: number): SolidMesh {
  const { origin, opposite, curves } = mesh;
  const fans = new DisjointSets(origin.length);
  origin.forEach((vertex, edge) => {
    if (vertex >= 0 && !curves[edge]) fans.join(edge, next(opposite[edge]));
  });
  const vertexAt = new Int32Array(origin.length);
  const sources: number[] = [];
  origin.forEach((vertex, edge) => {
    if (vertex < 0) return;
    const first = fans.find(edge);
    vertexAt[edge] = first === edge ? sources.push(vertex) - 1 : vertexAt[first];
  });
  const vertices = new Float64Array(2 * sources.length);
  sources.forEach((source, vertex) => {
    vertices[2 * vertex] = mesh.points[source][0];
    vertices[2 * vertex + 1] = mesh.points[source][1];
  });
  return {
    dimension: 2,
    vertices,
    ...cellsOf(mesh, vertexAt),
    facets: facetsOf(mesh, vertexAt),
    tips: tips.map((tip) => {
      const faces = tip.vertex < 0 ? [] : mesh.curveEdgesAt(tip.vertex);
      return { ...tip, vertex: faces.length === 1 ? vertexAt[faces[0]] : -1 };
    }),
    sizing: {
      pinned: new Uint8Array(sources.map((source) => Number(mesh.pinned[source]))),
      sizes: new Float64Array(sources.map((source) => mesh.sizes[source])),
      tipSize,
    },
  };
}

function cellsOf(mesh: Triangulation, vertexAt: Int32Array): Pick<SolidMesh, "cellStart" | "cellVertices"> {
  const cellStart = [0];
  const cellVertices: number[] = [];
  for (let edge = 0; edge < mesh.origin.length; edge += 3) {
    if (mesh.origin[edge] < 0) continue;
    const other = mesh.opposite[edge];
    if (!mesh.diagonals.has(edge) || !mesh.diagonals.has(other)) {
      cellStart.push(cellVertices.push(vertexAt[edge], vertexAt[edge + 1], vertexAt[edge + 2]));
    } else if (edge < other) {
      const corners = [next(edge), previous(edge), edge, previous(other)];
      cellStart.push(cellVertices.push(...corners.map((corner) => vertexAt[corner])));
    }
  }
  return { cellStart: new Int32Array(cellStart), cellVertices: new Int32Array(cellVertices) };
}

function facetsOf(mesh: Triangulation, vertexAt: Int32Array): BoundaryFacet[] {
  const facetAt = new Map<number, number>();
  mesh.curves.forEach((curve, edge) => {
    if (curve) facetAt.set(edge, facetAt.size);
  });
  return [...facetAt.keys()].map((edge) => ({
    vertices: [vertexAt[edge], vertexAt[next(edge)]],
    crack: -1,
    twin: facetAt.get(mesh.opposite[edge]) ?? -1,
    ...(foldsOnArc(mesh, edge) ? {} : mesh.curves[edge]),
  }));
}

/** Whether a chord's arc would take up half an angle of its cell, as where a crack grazes a hole. It stays straight. */
function foldsOnArc(mesh: Triangulation, edge: number): boolean {
  const circle = mesh.curves[edge]?.circle;
  if (!circle) return false;
  const [a, b, c] = mesh.corners(edge);
  const bulge = angleAt(circle.center, b, a) / 2;
  return Math.min(angleAt(a, b, c), angleAt(b, c, a)) < 2 * bulge;
}

import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { distance } from "../../geometry/segment.js";
import { quality } from "../../mesh/mesher/edits.js";
import { Triangulation } from "../../mesh/mesher/triangulation.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";

/**
 * The mesh as a triangulation to edit, the inverse of `releaseNodes`. The two faces of a crack become one chain of
 * edges, so no edit can make them differ. Tips keep their vertex numbers.
 */
export function closeCracks(solid: SolidMesh): Triangulation {
  const { vertices, facets, sizing } = solid;
  const count = vertices.length / 2;
  const copies = new DisjointSets(count);
  for (const { vertices: ends, twin } of facets) {
    if (twin >= 0) copies.join(ends[0], facets[twin].vertices[1]);
  }
  const mesh = new Triangulation();
  for (let vertex = 0; vertex < count; vertex++) {
    const pinned = sizing?.pinned[vertex] === 1 && copies.find(vertex) === vertex;
    mesh.addVertex([vertices[2 * vertex], vertices[2 * vertex + 1]], sizing?.sizes[vertex] ?? 0, pinned);
  }
  addCells(mesh, solid, copies);
  const edgeFrom = linkNeighbours(mesh);
  for (const { vertices: ends, crack, circle } of facets) {
    const [from, to] = ends.map((vertex) => copies.find(vertex));
    mesh.constrain(edgeFrom(from, to), circle ? { crack, circle } : { crack });
    if (!sizing) mesh.pinned[from] = true;
  }
  if (!sizing) measureSizes(mesh);
  return mesh;
}

/** A quadrilateral is split along its better diagonal, and is whole again afterwards if no edit has touched it. */
function addCells(mesh: Triangulation, { cellStart, cellVertices }: SolidMesh, copies: DisjointSets): void {
  const worst = (a: number, b: number, c: number, d: number): number => {
    const { points } = mesh;
    return Math.min(quality(points[a], points[b], points[c]), quality(points[a], points[c], points[d]));
  };
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    const corner = (k: number): number => copies.find(cellVertices[cellStart[cell] + (k % 4)]);
    if (cellStart[cell + 1] - cellStart[cell] === 3) {
      mesh.addTriangle(corner(0), corner(1), corner(2));
      continue;
    }
    const [a, b, c, d] = [0, 1, 2, 3].map(corner);
    const k = worst(b, c, d, a) > 1.01 * worst(a, b, c, d) ? 1 : 0;
    mesh.diagonals.add(mesh.addTriangle(corner(k + 2), corner(k), corner(k + 1)));
    mesh.diagonals.add(mesh.addTriangle(corner(k), corner(k + 2), corner(k + 3)));
  }
}

/** Returns the look-up that it used: the half-edge from one vertex to another, or −1. */
function linkNeighbours(mesh: Triangulation): (from: number, to: number) => number {
  const latest = new Int32Array(mesh.points.length).fill(-1);
  const earlier = new Int32Array(mesh.origin.length);
  mesh.origin.forEach((vertex, edge) => {
    earlier[edge] = latest[vertex];
    latest[vertex] = edge;
  });
  const edgeFrom = (from: number, to: number): number => {
    let edge = latest[from];
    while (edge >= 0 && mesh.target(edge) !== to) edge = earlier[edge];
    return edge;
  };
  mesh.origin.forEach((vertex, edge) => {
    if (mesh.opposite[edge] < 0) mesh.link(edge, edgeFrom(mesh.target(edge), vertex));
  });
  return edgeFrom;
}

/** The size wanted at a vertex is its longest edge. */
function measureSizes(mesh: Triangulation): void {
  mesh.origin.forEach((vertex, edge) => {
    if (mesh.diagonals.has(edge)) return;
    const length = distance(...mesh.ends(edge));
    for (const end of [vertex, mesh.target(edge)]) mesh.sizes[end] = Math.max(mesh.sizes[end], length);
  });
}

import type { Circle } from "../../geometry/shape.js";
import type { SolidMesh } from "../solid-mesh.js";
import type { Element } from "./element.js";
import { elementOf } from "./table.js";

/** A boundary facet as a side of its cell. */
export interface NodalFacet {
  /** Its first vertex, its second, then its mid node if it has one. */
  readonly nodes: Int32Array;
  readonly cell: number;
  /** Which of the edges of the cell's element it is. Both run the same way. */
  readonly side: number;
}

/** The nodes of Lagrange elements on a vertex mesh. Vertices come first and keep their indices. */
export interface NodalMesh {
  readonly dimension: number;
  readonly nodeCount: number;
  readonly nodes: Float64Array;
  /** By cell. */
  readonly elements: readonly Element[];
  /** Cell `c` has `cellNodes[cellStart[c] .. cellStart[c + 1]]`, in its element's order. */
  readonly cellStart: Int32Array;
  readonly cellNodes: Int32Array;
  readonly facetElement: Element;
  readonly facets: readonly NodalFacet[];
}

export function numberNodes(mesh: SolidMesh, order: number): NodalMesh {
  const { dimension } = mesh;
  const vertexCount = mesh.vertices.length / dimension;
  const edgeKey = (a: number, b: number): number => Math.min(a, b) * vertexCount + Math.max(a, b);
  const facetOnEdge = new Map(mesh.facets.map(({ vertices: [a, b] }, facet) => [edgeKey(a, b), facet]));
  const nodeOnEdge = new Map<number, number>();
  const positions = Array.from(mesh.vertices);
  const addNode = (position: number[]): number => positions.push(...position) / dimension - 1;
  const positionOf = (node: number): number[] => positions.slice(node * dimension, (node + 1) * dimension);

  const midNode = (a: number, b: number, circle: Circle | undefined): number => {
    let node = nodeOnEdge.get(edgeKey(a, b));
    if (node === undefined) {
      const middle = positionOf(a).map((x, axis) => (x + positions[b * dimension + axis]) / 2);
      node = addNode(circle ? ontoCircle(middle, circle) : middle);
      nodeOnEdge.set(edgeKey(a, b), node);
    }
    return node;
  };

  const elements: Element[] = [];
  const facets: NodalFacet[] = new Array(mesh.facets.length);
  const cellStart = new Int32Array(mesh.cellStart.length);
  const cellNodes: number[] = [];
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    const nodes = Array.from(mesh.cellVertices.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1]));
    const element = elementOf(dimension, nodes.length, order);
    element.edges.forEach(([first, second], side) => {
      const along = [nodes[first], nodes[second]];
      const facet = facetOnEdge.get(edgeKey(along[0], along[1]));
      if (order > 1) {
        along.push(midNode(along[0], along[1], facet === undefined ? undefined : mesh.facets[facet].circle));
        nodes.push(along[2]);
      }
      if (facet !== undefined) facets[facet] = { nodes: Int32Array.from(along), cell, side };
    });
    if (nodes.length < element.nodes.length) nodes.push(addNode(blendedCentre(nodes.map(positionOf))));
    elements.push(element);
    cellStart[cell + 1] = cellNodes.push(...nodes);
  }
  return {
    dimension,
    nodeCount: positions.length / dimension,
    nodes: Float64Array.from(positions),
    elements,
    cellStart,
    cellNodes: Int32Array.from(cellNodes),
    facetElement: elementOf(dimension - 1, 2, order),
    facets,
  };
}

function ontoCircle(point: number[], { center, radius }: Circle): number[] {
  const distance = Math.hypot(...point.map((x, axis) => x - center[axis]));
  return point.map((x, axis) => center[axis] + ((x - center[axis]) * radius) / distance);
}

/** The centre of the Coons patch through a quadrilateral's four corners and four mid nodes. */
function blendedCentre(points: number[][]): number[] {
  return points[0].map((_, axis) => points.reduce((sum, point, a) => sum + (a < 4 ? -0.25 : 0.5) * point[axis], 0));
}

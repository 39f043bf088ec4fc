import type { SolidBody } from "../solid/solid-body.js";

/** The region round a tip over which J is integrated, and the weight q on it. */
export interface TipDomain {
  /** q at each node: 1 on the cells at the tip, falling to 0. Between vertices it is linear. */
  readonly weight: Float64Array;
  /** The cells and the boundary facets on which q is not zero. */
  readonly cells: readonly number[];
  readonly facets: readonly number[];
}

/** The radius, in lengths of the longest edge at the tip, where nothing is in the way. */
const USUAL_REACH = 6;
/** The domain shrinks to this to keep clear of other surfaces. If they are nearer still, it takes them in. */
const LEAST_REACH = 4;
/** q is 1 over this share of the radius, where the mesh resolves the singular field worst. */
const PLATEAU = 0.4;

/** `reach` overrides the radius that the mesh suggests. The domain still keeps clear of singular points. */
export function tipDomain(body: SolidBody, tip: number, reach?: number): TipDomain {
  const { mesh, nodes } = body;
  const { dimension } = mesh;
  const { nodal } = body.parts;
  const { vertex, crack } = mesh.tips[tip];
  const distanceTo = (node: number): number => {
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++)
      squared += (nodes[node * dimension + axis] - nodes[vertex * dimension + axis]) ** 2;
    return Math.sqrt(squared);
  };
  const nearest = (among: readonly number[]): number =>
    among.reduce((least, node) => Math.min(least, distanceTo(node)), Number.POSITIVE_INFINITY);

  const neighbours = neighboursOf(body, vertex);
  const edge = Math.max(...neighbours.map(distanceTo));
  const surface = nearest(mesh.facets.flatMap((facet) => (facet.crack === crack ? [] : facet.vertices)));
  const singular = singularNodes(body).filter((node) => node !== vertex);
  const wanted = reach ?? Math.min(USUAL_REACH * edge, Math.max(surface, LEAST_REACH * edge));
  const radius = Math.min(wanted, nearest(singular));

  const weight = new Float64Array(body.nodeCount);
  for (let v = 0; v < mesh.vertices.length / dimension; v++) {
    weight[v] = Math.max(0, Math.min(1, (1 - distanceTo(v) / radius) / (1 - PLATEAU)));
  }
  for (const node of neighbours) weight[node] = 1;
  for (const node of singular) weight[node] = 0;

  const cells: number[] = [];
  nodal.elements.forEach((element, cell) => {
    const first = nodal.cellStart[cell];
    let sum = 0;
    for (let a = 0; a < element.vertexCount; a++) sum += weight[nodal.cellNodes[first + a]];
    if (sum === 0) return;
    cells.push(cell);
    const own = nodal.cellNodes.subarray(first, nodal.cellStart[cell + 1]);
    for (let a = element.vertexCount; a < own.length; a++) {
      const ends = element.edges[a - element.vertexCount];
      weight[own[a]] = ends ? (weight[own[ends[0]]] + weight[own[ends[1]]]) / 2 : sum / element.vertexCount;
    }
  });
  const facets = [...mesh.facets.keys()].filter((facet) => mesh.facets[facet].vertices.some((v) => weight[v] > 0));
  return { weight, cells, facets };
}

/** The other vertices of the cells at a vertex. */
function neighboursOf({ mesh }: SolidBody, vertex: number): number[] {
  const neighbours = new Set<number>();
  for (let cell = 0; cell + 1 < mesh.cellStart.length; cell++) {
    for (let at = mesh.cellStart[cell]; at < mesh.cellStart[cell + 1]; at++) {
      if (mesh.cellVertices[at] !== vertex) continue;
      for (const other of mesh.cellVertices.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1]))
        neighbours.add(other);
    }
  }
  neighbours.delete(vertex);
  return [...neighbours];
}

/** Tips, supports and point forces: each would add a configurational force of its own. */
function singularNodes({ mesh, parts }: SolidBody): number[] {
  return [
    ...mesh.tips.map(({ vertex }) => vertex).filter((vertex) => vertex >= 0),
    ...parts.held.map(({ unknown }) => Math.floor(unknown / mesh.dimension)),
    ...parts.loads.pointForces.map(({ node }) => node),
  ];
}

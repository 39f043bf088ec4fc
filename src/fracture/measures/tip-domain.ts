// The weight function of the domain integrals, at the distance r from the tip, or from its increment, in a domain of radius R:
//
//   q = min(1, (1 − r / R) / (1 − CORE)) for r < R, and 0 beyond
import { vertexAt } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { Front } from "./front.js";

/** The integration domain of a tip. In an extruded mesh q does not vary with z. */
export interface TipDomain {
  readonly front: Front;
  readonly radius: number;
  /** q at each vertex of the section: 1 on the cells at the tip, falling to 0. */
  readonly weight: Float64Array;
  /** The cells and the boundary facets on which q is not zero. */
  readonly cells: readonly number[];
  readonly facets: readonly number[];
  /** The cells in which ∇q is not zero. */
  readonly gradientCells: readonly number[];
}

/** R in lengths of the longest edge at the tip, where nothing is in the way. */
const DEFAULT_RADIUS = 6;
/** R shrinks to this to keep clear of other surfaces. Any that are nearer still are integrated over. */
const MIN_RADIUS = 4;
/** q is 1 over this share of the radius, where the mesh resolves the singular field worst. */
const CORE = 0.4;

/** The cell size and the obstacles round a tip, which set the radius of its domains. */
export class TipNeighbourhood {
  /** One of the section's cells at the tip. */
  readonly tipCell: number;
  /** The longest edge at the tip. */
  readonly edge: number;
  /** The distance to the nearest singular point or other material, which would add a configurational force. */
  readonly clearance: number;
  readonly radius: number;
  /** The vertices of the tip and of its tied faces, and those of their cells. */
  private readonly core: readonly number[];
  private readonly neighbours: readonly number[];

  constructor(
    private readonly body: SolidBody,
    private readonly front: Front,
  ) {
    const { section, vertex, crack } = front;
    const { cellStart, cellVertices, regions } = section;
    const cornersOf = (cells: readonly number[]): number[] =>
      cells.flatMap((cell) => [...cellVertices.subarray(cellStart[cell], cellStart[cell + 1])]);
    const atTip = cellsWhere(front, (corner) => corner === vertex);
    this.tipCell = atTip[0];
    this.edge = Math.max(
      ...cornersOf(atTip).map((other) => distance(vertexAt(section, other), vertexAt(section, vertex))),
    );
    this.core = [vertex, ...front.tied.flatMap((facet) => section.facets[facet].vertices)];
    this.neighbours = cornersOf(cellsWhere(front, (corner) => this.core.includes(corner)));

    let surface = Number.POSITIVE_INFINITY;
    for (const facet of section.facets)
      if (facet.crack !== crack) surface = Math.min(surface, this.away(facet.vertices[0]));
    let clearance = this.nearestSingularity();
    regions?.forEach((region, cell) => {
      if (region === regions[this.tipCell]) return;
      for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++)
        clearance = Math.min(clearance, this.away(cellVertices[at]));
    });
    this.clearance = clearance;
    this.radius = Math.min(DEFAULT_RADIUS * this.edge, Math.max(surface, MIN_RADIUS * this.edge), clearance);
  }

  /** The domain of the wanted radius, or of the `clearance` if that is less. */
  domain(wanted: number): TipDomain {
    const { front, body } = this;
    const radius = Math.min(wanted, this.clearance);
    const weight = new Float64Array(front.section.vertices.length / 2);
    for (let vertex = 0; vertex < weight.length; vertex++) {
      const away = this.away(vertex);
      if (away < radius) weight[vertex] = Math.min(1, (1 - away / radius) / (1 - CORE));
    }
    for (const vertex of this.neighbours) if (this.away(vertex) < this.clearance) weight[vertex] = 1;
    for (const vertex of this.core) weight[vertex] = 1;

    const own = cellsWhere(front, (vertex) => weight[vertex] > 0);
    const cells = front.layers.flatMap((layer) => own.map((cell) => front.cellAbove(cell, layer)));
    const weightAt = (vertex: number): number => weight[vertex % weight.length];
    const { cellStart, cellVertices, facets: boundary } = body.mesh;
    const facets = [...boundary.keys()].filter((facet) => boundary[facet].vertices.some((end) => weightAt(end) > 0));
    const gradientCells = cells.filter((cell) =>
      cellVertices.subarray(cellStart[cell], cellStart[cell + 1]).some((vertex) => weightAt(vertex) < 1),
    );
    return { front, radius, weight, cells, facets, gradientCells };
  }

  private away(vertex: number): number {
    return this.front.clearanceOf(this.front.section.vertices.subarray(2 * vertex, 2 * vertex + 2));
  }

  /** The distance to other tips, supports and point forces. A support along z alone does no work in the plane. */
  private nearestSingularity(): number {
    const { mesh, discretisation, nodes } = this.body;
    const { dimension } = mesh;
    const { vertex } = this.front;
    const inPlane = discretisation.dirichlet.filter(({ unknown }) => unknown % dimension < 2);
    const singular = [
      ...mesh.tips.map((tip) => tip.vertex).filter((other) => other >= 0 && other !== vertex),
      ...inPlane.map(({ unknown }) => Math.floor(unknown / dimension)),
      ...discretisation.loads.pointForces.map(({ node }) => node),
    ];
    const distanceTo = (node: number): number =>
      this.front.clearanceOf(nodes.subarray(node * dimension, node * dimension + 2));
    return singular.reduce((min, node) => Math.min(min, distanceTo(node)), Number.POSITIVE_INFINITY);
  }
}

/** The section's cells with a vertex that passes a test. */
function cellsWhere({ section }: Front, passes: (vertex: number) => boolean): number[] {
  const { cellStart, cellVertices } = section;
  const cells: number[] = [];
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    let at = cellStart[cell];
    while (at < cellStart[cell + 1] && !passes(cellVertices[at])) at++;
    if (at < cellStart[cell + 1]) cells.push(cell);
  }
  return cells;
}

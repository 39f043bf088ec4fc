import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { bearing, orientation, polar } from "../../geometry/plane/lines.js";
import { type Point, vertexAt } from "../../geometry/space.js";
import { distance, dot, plus } from "../../geometry/vector.js";
import { largest } from "../../linalg/vectors.js";
import { quality, TIE } from "../../mesh/meshers/delaunay/edits.js";
import { SizeField } from "../../mesh/meshers/delaunay/size-field.js";
import { BORDER, type Curve, next, Triangulation, triangleOf } from "../../mesh/meshers/delaunay/triangulation.js";
import type { CrackTip, SolidMesh } from "../../mesh/solid-mesh.js";
import type { SizedMesh } from "./sizing.js";

/** Remeshing may change an edge that lies within this many of its own lengths from the new faces or their wake. */
const CAVITY_EDGES = 3;

/** Cells are ordered along a line at this angle to the heading, on which no two points of a regular mesh coincide. */
const SWEEP_ANGLE = 1;

/** A crack tip's vertex in a cavity, and the length of the edges at it. */
export interface TipVertex {
  readonly vertex: number;
  readonly point: Point;
  readonly size: number;
}

/**
 * The cells that are remeshed, as a triangulation to edit: the inverse of `splitNodes`. The two faces of a crack become
 * one chain of edges, so no edit can make them differ. Edges shared with the rest of the mesh are fixed.
 */
export class Cavity {
  readonly mesh: Triangulation = new Triangulation();
  /** The cavity's vertex for each vertex of the whole mesh that its cells use. */
  readonly vertexOf: Map<number, number> = new Map();
  /** The cells taken from the whole mesh, ascending. */
  readonly cells: readonly number[];
  /** The tips inside it that can still grow, by their index in the whole mesh and with the cavity's vertices. */
  readonly tips: Map<number, CrackTip> = new Map();
  readonly field: SizeField;
  /** By half-edge: the vertex of the whole mesh at its origin. By triangle: its cell. */
  private readonly corners: number[] = [];
  private readonly cellOf: number[] = [];
  /** The half-edge that joins two vertices of the whole mesh. */
  private readonly edges = new Map<number, number>();
  private readonly opposite: number[];
  private readonly curves: (Curve | undefined)[];

  /**
   * Takes the cells within `reach` of a point, and a margin of cells round them. Their order breaks the ties of all edits,
   * so it follows from their places along a `heading` that turns with the case, and not from their numbers.
   */
  constructor(
    readonly solid: SizedMesh,
    centre: Point,
    reach: number,
    heading: Point,
  ) {
    this.cells = cellsNear(solid, centre, reach);
    const sweep = polar([0, 0], 1, bearing([0, 0], heading) + SWEEP_ANGLE);
    const placeOf = (vertex: number): number => dot(sweep, plus(vertexAt(solid, vertex), centre, -1));
    const diagonals = inSweepOrder(solid, this.cells, placeOf).flatMap(({ cell, own }) => this.addCell(cell, own));
    const { corners, mesh } = this;
    for (const [edge, from] of corners.entries()) this.edges.set(this.keyOf(from, corners[next(edge)]), edge);
    this.opposite = corners.map((from, edge) => this.edgeFrom(corners[next(edge)], from));
    this.curves = corners.map(() => undefined);
    this.findCurves();

    const vertices = this.addVertices();
    for (let edge = 0; edge < corners.length; edge += 3)
      mesh.addTriangle(vertices[edge], vertices[edge + 1], vertices[edge + 2]);
    this.opposite.forEach((other, edge) => {
      mesh.link(edge, other);
      mesh.curves[edge] = this.curves[edge];
      if (this.curves[edge]?.cavityEnds) mesh.pinned[vertices[edge]] = mesh.pinned[vertices[next(edge)]] = true;
    });
    for (const edge of diagonals) mesh.diagonals.add(edge);
    solid.tips.forEach((tip, index) => {
      const vertex = this.vertexOf.get(tip.vertex);
      if (vertex !== undefined && mesh.curveEdgesAt(vertex).length === 1) this.tips.set(index, { ...tip, vertex });
    });
    this.field = new SizeField(mesh, largest(solid.sizing.sizes));
  }

  /** Allows edits only where `distanceFrom` is below `CAVITY_EDGES` times an edge's length. */
  editNear(distanceFrom: (point: Point) => number): void {
    this.mesh.inCavity = (a, b) => Math.min(distanceFrom(a), distanceFrom(b)) < (CAVITY_EDGES - TIE) * distance(a, b);
  }

  /** The cavity's tips, with the present length of their edges. */
  tipVertices(): TipVertex[] {
    const { mesh } = this;
    const vertices = [...this.tips.values()].map(({ vertex }) => vertex);
    return vertices.map((vertex) => ({ vertex, point: mesh.points[vertex], size: shortestEdgeAt(mesh, vertex) }));
  }

  /** Whether an edge of the whole mesh belongs to the cavity and is not fixed. */
  owns(from: number, to: number): boolean {
    if (!this.vertexOf.has(from)) return false;
    const edge = Math.max(this.edgeFrom(from, to), this.edgeFrom(to, from));
    return edge >= 0 && !this.curves[edge]?.cavityEnds;
  }

  /** The region of the cell that held a point before any edit. */
  regionAt(point: Point): number {
    const { solid, corners } = this;
    const leftOf = (a: Point, b: Point): number => orientation(a, b, point) / distance(a, b);
    let best = { depth: Number.NEGATIVE_INFINITY, cell: 0 };
    this.cellOf.forEach((cell, triangle) => {
      const [a, b, c] = [0, 1, 2].map((k) => vertexAt(solid, corners[3 * triangle + k]));
      const depth = Math.min(leftOf(a, b), leftOf(b, c), leftOf(c, a));
      if (depth > best.depth) best = { depth, cell };
    });
    return solid.regions?.[best.cell] ?? 0;
  }

  private keyOf(from: number, to: number): number {
    return from * this.solid.vertices.length + to;
  }

  private edgeFrom(from: number, to: number): number {
    return this.edges.get(this.keyOf(from, to)) ?? -1;
  }

  /** Splits a quadrilateral along its better diagonal, and returns the diagonal's half-edges to merge it again. */
  private addCell(cell: number, own: readonly number[]): number[] {
    const { solid, corners, cellOf } = this;
    if (own.length === 3) {
      corners.push(own[0], own[1], own[2]);
      cellOf.push(cell);
      return [];
    }
    const [a, b, c, d] = own.map((vertex) => vertexAt(solid, vertex));
    const k =
      Math.min(quality(b, c, d), quality(b, d, a)) > 1.01 * Math.min(quality(a, b, c), quality(a, c, d)) ? 1 : 0;
    corners.push(...[2, 0, 1, 0, 2, 3].map((corner) => own[(corner + k) % 4]));
    cellOf.push(cell, cell);
    return [corners.length - 6, corners.length - 3];
  }

  /** Marks the constrained edges: boundary, cracks, region borders and the cavity's fixed edges. Joins crack faces. */
  private findCurves(): void {
    const { solid, corners, opposite, curves } = this;
    const { facets, regions, curvedEdges = [] } = solid;
    const used = new Set(corners);
    const edgeOf = ({ vertices }: SolidMesh["facets"][number]): number =>
      used.has(vertices[0]) ? this.edgeFrom(vertices[0], vertices[1]) : -1;
    for (const facet of facets) {
      const edge = edgeOf(facet);
      if (edge < 0) continue;
      opposite[edge] = facet.twin < 0 ? -1 : edgeOf(facets[facet.twin]);
      if (facet.twin < 0 || opposite[edge] >= 0) curves[edge] = { crack: facet.crack, groups: facet.groups };
    }
    const regionOf = (edge: number): number | undefined => regions?.[this.cellOf[triangleOf(edge)]];
    opposite.forEach((other, edge) => {
      if (other < 0) curves[edge] ??= { crack: -1, cavityEnds: [corners[edge], corners[next(edge)]] };
      else if (regionOf(edge) !== regionOf(other)) curves[edge] = { ...BORDER, ...curves[edge] };
    });
    for (const { from, to, offset } of curvedEdges) {
      if (!used.has(from)) continue;
      for (const edge of [this.edgeFrom(from, to), this.edgeFrom(to, from)]) {
        const curve = edge < 0 ? undefined : curves[edge];
        if (curve && !curve.cavityEnds) curves[edge] = { ...curve, midOffset: offset };
      }
    }
  }

  /** Adds one vertex for each fan of triangles, so that the cavity is manifold. Returns each half-edge's origin. */
  private addVertices(): number[] {
    const { solid, corners, mesh } = this;
    const fans = new DisjointSets(corners.length);
    this.opposite.forEach((other, edge) => {
      if (other >= 0) fans.join(edge, next(other));
    });
    const vertices: number[] = [];
    corners.forEach((source, edge) => {
      const first = fans.find(edge);
      vertices[edge] =
        first === edge ? mesh.addVertex(vertexAt(solid, source), solid.sizing.sizes[source], false) : vertices[first];
      mesh.pinned[vertices[edge]] ||= solid.sizing.pinned[source] === 1;
      this.vertexOf.set(source, vertices[edge]);
    });
    return vertices;
  }
}

/** The cells by the mean place of their vertices, each with its vertices from that of the least place on. */
function inSweepOrder(
  { cellStart, cellVertices }: SolidMesh,
  cells: readonly number[],
  placeOf: (vertex: number) => number,
): { readonly cell: number; readonly own: readonly number[] }[] {
  return cells
    .map((cell) => {
      const given = [...cellVertices.subarray(cellStart[cell], cellStart[cell + 1])];
      const places = given.map(placeOf);
      const first = places.indexOf(Math.min(...places));
      const place = places.reduce((sum, own) => sum + own) / places.length;
      return { cell, own: [...given.slice(first), ...given.slice(0, first)], place };
    })
    .sort((a, b) => a.place - b.place);
}

/** The cells whose centre is within `reach` of a point plus `CAVITY_EDGES` + 1 times their width, and the cells that touch them. */
function cellsNear({ vertices, cellStart, cellVertices }: SolidMesh, centre: Point, reach: number): number[] {
  const isTaken = new Uint8Array(vertices.length / 2);
  const [x, y] = centre;
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    const count = cellStart[cell + 1] - cellStart[cell];
    let [u, v, width] = [0, 0, 0];
    for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++) {
      const own = 2 * cellVertices[at];
      u += (vertices[own] - x) / count;
      v += (vertices[own + 1] - y) / count;
      for (let before = cellStart[cell]; before < at; before++) {
        const other = 2 * cellVertices[before];
        width = Math.max(
          width,
          (vertices[other] - vertices[own]) ** 2 + (vertices[other + 1] - vertices[own + 1]) ** 2,
        );
      }
    }
    if (u * u + v * v > (1 + TIE) * (reach + (CAVITY_EDGES + 1) * Math.sqrt(width)) ** 2) continue;
    for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++) isTaken[cellVertices[at]] = 1;
  }
  const cells: number[] = [];
  for (let cell = 0, at = 0; cell + 1 < cellStart.length; cell++) {
    let touches = 0;
    for (; at < cellStart[cell + 1]; at++) touches |= isTaken[cellVertices[at]];
    if (touches) cells.push(cell);
  }
  return cells;
}

export function shortestEdgeAt(mesh: Triangulation, vertex: number): number {
  return Math.min(...mesh.neighbours(vertex).map((other) => distance(mesh.points[vertex], mesh.points[other])));
}

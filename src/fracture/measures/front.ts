import { type Point, vertexAt } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import { depthOf, type SolidMesh } from "../../mesh/solid-mesh.js";

/** Two coincident facets: first the left one, looking towards the tip, which runs towards the tip; then its twin. */
export type FacePair = readonly [number, number];

/** Beyond this many pairs of facets behind the tip, the singular field no longer dominates. */
const PAIRS = 3;

/** A crack front: the tip's vertex in 2D, and in an extruded mesh the line of vertices above it. */
export class Front {
  /** The 2D mesh, and the tip's vertex, crack and position in it. */
  readonly section: SolidMesh;
  readonly vertex: number;
  readonly crack: number;
  readonly position: Point;
  /** The z of each level. A 2D mesh has one level, and one layer of unit depth. */
  readonly levels: readonly number[];
  /** The index of each layer. */
  readonly layers: readonly number[];
  readonly depth: number;
  /** The crack's facets in the section, from the tip backwards. There is at least one pair. */
  readonly faces: readonly FacePair[];
  /** The unit tangent of the crack at the tip, thesis (2.40). */
  readonly heading: Point;

  constructor(mesh: SolidMesh, tip: number) {
    const { name, vertex, crack } = mesh.tips[tip];
    if (vertex < 0) throw new RangeError(`The tip "${name}" has ended, so it has no J.`);
    this.section = mesh.extrusion?.section ?? mesh;
    this.vertex = vertex;
    this.crack = crack;
    this.position = vertexAt(this.section, vertex);
    this.levels = mesh.extrusion?.levels ?? [0];
    this.layers = Array.from({ length: Math.max(1, this.levels.length - 1) }, (_, layer) => layer);
    this.depth = depthOf(mesh);
    this.faces = facesBehind(this.section, vertex);
    const behind = vertexAt(this.section, this.endsOf(this.faces[0])[0]);
    this.heading = this.position.map((x, axis) => (x - behind[axis]) / distance(this.position, behind));
  }

  /** The section's two vertices at the end of a pair that is further from the tip: on the left, then on the right. */
  endsOf([left, right]: FacePair): [number, number] {
    return [this.section.facets[left].vertices[0], this.section.facets[right].vertices[1]];
  }

  distanceTo(vertex: number): number {
    const { vertices } = this.section;
    const { position } = this;
    return Math.sqrt((vertices[2 * vertex] - position[0]) ** 2 + (vertices[2 * vertex + 1] - position[1]) ** 2);
  }

  vertexAbove(vertex: number, level: number): number {
    return vertex + (level * this.section.vertices.length) / 2;
  }

  cellAbove(cell: number, layer: number): number {
    return cell + layer * (this.section.cellStart.length - 1);
  }

  facetAbove(facet: number, layer: number): number {
    return facet + layer * this.section.facets.length;
  }

  /** A level's weight in the trapezoidal rule along the front. The weights sum to 1. */
  shareOf(level: number): number {
    const { levels, depth } = this;
    if (levels.length === 1) return 1;
    return ((levels[level + 1] ?? levels[level]) - (levels[level - 1] ?? levels[level])) / (2 * depth);
  }
}

function facesBehind({ facets }: SolidMesh, tipVertex: number): FacePair[] {
  const pairs: FacePair[] = [];
  let [left, right] = [tipVertex, tipVertex];
  while (pairs.length < PAIRS) {
    const facet = facets.findIndex(({ vertices, twin }) => twin >= 0 && vertices[1] === left);
    const twin = facet < 0 ? undefined : facets[facets[facet].twin];
    if (twin?.vertices[0] !== right) break;
    pairs.push([facet, facets[facet].twin]);
    [left, right] = [facets[facet].vertices[0], twin.vertices[1]];
    if (left === right) break;
  }
  if (pairs.length === 0) throw new RangeError(`No crack ends at vertex ${tipVertex}.`);
  return pairs;
}

import { distanceToSegment, nearestRatio, type Segment } from "../../geometry/segment.js";
import { type Point, vertexAt } from "../../geometry/space.js";
import { between, distance, midpoint } from "../../geometry/vector.js";
import { depthOf, levelShare, type SolidMesh } from "../../mesh/solid-mesh.js";

/** Two coincident facets: first the left one, looking towards the tip, which runs towards the tip; then its twin. */
export type FacePair = readonly [number, number];

/** Beyond this many pairs of facets behind the tip, the singular field no longer dominates. */
const PAIRS = 3;

/** Where a tip is while the mesh's crack reaches further, to the end of the increment. */
export interface WithinIncrement {
  readonly increment: Segment;
  readonly progress: number;
}

/** A crack front: the tip's vertex in 2D, and in an extruded mesh the line of vertices above it. */
export class Front {
  /** The 2D mesh, the vertex and crack of its tip, and the tip's position. */
  readonly section: SolidMesh;
  readonly vertex: number;
  readonly crack: number;
  readonly position: Point;
  /** The z of each level. A 2D mesh has one level, and one layer of unit depth. */
  readonly levels: readonly number[];
  /** The index of each layer. */
  readonly layers: readonly number[];
  readonly depth: number;
  /** The crack's facets in the section, backwards from the tip or from any `tied` ones. There is at least one pair. */
  readonly faces: readonly FacePair[];
  /** Within an increment: the section's facets along that. The domain integrals take them as part of the tip. */
  readonly tied: readonly number[];
  /** The unit tangent of the crack at the tip, thesis (2.40). */
  readonly heading: Point;

  constructor(
    mesh: SolidMesh,
    tip: number,
    readonly within?: WithinIncrement,
  ) {
    const { name, vertex, crack } = mesh.tips[tip];
    if (vertex < 0) throw new RangeError(`The tip "${name}" has ended, so it has no J.`);
    this.section = mesh.extrusion?.section ?? mesh;
    this.vertex = vertex;
    this.crack = crack;
    const end = vertexAt(this.section, vertex);
    this.position = within ? between(...within.increment, within.progress) : end;
    this.levels = mesh.extrusion?.levels ?? [0];
    this.layers = Array.from({ length: Math.max(1, this.levels.length - 1) }, (_, layer) => layer);
    this.depth = depthOf(mesh);
    const { tied, free } = facesBehind(this.section, vertex, within?.increment);
    this.faces = free;
    this.tied = tied.flat();
    const behind = within?.increment[0] ?? vertexAt(this.section, this.endsOf(this.faces[0])[0]);
    this.heading = end.map((x, axis) => (x - behind[axis]) / distance(end, behind));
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

  /** The distance of a point from the tip, or from all of its increment. */
  clearanceOf(point: ArrayLike<number>): number {
    const [from, to] = this.within?.increment ?? [this.position, this.position];
    return distanceToSegment(from, to, point);
  }

  /** Whether a facet of the whole mesh lies along the increment. */
  isTied(facet: number): boolean {
    const count = this.section.facets.length;
    return facet < count * this.layers.length && this.tied.includes(facet % count);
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

  shareOf(level: number): number {
    return levelShare(this.levels, level);
  }
}

function facesBehind(section: SolidMesh, tipVertex: number, increment?: Segment): Record<"tied" | "free", FacePair[]> {
  const { facets } = section;
  const tied: FacePair[] = [];
  const pairs: FacePair[] = [];
  let [left, right] = [tipVertex, tipVertex];
  while (pairs.length < PAIRS) {
    const facet = facets.findIndex(({ vertices, twin }) => twin >= 0 && vertices[1] === left);
    const twin = facet < 0 ? undefined : facets[facets[facet].twin];
    if (twin?.vertices[0] !== right) break;
    const centre = midpoint(vertexAt(section, left), vertexAt(section, facets[facet].vertices[0]));
    const isTied = increment && pairs.length === 0 && nearestRatio(...increment, centre) > 0;
    (isTied ? tied : pairs).push([facet, facets[facet].twin]);
    [left, right] = [facets[facet].vertices[0], twin.vertices[1]];
    if (left === right) break;
  }
  if (pairs.length === 0) throw new RangeError(`No crack ends at vertex ${tipVertex}.`);
  return { tied, free: pairs };
}

import { distanceToSegment, nearestRatio, pathLength, pathSegments } from "../../geometry/segment.js";
import { type Point, vertexAt } from "../../geometry/space.js";
import { between, distance, dot, minus, plus, unit } from "../../geometry/vector.js";
import { depthOf, type SolidMesh } from "../../mesh/solid-mesh.js";
import { least } from "../../platform/lists.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { crackSpaceOf } from "./control-volumes.js";

/** A point of a crack, in undeformed x and y. In an extruded solid it is a line through the depth. */
export interface Inlet {
  readonly crack: number;
  readonly point: Point;
}

/** A vertex of one face, the vertex opposite, and its weight in the mean over an inlet. */
export interface InletVertex {
  readonly vertex: number;
  readonly opposite: number;
  readonly share: number;
}

/** The mouth of a crack with one tip, or the middle of one with two. */
export function inletOf(mesh: SolidMesh, crack: number): Inlet {
  const tips = mesh.tips.filter((tip) => tip.crack === crack);
  return { crack, point: tips.length === 1 ? tips[0].path[0] : middleOf(tips[0].path) };
}

function middleOf(path: readonly Point[]): Point {
  let left = pathLength(path) / 2;
  for (const [from, to] of pathSegments(path)) {
    if (left <= distance(from, to)) return between(from, to, left / distance(from, to));
    left -= distance(from, to);
  }
  return path[0];
}

/** The ends of the facet's edge that holds the inlet, at each level of the mesh. */
export function inletEdges(mesh: SolidMesh, { crack, point }: Inlet): (readonly [InletVertex, InletVertex])[] {
  const section = mesh.extrusion?.section ?? mesh;
  const { facets } = section;
  const endsOf = (facet: number): [Point, Point] => [
    vertexAt(section, facets[facet].vertices[0]),
    vertexAt(section, facets[facet].vertices[1]),
  ];
  const faces = [...facets.keys()].filter((facet) => facets[facet].crack === crack && facets[facet].twin > facet);
  const facet = least(faces, (own) => distanceToSegment(...endsOf(own), point)) as number;
  const ratio = nearestRatio(...endsOf(facet), point);
  const levels = mesh.extrusion?.levels ?? [0];
  return levels.map((z, level) => {
    const share = mesh.extrusion ? ((levels[level + 1] ?? z) - (levels[level - 1] ?? z)) / (2 * depthOf(mesh)) : 1;
    const first = (level * section.vertices.length) / 2;
    const end = (a: number): InletVertex => ({
      vertex: first + facets[facet].vertices[a],
      opposite: first + facets[facets[facet].twin].vertices[1 - a],
      share: share * (a === 0 ? 1 - ratio : ratio),
    });
    return [end(0), end(1)];
  });
}

/** The distance between the faces, normal to the surface midway between them. */
export function openingAt({ mesh, discretisation }: SolidBody, { displacement }: SolidState, inlet: Inlet): number {
  const moved = (vertex: number): Point => [0, 1].map((axis) => displacement[vertex * mesh.dimension + axis]);
  const middle = ({ vertex, opposite }: InletVertex): Point =>
    plus(
      vertexAt(mesh, vertex).slice(0, 2),
      plus(moved(vertex), moved(opposite)),
      discretisation.finiteStrain ? 0.5 : 0,
    );
  let opening = 0;
  for (const ends of inletEdges(mesh, inlet)) {
    const [x, y] = unit(minus(middle(ends[1]), middle(ends[0])));
    for (const { vertex, opposite, share } of ends)
      opening += share * dot([y, -x], minus(moved(opposite), moved(vertex)));
  }
  return opening;
}

/** The liquid's pressure. NaN where the faces hold none. */
export function pressureAt(body: SolidBody, { crackLiquid }: SolidState, inlet: Inlet): number {
  const space = crackSpaceOf(body);
  const at = (vertex: number): number => crackLiquid?.pressures[space.vertexAt(vertex) ?? -1] ?? Number.NaN;
  const ends = inletEdges(body.mesh, inlet).flat();
  return ends.reduce((sum, { vertex, share }) => (share > 0 ? sum + share * at(vertex) : sum), 0);
}

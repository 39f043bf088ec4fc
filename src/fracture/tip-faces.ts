import type { Point } from "../geometry/space.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import { vertexAt } from "../solid/places.js";
import type { SolidBody } from "../solid/solid-body.js";
import type { SolidState } from "../solid/state.js";

/** Two facets that lie on each other: the one on the left looking towards the tip, which runs towards it, and its twin. */
export type FacePair = readonly [number, number];

/** An overlap below this share of the faces' sliding is the mesh's error in pure shear, not compression. */
const OVERLAP_IN_SHEAR = 0.05;
/** An overlap below this share of the tip's displacement is within the solver's tolerance. */
const OVERLAP_IN_ROUNDING = 1e-9;

/** Up to `count` pairs of facets, from the tip's vertex backwards. There is always one. */
export function facesBehind(mesh: SolidMesh, tipVertex: number, count: number): FacePair[] {
  const pairs: FacePair[] = [];
  let [left, right] = [tipVertex, tipVertex];
  while (pairs.length < count) {
    const facet = mesh.facets.findIndex(({ vertices, twin }) => twin >= 0 && vertices[1] === left);
    const twin = facet < 0 ? undefined : mesh.facets[mesh.facets[facet].twin];
    if (twin?.vertices[0] !== right) break;
    pairs.push([facet, mesh.facets[facet].twin]);
    [left, right] = [mesh.facets[facet].vertices[0], twin.vertices[1]];
    if (left === right) break;
  }
  if (pairs.length === 0) throw new RangeError(`No crack ends at vertex ${tipVertex}.`);
  return pairs;
}

/** The unit vector along the pair towards the tip, thesis (2.40). */
export function headingOf(mesh: SolidMesh, [left]: FacePair): Point {
  const [from, to] = mesh.facets[left].vertices.map((vertex) => vertexAt(mesh, vertex));
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

/** Whether the two facets at the tip have passed through each other. */
export function areFacesCrossed(body: SolidBody, { displacement }: SolidState, pair: FacePair): boolean {
  const { nodes } = body;
  const [leftNodes, rightNodes] = pair.map((facet) => body.facetNodes(facet));
  const tip = 2 * leftNodes[1];
  // On a crack of one facet, both ends are tips and only the mid nodes part.
  const useMiddle = leftNodes[0] === rightNodes[1] && leftNodes.length > 2;
  const left = 2 * leftNodes[useMiddle ? 2 : 0];
  const right = 2 * rightNodes[useMiddle ? 2 : 1];
  const turning = Number(body.parts.material.finiteStrain);
  const jump = [0, 1].map((k) => displacement[left + k] - displacement[right + k]);
  const ahead = [0, 1].map(
    (k) => nodes[tip + k] - nodes[left + k] + turning * (displacement[tip + k] - displacement[right + k] - jump[k] / 2),
  );
  const opening = (ahead[0] * jump[1] - ahead[1] * jump[0]) / Math.hypot(...ahead);
  const rounding = OVERLAP_IN_ROUNDING * Math.hypot(displacement[tip], displacement[tip + 1]);
  return opening < -OVERLAP_IN_SHEAR * Math.hypot(...jump) - rounding;
}

import { distanceToSegment, nearestRatio, pathLength, type Segment } from "../../geometry/segment.js";
import { type Point, vertexAt } from "../../geometry/space.js";
import { between, distance, midpoint } from "../../geometry/vector.js";
import type { CrackTip, SolidMesh } from "../../mesh/solid-mesh.js";
import type { TipMeasure } from "../measures/measure-tip.js";

/**
 * A tip on its way along an increment. The mesh's crack already reaches the increment's end, and its faces there are
 * held by `Ties`, which let go as the tip's progress rises from 0 to 1.
 */
export interface Release {
  readonly solid: number;
  readonly tip: number;
  readonly increment: Segment;
  readonly progress: number;
  /** κ of the ties. */
  readonly stiffness: number;
  /** The nodal forces that kept the solid in balance when it was remeshed. They fade with the progress. */
  readonly remeshingForce: Float64Array;
  /** The tip at the increment's start. A crack that initiates has none. */
  readonly measure?: TipMeasure;
  /** The speed that fatigue or initiation prescribes, whatever J is; otherwise 0. */
  readonly minSpeed: number;
}

/** A crack's path strays from the straight increment by far less than this share of its length. */
const ON_INCREMENT = 1e-3;

export function releaseOf(releases: readonly Release[] | undefined, solid: number, tip: number): Release | undefined {
  return releases?.find((release) => release.solid === solid && release.tip === tip);
}

export function incrementLength({ increment }: Pick<Release, "increment">): number {
  return distance(...increment);
}

/** The crack's path as far as its tip has come. */
export function pathSoFar({ path }: CrackTip, release: Release | undefined): readonly Point[] {
  if (!release) return path;
  const [from, to] = release.increment;
  const start = path.findLastIndex((point) => distance(point, from) === 0);
  const passed = path.slice(start + 1).filter((point) => nearestRatio(from, to, point) < release.progress);
  return [
    ...path.slice(0, start + 1),
    ...passed,
    ...(release.progress > 0 ? [between(from, to, release.progress)] : []),
  ];
}

export function lengthSoFar({ path }: CrackTip, release: Release | undefined): number {
  return pathLength(path) - (release ? (1 - release.progress) * incrementLength(release) : 0);
}

/** The facets of both faces along an increment. */
export function facetsAlong(mesh: SolidMesh, [from, to]: Segment): number[] {
  const section = mesh.extrusion?.section ?? mesh;
  const tolerance = ON_INCREMENT * distance(from, to);
  const inSection = section.facets.flatMap(({ vertices, twin }, facet) => {
    if (twin < 0) return [];
    const centre = midpoint(vertexAt(section, vertices[0]), vertexAt(section, vertices[1]));
    const ratio = nearestRatio(from, to, centre);
    return ratio > 0 && ratio < 1 && distanceToSegment(from, to, centre) < tolerance ? [facet] : [];
  });
  const layers = Math.max(1, (mesh.extrusion?.levels.length ?? 0) - 1);
  return Array.from({ length: layers }, (_, layer) =>
    inSection.map((facet) => facet + layer * section.facets.length),
  ).flat();
}

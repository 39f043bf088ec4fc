import { eachFacet } from "../../cut/3d/packed-cell.js";
import type { VolumeCell } from "../../cut/volume-cell.js";
import { nearestRatio } from "../../geometry/segment.js";
import { type Point, pointAt } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import { addTo } from "../../platform/lists.js";
import { facetRule } from "../../quadrature/facet-rule.js";
import type { Elements } from "../elements/elements.js";
import { type BoundaryPoint, momentsOf } from "../space/boundary-points.js";
import type { CutMesh } from "../space/cut-mesh.js";
import type { DofMap } from "../space/dof-map.js";
import { CLEAR_OF_PLATE, placeOnPlates } from "./plates.js";
import type { Neck } from "./spacing.js";
import { overlap } from "./walls.js";

/** A neck under this many cells wide passes 10⁻⁸ of a cell's flow, which the linear solver cannot tell from none. */
export const SHUT_WIDTH = 1e-4;

/** The part of one side of a neck's plate, or of its rim, that bounds one volume cell. */
export interface NeckFace {
  readonly neck: Neck;
  /** 0 before the neck, 1 behind it, and more on the plate's rim. */
  readonly flank: number;
  readonly volumeCell: number;
  readonly points: readonly BoundaryPoint[];
  readonly centre: Point;
  readonly area: number;
  /** The neck's width at the centre, or 0 where it is shut. */
  readonly gap: number;
  /** The volume cell on the plate's other side, or −1 if there is none. */
  readonly opposite: number;
  /** The DoF sets of its volume cell, then any of the opposite one. */
  readonly dofSets: readonly number[];
}

/** The faces of all volume cells, the halo's too. */
export function neckFaces(mesh: CutMesh, { order, dofSetsOf }: DofMap, necks: readonly Neck[]): NeckFace[] {
  const { grid, dimension, topology, firstPlateFacet } = mesh;
  const byPlate = new Map<number, Omit<NeckFace, "opposite" | "dofSets">[]>();
  for (const volumeCell of necks.length > 0 ? topology.touched : []) {
    const lists = new Map<string, BoundaryPoint[]>();
    const shape = topology.shape[volumeCell];
    for (const facet of shape ? eachFacet(shape) : []) {
      const { normal, source } = facet;
      if (source < firstPlateFacet) continue;
      const { plate, flank } = placeOnPlates(source - firstPlateFacet, dimension);
      const { points, weights } = facetRule(facet, 4 * order);
      weights.forEach((weight, q) => {
        const position = pointAt(points, q, dimension);
        if (weight > 0) addTo(lists, `${plate} ${flank}`, { volumeCell, position, weight, normal, source });
      });
    }
    for (const points of lists.values()) {
      const { plate, flank } = placeOnPlates(points[0].source - firstPlateFacet, dimension);
      const [neck, { area, centre }] = [necks[plate], momentsOf(points)];
      addTo(byPlate, plate, { neck, flank, volumeCell, points, centre, area, gap: gapAt(neck, centre) });
    }
  }
  return [...byPlate.values()].flatMap((faces) =>
    faces.map((face) => {
      const { neck, flank, centre } = face;
      const reach = CLEAR_OF_PLATE * neck.cellLength;
      const [nearest] = faces
        .filter((other) => other.flank === 1 - flank)
        .filter(({ volumeCell }) =>
          overlap(grid.cellBox(topology.cell[volumeCell]), { min: centre, max: centre }, reach),
        )
        .sort((a, b) => distance(a.centre, centre) - distance(b.centre, centre));
      const dofSets = [...dofSetsOf(face.volumeCell), ...(nearest ? dofSetsOf(nearest.volumeCell) : [])];
      return { ...face, opposite: nearest?.volumeCell ?? -1, dofSets };
    }),
  );
}

/** [N] by DoF set of a face that has an opposite: its own shape functions, then less those of the other side. */
export function shapeJumps(
  elements: Elements,
  { volumeCell, opposite, dofSets }: NeckFace,
  position: Point,
): Float64Array {
  const jumps = new Float64Array(dofSets.length);
  [volumeCell, opposite].forEach((cell, side) => {
    const { values, nodeCount } = elements.of(cell).evaluateAt(position);
    for (let node = 0; node < nodeCount; node++) jumps[side * nodeCount + node] = (1 - 2 * side) * values[node];
  });
  return jumps;
}

function gapAt({ ends, middle, cellHeight }: Neck, position: Point): number {
  const [first, last] = [ends[0], ends[ends.length - 1]];
  const fromMiddle = 2 * nearestRatio(first.corner, last.corner, position) - 1;
  const gap = middle.gap + Math.abs(fromMiddle) * ((fromMiddle < 0 ? first : last).gap - middle.gap);
  return gap > SHUT_WIDTH * cellHeight ? gap : 0;
}

/** Whether a volume cell lies on either side of a plate, where that is open. */
export function bordersOpenNeck(necks: readonly Neck[], firstPlateFacet: number): (shape: VolumeCell) => boolean {
  return (shape) =>
    [...eachFacet(shape)].some(({ source, points, normal }) => {
      if (source < firstPlateFacet) return false;
      const { plate, flank } = placeOnPlates(source - firstPlateFacet, normal.length);
      return flank < 2 && points.every((point) => gapAt(necks[plate], point) > 0);
    });
}

/** Whether fluid passes through a face. */
export function isOpen({ gap, opposite }: NeckFace): boolean {
  return opposite >= 0 && gap > 0;
}

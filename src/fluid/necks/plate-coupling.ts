// A neck's plate moves with the mean velocity g of the neck's two walls, and gives each of them half of its load w [p], as
// the shear in a real neck does. Each side of the plate has half of the terms ⟨[q], g·n⟩ and of the load.
import { nearestRatio } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { between, dot, minus, plus, times } from "../../geometry/vector.js";
import { solveSymmetric } from "../../linalg/dense/cholesky.js";
import { addTo } from "../../platform/lists.js";
import { Elements } from "../elements/elements.js";
import { type BoundaryPoint, momentsOf } from "../space/boundary-points.js";
import type { Linearisation, WallStencil } from "../terms/linearisation.js";
import { type NeckFace, shapeJumps } from "./neck-faces.js";

/** A wall's velocity is fitted linearly, but less and less so in a direction where its points span under this many cells. */
const MIN_EXTENT = 0.05;

/** One face's part of the terms. */
export interface CoupledFace {
  readonly dofSets: readonly number[];
  /** By DoF set: ½ ∫ [N] n. */
  readonly areas: readonly Point[];
  /** g is the sum of the wall points' shares of their velocities, and of a part from a side of the box. */
  readonly stencil: WallStencil;
  readonly ofSide: Point;
}

export class PlateCoupling {
  /** Those of the rank's own volume cells. */
  readonly faces: readonly CoupledFace[];

  constructor(private readonly flow: Linearisation) {
    const { space } = flow;
    const faces = space.neckFaces.filter(({ volumeCell, opposite }) => opposite >= 0 && space.owns(volumeCell));
    const cells = new Set(faces.map(({ volumeCell }) => volumeCell));
    const pointsIn = new Map<number, number[]>();
    for (let i = 0; cells.size > 0 && i < space.walls.length; i++)
      if (cells.has(space.walls[i].volumeCell)) addTo(pointsIn, space.walls[i].volumeCell, i);
    const elements = new Elements(space);
    this.faces = faces.map((face) => {
      let areas: Point[] = face.dofSets.map(() => times(face.centre, 0));
      for (const { position, weight, normal } of face.points) {
        const jumps = shapeJumps(elements, face, position);
        areas = areas.map((area, i) => plus(area, normal, (weight * jumps[i]) / 2));
      }
      return { dofSets: face.dofSets, areas, ...this.wallsOf(face, pointsIn.get(face.volumeCell) ?? []) };
    });
  }

  addLoad(wallVelocity: Float64Array, load: Float64Array): void {
    const { dimension, dofsPerNode } = this.flow.space;
    for (const { dofSets, areas, stencil, ofSide } of this.faces) {
      const velocity = ofSide.map((own, k) =>
        stencil.reduce((sum, { index, share }) => sum + share * wallVelocity[index * dimension + k], own),
      );
      for (const [i, dofSet] of dofSets.entries()) load[dofSet * dofsPerNode + dimension] -= dot(areas[i], velocity);
    }
  }

  /** Adds the plates' load to the forces at the wall points. */
  addForces(field: Float64Array, forces: Float64Array): void {
    const { dimension, dofsPerNode } = this.flow.space;
    for (const { dofSets, areas, stencil } of this.faces) {
      for (let k = 0; k < dimension; k++) {
        const force = dofSets.reduce(
          (sum, dofSet, i) => sum + areas[i][k] * field[dofSet * dofsPerNode + dimension],
          0,
        );
        for (const { index, share } of stencil) forces[index * dimension + k] += share * force;
      }
    }
  }

  /** Of the neck's walls, those that have points in the face's volume cell get equal shares. */
  private wallsOf({ neck, centre }: NeckFace, indices: readonly number[]): Pick<CoupledFace, "stencil" | "ofSide"> {
    const { problem, space, time } = this.flow;
    const [first, last] = [neck.ends[0], neck.ends[neck.ends.length - 1]];
    const ratio = nearestRatio(first.corner, last.corner, centre);
    const places = [between(first.corner, last.corner, ratio), between(first.foot, last.foot, ratio)];
    const stencils = neck.walls.flatMap((wall, k): WallStencil[] => {
      const own = indices.filter((index) => space.wallOf(space.walls[index].source) === wall);
      const shares = fitAt(
        own.map((index) => space.walls[index]),
        places[k],
        MIN_EXTENT * neck.cellLength,
      );
      return shares ? [own.map((index, i) => ({ index, share: shares[i] }))] : [];
    });
    const given = problem.sides[neck.side]?.velocity?.map((field) => field(places[1], time));
    const count = stencils.length + (given ? 1 : 0);
    return {
      stencil: stencils.flat().map(({ index, share }) => ({ index, share: share / count })),
      ofSide: given ? times(given, 1 / count) : times(centre, 0),
    };
  }
}

/** The points' shares in the value at a place, by least squares with a ridge. Undefined if they have no area. */
function fitAt(points: readonly BoundaryPoint[], place: Point, minExtent: number): number[] | undefined {
  if (points.length === 0) return undefined;
  const { area, centre, covariance } = momentsOf(points);
  if (!(area > 0)) return undefined;
  const slope = solveSymmetric(minus(place, centre), (k) =>
    Float64Array.from(covariance[k], (entry, l) => entry + (k === l ? minExtent ** 2 / 12 : 0)),
  );
  return points.map(({ position, weight }) => (weight / area) * (1 + dot(slope, minus(position, centre))));
}

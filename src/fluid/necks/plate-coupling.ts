// A neck's plate moves with the mean velocity g of the neck's two walls, and gives each of them half of its load w [p], as
// the shear in a real neck does. Each side of the plate has half of the terms ⟨[q], g·n⟩ and of the load.
import type { Point } from "../../geometry/space.js";
import { distance, dot, plus, times } from "../../geometry/vector.js";
import { addTo } from "../../platform/lists.js";
import { Elements } from "../elements/elements.js";
import type { Linearisation, WallStencil } from "../terms/linearisation.js";
import { type NeckFace, shapeJumps } from "./neck-faces.js";

/** The wall points within about this many cells of a face take most of its load. */
const NEAR = 0.05;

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
    const stencils = neck.walls.flatMap((wall): WallStencil[] => {
      const own = indices.filter((index) => space.wallOf(space.walls[index].source) === wall);
      const weights = own.map((index) => {
        const { position, weight } = space.walls[index];
        return Math.abs(weight) / (distance(position, centre) / neck.cellLength + NEAR) ** 4;
      });
      const total = weights.reduce((a, b) => a + b, 0);
      return total > 0 ? [own.map((index, i) => ({ index, share: weights[i] / total }))] : [];
    });
    const given = problem.sides[neck.side]?.velocity?.map((field) => field(centre, time));
    const count = stencils.length + (given ? 1 : 0);
    return {
      stencil: stencils.flat().map(({ index, share }) => ({ index, share: share / count })),
      ofSide: given ? times(given, 1 / count) : times(centre, 0),
    };
  }
}

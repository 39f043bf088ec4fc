import type { WallTraction } from "../../fluid/flow-system.js";
import type { FluidProblem } from "../../fluid/problem.js";
import { carryFlow } from "../../fluid/space/carry.js";
import { FluidSpace } from "../../fluid/space/fluid-space.js";
import { SweptArea } from "../../fluid/space/swept-area.js";
import type { FluidState } from "../../fluid/state.js";
import { joinSurfaces, type Surface } from "../../geometry/surface.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { Obstacle } from "../model.js";
import { obstacleSurface } from "./obstacle-surface.js";
import { displaced, type Skin, skinOf } from "./skin.js";
import { SolidWall } from "./solid-wall.js";

/** The grid cut with all bodies at one position, and the passage of motion and loads between them and the fluid. */
export class WetInterface {
  readonly space: FluidSpace;
  /** For each wall point of the space: its obstacle, or its solid counted on from the obstacles. */
  readonly bodyOfPoint: Int32Array;
  private readonly parts: readonly Surface[];
  private readonly surface: Surface;
  private readonly walls: readonly SolidWall[];

  constructor(
    { grid, quadrature }: FluidProblem,
    private readonly obstacles: readonly Obstacle[],
    bodies: readonly SolidBody[],
    readonly displacements: readonly Float64Array[],
  ) {
    const skins = bodies.map((body, s) => skinOf(body, displacements[s], grid));
    this.parts = [...obstacles.map((obstacle) => obstacleSurface(obstacle, grid)), ...skins.map(surfaceOfSkin)];
    this.surface = joinSurfaces(grid.dimension, this.parts);
    this.space = new FluidSpace(grid, this.surface, quadrature);
    const firstSources = [0];
    for (const { facets } of this.parts)
      firstSources.push(firstSources[firstSources.length - 1] + facets.length / grid.dimension);
    this.bodyOfPoint = Int32Array.from(this.space.walls, ({ source }) =>
      firstSources.findLastIndex((first) => first <= source),
    );
    this.walls = skins.map((skin, s) => new SolidWall(skin, this.space.walls, firstSources[obstacles.length + s]));
  }

  /** The velocity at each wall point, given those of the solids' nodes. */
  wallVelocity(time: number, velocities: readonly Float64Array[]): Float64Array {
    const { walls, dimension } = this.space;
    const wallVelocity = new Float64Array(walls.length * dimension);
    walls.forEach(({ position }, i) => {
      this.obstacles[this.bodyOfPoint[i]]?.velocity?.forEach((field, k) => {
        wallVelocity[i * dimension + k] = field(position, time);
      });
    });
    velocities.forEach((velocity, s) => {
      this.walls[s].interpolate(velocity, wallVelocity);
    });
    return wallVelocity;
  }

  loads(traction: WallTraction): SurfaceLoad[] {
    return this.walls.map((wall) => wall.load(traction));
  }

  /** The fluid's force on each body. */
  forces({ pressures, forces }: WallTraction): number[][] {
    const { walls, dimension } = this.space;
    const totals = this.parts.map(() => new Array<number>(dimension).fill(0));
    walls.forEach(({ normal, weight }, i) => {
      const total = totals[this.bodyOfPoint[i]];
      for (let k = 0; k < dimension; k++) total[k] += pressures[i] * normal[k] * weight + forces[i * dimension + k];
    });
    return totals;
  }

  /** How far the solids' surfaces lie from where the grid was cut, at most, in cells. */
  shiftTo(displacements: readonly Float64Array[]): number {
    const { grid, dimension } = this.space;
    let shift = 0;
    this.walls.forEach(({ skin }, s) => {
      for (const { from } of skin.segments) {
        const cell = grid.locate(skin.positions.subarray(from * dimension));
        for (let axis = 0, i = from * dimension; axis < dimension; axis++, i++) {
          shift = Math.max(shift, Math.abs(displacements[s][i] - this.displacements[s][i]) / grid.width(cell, axis));
        }
      }
    });
    return shift;
  }

  /** Brings a flow to this cut from the one that it had with the solids at the `earlier` displacements. */
  carry(flow: FluidState, earlier: readonly Float64Array[], wallVelocity: Float64Array): FluidState {
    const moved = this.parts.map((part, b) => {
      const s = b - this.obstacles.length;
      return s < 0 ? part : { ...part, vertices: displaced(this.walls[s].skin.body, earlier[s]) };
    });
    const swept = new SweptArea(this.space.grid, this.surface, joinSurfaces(this.space.dimension, moved).vertices);
    return carryFlow(flow, this.space, swept, wallVelocity);
  }
}

function surfaceOfSkin({ body, positions, segments }: Skin): Surface {
  return {
    dimension: body.mesh.dimension,
    vertices: positions,
    facets: Int32Array.from(segments.flatMap(({ from, to }) => [from, to])),
  };
}

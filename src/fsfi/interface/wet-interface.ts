import { rigidBodiesOf } from "../../contact/rigid-body.js";
import type { WallTraction } from "../../fluid/flow-equations.js";
import type { FluidProblem } from "../../fluid/problem.js";
import type { BoundaryPoint } from "../../fluid/space/boundary-points.js";
import { buildFluidSpace, type FluidSpace } from "../../fluid/space/fluid-space.js";
import type { FluidState } from "../../fluid/state.js";
import { inflowsAt } from "../../fluid/terms/wall-penalty.js";
import { SweptVolume } from "../../fluid/transfer/swept-volume.js";
import { transferFlow } from "../../fluid/transfer/transfer-flow.js";
import { type Point, pointAt } from "../../geometry/space.js";
import { joinSurfaces, type Surface } from "../../geometry/surfaces/surface.js";
import { addScaled } from "../../linalg/vectors.js";
import { joinOver, sumOver } from "../../platform/ranks.js";
import { type Displacements, displaced } from "../../solid/displacements.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { joinLoads } from "../../solid/surface-load.js";
import type { Obstacle } from "../model.js";
import type { Junction } from "./closed-parts.js";
import { DrySurface } from "./dry-surface.js";
import { FlushFaces } from "./flush-faces.js";
import { type Instant, ObstacleWall } from "./obstacle-wall.js";
import { skinOf } from "./skin.js";
import { SolidWall } from "./solid-wall.js";

/** The grid cut with all bodies at one position. It passes their motion to the fluid, and the fluid's loads back. */
export class WetInterface {
  readonly space: FluidSpace;
  /** The body of each wall point. The obstacles are numbered first, and then the solids. */
  readonly bodyOfPoint: Int32Array;
  readonly firstSolidFacet: number;
  readonly obstacles: readonly ObstacleWall[];
  readonly walls: readonly SolidWall[];
  readonly drySurfaces: readonly DrySurface[];
  private readonly surfaces: readonly Surface[];
  private readonly surface: Surface;
  /** By solid. */
  private readonly hydrostaticPressures: readonly (readonly number[] | undefined)[];

  constructor(
    problem: FluidProblem,
    obstacles: readonly Obstacle[],
    readonly instant: Instant,
    bodies: readonly SolidBody[],
    readonly displacements: Displacements,
    /** By solid and facet: whether it belongs to a closed part of a crack. */
    readonly closed: readonly Uint8Array[],
    hasContact = false,
  ) {
    const { grid } = problem;
    const skins = bodies.map((body, s) => skinOf(body, displacements[s], grid, closed[s]));
    const firstSources = [0];
    for (const { facets } of [...obstacles, ...skins].map(({ surface }) => surface))
      firstSources.push(firstSources[firstSources.length - 1] + facets.length / grid.dimension);
    this.obstacles = obstacles.map((obstacle, b) => new ObstacleWall(obstacle, instant, firstSources[b]));
    this.surfaces = [...this.obstacles, ...skins].map(({ surface }) => surface);
    const names = [...obstacles, ...bodies.map(({ problem }) => problem)].map(({ name }) => name);
    const bodyOf = (source: number): number => firstSources.findLastIndex((first) => first <= source);
    this.surface = joinSurfaces(grid.dimension, this.surfaces);
    this.firstSolidFacet = firstSources[obstacles.length];
    this.space = buildFluidSpace(problem, this.surface, {
      patches: this.obstacles.flatMap(({ patch }) => patch ?? []),
      bodyName: (source) => names[bodyOf(source)],
      firstSolidFacet: this.firstSolidFacet,
      isFront: (source) => {
        const body = bodyOf(source);
        return skins[body - obstacles.length]?.tiles[source - firstSources[body]].facet < 0;
      },
    });
    const points = this.space.walls;
    this.bodyOfPoint = new Int32Array(points.length).map((_, i) => bodyOf(points[i].source));
    this.walls = skins.map(
      (skin, s) => new SolidWall(skin, displacements[s], this.space.walls, firstSources[obstacles.length + s]),
    );
    this.hydrostaticPressures = this.walls.map((wall) => wall.hydrostaticPressures(problem, instant.time));
    const rigidBodies = hasContact && bodies.length > 0 ? rigidBodiesOf(obstacles, problem) : undefined;
    const isBuried = rigidBodies && ((point: Point): boolean => rigidBodies.some(({ contains }) => contains(point)));
    this.drySurfaces = this.walls.map((wall) => new DrySurface(problem, wall, instant.time, isBuried));
  }

  /** The velocity at each wall point, given those of the solids' nodes, plus any `correction`. */
  wallVelocity(time: number, velocities: Displacements, correction?: Float64Array): Float64Array {
    const { walls, dimension } = this.space;
    const wallVelocity = new Float64Array(walls.length * dimension);
    for (let i = 0; i < walls.length; i++)
      this.obstacles[this.bodyOfPoint[i]]?.writeVelocity(this.space, walls[i], time, wallVelocity, i * dimension);
    velocities.forEach((velocity, s) => {
      this.walls[s].interpolate(velocity, wallVelocity);
    });
    if (correction) addScaled(wallVelocity, 1, correction);
    return wallVelocity;
  }

  /** The speed at which fluid enters at the wall points where it does. */
  inflows(time: number): Map<BoundaryPoint, number> {
    return inflowsAt(this.space.walls, this.transpiration(time));
  }

  /** At each wall point: an obstacle's given `velocity`, less the velocity of its motion. */
  transpiration(time: number): Float64Array {
    const { walls, dimension } = this.space;
    const relative = new Float64Array(walls.length * dimension);
    walls.forEach((point, i) => {
      this.obstacles[this.bodyOfPoint[i]]?.writeTranspiration(this.space, point, time, relative, i * dimension);
    });
    return relative;
  }

  /** The indices in `space.walls` of this rank's points on a body. */
  pointsOn(body: number): Int32Array {
    const { walls } = this.space;
    const places = new Int32Array(walls.length);
    let count = 0;
    for (let i = 0; i < walls.length; i++)
      if (this.bodyOfPoint[i] === body && walls[i].volumeCell >= 0) places[count++] = i;
    return places.subarray(0, count);
  }

  regionOfPoint(index: number): number {
    return this.space.wallRegions[index];
  }

  regionAt({ stencil }: Junction): number {
    return this.regionOfPoint(stencil[0].point.index);
  }

  /** The bodies that touch any fluid, or that of a region. */
  wetBodies(region?: number): Set<number> {
    const own = new Set<number>();
    this.bodyOfPoint.forEach((body, i) => {
      if (region === undefined || this.regionOfPoint(i) === region) own.add(body);
    });
    return new Set(joinOver(this.space.ranks, "wet bodies", [...own]));
  }

  loads(traction: WallTraction): SurfaceLoad[] {
    return this.walls.map((wall, s) => {
      const dry = this.drySurfaces[s].load(traction.resistancePressures);
      return joinLoads(wall.load(traction, this.hydrostaticPressures[s]), dry) as SurfaceLoad;
    });
  }

  /** The fluid's force on a body, with that on its `DrySurface`; followed for an obstacle by the moment (in 2D, about z). */
  resultant({ pressures, forces, resistancePressures }: WallTraction, body: number): number[] {
    const { walls, dimension } = this.space;
    const centre = this.obstacles[body]?.centre;
    const [total, moment, force, arm] = [0, 1, 2, 3].map(() => [0, 0, 0]);
    const solid = body - this.obstacles.length;
    const points = this.walls[solid]?.wet ?? [];
    const shares = new Map(points.flatMap(({ index, loadShare }) => (loadShare < 1 ? [[index, loadShare]] : [])));
    walls.forEach(({ volumeCell, position, normal, weight }, i) => {
      if (this.bodyOfPoint[i] !== body || volumeCell < 0) return;
      for (let k = 0; k < dimension; k++) {
        force[k] = (shares.get(i) ?? 1) * (pressures[i] * normal[k] * weight + forces[i * dimension + k]);
        arm[k] = centre ? position[k] - centre[k] : 0;
        total[k] += force[k];
      }
      for (let k = 0, u = 1, v = 2; k < 3; u = v, v = k++) moment[k] += arm[u] * force[v] - arm[v] * force[u];
    });
    const own = [...total.slice(0, dimension), ...(centre ? moment.slice(dimension === 2 ? 2 : 0) : [])];
    const dry = this.drySurfaces[solid]?.resultant(resistancePressures, this.displacements[solid]);
    return Array.from(sumOver(this.space.ranks, "resultant", own), (sum, k) => sum + (dry?.[k] ?? 0));
  }

  /** The largest distance of the solids' wet nodes from where the grid was cut, in cells. */
  distanceFromCut(displacements: Displacements): number {
    const { globalGrid: grid, dimension } = this.space;
    let distance = 0;
    this.walls.forEach(({ skin, wet }, s) => {
      for (const node of new Set(wet.flatMap(({ tile }) => tile.nodes))) {
        const position = pointAt(skin.surface.vertices, node, dimension);
        const cell = grid.locate(position);
        for (let axis = 0, i = node * dimension; axis < dimension; axis++, i++) {
          const motion = Math.abs(displacements[s][i] - this.displacements[s][i]);
          distance = Math.max(distance, motion / grid.width(cell, axis));
        }
      }
    });
    return distance;
  }

  /** Solution transfer to this cut, of the flow one `step` ago, when the solids had the `earlier` displacements. */
  transferFlow(flow: FluidState, earlier: Displacements, wallVelocity: Float64Array, step: number): FluidState {
    if (flow.space === this.space) return flow;
    const moved = this.surfaces.map((part, b) => {
      const s = b - this.obstacles.length;
      if (s < 0) return { ...part, vertices: this.obstacles[b].verticesAt(flow.time) };
      const { body } = this.walls[s].skin;
      return { ...part, vertices: new FlushFaces(body, displaced(body, earlier[s]), this.space.globalGrid).vertices };
    });
    const swept = new SweptVolume(this.space.grid, this.surface, joinSurfaces(this.space.dimension, moved).vertices);
    return transferFlow(flow, this.space, { swept, step, wallVelocity });
  }
}

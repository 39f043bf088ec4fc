import type { WallTraction } from "../../fluid/flow-equations.js";
import type { FluidProblem } from "../../fluid/problem.js";
import type { BoundaryPoint } from "../../fluid/space/boundary-points.js";
import type { Leak } from "../../fluid/terms/linearisation.js";
import type { Point } from "../../geometry/space.js";
import { facetArea, facetWeights } from "../../geometry/surfaces/facet.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { blend } from "../../mesh/elements/surface-tiles.js";
import { displaced } from "../../solid/displacements.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import { loadQuadrature } from "../../solid/surface-load.js";
import { type ClosedPoint, closedPoints, type SurfacePoint, type WallPoint } from "./closed-faces.js";
import type { Skin } from "./skin.js";

/** One of the fluid's wall points, as a material point of the solid. */
export interface WetPoint extends SurfacePoint, WallPoint {
  /** The share of the fluid's load that the solid takes: less than 1 only on a face that is leaving a side of the box. */
  readonly loadShare: number;
}

/** Simpson's rule, which is exact for the area of a surface whose points move in straight lines. */
const SIMPSON = [1 / 6, 4 / 6, 1 / 6];

/**
 * Passes one solid's motion to the fluid, and the fluid's load back, through the same shape functions, so that both
 * sides do the same work.
 *
 * Crack faces too close together to bound volume cells are `closed`. They take the pressure at the fluid front that
 * spans the crack, and their motion is a sink of fluid there. The front itself is no material surface, and takes no
 * load.
 */
export class SolidWall {
  readonly wet: readonly WetPoint[];
  readonly closed: readonly ClosedPoint[];
  private readonly loaded: readonly WetPoint[];
  private readonly places: Pick<SurfaceLoad, "facets" | "coordinates" | "weights">;

  /** The skin's tiles are the facets of the fluid's surface from `firstSource` on. */
  constructor(
    readonly skin: Skin,
    private readonly displacement: Float64Array,
    private readonly walls: readonly BoundaryPoint[],
    firstSource: number,
  ) {
    const wet: WetPoint[] = [];
    walls.forEach((point, index) => {
      const source = point.source - firstSource;
      if (source >= 0 && source < skin.tiles.length) wet.push(this.materialPoint(point, index, source));
    });
    this.wet = wet;
    this.loaded = this.wet.filter(({ facet }) => facet >= 0);
    this.closed = skin.closed.includes(1) ? closedPoints(skin, displacement, this.wet) : [];
    const points = [...this.loaded, ...this.closed];
    this.places = loadQuadrature(skin.surface.dimension, points);
  }

  /** Writes the velocity at this solid's wall points. */
  interpolate(velocity: Float64Array, wallVelocity: Float64Array): void {
    const { dimension } = this.skin.surface;
    for (const point of this.wet)
      for (let k = 0; k < dimension; k++) wallVelocity[point.index * dimension + k] = this.valueAt(point, velocity, k);
  }

  /** Adds, by wall point, the flow into the closed parts of cracks as they widen. */
  addSinks(velocity: Float64Array, sinks: Float64Array): void {
    for (const point of this.wet) {
      const { weight, normal } = this.walls[point.index];
      if (point.facet < 0) sinks[point.index] -= weight * this.along(point, velocity, normal);
    }
    for (const point of this.closed) {
      const flow = this.along(point, velocity, point.area);
      for (const { index, share } of point.stencil) sinks[index] -= share * flow;
    }
  }

  /** Poiseuille flow through the closed throats of cracks. The flux per unit breadth is w³ Δp / (12 μ L). */
  leaks(viscosity: number): Leak[] {
    const { body, throats } = this.skin;
    const leaks = new Map<string, Leak>();
    for (const { facet, area, passage } of this.closed) {
      const width = throats.get(body.mesh.facets[facet].crack);
      if (!width || !passage) continue;
      const { ends, length } = passage;
      const key = ends.map(([{ index }]) => index).join();
      // Both faces have points, so each stands for half its area.
      const own = (width ** 3 * Math.hypot(...area)) / (24 * viscosity * length ** 2);
      leaks.set(key, { ends, conductance: own + (leaks.get(key)?.conductance ?? 0) });
    }
    return [...leaks.values()];
  }

  /** Adds, by wall point, the volume that the fluid gains as the solid moves between two displacements. */
  addSweptVolumes(from: Float64Array, to: Float64Array, volumes: Float64Array): void {
    const map = new FacetMap(this.skin.body.discretisation.nodal);
    const motion = to.map((u, i) => u - from[i]);
    const stages = [from, from.map((u, i) => u + motion[i] / 2), to];
    const sweptAt = (point: SurfacePoint): number =>
      stages.reduce((sum, stage, k) => {
        map.moveTo(point.facet, point.xi, stage);
        return sum - SIMPSON[k] * point.weight * this.along(point, motion, map.area);
      }, 0);
    for (const point of this.loaded) volumes[point.index] += sweptAt(point);
    for (const point of this.closed) {
      const swept = sweptAt(point);
      for (const { index, share } of point.stencil) volumes[index] += share * swept;
    }
  }

  /**
   * For each point of the load: ρ b · Δx, from where the pressure is read to where it acts. For a wet point, Δx leads
   * from the flat tile to the curved facet, so that the buoyancy is that of the solid's true volume.
   */
  hydrostaticPressures({ density, bodyForce }: FluidProblem, time: number): number[] | undefined {
    if (!bodyForce) return undefined;
    const positions = displaced(this.skin.body, this.displacement);
    const head = (position: Point, way: (axis: number) => number): number =>
      bodyForce.reduce((sum, field, k) => sum + density * field(position, time) * way(k), 0);
    return [
      ...this.loaded.map((point) => head(point.position, (k) => this.valueAt(point, positions, k) - point.position[k])),
      ...this.closed.map(({ position, stencil }) =>
        head(position, (k) =>
          stencil.reduce((rest, { index, share }) => rest - share * this.walls[index].position[k], position[k]),
        ),
      ),
    ];
  }

  /** The pressure is a follower load, so it stays normal to the solid as that moves away from the cut. */
  load(traction: WallTraction, hydrostaticPressures?: readonly number[]): SurfaceLoad {
    const { loaded, closed } = this;
    const { dimension } = this.skin.surface;
    const pressures = new Float64Array(loaded.length + closed.length);
    const forces = new Float64Array(pressures.length * dimension);
    if (hydrostaticPressures) pressures.set(hydrostaticPressures);
    loaded.forEach(({ index, loadShare }, i) => {
      pressures[i] = loadShare * (pressures[i] + traction.pressures[index]);
      for (let k = 0; k < dimension; k++)
        forces[i * dimension + k] = loadShare * traction.forces[index * dimension + k];
    });
    closed.forEach(({ stencil }, i) => {
      for (const { index, share } of stencil) pressures[loaded.length + i] += share * traction.pressures[index];
    });
    return { ...this.places, pressures, forces };
  }

  private valueAt({ nodes, shape }: SurfacePoint, field: Float64Array, axis: number): number {
    const { dimension } = this.skin.surface;
    let sum = 0;
    for (let a = 0; a < nodes.length; a++) sum += shape[a] * field[nodes[a] * dimension + axis];
    return sum;
  }

  private along(point: SurfacePoint, field: Float64Array, vector: ArrayLike<number>): number {
    let sum = 0;
    for (let k = 0; k < vector.length; k++) sum += vector[k] * this.valueAt(point, field, k);
    return sum;
  }

  private materialPoint({ position, weight }: BoundaryPoint, index: number, source: number): WetPoint {
    const { body, surface, tiles } = this.skin;
    const tile = tiles[source];
    const { facet, corners } = tile;
    const shares = facetWeights(surface, source, position);
    if (facet < 0) {
      const shape = Float64Array.from(shares);
      return { index, position, area: weight, tile, facet, xi: [], weight: 0, nodes: tile.nodes, shape, loadShare: 1 };
    }
    const xi = blend(corners, shares);
    const nodes = body.facetNodes(facet);
    const shape = new Float64Array(nodes.length);
    body.facetShape(facet, xi, shape);
    const share = (weight / facetArea(surface, source)) * extentOf(corners);
    const loadShare = this.skin.flush.loadShare(facet, position);
    return { index, position, area: weight, tile, facet, xi, weight: share, nodes, shape, loadShare };
  }
}

/** The length or area of a tile, in the measure of ξ. */
function extentOf([a, b, c]: readonly Point[]): number {
  if (!c) return Math.abs(b[0] - a[0]);
  return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
}

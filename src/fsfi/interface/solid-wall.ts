import type { WallTraction } from "../../fluid/flow-equations.js";
import type { FluidProblem } from "../../fluid/problem.js";
import type { BoundaryPoint } from "../../fluid/space/boundary-points.js";
import { type Point, pointAt } from "../../geometry/space.js";
import { facetArea, facetNormal, facetWeights } from "../../geometry/surfaces/facet.js";
import { plus } from "../../geometry/vector.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { blend } from "../../mesh/elements/surface-tiles.js";
import { displaced } from "../../solid/displacements.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import { loadQuadrature } from "../../solid/surface-load.js";
import { type ClosedPart, closedParts, type WallPoint } from "./closed-parts.js";
import type { Skin } from "./skin.js";

/** One of the fluid's wall points, as a material point of the solid. */
export interface WetPoint extends WallPoint {
  /** −1 on a fluid front. */
  readonly facet: number;
  readonly xi: ArrayLike<number>;
  /** In the measure of ξ. */
  readonly weight: number;
  readonly nodes: ArrayLike<number>;
  readonly shape: Float64Array;
  /** The share of the fluid's load that the solid takes: less than 1 only on a face that is leaving a side of the box. */
  readonly loadShare: number;
}

/** Simpson's rule, which is exact for the area of a surface whose points move in straight lines. */
const SIMPSON = [1 / 6, 4 / 6, 1 / 6];

/**
 * Passes one solid's motion to the fluid, and the fluid's load back, through the same shape functions, so that both
 * sides do the same work.
 *
 * A fluid front, which spans a crack where one of its `closed` parts begins, moves with the solid. It is no material
 * surface, and takes no load.
 */
export class SolidWall {
  readonly wet: readonly WetPoint[];
  readonly closed: readonly ClosedPart[];
  private readonly loaded: readonly WetPoint[];
  private readonly places: Pick<SurfaceLoad, "facets" | "coordinates" | "weights">;

  /** The skin's tiles are the facets of the fluid's surface from `firstSource` on. */
  constructor(
    readonly skin: Skin,
    private readonly displacement: Float64Array,
    walls: readonly BoundaryPoint[],
    firstSource: number,
  ) {
    const wet: WetPoint[] = [];
    walls.forEach((point, index) => {
      const source = point.source - firstSource;
      if (source >= 0 && source < skin.tiles.length) wet.push(this.materialPoint(point, index, source));
    });
    this.wet = wet;
    this.loaded = this.wet.filter(({ facet }) => facet >= 0);
    this.closed = closedParts(skin, wet);
    this.places = loadQuadrature(skin.surface.dimension, this.loaded);
  }

  /** Writes the velocity at this solid's wall points. */
  interpolate(velocity: Float64Array, wallVelocity: Float64Array): void {
    const { dimension } = this.skin.surface;
    for (const point of this.wet)
      for (let k = 0; k < dimension; k++) wallVelocity[point.index * dimension + k] = this.valueAt(point, velocity, k);
  }

  /** Adds, by wall point, the volume that the grid's fluid gains as the solid moves between two displacements. */
  addSweptVolumes(from: Float64Array, to: Float64Array, volumes: Float64Array): void {
    const { body, surface } = this.skin;
    const map = new FacetMap(body.discretisation.nodal);
    const motion = to.map((u, i) => u - from[i]);
    const stages = [from, from.map((u, i) => u + motion[i] / 2), to];
    const areaAt = ({ facet, xi, tile }: WetPoint, stage: Float64Array): ArrayLike<number> => {
      const at = (node: number): Point =>
        plus(pointAt(body.nodes, node, surface.dimension), pointAt(stage, node, surface.dimension));
      if (facet < 0) return facetNormal(tile.nodes.map(at));
      map.moveTo(facet, xi, stage);
      return map.area;
    };
    for (const point of this.wet)
      for (const [k, stage] of stages.entries())
        volumes[point.index] -= SIMPSON[k] * point.weight * this.along(point, motion, areaAt(point, stage));
  }

  /**
   * For each point of the load: ρ b · Δx, where Δx leads from the flat tile, on which the pressure is read, to the curved
   * facet. So the buoyancy is that of the solid's true volume.
   */
  hydrostaticPressures({ density, bodyForce }: FluidProblem, time: number): number[] | undefined {
    if (!bodyForce) return undefined;
    const positions = displaced(this.skin.body, this.displacement);
    return this.loaded.map((point) =>
      bodyForce.reduce(
        (sum, field, k) =>
          sum + density * field(point.position, time) * (this.valueAt(point, positions, k) - point.position[k]),
        0,
      ),
    );
  }

  /** The pressure is a follower load, so it stays normal to the solid as that moves away from the cut. */
  load(traction: WallTraction, hydrostaticPressures?: readonly number[]): SurfaceLoad {
    const { loaded } = this;
    const { dimension } = this.skin.surface;
    const pressures = new Float64Array(loaded.length);
    const forces = new Float64Array(pressures.length * dimension);
    if (hydrostaticPressures) pressures.set(hydrostaticPressures);
    loaded.forEach(({ index, loadShare }, i) => {
      pressures[i] = loadShare * (pressures[i] + traction.pressures[index]);
      for (let k = 0; k < dimension; k++)
        forces[i * dimension + k] = loadShare * traction.forces[index * dimension + k];
    });
    return { ...this.places, pressures, forces };
  }

  private valueAt({ nodes, shape }: WetPoint, field: Float64Array, axis: number): number {
    const { dimension } = this.skin.surface;
    let sum = 0;
    for (let a = 0; a < nodes.length; a++) sum += shape[a] * field[nodes[a] * dimension + axis];
    return sum;
  }

  /** A nodal field at a point, times a vector. */
  along(point: WetPoint, field: Float64Array, vector: ArrayLike<number>): number {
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
      const share = weight / (facetArea(surface, source) * (surface.dimension - 1) || 1);
      return {
        index,
        position,
        area: weight,
        tile,
        facet,
        xi: [],
        weight: share,
        nodes: tile.nodes,
        shape,
        loadShare: 1,
      };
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

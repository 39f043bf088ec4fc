import type { FluidProblem } from "../../fluid/problem.js";
import { type Box, type Point, pointAt } from "../../geometry/space.js";
import { pointsUnderSurface } from "../../mesh/overlap.js";
import { elementRule } from "../../quadrature/element-rule.js";
import { freeAreas } from "../../solid/ambient-pressure/ambient-pressure.js";
import { massRule } from "../../solid/forces/cell-rules.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import { loadAt } from "../../solid/surface-load.js";
import { givenPressure, openSides } from "./open-sides.js";
import type { SolidWall } from "./solid-wall.js";

const DEGREE = 5;
/** Relative to a facet's measure, or to the box's width. */
const ROUNDING = 1e-9;

/** An open side, and its given pressure at the point nearest to a facet. */
interface Source {
  readonly side: number;
  readonly pressure: number;
}

/**
 * The load on a solid's surface where the cut has no fluid, but a real solid would be wet. Without it, the level of the
 * pressure alone would drive a piece out of the box, or hold it on a wall like a suction cup.
 *
 * - What a solid pushes out through an open side carries that side's pressure. A solid that reaches the side when it is
 *   undeformed is meant to be dry there.
 * - Surface in contact keeps a film of fluid, at the lowest pressure of the open sides.
 */
export class DrySurface {
  /** By facet. */
  private readonly sources = new Map<number, Source>();
  private readonly given: SurfaceLoad | undefined;

  /** `isBuried` tells whether a point lies in an obstacle or behind a wall at the start. Omitted: there is no contact. */
  constructor(
    private readonly problem: FluidProblem,
    private readonly wall: SolidWall,
    private readonly time: number,
    isBuried?: (point: Point) => boolean,
  ) {
    const open = openSides(problem);
    if (isBuried && open.length > 0) this.findFilm(open, isBuried);
    for (const side of open) this.findBeyond(side);
    this.given = this.loadOf(({ pressure }) => pressure);
  }

  /** `rises` holds what the resistances add to the pressure of each side. */
  load(rises: readonly number[] | undefined): SurfaceLoad | undefined {
    return rises ? this.loadOf(({ side, pressure }) => pressure + rises[side]) : this.given;
  }

  /** The net force of that load, on the displaced solid. */
  resultant(rises: readonly number[] | undefined, displacement: Float64Array): number[] | undefined {
    const load = this.load(rises);
    if (!load) return undefined;
    const { discretisation, mesh } = this.wall.skin.body;
    const forces = new Float64Array(displacement.length);
    discretisation.surfaceForces.addForce(load, displacement, 1, forces);
    const total = new Array<number>(mesh.dimension).fill(0);
    for (const [i, force] of forces.entries()) total[i % mesh.dimension] += force;
    return total;
  }

  /** The load of a unit pressure at that side. */
  unitLoad(side: number): SurfaceLoad | undefined {
    return this.loadOf((source) => Number(source.side === side));
  }

  private findBeyond(side: number): void {
    const { body, closed, surface } = this.wall.skin;
    const { box } = this.problem.grid;
    if (surface.facets.some((node) => beyond(box, side, body.nodes, node) >= 0)) return;
    body.discretisation.nodal.facets.forEach(({ nodes }, facet) => {
      const node = closed[facet] ? undefined : nodes.find((own) => beyond(box, side, surface.vertices, own) > 0);
      if (node !== undefined) this.sources.set(facet, this.sourceAt(side, node));
    });
  }

  private findFilm(open: readonly number[], isBuried: (point: Point) => boolean): void {
    const { body, closed } = this.wall.skin;
    const { nodal, dirichlet } = body.discretisation;
    const { sides, grid } = this.problem;
    const wetWeights = new Float64Array(nodal.facets.length);
    for (const { facet, weight, loadShare } of this.wall.wet) if (facet >= 0) wetWeights[facet] += weight * loadShare;
    const pressed = nodal.facets.flatMap(({ element, nodes }, facet) => {
      const measure = massRule(element).weights.reduce((sum, weight) => sum + weight, 0);
      if (closed[facet] || wetWeights[facet] > (1 - ROUNDING) * measure) return [];
      const source = open
        .map((side) => this.sourceAt(side, nodes[0]))
        .reduce((a, b) => (b.pressure < a.pressure ? b : a));
      return source.pressure !== 0 || sides[source.side].resistance ? { facet, source } : [];
    });
    if (pressed.length === 0) return;
    const [free, under] = [freeAreas(nodal, dirichlet), pointsUnderSurface(nodal)];
    const isOutside = (nodes: Int32Array, side: number): boolean =>
      nodes.some((node) => beyond(grid.box, side, body.nodes, node) > ROUNDING) ||
      nodes.every((node) => beyond(grid.box, side, body.nodes, node) >= -ROUNDING);
    for (const { facet, source } of pressed) {
      if (free[facet] === 0 || open.some((side) => isOutside(nodal.facets[facet].nodes, side))) continue;
      if (!under[facet].some(isBuried)) this.sources.set(facet, source);
    }
  }

  private sourceAt(side: number, node: number): Source {
    const { vertices, dimension } = this.wall.skin.surface;
    const { min, max } = this.problem.grid.box;
    const point = pointAt(vertices, node, dimension).map((x, k) => (k === side >> 1 ? (side & 1 ? max : min)[k] : x));
    return { side, pressure: givenPressure(this.problem, side, point, this.time) };
  }

  /** A partly wet facet gets the pressure all over, and again with negative weights at its wet points. */
  private loadOf(pressureOf: (source: Source) => number): SurfaceLoad | undefined {
    const { nodal } = this.wall.skin.body.discretisation;
    const pressures = new Map<number, number>();
    for (const [facet, source] of this.sources) if (pressureOf(source) !== 0) pressures.set(facet, pressureOf(source));
    if (pressures.size === 0) return undefined;
    const whole = [...pressures].flatMap(([facet, pressure]) => {
      const rule = elementRule(nodal.facets[facet].element, DEGREE);
      return Array.from(rule.weights, (weight, q) => ({ facet, xi: rule.localPoints[q], weight, pressure }));
    });
    const wet = this.wall.wet.flatMap(({ facet, xi, weight, loadShare }) =>
      pressures.has(facet) ? { facet, xi, weight: -weight * loadShare, pressure: pressures.get(facet) } : [],
    );
    return loadAt(nodal.dimension, [...whole, ...wet]);
  }
}

/** How far a node lies beyond a side, in widths of the box. */
function beyond({ min, max }: Box, side: number, positions: Float64Array, node: number): number {
  const axis = side >> 1;
  const x = positions[node * min.length + axis];
  return (side & 1 ? x - max[axis] : min[axis] - x) / (max[axis] - min[axis]);
}

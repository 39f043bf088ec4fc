import type { ScalarField, VectorField } from "../../geometry/space.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { gaussRule } from "../../quadrature/gauss.js";
import { coverOf, type FacetSpan } from "../places.js";
import type { SolidProblem, SurfaceLoad } from "../problem.js";
import { Surface } from "./surface.js";

/** A quadrature point of a loaded facet, on the undeformed shape. */
interface SurfacePoint {
  readonly facet: number;
  readonly xi: number;
  readonly weight: number;
  readonly position: number[];
  /** The outward normal times the area that the point stands for, and that area. */
  readonly areaVector: number[];
  readonly area: number;
}

/** A pressure, or a dead force of which the point takes a share. */
type LoadedPoint = SurfacePoint & ({ pressure: ScalarField } | { force: VectorField; share: number });

/** A share of a force that acts on one node. */
export interface PointForce {
  readonly node: number;
  readonly force: VectorField;
  readonly share: number;
}

/** The loads that a solid's own problem prescribes. */
export class OwnLoads {
  readonly pointForces: PointForce[] = [];
  private readonly points: LoadedPoint[] = [];

  /** Unless `followers` is set, pressures act on the undeformed shape. */
  constructor(
    private readonly problem: SolidProblem,
    mesh: SolidMesh,
    private readonly nodal: NodalMesh,
    private readonly followers: boolean,
  ) {
    const surface = new Surface(nodal);
    for (const load of problem.loads) {
      const { spans, vertices } = coverOf(mesh, load.at);
      const points = spans.flatMap((span) => this.sample(surface, span));
      const total = points.reduce((sum, { area }) => sum + area, 0);
      for (const point of points) {
        if ("pressure" in load) this.points.push({ ...point, pressure: load.pressure });
        else if ("traction" in load) this.points.push({ ...point, force: load.traction, share: point.area });
        else this.points.push({ ...point, force: load.force, share: point.area / total });
      }
      if ("force" in load && points.length === 0) {
        for (const node of vertices) this.pointForces.push({ node, force: load.force, share: 1 / vertices.length });
      }
    }
    mesh.facets.forEach(({ crack }, facet) => {
      const pressure = crack < 0 ? undefined : problem.crackPressures[crack];
      if (!pressure) return;
      for (const point of this.sample(surface, { facet, from: 0, to: 1 })) this.points.push({ ...point, pressure });
    });
  }

  onSurface(time: number): SurfaceLoad {
    const { points } = this;
    const { dimension } = this.nodal;
    const pressures = new Float64Array(points.length);
    const forces = new Float64Array(points.length * dimension);
    points.forEach((point, i) => {
      if ("force" in point) {
        forces.set(
          point.force.map((component) => point.share * component(point.position, time)),
          i * dimension,
        );
        return;
      }
      const pressure = point.pressure(point.position, time);
      if (this.followers) pressures[i] = pressure;
      else
        forces.set(
          point.areaVector.map((area) => -pressure * area),
          i * dimension,
        );
    });
    return {
      facets: Int32Array.from(points, ({ facet }) => facet),
      coordinates: Float64Array.from(points, ({ xi }) => xi),
      weights: Float64Array.from(points, ({ weight }) => weight),
      pressures,
      forces,
    };
  }

  /** The body force per unit mass at each node, if there is one. */
  bodyForce(time: number): Float64Array | undefined {
    const { bodyForce } = this.problem;
    const { dimension, nodes } = this.nodal;
    return (
      bodyForce && nodes.map((_, at) => bodyForce[at % dimension](this.positionOf(Math.floor(at / dimension)), time))
    );
  }

  /** The forces on single nodes, as a nodal vector. */
  onNodes(time: number): Float64Array {
    const { dimension, nodes } = this.nodal;
    const forces = new Float64Array(nodes.length);
    for (const { node, force, share } of this.pointForces) {
      force.forEach((component, axis) => {
        forces[node * dimension + axis] += share * component(this.positionOf(node), time);
      });
    }
    return forces;
  }

  private positionOf(node: number): Float64Array {
    const { dimension, nodes } = this.nodal;
    return nodes.subarray(node * dimension, (node + 1) * dimension);
  }

  private sample(surface: Surface, { facet, from, to }: FacetSpan): SurfacePoint[] {
    const rule = gaussRule(this.problem.order + 1);
    return Array.from(rule.points, (point, q) => {
      const xi = from + (to - from) * point;
      const weight = (to - from) * rule.weights[q];
      surface.moveTo(facet, xi);
      const areaVector = Array.from(surface.area, (area) => weight * area);
      return { facet, xi, weight, position: surface.position(), areaVector, area: Math.hypot(...areaVector) };
    });
  }
}

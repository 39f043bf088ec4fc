import { type Point, vertexAt } from "../../geometry/space.js";
import { distance, dot, norm, plus } from "../../geometry/vector.js";
import { CellMap } from "../../mesh/elements/cell-map.js";
import { centreOf } from "../../mesh/elements/element.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { addTo } from "../../platform/lists.js";
import { elementRule } from "../../quadrature/element-rule.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { type LoadPoint, loadAt } from "../../solid/surface-load.js";
import { keptNodes, NUDGE } from "./nodal-fields.js";

const DEGREE = 4;
/** A point within this share of its own facet's radius from an old one lies on that. */
const ON_FACET = 1e-4;

/** Visits the quadrature points of a facet, with the facet's map at each. */
export function forEachFacetPoint(
  body: SolidBody,
  facet: number,
  visit: (point: LoadPoint & { weight: number }, map: FacetMap) => void,
): void {
  const map = new FacetMap(body.discretisation.nodal);
  const rule = elementRule(body.discretisation.nodal.facets[facet].element, DEGREE);
  for (const [q, weight] of rule.weights.entries()) {
    const xi = rule.localPoints[q];
    map.moveTo(facet, xi);
    visit({ facet, xi, weight }, map);
  }
}

/**
 * Transfers a surface load. A facet that is kept keeps its load points. Each point of a new one gets the mean
 * pressure and traction of the old facet under it, whose own points would act as point forces. The faces of a new crack get no load.
 */
export function transferLoad(from: SolidBody, to: SolidBody, load: SurfaceLoad | undefined): SurfaceLoad | undefined {
  if (!load) return undefined;
  const { dimension } = from.mesh;
  const pointsOn = new Map<number, Required<LoadPoint>[]>();
  load.facets.forEach((facet, i) => {
    const xi = load.coordinates.subarray(i * (dimension - 1), (i + 1) * (dimension - 1));
    const force = [...load.forces.subarray(i * dimension, (i + 1) * dimension)];
    addTo(pointsOn, facet, { facet, xi, weight: load.weights[i], pressure: load.pressures[i], force });
  });
  const keyOf = ({ mesh }: SolidBody, facet: number): string =>
    mesh.facets[facet].vertices.map((vertex) => vertexAt(mesh, vertex)).join();
  const remaining = new Map(from.mesh.facets.map((_, facet) => [keyOf(from, facet), facet]));
  const points: LoadPoint[] = [];
  const changed = [...to.mesh.facets.keys()].filter((facet) => {
    const key = keyOf(to, facet);
    for (const point of pointsOn.get(remaining.get(key) ?? -1) ?? []) points.push({ ...point, facet });
    return !remaining.delete(key);
  });
  const removed = [...remaining.values()].map((facet) => shapeOf(from, facet));
  for (const facet of changed) {
    const shape = shapeOf(to, facet);
    const near = removed.filter((other) => mayOverlap(other, shape));
    forEachFacetPoint(to, facet, (point, map) => {
      const sources = facetsUnder(from, near, map.position(), shape);
      let [pressure, force] = [0, new Array<number>(dimension).fill(0)];
      for (const { facet: source, measure, area } of sources) {
        for (const old of pointsOn.get(source) ?? []) {
          pressure += (old.weight * old.pressure) / (measure * sources.length);
          force = plus(force, old.force, (point.weight * norm(map.area)) / (area * sources.length));
        }
      }
      if (sources.some((source) => pointsOn.has(source.facet))) points.push({ ...point, pressure, force });
    });
  }
  return loadAt(dimension, points);
}

/** Transfers nodal forces, conserving their sum and their moment. */
export function transferNodalForces(from: SolidBody, to: SolidBody, forces: Float64Array): Float64Array {
  const { dimension, cellNodes, cellStart, elements } = from.discretisation.nodal;
  const result = new Float64Array(to.nodes.length);
  const remaining = forces.slice();
  keptNodes(from, to).forEach((former, node) => {
    if (former < 0) return;
    result.set(remaining.subarray(former * dimension, (former + 1) * dimension), node * dimension);
    remaining.fill(0, former * dimension, (former + 1) * dimension);
  });
  const [old, map] = [new CellMap(from.discretisation.nodal), new CellMap(to.discretisation.nodal)];
  for (const [cell, element] of elements.entries()) {
    for (const node of cellNodes.subarray(cellStart[cell], cellStart[cell + 1])) {
      const force = remaining.subarray(node * dimension, (node + 1) * dimension);
      if (!force.some(Boolean)) continue;
      old.moveTo(cell, centreOf(element));
      const position = from.nodes.subarray(node * dimension, (node + 1) * dimension);
      const beside = position.map((x, k) => x + NUDGE * (old.interpolate(from.nodes, k) - x));
      const holder = to.locator.locate(beside).cell;
      map.moveTo(holder, to.locator.locateIn(holder, [...position]).xi);
      for (let a = 0; a < map.count; a++)
        for (const [k, own] of force.entries())
          result[to.discretisation.nodal.cellNodes[map.first + a] * dimension + k] += map.values[a] * own;
      force.fill(0);
    }
  }
  return result;
}

interface FacetShape {
  readonly facet: number;
  readonly crack: number;
  readonly centre: readonly number[];
  readonly normal: readonly number[];
  /** From the centre to the furthest vertex. */
  readonly radius: number;
  readonly area: number;
  /** Its area in local coordinates ξ. */
  readonly measure: number;
}

function shapeOf(body: SolidBody, facet: number): FacetShape {
  const { mesh, discretisation } = body;
  let [area, measure] = [0, 0];
  forEachFacetPoint(body, facet, ({ weight }, map) => {
    area += weight * norm(map.area);
    measure += weight;
  });
  const map = new FacetMap(discretisation.nodal);
  map.moveTo(facet, centreOf(discretisation.nodal.facets[facet].element));
  const centre = map.position();
  const { crack, vertices } = mesh.facets[facet];
  const radius = Math.max(...vertices.map((vertex) => distance(vertexAt(mesh, vertex), centre)));
  return { facet, crack, centre, normal: Array.from(map.area, (x) => x / norm(map.area)), radius, area, measure };
}

/** Whether two facets are near, and their normals within 55°, which no regular shape meets exactly. */
function mayOverlap(a: FacetShape, b: FacetShape): boolean {
  return a.crack === b.crack && distance(a.centre, b.centre) < a.radius + b.radius && dot(a.normal, b.normal) > 0.57;
}

/**
 * The old facets under a point of a new one: two where it lies on their common end, so that rounding chooses neither, and
 * none on new crack faces. Remeshing may straighten a curved edge of the outline, so there the nearest will do.
 */
function facetsUnder(body: SolidBody, old: readonly FacetShape[], point: Point, own: FacetShape): FacetShape[] {
  const { facets } = body.discretisation.nodal;
  const gaps = old.map(({ facet }) => body.locator.locateIn(facets[facet].cell, point).distance);
  const reach = ON_FACET * own.radius + (own.crack < 0 ? Math.min(...gaps) : 0);
  return old.filter((_, k) => gaps[k] <= reach);
}

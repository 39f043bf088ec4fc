import { vertexAt } from "../../geometry/space.js";
import { distance, dot, norm } from "../../geometry/vector.js";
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
 * Transfers a surface load. A facet that is kept keeps its load points. A new one gets the mean pressure and traction
 * of the old facet under it, whose points would act on it as point forces. The faces of a new crack get no load.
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
    const source = sourceOf(from, removed, shapeOf(to, facet));
    const own = source && pointsOn.get(source.facet);
    if (!own) continue;
    const pressure = own.reduce((sum, point) => sum + point.weight * point.pressure, 0) / source.measure;
    const traction = own[0].force.map((_, k) => own.reduce((sum, { force }) => sum + force[k], 0) / source.area);
    forEachFacetPoint(to, facet, (point, { area }) => {
      points.push({ ...point, pressure, force: traction.map((t) => t * point.weight * norm(area)) });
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
      const place = to.locator.locate(position.map((x, k) => x + NUDGE * (old.interpolate(from.nodes, k) - x)));
      map.moveTo(place.cell, place.xi);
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

/** Of the removed facets whose normal is within 60° of this one's, the one whose cell is nearest. */
function sourceOf(body: SolidBody, removed: readonly FacetShape[], own: FacetShape): FacetShape | undefined {
  let [best, minGap]: [FacetShape | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (const other of removed) {
    if (other.crack !== own.crack || distance(other.centre, own.centre) > other.radius + own.radius) continue;
    if (dot(other.normal, own.normal) < 1 / 2) continue;
    const gap = body.locator.locateIn(body.discretisation.nodal.facets[other.facet].cell, own.centre).distance;
    if (gap < minGap) [best, minGap] = [other, gap];
  }
  return best;
}

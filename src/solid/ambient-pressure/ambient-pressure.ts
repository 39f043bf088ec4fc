import { dot, oneNorm } from "../../linalg/vectors.js";
import { centreOf } from "../../mesh/elements/element.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import type { DirichletUnknown } from "../dirichlet.js";
import type { SurfaceLoad } from "../problem.js";
import { FacetPressures } from "./facet-pressures.js";

/** A solid's loads at one time, split into the ambient pressure and the remainder. */
export interface ShiftedLoads {
  readonly ambient: number;
  readonly loads: readonly SurfaceLoad[];
}

/**
 * The ambient pressure p₀ = ∫ p dA / ∫ dA, over the boundary that is free to move. In a nearly incompressible solid it
 * may far exceed the shear modulus, so p₀ is subtracted from the loads and the stress alike (see `ShiftedLaw`).
 */
export class AmbientPressure {
  private readonly facets: FacetPressures;
  /** By facet: its fraction of the free boundary's area. */
  private readonly weights: Float64Array;

  constructor(nodal: NodalMesh, dirichlet: readonly DirichletUnknown[]) {
    this.facets = new FacetPressures(nodal);
    const areas = freeAreas(nodal, dirichlet).map((area, facet) => area * this.facets.measures[facet]);
    const total = areas.reduce((sum, area) => sum + area, 0);
    this.weights = areas.map((area) => area && area / total);
  }

  /** The mean leaves out the facets whose pressure `isUnknown`. */
  of(loads: readonly SurfaceLoad[], isUnknown?: (facet: number) => boolean): number {
    const weights = isUnknown ? this.weights.map((own, facet) => (isUnknown(facet) ? 0 : own)) : this.weights;
    const mean = loads.reduce((sum, load) => sum + dot(weights, this.facets.meanPressures(load)), 0);
    return isUnknown && mean !== 0 ? mean / oneNorm(weights) : mean;
  }

  split(loads: readonly SurfaceLoad[], isUnknown?: (facet: number) => boolean): ShiftedLoads {
    const ambient = this.of(loads, isUnknown);
    return { ambient, loads: this.facets.shift(loads, ambient) };
  }
}

/** By facet: |dA/dξ| at its centre, projected onto the axes along which some node of the facet is free. */
export function freeAreas(nodal: NodalMesh, dirichlet: readonly DirichletUnknown[]): Float64Array {
  const { dimension } = nodal;
  const isDirichlet = new Uint8Array(nodal.nodes.length);
  for (const { unknown } of dirichlet) isDirichlet[unknown] = 1;
  const map = new FacetMap(nodal);
  return Float64Array.from(nodal.facets, ({ element, nodes }, facet) => {
    map.moveTo(facet, centreOf(element));
    return Math.hypot(...map.area.filter((_, axis) => nodes.some((node) => !isDirichlet[node * dimension + axis])));
  });
}

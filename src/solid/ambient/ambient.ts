import { dot } from "../../linalg/vectors.js";
import { centreOf } from "../../mesh/elements/element.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import type { SurfaceLoad } from "../problem.js";
import type { HeldUnknown } from "../supports.js";
import { WholeFacets } from "./net-load.js";

/** A solid's loads at one time, as an ambient pressure and what acts besides. */
export interface NetLoads {
  readonly ambient: number;
  readonly loads: readonly SurfaceLoad[];
}

/**
 * Finds the ambient pressure of a solid: the mean over the surface that is free to give way to it. A nearly
 * incompressible solid may bear one far above its shear modulus, and is solved net of it.
 */
export class Ambient {
  private readonly facets: WholeFacets;
  /** By facet: its share of that surface. */
  private readonly shares: Float64Array;

  constructor(nodal: NodalMesh, held: readonly HeldUnknown[]) {
    this.facets = new WholeFacets(nodal);
    const areas = freeAreas(nodal, held).map((area, facet) => area * this.facets.measures[facet]);
    const total = areas.reduce((sum, area) => sum + area, 0);
    this.shares = areas.map((area) => area && area / total);
  }

  of(loads: readonly SurfaceLoad[]): number {
    return loads.reduce((sum, load) => sum + dot(this.shares, this.facets.meanPressures(load)), 0);
  }

  split(loads: readonly SurfaceLoad[]): NetLoads {
    const ambient = this.of(loads);
    return { ambient, loads: this.facets.net(loads, ambient) };
  }
}

/** By facet: its area for a unit of ξ, as seen along the axes that no support holds on all of it. */
export function freeAreas(nodal: NodalMesh, held: readonly HeldUnknown[]): Float64Array {
  const { dimension } = nodal;
  const isHeld = new Uint8Array(nodal.nodes.length);
  for (const { unknown } of held) isHeld[unknown] = 1;
  const map = new FacetMap(nodal);
  return Float64Array.from(nodal.facets, ({ element, nodes }, facet) => {
    map.moveTo(facet, centreOf(element));
    return Math.hypot(...map.area.filter((_, axis) => nodes.some((node) => !isHeld[node * dimension + axis])));
  });
}

import { type Point, vertexAt } from "../../geometry/space.js";
import { blend } from "../../mesh/elements/surface-tiles.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { type ControlVolumes, controlVolumes, crackSpaceOf, type WetPair } from "./control-volumes.js";
import { GapGeometry } from "./gap-geometry.js";
import { gapVolumes } from "./liquid-volumes.js";

/** All the cracks of one mesh as control volumes, wet or not, at one displacement. */
export class Gaps {
  readonly grid: ControlVolumes;
  readonly geometry: GapGeometry;
  /** By control volume. */
  readonly positions: readonly Point[];
  /** Where cracks meet it is the first of them, whatever the order of the facets. */
  readonly cracks: number[] = [];
  readonly volumes: Float64Array;

  constructor(
    readonly body: SolidBody,
    displacement: Float64Array,
  ) {
    const { meshVertices } = crackSpaceOf(body);
    this.grid = controlVolumes(body, () => ({ viscosity: 1 }), displacement);
    this.geometry = new GapGeometry(body.discretisation.nodal, body.discretisation.finiteStrain);
    this.positions = this.grid.volumes.map(({ vertex }) => vertexAt(body.mesh, meshVertices[vertex]));
    for (const pair of this.grid.pairs)
      for (const k of pair.volumes) this.cracks[k] = Math.min(this.cracks[k] ?? Infinity, this.crackOf(pair));
    this.volumes = gapVolumes(this.grid, this.geometry, displacement);
  }

  crackOf({ facet }: WetPair): number {
    return this.body.mesh.facets[facet].crack;
  }

  /** Names a pair by the undeformed positions of its corners. */
  keyOf({ volumes }: WetPair): string {
    return String(volumes.map((k) => String(this.positions[k])).sort());
  }

  pointOf({ volumes }: WetPair, weights: ArrayLike<number>): Point {
    return blend(
      volumes.map((k) => this.positions[k]),
      weights,
    );
  }

  centreOf(pair: WetPair): Point {
    return this.pointOf(
      pair,
      pair.volumes.map(() => 1 / pair.volumes.length),
    );
  }
}

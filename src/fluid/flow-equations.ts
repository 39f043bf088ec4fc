import type { BlockMatrix } from "../linalg/block-matrix.js";
import { Elements } from "./elements/elements.js";
import { addNecks } from "./necks/neck-terms.js";
import { PlateCoupling } from "./necks/plate-coupling.js";
import { SealedRegions } from "./sealed-regions.js";
import { resistancePressures } from "./solver/resistances.js";
import { groupPoints } from "./space/boundary-points.js";
import { addBoxSides } from "./terms/box-sides.js";
import { BulkTerms } from "./terms/bulk.js";
import { addCavitation } from "./terms/cavitation.js";
import { addFlattening } from "./terms/flattening.js";
import { addGhostPenalties } from "./terms/ghost-penalty.js";
import type { GridBulk } from "./terms/grid-bulk.js";
import type { Linearisation } from "./terms/linearisation.js";
import { NitscheTerms } from "./terms/nitsche.js";
import { addPatchInterfaces } from "./terms/patch-interface.js";
import { addSeepage } from "./terms/seepage.js";

/** The fluid's force at each wall point is `pressures · normal · weight + forces`. */
export interface WallTraction {
  readonly pressures: Float64Array;
  readonly forces: Float64Array;
  /** By side of the box: the pressure that its resistance adds. Undefined if no side has one. */
  readonly resistancePressures?: readonly number[];
}

/** The linearised flow as matrix · field = load: all of terms/, but without solver/resistances.ts. */
export class FlowEquations {
  readonly nitsche: NitscheTerms;
  readonly sealed: SealedRegions;
  readonly plates: PlateCoupling;
  /** The load with the bodies' walls at rest. */
  private readonly baseLoad: Float64Array;

  /** A `yielding` sealed region gets its pressure level from the solids round it, in the monolithic system. */
  constructor(
    readonly flow: Linearisation,
    yielding: ReadonlySet<number> = new Set(),
  ) {
    this.nitsche = new NitscheTerms(flow);
    this.plates = new PlateCoupling(flow);
    this.sealed = new SealedRegions(flow, yielding);
    this.baseLoad = new Float64Array(flow.space.size);
  }

  /** Call it before the first `load`. The matrix is valid until `bulk` assembles again. */
  assemble(bulk: GridBulk): BlockMatrix {
    const { flow, nitsche, baseLoad } = this;
    const { space } = flow;
    return space.ranks.collectively("assembly", () => {
      const matrix = bulk.assemble(flow, space.sparsity().pattern, baseLoad);
      if (space.patches.length > 0 && space.owns(space.topology.count))
        new BulkTerms(flow).assemble(space.topology.count, space.volumeCellCount, matrix, baseLoad);
      addGhostPenalties(flow, matrix, baseLoad);
      addFlattening(flow, matrix);
      for (const points of groupPoints(space.walls, false))
        if (points[0].volumeCell >= 0) nitsche.addMatrix(points, matrix);
      if (space.interfacePoints.length > 0) addPatchInterfaces(flow, matrix);
      addBoxSides(flow, nitsche, matrix, baseLoad);
      addNecks(flow, matrix);
      addSeepage(flow, matrix, baseLoad);
      addCavitation(flow, matrix, baseLoad);
      this.sealed.pin(matrix);
      return matrix;
    });
  }

  /** The right-hand side for a velocity at each wall point. `sinks` has the volume flow that leaves the fluid at each. */
  load(wallVelocity: Float64Array, sinks?: Float64Array): Float64Array {
    const { space } = this.flow;
    const { walls, dimension, dofsPerNode } = space;
    const load = this.baseLoad.slice();
    const elements = new Elements(space);
    walls.forEach((point, i) => {
      if (point.volumeCell < 0) return;
      this.nitsche.addLoad(point, wallVelocity, i * dimension, load);
      if (!sinks?.[i]) return;
      const { dofSets, values } = elements.at(point);
      for (const [node, dofSet] of dofSets.entries()) load[dofSet * dofsPerNode + dimension] -= sinks[i] * values[node];
    });
    this.plates.addLoad(wallVelocity, load);
    this.nitsche.motion.addLoad(wallVelocity, load);
    this.sealed.balance(load, wallVelocity);
    return load;
  }

  traction(field: Float64Array, wallVelocity: Float64Array): WallTraction {
    const { replicatedWalls, dimension } = this.flow.space;
    const { pressures, forces } = this.nitsche.traction(field, wallVelocity);
    this.plates.addForces(field, forces);
    replicatedWalls?.complete(pressures, 1);
    replicatedWalls?.complete(forces, dimension);
    return { pressures, forces, resistancePressures: resistancePressures(this.flow, field) };
  }
}

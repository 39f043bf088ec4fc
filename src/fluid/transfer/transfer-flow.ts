import type { Point } from "../../geometry/space.js";
import { sumOver } from "../../platform/ranks.js";
import { tessellation } from "../../quadrature/tessellation.js";
import { acrossNeck } from "../necks/across-neck.js";
import { facetsOf } from "../space/cut-mesh.js";
import type { FluidSpace } from "../space/fluid-space.js";
import { contains } from "../space/locate.js";
import { type FluidState, fieldsOf, withFields } from "../state.js";
import { extrapolate } from "./extrapolate.js";
import { type SpaceFields, traceBack } from "./semi-lagrangian.js";
import type { BodyMotion, SweptVolume } from "./swept-volume.js";

/** A cell's corners are sampled this fraction of its width inside, clear of any wall that runs through a node. */
const INSET = 1e-3;

/**
 * Solution transfer: moves the previous time levels to the space of a new cut. A patch keeps its nodal values. A DoF set
 * of the grid gets its values in the first of these ways that applies:
 *
 *   1. from the same fluid on the old cut, ghost values included;
 *   2. if its node lies in the fluid, by a semi-Lagrangian step;
 *   3. by extrapolation through the fluid, never across a body;
 *   4. in a region that is wholly new, from the mean velocity of its walls.
 */
export function transferFlow(state: FluidState, space: FluidSpace, motion: BodyMotion): FluidState {
  if (space === state.space) return state;
  const old = { space: state.space, fields: fieldsOf(state) };
  const fields = old.fields.map(() => new Float64Array(space.size));
  const known = copySameFluid(old, { space, fields }, motion.swept);
  if (space.patches.length > 0) {
    const [from, to] = [state.space, space].map(({ patches }) => patches[0].firstDofSet * space.dofsPerNode);
    for (const [f, field] of fields.entries()) field.set(old.fields[f].subarray(from), to);
    known.fill(1, space.patches[0].firstDofSet);
  }
  if (motion.step > 0) traceBack(old, { space, fields }, known, motion);
  extrapolate(space, fields, known);
  // A new region starts without acceleration, which is the third field.
  moveWithWalls({ space, fields: fields.slice(0, 2) }, known, motion.wallVelocity);
  return { ...withFields(state, fields), space };
}

/** Where old DoF sets merge, their mean is weighted by their volume cells. Returns 1 for each new DoF set with values. */
function copySameFluid(before: SpaceFields, { space, fields: targets }: SpaceFields, swept: SweptVolume): Uint8Array {
  const { space: old, fields: sources } = before;
  const { dofsPerNode, nodesPerCell, topology } = space;
  const isAcrossNeck = acrossNeck(old.neckFaces, space.neckFaces);
  const totals = new Float64Array(space.dofSetCount);
  const known = new Uint8Array(space.dofSetCount);
  /** If a new DoF set has had only one source so far, as nearly all do: the offset of that source. Otherwise −1. */
  const onlySource = new Int32Array(space.dofSetCount);
  for (let volumeCell = 0; volumeCell < topology.count; volumeCell++) {
    const cell = topology.cell[volumeCell];
    for (let source = old.topology.firstOfCell[cell]; source < old.topology.firstOfCell[cell + 1]; source++) {
      const isUndisturbed = !swept.mayReach(cell) && !old.cutWeights[source];
      if (!isUndisturbed && (isAcrossNeck(source, volumeCell) || !isSameFluid(old, source, space, volumeCell, swept)))
        continue;
      const weight = old.topology.fraction[source] + Number.EPSILON;
      for (let node = 0; node < nodesPerCell; node++) {
        const from = old.dofSets[source * nodesPerCell + node] * dofsPerNode;
        const dofSet = space.dofSets[volumeCell * nodesPerCell + node];
        totals[dofSet] += weight;
        if (known[dofSet] && onlySource[dofSet] === from) continue;
        onlySource[dofSet] = known[dofSet] ? -1 : from;
        known[dofSet] = 1;
        const ratio = weight / totals[dofSet];
        for (let f = 0; f < targets.length; f++) {
          const target = targets[f];
          for (let k = 0, to = dofSet * dofsPerNode; k < dofsPerNode; k++, to++)
            target[to] += ratio * (sources[f][from + k] - target[to]);
        }
      }
    }
  }
  return known;
}

/** An old and a new volume cell of one grid cell hold the same fluid if they share a point that no wall has swept. */
function isSameFluid(old: FluidSpace, source: number, space: FluidSpace, target: number, swept: SweptVolume): boolean {
  const { grid, dimension } = space;
  const cell = space.topology.cell[target];
  const isShared = (point: Point): boolean =>
    contains(old, source, point) && contains(space, target, point) && !swept.shiftOver(cell, point);
  const { min, max } = grid.cellBox(cell);
  for (let corner = 0; corner < 2 ** dimension; corner++)
    if (isShared(min.map((low, axis) => low + (max[axis] - low) * ((corner >> axis) & 1 ? 1 - INSET : INSET))))
      return true;
  return [facetsOf(old, source), facetsOf(space, target)].some((shape) => {
    const { points } = tessellation(shape, dimension === 2 ? 2 : 0);
    for (let k = 0; k < points.length; k += dimension)
      if (isShared([...points.subarray(k, k + dimension)])) return true;
    return false;
  });
}

function moveWithWalls({ space, fields }: SpaceFields, known: Uint8Array, wallVelocity: Float64Array): void {
  const { dimension, dofsPerNode, regionOf, regionCount, ranks } = space;
  if (sumOver(ranks, "DoF sets without values", [Number(known.includes(0))])[0] === 0) return;
  /** By region: the integral of the walls' velocity, then their area. */
  const own = new Float64Array(regionCount * dofsPerNode);
  space.walls.forEach(({ volumeCell, weight }, i) => {
    for (let k = 0; volumeCell >= 0 && k < dofsPerNode; k++)
      own[regionOf[volumeCell] * dofsPerNode + k] += weight * (k < dimension ? wallVelocity[i * dimension + k] : 1);
  });
  const sums = sumOver(ranks, "wall velocities", own);
  space.dofSets.forEach((dofSet, slot) => {
    if (known[dofSet]) return;
    const first = regionOf[Math.floor(slot / space.nodesPerCell)] * dofsPerNode;
    for (const field of fields)
      for (let k = 0; k < dimension; k++) field[dofSet * dofsPerNode + k] = sums[first + k] / sums[first + dimension];
  });
}

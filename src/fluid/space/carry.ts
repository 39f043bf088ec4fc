import { encloses } from "../../cut/plane/trapezoids.js";
import type { Point } from "../../geometry/space.js";
import { tessellation } from "../../quadrature/tessellation.js";
import type { FluidState } from "../state.js";
import type { FluidSpace } from "./fluid-space.js";
import type { SweptArea } from "./swept-area.js";

/** Layers of new nodes that are extrapolated linearly. Further ones repeat their neighbours, which cannot overshoot. */
const LINEAR_LAYERS = 3;

/**
 * Carries the fluid's past to the cut round a new position of the bodies. A set takes the values, ghost values
 * included, of the same fluid before; failing that it is extrapolated through the fluid, never across a body; and a
 * region that has no past at all moves with its walls.
 */
export function carryFlow(
  state: FluidState,
  space: FluidSpace,
  swept: SweptArea,
  wallVelocity: Float64Array,
): FluidState {
  const before = state.earlier ? [state.field, state.earlier.field] : [state.field];
  const fields = before.map(() => new Float64Array(space.size));
  const known = copyMatches(state.space, before, space, fields, swept);
  extrapolate(space, fields, known);
  moveWithWalls(space, fields, known, wallVelocity);
  return {
    time: state.time,
    space,
    field: fields[0],
    earlier: state.earlier && { ...state.earlier, field: fields[1] },
  };
}

/** Where old sets merge, each counts by the size of its pieces. Returns which new sets have values. */
function copyMatches(
  old: FluidSpace,
  sources: readonly Float64Array[],
  space: FluidSpace,
  targets: readonly Float64Array[],
  swept: SweptArea,
): Uint8Array {
  const { setSize, nodesPerPiece, pieces } = space;
  const totals = new Float64Array(space.setCount);
  for (let piece = 0; piece < pieces.count; piece++) {
    const cell = pieces.cell[piece];
    for (let oldPiece = old.pieces.firstOfCell[cell]; oldPiece < old.pieces.firstOfCell[cell + 1]; oldPiece++) {
      const isPlain = !swept.mayReach(cell) && !old.cutWeights[oldPiece];
      if (!isPlain && !isSameFluid(old, oldPiece, space, piece, swept)) continue;
      const weight = old.pieces.fraction[oldPiece] + Number.EPSILON;
      for (let node = 0; node < nodesPerPiece; node++) {
        const from = old.sets[oldPiece * nodesPerPiece + node] * setSize;
        const set = space.sets[piece * nodesPerPiece + node];
        totals[set] += weight;
        const share = weight / totals[set];
        for (let f = 0; f < targets.length; f++) {
          const target = targets[f];
          for (let k = 0, to = set * setSize; k < setSize; k++, to++)
            target[to] += share * (sources[f][from + k] - target[to]);
        }
      }
    }
  }
  return new Uint8Array(totals.map(Math.sign));
}

/** Two pieces of a cell are the same fluid if they share a point that no wall has passed over. */
function isSameFluid(old: FluidSpace, oldPiece: number, space: FluidSpace, piece: number, swept: SweptArea): boolean {
  const shapes = [old.facetsOf(oldPiece), space.facetsOf(piece)];
  return shapes.some((shape, i) => {
    const { points } = tessellation(shape, 2);
    for (let k = 0; k < points.length; k += space.dimension) {
      const point: Point = [...points.subarray(k, k + space.dimension)];
      if (encloses(shapes[1 - i], point) && !swept.covers(space.pieces.cell[piece], point)) return true;
    }
    return false;
  });
}

/** Fills unknown sets layer by layer, along grid lines, from the two known sets before each. */
function extrapolate(space: FluidSpace, fields: readonly Float64Array[], known: Uint8Array): void {
  const { dimension, setSize, positions } = space;
  let missing: number[] = [];
  for (let set = 0; set < known.length; set++) if (!known[set]) missing.push(set);
  if (missing.length === 0) return;
  const neighbours = neighbourSets(space);
  const knownNeighbour = (set: number, face: number): number => {
    const next = neighbours[2 * dimension * set + face];
    return next >= 0 && known[next] ? next : -1;
  };
  const linesTo = (set: number, linear: boolean): { near: number; far: number; slope: number }[] => {
    const lines = [];
    for (let face = 0; face < 2 * dimension; face++) {
      const near = knownNeighbour(set, face);
      const far = near >= 0 && linear ? knownNeighbour(near, face) : near;
      if (far < 0) continue;
      const [x, xNear, xFar] = [set, near, far].map((s) => positions[s * dimension + (face >> 1)]);
      lines.push({ near, far, slope: linear ? (x - xNear) / (xNear - xFar) : 0 });
    }
    return lines;
  };
  const layerOf = (linear: boolean): { set: number; lines: ReturnType<typeof linesTo> }[] =>
    missing.map((set) => ({ set, lines: linesTo(set, linear) })).filter(({ lines }) => lines.length > 0);

  for (let depth = 0; ; depth++) {
    let layer = depth < LINEAR_LAYERS ? layerOf(true) : [];
    if (layer.length === 0) layer = layerOf(false);
    if (layer.length === 0) return;
    for (const { set, lines } of layer) {
      known[set] = 1;
      for (const field of fields) {
        for (const { near, far, slope } of lines) {
          for (let k = 0; k < setSize; k++) {
            const value = field[near * setSize + k];
            field[set * setSize + k] += (value + slope * (value - field[far * setSize + k])) / lines.length;
          }
        }
      }
    }
    missing = missing.filter((set) => !known[set]);
  }
}

/** For each set and direction (2 · axis, plus 1 for upwards), a set of the same piece at the next node, or −1. */
function neighbourSets({ sets, setCount, dimension, nodesPerPiece }: FluidSpace): Int32Array {
  const neighbours = new Int32Array(2 * dimension * setCount).fill(-1);
  for (let slot = 0; slot < sets.length; slot++) {
    const node = slot % nodesPerPiece;
    for (let axis = 0; axis < dimension; axis++) {
      const upwards = 1 - ((node >> axis) & 1);
      neighbours[2 * (dimension * sets[slot] + axis) + upwards] = sets[slot - node + (node ^ (1 << axis))];
    }
  }
  return neighbours;
}

function moveWithWalls(
  space: FluidSpace,
  fields: readonly Float64Array[],
  known: Uint8Array,
  wallVelocity: Float64Array,
): void {
  if (!known.includes(0)) return;
  const { dimension, pieces } = space;
  const areas = new Float64Array(pieces.regionCount);
  const sums = new Float64Array(pieces.regionCount * dimension);
  space.walls.forEach(({ piece, weight }, i) => {
    areas[pieces.region[piece]] += weight;
    for (let k = 0; k < dimension; k++)
      sums[pieces.region[piece] * dimension + k] += weight * wallVelocity[i * dimension + k];
  });
  space.sets.forEach((set, slot) => {
    if (known[set]) return;
    const region = pieces.region[Math.floor(slot / space.nodesPerPiece)];
    for (const field of fields) {
      for (let k = 0; k < dimension; k++) field[set * space.setSize + k] = sums[region * dimension + k] / areas[region];
    }
  });
}

import { trapezoids } from "../cut/plane/trapezoids.js";
import type { FieldMesh } from "../mesh/field-mesh.js";
import { GridElement } from "../mesh/grid-element.js";
import type { FluidSpace } from "./space/fluid-space.js";
import type { FluidState } from "./state.js";

/** The nodes of a grid cell, anticlockwise. */
const ROUND_THE_CELL = [0, 1, 3, 2];

/** The wet part of the grid: whole cells on shared nodes, and cut ones as tiles with points of their own. */
export function fluidFields({ space, field }: FluidState): FieldMesh {
  const { dimension, setSize } = space;
  const vorticityField = nodalVorticity(space, field);
  const points: number[] = [];
  const velocity: number[] = [];
  const pressure: number[] = [];
  const vorticity: number[] = [];
  const addPoint = (
    positions: ArrayLike<number>,
    values: ArrayLike<number>,
    curls: ArrayLike<number>,
    set = 0,
  ): number => {
    for (let k = 0; k < dimension; k++) {
      points.push(positions[set * dimension + k]);
      velocity.push(values[set * setSize + k]);
    }
    pressure.push(values[set * setSize + dimension]);
    return vorticity.push(curls[set * setSize]) - 1;
  };

  const cellStart = [0];
  const cellPoints: number[] = [];
  const pointOfSet = new Int32Array(space.setCount).fill(-1);
  for (let piece = 0; piece < space.pieces.count; piece++) {
    if (space.cutWeights[piece]) {
      for (const tile of trapezoids(space.facetsOf(piece))) {
        const corners = tile.filter((corner, i) => corner.some((x, axis) => x !== tile[(i + 1) % tile.length][axis]));
        if (corners.length < 3) continue;
        for (const corner of corners) {
          cellPoints.push(
            addPoint(corner, space.evaluate(field, piece, corner), space.evaluate(vorticityField, piece, corner)),
          );
        }
        cellStart.push(cellPoints.length);
      }
      continue;
    }
    for (const node of ROUND_THE_CELL) {
      const set = space.sets[piece * space.nodesPerPiece + node];
      if (pointOfSet[set] < 0) pointOfSet[set] = addPoint(space.positions, field, vorticityField, set);
      cellPoints.push(pointOfSet[set]);
    }
    cellStart.push(cellPoints.length);
  }
  return {
    dimension,
    points: new Float64Array(points),
    cellStart: new Int32Array(cellStart),
    cellPoints: new Int32Array(cellPoints),
    fields: [
      { name: "velocity", components: dimension, values: new Float64Array(velocity) },
      { name: "pressure", components: 1, values: new Float64Array(pressure) },
      { name: "vorticity", components: 1, values: new Float64Array(vorticity) },
    ],
  };
}

/** A field whose first component is ∂v/∂x − ∂u/∂y, averaged over the pieces at each set. */
function nodalVorticity(space: FluidSpace, field: Float64Array): Float64Array {
  const { dimension, setSize, nodesPerPiece, sets } = space;
  const element = new GridElement(space.grid);
  const vorticity = new Float64Array(field.length);
  const counts = new Float64Array(space.setCount);
  for (let slot = 0; slot < sets.length; slot++) {
    const piece = Math.floor(slot / nodesPerPiece);
    const set = sets[slot];
    const { gradients } = element.moveTo(space.pieces.cell[piece]).evaluateAt(space.positions, set * dimension);
    let curl = 0;
    for (let node = 0; node < nodesPerPiece; node++) {
      const first = sets[piece * nodesPerPiece + node] * setSize;
      curl += gradients[node * dimension] * field[first + 1] - gradients[node * dimension + 1] * field[first];
    }
    vorticity[set * setSize] += (curl - vorticity[set * setSize]) / ++counts[set];
  }
  return vorticity;
}

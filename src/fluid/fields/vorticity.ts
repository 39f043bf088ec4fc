import { Elements } from "../elements/elements.js";
import type { FluidState } from "../state.js";

/** By order: at each node of a unit line, the slope of each shape function. */
const LINE_SLOPES = [Float64Array.of(-1, 1, -1, 1), Float64Array.of(-3, 4, -1, -1, 0, 1, 1, -4, 3)];

/** A field that has ∇ × u in place of u, averaged over the pieces at each set. In 2D its first component is that along z. */
export function nodalVorticity({ space, field }: FluidState): Float64Array {
  const { dimension, setSize, order, sets, nodesPerPiece: nodes } = space;
  const { box, patches } = new Elements(space);
  const vorticity = new Float64Array(field.length);
  const counts = new Float64Array(space.setCount);
  const firstAxis = dimension === 2 ? 2 : 0;
  /** ∂u_k/∂x_l at 3 k + l. */
  const slopes = new Float64Array(9);
  const add = (set: number): void => {
    counts[set]++;
    for (let axis = firstAxis, at = set * setSize; axis < 3; axis++, at++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      vorticity[at] += (slopes[3 * v + u] - slopes[3 * u + v] - vorticity[at]) / counts[set];
    }
  };
  const lineSlopes = LINE_SLOPES[order - 1];
  const places = Int32Array.from({ length: nodes * dimension }, (_, at) =>
    box.shape.placeOf(Math.floor(at / dimension), at % dimension),
  );
  for (let piece = 0; piece < space.pieces.count; piece++) {
    const { widths } = box.shape.moveTo(space.pieces.cell[piece]);
    for (let node = 0, slot = piece * nodes; node < nodes; node++, slot++) {
      for (let l = 0, stride = 1; l < dimension; l++, stride *= order + 1) {
        const place = places[node * dimension + l];
        for (let k = 0; k < dimension; k++) {
          let sum = 0;
          for (let i = 0; i <= order && k !== l; i++)
            sum += lineSlopes[place * (order + 1) + i] * field[sets[slot + (i - place) * stride] * setSize + k];
          slopes[3 * k + l] = sum / widths[l];
        }
      }
      add(sets[slot]);
    }
  }
  space.patches.forEach(({ nodal, firstPiece }, patch) => {
    nodal.elements.forEach(({ nodes: corners }, cell) => {
      const element = patches[patch].moveTo(firstPiece + cell);
      for (const [node, xi] of corners.entries()) {
        element.evaluateLocal(xi);
        for (let k = 0; k < dimension; k++)
          for (let l = 0; l < dimension; l++) slopes[3 * k + l] = element.slope(field, k, l);
        add(element.sets[node]);
      }
    });
  });
  return vorticity;
}

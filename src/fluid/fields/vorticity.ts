import { Elements } from "../elements/elements.js";
import type { FlowElement } from "../elements/flow-element.js";
import type { FluidState } from "../state.js";

/** A field that has ∇ × u in place of u, averaged over the pieces at each set. In 2D its first component is that along z. */
export function nodalVorticity({ space, field }: FluidState): Float64Array {
  const { dimension, setSize, positions } = space;
  const { box, patches } = new Elements(space);
  const vorticity = new Float64Array(field.length);
  const counts = new Float64Array(space.setCount);
  const firstAxis = dimension === 2 ? 2 : 0;
  const add = (element: FlowElement, set: number): void => {
    counts[set]++;
    for (let axis = firstAxis, at = set * setSize; axis < 3; axis++, at++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      vorticity[at] += (element.slope(field, v, u) - element.slope(field, u, v) - vorticity[at]) / counts[set];
    }
  };
  for (let piece = 0; piece < space.pieces.count; piece++) {
    box.moveTo(piece);
    for (let node = 0; node < box.nodeCount; node++) {
      box.shape.evaluateAt(positions, box.sets[node] * dimension);
      add(box, box.sets[node]);
    }
  }
  space.patches.forEach(({ nodal, firstPiece }, patch) => {
    nodal.elements.forEach(({ nodes }, cell) => {
      const element = patches[patch].moveTo(firstPiece + cell);
      for (const [node, xi] of nodes.entries()) add(element.evaluateLocal(xi), element.sets[node]);
    });
  });
  return vorticity;
}

import type { Point } from "../../geometry/space.js";

/** Lagrange shape functions on the unit simplex or the unit box. */
export interface Element {
  readonly name: string;
  readonly family: "simplex" | "box";
  readonly dimension: number;
  readonly order: number;
  readonly vertexCount: number;
  /** Local coordinates of the nodes: the vertices, then the middle of each edge, then the centre. */
  readonly nodes: readonly Point[];
  /** The two vertices of each edge. */
  readonly edges: readonly (readonly [number, number])[];
  /** Writes N_a(ξ) and, node by node, ∂N_a/∂ξ. */
  evaluate(xi: ArrayLike<number>, values: Float64Array, slopes: Float64Array): void;
}

/** The local coordinate of the element's centre, the same along every axis. */
export function centreOf(element: Element): number {
  return element.family === "box" ? 1 / 2 : 1 / (element.dimension + 1);
}

/** Moves local coordinates that lie outside the element onto its boundary. */
export function clampInto(element: Element, xi: Float64Array): void {
  let sum = 0;
  for (let axis = 0; axis < element.dimension; axis++) {
    xi[axis] = Math.max(0, element.family === "box" ? Math.min(1, xi[axis]) : xi[axis]);
    sum += xi[axis];
  }
  if (element.family === "simplex" && sum > 1) for (let axis = 0; axis < element.dimension; axis++) xi[axis] /= sum;
}

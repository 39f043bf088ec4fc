// Between smooth walls the film's resistance 12 μ / w³ has no bound, so a sliver that rounding leaves in a contact could
// bear any pressure. Real walls are rough, and let fluid seep. So a film conducts as if it were at least δ wide:
//
//   ⟨∇q, (δ³ − w³)₊ / (12 μ) (∇p − ρ b)⟩
//
// along the gap, half on each wall.
import { dot } from "../../geometry/vector.js";
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { Elements } from "../elements/elements.js";
import type { Linearisation } from "./linearisation.js";

/** δ in cells. */
export const MIN_FILM = 1e-3;

export function addSeepage({ problem, space, time }: Linearisation, matrix: BlockMatrix, load: Float64Array): void {
  const { dimension, dofsPerNode } = space;
  const elements = new Elements(space);
  for (const [point, { width, cells }] of space.gaps.atPoint) {
    if (cells >= MIN_FILM) continue;
    const { position, normal, weight } = point;
    const conductance = (weight * width ** 3 * ((MIN_FILM / cells) ** 3 - 1)) / (24 * problem.viscosity);
    const { dofSets, gradients } = elements.at(point);
    const slopes = Array.from(dofSets, (_, node) => {
      const gradient = gradients.subarray(node * dimension, (node + 1) * dimension);
      return gradient.map((x, k) => x - dot(gradient, normal) * normal[k]);
    });
    const weightForce = problem.bodyForce?.map((field) => problem.density * field(position, time));
    dofSets.forEach((row, i) => {
      for (const [j, column] of dofSets.entries())
        matrix.values[matrix.offset(row, column) + dofsPerNode ** 2 - 1] += conductance * dot(slopes[i], slopes[j]);
      if (weightForce) load[row * dofsPerNode + dimension] += conductance * dot(slopes[i], weightForce);
    });
  }
}

import type { FluidProblem } from "../../fluid/problem.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import type { Displacements } from "../../solid/displacements.js";
import { openSides } from "../interface/open-sides.js";
import type { WetInterface } from "../interface/wet-interface.js";

/**
 * The volume that the solids have pushed out through open sides: ∮ max(0, x·e − X) n·e dA for a side x·e = X. A solid
 * that reaches a side when it is undeformed does not count there.
 */
export function exitedVolume(problem: FluidProblem, { walls }: WetInterface, displacements: Displacements): number {
  const { dimension, box } = problem.grid;
  let volume = 0;
  for (const side of openSides(problem)) {
    const [axis, sign] = [side >> 1, side & 1 ? 1 : -1];
    const beyond = (x: number): number => sign * (x - (side & 1 ? box.max : box.min)[axis]);
    walls.forEach(({ skin: { body, tiles, surface } }, s) => {
      if (surface.facets.some((node) => beyond(body.nodes[node * dimension + axis]) >= 0)) return;
      const at = (node: number, k: number): number =>
        body.nodes[node * dimension + k] + displacements[s][node * dimension + k];
      for (const { nodes } of tiles) {
        const mean = positiveMean(nodes.map((node) => beyond(at(node, axis))));
        if (mean === 0) continue;
        const corners = nodes.map((node) => box.min.map((_, k) => at(node, k)));
        volume += (sign * mean * facetNormal(corners)[axis]) / (dimension - 1);
      }
    });
  }
  return volume;
}

/** The mean of max(0, f) over a segment or a triangle, for a linear f with these values at its corners. */
function positiveMean(values: readonly number[]): number {
  const positive = values.filter((value) => value > 0);
  if (positive.length === 0) return 0;
  if (positive.length > 1)
    return values.reduce((a, b) => a + b) / values.length + positiveMean(values.map((value) => -value));
  const [peak] = positive;
  return values.reduce((mean, value) => (value > 0 ? mean : (mean * peak) / (peak - value)), peak / values.length);
}

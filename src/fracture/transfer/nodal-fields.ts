import { type Point, pointAt } from "../../geometry/space.js";
import { between } from "../../geometry/vector.js";
import { CellLocator } from "../../mesh/elements/cell-locator.js";
import { CellMap } from "../../mesh/elements/cell-map.js";
import { centreOf } from "../../mesh/elements/element.js";
import { nodesOfCell } from "../../mesh/elements/nodal-mesh.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { meanKeepingRules } from "./facet-means.js";
import { matchCells, type Remeshing } from "./remeshing.js";

/** A node is located from this share of the way to its own cell's centre, so on its own side of a crack. */
export const NUDGE = 1e-6;

/** An interpolation stencil: a weighted sum over old nodes, which adds to a new node's value. */
interface Stencil {
  readonly node: number;
  readonly sources: Int32Array;
  readonly weights: Float64Array;
}

/** The map of a nodal vector field to the new mesh. A node that has not moved keeps its value, unless its facet is merged. */
export function nodalTransfer(remeshing: Remeshing): (field: Float64Array) => Float64Array {
  const { to } = remeshing;
  const { dimension } = to.mesh;
  const sources = nodesOfKeptCells(remeshing);
  matchPositions(remeshing, sources);
  const stencils = remeshing.removed.length > 0 ? stencilsOf(remeshing, sources) : [];
  // Fields that share an array, like the zero rates of a solid at rest, share the result.
  const results = new Map<Float64Array, Float64Array>();
  return (field) => {
    const known = results.get(field);
    if (known) return known;
    const result = new Float64Array(to.nodes.length);
    for (let node = 0; node < sources.length; node++) {
      if (sources[node] < 0) continue;
      for (let axis = 0; axis < dimension; axis++)
        result[node * dimension + axis] = field[sources[node] * dimension + axis];
    }
    for (const { node, sources: nodes, weights } of stencils)
      for (let a = 0; a < nodes.length; a++)
        for (let axis = 0; axis < dimension; axis++)
          result[node * dimension + axis] += weights[a] * field[nodes[a] * dimension + axis];
    results.set(field, result);
    return result;
  };
}

/** For each node of the new mesh: its old number if none of its cells is new, or else −1. */
export function keptNodes(from: SolidBody, to: SolidBody): Int32Array {
  const remeshing = matchCells(from, to);
  const sources = nodesOfKeptCells(remeshing);
  for (const cell of remeshing.added) for (const node of nodesOfCell(to.discretisation.nodal, cell)) sources[node] = -1;
  return sources;
}

function nodesOfKeptCells({ from, to, formerCells }: Remeshing): Int32Array {
  const [old, mesh] = [from.discretisation.nodal, to.discretisation.nodal];
  const sources = new Int32Array(mesh.nodeCount).fill(-1);
  formerCells.forEach((former, cell) => {
    if (former < 0) return;
    for (let a = mesh.cellStart[cell], b = old.cellStart[former]; a < mesh.cellStart[cell + 1]; a++, b++)
      sources[mesh.cellNodes[a]] = old.cellNodes[b];
  });
  return sources;
}

/** Gives a node without a source the old node at the same position, unless there are two there, as on a crack. */
function matchPositions({ from, to, removed }: Remeshing, sources: Int32Array): void {
  const [old, mesh] = [from.discretisation.nodal, to.discretisation.nodal];
  const { dimension } = mesh;
  const keyOf = (nodes: Float64Array, node: number): number => {
    let key = 0;
    for (let axis = 0; axis < dimension; axis++) key = key * Math.PI + nodes[node * dimension + axis];
    return key;
  };
  const known = new Map<number, number>();
  for (const cell of removed) {
    for (const node of nodesOfCell(old, cell)) {
      const key = keyOf(old.nodes, node);
      known.set(key, (known.get(key) ?? node) === node ? node : -1);
    }
  }
  sources.forEach((source, node) => {
    const other = source < 0 ? (known.get(keyOf(mesh.nodes, node)) ?? -1) : -1;
    for (let axis = 0; axis < dimension && other >= 0; axis++)
      if (mesh.nodes[node * dimension + axis] !== old.nodes[other * dimension + axis]) return;
    if (other >= 0) sources[node] = other;
  });
}

/** Stencils for the remaining nodes of new cells. A node that coincides with an old one gets that as its source. */
function stencilsOf(remeshing: Remeshing, sources: Int32Array): Stencil[] {
  const { from, to, removed, added } = remeshing;
  const [old, mesh] = [from.discretisation.nodal, to.discretisation.nodal];
  const locator = new CellLocator(old, removed);
  const { dimension, nodes } = mesh;
  const [oldMap, newMap] = [new CellMap(old), new CellMap(mesh)];
  const holderOf = (position: Point, cell: number): number => {
    newMap.moveTo(cell, centreOf(mesh.elements[cell]));
    return locator.locate(between(position, newMap.position(), NUDGE)).cell;
  };
  const stencilAt = (node: number, position: Point, holder: number, factor: number): Stencil => {
    const around = nodesOfCell(old, holder);
    oldMap.moveTo(holder, locator.locateIn(holder, position).xi);
    return { node, sources: around, weights: oldMap.values.slice(0, around.length).map((value) => factor * value) };
  };

  const stencils = new Map<number, Stencil[]>();
  for (const { node, cell, samples } of meanKeepingRules(remeshing)) {
    sources[node] = -1;
    stencils.set(
      node,
      samples.map(({ position, weight }) => stencilAt(node, position, holderOf(position, cell), weight)),
    );
  }
  for (const cell of added) {
    for (const node of nodesOfCell(mesh, cell)) {
      if (sources[node] >= 0 || stencils.has(node)) continue;
      const position = pointAt(nodes, node, dimension);
      const holder = holderOf(position, cell);
      const isThere = (other: number): boolean =>
        position.every((x, axis) => x === old.nodes[other * dimension + axis]);
      sources[node] = nodesOfCell(old, holder).find(isThere) ?? -1;
      if (sources[node] < 0) stencils.set(node, [stencilAt(node, position, holder, 1)]);
    }
  }
  return [...stencils.values()].flat();
}

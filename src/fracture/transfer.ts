import { CellMap } from "../mesh/elements/cell-map.js";
import { centreOf } from "../mesh/elements/element.js";
import type { NodalMesh } from "../mesh/elements/nodal-mesh.js";
import type { SolidBody } from "../solid/solid-body.js";
import { mapFields, type SolidState } from "../solid/state.js";

/** A node looks for its old cell this share of the way to its new cell's centre, which is on its own side of a crack. */
const NUDGE = 1e-6;

/** A new node's value as a weighted sum over old nodes. */
interface Stencil {
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
}

const WHOLE = Float64Array.of(1);

/** The state on a refitted mesh, by interpolation. A node that has not moved keeps its values exactly. */
export function transferState(from: SolidBody, to: SolidBody, state: SolidState): SolidState {
  const { dimension } = to.mesh;
  const stencils = stencilsOf(from, to.parts.nodal);
  return mapFields(state, (field) => {
    const result = new Float64Array(to.nodes.length);
    stencils.forEach(({ nodes, weights }, node) => {
      for (let a = 0; a < nodes.length; a++) {
        for (let axis = 0; axis < dimension; axis++) {
          result[node * dimension + axis] += weights[a] * field[nodes[a] * dimension + axis];
        }
      }
    });
    return result;
  });
}

function stencilsOf(from: SolidBody, mesh: NodalMesh): Stencil[] {
  const { dimension, nodes } = mesh;
  const old = from.parts.nodal;
  const oldMap = new CellMap(old);
  const newMap = new CellMap(mesh);
  const stencils: Stencil[] = new Array(mesh.nodeCount);

  const unmoved = (cell: number, position: Float64Array): Stencil | undefined => {
    for (let at = old.cellStart[cell]; at < old.cellStart[cell + 1]; at++) {
      const first = old.cellNodes[at] * dimension;
      if (position.every((x, axis) => x === old.nodes[first + axis])) {
        return { nodes: old.cellNodes.subarray(at, at + 1), weights: WHOLE };
      }
    }
    return undefined;
  };
  const interpolated = (cell: number, position: Float64Array): Stencil => {
    oldMap.moveTo(cell, from.locator.locateIn(cell, position).xi);
    const { first, count, values } = oldMap;
    return { nodes: old.cellNodes.subarray(first, first + count), weights: values.slice(0, count) };
  };

  mesh.elements.forEach((element, cell) => {
    newMap.moveTo(cell, new Float64Array(dimension).fill(centreOf(element)));
    const centre = Array.from({ length: dimension }, (_, axis) => newMap.interpolate(nodes, axis));
    for (const node of mesh.cellNodes.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1])) {
      if (stencils[node]) continue;
      const position = nodes.subarray(node * dimension, (node + 1) * dimension);
      const holder = from.locator.locate(position.map((x, axis) => x + NUDGE * (centre[axis] - x))).cell;
      stencils[node] = unmoved(holder, position) ?? interpolated(holder, position);
    }
  });
  return stencils;
}

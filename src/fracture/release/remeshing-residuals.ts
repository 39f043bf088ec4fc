import { distanceToSegment, type Segment } from "../../geometry/segment.js";
import { pointAt } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import { addScaled, largest, norm } from "../../linalg/vectors.js";
import { instantaneousShearModulus } from "../../materials/constants.js";
import { nodesOfCell } from "../../mesh/elements/nodal-mesh.js";
import { least } from "../../platform/lists.js";
import { solidMaterialOf } from "../../solid/discretisation.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { transferNodalForces } from "../transfer/loads.js";
import { keptNodes } from "../transfer/nodal-fields.js";
import type { Remeshed } from "./tie-faces.js";
import { Ties } from "./ties.js";

/** A force of remeshing is at most this multiple of the shear modulus times a cell's side. */
const MAX_FORCE = 0.5;

/**
 * The transferred solution is out of balance on the new cells, by the error of discretisation. Corrected at once, that
 * would be a blow, which grows as the step shrinks. This gives each new increment the residual forces nearest to it,
 * less those that the ties bear. What the old mesh was out of balance is no error: supports, earlier releases and the
 * liquid's shear supply it. So the residual has no resultant.
 */
export function remeshingResiduals(
  old: Omit<Remeshed, "releases">,
  solid: Remeshed,
  increments: readonly Segment[],
): Float64Array[] {
  const { body, state, load, releases } = solid;
  const { dimension } = body.mesh;
  const residual = body.imbalance(state, load);
  addScaled(residual, -1, transferNodalForces(old.body, body, old.body.imbalance(old.state, old.load)));
  for (const increment of [...releases.map((release) => release.increment), ...increments]) {
    for (const [node, opposite] of new Ties(body, { increment, progress: 1, stiffness: 0 }).nodePairs) {
      for (let i = node * dimension, j = opposite * dimension; i < (node + 1) * dimension; i++, j++)
        residual[i] = residual[j] = (residual[i] + residual[j]) / 2;
    }
  }

  const forces = increments.map(() => new Float64Array(residual.length));
  keptNodes(old.body, body).forEach((former, node) => {
    if (former >= 0) return;
    const gaps = increments.map((increment) => distanceToSegment(...increment, pointAt(body.nodes, node, dimension)));
    forces[least([...gaps.keys()], (k) => gaps[k]) as number].set(pointAt(residual, node, dimension), node * dimension);
  });
  for (const own of forces) boundByCells(body, own);
  return forces;
}

/**
 * At a blunt tip the stress is many times the modulus. Once that has passed, its error alone would crumple the small cells.
 * All the forces shrink by one factor, so that they keep their balance.
 */
function boundByCells({ discretisation, problem, mesh, nodes, solver }: SolidBody, forces: Float64Array): void {
  const { nodal, internalForces, finiteStrain } = discretisation;
  if (!finiteStrain) return;
  const { dimension } = mesh;
  const volumes = new Float64Array(nodal.elements.length);
  internalForces.visitPoints(nodes, (cell, _, __, volume) => {
    volumes[cell] += volume;
  });
  const bounds = new Float64Array(nodal.nodeCount);
  volumes.forEach((volume, cell) => {
    const own = nodesOfCell(nodal, cell);
    const side = (2 * volume) / distance(pointAt(nodes, own[0], dimension), pointAt(nodes, own[1], dimension));
    const bound = MAX_FORCE * instantaneousShearModulus(solidMaterialOf(problem, mesh, cell).material) * side;
    for (const node of own) bounds[node] = Math.max(bounds[node], bound);
  });
  const excess = largest(
    bounds.map((bound, node) => norm(forces.subarray(node * dimension, (node + 1) * dimension)) / bound),
  );
  if (excess <= 1) return;
  solver.fallbacks.count("boundedRemeshingForce");
  for (let i = 0; i < forces.length; i++) forces[i] /= excess;
}

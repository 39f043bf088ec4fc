import { kineticEnergy } from "../../../fluid/measures.js";
import { Ties } from "../../../fracture/release/ties.js";
import type { Model } from "../../model.js";
import type { State } from "../../state.js";
import { type ColumnGroup, components } from "./column-group.js";

const ENERGY: ColumnGroup = {
  columns: ["energy.kinetic", "energy.stored", "energy.dissipated"],
  evaluate: ({ solids, fluid, losses, releases = [] }, model) => [
    solids.reduce(
      (sum, { body, state }) => sum + body.kineticEnergy(state),
      model.fluid && fluid ? kineticEnergy(model.fluid, fluid) : 0,
    ),
    solids.reduce((sum, { body, state }) => sum + body.storedEnergy(state), 0) +
      releases.reduce((sum, release) => {
        const { body, state } = solids[release.solid];
        return sum + new Ties(body, release).energy(state.displacement);
      }, 0),
    losses?.dissipated ?? 0,
  ],
};

const CRACKS: ColumnGroup = {
  columns: ["energy.cracks"],
  evaluate: ({ losses }) => (Number.isNaN(losses?.cracks) ? undefined : [losses?.cracks ?? 0]),
};

/** Only a run in time with solids has these columns. */
export function energyColumns(model: Model): ColumnGroup[] {
  if (!model.time || model.solids.length === 0) return [];
  const turning = model.dimension === 3 ? components(model, "angularMomentum.") : ["angularMomentum.z"];
  const momenta: ColumnGroup = { columns: [...components(model, "momentum."), ...turning], evaluate: momentaOf };
  return [ENERGY, CRACKS, ...(model.time.scheme === "energy-momentum" ? [momenta] : [])];
}

/** The solids' linear momentum, and then their angular momentum about the origin. */
function momentaOf({ solids }: State, { dimension }: Model): number[] {
  const linear = new Array<number>(dimension).fill(0);
  const angular = [0, 0, 0];
  for (const { body, state } of solids) {
    body.momentum(state.velocity).forEach((value, i) => {
      const axis = i % dimension;
      const armAlong = (k: number): number =>
        k < dimension ? body.nodes[i - axis + k] + state.displacement[i - axis + k] : 0;
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      linear[axis] += value;
      angular[next] += armAlong(last) * value;
      angular[last] -= armAlong(next) * value;
    });
  }
  return [...linear, ...angular.slice(dimension === 2 ? 2 : 0)];
}

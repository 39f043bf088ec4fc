import { type Guide, latticeDissection } from "../../linalg/ordering/guided.js";
import type { Grid } from "../../mesh/grid.js";
import type { FluidSpace } from "./fluid-space.js";

/** Where bodies leave the fluid less of the grid than this, a dissection of the fluid's own shape is better. */
const LEAST_WET_SHARE = 0.8;

const byOrder = [new WeakMap<Grid, Guide>(), new WeakMap<Grid, Guide>()];

/** The dissection of the uncut grid, which fits every cut of it but for the band round the bodies. */
export function orderingGuide({ grid, order, patches, pieces, nodeOf }: FluidSpace): Guide | undefined {
  if (patches.length > 0 || pieces.count < LEAST_WET_SHARE * grid.cellCount) return undefined;
  const nodesAlong = grid.cellsAlong.map((cells) => cells * order + 1);
  const whole = byOrder[order - 1].get(grid) ?? latticeDissection(nodesAlong, order);
  byOrder[order - 1].set(grid, whole);
  const frontOf = new Int32Array(nodeOf.length);
  for (let set = 0; set < nodeOf.length; set++) frontOf[set] = whole.frontOf[nodeOf[set]];
  return { childCount: whole.childCount, frontOf };
}

import type { SolidBody } from "../../solid/solid-body.js";
import { mapFields, type SolidState } from "../../solid/state.js";
import { transferLiquid } from "../crack-flow/transfer.js";
import { pointVariableTransfer } from "./internal-variables.js";
import { equilibrateNewCells } from "./local-equilibrium.js";
import { nodalTransfer } from "./nodal-fields.js";
import { matchCells } from "./remeshing.js";

/**
 * Solution transfer after remeshing: interpolates the nodal fields, the pressure, the internal variables and the
 * liquid in cracks into the new cells, and then brings those cells to equilibrium, unless the result `isOnlyGuess`. All
 * others keep their values exactly.
 */
export function transferState(from: SolidBody, to: SolidBody, state: SolidState, isOnlyGuess = false): SolidState {
  const remeshing = matchCells(from, to);
  const nodal = mapFields(state, nodalTransfer(remeshing));
  const pointVariablesAt = pointVariableTransfer(remeshing, state);
  const crackLiquid = transferLiquid(from, to, state, nodal.displacement);
  const interpolated = { ...nodal, ambient: state.ambient, crackLiquid, ...pointVariablesAt(nodal.displacement) };
  const displacement = isOnlyGuess ? nodal.displacement : equilibrateNewCells(remeshing, interpolated);
  if (displacement === nodal.displacement) return interpolated;
  return { ...interpolated, displacement, ...pointVariablesAt(displacement) };
}

import { openingAt, pressureAt } from "../../../fracture/crack-flow/inlet.js";
import { lagOf } from "../../../fracture/crack-flow/lag.js";
import { liquidIn } from "../../../fracture/crack-flow/liquid-volumes.js";
import { pathLength } from "../../../geometry/segment.js";
import { crackLength } from "../../crack-state.js";
import type { Model } from "../../model.js";
import type { State } from "../../state.js";
import type { ColumnGroup } from "./column-group.js";

/** The columns of a tip whose crack has liquid pumped into it. */
export function injectionColumns(model: Model, s: number, tip: number, name: string): ColumnGroup[] {
  const { mesh, injections } = model.solids[s];
  const inlet = injections?.find(({ crack }) => crack === mesh.tips.at(tip)?.crack);
  if (!inlet) return [];
  return [
    {
      columns: ["opening", "inletPressure", "lag", "volume"].map((part) => `${name}.${part}`),
      evaluate: (solution) => {
        const { body, state } = solution.solids[s];
        const lag = lagBehind(solution, s, tip);
        return [openingAt(body, state, inlet), pressureAt(body, state, inlet), lag, liquidIn(body, state, inlet.crack)];
      },
    },
  ];
}

/** The mesh's crack may reach ahead of the tip, by the rest of an increment. */
export function lagBehind(solution: State, s: number, tip: number): number {
  const { body, state } = solution.solids[s];
  const ahead = pathLength(body.mesh.tips[tip].path) - crackLength(solution, s, tip);
  return Math.max(0, lagOf(body, state, tip) - ahead);
}

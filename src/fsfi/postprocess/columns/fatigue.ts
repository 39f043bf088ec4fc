import { committedLength } from "../../../fracture/fatigue/tips.js";
import { cracksOf } from "../../fatigue.js";
import type { Model } from "../../model.js";
import type { ColumnGroup } from "./column-group.js";

/** All solids share one count of cycles. Its column stands with the first solid that has fatigue. */
export function cycleColumns(model: Model, s: number): ColumnGroup[] {
  if (s !== model.solids.findIndex(({ fracture }) => fracture?.fatigue)) return [];
  return [{ columns: ["cycles"], isGeometric: true, evaluate: ({ fatigue }) => [fatigue?.cycles ?? 0] }];
}

export function tipFatigueColumns(model: Model, s: number, tip: number, name: string): ColumnGroup[] {
  if (!model.solids[s].fracture?.fatigue) return [];
  return [
    {
      columns: [`${name}.fatigueLength`],
      evaluate: (state) => {
        if (!state.solids[s].body.mesh.tips[tip]) return undefined;
        const pending = state.fatigue?.tips[s]?.[tip]?.pendingGrowth ?? 0;
        return [committedLength(cracksOf(model, state), { solid: s, tip }) + pending];
      },
    },
    {
      columns: [`${name}.range`, `${name}.rate`],
      evaluate: ({ fatigue }) => {
        const last = fatigue?.tips[s]?.[tip]?.lastCycle;
        return last && [last.range, last.rate];
      },
    },
  ];
}

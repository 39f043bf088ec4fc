import type { TipMeasure } from "../../../fracture/measures/measure-tip.js";
import { releaseForces } from "../../../fracture/release/forces.js";
import { crackLength, piecesOf, releasesIn } from "../../crack-state.js";
import { type Model, tipNames } from "../../model.js";
import { type ColumnGroup, components } from "./column-group.js";
import { cycleColumns, tipFatigueColumns } from "./fatigue.js";
import { injectionColumns } from "./injection.js";
import { wetCrackColumns } from "./wet-crack.js";

export function solidColumns(model: Model, s: number): ColumnGroup[] {
  const { problem, fracture } = model.solids[s];
  const named = problem.supports.flatMap(({ name }, support) => (name === undefined ? [] : [{ name, support }]));
  const reactions: ColumnGroup = {
    columns: named.flatMap(({ name }) => components(model, `${name}.r`)),
    evaluate: (solution) => {
      const { body, state, load } = solution.solids[s];
      const forces = body.reactions(state, load, releaseForces(body, releasesIn(solution, s), state.displacement));
      return named.flatMap(({ support }) => [...forces[support]]);
    },
  };
  const tips = tipNames(model.solids[s]).flatMap((name, tip) => tipColumns(model, s, tip, name));
  const initiation: ColumnGroup = {
    columns: [`${problem.name}.initiation`],
    evaluate: ({ initiation }) => {
      const index = initiation?.[s]?.index;
      return index === undefined ? undefined : [index];
    },
  };
  const contact: ColumnGroup = {
    columns: components(model, `${problem.name}.c`),
    evaluate: ({ solids }) => {
      const total = new Float64Array(model.dimension);
      for (const [i, force] of solids[s].contact?.forces.entries() ?? []) total[i % model.dimension] += force;
      return total;
    },
  };
  const canMeetOthers = model.contact && (!!model.fluid || model.obstacles.length + model.solids.length > 1);
  return [
    ...(named.length > 0 ? [reactions] : []),
    ...(canMeetOthers ? [contact] : []),
    ...cycleColumns(model, s),
    ...(fracture?.initiation ? [initiation] : []),
    ...tips,
    {
      columns: [`${problem.name}.pieces`],
      isGeometric: true,
      evaluate: (state) => [piecesOf(state, s).count],
    },
  ];
}

function tipColumns(model: Model, s: number, tip: number, name: string): ColumnGroup[] {
  const { extrusion } = model.solids[s].mesh;
  const measured = (parts: readonly string[], values: (measure: TipMeasure) => readonly number[]): ColumnGroup => ({
    columns: parts.map((part) => `${name}.${part}`),
    evaluate: (state) => {
      const measure = state.tips?.[s][tip];
      return measure && values(measure);
    },
  });
  const speed: ColumnGroup = {
    columns: [`${name}.speed`],
    evaluate: ({ tipMotions }) => {
      const motion = tipMotions?.[s].at(tip);
      return motion && [motion.speed];
    },
  };
  return [
    measured(["J", "KI", "KII"], ({ J, KI, KII }) => [J, KI, KII]),
    {
      columns: [`${name}.length`],
      isGeometric: true,
      evaluate: (state) => state.solids[s].body.mesh.tips.at(tip) && [crackLength(state, s, tip)],
    },
    ...injectionColumns(model, s, tip, name),
    ...tipFatigueColumns(model, s, tip, name),
    measured(["correlatedKI", "correlatedKII"], ({ correlated }) => correlated),
    measured(extrusion?.levels.map((_, level) => `frontJ${level}`) ?? [], ({ alongFront }) => alongFront),
    ...(model.fluid ? wetCrackColumns(model, s, tip, name) : []),
    ...(model.time ? [speed] : []),
  ];
}

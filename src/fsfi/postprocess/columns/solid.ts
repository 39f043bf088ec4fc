import type { TipMeasure } from "../../../fracture/measures/measure-tip.js";
import { pathLength } from "../../../geometry/segment.js";
import { FacetMap } from "../../../mesh/elements/facet-map.js";
import { meshPieces } from "../../../mesh/pieces.js";
import { type Model, tipNames } from "../../model.js";
import type { SolidSolution, State } from "../../state.js";
import { type ColumnGroup, components } from "./column-group.js";
import { cycleColumns, tipFatigueColumns } from "./fatigue.js";

export function solidColumns(model: Model, s: number): ColumnGroup[] {
  const { problem, fracture } = model.solids[s];
  const named = problem.supports.flatMap(({ name }, support) => (name === undefined ? [] : [{ name, support }]));
  const reactions: ColumnGroup = {
    columns: named.flatMap(({ name }) => components(model, `${name}.r`)),
    evaluate: ({ solids }) => {
      const { body, state, load } = solids[s];
      const forces = body.reactions(state, load);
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
      evaluate: ({ solids }) => [meshPieces(solids[s].body.mesh).count],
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
  return [
    measured(["J", "KI", "KII"], ({ J, KI, KII }) => [J, KI, KII]),
    {
      columns: [`${name}.length`],
      isGeometric: true,
      evaluate: ({ solids }) => {
        const own = solids[s].body.mesh.tips.at(tip);
        return own && [pathLength(own.path)];
      },
    },
    ...tipFatigueColumns(model, s, tip, name),
    measured(["correlatedKI", "correlatedKII"], ({ correlated }) => correlated),
    measured(extrusion?.levels.map((_, level) => `frontJ${level}`) ?? [], ({ alongFront }) => alongFront),
    ...(model.fluid
      ? [{ columns: [`${name}.pressure`], evaluate: ({ solids }: State) => crackPressure(solids[s], tip) }]
      : []),
  ];
}

/** The fluid's mean pressure on the faces of a tip's crack, over their undeformed area. */
function crackPressure({ body, load }: SolidSolution, tip: number): [number] | undefined {
  const crack = body.mesh.tips.at(tip)?.crack;
  const map = new FacetMap(body.discretisation.nodal);
  const width = body.mesh.dimension - 1;
  let [force, total] = [0, 0];
  load?.facets.forEach((facet, i) => {
    if (body.mesh.facets[facet].crack !== crack) return;
    map.moveTo(facet, load.coordinates.subarray(i * width, (i + 1) * width));
    const area = load.weights[i] * Math.hypot(...map.area);
    force += area * load.pressures[i];
    total += area;
  });
  return total > 0 ? [force / total] : undefined;
}

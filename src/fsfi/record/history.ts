import { valuesAt } from "../../fluid/measures.js";
import type { Model, Probe } from "../model.js";
import type { State } from "../state.js";
import { energyGauges } from "./energy-gauges.js";
import { fluidGauges } from "./fluid-gauges.js";
import { components, type Gauge } from "./gauge.js";
import { solidGauges } from "./solid-gauges.js";

const SUBSTEPS: Gauge = { columns: ["substeps"], read: ({ substeps = 1 }) => [substeps] };

export function historyColumns(model: Model): string[] {
  return gaugesOf(model).flatMap(({ columns }) => columns);
}

/** One row of the history. A state that is not solved has only its geometry. */
export function historyRow(model: Model, state: State, isSolved: boolean): Map<string, number> {
  const row = new Map<string, number>();
  for (const { columns, isGeometric, read } of gaugesOf(model)) {
    const values = isSolved || isGeometric ? read(state, model) : undefined;
    if (values?.length) for (const [k, column] of columns.entries()) row.set(column, values[k]);
  }
  return row;
}

function gaugesOf(model: Model): Gauge[] {
  return [
    { columns: ["time"], isGeometric: true, read: ({ time }) => [time] },
    ...forceGauges(model),
    ...model.probes.map((probe) => probeGauge(model, probe)),
    ...model.solids.flatMap((_, s) => solidGauges(model, s)),
    ...fluidGauges(model),
    ...energyGauges(model),
    ...(model.time?.tolerance ? [SUBSTEPS] : []),
  ];
}

function forceGauges(model: Model): Gauge[] {
  const bodies = model.fluid ? [...model.obstacles, ...model.solids.map(({ problem }) => problem)] : [];
  return bodies.map(({ name }, b) => {
    const moments = model.dimension === 3 ? components(model, `${name}.m`) : [`${name}.mz`];
    return {
      columns: [...components(model, `${name}.f`), ...(b < model.obstacles.length ? moments : [])],
      read: ({ wet, traction }) => traction && wet?.resultant(traction, b),
    };
  });
}

function probeGauge(model: Model, { name, at, solid }: Probe): Gauge {
  if (solid !== undefined) {
    return {
      columns: components(model, `${name}.d`),
      read: ({ solids }) => solids[solid].body.displacementAt(solids[solid].state, at),
    };
  }
  return {
    columns: [...components(model, `${name}.u`), `${name}.p`],
    read: ({ fluid }) => fluid && valuesAt(fluid, at),
  };
}

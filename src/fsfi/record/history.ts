import { flowErrors, kineticEnergy, regionVolumes, sideFluxes } from "../../fluid/measures.js";
import { type FluidProblem, SIDE_NAMES } from "../../fluid/problem.js";
import { sealedFlags } from "../../fluid/sealed-regions.js";
import type { TipMeasure } from "../../fracture/measures/measure-tip.js";
import { pathLength } from "../../geometry/plane-segments.js";
import { dot } from "../../linalg/vectors.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { meshPieces } from "../../mesh/pieces.js";
import { displacementsOf } from "../displacements.js";
import { volumeGains } from "../interface/sealed-volumes.js";
import type { Model, Probe } from "../model.js";
import type { SolidPart, State } from "../state.js";

const AXES = ["x", "y", "z"];

/** Columns that are measured together. `read` gives a value for each, or nothing where they do not exist. */
interface Gauge {
  readonly columns: readonly string[];
  /** Whether it can be read from a state that has not been solved. */
  readonly isGeometric?: boolean;
  read(state: State, model: Model): ArrayLike<number> | undefined;
}

const ENERGY: Gauge = {
  columns: ["energy.kinetic", "energy.stored"],
  read: ({ solids, fluid }, model) => [
    solids.reduce(
      (sum, { body, state: { velocity } }) => sum + dot(velocity, body.momentum(velocity)) / 2,
      model.fluid && fluid ? kineticEnergy(model.fluid, fluid) : 0,
    ),
    solids.reduce((sum, { body, state }) => sum + body.parts.elasticity.energy(state.displacement), 0),
  ],
};

const SUBSTEPS: Gauge = { columns: ["substeps"], read: ({ substeps = 1 }) => [substeps] };

export function historyColumns(model: Model): string[] {
  return gaugesOf(model).flatMap(({ columns }) => columns);
}

/** One row of the history. A state that is not solved has only its geometry. */
export function historyRow(model: Model, state: State, isSolved: boolean): Map<string, number> {
  const row = new Map<string, number>();
  for (const { columns, isGeometric, read } of gaugesOf(model)) {
    const values = isSolved || isGeometric ? read(state, model) : undefined;
    if (values) for (const [k, column] of columns.entries()) row.set(column, values[k]);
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
    ...(model.time && model.solids.length > 0 ? [ENERGY] : []),
    ...(model.time?.tolerance ? [SUBSTEPS] : []),
  ];
}

function components({ dimension }: Model, prefix: string): string[] {
  return AXES.slice(0, dimension).map((axis) => prefix + axis);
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
    read: ({ fluid }) => {
      const piece = fluid?.space.locate(at) ?? -1;
      return piece < 0 ? undefined : fluid?.space.evaluate(fluid.field, piece, at);
    },
  };
}

function solidGauges(model: Model, s: number): Gauge[] {
  const { problem, mesh } = model.solids[s];
  const named = problem.supports.flatMap(({ name }, support) => (name === undefined ? [] : [{ name, support }]));
  const reactions: Gauge = {
    columns: named.flatMap(({ name }) => components(model, `${name}.r`)),
    read: ({ solids }) => {
      const { body, state, load } = solids[s];
      const forces = body.reactions(state, load);
      return named.flatMap(({ support }) => [...forces[support]]);
    },
  };
  const tips = mesh.tips.flatMap((_, tip) => tipGauges(model, s, tip));
  const contact: Gauge = {
    columns: components(model, `${problem.name}.c`),
    read: ({ solids }) => {
      const total = new Float64Array(model.dimension);
      for (const [i, force] of solids[s].contact?.forces.entries() ?? []) total[i % model.dimension] += force;
      return total;
    },
  };
  const canMeetOthers = model.contact && (!!model.fluid || model.obstacles.length + model.solids.length > 1);
  return [
    ...(named.length > 0 ? [reactions] : []),
    ...(canMeetOthers ? [contact] : []),
    ...tips,
    {
      columns: [`${problem.name}.pieces`],
      isGeometric: true,
      read: ({ solids }) => [meshPieces(solids[s].body.mesh).count],
    },
  ];
}

function tipGauges(model: Model, s: number, tip: number): Gauge[] {
  const { tips, extrusion } = model.solids[s].mesh;
  const { name, crack } = tips[tip];
  const measured = (parts: readonly string[], values: (measure: TipMeasure) => readonly number[]): Gauge => ({
    columns: parts.map((part) => `${name}.${part}`),
    read: (state) => {
      const measure = state.tips?.[s][tip];
      return measure && values(measure);
    },
  });
  return [
    measured(["J", "KI", "KII"], ({ J, KI, KII }) => [J, KI, KII]),
    {
      columns: [`${name}.length`],
      isGeometric: true,
      read: ({ solids }) => [pathLength(solids[s].body.mesh.tips[tip].path)],
    },
    measured(["correlatedKI", "correlatedKII"], ({ correlated }) => correlated),
    measured(extrusion?.levels.map((_, level) => `frontJ${level}`) ?? [], ({ alongFront }) => alongFront),
    ...(model.fluid
      ? [{ columns: [`${name}.pressure`], read: ({ solids }: State) => crackPressure(solids[s], crack) }]
      : []),
  ];
}

/** The fluid's mean pressure on a crack's faces, over their undeformed area. */
function crackPressure({ body, load }: SolidPart, crack: number): [number] | undefined {
  const map = new FacetMap(body.parts.nodal);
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

function fluidGauges({ fluid: problem, solids, dimension }: Model): Gauge[] {
  if (!problem) return [];
  const gauges: Gauge[] = [
    {
      columns: SIDE_NAMES.slice(0, 2 * dimension).map((side) => `flux.${side}`),
      read: ({ fluid }) => fluid && sideFluxes(problem, fluid),
    },
    {
      columns: ["fluid.volume", ...(solids.length > 0 ? ["fluid.sealedVolume"] : [])],
      read: (state) => volumesOf(problem, state),
    },
  ];
  if (solids.length > 0) gauges.push({ columns: ["coupling.iterations"], read: ({ iterations }) => [iterations] });
  const { exact } = problem;
  if (exact) {
    gauges.push({
      columns: exact.pressure ? ["error.velocity", "error.pressure"] : ["error.velocity"],
      read: ({ fluid }) => {
        const errors = fluid && flowErrors(problem, exact, fluid);
        return errors && [errors.velocity, errors.pressure];
      },
    });
  }
  return gauges;
}

/** Of all the fluid and of what is sealed in, with the solids where they are, not where the grid was cut. */
function volumesOf(problem: FluidProblem, { wet, solids }: State): number[] | undefined {
  if (!wet) return undefined;
  const gains = volumeGains(wet, wet.displacements, displacementsOf(solids));
  const volumes = regionVolumes(wet.space).map((volume, region) => volume + gains[region]);
  const sealed = sealedFlags(problem, wet.space);
  return [volumes, volumes.filter((_, region) => sealed[region])].map((own) => own.reduce((a, b) => a + b, 0));
}

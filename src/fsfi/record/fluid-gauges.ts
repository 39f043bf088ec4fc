import { flowErrors, regionVolumes, sideFluxes } from "../../fluid/measures.js";
import { type FluidProblem, SIDE_NAMES } from "../../fluid/problem.js";
import { sealedFlags } from "../../fluid/sealed-regions.js";
import { displacementsOf } from "../displacements.js";
import { volumeGains } from "../interface/sealed-volumes.js";
import type { Model } from "../model.js";
import type { State } from "../state.js";
import type { Gauge } from "./gauge.js";
import { massBalanceOf } from "./mass-balance.js";

export function fluidGauges({ fluid: problem, solids, dimension }: Model): Gauge[] {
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
    {
      columns: ["fluid.massDefect"],
      read: (state, model) => {
        const balance = state.massBalance ?? massBalanceOf(model, state);
        return balance && [balance.defect];
      },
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
  const volumes = regionVolumes(wet.space).map((volume, region) => Math.max(0, volume + gains[region]));
  const sealed = sealedFlags(problem, wet.space);
  return [volumes, volumes.filter((_, region) => sealed[region])].map((own) => own.reduce((a, b) => a + b, 0));
}

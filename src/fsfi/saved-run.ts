import { restoreFlow, type SavedFlow, saveFlow } from "../fluid/saved-flow.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import { InputError } from "../platform/errors.js";
import { SolidBody } from "../solid/solid-body.js";
import { closedInFormat4 } from "./interface/format-4-cut.js";
import type { Instant } from "./interface/obstacle-wall.js";
import { WetInterface } from "./interface/wet-interface.js";
import type { PostprocessorMemory } from "./postprocess/postprocessor.js";
import type { Simulation } from "./simulation.js";
import type { Diagnostics, SolidSolution, Solution, SolverMemory, State } from "./state.js";

/** The arguments that rebuild a `WetInterface`. */
interface SavedCut {
  readonly instant: Instant;
  readonly displacements: readonly Float64Array[];
  readonly closed?: readonly Uint8Array[];
  /** Up to format 4, in place of `closed`: the displacements at the step's start. */
  readonly earlier?: readonly Float64Array[];
}

/** The fields of a solution that are plain data. */
type PlainSolution = Omit<Solution, "solids" | "fluid" | "wet" | "traction">;

/** All that a run needs to go on from a step, as plain data. results/checkpoints/schema gives its stored form. */
export interface SavedRun extends PlainSolution, SolverMemory, Pick<Diagnostics, "massBalance"> {
  readonly solids: readonly (Pick<SolidSolution, "state" | "contact"> & { readonly mesh: SolidMesh })[];
  readonly fluid?: SavedFlow & { readonly cut: SavedCut };
  readonly postprocessor: PostprocessorMemory;
}

/** The first rank's saved run. Where that has `fluid.shares`, `flowOf` gives the `fluid` that another rank has saved. */
export interface Resumption extends SavedRun {
  readonly flowOf?: (rank: number) => SavedFlow;
}

export function saveRun(state: State, postprocessor: PostprocessorMemory): SavedRun {
  const { solids, fluid, wet, traction: _, memory, diagnostics, ...plain } = state;
  const cut = wet && { instant: wet.instant, displacements: wet.displacements, closed: wet.closed };
  return {
    ...plain,
    ...memory,
    massBalance: diagnostics.massBalance,
    solids: solids.map(({ body, state, contact }) => ({ mesh: body.mesh, state, contact })),
    fluid: fluid && cut && { ...saveFlow(fluid), cut },
    postprocessor,
  };
}

export function restoreState({ model, solidSolvers }: Simulation, saved: Resumption): State {
  const { solids: savedSolids, fluid: savedFluid, postprocessor: _, flowOf, massBalance, ...rest } = saved;
  const { coupling, activeSet, dampedStepsLeft, stepSize, ...plain } = rest;
  const memory = { coupling, activeSet, dampedStepsLeft, stepSize } satisfies Record<keyof SolverMemory, unknown>;
  const restored = { ...plain, memory, diagnostics: { couplingIterations: 0, massBalance } };
  const solids = savedSolids.map(({ mesh, ...part }, s) => ({
    ...part,
    body: new SolidBody(model.solids[s].problem, mesh, solidSolvers[s]),
  }));
  if (solids.some(({ body, state }) => body.nodes.length !== state.displacement.length)) throw misfit("solid");
  if (!model.fluid || !savedFluid) return { ...restored, solids };

  const { cut } = savedFluid;
  const { grid } = model.fluid;
  const bodies = solids.map(({ body }) => body);
  const closed =
    cut.closed ?? bodies.map((body, s) => closedInFormat4(body, grid, cut.displacements[s], cut.earlier?.[s]));
  for (const ignoresNecks of [false, true]) {
    const problem = { ...model.fluid, ignoresNecks };
    const wet = new WetInterface(
      problem,
      model.obstacles,
      cut.instant,
      bodies,
      cut.displacements,
      closed,
      model.contact,
    );
    const fluid = restoreFlow(wet.space, savedFluid, flowOf);
    if (fluid) return { ...restored, solids, fluid, wet };
  }
  throw misfit("fluid");
}

function misfit(part: string): InputError {
  return new InputError(`the checkpoint's ${part} does not fit the case's unknowns. Run the case anew, with --force.`);
}

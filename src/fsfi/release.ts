// Begins the releases of tips that enter a new increment, and of cracks that initiate.
import type { Advance, Start } from "../fracture/advance.js";
import { DIRECTION_RULES } from "../fracture/direction.js";
import { modulusOf } from "../fracture/initiation/resistance.js";
import { incrementLength, type Release } from "../fracture/release/release.js";
import { remeshingResiduals } from "../fracture/release/remeshing-residuals.js";
import { loadAfterRemeshing, type Remeshed, tieFaces } from "../fracture/release/tie-faces.js";
import type { Segment } from "../geometry/segment.js";
import { releasesIn } from "./crack-state.js";
import { transferToBodies } from "./cracks.js";
import type { Simulation } from "./simulation.js";
import type { State } from "./state.js";

/** The decisions that have led from a solved step to new meshes. */
export interface Growth {
  readonly solved: State;
  readonly advances: readonly Advance[];
  readonly starts: readonly Start[];
}

/** The new releases on the `grown` solids. `durationOf` estimates how long a tip takes for a length. */
export function beginReleases(
  simulation: Simulation,
  { solved, advances, starts }: Growth,
  grown: State["solids"],
  durationOf: (advance: Advance, length: number) => number,
): Release[] {
  const bodies = grown.map(({ body }) => body);
  const transferred = transferToBodies(simulation, solved, bodies);
  return bodies.flatMap((body, solid) => {
    const before = solved.solids[solid];
    const { fracture } = simulation.model.solids[solid];
    if (!fracture || body === before.body) return [];
    const entries = [...advances, ...starts].flatMap((entry) => {
      if (entry.solid !== solid) return [];
      const { path } = body.mesh.tips[entry.tip];
      const known = before.body.mesh.tips.at(entry.tip)?.path.length ?? 1;
      const increment: Segment = [path[known - 1], path[path.length - 1]];
      // A tip that another has just run into has no increment.
      return path.length > known ? [{ entry, increment }] : [];
    });
    const increments = entries.map(({ increment }) => increment);
    const remeshed: Remeshed = {
      body,
      state: transferred.solids[solid].state,
      load: loadAfterRemeshing(before.body, body, before.load, increments),
      releases: releasesIn(transferred, solid),
    };
    const residuals = remeshingResiduals(before, remeshed, increments);
    return entries.map(({ entry, increment }, k): Release => {
      const { tip } = entry;
      const length = incrementLength({ increment });
      const advance = "measure" in entry ? entry : undefined;
      const minSpeed = advance ? length / (advance.releaseTime ?? Number.POSITIVE_INFINITY) : fracture.maxSpeed;
      const duration = advance && minSpeed === 0 ? durationOf(advance, length) : length / minSpeed;
      const isLastLigament = body.mesh.tips[tip].vertex < 0;
      const modulus = advance?.measure.modulus ?? modulusOf(body.problem, 0);
      const force = advance && minSpeed === 0 ? DIRECTION_RULES[fracture.direction](advance.measure).force : undefined;
      const ties = tieFaces(remeshed, increment, residuals[k], { duration, modulus, isLastLigament, force });
      return { solid, tip, increment, progress: 0, ...ties, measure: advance?.measure, minSpeed };
    });
  });
}

import type { SolidMesh } from "../../mesh/solid-mesh.js";
import type { TipMeasure } from "../measures/measure-tip.js";
import { lengthSoFar, type Release, releaseOf } from "../release/release.js";
import type { FractureSettings } from "../settings.js";
import type { CycleCounter, FatigueMemory, TipFatigue } from "./memory.js";
import { type FatigueSettings, signalOf } from "./paris.js";

/** What fatigue reads of a run at one time. The lists are by solid. */
export interface Cracks {
  readonly time: number;
  readonly solids: Solids;
  readonly meshes: readonly SolidMesh[];
  readonly releases?: readonly Release[];
  readonly measures: readonly (readonly (TipMeasure | undefined)[])[];
  readonly fatigue?: FatigueMemory;
}

type Solids = readonly { readonly fracture?: FractureSettings }[];
type TipId = { readonly solid: number; readonly tip: number };

/** A measured tip of a solid with fatigue. */
export interface FatigueTip extends TipId {
  readonly fracture: FractureSettings;
  readonly law: FatigueSettings;
  readonly measure: TipMeasure;
  /** Its K or J. */
  readonly value: number;
  readonly memory: TipFatigue;
}

export function lawsOf(solids: Solids): FatigueSettings[] {
  return solids.flatMap(({ fracture }) => fracture?.fatigue ?? []);
}

export function cycleLimit(solids: Solids): number {
  return Math.min(...lawsOf(solids).map(({ maxCycles }) => maxCycles));
}

export function fatigueTips(cracks: Cracks, fatigue: FatigueMemory | undefined): FatigueTip[] {
  return cracks.measures.flatMap((measures, solid) => {
    const { fracture } = cracks.solids[solid];
    const law = fracture?.fatigue;
    return measures.flatMap((measure, tip) => {
      if (!measure || !fracture || !law) return [];
      const memory = fatigue?.tips[solid]?.[tip] ?? { pendingGrowth: 0 };
      return { solid, tip, fracture, law, measure, value: signalOf(measure, fracture.direction, law), memory };
    });
  });
}

export function sameTip<Tip extends TipId>(tips: readonly Tip[], { solid, tip }: TipId): Tip | undefined {
  return tips.find((other) => other.solid === solid && other.tip === tip);
}

export function memoriesOf(cracks: Cracks, tips: readonly FatigueTip[]): FatigueMemory["tips"] {
  return cracks.meshes.map((mesh, solid) => mesh.tips.map((_, tip) => sameTip(tips, { solid, tip })?.memory));
}

/** How far a tip has advanced between two times. */
export function advanceBetween(before: Cracks, after: Cracks, id: TipId): number {
  return before.meshes[id.solid].tips[id.tip] ? committedLength(after, id) - committedLength(before, id) : 0;
}

/** The crack's length once its tip has finished any increment that fatigue is moving it along. */
export function committedLength({ meshes, releases }: Cracks, { solid, tip }: TipId): number {
  const release = releaseOf(releases, solid, tip);
  return lengthSoFar(meshes[solid].tips[tip], release?.minSpeed ? undefined : release);
}

export function referenceTip(tips: readonly FatigueTip[], { reference }: CycleCounter): FatigueTip | undefined {
  return reference && sameTip(tips, { solid: reference[0], tip: reference[1] });
}

import { type InitiationSettings, irwinLength } from "../../../fracture/initiation/resistance.js";
import type { SolidEntry } from "../../schema/solid.js";
import type { Key } from "../../text/key.js";
import { materialsOf } from "./material.js";

/** Each crack takes columns in the history. A hole starts two, and a third shows whether more would follow. */
const DEFAULT_MAX_CRACKS = 3;

export function hasStrength({ fracture, regions }: SolidEntry): boolean {
  return [fracture, ...regions].some((own) => own?.strength !== undefined);
}

export function initiationOf(entry: SolidEntry, key: Key): InitiationSettings | undefined {
  const { name, fracture, regions } = entry;
  if (!hasStrength(entry)) {
    if (fracture?.maxCracks !== undefined) key.at("fracture", "maxCracks").warn("has no effect without a strength.");
    return undefined;
  }
  if (!fracture) {
    const first = regions.findIndex(({ strength }) => strength !== undefined);
    return key.at("regions", first, "strength").fault("needs the solid's fracture.toughness: a crack starts by both.");
  }
  const resistances = [fracture, ...regions].map((own) => ({
    strength: own.strength ?? fracture.strength ?? Number.POSITIVE_INFINITY,
    toughness: own.toughness ?? fracture.toughness,
  }));
  for (const [i, own] of [fracture, ...regions].entries()) {
    const toughness = i === 0 ? key.at("fracture", "toughness") : key.at("regions", i - 1, "toughness");
    if (own.toughness === 0)
      toughness.refuse("with a strength it must be positive, since the two set the length of a new crack.");
  }
  const tips = Array.from({ length: fracture.maxCracks ?? DEFAULT_MAX_CRACKS }, (_, k) => `${name}-crack${k + 1}`);
  return { resistances, tips };
}

/** The smallest Irwin length, E′ J_c / strength², among the materials in which a crack may start. */
export function minIrwinLength(entry: SolidEntry, key: Key, { resistances }: InitiationSettings): number {
  const materials = materialsOf(entry, key);
  const lengths = resistances.map((_, region) => irwinLength(materials, resistances, region));
  return Math.min(...lengths.map((length) => length || Number.POSITIVE_INFINITY));
}

import { type InitiationSettings, irwinLength } from "../../../fracture/initiation/resistance.js";
import { evaluatorOf } from "../../expression/compile.js";
import { dependenceOf } from "../../expression/expression.js";
import type { SolidEntry } from "../../schema/solid.js";
import type { Key } from "../../text/key.js";
import { materialsOf } from "./material.js";
import { toughnessKey, toughnessOf } from "./toughness.js";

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
  const resistances = [fracture, ...regions].map((own, region) => ({
    strength: own.strength ?? fracture.strength ?? Number.POSITIVE_INFINITY,
    toughness: toughnessOf(
      own.toughness ?? fracture.toughness,
      toughnessKey(key, own.toughness === undefined ? 0 : region),
      true,
    ),
  }));
  for (const [i, own] of [fracture, ...regions].entries()) {
    if (own.toughness === 0)
      toughnessKey(key, i).refuse("with a strength it must be positive, since the two set the length of a new crack.");
  }
  const tips = Array.from({ length: fracture.maxCracks ?? DEFAULT_MAX_CRACKS }, (_, k) => `${name}-crack${k + 1}`);
  return { resistances, tips };
}

/** The smallest Irwin length, E′ J_c / strength², among the materials in which a crack may start. 0 if J_c varies in one. */
export function minIrwinLength(entry: SolidEntry, key: Key, { resistances }: InitiationSettings): number {
  const materials = materialsOf(entry, key);
  const given = [entry.fracture, ...entry.regions].map((own) => own?.toughness ?? entry.fracture?.toughness ?? 0);
  if (given.some((own) => dependenceOf(own).degree > 0)) return 0;
  const lengths = resistances.map((own, region) => {
    const toughness = evaluatorOf(given[region])([], 0);
    return irwinLength(materials, { ...own, toughness }, region, []);
  });
  return Math.min(...lengths.map((length) => length || Number.POSITIVE_INFINITY));
}

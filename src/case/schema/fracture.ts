import * as z from "zod";
import { DIRECTION_RULES } from "../../fracture/direction.js";
import { mapping, namesOf, option, optional } from "./blocks.js";
import type { ValueSchemas } from "./values.js";

/** Each crack that may initiate has columns in every row of the history. */
const MAX_CRACKS = 100;

export function fractureSchema(values: ValueSchemas) {
  const { toughness, positive, count } = values;
  const crackCount = count.refine((cracks) => cracks <= MAX_CRACKS, `it must be at most ${MAX_CRACKS}.`);
  return mapping({
    toughness: toughness.describe("[J_c](solids.md#toughness), at which a tip advances. 0 traces a path"),
    direction: option(namesOf(DIRECTION_RULES)).default("j-vector").describe("The kink criterion. Default: `j-vector`"),
    increment: optional(
      positive,
      "The length of one advance. Default: min(mesh size / 2, shortest crack / 10); with `strength`, at most max(mesh size, E′ J_c / strength²) / 8",
    ),
    maxSpeed: optional(positive, "Bounds a tip's speed. Default: none"),
    strength: optional(
      positive,
      "The true tensile stress at which cracks [initiate](../theory/initiation.md). Default: none do",
    ),
    maxCracks: optional(crackCount, "The most that may initiate. Default: 3"),
    fatigue: optional(fatigueSchema(values), "[Growth](#fatigue) below the toughness under cyclic load"),
  }).meta({ section: "Fracture", intro: "See [fracture](../theory/fracture.md)." });
}

const RANGE_RULE = "it must be K, for da/dN = C ΔK^m, or J, for da/dN = C ΔJ^m.";
const RATIO_RULE =
  "it must lie in [0, 1). A closed crack does not grow, so give 0 where the trough closes it; where the trough shears it or opens another, use time.";

function fatigueSchema(values: ValueSchemas) {
  const { positive, notNegative, count } = values;
  const misplaced = values.context.steady
    ? { keys: ["period", "maxJump"] as const, message: "it needs time; without that, no cycle is resolved." }
    : { keys: ["ratio"] as const, message: "with time, the loads themselves give each cycle's trough." };
  const inUpperCase = (value: unknown): unknown => (typeof value === "string" ? value.trim().toUpperCase() : value);
  const range = z.preprocess(inUpperCase, z.enum(["K", "J"], { error: RANGE_RULE }));
  const ratio = values.within([{ minimum: 0, exclusiveMaximum: 1 }, RATIO_RULE]);
  return mapping({
    range: range.describe("Δ is the range of the stress intensity factor or of the energy release rate"),
    C: positive.describe("The growth per cycle at Δ = 1, in the case's units"),
    m: positive.describe("The exponent"),
    threshold: optional(notNegative, "No growth up to this Δ. Default: 0"),
    ratio: optional(ratio, "Without `time`: R, trough load over peak. The given load is the peak. Default: 0"),
    period: optional(positive, "With `time`: a cycle's length. Default: found from the tips' K or J"),
    maxJump: optional(count, "With `time`: the most cycles that a resolved one stands for. Default: 1"),
    maxCycles: optional(count, "Ends the run. Default: no limit"),
  })
    .superRefine((given, context) => {
      for (const key of misplaced.keys)
        if (given[key] !== undefined) context.addIssue({ code: "custom", path: [key], message: misplaced.message });
    })
    .meta({ section: "Fatigue", intro: "[Paris' law](../theory/fatigue.md) is da/dN = C Δ^m." });
}

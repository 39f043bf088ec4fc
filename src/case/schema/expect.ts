import { z } from "zod";
import type { Point } from "../../geometry/space.js";
import { pointList } from "./bodies.js";
import { mapping, name, numberOrExpression, oneOf, option, text, type Values } from "./values.js";

const OVER = ["final", "every-step", "max", "min"] as const;
const EVENT_KINDS = ["crack-start", "crack-end", "separation"] as const;

/** The keys of all three forms; `FORMS` says which go together. */
export interface ExpectEntry {
  name?: string;
  source: string;
  set?: Record<string, unknown>;
  of?: string;
  over?: (typeof OVER)[number];
  value?: number | string;
  tolerance?: number;
  within?: number;
  event?: (typeof EVENT_KINDS)[number];
  for?: string;
  since?: (typeof EVENT_KINDS)[number];
  between?: [number, number];
  tip?: string;
  path?: Point[];
}

type EntryKey = keyof ExpectEntry;

const FORMS: readonly { lead: EntryKey; required: EntryKey[]; optional: EntryKey[] }[] = [
  { lead: "of", required: ["value"], optional: ["over", "tolerance", "within"] },
  { lead: "event", required: ["between"], optional: ["for", "since"] },
  { lead: "tip", required: ["path", "within"], optional: [] },
];

export function expectSchema(values: Values): z.ZodType<ExpectEntry> {
  const entry = mapping({
    name: name.optional(),
    source: text.refine((source) => source.trim() !== "", "it must say where the reference value comes from."),
    set: z.record(z.string(), z.unknown(), { error: "it must be a mapping of KEY: value, as in --set." }).optional(),
    of: text.optional(),
    over: option(OVER).optional(),
    value: numberOrExpression.optional(),
    tolerance: values.notNegative.optional(),
    within: values.notNegative.optional(),
    event: option(EVENT_KINDS).optional(),
    for: name.optional(),
    since: option(EVENT_KINDS).optional(),
    between: z
      .tuple([values.number, values.number], { error: "it must be two times, [low, high]." })
      .refine(([low, high]) => low <= high, "the lower time comes first.")
      .optional(),
    tip: name.optional(),
    path: pointList(values.planePoint, 2).optional(),
  });
  return oneOf(entry, ...FORMS.map(({ lead }) => lead)).superRefine((given, context) => {
    const forms = FORMS.filter(({ lead }) => given[lead] !== undefined);
    if (forms.length !== 1) return;
    const [{ lead, required, optional }] = forms;
    const refuse = (path: string[], message: string): void => context.addIssue({ code: "custom", path, message });
    for (const key of new Set(FORMS.flatMap((form) => [...form.required, ...form.optional]))) {
      if (given[key] === undefined && required.includes(key)) refuse([key], `an entry with ${lead} needs it.`);
      if (given[key] !== undefined && ![...required, ...optional].includes(key))
        refuse([key], `an entry with ${lead} does not take it.`);
    }
    if (lead === "of" && (given.tolerance === undefined) === (given.within === undefined))
      refuse([], "it needs either tolerance (relative) or within (absolute).");
  });
}

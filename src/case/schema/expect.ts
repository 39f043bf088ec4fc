import * as z from "zod";
import { EVENT_KINDS } from "../../fsfi/step-result.js";
import { flag, list, mapping, name, oneOf, option, optional, text } from "./blocks.js";
import { ballSchema, pointList } from "./shape.js";
import { type EntryOf, numberOrExpression, type ValueSchemas } from "./values.js";

const OF_OSCILLATION = ["mean", "amplitude", "frequency"] as const;
const OF_SMOOTHNESS = ["zigzag", "swing", "jump", "rise"] as const;
const OVER = [
  "final",
  "first",
  "every-step",
  "max",
  "min",
  "history",
  "duration",
  ...OF_OSCILLATION,
  ...OF_SMOOTHNESS,
] as const;

/** How a quantity is reduced over the history. */
export type Over = (typeof OVER)[number];
export type ExpectEntry = EntryOf<typeof expectKeys>;
export type CorpusEntry = NonNullable<ExpectEntry["corpus"]>;

type EntryKey = keyof ExpectEntry;

/** A kind of reference value: of a quantity, an event or a tip. */
interface Form {
  /** The key that marks an entry as of this form. */
  readonly lead: EntryKey;
  readonly required: readonly EntryKey[];
  readonly optional: readonly EntryKey[];
  /** The keys that can hold the reference, of which an entry has one, and the further keys that each allows. */
  readonly references: Partial<Record<EntryKey, readonly EntryKey[]>>;
}

const FORMS: readonly Form[] = [
  {
    lead: "of",
    required: [],
    optional: ["over", "during", "tolerance", "within"],
    references: { value: [], like: ["order"] },
  },
  { lead: "event", required: [], optional: ["for", "since"], references: { between: [] } },
  {
    lead: "tip",
    required: ["within"],
    optional: [],
    references: { path: ["inside", "corpus"], band: ["inside", "corpus"], like: ["inside"], kink: [], ends: [] },
  },
];
const COMMON_KEYS: readonly string[] = ["name", "source", "set", "gated", "long"];

/** The keys of all three forms; `FORMS` says which go together. */
function expectKeys(values: ValueSchemas) {
  const { planePoint, planeBox, number, notNegative } = values;
  const set = z
    .record(z.string(), z.unknown(), { error: "it must be a mapping of KEY: value, as in --set." })
    .optional();
  const crossSection = z.tuple([planePoint, planePoint], { error: "a cross-section is two points." });
  const band = z.array(crossSection, { error: "it must be a list." }).min(2, "it needs at least 2 cross-sections.");
  const angle = values.within([{ minimum: -180, maximum: 180 }, "it must lie in [-180, 180] degrees."]);
  const interval = z
    .tuple([number, number], { error: "it must be two times, [low, high]." })
    .refine(([low, high]) => low <= high, "the lower time comes first.")
    .optional();
  const [over, event] = [option(OVER).optional(), option(EVENT_KINDS).optional()];
  const end = mapping({
    box: optional(planeBox, "A rectangle"),
    circle: optional(ballSchema(planePoint, values), "A disc"),
  });
  const coarser = values.within([{ exclusiveMinimum: 1 }, "it must exceed 1: like names the coarser run."]);
  // What `like` omits is the entry's own; but with an `over` of its own, it does not inherit `during`.
  const like = mapping({
    set: set.describe("The other run, as changes"),
    of: optional(text, "The other quantity"),
    over: over.describe("How that is reduced"),
    during: interval.describe("The times that count there"),
    coarser: optional(coarser, "The other run's cell or step over this one's"),
    tip: optional(name, "The other tip"),
    turn: optional(number, "Rotates the other path, in degrees anticlockwise"),
    about: optional(planePoint, "That rotation's centre"),
  });
  const rows = z.record(z.string(), text, { error: "it must be a mapping of COLUMN: value." });
  const corpus = mapping({
    file: name.describe("Its path under `FSFI_CORPUS`"),
    rows: optional(rows, "Selects rows by value"),
    columns: list(name).describe("The coordinates' columns"),
  });
  return mapping({
    name: optional(name, "Shown in place of the quantity"),
    source: text
      .refine((source) => source.trim() !== "", "it must say where the reference value comes from.")
      .describe("Where the reference comes from"),
    set: set.describe("Changes to the case, as with `--set`"),
    gated: flag.describe("`false`: measured, but not judged"),
    long: flag.describe("In a group, leaves it to `--full`. Default: the case's `long`"),
    of: optional(text, "An expression of history columns, `t` and parameters"),
    over: over.describe("How `of` is reduced. Default: `final`"),
    during: interval.describe("The times that count"),
    order: optional(values.positive, "The convergence order to reach, with `like.coarser`"),
    value: optional(numberOrExpression, "The reference, in `t` and parameters"),
    tolerance: optional(notNegative, "The relative error allowed"),
    within: optional(notNegative, "The absolute error allowed"),
    event: event.describe("The event to wait for"),
    for: optional(name, "The event's tip or solid"),
    since: event.describe("Counts time from the first such event"),
    between: interval.describe("When the event must come"),
    tip: optional(name, "The crack tip to follow"),
    path: optional(pointList(planePoint, 2), "The path that it must take"),
    band: optional(band, "Cross-sections that it must pass"),
    kink: optional(angle, "Its first turn, in degrees anticlockwise"),
    ends: optional(oneOf(end, "box", "circle"), "Where it must end"),
    like: optional(like, "Takes the reference from another run, quantity or tip"),
    inside: optional(planeBox, "Only points in this box count"),
    corpus: optional(corpus, "A CSV file with the whole path or band"),
  }).meta({
    section: "Reference values",
    intro: "An entry has `of`, `event` or `tip`. [Reference values](reference-values.md) says which keys go with each.",
  });
}

export function expectSchema(values: ValueSchemas): z.ZodType<ExpectEntry> {
  return oneOf(expectKeys(values), ...FORMS.map(({ lead }) => lead)).superRefine((given, context) => {
    const forms = FORMS.filter(({ lead }) => given[lead] !== undefined);
    if (forms.length === 1)
      checkForm(given, forms[0], (path, message) => context.addIssue({ code: "custom", path, message }));
  });
}

function checkForm(given: ExpectEntry, form: Form, refuse: (path: string[], message: string) => void): void {
  const { lead, required, optional, references } = form;
  const has = (key: EntryKey): boolean => given[key] !== undefined;
  const choices = Object.keys(references) as EntryKey[];
  const reference = choices.find(has);
  if (!reference) {
    const others = choices.length > 1 ? `, or else ${choices.slice(1).join(" or ")}` : "";
    refuse([choices[0]], `an entry with ${lead} needs it${others}.`);
  }
  for (const key of required.filter((key) => !has(key))) refuse([key], `an entry with ${lead} needs it.`);
  const chosen = reference ?? choices[0];
  const allowed = [...COMMON_KEYS, lead, ...required, ...optional, chosen, ...(references[chosen] ?? [])];
  const ofOtherChoices = Object.entries(references).flat(2);
  for (const key of (Object.keys(given) as EntryKey[]).filter((key) => has(key) && !allowed.includes(key)))
    refuse([key], `an entry with ${ofOtherChoices.includes(key) ? chosen : lead} does not take it.`);
  if (lead === "of" && has("tolerance") === has("within"))
    refuse([], "it needs either tolerance (relative) or within (absolute).");
  if (given.over === "history" && (!has("like") || has("order") || given.like?.over))
    refuse(["over"], "it needs like, without an order or another over.");
  if (given.like?.over === "history") refuse(["like", "over"], "give it as the entry's own over.");
  if (reference !== "like") return;
  const foreign = lead === "of" ? (["tip", "turn", "about"] as const) : (["of", "over", "during", "coarser"] as const);
  for (const key of foreign)
    if (given.like?.[key] !== undefined) refuse(["like", key], `an entry with ${lead} does not take it.`);
  const unequal = "two runs need not have the same steps, so like does not take it. Use history.";
  if (given.over === "every-step") refuse(["over"], unequal);
  if (given.like?.over === "every-step") refuse(["like", "over"], unequal);
  if (lead === "of" && has("order") !== (given.like?.coarser !== undefined))
    refuse(has("order") ? ["like", "coarser"] : ["order"], "order and like.coarser need each other.");
}

/**
 * The stored form of a run. In this folder a key is the solver's name for a field, and may change freely. A string is
 * the name in the file: changing one needs a new `CHECKPOINT_FORMAT` and a migration.
 */
import type { SavedRun } from "../../../fsfi/saved-run.js";
import { FATIGUE, INITIATION, RELEASE, TIP_MEASURE, TIP_MOTION } from "./fracture.js";
import type { Schema } from "./schema.js";
import { SOLID } from "./solid.js";

/** The whole flow, or one rank's part of it. */
export type RankFlow = NonNullable<SavedRun["fluid"]>;

const INSTANT = { time: "time", step: "step" };
const SECANT = { residual: "residual", output: "output", age: "age" };
const VOLUME = { time: "time", volume: "volume" };

export const FLOW: Schema<RankFlow> = {
  time: "time",
  field: "field",
  earlier: ["earlier", { time: "time", field: "field" }],
  acceleration: "acceleration",
  positions: "positions",
  shares: ["shares", { boxes: ["boxes", { min: "min", max: "max" }], ordinals: "ordinals" }],
  cut: ["cut", { instant: ["instant", INSTANT], displacements: "displacements", closed: "closed", earlier: "earlier" }],
};

const POSTPROCESSOR: Schema<SavedRun["postprocessor"]> = {
  step: "step",
  warnings: ["lookout", { given: "given", wetBodies: "wetBodies" }],
  pieces: ["pieces", { numbers: "numbers", inBox: "inBox" }],
  fallbacks: "fallbacks",
  resolution: [
    "resolution",
    {
      label: "label",
      value: "value",
      time: "time",
      place: "place",
      since: "since",
      bound: ["bound", { least: "least", most: "most" }],
      limit: "limit",
      advice: "advice",
    },
  ],
};

export const RUN: Schema<SavedRun> = {
  time: "time",
  solids: ["solids", SOLID],
  fluid: ["fluid", FLOW],
  activeSet: "touching",
  stepSize: ["pace", { halvings: "halvings", speed: "speed" }],
  dampedStepsLeft: "calming",
  coupling: [
    "coupling",
    { rate: "rate", monolithicStepsLeft: "stalled", relaxation: "relaxation", secants: ["secants", SECANT] },
  ],
  tips: ["tips", TIP_MEASURE],
  tipMotions: ["tipMotions", TIP_MOTION],
  // Formats up to 4 have "releases" of another kind. Those are not read, so their faces are free from the first step on.
  releases: ["ties", RELEASE],
  viscousShares: "viscousShares",
  losses: ["losses", { dissipated: "dissipated", cracks: "cracks" }],
  massBalance: ["massBalance", { defect: "defect", largestFlux: "largestFlux", volumes: ["volumes", VOLUME] }],
  fatigue: ["fatigue", FATIGUE],
  initiation: ["watches", INITIATION],
  postprocessor: ["recorder", POSTPROCESSOR],
};

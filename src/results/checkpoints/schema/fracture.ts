import type { CycleDetector } from "../../../fracture/fatigue/cycle-detection.js";
import type { FatigueMemory } from "../../../fracture/fatigue/memory.js";
import type { Rainflow } from "../../../fracture/fatigue/rainflow.js";
import type { TipMotion } from "../../../fracture/growth.js";
import type { InitiationCandidates } from "../../../fracture/initiation/candidates.js";
import type { FiniteCrack } from "../../../fracture/initiation/coupled-criterion.js";
import type { TipMeasure } from "../../../fracture/measures/measure-tip.js";
import type { Release } from "../../../fracture/release/release.js";
import type { Schema } from "./schema.js";

export const TIP_MEASURE: Schema<TipMeasure> = {
  heading: "heading",
  J: "J",
  alongFront: "alongFront",
  J2: "sideways",
  KI: "KI",
  KII: "KII",
  correlated: "correlated",
  modulus: "modulus",
  region: "region",
  place: ["place", { position: "position", grown: "grown" }],
  closed: "closed",
  domainDependence: "disagreement",
};

export const RELEASE: Schema<Release> = {
  solid: "solid",
  tip: "tip",
  increment: "increment",
  progress: "progress",
  stiffness: "stiffness",
  remeshingForce: "remeshingForce",
  measure: ["measure", TIP_MEASURE],
  minSpeed: "minSpeed",
};

export const TIP_MOTION: Schema<TipMotion> = { speed: "speed", meanSpeed: "meanSpeed", force: "force" };

const SPAN: Schema<CycleDetector["current"]> = { high: "high", low: "low", fall: "fall" };

const RAINFLOW: Schema<Rainflow> = { residue: "open", closedDamage: "closed" };

const CYCLE_DETECTOR: Schema<CycleDetector> = {
  previous: ["earlier", SPAN],
  current: ["current", SPAN],
  windowStart: "since",
  highest: "highest",
  last: "last",
  trough: "trough",
  crest: "crest",
  hasCycleEnded: "hasTurned",
  range: "range",
  lastFall: "swing",
};

export const FATIGUE: Schema<FatigueMemory> = {
  cycles: "cycles",
  tips: [
    "tips",
    {
      pendingGrowth: "owed",
      lastCycle: ["last", { range: "range", rate: "rate", peak: ["peak", TIP_MEASURE] }],
      signal: [
        "signal",
        {
          detector: ["rhythm", CYCLE_DETECTOR],
          sinceAdvance: ["count", RAINFLOW],
          inCycle: ["cycle", RAINFLOW],
          peak: ["top", { value: "value", time: "time", measure: ["measure", TIP_MEASURE] }],
        },
      ],
    },
  ],
  counter: [
    "clock",
    {
      reference: "lead",
      start: "start",
      steps: "steps",
      last: ["last", { steps: "steps", releaseTime: "fade" }],
      resolved: "resolved",
      cyclesToSettle: "unsettled",
      change: ["change", { advance: "advance", run: "run" }],
      isDue: "isDue",
    },
  ],
};

const FINITE_CRACK: Schema<FiniteCrack> = {
  index: "index",
  fractureEnergy: "cost",
  jointOffset: "offset",
  energyRatio: "ratio",
  mouth: "mouth",
  bearing: "bearing",
  length: "length",
  isThrough: "isThrough",
};

export const INITIATION: Schema<InitiationCandidates> = {
  index: "index",
  start: ["start", FINITE_CRACK],
  evaluations: [
    "findings",
    {
      point: "point",
      side: "side",
      size: "size",
      stress: "stress",
      midStress: "deeper",
      crack: ["crack", FINITE_CRACK],
    },
  ],
  interiorOverload: "inside",
  besideRoller: "roller",
};

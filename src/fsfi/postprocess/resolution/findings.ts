import { type Point, pointText } from "../../../geometry/space.js";

/** A rule of thumb. docs/reference/results.md gives the reasons. */
export interface ResolutionRule {
  readonly label: string;
  readonly bound: "least" | "most";
  readonly limit: number;
  readonly advice: string;
}

// biome-ignore format: two lines per rule
export const RULES = {
  across: { label: "Cells across", bound: "least", limit: 3,
    advice: "The flow round its edges, and so the force on it, may be far off. Refine the grid wherever it goes." },
  wallReynolds: { label: "Cell Reynolds number at", bound: "most", limit: 20,
    advice: "Its boundary layer is probably not resolved, so shear and separation may be far off. Refine the grid there." },
  gapPressure: { label: "Share of the pressure's range across one cell of the gap", bound: "most", limit: 0.65,
    advice: "Its narrowest part is too short for the cells, so its flow and its force may be far off. Refine the grid there." },
  gapReynolds: { label: "Reynolds number in the slanted gap", bound: "most", limit: 10,
    advice: "So few cells of order 1 pass too little flow at that speed. Try fluid.order: 2, or refine the grid there." },
  reynolds: { label: "Cell Reynolds number in the flow", bound: "most", limit: 100,
    advice: "Boundary layers, wakes or eddies are thinner than the cells, and the stabilisation damps them. Refine the grid." },
  flowCourant: { label: "Cells crossed in a step by the flow", bound: "most", limit: 10,
    advice: "Whatever the flow carries along is smeared. Unless it is nearly steady, try a smaller time.step." },
  solidCourant: { label: "Cells crossed in a step by a solid", bound: "most", limit: 3,
    advice: "The cells that it uncovers have no history of their own, so forces may be noisy. Try a smaller time.step." },
  massDefect: { label: "Mass defect", bound: "most", limit: 0.1,
    advice: "Fluid is gained or lost, as in a gap that is narrower than a cell. Try a finer grid there, and a smaller time.step." },
} as const satisfies Record<string, ResolutionRule>;

/** The worst value of a measure in a run, to three digits. */
export interface Finding extends ResolutionRule {
  readonly value: number;
  readonly time: number;
  readonly place?: Point;
  /** The first time at which it breaks the rule, if any. */
  readonly since?: number;
}

export function findingOf(rule: ResolutionRule, exact: number, time: number, place?: Point): Finding {
  const value = Number(exact.toPrecision(3));
  return { ...rule, value, time, ...(place && { place }), ...(isWorse(rule, value, rule.limit) && { since: time }) };
}

function isWorse({ bound }: ResolutionRule, value: number, than: number): boolean {
  return bound === "least" ? value < than : value > than;
}

/** For each measure, the worse of the two findings. */
export function worstOf(earlier: readonly Finding[], later: readonly Finding[]): Finding[] {
  const worst = new Map(earlier.map((finding) => [finding.label, finding]));
  for (const finding of later) {
    const known = worst.get(finding.label);
    if (known && !isWorse(finding, finding.value, known.value)) continue;
    worst.set(finding.label, known?.since === undefined ? finding : { ...finding, since: known.since });
  }
  return [...worst.values()];
}

/** A few sentences for each rule that is broken. */
export function resolutionWarnings(findings: readonly Finding[]): string[] {
  const rounded = (time: number): number => Number(time.toPrecision(6));
  return findings.flatMap(({ label, bound, limit, value, time, place, since, advice }) => {
    if (since === undefined) return [];
    const when = time > 0 ? ` at t = ${rounded(time)}` : "";
    const where = place ? ` That is near ${pointText(place, 3)}.` : "";
    const first = since < time ? ` It first misses the limit at t = ${rounded(since)}.` : "";
    return `${label}: ${value}${when}; it should be at ${bound} ${limit}.${where}${first} ${advice}`;
  });
}

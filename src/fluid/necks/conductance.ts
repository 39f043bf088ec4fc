// The flow q through a neck of width w₀, per unit length in 3D, under a jump [p] of the pressure between its two sides:
//
//   [p] = μ R q + ρ K q |q|
//
// R is the viscous resistance of the flanks, less the part that the cells give, which see only their mean width w̄:
//
//   R = Σ ∫ (12 / w³ + (32 / π) sin θ · w′ / w³) ds − 12 L / w̄³
//
// The first term is Reynolds'. The second, with the angle θ between the walls, is the end correction, and gives the
// 32 / π w₀² of a slit in a thin wall. K is Bernoulli's drop into the jet, less what the jet regains as it spreads.
import type { FluidProblem } from "../problem.js";
import type { Flank } from "./flank.js";
import type { Neck } from "./spacing.js";

/** The share of the cells' own resistance that is not subtracted. It keeps R positive between parallel walls. */
const OVERLAP = 1e-3;

const RESOLVED_ENDS = 0.75;

interface FlankFlow {
  readonly resistance: number;
  readonly meanWidth: number;
  /** The angle between the walls at the neck. */
  readonly angle: number;
}

/** q / [p] */
export function conductance(problem: FluidProblem, neck: Neck, gap: number, jump: number): number {
  // A plane of symmetry is the middle of a neck twice as wide, with twice the flow.
  const mirror = problem.sides[neck.side]?.isSymmetryPlane ? 2 : 1;
  const width = mirror * gap;
  const flows = neck.flanks.map((flank, k) =>
    flankFlow(
      mirror > 1 ? { rises: flank.rises.map(([s, rise]) => [s, 2 * rise]), evenness: 1 } : flank,
      width,
      neck.spans[k],
      mirror * neck.cellHeight,
      (mirror * RESOLVED_ENDS * neck.cellLength) / (problem.order ?? 1),
    ),
  );
  const viscous = problem.viscosity * (flows[0].resistance + flows[1].resistance);
  const [upstream, downstream] = jump > 0 ? flows : flows.toReversed();
  // Within 2% of von Mises' contraction of a free jet, up to Kirchhoff's π / (π + 2) at a right angle.
  const jet = (1 + (4 * upstream.angle) / Math.PI ** 2) / width;
  const [before, behind] = [1 / upstream.meanWidth, 1 / downstream.meanWidth];
  const inertial = (problem.density * Math.max(0, (jet - behind) ** 2 + behind ** 2 - before ** 2)) / 2;
  return 2 / (viscous + Math.sqrt(viscous ** 2 + 4 * inertial * Math.abs(jump))) / mirror;
}

function endCorrection(angle: number, evenness: number): number {
  return (16 / Math.PI) * angle * (1 - evenness * (1 - 2 / Math.PI) * ((2 * angle) / Math.PI));
}

/** The cells beside the neck are `span` long. Where the flank is shorter, the rest of them is `open` wide. */
function flankFlow({ rises, evenness }: Flank, gap: number, span: number, open: number, resolved: number): FlankFlow {
  let [resistance, area, s, width] = [0, 0, 0, gap];
  const beyond = (width: number): number => 1 / width ** 2 - 1 / (width ** 2 + resolved ** 2);
  let angle = Math.PI / 2;
  for (const [next, rise] of rises.slice(1)) {
    // What narrows again belongs to the next neck.
    const nextWidth = Math.max(width, gap + rise);
    const slope = Math.atan2(nextWidth - width, next - s);
    if (s === 0) angle = slope;
    resistance += (6 * (next - s) * (width + nextWidth)) / (width * nextWidth) ** 2;
    resistance += endCorrection(slope, evenness) * (beyond(width) - beyond(nextWidth));
    area += ((next - s) * (width + nextWidth)) / 2;
    [s, width] = [next, nextWidth];
  }
  const isOpen = s < span * (1 - OVERLAP);
  if (isOpen) resistance += endCorrection(Math.PI / 2, evenness) * beyond(width);
  resistance += (12 * (span - s)) / Math.max(open, width) ** 3;
  const meanWidth = (area + (span - s) * Math.max(open, width)) / span;
  return { resistance: resistance - ((1 - OVERLAP) * 12 * span) / meanWidth ** 3, meanWidth, angle };
}

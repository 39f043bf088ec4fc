// The velocity with which a solid moves a fluid is the BDF2 derivative of its displacement, whatever its own scheme:
//
//   w = u[tⁿ, tⁿ⁺¹] + Δt u[tⁿ⁻¹, tⁿ, tⁿ⁺¹]
//
// Newmark's v is not the rate of u in a mode that is too stiff for the step, or that a constraint holds. There it
// alternates while u stands still, so an incompressible body would pump fluid, and the added mass would make that pressure.
import type { SolidState } from "../state.js";

type DividedDifferences = Pick<SolidState, "lastStep" | "meanVelocity" | "secondDividedDifference">;

/** Those of a step h from `previous`. In the first step tⁿ⁻¹ = tⁿ, and u[tⁿ, tⁿ] is the initial velocity. */
export function dividedDifferences(previous: SolidState, displacement: Float64Array, h: number): DividedDifferences {
  const meanVelocity = new Float64Array(previous.displacement.length);
  const secondDividedDifference = new Float64Array(meanVelocity.length);
  for (let i = 0; i < meanVelocity.length; i++) {
    meanVelocity[i] = (displacement[i] - previous.displacement[i]) / h;
    secondDividedDifference[i] = (meanVelocity[i] - previous.meanVelocity[i]) / (h + previous.lastStep);
  }
  return { lastStep: h, meanVelocity, secondDividedDifference };
}

export function surfaceVelocity({ lastStep, meanVelocity, secondDividedDifference }: DividedDifferences): Float64Array {
  return meanVelocity.map((mean, i) => mean + lastStep * secondDividedDifference[i]);
}

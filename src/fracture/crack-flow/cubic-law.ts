/**
 * g₀ of `averageOverStep`. With it, the error of order Δt^½ cancels behind a travelling tip with w ∝ s^½ or s^⅔: see
 * docs/theory/crack-flow.md.
 */
const JUST_OPENED = 0.2;

/** The w³ of the cubic law on a link, and its derivatives by the mean opening and by the liquid's thickness upstream. */
export interface Cube {
  value: number;
  byOpening: number;
  byThickness: number;
}

/**
 * w³ for the mean opening w of a link's ends, times r (2 − r) where r = h / w < 1, with the thickness h of the liquid
 * upstream. The factor is 1 − O(Δx²) in a smooth, full gap. It vanishes with h, so no liquid leaves a place that has
 * none, while liquid can enter a place that is shut.
 */
export function upwindCube(w: number, h: number, cube: Cube): void {
  if (w <= 0 || h <= 0) {
    cube.value = cube.byOpening = cube.byThickness = 0;
  } else if (h >= w) {
    cube.value = w * w * w;
    cube.byOpening = 3 * w * w;
    cube.byThickness = 0;
  } else {
    cube.value = w * h * (2 * w - h);
    cube.byOpening = h * (4 * w - h);
    cube.byThickness = 2 * w * (w - h);
  }
}

/**
 * Turns w³ at the step's end into its mean over the step, by the factor 1 − (1 − g₀) (1 − r)², where the opening has grown
 * from the share r of w. That is 1 − O(Δt²), except where a front has just passed. There the flux at the end, which sets
 * the pressure, far exceeds the mean. Backward Euler takes them as equal, and so errs by O(Δt^½) in the whole crack.
 */
export function averageOverStep(w: number, start: number, cube: Cube): void {
  if (w <= start) return;
  const r = start / w;
  const factor = 1 - (1 - JUST_OPENED) * (1 - r) ** 2;
  cube.byOpening = factor * cube.byOpening - (2 * (1 - JUST_OPENED) * (1 - r) * r * cube.value) / w;
  cube.byThickness *= factor;
  cube.value *= factor;
}

/** w³ in a steady flow, which in the end has soaked into any crack: as if that were nowhere narrower than `least`. */
export function steadyCube(w: number, least: number, cube: Cube): void {
  cube.value = Math.max(w, least) ** 3;
  cube.byOpening = w > least ? 3 * w * w : 0;
  cube.byThickness = 0;
}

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

/** w³ in a steady flow, which in the end has soaked into any crack: as if that were nowhere narrower than `least`. */
export function steadyCube(w: number, least: number, cube: Cube): void {
  cube.value = Math.max(w, least) ** 3;
  cube.byOpening = w > least ? 3 * w * w : 0;
  cube.byThickness = 0;
}

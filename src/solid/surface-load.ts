import type { SurfaceLoad } from "./problem.js";

/** The points of both. */
export function joinLoads(first: SurfaceLoad | undefined, second: SurfaceLoad | undefined): SurfaceLoad | undefined {
  if (!first || !second) return first ?? second;
  const joined = (key: keyof SurfaceLoad): Float64Array => {
    const values = new Float64Array(first[key].length + second[key].length);
    values.set(first[key]);
    values.set(second[key], first[key].length);
    return values;
  };
  return {
    facets: new Int32Array(joined("facets")),
    coordinates: joined("coordinates"),
    weights: joined("weights"),
    pressures: joined("pressures"),
    forces: joined("forces"),
  };
}

export interface LoadPoint {
  readonly facet: number;
  readonly xi: ArrayLike<number>;
  readonly weight?: number;
  readonly pressure?: number;
  readonly force?: readonly number[];
}

/** Nothing if there are no points. */
export function loadAt(dimension: number, points: readonly LoadPoint[]): SurfaceLoad | undefined {
  if (points.length === 0) return undefined;
  return {
    facets: Int32Array.from(points, ({ facet }) => facet),
    coordinates: new Float64Array(points.flatMap(({ xi }) => Array.from(xi))),
    weights: Float64Array.from(points, ({ weight = 0 }) => weight),
    pressures: Float64Array.from(points, ({ pressure = 0 }) => pressure),
    forces: new Float64Array(points.flatMap(({ force }) => force ?? new Array<number>(dimension).fill(0))),
  };
}

/** Nothing if the factor is zero. */
export function scaledLoad(load: SurfaceLoad | undefined, factor: number): SurfaceLoad | undefined {
  if (!load || factor === 0) return undefined;
  return { ...load, pressures: load.pressures.map((p) => factor * p), forces: load.forces.map((f) => factor * f) };
}

import { type Point, vertexAt } from "../../geometry/space.js";
import { distance } from "../../geometry/vector.js";
import { cellCoordinates } from "../../mesh/elements/nodal-mesh.js";
import { gaussRule } from "../../quadrature/gauss.js";
import { AmbientPressure } from "../../solid/ambient-pressure/ambient-pressure.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { type Arc, type Corner, FreeBoundary } from "./free-boundary.js";
import { middleOfPeak } from "./peak.js";
import { irwinLength, type Resistance } from "./resistance.js";
import { layersOf, type StressField } from "./stress-field.js";

/** A candidate site: a place on the free boundary where the stress peaks, or may be singular. */
export interface Site {
  readonly point: Point;
  readonly arc: Arc;
  readonly along: number;
  readonly corner?: Corner;
  /** The arc lengths between which the mouth may lie. */
  readonly span: readonly [number, number];
  /** The mesh's edge length at the site, and a rough estimate of a new crack's length. */
  readonly size: number;
  readonly scale: number;
  /** The fluid's pressure, which would fill the crack. */
  readonly pressure: number;
  /** The mesh's largest principal stress over the strength; and an upper bound on the stress condition of any crack. */
  readonly stress: number;
  readonly bound: number;
}

/** By element order: the factor by which the mesh may miss the stress, and the dip that separates two peaks. */
const ORDERS = [
  { safety: 2, dip: 0.15 },
  { safety: 1.15, dip: 0.03 },
];
/** Values within this share of a peak count as equal to it. */
export const PEAK_TOLERANCE = 0.005;
/** The mesh resolves a singular stress well enough where its edges are below Irwin's length over this number. */
const UNRESOLVED = 3;
/** A new crack is about this share of Irwin's length or of the ligament, whichever is less. */
const SCALE = 1 / 4;
/** Tension below this share of the compression across it is taken for the error of the mesh. */
const NOISE = 0.05;
const GAUSS = gaussRule(2).points;

type CellPoint = { readonly cell: number; readonly xi: readonly number[] };

interface Sample {
  readonly along: number;
  readonly facet: number;
  readonly size: number;
  /** One point for each layer. */
  readonly points: readonly CellPoint[];
  /** `amplificationAt` the nearer vertex, where the boundary may have a slight corner. */
  readonly amplification: number;
}

/** Finds a body's candidate sites in any state, from the stress at corners and at two points of each free facet. */
export class SiteFinder {
  readonly boundary: FreeBoundary;
  private ambient: AmbientPressure | undefined;
  private readonly corners: readonly (Omit<Site, "pressure" | "stress" | "bound"> & {
    readonly facet: number;
    readonly fan: readonly (readonly CellPoint[])[];
    readonly amplification: number;
  })[];
  private readonly sampledArcs: readonly { arc: Arc; span: Site["span"]; hasCorner: boolean[]; samples: Sample[] }[];

  constructor(
    readonly body: SolidBody,
    readonly resistances: readonly Resistance[],
  ) {
    this.boundary = new FreeBoundary(body);
    this.corners = this.boundary.corners.map((corner) => {
      const { arc, isAtStart, vertex, angle } = corner;
      const along = isAtStart ? 0 : arc.arcLengths[arc.facets.length];
      const { tangent, facet } = this.boundary.placeOn(arc, along);
      const point = vertexAt(this.boundary.section, vertex);
      const { fan, size } = this.fanAt(vertex);
      const scale = this.scaleAt(facet, point, tangent + (isAtStart ? angle / 2 : Math.PI - angle / 2));
      const amplification = this.amplificationAt(facet, size, corner.kind === "joint" ? 2 * Math.PI : angle);
      return { point, arc, along, corner, span: [along, along], size, scale, facet, fan, amplification };
    });
    this.sampledArcs = this.boundary.arcs.map((arc) => {
      const length = arc.arcLengths[arc.facets.length];
      // A corner's own site stands for the boundary next to it.
      const [first, last] = [0, -1].map((k) => this.boundary.section.facets[arc.facets.at(k) as number].vertices);
      const corners = [first[0], last[1]].map((vertex) => this.corners.find(({ corner }) => corner?.vertex === vertex));
      const [before, after] = corners.map((own) => Math.min(length / 4, own?.scale ?? length / 100));
      const span: [number, number] = arc.isLoop ? [-length, 2 * length] : [before, length - after];
      const samples = arc.facets.flatMap((_, k) => this.samplesOn(arc, k));
      const within = samples.filter(({ along }) => along >= span[0] && along <= span[1]);
      return { arc, span, hasCorner: corners.map(Boolean), samples: within.length > 0 ? within : samples };
    });
  }

  /** The sites that are in tension. */
  sites(field: StressField, load?: SurfaceLoad): Site[] {
    const pressures = this.pressuresOf(load);
    const { safety, dip } = ORDERS[this.body.problem.order - 1];
    const stressAt = (facet: number, points: readonly CellPoint[]): number => {
      let stress = 0;
      for (const [k, { cell, xi }] of points.entries()) {
        const [largest, smallest] = field.principalAt(cell, xi).map((own) => own + pressures[facet]);
        stress += field.layers[k].share * (largest + NOISE * Math.min(0, smallest));
      }
      return stress / this.resistances[this.boundary.regionOf(facet)].strength;
    };
    const sites = this.corners.map(({ facet, fan, amplification, ...site }): Site => {
      const stress = Math.max(...fan.map((points) => stressAt(facet, points)));
      return { ...site, pressure: pressures[facet], stress, bound: safety * amplification * stress };
    });
    for (const { arc, span, hasCorner, samples } of this.sampledArcs) {
      const stresses = samples.map(({ facet, points }) => stressAt(facet, points));
      const bounds = stresses.map((stress, k) => safety * samples[k].amplification * stress);
      for (const peak of peaksOf(bounds, arc.isLoop, dip)) {
        const top = peakPosition(arc, samples, bounds, peak);
        // A maximum at the end of an arc belongs to the corner there.
        const end = top === samples[0].along ? 0 : top === samples[samples.length - 1].along ? 1 : -1;
        if (end >= 0 && hasCorner[end]) continue;
        const along = Math.max(span[0], Math.min(span[1], top));
        const { point, tangent, facet } = this.boundary.placeOn(arc, along);
        const scale = this.scaleAt(facet, point, tangent + Math.PI / 2);
        const [{ size }, pressure, stress, bound] = [samples[peak], pressures[facet], stresses[peak], bounds[peak]];
        sites.push({ point, arc, along, span, size, scale, pressure, stress, bound });
      }
    }
    return sites.filter(({ stress, scale }) => stress > 0 && scale > 0);
  }

  /** The mean pressure of an external load on the free surface. */
  ambientOf(load: SurfaceLoad | undefined): number {
    const { nodal, dirichlet, ambient } = this.body.discretisation;
    this.ambient ??= ambient ?? new AmbientPressure(nodal, dirichlet);
    return this.ambient.of(load ? [load] : []);
  }

  private irwinLengthAt(facet: number): number {
    const { section } = this.boundary;
    const [from, to] = section.facets[facet].vertices.map((vertex) => vertexAt(section, vertex));
    const region = this.boundary.regionOf(facet);
    const middle = from.map((x, axis) => (x + to[axis]) / 2);
    return irwinLength(this.body.problem, this.resistances[region], region, middle);
  }

  private scaleAt(facet: number, point: Point, bearing: number): number {
    const length = this.irwinLengthAt(facet);
    return SCALE * Math.min(length, this.boundary.ligament(point, bearing));
  }

  /**
   * Bounds the factor by which the mesh misses a singular stress. At a re-entrant angle α the stress grows no faster
   * than r^−2(1 − π/α), nor than r^−½ (Williams 1952).
   */
  private amplificationAt(facet: number, size: number, angle: number): number {
    const length = this.irwinLengthAt(facet);
    const exponent = Math.max(0, Math.min(1 / 2, 2 * (1 - Math.PI / angle)));
    return length > 0 ? Math.max(1, (UNRESOLVED * size) / length) ** exponent : 1;
  }

  private samplesOn({ facets, arcLengths }: Arc, k: number): Sample[] {
    const { nodal } = this.body.discretisation;
    const { section } = this.boundary;
    const [facet, size] = [facets[k], arcLengths[k + 1] - arcLengths[k]];
    return Array.from(GAUSS, (ratio, end) => ({
      along: arcLengths[k] + ratio * size,
      facet,
      size,
      points: layersOf(this.body).map((_, layer) => {
        const own = facet + layer * section.facets.length;
        return { cell: nodal.facets[own].cell, xi: cellCoordinates(nodal, own, [ratio, 1 / 2]) };
      }),
      amplification: this.amplificationAt(facet, size, this.boundary.angleAt(section.facets[facet].vertices[end])),
    }));
  }

  /** The vertex as a point of each of its cells, by layer; and the size of those cells. */
  private fanAt(vertex: number): { fan: CellPoint[][]; size: number } {
    const { section } = this.boundary;
    const { cellStart, cellVertices } = section;
    const count = cellStart.length - 1;
    const fan: CellPoint[][] = [];
    let size = 0;
    for (let cell = 0, at = cellVertices.indexOf(vertex); at >= 0; at = cellVertices.indexOf(vertex, at + 1)) {
      while (cellStart[cell + 1] <= at) cell++;
      const [u, v] = this.body.discretisation.nodal.elements[cell].nodes[at - cellStart[cell]];
      fan.push(layersOf(this.body).map(({ z }, k) => ({ cell: cell + k * count, xi: [u, v, ...z.map(() => 1 / 2)] })));
      for (const other of cellVertices.subarray(cellStart[cell], cellStart[cell + 1]))
        size = Math.max(size, distance(vertexAt(section, vertex), vertexAt(section, other)));
    }
    return { fan, size };
  }

  /** By facet of the section: the mean pressure on its wet part. */
  private pressuresOf(load: SurfaceLoad | undefined): Float64Array {
    const count = this.boundary.section.facets.length;
    const sides = count * layersOf(this.body).length;
    const [sums, weights] = [new Float64Array(count), new Float64Array(count)];
    load?.facets.forEach((facet, i) => {
      if (facet >= sides) return;
      sums[facet % count] += load.weights[i] * load.pressures[i];
      weights[facet % count] += load.weights[i];
    });
    return sums.map((sum, facet) => (weights[facet] > 0 ? sum / weights[facet] : 0));
  }
}

/** The positive peaks. Each includes its flanks, until the values rise again by the share `dip` of its height. */
function peaksOf(values: readonly number[], isLoop: boolean, dip: number): number[] {
  const isTaken = values.map((value) => !(value > 0));
  const peaks: number[] = [];
  for (const peak of [...values.keys()].sort((a, b) => values[b] - values[a])) {
    if (isTaken[peak]) continue;
    peaks.push(peak);
    isTaken[peak] = true;
    for (const step of [-1, 1]) {
      const after = (k: number): number => (isLoop ? (k + step + values.length) % values.length : k + step);
      let lowest = values[peak];
      for (let k = after(peak); isTaken[k] === false && values[k] <= lowest + dip * values[peak]; k = after(k)) {
        isTaken[k] = true;
        lowest = Math.min(lowest, values[k]);
      }
    }
  }
  return peaks;
}

/** The arc length at the middle of a peak. It is 0 on a loop whose stress is level all round. */
function peakPosition(arc: Arc, samples: readonly Sample[], values: readonly number[], peak: number): number {
  const places = samples.map(({ along }) => along);
  if (!arc.isLoop) return middleOfPeak(places, values, peak, PEAK_TOLERANCE);
  const length = arc.arcLengths[arc.facets.length];
  if (values.every((value) => value >= (1 - PEAK_TOLERANCE) * values[peak])) return 0;
  const unrolled = [-length, 0, length].flatMap((turn) => places.map((along) => along + turn));
  return middleOfPeak(unrolled, [...values, ...values, ...values], peak + values.length, PEAK_TOLERANCE);
}

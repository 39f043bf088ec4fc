import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { SolveError } from "../../platform/errors.js";
import type { CrackSpace } from "../../solid/crack-space.js";
import type { CrackTerm } from "../../solid/forces/force-term.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { ambientOfState, type CrackLiquid, type SolidState } from "../../solid/state.js";
import { clearances } from "./clearance.js";
import { type ControlVolumes, controlVolumes, crackSpaceOf } from "./control-volumes.js";
import { faceLoad } from "./crack-load.js";
import { FaceCoupling } from "./face-coupling.js";
import { FilmShear } from "./film-shear.js";
import { GapGeometry } from "./gap-geometry.js";
import type { Liquid } from "./liquid.js";
import { gapVolumes, levelZones, liquidVolumes, shareAmongCorners } from "./liquid-volumes.js";
import { entriesOf, type FlowData, INFLOW, OPENING, PRESSURE, ReynoldsEquation } from "./reynolds.js";
import { Safeguards } from "./safeguards.js";

/** A shortfall below this share of a volume that is drawn off is within the solver's tolerance. */
const OVERDRAWN = 1e-6;

/** A volume that is pumped in during the step, at a vertex of the mesh. */
export interface InjectedVolume {
  readonly vertex: number;
  readonly volume: number;
}

/** Faces touch where they are less than this share of a facet apart. */
const SHUT = 1e-6;
/** The stiffness of rough faces' contact, over that of the solid round the whole crack. */
const CONTACT = 300;

export interface CrackFlowOptions {
  /** The step's length. At 0 nothing flows. `Infinity` gives the steady flow, in which each part needs an opening. */
  readonly step: number;
  /** The liquid between a facet and its higher-numbered twin, if there is any. */
  liquidOn(facet: number): Liquid | undefined;
  /** Whether facets that held no liquid in the previous state start empty. Omitted: they start full. */
  readonly startsEmpty?: boolean;
  /** The mesh's vertices at which the pressure is given. Every other border of the liquid is sealed. */
  readonly openings?: readonly number[];
  /** Where the liquid is inviscid, as `tipZones` gives it. The faces are rough there. */
  readonly zones?: ReadonlyMap<number, number>;
  /** Whether all the faces are rough: always, or once the mouth is pressed shut. */
  readonly rough?: "always" | "if shut";
  readonly injections?: readonly InjectedVolume[];
  /** A displacement near that of the step's end, for lengths and heights at finite strain. Omitted: that of its start. */
  readonly shape?: Float64Array;
  /** An earlier solution of the same step, to guess from. */
  readonly near?: SolidState;
}

/** How the equations meet what lies outside an opening. */
export interface OpeningCoupling {
  /** The inflow is `inflowSlope` times this unknown. */
  readonly unknown: number;
  readonly inflowSlope: number;
  /** The derivative of that unknown's residual by the opening's pressure, on which no other residual depends. */
  readonly pressureSlope: number;
}

/**
 * The liquid in a solid's cracks during one step, as part of the solid's equations (docs/theory/crack-flow.md). It joins
 * Reynolds' equation, its coupling to the faces and the safeguards of Newton's method.
 */
export class CrackFlow implements CrackTerm {
  /** By opening. They may be changed between solves. */
  readonly openingPressures: Float64Array;
  readonly extraIterations: number;
  private readonly near: SolidState | undefined;
  private readonly space: CrackSpace;
  private readonly grid: ControlVolumes;
  private readonly geometry: GapGeometry;
  private readonly data: FlowData;
  private readonly reynolds: ReynoldsEquation;
  private readonly shear: FilmShear | undefined;
  private readonly faces: FaceCoupling;
  private readonly safeguards: Safeguards;
  private readonly facets: ReadonlySet<number>;
  private readonly withdrawals: readonly InjectedVolume[];

  constructor(
    private readonly body: SolidBody,
    private readonly previous: SolidState,
    {
      step,
      liquidOn,
      startsEmpty,
      openings = [],
      zones,
      rough,
      injections = [],
      shape = previous.displacement,
      near,
    }: CrackFlowOptions,
  ) {
    const { nodal, finiteStrain, shearModulus } = body.discretisation;
    this.near = near;
    this.space = crackSpaceOf(body);
    const given = new Set(openings.map((vertex) => this.space.vertexAt(vertex)));
    this.grid = controlVolumes(body, liquidOn, shape, zones, given);
    this.geometry = new GapGeometry(nodal, finiteStrain);
    const { volumes, links, pairs } = this.grid;
    const supply = Number.isFinite(step) ? liquidVolumes(this.grid, this.geometry, previous, startsEmpty) : undefined;
    if (supply) for (const { vertex, volume } of injections) supply[this.volumeAt(vertex)] += volume;
    this.withdrawals = injections.filter(({ volume }) => volume < 0);
    this.openingPressures = new Float64Array(openings.length);
    const startOpenings = gapVolumes(this.grid, this.geometry, previous.displacement).map(
      (gap, k) => Math.max(0, gap) / volumes[k].area,
    );
    const wasShut = (vertex: number): boolean => {
      const k = this.volumeAt(vertex);
      return startOpenings[k] <= SHUT * volumes[k].size;
    };
    const areAllRough = rough === "always" || (rough === "if shut" && previous.time > 0 && openings.some(wasShut));
    const inZones = new Set(pairs.flatMap((pair) => (zones?.has(pair.facet) ? pair.volumes : [])));
    this.data = {
      first: Int32Array.from(volumes, ({ vertex }) => this.space.unknownOf(vertex)),
      stiffness: Float64Array.from(volumes, ({ size }) => shearModulus / size),
      supply,
      startOpenings,
      clearances: clearances(body, this.grid, shape),
      duration: supply ? step : (links.at(0)?.viscosity ?? 0) / shearModulus,
      openings: openings.map((vertex) => this.volumeAt(vertex)),
      openingPressures: this.openingPressures,
      isRough: volumes.map((_, k) => areAllRough || inZones.has(k)),
      contactStiffness: (CONTACT * shearModulus) / this.grid.extent,
    };
    if (new Set(this.data.openings).size < openings.length)
      throw new RangeError("Two openings lie at one crack vertex.");
    this.reynolds = new ReynoldsEquation(this.grid, this.data);
    this.faces = new FaceCoupling(body, this.reynolds, this.geometry);
    this.shear = finiteStrain ? new FilmShear(this.reynolds) : undefined;
    this.safeguards = new Safeguards(this.reynolds);
    this.facets = new Set(pairs.flatMap(({ facet, twin }) => [facet, twin]));
    // A front passes about one vertex in an iteration.
    this.extraIterations = Math.ceil(2 * volumes.length ** (1 / (nodal.dimension - 1))) + 30;
  }

  holdsLiquid(facet: number): boolean {
    return this.facets.has(facet);
  }

  uniformLoad(pressure: number): SurfaceLoad | undefined {
    return faceLoad(this.body, this.grid.pairs, new Float64Array(this.space.meshVertices.length).fill(pressure));
  }

  /** A facet that shares a vertex with the liquid counts too, or contact would constrain that vertex twice. */
  bearsContact(facet: number): boolean {
    const isWet = (vertex: number): boolean => this.grid.indices.has(this.space.vertexAt(vertex) ?? -1);
    return this.data.supply !== undefined && this.body.mesh.facets[facet].vertices.some(isWet);
  }

  /** By opening: the volume rate into the crack. */
  inflows(unknowns: Float64Array): Float64Array {
    return Float64Array.from(this.data.openings, (k) => this.inflowSlope(k) * unknowns[this.data.first[k] + INFLOW]);
  }

  /** The same, of a state that was solved with this term. */
  inflowsOf({ crackLiquid }: SolidState): Float64Array {
    return Float64Array.from(this.data.openings, (k) => crackLiquid?.inflows[this.grid.volumes[k].vertex] ?? 0);
  }

  inflowUnknown(opening: number): number {
    return this.data.first[this.data.openings[opening]] + INFLOW;
  }

  openingCoupling(unknowns: Float64Array, opening: number): OpeningCoupling {
    const k = this.data.openings[opening];
    const { area, vapourPressure } = this.grid.volumes[k];
    const isFelt = this.openingPressures[opening] > vapourPressure && !this.reynolds.isShut(unknowns, opening);
    return {
      unknown: this.inflowUnknown(opening),
      inflowSlope: this.inflowSlope(k),
      pressureSlope: isFelt ? -area : 0,
    };
  }

  guess(unknowns: Float64Array, ambient: number): void {
    const { first, stiffness, supply, openings } = this.data;
    const from = this.near ?? this.previous;
    const { crackLiquid } = from;
    const outside =
      openings.length > 0 ? this.openingPressures.reduce((sum, own) => sum + own) / openings.length : ambient;
    const rise = ambient - ambientOfState(from, ambient);
    const gaps = gapVolumes(this.grid, this.geometry, unknowns);
    this.grid.volumes.forEach(({ vertex, area, vapourPressure }, k) => {
      const last = crackLiquid?.pressures[vertex] ?? Number.NaN;
      const pressure = Math.max(
        vapourPressure,
        Number.isNaN(last) ? outside : last > vapourPressure ? last + rise : last,
      );
      const empty = supply && this.reynolds.isCavity(pressure / stiffness[k], k) ? Math.max(0, gaps[k] - supply[k]) : 0;
      unknowns[first[k] + PRESSURE] = pressure / stiffness[k] - empty / area;
      unknowns[first[k] + OPENING] = gaps[k] / area;
    });
    for (const k of openings) {
      const inflow = crackLiquid?.inflows[this.grid.volumes[k].vertex] ?? 0;
      unknowns[first[k] + INFLOW] = inflow && inflow / this.inflowSlope(k);
    }
  }

  begin(unknowns: Float64Array): void {
    this.safeguards.begin(unknowns, this.near !== undefined);
  }

  limit(unknowns: Float64Array, correction: Float64Array): boolean {
    return this.safeguards.limit(unknowns, correction);
  }

  changeOf(unknowns: Float64Array, correction: Float64Array): number {
    return this.safeguards.changeOf(unknowns, correction);
  }

  addResidual(unknowns: Float64Array, residual: Float64Array): void {
    this.faces.addResidual(unknowns, residual);
    this.shear?.addResidual(unknowns, residual);
    this.reynolds.addResidual(unknowns, residual);
  }

  addTangent(unknowns: Float64Array, matrix: BlockMatrix): void {
    this.faces.addTangent(unknowns, matrix);
    this.shear?.addTangent(unknowns, matrix);
    this.reynolds.addTangent(unknowns, this.safeguards.expectedFluxes, entriesOf(matrix));
  }

  commit(unknowns: Float64Array): CrackLiquid {
    const own = this.grid.volumes;
    const liquid = Float64Array.from(own, ({ area }, k) => area * this.reynolds.thickness(unknowns, k));
    const gaps = own.map(({ area }, k) => area * unknowns[this.data.first[k] + OPENING]);
    levelZones(this.grid, gaps, liquid);
    this.checkWithdrawals(liquid);
    const volumes = new Float64Array(this.space.cornerCount).fill(Number.NaN);
    shareAmongCorners(this.grid, this.geometry, unknowns, liquid, volumes);
    const inflows = new Float64Array(this.space.meshVertices.length);
    for (const [i, inflow] of this.inflows(unknowns).entries()) inflows[own[this.data.openings[i]].vertex] = inflow;
    return { pressures: this.faces.pressuresAt(unknowns), volumes, inflows };
  }

  /** Nothing but a pump can take more from a control volume than it holds. Its faces would then overlap. */
  private checkWithdrawals(liquid: Float64Array): void {
    for (const { vertex, volume } of this.withdrawals) {
      if (liquid[this.volumeAt(vertex)] >= OVERDRAWN * volume) continue;
      throw new SolveError(
        `More liquid is drawn from a crack of "${this.body.problem.name}" than can flow to its inlet.`,
      );
    }
  }

  private volumeAt(meshVertex: number): number {
    const index = this.grid.indices.get(this.space.vertexAt(meshVertex) ?? -1);
    if (index === undefined) throw new RangeError(`Vertex ${meshVertex} lies on no facet that holds liquid.`);
    return index;
  }

  private inflowSlope(k: number): number {
    return this.data.duration && this.grid.volumes[k].area / this.data.duration;
  }
}

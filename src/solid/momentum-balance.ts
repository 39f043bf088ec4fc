import type { BlockMatrix } from "../linalg/block-matrix.js";
import { addScaled } from "../linalg/vectors.js";
import { SolveError } from "../platform/errors.js";
import type { ShiftedLoads } from "./ambient-pressure/ambient-pressure.js";
import { shiftedLaws } from "./ambient-pressure/shifted-law.js";
import { type Discretisation, incompressibilityFault } from "./discretisation.js";
import { type CrackTerm, crackTermOf, type ForceTerm } from "./forces/force-term.js";
import type { PointLaws } from "./material-points/material-points.js";
import type { TrialStrains } from "./nonlinear/trial-strains.js";
import type { SurfaceLoad } from "./problem.js";
import { lawsAtEnd, type StepLaws } from "./time/step-laws.js";

/** The error that Newton's method may leave, relative to the step's displacement. */
const TOLERANCE = 1e-9;

/** A time scheme's acceleration as a function of the displacement: ü = factor (u − predictor). */
export interface Inertia {
  readonly factor: number;
  readonly predictor: Float64Array;
}

export interface BalanceOptions {
  /** Omitted: the instantaneous response of a virgin solid. */
  readonly laws?: StepLaws;
  readonly nodalForce?: Float64Array;
  readonly terms?: readonly ForceTerm[];
  readonly tolerance?: number;
}

/**
 * The balance of momentum at one time, total Lagrangian (thesis (2.30)). For all test functions v,
 *
 *   r(u) · v = ∫ ρ ü · v dV + ∫ P : ∇v dV − λ (∫ ρ b · v dV + ∫ t · v dA − ∫ p n · v da) = 0,
 *
 * with the load factor λ. The unknowns are the displacement, then the pressures of a mixed solid, whose stress and
 * loads are shifted by the ambient pressure, and then those of any liquid in cracks. At small strain p acts on the
 * undeformed shape, since the tangent has no initial-stress stiffness to balance a follower load.
 */
export class MomentumBalance {
  /** The value of each Dirichlet unknown. */
  readonly prescribed: Float64Array;
  readonly laws: StepLaws;
  readonly tolerance: number;
  readonly crackTerm: CrackTerm | undefined;
  private readonly terms: readonly ForceTerm[];
  private readonly deadForce: Float64Array;
  private readonly prescribedLoad: SurfaceLoad;
  private readonly acceleration: Float64Array;
  private cached: { readonly load: SurfaceLoad | undefined; readonly shifted: ShiftedLoads } | undefined;

  constructor(
    readonly discretisation: Discretisation,
    time: number,
    readonly inertia?: Inertia,
    {
      laws = lawsAtEnd(discretisation, undefined, 0),
      nodalForce,
      terms = [],
      tolerance = TOLERANCE,
    }: BalanceOptions = {},
  ) {
    const { dirichlet, loads, mass } = discretisation;
    this.prescribed = Float64Array.from(dirichlet, ({ position, displacement }) => displacement(position, time));
    const fault = incompressibilityFault(discretisation, time);
    if (fault) throw new SolveError(`The solid "${discretisation.name}" ${fault}`);
    this.laws = laws;
    this.terms = terms;
    this.crackTerm = crackTermOf(terms);
    this.tolerance = tolerance;
    this.prescribedLoad = loads.onSurface(time);
    this.deadForce = loads.onNodes(time);
    const bodyForce = loads.bodyForce(time);
    if (bodyForce) mass.addForce(bodyForce, this.deadForce);
    if (nodalForce) addScaled(this.deadForce, 1, nodalForce);
    this.acceleration = new Float64Array(inertia ? inertia.predictor.length : 0);
  }

  /** The ambient pressure of the prescribed loads together with `load`; zero unless the solid is mixed. */
  ambientOf(load: SurfaceLoad | undefined): number {
    return this.shiftedLoads(load).ambient;
  }

  /** Writes r(u). Without trial `strains`, throws a `SolveError` if a cell is inverted. */
  residual(
    unknowns: Float64Array,
    load: SurfaceLoad | undefined,
    loadFactor: number,
    residual: Float64Array,
    strains?: TrialStrains,
  ): void {
    const { surfaceForces, nullModes, matrix, finiteStrain } = this.discretisation;
    const { deadForce } = this;
    const { ambient, loads, rest } = this.loadsAt(load, loadFactor);
    if (unknowns.length !== matrix.size) throw new RangeError("The state belongs to another mesh.");
    for (let i = 0; i < deadForce.length; i++) residual[i] = -loadFactor * deadForce[i];
    residual.fill(0, deadForce.length);
    this.addInternalForce(unknowns, this.lawsAt(unknowns, ambient, strains), residual);
    for (const each of loads) surfaceForces.addForce(each, finiteStrain ? unknowns : undefined, -loadFactor, residual);
    if (rest) surfaceForces.addForce(rest, finiteStrain ? unknowns : undefined, -1, residual);
    this.addInertia(unknowns, residual);
    for (const term of this.terms) term.addResidual(unknowns, residual);
    for (const nullMode of nullModes) nullMode.project(residual);
  }

  /** M ü + f_int at the nodes, with the true stress, not the shifted one. */
  resistingForce(unknowns: Float64Array, ambient: number): Float64Array {
    const force = new Float64Array(unknowns.length);
    const laws = shiftedLaws(this.lawsAt(unknowns, ambient), this.discretisation.nodal.dimension, -ambient);
    this.addInternalForce(unknowns, laws, force);
    this.addInertia(unknowns, force);
    return force.slice(0, this.deadForce.length);
  }

  /** ∂r/∂u. The next assembly on the same mesh overwrites the matrix. */
  tangent(
    unknowns: Float64Array,
    load: SurfaceLoad | undefined,
    loadFactor: number,
    strains?: TrialStrains,
  ): BlockMatrix {
    const { internalForces, mass, surfaceForces, matrix, nullModes, finiteStrain } = this.discretisation;
    const { ambient, loads, rest } = this.loadsAt(load, loadFactor);
    matrix.values.fill(0);
    internalForces.addStiffness(unknowns, matrix, this.lawsAt(unknowns, ambient, strains));
    if (finiteStrain) for (const each of loads) surfaceForces.addStiffness(each, unknowns, -loadFactor, matrix);
    if (finiteStrain && rest) surfaceForces.addStiffness(rest, unknowns, -1, matrix);
    if (this.inertia) mass.addTo(matrix, this.inertia.factor);
    for (const term of this.terms) term.addTangent(unknowns, matrix);
    for (const nullMode of nullModes) nullMode.pin(matrix);
    this.discretisation.crackSpace?.pinUnused(matrix);
    return matrix;
  }

  /** The load factor does not scale the pressure of liquid in cracks, so on those faces the shift must stay whole. */
  private loadsAt(load: SurfaceLoad | undefined, loadFactor: number): ShiftedLoads & { readonly rest?: SurfaceLoad } {
    const shifted = this.shiftedLoads(load);
    const { ambient, loads } = shifted;
    const rest = loadFactor < 1 && ambient !== 0 && this.crackTerm?.uniformLoad(-ambient * (1 - loadFactor));
    return rest ? { ambient, loads, rest } : shifted;
  }

  private shiftedLoads(load: SurfaceLoad | undefined): ShiftedLoads {
    if (!this.cached || this.cached.load !== load) {
      const loads = load ? [this.prescribedLoad, load] : [this.prescribedLoad];
      const isUnknown = this.crackTerm?.holdsLiquid.bind(this.crackTerm);
      this.cached = { load, shifted: this.discretisation.ambient?.split(loads, isUnknown) ?? { ambient: 0, loads } };
    }
    return this.cached.shifted;
  }

  private lawsAt(unknowns: Float64Array, ambient: number, strains?: TrialStrains): PointLaws {
    const laws = this.laws.at(this.discretisation.pressures?.pressuresIn(unknowns), ambient);
    return strains?.wrap(laws) ?? laws;
  }

  private addInternalForce(unknowns: Float64Array, laws: PointLaws, force: Float64Array): void {
    const { internalForces } = this.discretisation;
    const inverted = internalForces.addForce(unknowns, force, laws);
    if (inverted >= 0) throw new SolveError(`An element near ${internalForces.positionOf(inverted)} turns inside out.`);
  }

  private addInertia(unknowns: Float64Array, force: Float64Array): void {
    if (!this.inertia) return;
    const { acceleration } = this;
    const { factor, predictor } = this.inertia;
    for (let i = 0; i < acceleration.length; i++) acceleration[i] = factor * (unknowns[i] - predictor[i]);
    this.discretisation.mass.addForce(acceleration, force);
  }
}

import type { Segment } from "../geometry/segment.js";
import type { Point } from "../geometry/space.js";
import type { LinearSolver } from "../linalg/linear-solver.js";
import { dot } from "../linalg/vectors.js";
import { CellLocator } from "../mesh/elements/cell-locator.js";
import { CellMap } from "../mesh/elements/cell-map.js";
import { valuesAtNodes } from "../mesh/elements/nodal-mesh.js";
import { type SurfaceTile, surfaceTiles } from "../mesh/elements/surface-tiles.js";
import { MAX_NODES } from "../mesh/elements/table.js";
import { regionBorders } from "../mesh/region-borders.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import { SolveError } from "../platform/errors.js";
import { shiftedWhereIncompressible } from "./ambient-pressure/shifted-law.js";
import { type Discretisation, discretise, joinUnknowns } from "./discretisation.js";
import { type Equilibrium, StaticEquilibrium } from "./equilibrium.js";
import type { ForceTerm } from "./forces/force-term.js";
import { MomentumBalance } from "./momentum-balance.js";
import type { SolidProblem, SurfaceLoad } from "./problem.js";
import { isFreeToMove } from "./rigid-motions.js";
import { type SolidState, stateAtRest } from "./state.js";
import { withInitialRates } from "./time/initial-rates.js";
import { SolidStep, type StepOptions } from "./time/solid-step.js";
import { lawsAtEnd } from "./time/step-laws.js";

/** A solid on one mesh. States are passed in and returned. Remeshing makes a new body, and the old one stays usable. */
export class SolidBody {
  readonly discretisation: Discretisation;
  readonly nodeCount: number;
  /** Undeformed positions. The mesh's vertices come first, with the same indices. */
  readonly nodes: Float64Array;
  private readonly derivatives = new Float64Array(2 * MAX_NODES);
  private cellLocator: CellLocator | undefined;
  private tiles: readonly SurfaceTile[] | undefined;
  private borders: readonly Segment[] | undefined;
  private freeToMove: boolean | undefined;

  /** Bodies may share a solver with each other, but not with a caller that ignores its `factorsOwner`. */
  constructor(
    readonly problem: SolidProblem,
    readonly mesh: SolidMesh,
    readonly solver: LinearSolver,
  ) {
    this.discretisation = discretise(problem, mesh);
    this.nodeCount = this.discretisation.nodal.nodeCount;
    this.nodes = this.discretisation.nodal.nodes;
  }

  get isFreeToMove(): boolean {
    this.freeToMove ??= isFreeToMove(this.problem, this.mesh, this.discretisation.nodal);
    return this.freeToMove;
  }

  get locator(): CellLocator {
    this.cellLocator ??= new CellLocator(this.discretisation.nodal);
    return this.cellLocator;
  }

  get surfaceTiles(): readonly SurfaceTile[] {
    this.tiles ??= surfaceTiles(this.discretisation.nodal);
    return this.tiles;
  }

  /** In the plane of the mesh, or of its section if it is extruded. */
  get regionBorders(): readonly Segment[] {
    this.borders ??= regionBorders(this.mesh.extrusion?.section ?? this.mesh);
    return this.borders;
  }

  /** The nodes in the order of the facet's element: vertices first. */
  facetNodes(facet: number): ArrayLike<number> {
    return this.discretisation.nodal.facets[facet].nodes;
  }

  /** Writes the shape functions of a facet's nodes. */
  facetShape(facet: number, xi: ArrayLike<number>, values: Float64Array): void {
    this.discretisation.nodal.facets[facet].element.evaluate(xi, values, this.derivatives);
  }

  /**
   * The undeformed state at t = 0; if dynamic, with the initial velocity and the acceleration M a₀ = f_ext − f_int. The
   * supports start with the rates that they have over `firstStep`, or at rest without one.
   */
  initialState(dynamic: boolean, firstStep?: number): SolidState {
    const atRest = stateAtRest(0, new Float64Array(this.nodes.length));
    if (!dynamic) return atRest;
    const imbalance = new Float64Array(this.discretisation.matrix.size);
    new MomentumBalance(this.discretisation, 0).residual(new Float64Array(imbalance.length), undefined, 1, imbalance);
    const { initialVelocity } = this.problem;
    const velocity = initialVelocity ? valuesAtNodes(this.discretisation.nodal, initialVelocity, 0) : atRest.velocity;
    return withInitialRates(this, { ...atRest, velocity }, firstStep, imbalance);
  }

  /** Makes a static solution at t = 0 the initial state of a run in time. Only moving supports give it rates. */
  startFromEquilibrium(equilibrium: SolidState, firstStep: number): SolidState {
    return withInitialRates(this, equilibrium, firstStep);
  }

  /** The static problem at the time of the guess. */
  beginStatic(guess: SolidState, terms?: readonly ForceTerm[]): Equilibrium {
    if (this.isFreeToMove) {
      throw new SolveError(`The solid "${this.problem.name}" is free to move. Add supports, or run the case in time.`);
    }
    return new StaticEquilibrium(this.discretisation, this.solver, guess, terms);
  }

  solveStatic(guess: SolidState, load?: SurfaceLoad): SolidState {
    return this.beginStatic(guess).solve(load);
  }

  beginStep(previous: SolidState, time: number, options: StepOptions = {}): SolidStep {
    return new SolidStep(this.discretisation, this.solver, previous, time, options);
  }

  /** The nodal residual M ü + f_int − f_ext, under the prescribed loads and `load`. */
  imbalance(state: SolidState, load?: SurfaceLoad): Float64Array {
    const { discretisation } = this;
    const residual = new Float64Array(discretisation.matrix.size);
    const laws = lawsAtEnd(discretisation, state.internalVariables, 0);
    const balance = new MomentumBalance(discretisation, state.time, undefined, { laws });
    balance.residual(joinUnknowns(discretisation, state), load, 1, residual);
    discretisation.mass.addForce(state.acceleration, residual);
    return residual.subarray(0, this.nodes.length);
  }

  kineticEnergy({ velocity }: SolidState): number {
    return dot(velocity, this.momentum(velocity)) / 2;
  }

  /** ∫ Ψ dV */
  storedEnergy(state: Pick<SolidState, "displacement" | "pressure" | "ambient" | "internalVariables">): number {
    const { points, internalForces } = this.discretisation;
    const laws = shiftedWhereIncompressible(points.laws(state), this.mesh.dimension, state.ambient ?? 0);
    return internalForces.energy(state.displacement, laws);
  }

  /** A step's dissipation ∫ −∂Ψ/∂z · dz by the trapezoidal rule: Ψ(u, zⁿ) − Ψ(u, zⁿ⁺¹), averaged over both ends' u. */
  dissipation(from: SolidState, to: SolidState): number {
    if (this.discretisation.points.internalCount === 0) return 0;
    const freed = (state: SolidState): number =>
      this.storedEnergy({ ...state, internalVariables: from.internalVariables }) -
      this.storedEnergy({ ...state, internalVariables: to.internalVariables });
    return (freed(from) + freed(to)) / 2;
  }

  /** M v */
  momentum(velocity: Float64Array): Float64Array {
    const momentum = new Float64Array(velocity.length);
    this.discretisation.mass.addForce(velocity, momentum);
    return momentum;
  }

  /** The force of each support on the solid. An unknown that two supports prescribe counts for the first. */
  reactions(state: SolidState, load?: SurfaceLoad, nodalForce?: Float64Array): Float64Array[] {
    const { dimension } = this.mesh;
    const residual = this.imbalance(state, load);
    const reactions = this.problem.supports.map(() => new Float64Array(dimension));
    for (const { unknown, support } of this.discretisation.dirichlet)
      reactions[support][unknown % dimension] += residual[unknown] - (nodalForce?.[unknown] ?? 0);
    return reactions;
  }

  /** The displacement at an undeformed position, or at a nearest point of the solid if the position is outside. */
  displacementAt(state: SolidState, point: Point): number[] {
    const { cell, xi } = this.locator.locate(point);
    const map = new CellMap(this.discretisation.nodal);
    map.moveTo(cell, xi);
    return point.map((_, axis) => map.interpolate(state.displacement, axis));
  }
}

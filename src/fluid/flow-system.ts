import { BlockMatrix } from "../linalg/block-matrix.js";
import type { LinearSolver } from "../linalg/linear-solver.js";
import type { Stopwatch } from "../platform/stopwatch.js";
import { Resistances } from "./resistances.js";
import { SealedRegions } from "./sealed-regions.js";
import { layoutOf } from "./space/layout.js";
import { addBoxSides } from "./terms/box-sides.js";
import { BulkTerms } from "./terms/bulk.js";
import { addGhostPenalties } from "./terms/ghost-penalty.js";
import { addJoints } from "./terms/joints.js";
import type { Linearisation } from "./terms/linearisation.js";
import { NitscheTerms } from "./terms/nitsche.js";

/** What a run keeps for its flow solves. The solver serves one `FlowSystem` at a time: the latest. */
export interface FlowTools {
  readonly solver: LinearSolver;
  readonly stopwatch: Stopwatch;
}

/** The fluid's force at each wall point is `pressures · normal · weight + forces`. */
export interface WallTraction {
  readonly pressures: Float64Array;
  readonly forces: Float64Array;
}

/** A linear flow problem, assembled and factorised. Each new wall velocity then costs one back-substitution. */
export class FlowSystem {
  private readonly nitsche: NitscheTerms;
  private readonly sealed: SealedRegions;
  private readonly resistances: Resistances;
  /** With the walls at rest. */
  private readonly load: Float64Array;

  constructor(
    readonly flow: Linearisation,
    private readonly tools: FlowTools,
  ) {
    this.nitsche = new NitscheTerms(flow);
    this.sealed = new SealedRegions(flow);
    this.load = new Float64Array(flow.space.size);
    const matrix = tools.stopwatch.time("fluidAssembly", () => this.assemble());
    tools.stopwatch.time("fluidFactorisation", () => tools.solver.factorise(matrix, flow.space.positions));
    this.resistances = new Resistances(flow, tools.solver);
  }

  /** The velocity and pressure, given the velocity at each of the space's wall points. */
  solve(wallVelocity: Float64Array): Float64Array {
    return this.tools.stopwatch.time("fluidSolution", () => {
      const { walls, dimension, size } = this.flow.space;
      const load = this.load.slice();
      walls.forEach((point, i) => {
        this.nitsche.addLoad(point, wallVelocity, i * dimension, load);
      });
      this.sealed.balance(load, wallVelocity);
      const field = new Float64Array(size);
      this.tools.solver.solve(load, field);
      this.resistances.apply(field);
      this.sealed.level(field);
      return field;
    });
  }

  traction(field: Float64Array, wallVelocity: Float64Array): WallTraction {
    const { walls, dimension } = this.flow.space;
    const forces = new Float64Array(wallVelocity.length);
    const pressures = Float64Array.from(walls, (point, i) =>
      this.nitsche.traction(point, field, wallVelocity, i * dimension, forces),
    );
    return { pressures, forces };
  }

  private assemble(): BlockMatrix {
    const { flow, nitsche, load } = this;
    const { space } = flow;
    const { pattern, walls } = layoutOf(space);
    const matrix = new BlockMatrix(pattern, space.setSize);
    new BulkTerms(flow).assemble(0, space.pieceCount, matrix, load);
    addGhostPenalties(flow, matrix);
    for (const points of walls) nitsche.addMatrix(points, matrix);
    if (space.joints.length > 0) addJoints(flow, matrix);
    addBoxSides(flow, nitsche, matrix, load);
    this.sealed.pin(matrix);
    return matrix;
  }
}

import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { GridElement } from "../../mesh/grid-element.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { FluidSpace } from "../space/fluid-space.js";
import { effectiveViscosity, type Linearisation } from "./linearisation.js";

/** γ in the penalty α = γ φ / h: 2.5 times what the ghost penalty needs. More makes the wall's pressure rough. */
const PENALTY = 25;
/**
 * In a gap of width w no whole cell steadies the form, and it is coercive only for α > 4 μ / w. So α is at least
 * 3 μ · area / volume = 6 μ / w, which is also the wall friction of Poiseuille flow.
 */
const GAP_PENALTY = 3;
/** A gap counts as no thinner than this share of a cell, which bounds the condition number. */
const THINNEST_GAP = 1e-6;

/**
 * Imposes a velocity g weakly, by the symmetric form of Nitsche's method:
 *
 *   −⟨v, σ(u, p) n⟩ − ⟨2μ ε(v) n + q n, u − g⟩ + ⟨α v, u − g⟩
 *
 * On a slip wall only the normal components take part.
 */
export class NitscheTerms {
  private readonly element: GridElement;
  private readonly areaPerVolume: Float64Array;
  /** Rows by component, columns by the piece's unknowns: u, and 2μ ε(u) n, at the current point. */
  private readonly velocity: Float64Array;
  private readonly viscous: Float64Array;
  /** The same for p n. */
  private readonly pressure: Float64Array;
  private penalty = 0;
  private readonly centre: Float64Array;
  private readonly load: Float64Array;
  private readonly matrix: Float64Array;

  constructor(private readonly flow: Linearisation) {
    const { space } = flow;
    this.element = new GridElement(space.grid);
    this.areaPerVolume = areaPerVolume(space);
    this.load = new Float64Array(space.nodesPerPiece * space.setSize);
    this.matrix = new Float64Array(this.load.length ** 2);
    this.velocity = new Float64Array(space.dimension * this.load.length);
    this.viscous = new Float64Array(this.velocity.length);
    this.pressure = new Float64Array(this.velocity.length);
    this.centre = new Float64Array(space.dimension);
  }

  /** `only` limits the condition to one component, on a side of the box. */
  addMatrix(point: BoundaryPoint, target: BlockMatrix, only?: number): void {
    this.evaluate(point);
    const { velocity, viscous, pressure, penalty, matrix } = this;
    const width = this.load.length;
    matrix.fill(0);
    for (let k = 0; k < this.flow.space.dimension; k++) {
      if (only !== undefined && k !== only) continue;
      for (let row = 0, i = k * width; row < width; row++, i++) {
        const test = point.weight * velocity[i];
        const adjoint = point.weight * (penalty * velocity[i] - viscous[i] - pressure[i]);
        for (let column = 0, j = k * width; column < width; column++, j++) {
          matrix[row * width + column] += adjoint * velocity[j] - test * (viscous[j] - pressure[j]);
        }
      }
    }
    target.addDense(this.flow.space.setsOf(point.piece), matrix);
  }

  /** Adds the terms in g, which starts at `offset` in `given`. */
  addLoad(point: BoundaryPoint, given: ArrayLike<number>, offset: number, target: Float64Array): void {
    this.evaluate(point);
    const { velocity, viscous, pressure, penalty, load } = this;
    load.fill(0);
    for (let k = 0; k < this.flow.space.dimension; k++) {
      for (let row = 0, i = k * load.length; row < load.length; row++, i++) {
        load[row] += point.weight * (penalty * velocity[i] - viscous[i] - pressure[i]) * given[offset + k];
      }
    }
    this.flow.space.addLocal(point.piece, load, target);
  }

  /**
   * The fluid pushes on the wall with p n + α (u − g) − 2μ ε(u) n: the flux that balances its momentum.
   * Returns p, and writes the rest, times the point's weight, at `offset` in `forces`.
   */
  traction(
    point: BoundaryPoint,
    field: Float64Array,
    given: Float64Array,
    offset: number,
    forces: Float64Array,
  ): number {
    this.evaluate(point);
    const { sets, setSize, dimension, nodesPerPiece } = this.flow.space;
    const { velocity, viscous, penalty } = this;
    let pressure = 0;
    for (let k = 0; k < dimension; k++) forces[offset + k] = -point.weight * penalty * given[offset + k];
    for (let node = 0; node < nodesPerPiece; node++) {
      const first = sets[point.piece * nodesPerPiece + node] * setSize;
      pressure += this.element.values[node] * field[first + dimension];
      for (let k = 0; k < dimension; k++) {
        for (let l = 0, i = k * this.load.length + node * setSize; l < dimension; l++, i++) {
          forces[offset + k] += point.weight * (penalty * velocity[i] - viscous[i]) * field[first + l];
        }
      }
    }
    return pressure;
  }

  private evaluate({ piece, position, normal }: BoundaryPoint): void {
    const { space, problem, about } = this.flow;
    const { dimension, setSize } = space;
    const { values, gradients, widths } = this.element.moveTo(space.pieces.cell[piece]).evaluateAt(position);
    for (let node = 0; node < values.length; node++) {
      let normalSlope = 0;
      for (let k = 0; k < dimension; k++) normalSlope += gradients[node * dimension + k] * normal[k];
      for (let k = 0; k < dimension; k++) {
        const first = k * this.load.length + node * setSize;
        for (let l = 0; l < dimension; l++) {
          this.viscous[first + l] =
            problem.viscosity * (gradients[node * dimension + k] * normal[l] + (k === l ? normalSlope : 0));
        }
        this.velocity[first + k] = values[node];
        this.pressure[first + dimension] = values[node] * normal[k];
      }
    }

    let inverseSquare = 0;
    for (let k = 0; k < dimension; k++) inverseSquare += (normal[k] / widths[k]) ** 2;
    const size = 1 / Math.sqrt(inverseSquare);
    const speed = space.centreVelocity(about, piece, this.centre);
    const inGap = GAP_PENALTY * problem.viscosity * Math.min(this.areaPerVolume[piece], 1 / (THINNEST_GAP * size));
    this.penalty = Math.max((PENALTY * effectiveViscosity(this.flow, speed, size)) / size, inGap);
  }
}

/** The boundary's area over the fluid's volume, in each piece together with those that it touches. */
function areaPerVolume(space: FluidSpace): Float64Array {
  const { count, links } = space.pieces;
  const ownArea = new Float64Array(count);
  for (const { piece, weight } of [...space.walls, ...space.sides]) ownArea[piece] += weight;
  const area = ownArea.slice();
  const volume = ownArea.map((own, piece) => (own > 0 ? space.volumeOf(piece) : 1));
  const include = (piece: number, neighbour: number): void => {
    if (ownArea[piece] === 0) return;
    area[piece] += ownArea[neighbour];
    volume[piece] += space.volumeOf(neighbour);
  };
  for (let k = 0; k < links.length; k += 3) {
    include(links[k], links[k + 1]);
    include(links[k + 1], links[k]);
  }
  return area.map((sum, piece) => sum / volume[piece]);
}

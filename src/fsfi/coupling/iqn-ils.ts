import { orthogonalise } from "../../linalg/dense/gram-schmidt.js";
import { backSubstitute } from "../../linalg/dense/triangular.js";
import { addScaled, difference, dot, largest, norm } from "../../linalg/vectors.js";
import type { Accelerator, AcceleratorMemory, Secant } from "./accelerator.js";

const MAX_SECANTS = 40;
const MAX_AGE = 15;
/** The QR2 filter drops a secant if less than this share of it is orthogonal to the newer ones. */
const FILTER = 1e-2;

/**
 * The interface quasi-Newton method with an inverse Jacobian from least squares (Degroote, Bathe and Vierendeels 2009),
 * with the secants of earlier solves and the QR2 filter (Haelterman and others 2016). With the residual's changes V and
 * the output's changes W, it minimises |V c + r| and goes on from output + W c.
 */
export class IqnIls implements Accelerator {
  readonly maxIterations = 30;
  /** Newest first. */
  private secants: Secant[];
  private last: Omit<Secant, "age"> | undefined;

  /** `first` is the relaxation factor while there are no secants. */
  constructor(
    private readonly first: number,
    { secants = [] }: AcceleratorMemory = {},
  ) {
    this.secants = secants.flatMap((secant) => (secant.age < MAX_AGE ? { ...secant, age: secant.age + 1 } : []));
  }

  get memory(): AcceleratorMemory {
    return { secants: this.secants };
  }

  observe(output: Float64Array, residual: Float64Array, noise: number): void {
    const { last } = this;
    // A checkpoint of format 4 or older has secants of a shorter vector.
    if (this.secants[0]?.output.length !== output.length) this.secants = [];
    this.last = { output, residual };
    const change = last && difference(residual, last.residual);
    if (!last || !change || !(largest(change) > noise)) return;
    const secant = { residual: change, output: difference(output, last.output), age: 0 };
    this.secants = [secant, ...this.secants.slice(0, MAX_SECANTS - 1)];
  }

  next(): Float64Array {
    const { output, residual } = this.last as Secant;
    const input = output.slice();
    const { basis, triangle } = this.factorise();
    if (basis.length === 0) addScaled(input, this.first - 1, residual);
    const projections = basis.map((vector) => -dot(vector, residual));
    const weights = backSubstitute(triangle, projections);
    for (let j = basis.length - 1; j >= 0; j--) addScaled(input, weights[j], this.secants[j].output);
    return input;
  }

  /** V = Q R by modified Gram–Schmidt, with R column by column. It drops the secants that the filter refuses. */
  private factorise(): { basis: Float64Array[]; triangle: number[][] } {
    const basis: Float64Array[] = [];
    const triangle: number[][] = [];
    this.secants = this.secants.filter(({ residual }) => {
      const rest = residual.slice();
      const column = orthogonalise(rest, basis);
      const length = norm(rest);
      if (!(length > FILTER * norm(residual))) return false;
      for (let i = 0; i < rest.length; i++) rest[i] /= length;
      basis.push(rest);
      triangle.push([...column, length]);
      return true;
    });
    return { basis, triangle };
  }
}

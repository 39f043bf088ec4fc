// Poiseuille's flow drags each face along by (w / 2) (ρ b − ∇p). Over a link, both faces together take
//
//   T Δp (w̄ Δx − n ⟦u⟧ · Δx)
//
// where the second term makes up for twins that have slid apart, yet share one pressure. With the pressure on the faces,
// that passes to the solid all of the force on the crack's mouth.
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import type { ForceTerm } from "../../solid/forces/force-term.js";
import type { Link } from "./control-volumes.js";
import { entriesOf, OPENING, PRESSURE, type ReynoldsEquation } from "./reynolds.js";

/** The liquid's shear on a crack's faces. It is of second order in the strain. */
export class FilmShear implements ForceTerm {
  private readonly links: readonly Link[];

  constructor(private readonly reynolds: ReynoldsEquation) {
    this.links = reynolds.grid.links.filter(({ viscosity }) => viscosity > 0);
  }

  addResidual(unknowns: Float64Array, residual: Float64Array): void {
    for (const link of this.links) {
      const drop = this.reynolds.dropAlong(link, unknowns);
      this.eachForce(link, unknowns, (row, perDrop) => {
        residual[row] -= perDrop * drop;
      });
    }
  }

  addTangent(unknowns: Float64Array, matrix: BlockMatrix): void {
    const { reynolds } = this;
    const add = entriesOf(matrix);
    for (const link of this.links) {
      const drop = reynolds.dropAlong(link, unknowns);
      for (const k of [link.from, link.to]) {
        const at = reynolds.data.first[k];
        const dropSlope = (k === link.from ? 1 : -1) * reynolds.pressureSlope(unknowns, k);
        this.eachForce(link, unknowns, (row, perDrop, byOpening) => {
          add(row, at + PRESSURE, -perDrop * dropSlope);
          if (unknowns[at + OPENING] > 0) add(row, at + OPENING, (-byOpening * drop) / 2);
        });
      }
    }
  }

  /** Visits the displacements at a link's ends, each with its force for a unit of Δp, and the derivative of that by w̄. */
  private eachForce(
    { from, to, nodes, span, slip, transmissibility }: Link,
    unknowns: Float64Array,
    visit: (row: number, perDrop: number, byOpening: number) => void,
  ): void {
    const { first } = this.reynolds.data;
    const opening = (Math.max(0, unknowns[first[from] + OPENING]) + Math.max(0, unknowns[first[to] + OPENING])) / 2;
    const share = transmissibility / nodes.length;
    for (const node of nodes)
      for (let i = 0; i < span.length; i++)
        visit(node * span.length + i, share * (opening * span[i] - slip[i]), share * span[i]);
  }
}

import type { BlockMatrix } from "../../linalg/block-matrix.js";
import type { ForceTerm } from "../../solid/forces/force-term.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { type ControlVolumes, crackSpaceOf } from "./control-volumes.js";
import { faceLoad } from "./crack-load.js";
import type { GapGeometry } from "./gap-geometry.js";
import { gapVolumes } from "./liquid-volumes.js";
import { type AddEntry, entriesOf, type FlowData, GAP, OPENING, PRESSURE, type ReynoldsEquation } from "./reynolds.js";

/**
 * By the displacement's order: the weight of a pressure stabilisation, relative to the solid's own compliance. Linear
 * faces have fewer openings than pressures, and need it. Quadratic ones need it only where they are held or tied.
 */
const STABILISATION = [0, 0.02, 1e-6];

/** The liquid's pressure loads the faces, and each control volume's opening w follows them: A w = ∫ φ ⟦u⟧ · n da. */
export class FaceCoupling implements ForceTerm {
  private readonly grid: ControlVolumes;
  private readonly data: FlowData;
  /** By link: the volume that the stabilisation moves, per pressure difference. */
  private readonly stabilisation: readonly number[];

  constructor(
    private readonly body: SolidBody,
    private readonly reynolds: ReynoldsEquation,
    private readonly geometry: GapGeometry,
  ) {
    this.grid = reynolds.grid;
    this.data = reynolds.data;
    const { volumes, links } = this.grid;
    const { supply } = this.data;
    const { shearModulus } = body.discretisation;
    this.stabilisation = links.map(({ from, to, transmissibility }) => {
      const size = Math.min(volumes[from].size, volumes[to].size);
      return supply ? (STABILISATION[body.problem.order] * transmissibility * size ** 3) / shearModulus : 0;
    });
  }

  addResidual(unknowns: Float64Array, residual: Float64Array): void {
    const { surfaceForces, finiteStrain } = this.body.discretisation;
    const { first, stiffness } = this.data;
    const { reynolds } = this;
    const load = this.loadAt(unknowns);
    if (load) surfaceForces.addForce(load, finiteStrain ? unknowns : undefined, -1, residual);
    const gaps = gapVolumes(this.grid, this.geometry, unknowns);
    this.grid.links.forEach(({ from, to, head }, i) => {
      const moved =
        this.stabilisation[i] * (reynolds.pressure(unknowns, from) - reynolds.pressure(unknowns, to) + head);
      gaps[from] += moved;
      gaps[to] -= moved;
    });
    for (const [k, { area }] of this.grid.volumes.entries())
      residual[first[k] + GAP] += stiffness[k] * (area * unknowns[first[k] + OPENING] - gaps[k]);
  }

  addTangent(unknowns: Float64Array, matrix: BlockMatrix): void {
    const { surfaceForces, finiteStrain } = this.body.discretisation;
    const { first, stiffness } = this.data;
    const add = entriesOf(matrix);
    const load = finiteStrain && this.loadAt(unknowns);
    if (load) surfaceForces.addStiffness(load, unknowns, -1, matrix);
    this.addCoupling(unknowns, add);
    this.grid.links.forEach(({ from, to }, i) => {
      for (const k of [from, to]) {
        for (const end of [from, to]) {
          const slope = stiffness[k] * this.stabilisation[i] * this.reynolds.pressureSlope(unknowns, end);
          add(first[k] + GAP, first[end] + PRESSURE, k === end ? -slope : slope);
        }
      }
    });
    for (const [k, { area }] of this.grid.volumes.entries())
      add(first[k] + GAP, first[k] + OPENING, stiffness[k] * area);
  }

  /** The derivatives of the gaps' volumes by the displacement, and of the faces' forces by the pressure. */
  private addCoupling(unknowns: Float64Array, add: AddEntry): void {
    const { geometry, data } = this;
    const { dimension } = this.body.mesh;
    for (const pair of this.grid.pairs) {
      geometry.differentiate(pair, unknowns);
      pair.volumes.forEach((k, a) => {
        const pressureSlope = this.reynolds.pressureSlope(unknowns, k);
        const contactSlope = this.reynolds.contactSlope(unknowns, k);
        [pair.nodes, pair.opposite].forEach((nodes, face) => {
          for (let b = 0; b < nodes.length; b++) {
            for (let i = 0, at = geometry.slot(a, face, b); i < dimension; i++, at++) {
              const unknown = nodes[b] * dimension + i;
              add(data.first[k] + GAP, unknown, -data.stiffness[k] * geometry.volumeSlopes[at]);
              add(unknown, data.first[k] + PRESSURE, -pressureSlope * geometry.forceSlopes[at]);
              add(unknown, data.first[k] + OPENING, -contactSlope * geometry.forceSlopes[at]);
            }
          }
        });
      });
    }
  }

  /** By crack vertex, with that of any contact. */
  pressuresAt(unknowns: Float64Array): Float64Array {
    const pressures = new Float64Array(crackSpaceOf(this.body).meshVertices.length).fill(Number.NaN);
    for (const [k, { vertex }] of this.grid.volumes.entries()) {
      const contact = this.reynolds.contactSlope(unknowns, k) * unknowns[this.data.first[k] + OPENING];
      pressures[vertex] = this.reynolds.pressure(unknowns, k) + contact;
    }
    return pressures;
  }

  private loadAt(unknowns: Float64Array): SurfaceLoad | undefined {
    return faceLoad(this.body, this.grid.pairs, this.pressuresAt(unknowns));
  }
}

// K_I and K_II by the interaction integral (Yau, Wang and Corten 1980): the part of J that is linear in both the
// solution and an auxiliary field uᵃ, σᵃ, which is Williams' for each mode. With x₁ ahead of the tip,
//
//   2 K / E′ = ∫ (σ ∇q · uᵃ,₁ + σᵃ ∇q · u,₁ − σᵃ : ε q,₁) dV + ∫ ρ (ü − b) · uᵃ,₁ q dV
//              + ∮ (σᵃ : ε N₁ − σᵃ N · u,₁ − t · uᵃ,₁) q dA
//
// The solution is taken in corotated axes, and without the stress and strain of the ambient pressure.
import { inAxes } from "../../geometry/plane/lines.js";
import type { DomainQuadrature } from "./domain-quadrature.js";
import type { WilliamsField } from "./williams.js";

/** The auxiliary fields are not polynomials. At this degree a uniform stress σ leaves under 1e-4 σ √r in K. */
const DEGREE = 4;

/** The direction ahead of the tip, rotated with the solid round it. */
export function rotatedHeading({ rotationAngle, domain }: DomainQuadrature): number[] {
  return inAxes(domain.front.heading, [Math.cos(rotationAngle), -Math.sin(rotationAngle)]);
}

/** K_I and K_II. Along a front they are means. */
export function stressIntensities(quadrature: DomainQuadrature, field: WilliamsField): number[] {
  const { front } = quadrature.domain;
  const { heading } = front;
  const rotated = rotatedHeading(quadrature);
  const sums = [0, 0];
  const ambientStrain = quadrature.loads.ambient * field.hydrostaticStrain;
  const moveField = fieldMover(quadrature, field);
  /** Adds factor · f · uᵃ,₁ */
  const addWork = (force: readonly number[], factor: number): void => {
    const [x, y] = inAxes(force, rotated);
    for (let mode = 0; mode < 2; mode++) sums[mode] += factor * (x * field.slope[mode][0] + y * field.slope[mode][1]);
  };
  /** Adds factor · (σᵃ v · u,₁ − σᵃ : ε v₁) */
  const addFlux = (vector: readonly number[], factor: number): void => {
    const v = inAxes(vector, heading);
    const H = quadrature.distortion;
    const derivativeAlong = (x: number, y: number): number[] =>
      inAxes([H[0] * x + H[1] * y, H[3] * x + H[4] * y, H[6] * x + H[7] * y], rotated);
    const ahead = derivativeAlong(heading[0], heading[1]);
    const aside = derivativeAlong(-heading[1], heading[0]);
    ahead[0] -= ambientStrain;
    aside[1] -= ambientStrain;
    for (let mode = 0; mode < 2; mode++) {
      const [xx, yy, xy, zz] = field.stress[mode];
      const work = (xx * v[0] + xy * v[1]) * ahead[0] + (xy * v[0] + yy * v[1]) * ahead[1] + zz * v[2] * ahead[2];
      const energy = xx * ahead[0] + yy * aside[1] + xy * (ahead[1] + aside[0]) + zz * H[8];
      sums[mode] += factor * (work - energy * v[0]);
    }
  };

  const addBulk = (volume: number): void => {
    moveField();
    addWork(quadrature.tractionOn(quadrature.weightGradient), volume);
    addFlux(quadrature.weightGradient, volume);
  };
  quadrature.forEachCellPoint(DEGREE, addBulk, quadrature.domain.gradientCells);
  quadrature.forEachInertialForce((force) => {
    moveField();
    addWork(force, quadrature.weight);
  });
  for (const facet of quadrature.domain.facets) {
    if (front.isTied(facet)) continue;
    quadrature.forEachFacetPoint(facet, DEGREE, (area) => {
      moveField();
      addFlux(quadrature.normal, -area * quadrature.weight);
    });
  }
  // On the facets at the tip uᵃ,₁ is singular, so there it is replaced by its exact mean.
  const length = front.distanceTo(front.endsOf(front.faces[0])[0]);
  const sides = new Map<number, number>();
  for (const layer of front.within ? [] : front.layers)
    for (const [k, facet] of front.faces[0].entries()) sides.set(front.facetAbove(facet, layer), k === 0 ? 1 : -1);
  quadrature.forEachLoadPoint((force, facet) => {
    if (front.isTied(facet)) return;
    const side = sides.get(facet);
    // The mean of 1/√r from 0 to a length is its value at a quarter of that.
    if (side) field.moveTo(length / 4, side * Math.PI);
    else moveField();
    addWork(force, -quadrature.weight);
  });
  return sums.map((sum) => (field.modulus * sum) / (2 * front.depth));
}

/** Moves the auxiliary field to the quadrature point. On a face, the cell's centre decides between θ = π and −π. */
function fieldMover(quadrature: DomainQuadrature, field: WilliamsField): () => void {
  const { section, position, heading } = quadrature.domain.front;
  const { cellStart, cellVertices, vertices } = section;
  const polar = (x: number, y: number): number[] => {
    const [ahead, aside] = inAxes([x - position[0], y - position[1]], heading);
    return [Math.sqrt(ahead * ahead + aside * aside), Math.atan2(aside, ahead)];
  };
  let [cell, middle] = [-1, 0];
  return () => {
    if (quadrature.cell !== cell) {
      cell = quadrature.cell;
      const own = cell % (cellStart.length - 1);
      const corners = cellVertices.subarray(cellStart[own], cellStart[own + 1]);
      const mean = (axis: number): number =>
        corners.reduce((sum, v) => sum + vertices[2 * v + axis], 0) / corners.length;
      middle = polar(mean(0), mean(1))[1];
    }
    const [r, theta] = polar(quadrature.coordinate(0), quadrature.coordinate(1));
    field.moveTo(r, theta + 2 * Math.PI * Math.round((middle - theta) / (2 * Math.PI)));
  };
}

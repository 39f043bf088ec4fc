import type { Point } from "../../geometry/space.js";
import { elasticConstants } from "../../materials/constants.js";
import type { SolidProblem } from "../../solid/problem.js";
import { type Toughness, toughnessValue } from "../toughness.js";

/** A material's resistance to crack initiation. */
export interface Resistance {
  /** The tensile strength σ_c, a Cauchy stress. Infinite where no crack may start. */
  readonly strength: number;
  /** J_c, which is positive. */
  readonly toughness: number | Toughness;
}

export interface InitiationSettings {
  /** The solid's own, then that of each region. */
  readonly resistances: readonly Resistance[];
  /** The names of the tips that may start, in order. */
  readonly tips: readonly string[];
}

export type Materials = Pick<SolidProblem, "material" | "plane"> & {
  readonly regions?: readonly Pick<SolidProblem, "material">[];
};

/** E′ at small strain, by the mesh's number of the region. */
export function modulusOf({ material, regions, plane }: Materials, region: number): number {
  const { E, nu } = elasticConstants(regions?.[region - 1]?.material ?? material);
  return plane === "stress" ? E : E / (1 - nu * nu);
}

/** Irwin's length E′ J_c / σ_c². A new crack is a tenth to a half of it, if the solid has the room. */
export function irwinLength(
  materials: Materials,
  { strength, toughness }: Resistance,
  region: number,
  position: Point,
): number {
  return (modulusOf(materials, region) * toughnessValue(toughness, { position, grown: 0 })) / strength ** 2;
}

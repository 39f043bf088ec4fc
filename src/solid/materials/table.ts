import type { MaterialConstants } from "../problem.js";
import { Linear } from "./linear.js";
import type { Material } from "./material.js";
import { NeoHookean } from "./neo-hookean.js";
import { StVenantKirchhoff } from "./st-venant-kirchhoff.js";

export const MATERIALS: Readonly<Record<MaterialConstants["model"], new (constants: MaterialConstants) => Material>> = {
  linear: Linear,
  "st-venant-kirchhoff": StVenantKirchhoff,
  "neo-hookean": NeoHookean,
};

export function createMaterial(constants: MaterialConstants): Material {
  return new MATERIALS[constants.model](constants);
}

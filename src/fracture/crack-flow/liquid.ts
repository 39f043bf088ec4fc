import type { Point } from "../../geometry/space.js";

/** The Newtonian, incompressible liquid between two faces. */
export interface Liquid {
  readonly viscosity: number;
  /** Whether the viscosity is only a share of the true one, which may be as good as none. */
  readonly isThinned?: boolean;
  /** It bears no lower pressure. Omitted: it bears any. */
  readonly vapourPressure?: number;
  /** The weight per volume, ρ g. */
  readonly weight?: Point;
}

export interface FractureSettings {
  /** J_c. Zero traces a path. */
  readonly toughness: number;
  readonly direction: "j-vector";
  /** The length of one advance. */
  readonly increment: number;
  /** Bounds a tip's mean speed; infinite where the case sets none. */
  readonly maxSpeed: number;
}

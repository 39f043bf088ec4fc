type Coordinates = readonly number[];

export interface ElasticMaterial {
  readonly E: number;
  readonly nu: number;
}

export type PlateShape =
  | { readonly box: readonly Coordinates[] }
  | { readonly circle: { readonly center: Coordinates; readonly radius: number } }
  | { readonly polygon: readonly Coordinates[] };

/** The part of the boundary in a closed box, which may be flat; or one point of the plate. */
export type PlatePlace = { readonly box: readonly Coordinates[] } | { readonly point: Coordinates };

/** A `force` is a total, spread evenly over its place. */
export type PlateLoad =
  | { readonly at: PlatePlace; readonly traction: Coordinates }
  | { readonly at: PlatePlace; readonly pressure: number }
  | { readonly at: PlatePlace; readonly force: Coordinates };

/** A linear elastic solid in 2D. Its keys mean what those of a solid in a case file do. */
export interface Plate {
  readonly shape: PlateShape;
  readonly holes?: readonly PlateShape[];
  readonly material: ElasticMaterial;
  /** By default `strain`. */
  readonly plane?: "strain" | "stress";
  readonly mesh?: { readonly size?: number; readonly tipSize?: number };
  /** A null component stays free. */
  readonly supports: readonly { readonly at: PlatePlace; readonly displacement: readonly (number | null)[] }[];
  readonly loads?: readonly PlateLoad[];
  /** The last point of a path is a tip. If the first lies inside the plate, it is a second tip, `<name>-start`. */
  readonly cracks: readonly {
    readonly name: string;
    readonly path: readonly Coordinates[];
    readonly pressure?: number;
  }[];
}

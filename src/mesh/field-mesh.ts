export interface PointField {
  readonly name: string;
  readonly components: number;
  readonly values: Float64Array;
}

/**
 * Fields on a mesh, for files and pictures. A cell's point count tells its shape: in 2D a triangle (3), a convex
 * quadrilateral (4), or their quadratic forms (6, 9), with corners anticlockwise, then edge midpoints, then the centre.
 * In 3D it is a tetrahedron (4, 10), a wedge (6, 18) or a hexahedron (8, 27), in the order of its element's nodes.
 * A wall has segments (2) with the body on their left, or in 3D triangles (3) that face out of the body.
 * Cells that differ in a field `region` share no points.
 */
export interface FieldMesh {
  readonly dimension: number;
  /** Current positions. */
  readonly points: Float64Array;
  readonly cellStart: Int32Array;
  readonly cellPoints: Int32Array;
  readonly fields: readonly PointField[];
}

import { eachFacet } from "../../cut/3d/packed-cell.js";
import { type Point, pointAt } from "../../geometry/space.js";
import { minus, plus } from "../../geometry/vector.js";
import type { Grid } from "../../mesh/background/grid.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { elementRule } from "../../quadrature/element-rule.js";
import { facetRule } from "../../quadrature/facet-rule.js";
import { type Rule, tensorGaussRule } from "../../quadrature/gauss.js";
import type { CutMesh } from "./cut-mesh.js";
import type { DofMap } from "./dof-map.js";
import { PackedWall } from "./packed-points.js";
import { type PlacedPatch, patchCellBehind } from "./patch.js";

/** A quadrature point on the boundary of a volume cell. In a list, the points of one volume cell follow each other. */
export interface BoundaryPoint {
  /** −1 if another rank owns it. */
  readonly volumeCell: number;
  readonly position: Point;
  readonly weight: number;
  /** The unit normal out of the volume cell. */
  readonly normal: Point;
  /** The side of the box, or the facet of the cutting surface. On a patch's wall: the first facet of its hull. */
  readonly source: number;
}

export interface BoundaryPoints {
  /** On the bodies' wet walls, on the wet part of the box's sides, and on the hulls of patches, seen from the grid. */
  readonly walls: readonly BoundaryPoint[];
  readonly sides: readonly BoundaryPoint[];
  readonly interfacePoints: readonly BoundaryPoint[];
}

/** The points of the volume cells that the rank owns. `isPacked` stores the same wall points in a quarter of the memory. */
export function boundaryPoints(mesh: CutMesh, { order, patches }: DofMap, isPacked: boolean): BoundaryPoints {
  const { grid, dimension, topology, owns, firstPlateFacet } = mesh;
  const [walls, sides, interfacePoints]: BoundaryPoint[][] = [[], [], []];
  const isOnBox = (cell: number, face: number): boolean =>
    face >= 0 && grid.indexAlong(cell, face >> 1) === (face & 1 ? grid.cellsAlong[face >> 1] - 1 : 0);
  const add = (list: BoundaryPoint[], rule: Rule, volumeCell: number, normal: Point, source: number): void => {
    const { points, weights } = rule;
    for (let q = 0; q < weights.length; q++)
      if (weights[q] !== 0)
        list.push({ volumeCell, position: pointAt(points, q, dimension), weight: weights[q], normal, source });
  };
  // Exact for the product of two shape functions on any edge and any side, and for one times a linear field on any facet.
  const degree = 4 * order;
  const unit = tensorGaussRule(dimension - 1, order + 2);
  for (let volumeCell = 0; volumeCell < topology.count; volumeCell++) {
    if (!owns(volumeCell)) continue;
    const cell = topology.cell[volumeCell];
    const shape = topology.shape[volumeCell];
    const packed = isPacked && shape ? new PackedWall(volumeCell, degree) : undefined;
    for (const facet of shape ? eachFacet(shape) : []) {
      const { source, face, normal } = facet;
      if (source >= firstPlateFacet) continue;
      if (source < 0) {
        if (isOnBox(cell, face)) add(sides, facetRule(facet, degree), volumeCell, normal, face);
      } else if (patchCellBehind(patches, source) >= 0)
        add(interfacePoints, facetRule(facet, degree), volumeCell, normal, source);
      else if (packed) packed.add(facet);
      else add(walls, facetRule(facet, degree), volumeCell, normal, source);
    }
    for (const point of packed?.points() ?? []) walls.push(point);
    for (let face = 0; face < 2 * dimension && !shape; face++) {
      if (!isOnBox(cell, face)) continue;
      const normal = grid.cellsAlong.map((_, axis) => (axis === face >> 1 ? 2 * (face & 1) - 1 : 0));
      add(sides, onFace(grid, cell, face, unit), volumeCell, normal, face);
    }
  }
  for (const patch of patches) if (owns(patch.firstVolumeCell)) addPatchPoints(patch, walls, sides);
  return { walls, sides, interfacePoints };
}

/** Splits a list of points wherever their volume cell changes, and with `bySource` also where their source does. */
export function groupPoints(points: readonly BoundaryPoint[], bySource: boolean): BoundaryPoint[][] {
  const groups: BoundaryPoint[][] = [];
  for (let first = 0, end = 0; first < points.length; first = end) {
    const { volumeCell, source } = points[first];
    while (points[end]?.volumeCell === volumeCell && (!bySource || points[end].source === source)) end++;
    groups.push(points.slice(first, end));
  }
  return groups;
}

/** The area that points stand for, its centroid, and its covariance by rows. */
export function momentsOf(points: readonly BoundaryPoint[]): { area: number; centre: Point; covariance: number[][] } {
  const [{ position: origin }] = points;
  const area = points.reduce((sum, { weight }) => sum + weight, 0);
  let centre = origin;
  for (const { position, weight } of points) centre = plus(centre, minus(position, origin), weight / area);
  const covariance = origin.map(() => origin.map(() => 0));
  for (const { position, weight } of points) {
    const x = minus(position, centre);
    for (let k = 0; k < x.length; k++)
      for (let l = 0; l < x.length; l++) covariance[k][l] += (weight / area) * x[k] * x[l];
  }
  return { area, centre, covariance };
}

/** Maps a rule on the unit face to a face of a grid cell. */
function onFace(grid: Grid, cell: number, face: number, unit: Rule): Rule {
  const { dimension } = grid;
  const { min, max } = grid.cellBox(cell);
  const across = face >> 1;
  const points = new Float64Array(dimension * unit.weights.length).map((_, at) => {
    const axis = at % dimension;
    if (axis === across) return face & 1 ? max[axis] : min[axis];
    const ratio = unit.points[Math.floor(at / dimension) * (dimension - 1) + axis - Number(axis > across)];
    return min[axis] + ratio * (max[axis] - min[axis]);
  });
  const area = grid.cellVolume(cell) / (max[across] - min[across]);
  return { points, weights: unit.weights.map((weight) => weight * area) };
}

function addPatchPoints(patch: PlacedPatch, walls: BoundaryPoint[], sides: BoundaryPoint[]): void {
  const { nodal, layers, firstVolumeCell, firstSource } = patch;
  const map = new FacetMap(nodal);
  const add = (list: BoundaryPoint[], facet: number, source: number): void => {
    const { element, cell } = nodal.facets[facet];
    const volumeCell = firstVolumeCell + cell;
    const rule = elementRule(element, 3 * element.order);
    rule.weights.forEach((weight, q) => {
      map.moveTo(facet, rule.localPoints[q]);
      const area = Math.hypot(...map.area);
      const normal = Array.from(map.area, (x) => x / area);
      list.push({ volumeCell, position: map.position(), weight: weight * area, normal, source });
    });
  };
  for (const facet of layers.wallFacets) add(walls, facet, firstSource);
  for (const { facet, side } of layers.sideFacets) add(sides, facet, side);
}

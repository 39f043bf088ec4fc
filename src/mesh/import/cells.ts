import { type CellShape, TETRAHEDRON, TRIANGLE, WEDGE } from "./cell-shapes.js";
import { type ListedElement, refuseElement } from "./element-list.js";

/** An element with distinct corners, in the order of a `SolidMesh`. */
export interface Cell {
  readonly shape: CellShape;
  /** Indices of the list's nodes. */
  readonly corners: readonly number[];
  readonly element: ListedElement;
}

/** A corner is flat if its edges, as unit vectors, span less than this. Rounding alone gives 10⁻¹⁶ × position / size. */
export const FLAT = 1e-10;

/** Takes the repeats out of a loop of nodes. */
export function withoutRepeats(loop: readonly number[]): number[] {
  return loop.filter((node, i) => loop.indexOf(node) === i);
}

export function sideOf({ shape, corners }: Pick<Cell, "shape" | "corners">, side: number): number[] {
  return shape.sides[side].map((corner) => corners[corner]);
}

export function chord(coordinates: readonly number[], from: number, to: number): number[] {
  const [a, b] = [3 * from, 3 * to];
  return [
    coordinates[b] - coordinates[a],
    coordinates[b + 1] - coordinates[a + 1],
    coordinates[b + 2] - coordinates[a + 2],
  ];
}

export function lengthOf([x, y, z]: readonly number[]): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** By corner: the signed area or volume that the unit tangents of its edges span. NaN where an edge has no length. */
export function cornerSpans({ shape, corners }: Cell, tangent: (from: number, to: number) => number[]): number[] {
  return shape.frames.map((neighbours, corner) => {
    const [a, b, c = [0, 0, 1]] = neighbours.map((neighbour) => tangent(corners[corner], corners[neighbour]));
    const volume =
      c[0] * (a[1] * b[2] - a[2] * b[1]) + c[1] * (a[2] * b[0] - a[0] * b[2]) + c[2] * (a[0] * b[1] - a[1] * b[0]);
    return volume / (lengthOf(a) * lengthOf(b) * lengthOf(c));
  });
}

/** Turns an element the right way round, or refuses it if it has none. */
export function cellOf(element: ListedElement, coordinates: readonly number[]): Cell {
  const cell = uncollapsed({ shape: element.shape, corners: element.nodes.slice(0, element.shape.corners), element });
  const { shape, corners } = cell;
  const spans = cornerSpans(cell, (from, to) => chord(coordinates, from, to));
  if (spans.every((span) => span > FLAT)) return cell;
  if (spans.every((span) => span < -FLAT)) return { ...cell, corners: shape.mirror.map((corner) => corners[corner]) };
  if (spans.some(Number.isNaN))
    refuseElement(
      element,
      "has two different nodes at one point. To collapse an edge, give one node for both its ends.",
    );
  if (shape.corners === shape.dimension + 1 || spans.every((span) => Math.abs(span) <= FLAT)) refuseEmpty(element);
  return refuseElement(element, `is a ${shape.name} that is not convex: a corner is flat, or points inwards.`);
}

function refuseEmpty(element: ListedElement): never {
  refuseElement(element, `has no ${element.shape.dimension === 2 ? "area" : "volume"}.`);
}

/** The simpler cell that an element with repeated nodes stands for. */
function uncollapsed(cell: Cell): Cell {
  const { shape, element } = cell;
  const corners = withoutRepeats(cell.corners);
  if (corners.length === shape.corners) return cell;
  if (corners.length <= shape.dimension) refuseEmpty(element);
  const edges = shape.edges.map((edge) => edge.map((corner) => cell.corners[corner]));
  const sides = shape.sides
    .map((_, side) => withoutRepeats(sideOf(cell, side)))
    .filter((side) => side.length >= shape.dimension);
  const triangles = sides.filter((side) => side.length === 3);
  if (shape.dimension === 2 && sides.length === 3) return { shape: TRIANGLE, corners, element };
  if (corners.length === 4 && triangles.length === 4) return { shape: TETRAHEDRON, corners, element };
  if (corners.length === 6 && sides.length === 5 && triangles.length === 2) {
    const [base, top] = triangles;
    const above = base.flatMap((node) =>
      top.filter((other) => edges.some((edge) => edge.includes(node) && edge.includes(other))),
    );
    if (above.length === 3) return { shape: WEDGE, corners: [...base, ...above], element };
  }
  return refuseElement(element, "repeats nodes, but not so that it is a triangle, a tetrahedron or a wedge.");
}

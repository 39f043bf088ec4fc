import type { Point } from "../../geometry/space.js";
import type { Convex, Tile } from "../exact/convex.js";
import { Plane } from "../exact/plane.js";
import { ERROR, turnAbout, type Vertex } from "../exact/vertex.js";
import { sortSmall } from "../sort.js";
import { EXTERIOR, type SweptEdge, sweep } from "../sweep.js";

/** An edge of a sheet or of something that meets it, and the vertices that may lie on it. */
interface Stroke {
  readonly from: Vertex;
  readonly to: Vertex;
  /** The triangle that lies in the sheet's plane and ends at this stroke. */
  readonly rim: Tile | undefined;
  stops: Vertex[] | undefined;
}

interface SheetEdge extends SweptEdge {
  /** The tiles that cover one side of it and not the other. */
  rims: readonly Tile[];
}

/** A connected part of a sheet that nothing else passes through. */
export interface Panel {
  /** Gives its plane and orientation. */
  readonly tile: Tile;
  /** Pairs of vertex numbers, with the panel on the left. An edge that divides nothing comes in both directions. */
  readonly edges: number[];
  /** The other tiles that cover it. */
  readonly twins: readonly Tile[];
  /** If it stands for many triangles and is not flat: visits each in turn. `edges` is then their common rim. */
  readonly island?: (visit: (triangle: number, unitNormal: Point, edges: readonly number[]) => void) => void;
}

const NONE: readonly Tile[] = [];

/** A tile's part in a cell's box, and the marks that others leave on it. */
export class Sheet {
  private readonly strokes: Stroke[] = [];
  /** Those that may cross or touch each other. */
  private tangled: Stroke[] | undefined = undefined;

  constructor(
    readonly tile: Tile,
    readonly corners: Convex,
  ) {}

  /** Records what another tile has in common with it. A mark that `isClean` meets other marks only at its corners. */
  mark(common: Convex, other: Tile, isClean: boolean): void {
    const { corners, strokes } = this;
    if (strokes.length === 0) {
      for (let k = 0; k < corners.length; k++) {
        strokes.push({
          from: corners[k],
          to: corners[k + 1 < corners.length ? k + 1 : 0],
          rim: undefined,
          stops: undefined,
        });
      }
    }
    const isPolygon = common.length > 2;
    for (let k = 0; k < (isPolygon ? common.length : 1); k++) {
      const to = common[k + 1 < common.length ? k + 1 : 0];
      const stroke = { from: common[k], to, rim: isPolygon ? other : undefined, stops: undefined };
      strokes.push(stroke);
      if (!isClean) {
        this.tangled ??= [];
        this.tangled.push(stroke);
      }
    }
    // A mark lies within the sheet, so only its corners can be on the outline.
    for (const vertex of common) {
      for (let k = 0; k < corners.length; k++)
        if (this.turn(strokes[k].from, strokes[k].to, vertex) === 0) addStop(strokes[k], vertex);
    }
  }

  /** Finds where its marks cross, and adds all its vertices to the list. */
  collect(vertices: Vertex[]): void {
    const tangled = this.tangled ?? [];
    for (let i = 0; i < tangled.length; i++)
      for (let j = 0; j < i; j++) this.intersect(tangled[i], tangled[j], vertices);
    for (const corner of this.corners) enlist(corner, vertices);
    for (const { from, to } of this.strokes) {
      enlist(from, vertices);
      enlist(to, vertices);
    }
  }

  /** Once the vertices are numbered: adds its panels, but for those that belong to a twin. */
  split(vertices: readonly Vertex[], panels: Panel[]): void {
    const { tile, corners } = this;
    if (this.strokes.length === 0) {
      const edges = new Array<number>(2 * corners.length);
      for (let k = 0; k < edges.length; k++) edges[k] = corners[((k + 1) >> 1) % corners.length].id;
      panels.push({ tile, edges, twins: NONE });
      return;
    }
    const edges = this.edges();
    sweep(edges, {
      sideOf: (edge, vertex) => this.turn(vertices[edge.low], vertices[edge.high], vertices[vertex]),
      turn: (first, second) => this.turn(vertices[first.low], vertices[first.high], vertices[second.high]),
    });
    const found: Panel[] = [];
    for (const { low, high, left, right, rims } of edges) {
      if (left !== EXTERIOR) {
        found[left] ??= { tile, edges: [], twins: toggled(right === EXTERIOR ? NONE : found[right].twins, rims) };
        found[left].edges.push(low, high);
      }
      if (right !== EXTERIOR) found[right].edges.push(high, low);
    }
    // Where tiles coincide, a face keeps the panel, or else the first triangle.
    for (const panel of found) if (panel.twins.every(({ source }) => source > tile.source)) panels.push(panel);
  }

  private turn(a: Vertex, b: Vertex, c: Vertex): number {
    const { plane } = this.tile;
    return plane.sense * turnAbout(plane.axis, a, b, c);
  }

  private intersect(first: Stroke, second: Stroke, vertices: Vertex[]): void {
    if (areFarApart(first, second)) return;
    const straddles = (line: Stroke, other: Stroke): boolean => {
      if (line.from === line.to) return false;
      const [atFrom, atTo] = [this.turn(line.from, line.to, other.from), this.turn(line.from, line.to, other.to)];
      if (atFrom === 0) addStop(line, other.from);
      if (atTo === 0) addStop(line, other.to);
      return atFrom * atTo < 0;
    };
    const crosses = straddles(first, second);
    if (!straddles(second, first) || !crosses) return;
    const crossing = Plane.beside(this.tile.plane.axis, first.from, first.to).crossing(second.from, second.to);
    enlist(crossing, vertices);
    addStop(first, crossing);
    addStop(second, crossing);
  }

  /** The strokes, split at their stops, with those that coincide made one. */
  private edges(): SheetEdge[] {
    const parts: SheetEdge[] = [];
    for (const { from, to, rim, stops } of this.strokes) {
      const rims = rim ? [rim] : NONE;
      const end = Math.max(from.id, to.id);
      // Along a line the vertices' numbers are in order, so the next stop has the least number that is left.
      for (let low = Math.min(from.id, to.id); low < end; ) {
        let high = end;
        if (stops) for (const { id } of stops) if (id > low && id < high) high = id;
        parts.push({ low, high, left: EXTERIOR, right: EXTERIOR, rims });
        low = high;
      }
    }
    let count = 0;
    for (const part of sortSmall(parts, byEnds)) {
      if (count > 0 && byEnds(parts[count - 1], part) === 0)
        parts[count - 1].rims = toggled(parts[count - 1].rims, part.rims);
      else parts[count++] = part;
    }
    while (parts.length > count) parts.pop();
    return parts;
  }
}

function byEnds(a: SweptEdge, b: SweptEdge): number {
  return a.low - b.low || a.high - b.high;
}

function addStop(stroke: Stroke, vertex: Vertex): void {
  if (stroke.stops) stroke.stops.push(vertex);
  else stroke.stops = [vertex];
}

/** Until the list is sorted, a vertex's number is its place in it. */
function enlist(vertex: Vertex, vertices: Vertex[]): void {
  if (vertex.id < 0 || vertex.id >= vertices.length || vertices[vertex.id] !== vertex)
    vertex.id = vertices.push(vertex) - 1;
}

function toggled(tiles: readonly Tile[], rims: readonly Tile[]): readonly Tile[] {
  if (rims.length === 0) return tiles;
  return [...tiles.filter((tile) => !rims.includes(tile)), ...rims.filter((tile) => !tiles.includes(tile))];
}

/** Whether the strokes' boxes are apart, whatever the rounding. */
function areFarApart(first: Stroke, second: Stroke): boolean {
  const [a, b, c, d] = [first.from.at, first.to.at, second.from.at, second.to.at];
  for (let k = 0; k < 3; k++) {
    const gap = Math.max(Math.min(a[k], b[k]) - Math.max(c[k], d[k]), Math.min(c[k], d[k]) - Math.max(a[k], b[k]));
    if (gap > 2 * (a[ERROR + k] + b[ERROR + k] + c[ERROR + k] + d[ERROR + k])) return true;
  }
  return false;
}

import { type BlockPattern, patternOfCliques } from "../../linalg/block-matrix.js";
import type { BoundaryPoint } from "./boundary-points.js";
import type { FluidSpace } from "./fluid-space.js";
import { pieceBehind } from "./patch.js";

/** A face between two pieces that touch, of which at least one is cut. */
export interface GhostFace {
  readonly before: number;
  readonly after: number;
  readonly axis: number;
  /** Those of both pieces in turn. */
  readonly sets: Int32Array;
}

/** Where one of the grid's pieces meets one cell of a patch. */
export interface Joint {
  readonly points: readonly BoundaryPoint[];
  readonly behind: number;
  /** Those of the piece, then those of the cell. */
  readonly sets: readonly number[];
}

/** What the terms of a flow need to know of its space, and all linearisations on it share. */
export interface Layout {
  /** The points on walls piece by piece, and those on the box piece by piece and side by side. */
  readonly walls: readonly (readonly BoundaryPoint[])[];
  readonly sides: readonly (readonly BoundaryPoint[])[];
  readonly joints: readonly Joint[];
  readonly ghostFaces: readonly GhostFace[];
  /** The boundary's area over the fluid's volume, in each of the grid's pieces together with those that it touches. */
  readonly areaPerVolume: Float64Array;
  readonly pattern: BlockPattern;
}

const layouts = new WeakMap<FluidSpace, Layout>();

export function layoutOf(space: FluidSpace): Layout {
  let layout = layouts.get(space);
  if (!layout) {
    const faces = ghostFaces(space);
    const joints = runsOf(space.joints, true).map((points) => {
      const behind = pieceBehind(space.patches, points[0].source);
      return { points, behind, sets: [...space.setsOf(points[0].piece), ...space.setsOf(behind)] };
    });
    let walls: Layout["walls"] | undefined;
    layout = {
      // An estimate of memory does without them.
      get walls() {
        walls ??= runsOf(space.walls, false).filter(([{ piece }]) => piece >= 0);
        return walls;
      },
      sides: runsOf(space.sides, true),
      joints,
      ghostFaces: faces,
      areaPerVolume: areaPerVolume(space),
      pattern: patternOf(
        space,
        [...faces, ...joints].map(({ sets }) => sets),
      ),
    };
    layouts.set(space, layout);
  }
  return layout;
}

/** Divides points wherever the piece changes, or with `bySource` their source too. */
function runsOf(points: readonly BoundaryPoint[], bySource: boolean): BoundaryPoint[][] {
  const runs: BoundaryPoint[][] = [];
  for (let first = 0, end = 0; first < points.length; first = end) {
    const { piece, source } = points[first];
    while (end < points.length && points[end].piece === piece && (!bySource || points[end].source === source)) end++;
    runs.push(points.slice(first, end));
  }
  return runs;
}

function ghostFaces(space: FluidSpace): GhostFace[] {
  const { links } = space.pieces;
  const nodes = space.nodesPerPiece;
  const faces: GhostFace[] = [];
  for (let k = 0; k < links.length; k += 3) {
    const before = links[k];
    const after = links[k + 1];
    if ((!space.cutWeights[before] && !space.cutWeights[after]) || !space.owns(before)) continue;
    const sets = new Int32Array(2 * nodes);
    for (let node = 0; node < nodes; node++) {
      sets[node] = space.sets[before * nodes + node];
      sets[nodes + node] = space.sets[after * nodes + node];
    }
    faces.push({ before, after, axis: links[k + 2], sets });
  }
  return faces;
}

function areaPerVolume(space: FluidSpace): Float64Array {
  const { links } = space.pieces;
  const ownArea = space.boundaryAreas;
  const area = ownArea.slice();
  const volume = ownArea.map((own, piece) => (own > 0 ? space.volumeOf(piece) : 1));
  const include = (piece: number, neighbour: number): void => {
    if (!(ownArea[piece] > 0)) return;
    area[piece] += ownArea[neighbour];
    volume[piece] += space.volumeOf(neighbour);
  };
  for (let k = 0; k < links.length; k += 3) {
    include(links[k], links[k + 1]);
    include(links[k + 1], links[k]);
  }
  return area.map((sum, piece) => sum / volume[piece]);
}

/** The sets of each of the rank's pieces couple with each other, and so do those of each further list. */
function patternOf(space: FluidSpace, lists: readonly ArrayLike<number>[]): BlockPattern {
  const { nodesPerPiece, pieces } = space;
  const sets = space.part ? space.sets.filter((_, slot) => space.owns(Math.floor(slot / nodesPerPiece))) : space.sets;
  const count = sets.length / nodesPerPiece;
  const further = [...lists];
  for (let piece = pieces.count; piece < space.pieceCount; piece++)
    if (space.owns(piece)) further.push(space.setsOf(piece));
  const members = new Int32Array(further.reduce((sum, { length }) => sum + length, sets.length));
  const start = new Int32Array(count + further.length + 1);
  members.set(sets);
  for (let piece = 1; piece <= count; piece++) start[piece] = piece * nodesPerPiece;
  further.forEach((list, k) => {
    members.set(list, start[count + k]);
    start[count + k + 1] = start[count + k] + list.length;
  });
  return patternOfCliques(space.setCount, { start, members });
}

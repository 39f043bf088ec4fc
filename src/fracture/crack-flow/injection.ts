import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { gaussRule } from "../../quadrature/gauss.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { crackSpaceOf } from "./control-volumes.js";
import { CrackFlow } from "./crack-flow.js";
import { type Inlet, inletEdges } from "./inlet.js";
import type { Liquid } from "./liquid.js";

/** The error of the volume injected in a step, relative to the step times the largest rate. */
const TOLERANCE = 1e-10;
/** A rate that switches within a step is seen if it stays on for about a hundredth of it. */
const PANELS = 32;
/** Bounds the work for a rate that oscillates without end. */
const MAX_BISECTIONS = 4000;

/** Liquid that is pumped into a crack, in a case without a grid. */
export interface Injection extends Inlet, Liquid {
  /** The volume rate; per depth in 2D. */
  inflow(time: number): number;
}

/**
 * The liquid of a solid's injections, from a state to a time. It fills their cracks and all that are joined to them,
 * which start empty. Where these reach the solid's surface, except at an inlet, it flows out at pressure 0.
 */
export function injectedFlow(
  body: SolidBody,
  previous: SolidState,
  time: number,
  injections: readonly Injection[],
  zones?: ReadonlyMap<number, number>,
): CrackFlow {
  return new CrackFlow(body, previous, {
    step: time - previous.time,
    liquidOn: liquidsOf(body, injections),
    zones,
    startsEmpty: true,
    openings: outletsOf(body, injections),
    injections: injections.flatMap((injection) => {
      const volume = integral(injection.inflow, previous.time, time);
      const ends = inletEdges(body.mesh, injection).flat();
      return ends.map(({ vertex, share }) => ({ vertex, volume: share * volume }));
    }),
  });
}

/** One vertex of the mesh for each crack vertex through which injected liquid leaves the solid. */
export function outletsOf(body: SolidBody, injections: readonly Injection[]): number[] {
  const { mesh } = body;
  const space = crackSpaceOf(body);
  const liquidOn = liquidsOf(body, injections);
  const section = mesh.extrusion?.section ?? mesh;
  const inSection = (vertex: number): number | undefined => space.vertexAt(vertex % (section.vertices.length / 2));
  const onOutline = new Set(section.facets.flatMap(({ twin, vertices }) => (twin < 0 ? vertices.map(inSection) : [])));
  for (const { vertex, share } of injections.flatMap((inlet) => inletEdges(mesh, inlet).flat()))
    if (share > 0) onOutline.delete(inSection(vertex));
  const wet = new Set(space.pairs.flatMap(({ facet, vertices }) => (liquidOn(facet) ? vertices : [])));
  return space.meshVertices.filter((vertex, own) => wet.has(own) && onOutline.has(inSection(vertex)));
}

/** By facet: the injection into its crack, or else the first into a crack that is joined to it. */
export function liquidsOf(body: SolidBody, injections: readonly Injection[]): (facet: number) => Injection | undefined {
  const { facets } = body.mesh;
  const space = crackSpaceOf(body);
  const joined = new DisjointSets(space.meshVertices.length);
  const vertexOfCrack = new Map<number, number>();
  for (const { facet, vertices } of space.pairs) {
    vertexOfCrack.set(facets[facet].crack, vertices[0]);
    for (const vertex of vertices) joined.join(vertex, vertices[0]);
  }
  const networkOf = (crack: number): number => joined.find(vertexOfCrack.get(crack) as number);
  return (facet) =>
    injections.find(({ crack }) => crack === facets[facet].crack) ??
    injections.find(({ crack }) => networkOf(crack) === networkOf(facets[facet].crack));
}

/** ∫ f dt by Gauss' rule, bisected where Simpson's disagrees. That also finds where a pump is switched. */
function integral(f: (time: number) => number, from: number, to: number): number {
  if (to === from) return 0;
  const { points, weights } = gaussRule(2);
  const over = (a: number, b: number): number =>
    (b - a) * weights.reduce((sum, w, q) => sum + w * f(a + (b - a) * points[q]), 0);
  const simpson = (a: number, b: number): number => ((b - a) * (f(a) + 4 * f((a + b) / 2) + f(b))) / 6;
  const at = (i: number): number => from + ((to - from) * i) / PANELS;
  const panels = Array.from({ length: PANELS }, (_, i) => [at(i), at(i + 1)]);
  const tolerance = TOLERANCE * PANELS * Math.max(...panels.map(([a, b]) => Math.abs(over(a, b))));
  let sum = 0;
  // The list grows while it is walked.
  for (const [a, b] of panels) {
    const isRough = Math.abs(over(a, b) - simpson(a, b)) > tolerance && panels.length < MAX_BISECTIONS;
    if (isRough) panels.push([a, (a + b) / 2], [(a + b) / 2, b]);
    else sum += over(a, b);
  }
  return sum;
}

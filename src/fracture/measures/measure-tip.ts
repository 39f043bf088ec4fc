import { inAxes } from "../../geometry/plane/lines.js";
import type { Point } from "../../geometry/space.js";
import { norm } from "../../geometry/vector.js";
import { elasticConstants } from "../../materials/constants.js";
import { SolveError } from "../../platform/errors.js";
import { solidMaterialOf } from "../../solid/discretisation.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import type { TipPlace } from "../toughness.js";
import { DomainQuadrature } from "./domain-quadrature.js";
import { Front, type WithinIncrement } from "./front.js";
import { rotatedHeading, stressIntensities } from "./interaction-integral.js";
import { jVector } from "./j-integral.js";
import { CrackOpening } from "./opening.js";
import { TipNeighbourhood } from "./tip-domain.js";
import { tipLoads } from "./tip-loads.js";
import { WilliamsField } from "./williams.js";

/** The fracture measures of a tip. Along a front, all but `alongFront` are means. */
export interface TipMeasure {
  /** The unit vector ahead of the tip, in undeformed coordinates. */
  readonly heading: Point;
  /** J₁, the energy release rate for growth straight ahead; and J₁ at each level of a front. */
  readonly J: number;
  readonly alongFront: readonly number[];
  /** Positive if the crack would turn anticlockwise. */
  readonly J2: number;
  /** Positive K_II turns the crack clockwise. At finite strain, or with viscosity, the two are scaled to give J. */
  readonly KI: number;
  readonly KII: number;
  /** K_I and K_II by displacement correlation. Empty with viscosity or fibres, where E′ is not the stiffness. */
  readonly correlated: readonly number[];
  /** E′: E in plane stress, E / (1 − ν²) in plane strain. */
  readonly modulus: number;
  /** The mesh's region at the tip. */
  readonly region: number;
  /** Where a run reads its toughness. */
  readonly place?: TipPlace;
  /** Whether the faces at the tip are in contact without sliding, or interpenetrate. A closed tip does not grow. */
  readonly closed: boolean;
  /** The relative change of J on a smaller domain. Infinite if there is no room for two; 0 where J is only noise. */
  readonly domainDependence: number;
}

/** The radius of the second domain, as a share of the first's. */
const SECOND_RADIUS = 0.6;
/** A domain whose radius is below this many edges holds only the cells at the tip. */
const CRAMPED = 2;
/** In pure shear the mesh's error in K_I, and in the faces' overlap, stays below these shares of the sliding mode. */
export const IN_SHEAR = { KI: 0.01, overlap: 0.05 };
/** J is noise below this share of the domain's energy per edge, or at a strain within the solver's tolerance. */
const NOISE = { energy: 1e-3, strain: 1e-8 };

/** The state must be in equilibrium with the load. `radius` overrides the domain's, to check domain independence. */
export function measureTip(
  body: SolidBody,
  state: SolidState,
  tip: number,
  load?: SurfaceLoad,
  radius?: number,
  within?: WithinIncrement,
): TipMeasure {
  const { mesh, problem, discretisation } = body;
  const front = new Front(mesh, tip, within);
  const { heading } = front;
  const neighbourhood = new TipNeighbourhood(body, front);
  const domain = neighbourhood.domain(radius ?? neighbourhood.radius);
  const loads = tipLoads(body, state.time, load, domain);
  const quadrature = new DomainQuadrature(body, state, domain, loads);

  const vector = jVector(quadrature);
  const opening = new CrackOpening(body, state, front);
  const isInContact = load !== undefined && opening.isInContact(load);
  const [J, J2] = inAxes(vector.mean, heading);
  const { material } = solidMaterialOf(problem, mesh, neighbourhood.tipCell);
  const field = new WilliamsField(elasticConstants(material), problem.plane === "stress");
  const { modulus } = field;
  // Faces in contact at the tip have K_I = 0, which is more accurate than integrating the contact forces.
  const linear = stressIntensities(quadrature, field);
  if (isInContact) linear[0] = 0;
  const size = norm(linear);
  if (!Number.isFinite(J + J2 + size))
    throw new SolveError(`J at the tip "${mesh.tips[tip].name}" is not finite. Check the loads.`);
  const { internalVariables, fibreFrame } = discretisation.materials[neighbourhood.tipCell];
  const isHookean = !discretisation.finiteStrain && !internalVariables && !within;
  const [KI, KII] = !isHookean && size > 0 && J > 0 ? linear.map((K) => (K / size) * Math.sqrt(J * modulus)) : linear;

  const overlap = opening.overlap();
  const inner = new DomainQuadrature(body, state, neighbourhood.domain(SECOND_RADIUS * domain.radius), loads);
  const [innerJ] = inAxes(jVector(inner).mean, heading);
  const larger = Math.max(Math.abs(J), Math.abs(innerJ));
  const rounding = (modulus * (NOISE.strain * opening.tipDisplacement()) ** 2) / neighbourhood.edge;
  const isCramped = domain.radius < CRAMPED * neighbourhood.edge;
  const isNoise = larger <= rounding + (NOISE.energy * energyIn(inner)) / (front.depth * neighbourhood.edge);
  return {
    heading,
    J,
    alongFront: vector.byLevel.map((own) => inAxes(own, heading)[0]),
    J2: isInContact || within ? 0 : J2,
    KI,
    KII,
    correlated: internalVariables || fibreFrame ? [] : opening.correlate(modulus, rotatedHeading(quadrature)),
    modulus,
    region: front.section.regions?.[neighbourhood.tipCell] ?? 0,
    closed: isInContact ? isNoise : overlap > IN_SHEAR.overlap || (overlap > 0 && KI < -IN_SHEAR.KI * Math.abs(KII)),
    domainDependence: isCramped ? Number.POSITIVE_INFINITY : isNoise ? 0 : Math.abs(J - innerJ) / larger,
  };
}

/** The measure with this share of its J. */
export function scaledMeasure(measure: TipMeasure, share: number): TipMeasure {
  const { J, J2, alongFront, KI, KII, correlated } = measure;
  const root = Math.sqrt(share);
  return {
    ...measure,
    J: share * J,
    J2: share * J2,
    alongFront: alongFront.map((own) => share * own),
    KI: root * KI,
    KII: root * KII,
    correlated: correlated.map((own) => root * own),
  };
}

function energyIn(quadrature: DomainQuadrature): number {
  let energy = 0;
  quadrature.forEachCellPoint(undefined, (volume) => {
    energy += volume * quadrature.energy();
  });
  return Math.abs(energy);
}

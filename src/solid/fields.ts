import type { FieldMesh } from "../mesh/field-mesh.js";
import { volumeChange } from "./materials/tensors.js";
import type { SolidBody } from "./solid-body.js";
import type { SolidState } from "./state.js";
import { StressGauge } from "./stress-gauge.js";

/** The row and column of each stored component: xx, yy, zz, xy, yz, xz. */
const COMPONENTS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [0, 2],
] as const;

/** The deformed solid with its displacement, velocity, Cauchy stress and von Mises stress. */
export function solidFields(body: SolidBody, state: SolidState): FieldMesh {
  const { dimension, cellStart, cellNodes } = body.parts.nodal;
  const stress = nodalStress(body, state);
  const vonMises = Float64Array.from({ length: body.nodeCount }, (_, node) => {
    const [xx, yy, zz, xy, yz, xz] = stress.subarray(node * COMPONENTS.length);
    return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy * xy + yz * yz + xz * xz));
  });
  return {
    dimension,
    points: body.nodes.map((x, i) => x + state.displacement[i]),
    cellStart,
    cellPoints: cellNodes,
    fields: [
      { name: "displacement", components: dimension, values: state.displacement },
      { name: "velocity", components: dimension, values: state.velocity },
      { name: "stress", components: COMPONENTS.length, values: stress },
      { name: "vonMises", components: 1, values: vonMises },
    ],
  };
}

/** At each node, the mean over the cells that meet there. */
function nodalStress(body: SolidBody, state: SolidState): Float64Array {
  const { elements, cellStart, cellNodes } = body.parts.nodal;
  const gauge = new StressGauge(body.parts, state.displacement);
  const stress = new Float64Array(body.nodeCount * COMPONENTS.length);
  const cellsAt = new Int32Array(body.nodeCount);
  for (const node of cellNodes) cellsAt[node]++;
  elements.forEach((element, cell) => {
    element.nodes.forEach((xi, a) => {
      const node = cellNodes[cellStart[cell] + a];
      gauge.moveTo(cell, xi);
      for (let c = 0; c < COMPONENTS.length; c++) {
        stress[node * COMPONENTS.length + c] += cauchy(gauge, COMPONENTS[c][0], COMPONENTS[c][1]) / cellsAt[node];
      }
    });
  });
  return stress;
}

/** σ_ij = P_ik F_jk / det F */
function cauchy({ gradient, firstPiola, material }: StressGauge, i: number, j: number): number {
  let sum = firstPiola[3 * i + j];
  if (!material.finiteStrain) return sum;
  for (let k = 0; k < 3; k++) sum += firstPiola[3 * i + k] * gradient[3 * j + k];
  return sum / (1 + volumeChange(gradient));
}

import { seeded } from "../random.js";

/** Each has a shear modulus of 1. */
const LAWS = [
  (nu) => ({ model: "neo-hookean", E: 2 * (1 + nu), nu }),
  (nu) => ({ model: "mooney-rivlin", c10: 0.4, c01: 0.1, ...bulkOf(nu) }),
  (nu) => ({ model: "ogden", mu: [0.8, 0.2], alpha: [1.5, 4], ...bulkOf(nu) }),
  (nu) => ({
    model: "gasser-ogden-holzapfel",
    shear: 1,
    k1: 0.3,
    k2: 0.01,
    dispersion: 0.2,
    fibres: [[0, 1]],
    ...bulkOf(nu),
  }),
];
const bulkOf = (nu) => (nu < 0.5 ? { bulk: (2 * (1 + nu)) / (3 * (1 - 2 * nu)) } : {});

/**
 * A notched bar between grips, as the text of a case, at a stretch of 1.5 to 3. Every third is in time, and half of
 * those are viscoelastic. The fibrous ones stretch less, since they stiffen exponentially.
 */
export function drawTear(seed) {
  const random = seeded(2000 + seed);
  const between = (low, high) => low + (high - low) * random();
  const nu = [0.5, between(0.3, 0.49), 0.495, 0.5, between(0.45, 0.49)][seed % 5];
  const material = LAWS[seed % 4](nu);
  const [length, stretch] = [between(2, 4), between(1.5, material.fibres ? 2 : 3)];
  const [height, depth, slant] = [between(0.4, 0.6) * length, between(0.2, 0.4), between(-0.3, 0.3)];
  const isTimed = seed % 3 === 2;
  const side = (y) => ({ box: [0, 1].map((x) => [x, y]) });
  const pull = length * (stretch - 1);
  return JSON.stringify({
    title: `${material.model}, nu ${nu.toPrecision(3)}, stretch ${stretch.toPrecision(3)}`,
    ...(isTimed && { time: { end: 2, step: 0.1 } }),
    solids: [
      {
        name: "bar",
        shape: {
          box: [
            [0, 0],
            [1, length],
          ],
        },
        mesh: { size: 0.3 },
        material: {
          ...material,
          ...(isTimed && { density: 1e-3 }),
          ...(seed % 6 === 5 && { branches: [{ shear: 1, relaxationTime: 0.3 }] }),
        },
        supports: [
          { at: side(0), displacement: [0, 0] },
          { name: "grip", at: side(length), displacement: [0, isTimed ? `${pull} * ramp(t, 1)` : pull] },
        ],
        cracks: [
          {
            name: "notch",
            path: [
              [0, height],
              [depth, height + slant * depth],
            ],
          },
        ],
        fracture: {
          toughness: between(0.3, 0.8) * depth * (stretch - 1) ** 1.5,
          increment: between(0.07, 0.15),
          ...(isTimed && { maxSpeed: between(1, 2) }),
        },
      },
    ],
  });
}

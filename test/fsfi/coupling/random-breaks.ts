import { seeded } from "../../random.js";

const SHAPES = ["bar", "tapered", "waisted", "headed"];

/**
 * A stalk with a notch in a channel, as the text of a case. It stands on the floor, hangs in mid-stream from one end, or
 * is clamped at both. Its stiffness and toughness follow from an estimate of the drag, so that it bends and then breaks.
 * Every second has a `maxSpeed`, every fifth is incompressible, and in half of them the fluid can cavitate.
 */
export function drawBreak(seed) {
  const random = seeded(1000 + seed);
  const between = (low, high) => low + (high - low) * random();
  const logBetween = (low, high) => low * (high / low) ** random();
  const mount = ["floor", "hanging", "clamped"][seed % 3];
  const shape = SHAPES[Math.floor(4 * random())];
  const [reynolds, density] = [logBetween(1, 300), logBetween(0.1, 10)];
  // Clamped at both ends, it must be slender enough to stretch, or its crack would stop in the compressed side.
  const isClamped = mount === "clamped";
  const width = isClamped ? between(0.05, 0.08) : between(0.1, 0.18);
  const [notchAt, depth] = [isClamped ? between(0.42, 0.58) : between(0.25, 0.5), between(0.3, 0.5)];
  const angle = mount === "floor" ? between(-0.35, 0.35) : between(-0.6, 0.6);
  const [slant, x0] = [between(-0.4, 0.4), between(1.1, 1.3)];

  // Along the stalk s runs from 0 to 1, and across it r from −1 upstream to 1.
  const swell = { bar: () => 1, tapered: (s) => 1.3 - 0.6 * s, waisted: (s) => 0.8 + 1.6 * (s - 0.5) ** 2 };
  const halfWidth = (s) => (width / 2) * (swell[shape]?.(s) ?? (s > 0.7 ? 1.6 : 1));
  const place = (s, r) => {
    const across = r * halfWidth(s);
    if (mount === "floor") return [x0 + across + s * Math.tan(angle), s];
    const along = s - 0.5;
    return [
      x0 + across * Math.cos(angle) + along * Math.sin(angle),
      1 - across * Math.sin(angle) + along * Math.cos(angle),
    ];
  };
  const stations = [0, notchAt, 0.65, 0.8, 1];
  const polygon = [...stations.map((s) => place(s, 1)), ...stations.toReversed().map((s) => place(s, -1))];
  const side = isClamped ? 1 : -1;
  const path = [place(notchAt, side), place(notchAt + slant * depth * width, side * (1 - 2 * depth))];
  const end = (s) => {
    const corners = [place(s, -1), place(s, 1), place(s + (s ? -0.05 : 0.05), -1), place(s + (s ? -0.05 : 0.05), 1)];
    const bound = (pick) => [0, 1].map((k) => pick(...corners.map((corner) => corner[k])));
    return { at: { box: [bound(Math.min), bound(Math.max)] }, displacement: [0, 0] };
  };

  const drag = 1.5 + 30 / reynolds;
  const moment = isClamped ? drag / 24 : (drag * (1 - notchAt) ** 2) / 2;
  const stress = (6 * moment) / (2 * halfWidth(notchAt)) ** 2;
  const E = stress * (isClamped ? between(20, 50) : between(60, 200));
  return JSON.stringify({
    title: `${shape}, ${mount}, Re ${reynolds.toPrecision(3)}, density ${density.toPrecision(3)}`,
    time: { end: 1.6, step: 0.04 },
    fluid: {
      density: 1,
      viscosity: 1 / reynolds,
      ...(seed % 4 > 1 && { vapourPressure: -5 * drag }),
      grid: {
        box: [
          [0, 0],
          [3, 2],
        ],
        size: 0.14,
        refine: [{ box: [path[1].map((x) => x - 0.1), path[1].map((x) => x + 0.1)], size: 0.04 }],
      },
      boundaries: { xmin: { velocity: ["y * (2 - y) * ramp(t, 1)", 0] }, xmax: "outflow", ymin: "wall", ymax: "wall" },
    },
    solids: [
      {
        name: "stalk",
        shape: { polygon },
        mesh: { size: 0.08 },
        material: { model: "neo-hookean", E, nu: seed % 5 === 1 ? 0.5 : between(0.2, 0.45), density },
        supports: isClamped ? [end(0), end(1)] : [end(0)],
        cracks: [{ name: "notch", path }],
        fracture: {
          toughness: (0.02 * stress ** 2 * width) / E,
          increment: width / 5,
          ...(seed % 2 === 0 && { maxSpeed: between(1.5, 4) * width }),
        },
      },
    ],
    probes: [{ name: "upstream", at: [0.4, 1] }],
  });
}

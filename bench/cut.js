// Cuts a 100³ grid with spheres of 10,000 to 1,000,000 triangles, each in a process of its own.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { cut } from "../dist/cut/index.js";

const RADIUS = 0.45;
const TARGET = { seconds: 3, megabytes: 1000, growth: 12 };

/** A sphere of latitudes and longitudes, off the grid's centre, with about that many triangles. */
function sphere(triangles) {
  const rings = Math.round(Math.sqrt(triangles / 4)) + 1;
  const sectors = 2 * rings - 2;
  const vertices = [];
  const faces = [];
  for (let i = 0; i <= rings; i++) {
    const radius = i % rings === 0 ? 0 : RADIUS * Math.sin((Math.PI * i) / rings);
    for (let j = 0; j < sectors; j++) {
      const angle = (2 * Math.PI * j) / sectors;
      vertices.push([
        0.503 + radius * Math.cos(angle),
        0.498 + radius * Math.sin(angle),
        0.501 + RADIUS * Math.cos((Math.PI * i) / rings),
      ]);
      const [a, b] = [i * sectors + j, i * sectors + ((j + 1) % sectors)];
      if (i < rings - 1) faces.push([a, a + sectors, b + sectors]);
      if (i > 0 && i < rings) faces.push([a, b + sectors, b]);
    }
  }
  return { vertices, faces };
}

if (process.argv[2]) {
  const surface = sphere(Number(process.argv[2]));
  const { seconds, cutCells, insideVolume } = cut({
    grid: {
      box: [
        [0, 0, 0],
        [1, 1, 1],
      ],
      cells: [100, 100, 100],
    },
    surface,
  });
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(JSON.stringify({ triangles: surface.faces.length, cutCells, insideVolume, seconds, megabytes }));
} else {
  const runs = [1e4, 1e5, 1e6].map((triangles) => {
    const results = [0, 1, 2].map(() =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), `${triangles}`])),
    );
    return results.sort((a, b) => a.seconds - b.seconds)[1];
  });
  console.log(
    "Medians of three runs.\ntriangles  cut cells  volume / sphere's  seconds  peak MB  against a tenth of the triangles",
  );
  runs.forEach(({ triangles, cutCells, insideVolume, seconds, megabytes }, k) => {
    const share = insideVolume / ((4 / 3) * Math.PI * RADIUS ** 3);
    const growth = k > 0 ? `${(seconds / runs[k - 1].seconds).toFixed(1)} times (target: ${TARGET.growth})` : "";
    const columns = [
      `${triangles}`.padStart(9),
      `${cutCells}`.padStart(9),
      share.toFixed(6).padStart(17),
      seconds.toFixed(2).padStart(7),
      megabytes.toFixed(0).padStart(7),
    ];
    console.log([...columns, growth].join("  "));
  });
  const { seconds, megabytes } = runs[1];
  console.log(
    `At 100,000: ${(seconds / TARGET.seconds).toFixed(2)} of the time target, ${(megabytes / TARGET.megabytes).toFixed(2)} of the memory target.`,
  );
}

// Draws the README's picture from a result folder. Needs `npm run build` first.
import { writeFileSync } from "node:fs";
import { onDisk } from "../dist/files/disk.js";
import { readResults } from "../dist/files/read-results.js";
import { InputError } from "../dist/platform/errors.js";
import { drawStrip } from "../dist/report/strip.js";

try {
  const [directory, file, ...rest] = process.argv.slice(2);
  if (!file?.toLowerCase().endsWith(".png") || rest.length > 0)
    throw new InputError("Usage: node scripts/draw-break.js <result folder> <file.png>");
  const png = drawStrip(readResults(directory));
  onDisk(InputError, `write ${file}`, () => writeFileSync(file, png));
  console.log(`${file}: ${Math.round(png.length / 1000)} kB`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}

// Holds the import order between the folders of src/, and keeps Node out of those that must run in a browser.
import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** From top to bottom. A room imports only from itself and from lower floors. */
const FLOORS = [
  ["cli"],
  ["index.ts"],
  ["run"],
  ["report"],
  ["files"],
  ["case"],
  ["fsfi"],
  ["fracture"],
  ["fluid", "solid"],
  ["quadrature"],
  ["cut"],
  ["mesh"],
  ["geometry", "linalg"],
  ["platform"],
];
const MAY_USE_NODE = new Set(["cli", "run", "files", "platform"]);

const root = process.argv[2] ?? fileURLToPath(new URL("../src", import.meta.url));
const roomOf = (path) => relative(root, path).split(sep)[0].replace(/\.js$/, ".ts");
const floorOf = (room) => FLOORS.findIndex((rooms) => rooms.includes(room));

function faultOf(file, specifier) {
  const room = roomOf(file);
  if (!specifier.startsWith(".")) {
    const fromNode = specifier.startsWith("node:") || builtinModules.includes(specifier);
    return fromNode && !MAY_USE_NODE.has(room) ? `${room} may not import from Node` : undefined;
  }
  const target = roomOf(join(dirname(file), specifier));
  return target === room || floorOf(target) > floorOf(room) ? undefined : `${room} may not import from ${target}`;
}

const faults = [];
for (const name of readdirSync(root, { recursive: true })) {
  if (!name.endsWith(".ts")) continue;
  const file = join(root, name);
  if (floorOf(roomOf(file)) < 0) faults.push(`${name}: ${roomOf(file)} is not in the list of rooms`);
  const imports = /(?:^(?:import|export)\b[^;"]*?\bfrom\s*|^import\s*|\bimport\(\s*)"([^"]+)"/gm;
  for (const [, specifier] of readFileSync(file, "utf8").matchAll(imports)) {
    const fault = faultOf(file, specifier);
    if (fault) faults.push(`${name}: ${fault} ("${specifier}")`);
  }
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;

// Compiles src/linalg/assembly to WebAssembly and embeds the binary in a TypeScript module, which needs no file access.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const sources = join(script, "../../src/linalg/assembly");
const target = join(sources, "../kernels.generated.ts");

/** Changes with the sources, the compiler and this script. */
function fingerprint() {
  const compiler = createRequire(import.meta.url).resolve("assemblyscript/package.json");
  const files = readdirSync(sources).filter((name) => name.endsWith(".ts"));
  const hash = createHash("sha256");
  for (const file of [script, compiler, ...files.sort().map((name) => join(sources, name))]) {
    hash.update(readFileSync(file));
  }
  return hash.digest("hex");
}

/** `real` is the type of the factors, which takes the place of the one in precision.ts. */
async function compile(real) {
  const { default: asc } = await import("assemblyscript/asc");
  const options = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd,threads", "--outFile", "kernels.wasm"];
  options.push("--importMemory", "--sharedMemory", "--initialMemory", "1", "--maximumMemory", "65536");
  // Names let a profile tell the kernels apart.
  options.push("--debug", "--noExportMemory");
  let binary;
  const { error, stderr } = await asc.main(["index.ts", "--baseDir", sources, ...options], {
    readFile(name) {
      const file = join(sources, name);
      return existsSync(file) ? readFileSync(file, "utf8").replace("type Real = f64", `type Real = ${real}`) : null;
    },
    writeFile(name, contents) {
      if (name.endsWith(".wasm")) binary = contents;
    },
  });
  if (error) {
    console.error(`${stderr}\nThe kernels in ${sources} did not compile: ${error.message}`);
    process.exit(1);
  }
  return Buffer.from(binary).toString("base64");
}

const header = `// Written by scripts/build-kernels.js from sources ${fingerprint()}. Do not edit.\n`;
if (!existsSync(target) || !readFileSync(target, "utf8").startsWith(header)) {
  const binaries = { single: await compile("f32"), double: await compile("f64") };
  const draft = `${target}.${process.pid}.tmp`;
  writeFileSync(draft, `${header}export const KERNELS = ${JSON.stringify(binaries)};\n`);
  renameSync(draft, target);
}

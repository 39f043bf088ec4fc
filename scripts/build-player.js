// Checks the types of src/report/player, and bundles it into a TypeScript module that holds the report's script as text.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const target = join(root, "src/report/player.generated.ts");
const LICENCES = { uplot: "LICENSE", gifenc: "LICENSE.md", fflate: "LICENSE" };

const { resolve } = createRequire(import.meta.url);
const fileOf = (library, file) => join(dirname(resolve(`${library}/package.json`)), file);

const check = [fileOf("typescript", "bin/tsc"), "--project", join(root, "tsconfig.player.json")];
if (spawnSync(process.execPath, check, { stdio: "inherit" }).status !== 0) process.exit(1);

const notices = Object.entries(LICENCES).map(([name, file]) => `${name}\n${readFileSync(fileOf(name, file), "utf8")}`);
const { outputFiles, metafile } = buildSync({
  absWorkingDir: root,
  entryPoints: ["src/report/player/main.ts"],
  bundle: true,
  minify: true,
  target: "es2022",
  mainFields: ["module", "main"],
  legalComments: "none",
  banner: { js: `/* This script holds these libraries.\n\n${notices.join("\n")}*/` },
  metafile: true,
  write: false,
});
// A browser takes the hash after it has turned all line ends into line feeds.
const script = outputFiles[0].text.replace(/\r\n?/g, "\n");

const bundled = Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? []);
const unlicensed = bundled.find((name) => !(name in LICENCES));
if (unlicensed) throw new Error(`The player bundles ${unlicensed}; add its licence to ${import.meta.url}.`);
if (/<\/script|<!--/i.test(script)) throw new Error("The player's script holds text that would end its element.");

const constants = {
  playerScript: script,
  playerHash: `sha256-${createHash("sha256").update(script).digest("base64")}`,
  plotStyle: readFileSync(fileOf("uplot", "dist/uPlot.min.css"), "utf8"),
};
const lines = Object.entries(constants).map(
  ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
);
const draft = `${target}.${process.pid}.tmp`;
writeFileSync(draft, `// Written by scripts/build-player.js. Do not edit.\n${lines.join("")}`);
renameSync(draft, target);

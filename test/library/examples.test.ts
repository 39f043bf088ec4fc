import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createContext, runInContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { examples } from "./manual.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

// Those that need Node run in package.long.test.ts, in a project that has installed the package.
const withoutNode = examples().filter(({ needsNode }) => !needsNode);

it.each(withoutNode)(
  "the manual's example of $name prints what it says, without Node's modules and globals",
  ({ code, printed }) => {
    const stdin = { contents: code, resolveDir: ROOT };
    const [{ text }] = buildSync({ stdin, bundle: true, platform: "browser", write: false }).outputFiles;
    let stdout = "";
    const log = (...values) => (stdout += `${values.join(" ")}\n`);
    runInContext(text, createContext({ console: { log }, performance, atob, TextDecoder, structuredClone }));
    expect(printed).not.toBe("");
    expect(stdout).toBe(printed);
  },
);

it("every function that the package exports has an example", async () => {
  const { exports } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const code = examples().map(({ code }) => code);
  for (const { default: file } of Object.values(exports).filter((target) => target.default))
    for (const name of Object.keys(await import(new URL(`../../${file}`, import.meta.url).href)))
      if (!name.endsWith("Error")) expect(code.join("\n")).toContain(`${name}(`);
});

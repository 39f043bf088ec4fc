import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { BROWSER, launch, NO_BROWSER, open, saved, settled } from "../../scripts/browser.js";
import { buildReport } from "../../src/report/report.js";
import { gridMesh, spaced } from "../files/sample-run.js";
import { scratch } from "../run/scratch.js";
import { HOSTILE, pathOf, resultsOf } from "./sample-results.js";

const times = [0.01, 0.02, 0.03, 0.04];

/** A channel, 8 by 4, with a speed of 100 t y, a pressure of x and a vorticity of −100 t; in it a solid with a stress of 7. */
export const CHANNEL = resultsOf({
  times,
  title: HOSTILE,
  snapshot: (t) => ({
    fluid: gridMesh(spaced(0, 8, 8), spaced(0, 4, 4), {
      velocity: (_, y) => [100 * t * y, 0],
      pressure: (x) => x,
      vorticity: () => -100 * t,
    }),
    solid: gridMesh([1, 2], [0, 2], { displacement: () => [0, 0], vonMises: () => 7 }),
  }),
  values: { [`${HOSTILE}.fx`]: [10, 30, 20, 40] },
  cracks: [pathOf(HOSTILE, [0, 0.02])],
  events: [{ time: 0.02, kind: "crack-start", name: HOSTILE }],
});

/** A suite whose tests get `visit`, which opens a report. A console error or a request for anything else fails the test. */
export function describeInBrowser(name, suite) {
  if (!BROWSER) console.warn(`Skipped "${name}": ${NO_BROWSER}.`);
  describe.skipIf(!BROWSER)(`${name}${BROWSER ? "" : ` (skipped: ${NO_BROWSER})`}`, () => {
    let browser = null;
    beforeAll(async () => {
      browser = await launch();
    });
    afterAll(() => browser.close());
    suite(async (results, width = 900) => {
      const file = scratch().path("report.html");
      writeFileSync(file, buildReport(results));
      const page = await browser.newPage({ viewport: { width, height: 800 } });
      const faults = [];
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("request", (request) => request.url() !== pathToFileURL(file).href && faults.push(request.url()));
      onTestFinished(async () => {
        await page.close();
        expect(faults).toEqual([]);
      });
      await open(page, file);
      return page;
    });
  });
}

/** What the page says of the place at those shares of the picture's width and height, by name. */
export async function readout(page, across, down) {
  await settled(page);
  const { width, height } = await page.locator("#picture").boundingBox();
  await page.hover("#picture", { position: { x: across * width, y: down * height } });
  const pairs = (await page.textContent("#readout")).split(", ").map((pair) => pair.split(/ [=≈] /));
  return Object.fromEntries(pairs.map(([name, value]) => [name, Number(value?.replace("−", "-"))]));
}

export async function savedFile(page, selector) {
  const download = await saved(page, selector);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

// Opens a report in the Chromium on the PATH, for the tests, the benchmark and the README's animation.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

/** Undefined where there is none. */
export const BROWSER = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export const NO_BROWSER = "there is no chromium on the PATH";

export async function launch() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: BROWSER });
}

/** Waits until the picture shows all that has been asked of it. */
export const settled = (page) =>
  page.evaluate(() => new Promise((resume) => requestAnimationFrame(() => requestAnimationFrame(resume))));

export async function open(page, file) {
  await page.goto(pathToFileURL(file).href);
  await settled(page);
}

/** The download that a click on the element starts. */
export async function saved(page, selector) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 0 }), page.click(selector)]);
  return download;
}

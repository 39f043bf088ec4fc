// Draws the pictures of docs/gallery.md: for each section, one sheet of the cases that it links to.
// Needs `npm run build` first, and Chromium. Runs and set-up pictures that are already in the given folder are reused.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseDocument } from "yaml";
import { BROWSER, launch, NO_BROWSER, open, settled } from "./browser.js";

const DOCS = fileURLToPath(new URL("../docs/", import.meta.url));
const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

/** The one long case that is solved. The others are shown by their set-up. */
const SHOWCASE = "filament";
/** Where the report's first picture shows little: choices in the player's lists, and a frame as a share of the run. */
const VIEWS = {
  filament: { focus: "Solids" },
  "crack-pocket": { at: 0.3 },
  valve: { flow: "pressure" },
  "tank-floor": { flow: "pressure" },
  "flag-falling": { at: 0.96 },
  "flag-steady": { focus: "Solids" },
  "ringing-body": { at: 0.1 },
  "still-water": { flow: "pressure" },
  "still-water-3d": { view: "1", flow: "pressure" },
  "thin-wall": { flow: "pressure" },
  slit: { flow: "pressure" },
  "squeezed-cylinder": { at: 0.6, flow: "pressure" },
  "oscillating-disc": { at: 0.83 },
  "two-holes": { at: 0.8 },
  "strip-with-hole": { at: 0.6 },
};

const STYLE = `body { margin: 0; font: 17px Helvetica, Arial, "Liberation Sans", sans-serif; color: #1f2328; }
main { display: grid; grid-template-columns: repeat(3, 460px); gap: 24px 12px; width: max-content; padding: 12px; }
figure { margin: 0; text-align: center; }
b { display: block; font-size: 20px; }
img { max-width: 100%; max-height: 400px; margin-top: 6px; }`;

const fsfi = (...words) => execFileSync(process.execPath, [MAIN, ...words], { stdio: "ignore" });

function sheetsOf(markdown) {
  return markdown
    .split(/^## /m)
    .slice(1)
    .map((section) => {
      const [picture, ...cases] = [...section.matchAll(/\]\(([^)]+\.(?:webp|yaml))\)/g)].map(([, path]) =>
        join(DOCS, path),
      );
      return { picture, cases };
    });
}

/** The picture of `fsfi check --plot`, as a data URL. */
function setUpPicture(name, folder) {
  const file = join(folder, `${name}.png`);
  if (!existsSync(file)) fsfi("check", name, "--plot", file);
  return `data:image/png;base64,${readFileSync(file, "base64")}`;
}

/** The picture in the report's player, as a data URL. */
async function fieldPicture(name, folder, page) {
  const report = join(folder, name, "report.html");
  if (!existsSync(report)) fsfi("run", name, "--out", join(folder, name), "--force");
  await open(page, report);
  const { at, ...lists } = VIEWS[name] ?? {};
  for (const [id, choice] of Object.entries(lists)) await page.selectOption(`#${id}`, choice);
  if (at) await page.fill("#slider", `${Math.round(at * (await page.getAttribute("#slider", "max")))}`);
  if (await page.isVisible("#crack")) await page.check("#crack");
  await settled(page);
  return page.$eval("#picture", (canvas) => canvas.toDataURL());
}

async function saveSheet(tiles, file, page) {
  await page.setContent(`<style>${STYLE}</style><main></main>`);
  await page.$eval(
    "main",
    async (main, tiles) => {
      const element = (tag, fields) => Object.assign(document.createElement(tag), fields);
      for (const { name, title, src } of tiles) {
        const image = element("img", { src });
        const heading = element("b", { textContent: name });
        main.appendChild(element("figure")).append(heading, element("div", { textContent: title }), image);
        await image.decode();
      }
    },
    tiles,
  );
  await page.locator("main").screenshot({ path: file, type: "webp", quality: 85 });
}

async function drawGallery(folder) {
  mkdirSync(folder, { recursive: true });
  const browser = await launch();
  try {
    const player = await browser.newPage({ viewport: { width: 520, height: 1400 }, deviceScaleFactor: 2 });
    for (const { picture, cases } of sheetsOf(readFileSync(join(DOCS, "gallery.md"), "utf8"))) {
      const tiles = [];
      for (const file of cases) {
        const name = basename(file, ".yaml");
        const keys = parseDocument(readFileSync(file, "utf8"));
        const isSolved = !keys.get("long") || name === SHOWCASE;
        const src = isSolved ? await fieldPicture(name, folder, player) : setUpPicture(name, folder);
        tiles.push({ name, title: keys.get("title"), src });
      }
      await saveSheet(tiles, picture, await browser.newPage());
      console.log(`${picture}: ${Math.round(statSync(picture).size / 1000)} kB`);
    }
  } finally {
    await browser.close();
  }
}

const [folder, ...rest] = process.argv.slice(2);
if (folder && rest.length === 0 && BROWSER) await drawGallery(resolve(folder));
else {
  console.error(
    BROWSER
      ? "Usage: node scripts/draw-gallery.js <folder for the runs>"
      : `The gallery is drawn in a browser, but ${NO_BROWSER}.`,
  );
  process.exitCode = 2;
}

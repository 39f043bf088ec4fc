import type { StoredResults } from "../../files/stored-results.js";
import type { Film } from "../film/film.js";
import { formatNumber } from "../numbers.js";
import { Html, html, section } from "./html.js";

export const PLAYER_STYLE = new Html(`
[hidden] { display: none !important; }
button, select, input { font: inherit; color: inherit; }
button, select, input[type=number] { min-height: 32px; padding: 3px 10px; border: 1px solid #b9c1cc; border-radius: 6px; background: #fff; }
button { cursor: pointer; white-space: nowrap; }
button:hover { border-color: var(--accent); }
select { max-width: 220px; }
input { accent-color: var(--accent); }
input[type=number] { width: 104px; padding-right: 2px; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
.controls, .range { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 16px; margin-bottom: 8px; font-size: 14px; }
.controls label, .controls div { display: flex; align-items: center; gap: 6px; white-space: nowrap; }
.controls div:last-child { margin-left: auto; }
.range { gap: 6px; }
.range b { min-width: 130px; }
.range button, .range input[type=number], figure button { min-height: 26px; padding-block: 0; font-size: 13px; }
.stage { overflow: hidden; }
#picture { display: block; outline-offset: -2px; cursor: grab; touch-action: pan-y; }
#picture:focus { touch-action: none; }
#readout { min-height: 20px; text-align: center; }
.transport { position: sticky; top: 0; z-index: 200; display: flex; align-items: center; gap: 12px; padding: 8px 0; background: #fff; }
#play { width: 72px; border-color: var(--accent); background: var(--accent); color: #fff; }
#slider { flex: 1; min-width: 0; height: 28px; }
#now { min-width: 76px; font-variant-numeric: tabular-nums; white-space: nowrap; }
.events { display: flex; flex-wrap: wrap; gap: 6px; margin: 4px 0 12px; padding: 0; list-style: none; font-size: 14px; }
.events button { white-space: normal; text-align: left; }
.events button:disabled { border-color: var(--rule); cursor: auto; }
.events span { color: var(--faint); }
figure { min-width: 0; }
figure header { display: flex; align-items: start; justify-content: space-between; gap: 8px; }
.needle { position: absolute; top: 0; bottom: 0; border-left: 1.5px solid var(--ink); pointer-events: none; }
.uplot { font-family: inherit; }
.u-over { cursor: pointer; }
.u-legend { max-width: none; font-size: 13px; text-align: left; overflow-wrap: anywhere; }
.u-legend th, .u-legend td { padding: 0 3px; border: 0; }
.u-legend th { font-weight: 400; color: var(--faint); }
.u-inline tr { margin-right: 10px; }
.u-legend .u-marker { width: 14px; height: 0; border-width: 1.5px !important; }
.u-value { font-variant-numeric: tabular-nums; }
@media (max-width: 700px) {
  .controls div:last-child { margin-left: 0; }
  .range b { width: 100%; }
  .range input[type=number] { width: 80px; }
  .range button { padding-inline: 6px; }
}
@media print { .controls, .transport, .range, figure button { display: none; } }
`);

const list = (id: string, label: string): Html => html`<label>${label} <select id="${id}"></select></label>`;

const tick = (id: string, label: string, isOffered: boolean): Html =>
  html`<label${!isOffered && " hidden"}><input type="checkbox" id="${id}">${label}</label>`;

function rangeRow(part: string): Html {
  const end = (id: string, label: string): Html =>
    html`<input type="number" step="any" id="${part}-${id}" aria-label="${label} of the ${part}'s colours">`;
  return html`<div class="range" id="${part}-range"><b id="${part}-name"></b>${end("min", "Start")} to ${end("max", "End")}
<button id="${part}-fit">Fit to view</button><button id="${part}-run">Whole run</button><span class="note" id="${part}-reach"></span></div>\n`;
}

/** The player's elements, which its script fills. The slider stays in sight over whatever follows in the same parent. */
export function playerSection({ frames }: StoredResults, film: Film, events?: Html): Html {
  const [shown, saved] = [film.frames.length, frames.length];
  return html`${section(
    "Fields",
    html`<noscript><p class="notice">The pictures and the history plots need JavaScript.</p></noscript>
<div class="controls">${list("flow", "Flow")}${list("solid", "Solid")}${list("view", "View")}${list("focus", "Show")}
${tick("crack", "Crack", film.hasCracks)}${tick("cells", "Cut cells", film.hasCutCells)}${tick("magnify", `Displacement × ${formatNumber(film.magnification)}`, film.magnification !== 1)}
<div><button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-in" aria-label="Zoom in">+</button><button id="reset">Reset</button></div>
<div><button id="save-png">Save PNG</button><button id="save-gif"${shown < 2 && " hidden"}>Save GIF</button></div></div>
<div class="stage"><canvas id="picture" role="application" tabindex="0" aria-describedby="keys"></canvas></div><p class="note" id="readout"></p>`,
  )}<div class="transport"${shown < 2 && " hidden"}><button id="play">Play</button><input type="range" id="slider" aria-label="Frame"><span id="now"></span></div>
${events}${rangeRow("flow")}${rangeRow("solid")}
${shown < saved && html`<p class="note">The page holds ${shown} of the ${saved} saved frames. ParaView shows them all.</p>`}
<p class="note" id="keys">Click the picture or tab to it. Then the wheel, + and − zoom; dragging and the arrow keys pan${film.views.length > 1 && ", or turn the surface (with Shift they pan it)"}; 0 resets${shown > 1 && "; the space bar plays; comma and full stop step"}.</p>\n`;
}

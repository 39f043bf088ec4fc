import type { StoredResults } from "../files/stored-results.js";
import type { Show } from "./film/film.js";
import { shoot } from "./film/shoot.js";
import { isFlowTooLarge, withoutFlow } from "./large-flow.js";
import { chooseMoments, eventAt, isTransient } from "./moments.js";
import { crackPathsSection } from "./page/crack-paths.js";
import { pageOf } from "./page/document.js";
import { historySection, plotsOf, valuesSection } from "./page/history.js";
import { Html, html, section } from "./page/html.js";
import { eventList, heading, keyFigures, largeFlowNotice, timingSection } from "./page/overview.js";
import { PLAYER_STYLE, playerSection } from "./page/player.js";
import { resolutionNotice, resolutionSection } from "./page/resolution.js";
import { tractionSection } from "./page/traction.js";
import { playerHash, playerScript, plotStyle } from "./player.generated.js";

/** Without a `<`, no user's text can end the element or open a comment in it. */
function scripts(show: Show): Html {
  const data = JSON.stringify(show).replaceAll("<", "\\u003c");
  return new Html(`<script type="application/json" id="show">${data}</script>\n<script>${playerScript}</script>\n`);
}

/** One self-contained page. A section for which the run has no data is left out. */
export function buildReport(stored: StoredResults): string {
  const isTooLarge = isFlowTooLarge(stored);
  const results = isTooLarge ? withoutFlow(stored) : stored;
  const { summary, caseText, dimension } = results;
  const film = shoot(results);
  const plots = plotsOf(results, film);
  const scenes = dimension === 2 || results.cracks.length > 0 ? chooseMoments(results) : [];
  const moments = scenes.map(({ frame, when }) => ({ when, ...frame.load(["solid", "wall"]) }));
  const events = eventList(results, film.frames.length > 1);
  const player = film.frames.length > 0 ? playerSection(results, film, events) : events && section("Events", events);
  const body = [
    heading(summary),
    resolutionNotice(summary),
    isTooLarge && largeFlowNotice(),
    keyFigures(results),
    html`<div>${player}${historySection(results, plots)}</div>\n`,
    valuesSection(results),
    dimension === 2 && tractionSection(results, moments),
    crackPathsSection(results, moments),
    resolutionSection(summary),
    timingSection(summary),
    section("The case as it was run", html`<pre tabindex="0">${caseText}</pre>`),
    scripts({
      title: summary.title,
      film,
      abscissa: isTransient(results) ? "time" : "step",
      plots,
      marks: [...new Set(summary.events.map((event) => eventAt(results, event)))],
    }),
  ];
  return pageOf(summary.title, body, html`${new Html(plotStyle)}${PLAYER_STYLE}`, playerHash);
}

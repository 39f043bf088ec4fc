import type { StoredResults } from "../files/stored-results.js";
import { crackPathsSection } from "./page/crack-paths.js";
import { pageOf } from "./page/document.js";
import { fieldsSection } from "./page/fields.js";
import { historySection, valuesSection } from "./page/history.js";
import { html, section } from "./page/html.js";
import { eventsSection, heading, keyFigures, timingSection } from "./page/overview.js";
import { tractionSection } from "./page/traction.js";
import { loadScenes } from "./picture/scenes.js";

/** One self-contained page. A section for which the run has no data is left out. */
export function buildReport(results: StoredResults): string {
  const { summary, caseText } = results;
  const scenes = loadScenes(results);
  const body = [
    heading(summary),
    keyFigures(results),
    eventsSection(results),
    valuesSection(results),
    fieldsSection(results, scenes),
    tractionSection(results, scenes),
    crackPathsSection(results, scenes),
    historySection(results),
    timingSection(summary),
    section("The case as it was run", html`<pre tabindex="0">${caseText}</pre>`),
  ];
  return pageOf(summary.title, body);
}

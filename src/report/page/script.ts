import type { Show } from "../film/film.js";
import { playerScript } from "../player.generated.js";
import { Html } from "./html.js";

/** It saves a page's drawings, and plays its show if it has one. A page admits it by `playerHash`. */
export const SCRIPT = new Html(`<script>${playerScript}</script>\n`);

/** Without a `<`, no user's text can end the element or open a comment in it. */
export function dataOf(show: Show): Html {
  const data = JSON.stringify(show).replaceAll("<", "\\u003c");
  return new Html(`<script type="application/json" id="show">${data}</script>\n`);
}

import type { Show } from "../film/film.js";
import { Chart } from "./charts.js";
import { connectControls, reportReaches } from "./controls.js";
import { byId } from "./elements.js";
import { listen } from "./gestures.js";
import { connectSaving } from "./save-pictures.js";
import { connectDrawings } from "./save-plots.js";
import { Selection } from "./selection.js";
import { Stage } from "./stage.js";
import { Transport } from "./transport.js";

function startPlayer({ film, title }: Show, onMove: (at: number) => void): Transport {
  const canvas = byId<HTMLCanvasElement>("picture");
  const stage: Stage = new Stage(canvas, new Selection(film), () => reportReaches(stage));
  const transport = new Transport(stage, onMove);
  connectControls(stage);
  connectSaving(stage, title);
  listen(stage, transport, byId("readout"));
  addEventListener("resize", () => stage.refresh());
  for (const button of document.querySelectorAll<HTMLElement>("[data-at]"))
    button.addEventListener("click", () => {
      transport.seekAfter(Number(button.dataset.at));
      canvas.scrollIntoView({ block: "nearest" });
    });
  return transport;
}

const show: Show = JSON.parse(byId("show").textContent ?? "");
const charts = show.plots.map((_, index) => new Chart(show, index, (at) => transport?.seekNear(at)));
const follow = (at: number): void => {
  for (const chart of charts) chart.follow(at);
};
const transport = show.film.frames.length > 0 ? startPlayer(show, follow) : undefined;
connectDrawings(show.title);

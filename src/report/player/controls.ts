import { formatPacked } from "../film/packing.js";
import { colourRange } from "../film/quantities.js";
import { capitalised } from "../page/html.js";
import { HOME } from "./camera.js";
import { byId, fill } from "./elements.js";
import { ZOOM_STEP } from "./gestures.js";
import { PARTS, type Part, type Selection } from "./selection.js";
import type { Stage } from "./stage.js";

const listOf = (id: string): HTMLSelectElement => byId(id);
const inputOf = (id: string): HTMLInputElement => byId(id);
const endsOf = (part: Part): HTMLInputElement[] => [inputOf(`${part}-min`), inputOf(`${part}-max`)];

/** Sets the lists and fields to what is selected. */
function reflect(selection: Selection): void {
  const { film, view, viewIndex, focus } = selection;
  const views = film.views.flatMap(({ label, focuses }, i) => (focuses.length > 0 ? new Option(label, `${i}`) : []));
  fill(listOf("view"), views, viewIndex);
  fill(
    listOf("focus"),
    view.focuses.map(({ label }, i) => new Option(label, `${i}`)),
    focus,
  );
  inputOf("cells").disabled = !view.axes;
  for (const part of PARTS) {
    const scale = selection.scaleOf(part);
    const options = selection.choicesFor(part).map(({ key, label }) => new Option(capitalised(label), key));
    fill(listOf(part), [...options, new Option("Plain", "")], scale?.quantity.key ?? "");
    byId(`${part}-range`).hidden = !scale;
    if (!scale) continue;
    const { min, max } = scale.range;
    const digits = Math.min(15, 3 + Math.ceil(Math.log10(Math.max(-min, max) / (max - min))));
    byId(`${part}-name`).textContent = capitalised(scale.quantity.label);
    for (const [end, input] of endsOf(part).entries())
      input.valueAsNumber = Number((end ? max : min).toPrecision(digits));
  }
}

/** Fits a quantity's colours to the pixels in view. */
function fitColours({ selection, figure }: Stage, part: Part): void {
  const quantity = selection.quantities.get(part);
  const values = quantity && figure?.picture.values.get(quantity.layer)?.filter((value) => !Number.isNaN(value));
  if (!quantity || !values?.length) return;
  const skipped = Math.floor(quantity.clipped * values.length);
  values.sort();
  selection.setRange(
    quantity,
    colourRange(quantity, [{ min: values[skipped], max: values[values.length - 1 - skipped] }]),
  );
}

/** States the range of each quantity in the frame that has just been drawn. */
export function reportReaches({ selection, figure, canvas }: Stage): void {
  const parts = PARTS.filter((part) => selection.scaleOf(part));
  for (const [i, part] of parts.entries()) {
    const reach = figure?.reaches[i];
    byId(`${part}-reach`).textContent = reach
      ? `This frame: ${formatPacked(reach.min, reach)} to ${formatPacked(reach.max, reach)}`
      : "";
  }
  const { scales, caption } = selection.shot();
  canvas.ariaLabel = [...scales.map(({ quantity }) => quantity.label), caption].filter(Boolean).join(", ");
}

export function connectControls(stage: Stage): void {
  const { selection } = stage;
  const on = (id: string, type: "change" | "click", act: () => void): void =>
    document.getElementById(id)?.addEventListener(type, () => {
      act();
      reflect(selection);
      stage.refresh();
    });
  on("view", "change", () => selection.chooseView(Number(listOf("view").value)));
  on("focus", "change", () => {
    selection.focus = Number(listOf("focus").value);
    selection.camera = { ...HOME, turn: selection.camera.turn };
  });
  for (const [id, flag] of [
    ["crack", "showsCrack"],
    ["cells", "showsCells"],
    ["magnify", "isMagnified"],
  ] as const) {
    inputOf(id).checked = selection[flag];
    on(id, "change", () => {
      selection[flag] = inputOf(id).checked;
    });
  }
  on("zoom-in", "click", () => stage.zoom(ZOOM_STEP));
  on("zoom-out", "click", () => stage.zoom(1 / ZOOM_STEP));
  on("reset", "click", () => stage.reset());
  for (const part of PARTS) {
    const setRange = (ends?: number[]): void => {
      const quantity = selection.quantities.get(part);
      if (quantity && !ends) selection.setRange(quantity);
      if (quantity && ends && ends[1] - ends[0] > 1e-12 * Math.max(-ends[0], ends[1]))
        selection.setRange(quantity, { min: ends[0], max: ends[1] });
    };
    on(part, "change", () => selection.choose(part, selection.choicesFor(part)[listOf(part).selectedIndex]));
    on(`${part}-fit`, "click", () => fitColours(stage, part));
    on(`${part}-run`, "click", () => setRange());
    // The ends are typed one after the other, so for a while they may be the wrong way round.
    for (const input of endsOf(part))
      input.addEventListener("change", () => {
        setRange(endsOf(part).map(({ valueAsNumber }) => valueAsNumber));
        stage.refresh();
      });
  }
  reflect(selection);
}

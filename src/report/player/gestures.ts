import type { Stage } from "./stage.js";
import type { Transport } from "./transport.js";

export const ZOOM_STEP = 1.6;
/** In pixels. */
const KEY_STEP = 40;
const ARROWS: Readonly<Record<string, readonly number[]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Lets mouse, fingers and keys move the picture. */
export function listen(stage: Stage, transport: Transport, readout: HTMLElement): void {
  const { canvas, selection } = stage;
  const pointers = new Map<number, number[]>();
  const placeOf = ({ clientX, clientY }: MouseEvent): number[] => {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const drag = (right: number, down: number, pans: boolean): void =>
    pans || selection.view.axes ? stage.pan(right, down) : stage.turn(right, down);

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
  });
  for (const type of ["pointerup", "pointercancel"] as const)
    canvas.addEventListener(type, ({ pointerId }) => pointers.delete(pointerId));
  canvas.addEventListener("pointermove", (event) => {
    const [place, last] = [placeOf(event), pointers.get(event.pointerId)];
    readout.textContent = last ? "" : stage.describe(place);
    if (!last) return;
    pointers.set(event.pointerId, place);
    const other = [...pointers.values()].find((each) => each !== place);
    const gap = (from: number[], to: number[]): number => Math.max(1, Math.hypot(from[0] - to[0], from[1] - to[1]));
    if (other) stage.zoom(gap(place, other) / gap(last, other), other);
    else drag(place[0] - last[0], place[1] - last[1], event.shiftKey);
  });
  canvas.addEventListener("pointerleave", () => readout.replaceChildren());
  canvas.addEventListener("dblclick", (event) => stage.zoom(ZOOM_STEP ** 2, placeOf(event)));
  // The wheel scrolls the page until the picture has been clicked.
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && document.activeElement !== canvas) return;
    event.preventDefault();
    const notches = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / 100 : event.deltaY / 3;
    stage.zoom(ZOOM_STEP ** -Math.max(-1, Math.min(1, notches)), placeOf(event));
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });

  const actions: Readonly<Record<string, () => void>> = {
    " ": () => transport.toggle(),
    ",": () => transport.seek(selection.frame - 1),
    ".": () => transport.seek(selection.frame + 1),
    "+": () => stage.zoom(ZOOM_STEP),
    "=": () => stage.zoom(ZOOM_STEP),
    "-": () => stage.zoom(1 / ZOOM_STEP),
    "0": () => stage.reset(),
  };
  canvas.addEventListener("keydown", (event) => {
    const [arrow, action] = [ARROWS[event.key], actions[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || action)) return;
    event.preventDefault();
    if (arrow) drag(KEY_STEP * arrow[0], KEY_STEP * arrow[1], event.shiftKey);
    else action();
  });
}

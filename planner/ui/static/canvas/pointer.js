// Turns mouse, pen and touch input into clicks, drags and zooming.
import { distance } from "./geometry.js";
import { pan } from "./gestures.js";

const DRAG_FROM_PX = { mouse: 5, pen: 8, touch: 10 };

const keysOf = (event) => ({
  adding: event.shiftKey || event.ctrlKey || event.metaKey,
  alt: event.altKey,
});

/** Follow one press on `target`: it ends as `click(point)` or becomes the gesture `drag(start)`. */
export function followPress(view, target, press, { click, drag }) {
  const start = view.pointOf(press);
  const listening = new AbortController();
  let gesture = null;
  const finish = () => {
    listening.abort();
    view.gesture = view.cancelPress = null;
    view.layers.redrawOverlay();
  };
  const on = (type, handle) => {
    const own = (event) => event.pointerId === press.pointerId && handle(view.pointOf(event));
    target.addEventListener(type, own, { signal: listening.signal });
  };
  view.cancelPress?.();
  view.cancelPress = () => {
    gesture?.cancel?.();
    finish();
  };
  target.setPointerCapture(press.pointerId);
  on("pointermove", (point) => {
    if (!gesture && distance(point, start) < (DRAG_FROM_PX[press.pointerType] ?? 5)) return;
    if (!gesture) view.hover(null);
    view.gesture = gesture ??= drag(start, keysOf(press));
    gesture.move(point);
    view.layers.redrawOverlay();
  });
  on("pointerup", (point) => {
    finish();
    if (gesture) gesture.end(point);
    else click(start, keysOf(press));
  });
  on("pointercancel", view.cancelPress);
}

export function listenToPointer(view, surface) {
  const fingers = new Map();
  surface.addEventListener("pointerdown", (event) => {
    surface.focus({ preventScroll: true });
    if (event.pointerType === "touch") fingers.set(event.pointerId, view.pointOf(event));
    if (fingers.size > 1) return view.cancelPress?.();
    const panning = { click() {}, drag: (start) => pan(view, start) };
    followPress(view, surface, event, event.button === 0 ? view.tool : panning);
  });
  surface.addEventListener("pointermove", (event) => {
    const point = view.pointOf(event);
    if (fingers.size === 2) pinch(view, fingers, event.pointerId, point);
    if (event.pointerType === "touch") return fingers.set(event.pointerId, point);
    view.pointer = point;
    if (!view.gesture) view.hover(view.homeAt(point), view.places.at(point));
  });
  for (const type of ["pointerup", "pointercancel"]) {
    surface.addEventListener(type, (event) => fingers.delete(event.pointerId));
  }
  surface.addEventListener("pointerleave", ({ pointerType }) => {
    view.pointer = null;
    if (pointerType !== "touch") view.hover(null);
  });
  const zoom = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    // A trackpad's pinch arrives as a slow wheel with Ctrl held.
    view.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.0016)), view.pointOf(event));
  };
  surface.addEventListener("wheel", zoom, { passive: false });
}

function pinch(view, fingers, id, point) {
  const before = fingers.get(id);
  const [, still] = [...fingers].find(([other]) => other !== id);
  view.camera.pan((point.x - before.x) / 2, (point.y - before.y) / 2);
  const middle = { x: (point.x + still.x) / 2, y: (point.y + still.y) / 2 };
  view.zoom(distance(point, still) / (distance(before, still) || 1), middle);
}

// Lines on top of the map: the walk that is pointed at in the panel, or a street that was found.

import { drawRing } from "./glyphs.js";
import { drawSign, signAbove } from "./places.js";

export class Routes {
  #number = null;
  /** The lines of a street that was found, until the next click. */
  street = [];

  constructor(view) {
    this.view = view;
    const listening = new AbortController();
    const on = (type, handle) => {
      const whileShown = (event) => (view.root.isConnected ? handle(event) : listening.abort());
      document.addEventListener(type, whileShown, { signal: listening.signal });
    };
    on("pointerover", ({ target }) => this.#pointAt(target));
    on("focusin", ({ target }) => this.#pointAt(target) && this.#bringIntoView());
    on("pointerdown", () => (this.street = []));
  }

  get current() {
    return this.view.data.routes[this.#number] ?? null;
  }

  #pointAt(target) {
    const number = target.closest?.("[data-route]")?.dataset.route ?? null;
    if (number !== this.#number) this.view.layers.redrawOverlay();
    this.#number = number;
    return this.current;
  }

  #bringIntoView() {
    const corners = cornersOf(this.current);
    if (!corners.every((corner) => this.view.camera.sees(corner, -20))) this.view.goTo(corners);
  }

  draw(context) {
    const { camera, palette, places, data } = this.view;
    const route = this.current;
    context.save();
    Object.assign(context, { lineCap: "round", lineJoin: "round" });
    context.beginPath();
    for (const line of route ? [cornersOf(route)] : this.street) {
      line
        .map((corner) => camera.toScreen(corner))
        .forEach(({ x, y }, index) => {
          context[index ? "lineTo" : "moveTo"](x, y);
        });
    }
    Object.assign(context, {
      strokeStyle: `${palette.place}${route ? "e6" : "66"}`,
      lineWidth: route ? 4 : 9,
    });
    context.stroke();
    context.restore();

    const marked = route
      ? places.withId(route.place)
      : data.place && (places.withId(data.place.id) ?? data.place);
    if (!marked) return;
    const sign = signAbove(camera.toScreen(marked));
    drawSign(context, marked.id ? marked.kind : null, sign, palette);
    drawRing(context, sign, 16, palette.accent, 2.5);
  }
}

function cornersOf(route) {
  return route.corners.map(([x, y]) => ({ x, y }));
}

// What lies under the homes: streets and buildings. It is drawn again only when the view moves,
// so an edit costs no more with streets than without.

import { unpacked } from "./parcels.js";
import { Streets } from "./streets.js";

const NO_STREETS = new Streets([]);

export class Ground {
  #picture = new OffscreenCanvas(1, 1);
  #drawnFor = [];

  constructor(view) {
    this.view = view;
  }

  get streets() {
    const { canvas, hasStreets } = this.view.data;
    return (hasStreets && unpacked(canvas, "streets", (rows) => new Streets(rows))) || NO_STREETS;
  }

  draw(context) {
    const { camera, palette, outlines, font } = this.view;
    const { width, height } = context.canvas;
    const shown = [
      camera.x,
      camera.y,
      camera.scale,
      width,
      height,
      palette,
      font,
      outlines[0],
      this.streets,
    ];
    if (shown.some((value, index) => value !== this.#drawnFor[index])) {
      this.#drawnFor = shown;
      Object.assign(this.#picture, { width, height });
      const pen = this.#picture.getContext("2d");
      pen.scale(devicePixelRatio, devicePixelRatio);
      this.#paint(pen);
    }
    context.drawImage(this.#picture, 0, 0, width / devicePixelRatio, height / devicePixelRatio);
  }

  #paint(pen) {
    const { camera, palette, outlines } = this.view;
    pen.fillStyle = palette.ground;
    pen.fillRect(0, 0, camera.width, camera.height);
    this.streets.draw(pen, camera, palette);
    const origin = camera.toScreen({ x: 0, y: 0 });
    pen.transform(camera.scale, 0, 0, -camera.scale, origin.x, origin.y);
    pen.fillStyle = palette.building;
    for (const path of outlines) pen.fill(path, "evenodd");
  }
}

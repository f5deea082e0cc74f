// The two stacked canvases, and when each is drawn again.
import { element } from "./dom.js";
import { paintOverlay } from "./overlay.js";
import { paintMap } from "./painter.js";

const SLOW_FRAME_MS = 25;
const SETTLE_MS = 120;

export class Layers {
  map = element("canvas", { class: "layer", "aria-hidden": "true" });
  overlay = element("canvas", { class: "layer", "aria-hidden": "true" });
  #mapIsStale = false;
  #frame = null;
  #settle = null;
  #painted = null;

  constructor(view) {
    this.view = view;
  }

  redrawOverlay() {
    this.#frame ??= requestAnimationFrame(() => this.#draw());
  }

  redraw() {
    this.#mapIsStale = true;
    this.redrawOverlay();
  }

  /** Without waiting for the next frame, which may come only after Streamlit's own work. */
  redrawNow() {
    cancelAnimationFrame(this.#frame);
    this.#mapIsStale = true;
    this.#draw();
  }

  /** On a town that is slow to draw, slide the last picture along until the camera rests. */
  cameraMoved() {
    if (!this.#painted?.slow) return this.redraw();
    const { camera } = this.view;
    const { x, y } = camera.toScreen(this.#painted.corner);
    const zoom = camera.scale / this.#painted.scale;
    this.map.style.transform = `translate(${x}px, ${y}px) scale(${zoom})`;
    clearTimeout(this.#settle);
    this.#settle = setTimeout(() => this.redraw(), SETTLE_MS);
    this.redrawOverlay();
  }

  #draw() {
    this.#frame = null;
    const { camera, scene } = this.view;
    if (!scene || !camera.width) return;
    if (this.#mapIsStale) {
      const started = performance.now();
      paintMap(this.#cleared(this.map), this.view);
      this.#mapIsStale = false;
      this.map.style.transform = "";
      const painted = { corner: camera.toMap({ x: 0, y: 0 }), scale: camera.scale, slow: false };
      this.#painted = painted;
      // The browser does most of the work after this function has returned.
      setTimeout(() => (painted.slow = performance.now() - started > SLOW_FRAME_MS));
    }
    paintOverlay(this.#cleared(this.overlay), this.view);
    this.view.root.dataset.settled = String(!this.view.outbox.pending.length);
  }

  #cleared(canvas) {
    const { width, height } = this.view.camera;
    const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== across || canvas.height !== down) {
      Object.assign(canvas, { width: across, height: down });
    }
    const context = canvas.getContext("2d");
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    return context;
  }
}

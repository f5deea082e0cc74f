// Words on top of the map: a home's verdict beside it, and notices at the bottom.
import { element } from "./dom.js";
import { joined, KIND_WORDS, MOOD_WORDS } from "./scene.js";

const FARTHEST_PX = 70;
const NOTICE_MS = 9000;

export class Tooltip {
  node = element("div", { class: "tooltip", role: "tooltip", hidden: "" });

  update({ hovered: home, hoveredPlace, hints, camera, radius, scene, selection, data }) {
    if (hoveredPlace) return this.#namePlace(hoveredPlace, camera);
    const isInPanel = data.mode === "edit" && selection.size === 1 && selection.has(home?.id);
    this.node.hidden = !home || isInPanel;
    if (this.node.hidden) return;
    const line = (text, name) => (text ? [element("div", { class: name }, text)] : []);
    this.node.replaceChildren(
      ...line(joined(home.who || KIND_WORDS[home.kind](), home.name), "title"),
      ...line(MOOD_WORDS[home.mood]?.(), home.mood),
      ...line(home.why),
      ...line(hints.get(home.id)?.why),
    );
    const { x, y } = camera.toScreen(home);
    const { offsetWidth: width, offsetHeight: height } = this.node;
    // Clear of the neighbors too, since they are what the sentence is about.
    const reaches = scene.neighborsOf(home).map((other) => Math.abs(camera.toScreen(other).y - y));
    const gap = Math.min(Math.max(0, ...reaches), FARTHEST_PX) + radius * 1.4 + 6;
    const left = Math.max(Math.min(x - width / 2, camera.width - width - 6), 6);
    const top = y - gap - height < 0 ? y + gap : y - gap - height;
    this.node.style.transform = `translate(${left}px, ${top}px)`;
  }

  #namePlace(place, camera) {
    this.node.hidden = false;
    this.node.replaceChildren(joined(place.kind.title, place.name));
    const { x, y } = camera.toScreen(place);
    const left = Math.max(
      Math.min(x, camera.width - this.node.offsetWidth / 2 - 6) - this.node.offsetWidth / 2,
      6,
    );
    this.node.style.transform = `translate(${left}px, ${y + 8}px)`;
  }
}

export class Notice {
  node = element("div", { class: "notice", role: "status" });
  #number = null;
  #text = null;
  #timer = null;

  /** Each numbered notice is shown once. */
  update(notice) {
    if (notice?.number !== this.#number) this.show(notice?.text ?? "");
    else if (notice && notice.text !== this.#text && this.node.textContent === this.#text) {
      this.node.textContent = notice.text; // in another language
    }
    this.#number = notice?.number;
    this.#text = notice?.text;
  }

  show(text, milliseconds = NOTICE_MS) {
    this.node.textContent = text;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.node.textContent = ""), milliseconds);
  }
}

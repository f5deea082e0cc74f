// A building with many homes: its sign on the map, and the card that shows who sleeps where.
import { element, refill } from "./dom.js";
import { carryHousehold } from "./gestures.js";
import { followPress } from "./pointer.js";
import { words } from "./words.js";

const MARKS = { content: "✓ ", unhappy: "✗ " };

/** The sign is drawn and hit in place of the building's homes, which all lie under it. */
export function signOf({ name, at: [x, y], rooms }, homes) {
  const inside = rooms.flatMap((room) => room.homes.map((index) => homes[index]));
  const sign = {
    id: `\0${inside[0].id}`,
    kind: "building",
    mood: null,
    rooms: rooms.map((room) => ({ ...room, homes: room.homes.map((index) => homes[index]) })),
    ...{ x, y, name, inside, who: "", why: "", caption: "", group: -1 },
  };
  for (const home of inside) Object.assign(home, { x, y, sign });
  return sign;
}

export function drawUses(context, { camera, palette, radius, font, scene }) {
  Object.assign(context, { font: `600 12px ${font}`, textAlign: "center", textBaseline: "middle" });
  for (const sign of scene.signs.filter((sign) => camera.sees(sign, 80))) {
    const { x, y } = camera.toScreen(sign);
    const [width, middle] = [context.measureText(sign.why).width + 10, y - Math.max(radius, 8) * 1.4 - 11];
    context.fillStyle = palette.accent;
    context.beginPath();
    context.roundRect(x - width / 2, middle - 9, width, 18, 9);
    context.fill();
    context.fillStyle = palette.paper;
    context.fillText(sign.why, x, middle + 0.5);
  }
}

export class RoomCard {
  /** Where the open building stands. Its homes' ids change as its rooms are arranged. */
  #at = null;
  #shown = "";

  constructor(view) {
    this.view = view;
    this.title = element("strong");
    this.rooms = element("div", { class: "rooms", onpointerdown: (event) => this.#press(event) });
    const close = element("button", { onclick: () => this.open(null) }, () => words.close);
    this.node = element(
      "div",
      { class: "card", role: "group", hidden: "" },
      element("header", {}, this.title, close),
      this.rooms,
    );
  }

  open(sign) {
    this.#at = sign && { x: sign.x, y: sign.y };
    this.update();
  }

  /** Undefined beside the card, and null on it but beside its homes. */
  homeAt({ x, y }) {
    if (this.node.hidden) return undefined;
    const { left, top } = this.view.surface.getBoundingClientRect();
    const under = this.node.getRootNode().elementFromPoint(left + x, top + y);
    if (!this.node.contains(under)) return undefined;
    return this.view.scene.byId.get(under.closest("[data-key]")?.dataset.key) ?? null;
  }

  update() {
    const { scene, selection, hints, data, table } = this.view;
    const sign = scene.signs.find(({ x, y }) => x === this.#at?.x && y === this.#at?.y);
    this.node.hidden = !sign || table.isOpen;
    if (this.node.hidden) return;
    const marks = sign.inside.map(({ id }) => [selection.has(id), hints.get(id)]);
    const contents = JSON.stringify([data.sceneVersion, sign.id, marks]);
    if (contents === this.#shown) return;
    this.#shown = contents;
    this.title.textContent = [sign.name, sign.why].filter(Boolean).join(" · ");
    this.node.setAttribute("aria-label", this.title.textContent);
    const rows = sign.rooms.map((room) => {
      const title = room.homes[0].kind === "resident" ? "" : room.title;
      const homes = room.homes.map((home) => this.#button(home, room));
      return element("div", { class: "room" }, element("bdi", {}, title), ...homes);
    });
    refill(this.rooms, rows);
  }

  #button(home, { beds }) {
    const { selection, hints } = this.view;
    const hint = hints.get(home.id);
    const harmless = hint?.unsure ? "? " : "+ ";
    const sign = hint && (!hint.allowed ? "– " : hint.upsets ? `${hint.upsets} · ` : harmless);
    const text = home.kind === "resident" ? words.resident : home.who || beds || words[home.kind];
    const attributes = {
      class: `${home.kind} ${home.mood ?? ""}`,
      title: [home.name, home.why, hint?.why].filter(Boolean).join("\n"),
      "data-key": home.id,
      "aria-pressed": String(selection.size === 1 && selection.has(home.id)),
      // A pointer's click is handled as a press, since it may become a drag.
      onclick: ({ pointerType }) => !pointerType && this.view.choose(home),
    };
    return element("button", attributes, MARKS[home.mood] ?? sign, element("bdi", {}, text));
  }

  #press(event) {
    const { view } = this;
    const home = view.scene.byId.get(event.target.closest("[data-key]")?.dataset.key);
    if (!home || event.button !== 0) return;
    const canMove = home.household && view.data.mode !== "view";
    followPress(view, this.rooms, event, {
      click: () => view.choose(home),
      drag: () => (canMove ? carryHousehold(view, home.household) : { move() {}, end() {} }),
    });
  }
}

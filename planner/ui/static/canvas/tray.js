// The waiting list under the map. Households are dragged out of it and back into it.
import { element, refill } from "./dom.js";
import { carryHousehold } from "./gestures.js";
import { followPress } from "./pointer.js";
import { filled, words } from "./words.js";

export class Tray {
  #shown = "";

  constructor(view) {
    this.view = view;
    this.title = element("strong");
    this.chips = element("div", { class: "chips", onpointerdown: (event) => this.#press(event) });
    this.add = element(
      "button",
      { onclick: () => view.send({ kind: "households" }) },
      () => words.households,
    );
    this.node = element(
      "div",
      { class: "tray", role: "group", "aria-label": () => words.waitingList },
      this.title,
      this.chips,
      this.add,
    );
  }

  update() {
    const { data, picked } = this.view;
    const { waiting, waitingCount, unlisted, householdCount, mode, language } = data;
    this.node.hidden = !data.tray;
    this.add.hidden = !data.toolbar;
    this.add.disabled = mode !== "edit";
    const counts = [waitingCount, householdCount];
    const contents = JSON.stringify([waiting, counts, picked, mode, language]);
    if (contents === this.#shown) return;
    this.#shown = contents;
    this.title.textContent = filled(words.waiting, { number: waitingCount });
    const note =
      unlisted || (!householdCount ? words.noHouseholds : !waitingCount && words.allHoused);
    const chips = waiting.map((household) => this.#chip(household));
    refill(this.chips, note ? [...chips, element("span", { class: "note" }, note)] : chips);
  }

  #chip({ id, name, detail }) {
    const attributes = {
      class: "chip",
      "data-key": id,
      "aria-pressed": String(id === this.view.picked),
      disabled: this.view.data.mode === "view",
      // A pointer's click is handled as a press, since it may become a drag.
      onclick: ({ pointerType }) => !pointerType && this.#pick(id),
    };
    const text = element("span", {}, element("bdi", {}, name), element("small", {}, detail));
    return element("button", attributes, text);
  }

  #pick(id) {
    this.view.pick(id === this.view.picked ? null : id);
  }

  // The list follows the press, not the chip, which may be replaced during the drag.
  #press(event) {
    const id = event.target.closest(".chip:enabled")?.dataset.key;
    if (id === undefined || event.button !== 0) return;
    followPress(this.view, this.chips, event, {
      click: () => this.#pick(id),
      drag: (start) =>
        event.pointerType === "touch" ? this.#swipe(id, start) : carryHousehold(this.view, id),
    });
  }

  // A finger scrolls the list until it leaves it. Left to the browser, a drag that starts
  // sideways would be cancelled.
  #swipe(id, start) {
    const { view, chips } = this;
    const scrolled = chips.scrollLeft;
    const isInList = (point) => point.y > view.camera.height;
    let carry = null;
    return {
      move(point) {
        if (!isInList(point)) carry ??= carryHousehold(view, id);
        if (carry) carry.move(point);
        else chips.scrollLeft = scrolled + start.x - point.x;
      },
      end(point) {
        carry?.end(point);
        const isInVain = carry
          ? !isInList(point) && !view.homeAt(point)
          : chips.scrollWidth <= chips.clientWidth;
        if (isInVain) view.notice.show(words.howToPlace);
      },
      draw: (context) => carry?.draw(context),
    };
  }
}

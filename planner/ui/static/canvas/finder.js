// Finding a home by its name or its household's.
import { AddressSearch } from "./address-search.js";
import { element, refill } from "./dom.js";
import { streetsAndPlaces } from "./landmarks.js";
import { joined } from "./scene.js";
import { words } from "./words.js";

const SUGGESTIONS = 6;
const CLEAR_BUTTON_PX = 14;

export class Finder {
  #isEntered = false;
  #answer = null;

  constructor(view) {
    this.view = view;
    this.addresses = new AddressSearch(view);
    this.input = element("input", {
      type: "search",
      placeholder: () => words.findHome,
      "aria-label": () => words.findHome,
      oninput: () => this.#typed(),
      onkeydown: ({ key }) => key === "Enter" && this.#enter(),
    });
    this.list = element("div", { class: "suggestions", hidden: "" });
    this.node = element("div", { class: "finder" }, this.input, this.list);
  }

  get text() {
    return this.input.value;
  }

  get isCutShort() {
    const { fontSize, fontFamily, paddingLeft } = getComputedStyle(this.input);
    const font = `${fontSize} ${fontFamily}`;
    const pen = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font });
    const room = this.input.clientWidth - 2 * parseFloat(paddingLeft) - CLEAR_BUTTON_PX;
    return pen.measureText(this.input.placeholder).width > room;
  }

  #suggest() {
    const { scene, table } = this.view;
    this.list.hidden = !this.text || table.isOpen;
    if (table.isOpen) return table.update();
    const atAddress = this.addresses.homes(this.text);
    const named = (this.text ? scene.matching(this.text) : [])
      .filter((home) => !atAddress.some((found) => found.home === home))
      .slice(0, SUGGESTIONS - atAddress.length)
      .map((home) => ({ home, title: home.name }));
    const choice = (text, onclick) => element("button", { onclick, "data-key": text }, text);
    const homeChoice = ({ home, title }) =>
      choice(joined(title, home.who === home.name ? "" : home.who), () => this.#choose(home));
    const buttons = [
      ...atAddress.map(homeChoice),
      ...streetsAndPlaces(this.view, this.text).map(({ title, go }) =>
        choice(title, () => this.#leave(go)),
      ),
      ...named.map(homeChoice),
      ...this.addresses.households(this.text).map(([household, title]) =>
        choice(title, () => this.#leave(() => this.view.send({ kind: "go-to", household }))),
      ),
    ];
    const nothing = this.addresses.isPending(this.text) ? words.looking : words.noSuchHome;
    refill(this.list, buttons.length ? buttons : [element("p", {}, nothing)]);
  }

  /** When Python has answered. */
  update() {
    const answer = JSON.stringify([this.view.data.found, this.view.data.language]);
    if (!this.text || answer === this.#answer) return;
    this.#answer = answer;
    this.#suggest();
    if (this.#isEntered) this.#enter();
  }

  #typed() {
    this.#isEntered = false;
    this.addresses.ask(this.text);
    this.#suggest();
  }

  #enter() {
    this.#isEntered = this.addresses.isPending(this.text);
    if (this.#isEntered) this.addresses.ask(this.text, true);
    else this.list.querySelector("button")?.click();
  }

  #leave(go) {
    this.input.value = "";
    this.#suggest();
    go();
    this.view.surface.focus();
  }

  #choose(home) {
    this.#leave(() => {
      this.view.select([home.id]);
      this.view.goTo([home]);
    });
  }
}

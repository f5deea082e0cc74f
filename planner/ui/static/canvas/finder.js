// Finding a home by its name or its household's.
import { element } from "./dom.js";
import { streetsAndPlaces } from "./landmarks.js";
import { joined } from "./scene.js";

const SUGGESTIONS = 6;

export class Finder {
  constructor(view) {
    this.view = view;
    this.input = element("input", {
      type: "search",
      placeholder: "Find a home",
      "aria-label": "Find a home",
      oninput: () => this.#suggest(),
      onkeydown: ({ key }) => key === "Enter" && this.list.querySelector("button")?.click(),
    });
    this.list = element("div", { class: "suggestions", hidden: "" });
    this.node = element("div", { class: "finder" }, this.input, this.list);
  }

  get text() {
    return this.input.value;
  }

  #suggest() {
    const { scene, table } = this.view;
    this.list.hidden = !this.text || table.isOpen;
    if (table.isOpen) return table.update();
    const homes = this.text ? scene.matching(this.text).slice(0, SUGGESTIONS) : [];
    const choice = (text, onclick) => element("button", { onclick }, text);
    const buttons = [
      ...streetsAndPlaces(this.view, this.text).map(({ title, go }) =>
        choice(title, () => this.#leave(go)),
      ),
      ...homes.map((home) => choice(joined(home.name, home.who), () => this.#choose(home))),
    ];
    this.list.replaceChildren(...(buttons.length ? buttons : [element("p", {}, "No such home.")]));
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

// Finding a home by its name or its household's.
import { element } from "./dom.js";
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
    const found = this.text ? scene.matching(this.text).slice(0, SUGGESTIONS) : [];
    const buttons = found.map((home) =>
      element("button", { onclick: () => this.#choose(home) }, joined(home.name, home.who)),
    );
    this.list.replaceChildren(...(found.length ? buttons : [element("p", {}, "No such home.")]));
  }

  #choose(home) {
    this.input.value = "";
    this.#suggest();
    this.view.select([home.id]);
    this.view.goTo([home]);
    this.view.surface.focus();
  }
}

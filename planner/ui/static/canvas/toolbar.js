// The row of tools above the map, and the line that explains the tool in hand.
import { element, icon, iconButton } from "./dom.js";
import { Finder } from "./finder.js";
import { filled, words } from "./words.js";

export class Toolbar {
  #fittedTo = null;

  constructor(view) {
    this.view = view;
    this.buttons = Object.entries(view.tools).map(([name, tool]) => {
      const title = () => `${tool.label()} (${tool.key.toUpperCase()})`;
      const attributes = { title, "aria-label": tool.label, onclick: () => view.takeTool(name) };
      return [tool, element("button", attributes, icon(name), element("span", {}, tool.label))];
    });
    this.undo = iconButton("undo", () => words.undo, () => view.send({ kind: "undo" }));
    this.redo = iconButton("redo", () => words.redo, () => view.send({ kind: "redo" }));
    this.finder = new Finder(view);
    this.tableSwitch = element(
      "button",
      {
        "aria-label": () => words.table,
        title: () => words.mapAsTable,
        onclick: () => view.table.toggle(),
      },
      icon("table"),
      element("span", {}, () => words.table),
    );
    this.node = element(
      "div",
      { class: "toolbar", role: "group", "aria-label": () => words.tools },
      element("div", { class: "tools" }, ...this.buttons.map(([, button]) => button)),
      element("div", { class: "history" }, this.undo, this.redo),
      this.finder.node,
      this.tableSwitch,
    );
    new ResizeObserver(() => this.#fit()).observe(this.node);
    this.hintText = element("span");
    this.addOptions = addOptions(view.tools.add);
    this.hint = element("div", { class: "hint" }, this.hintText, this.addOptions);
  }

  update() {
    const { data, tool, tools, table, scene, picked, hints } = this.view;
    this.node.hidden = !data.toolbar;
    this.finder.update();
    for (const [own, button] of this.buttons) {
      button.setAttribute("aria-pressed", own === tool && !table.isOpen);
      button.disabled = data.mode !== "edit";
    }
    this.tableSwitch.setAttribute("aria-pressed", table.isOpen);
    for (const [button, step, withStep, nothing] of [
      [this.undo, data.history?.undo, words.undoStep, words.nothingToUndo],
      [this.redo, data.history?.redo, words.redoStep, words.nothingToRedo],
    ]) {
      button.disabled = !step;
      button.title = step ? filled(withStep, { step }) : nothing;
    }
    const isBlank = data.toolbar && !scene.homes.length;
    const firstStep = isBlank ? filled(words.firstStep, { tool: words.add }) : "";
    const isUnsure = [...hints.values()].some((hint) => hint.unsure);
    const key = isUnsure ? words.whereItMightGo : hints.size ? words.whereItCouldGo : "";
    const placing = picked ? `${words.clickEmptyHome} ${key}` : key;
    this.hintText.textContent = data.banner || tool.hint?.() || placing || firstStep;
    this.hint.classList.toggle("banner", Boolean(data.banner));
    this.hint.hidden = !this.hintText.textContent || table.isOpen;
    this.addOptions.hidden = tool !== tools.add;
    const [livedIn, , place, site] = this.addOptions.children;
    place.hidden = site.hidden = !data.offers_places;
    if (place.hidden && ["place", "site"].includes(tools.add.use)) livedIn.click();
    if (this.#fittedTo !== data.language) this.#fit();
  }

  takeSiteTool() {
    const [, , , site] = this.addOptions.children;
    site.querySelector("input").click();
    this.view.card.open(null);
    this.view.takeTool("add");
  }

  // Where the labels are too long for the row, only the tool in hand keeps its own.
  #fit() {
    this.#fittedTo = this.view.data?.language;
    this.node.classList.remove("crowded");
    const isCrowded = this.node.scrollWidth > this.node.clientWidth || this.finder.isCutShort;
    this.node.classList.toggle("crowded", isCrowded);
  }
}

function addOptions(tool) {
  const choice = (type, text, checked, onchange) =>
    element("label", {}, element("input", { type, name: type, checked, onchange }), text);
  return element(
    "span",
    { class: "options" },
    choice("radio", () => words.addLivedIn, true, () => (tool.use = "lived-in")),
    choice("radio", () => words.addEmpty, false, () => (tool.use = "empty")),
    choice("radio", () => words.addPlace, false, () => (tool.use = "place")),
    choice("radio", () => words.addSite, false, () => (tool.use = "site")),
    choice(
      "checkbox",
      () => words.linkNearby,
      true,
      ({ target }) => (tool.autoLink = target.checked),
    ),
  );
}

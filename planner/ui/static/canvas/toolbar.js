// The row of tools above the map, and the line that explains the tool in hand.
import { element, icon, iconButton } from "./dom.js";
import { Finder } from "./finder.js";

export class Toolbar {
  constructor(view) {
    this.view = view;
    this.buttons = Object.entries(view.tools).map(([name, tool]) => {
      const title = `${tool.label} (${tool.key.toUpperCase()})`;
      const attributes = { title, "aria-label": tool.label, onclick: () => view.takeTool(name) };
      return [tool, element("button", attributes, icon(name), element("span", {}, tool.label))];
    });
    this.undo = iconButton("undo", "Undo", () => view.send({ kind: "undo" }));
    this.redo = iconButton("redo", "Redo", () => view.send({ kind: "redo" }));
    this.finder = new Finder(view);
    this.tableSwitch = element(
      "button",
      { "aria-label": "Table", title: "The map as a table", onclick: () => view.table.toggle() },
      icon("table"),
      element("span", {}, "Table"),
    );
    this.node = element(
      "div",
      { class: "toolbar", role: "group", "aria-label": "Map tools" },
      element("div", { class: "tools" }, ...this.buttons.map(([, button]) => button)),
      element("div", { class: "history" }, this.undo, this.redo),
      this.finder.node,
      this.tableSwitch,
    );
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
    for (const [button, verb] of [
      [this.undo, "Undo"],
      [this.redo, "Redo"],
    ]) {
      const step = data.history?.[verb.toLowerCase()];
      button.disabled = !step;
      button.title = step ? `${verb}: ${step}` : `Nothing to ${verb.toLowerCase()}`;
    }
    const firstStep = scene.homes.length ? "" : "Choose “Add home” above, then click on the map.";
    const key = hints.size
      ? "Where it could go:  + upsets nobody,  2 upsets two,  – not allowed."
      : "";
    const placing = picked ? `Click an empty home. ${key}` : key;
    this.hintText.textContent = data.banner || tool.hint || placing || firstStep;
    this.hint.classList.toggle("banner", Boolean(data.banner));
    this.hint.hidden = !this.hintText.textContent || table.isOpen;
    this.addOptions.hidden = tool !== tools.add;
  }
}

function addOptions(tool) {
  const choice = (type, text, checked, onchange) =>
    element("label", {}, element("input", { type, name: type, checked, onchange }), text);
  return element(
    "span",
    { class: "options" },
    choice("radio", "a lived-in home", true, () => (tool.use = "lived-in")),
    choice("radio", "an empty home", false, () => (tool.use = "empty")),
    choice("radio", "a school or other place", false, () => (tool.use = "place")),
    choice(
      "checkbox",
      "link to homes nearby",
      true,
      ({ target }) => (tool.autoLink = target.checked),
    ),
  );
}

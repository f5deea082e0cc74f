// The map as a table, for the keyboard and for screen readers.
import { bounds } from "./camera.js";
import { element, refill } from "./dom.js";
import { KIND_WORDS, MOOD_WORDS } from "./scene.js";
import { isolated, words } from "./words.js";

const PAGE = 50;
const FILTERS = [
  { label: () => words.allHomes, keeps: () => true },
  { name: "empty", label: () => words.emptyHomes, keeps: ({ kind }) => kind === "empty" },
  { name: "newcomer", label: () => words.newcomers, keeps: ({ kind }) => kind === "newcomer" },
  { label: () => words.unhappyHouseholds, keeps: ({ mood }) => mood === "unhappy" },
];

export class Table {
  isOpen = false;
  #shown = PAGE;

  constructor(view) {
    this.view = view;
    const options = FILTERS.map(({ label }) => element("option", {}, label));
    this.filter = element(
      "select",
      { "aria-label": () => words.filter, onchange: () => this.update() },
      ...options,
    );
    const addOnce = ({ detail }) => detail > 1 || this.#addHome();
    this.add = element("button", { onclick: addOnce }, () => words.addHome);
    this.body = element("tbody", { onkeydown: (event) => this.#walk(event) });
    this.more = element("button", { onclick: () => this.#showMore() }, () => words.showMore);
    const headers = [() => words.home, () => words.who, () => words.verdict, () => words.why].map(
      (text) => element("th", { scope: "col" }, text),
    );
    const help = () => words.tableKeys;
    this.node = element(
      "div",
      { class: "sheet", hidden: "" },
      element(
        "div",
        { class: "sheet-bar" },
        this.filter,
        this.add,
        element("span", { class: "note" }, help),
      ),
      element(
        "table",
        { "aria-label": () => words.homes },
        element("thead", {}, element("tr", {}, ...headers)),
        this.body,
      ),
      this.more,
    );
  }

  toggle(open = !this.isOpen) {
    this.isOpen = open;
    this.view.refresh();
  }

  openOn(homes) {
    this.filter.selectedIndex = FILTERS.findIndex(({ name }) => name === homes);
    this.isOpen = true;
  }

  update() {
    this.node.hidden = !this.isOpen;
    if (!this.isOpen) return;
    const { scene, toolbar, selection, data } = this.view;
    const { text, addresses } = toolbar.finder;
    const atAddress = addresses.homes(text).map(({ home }) => home);
    const { name, keeps } = FILTERS[this.filter.selectedIndex];
    const homes = [...new Set([...atAddress, ...scene.matching(text)])].filter(keeps);
    if (name && !text) {
      const { compare } = new Intl.Collator(undefined, { numeric: true });
      homes.sort((a, b) => compare(a.who || a.name, b.who || b.name));
    }
    const rows = homes.slice(0, this.#shown);
    const focused = this.node.getRootNode().activeElement?.dataset.key;
    const stop = rows.find(({ id }) => id === focused) ?? rows.find(({ id }) => selection.has(id));
    refill(
      this.body,
      rows.map((home) => this.#row(home, home === (stop ?? rows[0]))),
    );
    this.more.hidden = homes.length <= this.#shown;
    this.add.disabled = data.mode !== "edit";
  }

  // One row at a time is a tab stop, so that Tab leaves a long table at once.
  #row(home, isTabStop) {
    const { selection, hints } = this.view;
    const others = [...selection].filter((id) => id !== home.id);
    const tick = element("input", {
      type: "checkbox",
      "data-key": home.id,
      tabindex: isTabStop ? 0 : -1,
      checked: selection.has(home.id),
      onchange: () => this.view.select(tick.checked ? [...others, home.id] : others),
    });
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, element("label", {}, tick, element("bdi", {}, home.name))),
      element(
        "td",
        {},
        home.who && home.who !== home.name
          ? `${isolated(home.who)} (${KIND_WORDS[home.kind]()})`
          : KIND_WORDS[home.kind](),
      ),
      element("td", { class: home.mood }, MOOD_WORDS[home.mood]?.()),
      element("td", {}, hints.get(home.id)?.why ?? home.why),
    );
  }

  #walk(event) {
    const sibling = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[
      event.key
    ];
    const next = sibling && event.target.closest("tr")[sibling]?.querySelector("input");
    if (!next) return;
    event.preventDefault();
    [event.target.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  }

  #showMore() {
    this.#shown *= 2;
    this.update();
  }

  #addHome() {
    const { scene, data, outbox } = this.view;
    const placed = [...scene.homes, ...outbox.pending.filter(({ kind }) => kind === "add")];
    const { right, top } = bounds(placed.length ? placed : [{ x: 0, y: 0 }]);
    this.view.send({
      kind: "add",
      x: right + data.spacing,
      y: top,
      use: "empty",
      reach: 0,
      select: true,
    });
  }
}

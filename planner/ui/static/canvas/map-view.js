// The map with all that is around it. It holds the view; Python holds the community.
import { Camera } from "./camera.js";
import { element, iconButton } from "./dom.js";
import { Ground } from "./ground.js";
import { listenToKeys } from "./keyboard.js";
import { Layers } from "./layers.js";
import { Legend } from "./legend.js";
import { Notice, Tooltip } from "./messages.js";
import { Outbox } from "./outbox.js";
import { outlinesOf } from "./outlines.js";
import { areLinksDrawn } from "./painter.js";
import { paletteFor } from "./palette.js";
import { parcel } from "./parcels.js";
import { Places } from "./places.js";
import { listenToPointer } from "./pointer.js";
import { RoomCard } from "./rooms.js";
import { Routes } from "./routes.js";
import { Scene } from "./scene.js";
import { Table } from "./table.js";
import { Toolbar } from "./toolbar.js";
import { toolsFor } from "./tools.js";
import { Tray } from "./tray.js";
import { reword, words } from "./words.js";

const READABLE_PX = 60;

export class MapView {
  camera = new Camera();
  outbox = new Outbox(() => this.#reportDelay());
  layers = new Layers(this);
  ground = new Ground(this);
  routes = new Routes(this);
  tools = toolsFor(this);
  tool = this.tools.select;
  selection = new Set();
  picked = null;
  hovered = null;
  hoveredPlace = null;
  pointer = null;
  gesture = null;
  cancelPress = null;
  // The page settles its layout after the map is shown, so a fit holds until the user steps in.
  #staysFitted = true;

  constructor(parent) {
    this.toolbar = new Toolbar(this);
    this.table = new Table(this);
    this.tray = new Tray(this);
    this.card = new RoomCard(this);
    this.legend = new Legend();
    this.tooltip = new Tooltip();
    this.notice = new Notice();
    this.surface = element(
      "div",
      { class: "surface", tabindex: 0, role: "img", "aria-label": () => words.map },
      this.layers.map,
      this.layers.overlay,
    );
    this.zoomButtons = element(
      "div",
      { class: "zoom" },
      iconButton("plus", () => words.zoomIn, () => this.zoom(1.5)),
      iconButton("minus", () => words.zoomOut, () => this.zoom(1 / 1.5)),
      iconButton("fit", () => words.fit, () => this.fit()),
    );
    const { hint } = this.toolbar;
    const messages = [this.tooltip.node, this.table.node, this.notice.node];
    const onTop = [this.card.node, hint, this.zoomButtons, ...messages];
    const stage = element("div", { class: "stage" }, this.surface, ...onTop);
    const parts = [this.toolbar.node, stage, this.tray.node, this.legend.node];
    this.root = parent.appendChild(element("div", { class: "map" }, ...parts));
    listenToPointer(this, this.surface);
    listenToKeys(this);
    for (const kind of ["pointerdown", "wheel", "keydown"]) {
      this.root.addEventListener(kind, () => (this.#staysFitted = false), { capture: true });
    }
    new ResizeObserver(() => this.#resize()).observe(this.surface);
    new MutationObserver(() => this.refresh()).observe(parent.host.parentElement, {
      attributes: true,
    });
  }

  get spacingPx() {
    return this.data.spacing * this.camera.scale;
  }

  get radius() {
    const share = this.outlines.length && !this.data.large ? 0.24 : 0.3; // let buildings show
    return Math.min(Math.max(this.spacingPx * share, 1.2), this.data.large ? 32 : 16);
  }

  get outlines() {
    return outlinesOf(this.data.canvas);
  }

  update(data, deliver) {
    const former = this.data;
    this.data = data;
    if (data.language !== former?.language) {
      this.root.lang = data.language;
      reword(this.root);
    }
    this.outbox.acknowledge(data.receipt, deliver);
    if (data.sceneParcel !== former?.sceneParcel) this.#replaceScene();
    if (data.sceneVersion !== former?.sceneVersion) this.#changeScene();
    if (!this.outbox.pending.length) {
      this.selection = new Set(data.selection);
      this.picked = data.picked;
      if (!this.pointer && !this.selection.size && data.mode === "edit") this.hovered = null;
    }
    this.#takeHints();
    const isAnother = data.document !== former?.document;
    if (isAnother || data.mode !== "edit") this.tool = this.tools.select;
    if (isAnother && data.mode === "edit" && !this.scene.homes.length) this.tool = this.tools.add;
    if (former && data.listing.number !== former.listing.number && data.listing.number) {
      this.table.openOn(data.listing.homes);
    }
    if (former && data.siting !== former.siting) this.toolbar.takeSiteTool();
    // Without a map, the shapes tell nothing and the addresses everything.
    if (data.isWithoutMap !== Boolean(former?.isWithoutMap) || (isAnother && data.isWithoutMap)) {
      this.table.isOpen = data.isWithoutMap;
    }
    if (!data.toolbar) this.table.isOpen = false;
    const [first] = this.scene.lookUp(this.selection);
    const isNewlySelected = String(data.selection) !== String(former?.selection);
    const isWhole = first?.sign && this.selection.size > 1; // a click has opened it, if it is wanted
    if (isAnother || (first && isNewlySelected && !isWhole)) this.card.open(first?.sign ?? null);
    this.notice.update(data.notice);
    this.refresh();
    if (isAnother || data.large !== former.large) {
      this.#staysFitted = true;
      this.#resize();
    } else if (data.focus.number !== former.focus.number) {
      this.#reveal(this.scene.lookUp(data.focus.homes));
    }
    this.layers.redrawNow();
  }

  /** A parcel has come. */
  receive(name) {
    if (name !== "hints") return this.layers.redraw();
    const had = this.hints.size;
    this.#takeHints();
    if (!had && !this.hints.size) return;
    for (const part of [this.toolbar, this.table, this.card, this.tooltip]) part.update(this);
    this.layers.redrawOverlay();
  }

  refresh() {
    this.palette = paletteFor(this.root);
    this.font = getComputedStyle(this.root).fontFamily;
    for (const name of ["ground", "faint", "accent", "green", "red", "amber", "paper"]) {
      this.root.style.setProperty(`--${name}`, this.palette[name]);
    }
    this.root.classList.toggle("large", this.data.large);
    this.surface.inert = this.zoomButtons.inert = this.table.isOpen;
    for (const part of [this.toolbar, this.table, this.tray, this.card, this.legend, this.tooltip]) {
      part.update(this);
    }
    this.layers.redraw();
  }

  send(event) {
    this.root.dataset.settled = "false";
    const first = (id) => this.scene.behind([id])[0];
    const isLink = event.kind.endsWith("link");
    if (event.homes) event.homes = isLink ? event.homes.map(first) : this.scene.behind(event.homes);
    if (this.scene.byId.get(event.home)?.inside) {
      Object.assign(event, { home: first(event.home), inside: true });
    }
    this.outbox.send({ ...event, document: this.data.document });
    this.layers.redrawOverlay();
  }

  select(ids) {
    this.selection = new Set(this.scene.behind(ids));
    this.picked = null;
    const only = ids.length === 1 ? this.scene.byId.get(ids[0]) : null;
    this.card.open(only?.inside ? only : (only?.sign ?? null));
    this.hover(only);
    this.send({ kind: "select", homes: [...this.selection] });
  }

  choose(home) {
    if (this.picked && home.inside) return this.card.open(home);
    const isPlaced = this.picked && (home.kind === "empty" || home.kind === "newcomer");
    if (isPlaced) this.send({ kind: "place", household: this.picked, home: home.id });
    if (!(isPlaced && home.sign)) this.select([home.id]);
  }

  pick(household) {
    this.selection = new Set();
    this.picked = household;
    this.tool = this.tools.select;
    this.send({ kind: "pick", household });
    this.refresh();
  }

  selectPlace({ id }) {
    this.selection = new Set();
    this.picked = null;
    this.send({ kind: "select-place", place: id });
  }

  selectLink(link) {
    this.selection = new Set();
    this.picked = null;
    this.send({ kind: "select-link", homes: link.map(({ id }) => id) });
  }

  // The event says what is wanted, so it means the same if another tab has drawn the link too.
  toggleLink(one, other) {
    [one, other] = [one, other].map((id) => this.scene.behind([id])[0]);
    const isThis = (ids) => ids.includes(one) && ids.includes(other);
    const sent = this.outbox.pending.findLast(
      ({ kind, homes }) => (kind === "link" || kind === "unlink") && isThis(homes),
    );
    const isDrawn = this.scene.links.some((link) => isThis(link.map(({ id }) => id)));
    const isLinked = sent ? sent.kind === "link" : isDrawn;
    this.send({ kind: isLinked ? "unlink" : "link", homes: [one, other] });
  }

  takeTool(name) {
    this.tool.putDown?.();
    this.tool = this.tools[name];
    this.table.toggle(false);
  }

  hover(home, place = null) {
    this.hovered = place || home?.sign ? null : home;
    this.hoveredPlace = place;
    this.surface.style.cursor =
      this.tool === this.tools.select ? (home || place ? "pointer" : "grab") : "crosshair";
    this.tooltip.update(this);
    this.layers.redrawOverlay();
  }

  pointOf({ clientX, clientY }) {
    const { left, top } = this.surface.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  homeAt(point) {
    const onCard = this.card.homeAt(point);
    if (onCard !== undefined) return onCard;
    const reach = Math.max(this.radius * 1.4, 10) / this.camera.scale;
    return this.scene.homeAt(this.camera.toMap(point), reach);
  }

  linkAt(point) {
    if (!areLinksDrawn(this)) return null;
    return this.scene.linkAt(this.camera.toMap(point), 8 / this.camera.scale);
  }

  zoom(factor, around) {
    this.camera.zoom(factor, around);
    this.hover(null);
    this.layers.cameraMoved();
  }

  fit() {
    const { spacing, large, isLesson, framed, frame } = this.data;
    const town = framed?.map((index) => this.scene.homes[index]) ?? this.scene.homes;
    const homes = frame.length ? frame.map(([x, y]) => ({ x, y })) : town;
    this.camera.frame(homes, spacing, large ? 240 : 90, isLesson ? 270 : undefined);
    this.hover(null);
    this.layers.redraw();
  }

  goTo(homes) {
    this.#staysFitted = false;
    if (homes.length) this.camera.frame(homes, this.data.spacing, READABLE_PX + 10);
    this.hover(null);
    this.layers.redraw();
  }

  // What is already in plain view needs no jump.
  #reveal(homes) {
    const isPlain = this.spacingPx >= READABLE_PX && homes.every((h) => this.camera.sees(h, -30));
    if (!isPlain) this.goTo(homes);
  }

  // Homes that were dragged stay where they were dropped while Python catches up.
  #replaceScene() {
    this.scene = new Scene(this.data.scene);
    this.places = new Places(this.data.places);
    for (const { kind, homes, east, north } of this.outbox.pending) {
      if (kind === "move") this.scene.shift(homes, east, north);
    }
    this.gesture?.restore?.();
    this.hovered = this.scene.byId.get(this.hovered?.id) ?? null;
  }

  #changeScene() {
    this.scene.change(this.data.changed, this.data.uses);
    if (this.camera.width) this.#staysFitted = false;
  }

  #takeHints() {
    const hints = parcel(this.data.canvas, "hints");
    const areCurrent = hints?.version === this.data.hintsParcel;
    this.hints = new Map(areCurrent ? Object.entries(hints.content) : []);
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.surface;
    if (!width || !height) return;
    this.camera.resize(width, height);
    if (this.#staysFitted) this.fit();
    this.layers.redraw();
  }

  #reportDelay() {
    this.notice.show(words.stillSaving, 1700);
    return this.root.isConnected;
  }
}

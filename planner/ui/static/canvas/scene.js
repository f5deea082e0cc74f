// The homes and links that Python sent, unpacked from their compact form. See canvas/scene.py.
import { distance, distanceToSegment, nearest } from "./geometry.js";
import { signOf } from "./rooms.js";
import { folded } from "./spelling.js";
import { isolated, words } from "./words.js";

const KINDS = { e: "empty", c: "closed", u: "notFree", r: "resident", n: "newcomer" };
const MOODS = { "+": "content", "-": "unhappy", " ": null };

export class Scene {
  constructor({ homes, links, texts, buildings }) {
    this.homes = homes.id.map((id, index) => ({
      id,
      x: homes.x[index],
      y: homes.y[index],
      kind: KINDS[homes.kind[index]],
      mood: MOODS[homes.mood[index]],
      name: homes.name[index],
      who: homes.who[index],
      why: texts[homes.why[index]],
      caption: texts[homes.caption[index]],
      group: homes.group[index],
      household: homes.household[index],
      pinned: homes.pinned[index] === "p",
      folded: null,
    }));
    this.signs = buildings.map((building) => signOf(building, this.homes));
    this.drawn = [...this.homes.filter((home) => !home.sign), ...this.signs];
    this.byId = new Map([...this.homes, ...this.signs].map((home) => [home.id, home]));
    this.links = [];
    for (let index = 0; index < links.length; index += 2) {
      this.links.push([this.homes[links[index]], this.homes[links[index + 1]]]);
    }
  }

  /** `rows` has the homes that differ from the whole scene, and `uses` a text for each sign. */
  change(rows, uses) {
    for (const [index, row] of Object.entries(rows)) {
      const read = { kind: KINDS[row.kind], mood: MOODS[row.mood], pinned: row.pinned === "p" };
      Object.assign(this.homes[index], row, read, { folded: null });
    }
    this.signs.forEach((sign, index) => {
      sign.why = uses[index];
      sign.mood = sign.inside.some(({ mood }) => mood === "unhappy") ? "unhappy" : null;
    });
  }

  lookUp(ids) {
    return [...ids].map((id) => this.byId.get(id)).filter(Boolean);
  }

  behind(ids) {
    return ids.flatMap((id) => this.byId.get(id)?.inside?.map((home) => home.id) ?? [id]);
  }

  homeAt(point, reach) {
    return nearest(this.drawn, (home) => distance(home, point), reach);
  }

  linkAt(point, reach) {
    return nearest(this.links, ([a, b]) => distanceToSegment(point, a, b), reach);
  }

  neighborsOf(symbol) {
    const home = (symbol.sign ?? symbol).inside?.[0] ?? symbol;
    return this.links.flatMap(([a, b]) => (a === home ? [b] : b === home ? [a] : []));
  }

  matching(text) {
    const wanted = folded(text);
    if (!wanted) return text.trim() ? [] : [...this.homes];
    const names = (home) => (home.folded ??= [folded(home.name), folded(home.who)]);
    const found = this.homes.filter((home) => names(home).some((name) => name.includes(wanted)));
    const exact = (home) => Number(names(home).includes(wanted));
    return found.sort((a, b) => exact(b) - exact(a));
  }

  shift(ids, east, north) {
    const homes = this.lookUp(this.behind(ids));
    for (const home of new Set(homes.flatMap((home) => (home.sign ? [home, home.sign] : [home])))) {
      home.x += east;
      home.y += north;
    }
  }
}

export const joined = (...names) => [...new Set(names)].filter(Boolean).map(isolated).join(" · ");

export const KIND_WORDS = {
  resident: () => words.resident,
  newcomer: () => words.newcomer,
  empty: () => words.empty,
  closed: () => words.closed,
  notFree: () => words.notFree,
  building: () => words.building,
};
export const MOOD_WORDS = {
  content: () => `✓ ${words.content}`,
  unhappy: () => `✗ ${words.unhappy}`,
};

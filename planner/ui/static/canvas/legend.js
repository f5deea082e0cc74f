// What the symbols mean, and whom the map comes from.
import { element } from "./dom.js";
import { drawGlyph } from "./glyphs.js";
import { groupColor } from "./painter.js";
import { signPicture } from "./places.js";
import { KIND_WORDS } from "./scene.js";
import { words } from "./words.js";

const SIDE = 24;

export class Legend {
  node = element("div", { class: "legend" });
  #shown = "";

  update({ data, palette, scene, places }) {
    this.node.hidden = !data.legend;
    const kinds = ["resident", "newcomer", "empty"];
    for (const rare of ["closed", "notFree", "building"]) {
      if (scene.drawn.some(({ kind }) => kind === rare)) kinds.push(rare);
    }
    const contents = JSON.stringify([
      kinds,
      data.groups,
      data.places.kinds,
      data.credit,
      data.hasMarks,
      data.hasUnasked,
      data.language,
      palette.ground,
    ]);
    if (contents === this.#shown) return;
    this.#shown = contents;
    const groups = data.groups.slice(0, palette.groups.length).map(({ name, letter }, index) => {
      const badge = element("b", { style: `background: ${groupColor(palette, index)}` }, letter);
      return element("span", {}, badge, element("bdi", {}, name));
    });
    const marks = [
      entry({ kind: "resident", mood: "content" }, words.content, palette),
      entry({ kind: "resident", mood: "unhappy" }, words.unhappy, palette),
    ];
    this.node.replaceChildren(
      ...kinds.map((kind) => entry({ kind }, KIND_WORDS[kind](), palette)),
      ...(data.hasMarks ? marks : []),
      ...(data.hasUnasked ? [element("span", {}, words.notAsked)] : []),
      ...groups,
      ...places.kinds
        .slice(0, 8)
        .map((kind) => element("span", {}, signPicture(kind, palette), kind.title)),
      element("span", { class: "credit", dir: "auto" }, data.credit),
    );
  }
}

function entry(symbol, text, palette) {
  const pixels = SIDE * devicePixelRatio;
  const picture = element("canvas", { width: pixels, height: pixels, "aria-hidden": "true" });
  const context = picture.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  drawGlyph(context, symbol, { x: SIDE / 2, y: SIDE / 2 }, 7.5, palette);
  return element("span", {}, picture, text);
}

// The tools. Each says what a `click` does and which gesture a `drag` starts.
import { distance } from "./geometry.js";
import { carryHousehold, drawLink, encircle, moveHomes, movePlace, pan } from "./gestures.js";
import { drawGlyph, drawRing } from "./glyphs.js";
import { drawSpokes } from "./overlay.js";
import { drawSign, signAbove } from "./places.js";
import { words } from "./words.js";

const AUTO_LINK_SPACINGS = 1.65;
const DRAGGABLE_FROM_RADIUS = 6;

function selectByClick(view, point, keys) {
  const home = view.homeAt(point);
  const { picked } = view;
  const place = view.data.mode === "edit" && !picked && !keys.adding && view.places.at(point);
  const link = view.data.mode === "edit" && !picked && !keys.adding && !home && view.linkAt(point);
  if (place) {
    view.selectPlace(place);
  } else if (link) {
    view.selectLink(link);
  } else if (picked && home) {
    view.choose(home);
  } else if (!keys.adding) {
    view.select(home ? [home.id] : []);
  } else if (home) {
    const others = [...view.selection].filter((id) => id !== home.id);
    view.select(view.selection.has(home.id) ? others : [...others, home.id]);
  }
}

function select(view) {
  return {
    label: () => words.select,
    key: "v",
    click: (point, keys) => selectByClick(view, point, keys),
    drag(start, keys) {
      const { mode } = view.data;
      const home = view.homeAt(start);
      const together = home && view.selection.has(home.id) && view.selection.size > 1;
      if (mode === "edit" && keys.adding) return encircle(view, start, "box", true);
      // Only a selected place moves, so that panning never drags a school along.
      const place = mode === "edit" && view.places.at(start);
      if (place)
        return place.id === view.data.place?.id ? movePlace(view, start, place) : pan(view, start);
      if (mode !== "view" && home?.household && !together && !keys.alt) {
        return carryHousehold(view, home.household);
      }
      const isSelectedSign = home?.inside?.every(({ id }) => view.selection.has(id));
      const isDraggable = view.radius >= DRAGGABLE_FROM_RADIUS || isSelectedSign;
      if (mode !== "edit" || !home || !isDraggable) return pan(view, start);
      return moveHomes(view, start, together ? [...view.selection] : [home.id]);
    },
  };
}

function area(view, shape, label, key) {
  return {
    label,
    key,
    hint: () => words.howToEncircle,
    click: (point, keys) => selectByClick(view, point, keys),
    drag: (start, keys) => encircle(view, start, shape, keys.adding),
  };
}

function add(view) {
  const reach = () => (tool.autoLink ? view.data.spacing * AUTO_LINK_SPACINGS : 0);
  const homeUnder = (point) =>
    view.scene.homeAt(view.camera.toMap(point), view.radius / view.camera.scale);
  const tool = {
    label: () => words.add,
    key: "a",
    hint: () => words.howToAdd,
    use: "lived-in",
    autoLink: true,
    click(point) {
      const at = view.camera.toMap(point);
      const home = tool.use !== "place" && homeUnder(point);
      if (tool.use === "site" && !home?.inside) {
        view.send({ kind: "new-site", ...at, home: home?.id ?? null });
        return view.takeTool("select");
      }
      if (home) {
        view.takeTool("select");
        return view.select([home.id]);
      }
      const isOnItsWay = (event) =>
        event.kind === "add" && distance(event, at) < view.radius / view.camera.scale;
      if (view.outbox.pending.some(isOnItsWay)) return;
      if (tool.use !== "place")
        return view.send({ kind: "add", ...at, use: tool.use, reach: reach() });
      view.send({ kind: "new-place", ...at });
      view.takeTool("select");
    },
    drag: (start) => pan(view, start),
    draw(context) {
      if (!view.pointer || tool.use === "site") return;
      if (tool.use === "place")
        return drawSign(context, null, signAbove(view.pointer), view.palette);
      if (homeUnder(view.pointer)) return;
      const at = view.camera.toMap(view.pointer);
      const near = view.scene.homes.filter((home) => distance(home, at) < reach());
      const kind = tool.use === "empty" ? "empty" : "resident";
      context.globalAlpha = 0.45;
      drawRing(context, view.pointer, reach() * view.camera.scale, view.palette.link, 1);
      drawSpokes(context, view, at, near);
      drawGlyph(context, { kind }, view.pointer, view.radius, view.palette);
      context.globalAlpha = 1;
    },
  };
  return tool;
}

function link(view) {
  let first = null;
  return {
    label: () => words.link,
    key: "l",
    hint: () => words.howToLink,
    click(point) {
      const home = view.homeAt(point);
      if (first && home && home.id !== first.id) view.toggleLink(first.id, home.id);
      first = first ? null : home;
    },
    drag(start) {
      const home = view.homeAt(start);
      first = null;
      return home ? drawLink(view, home) : pan(view, start);
    },
    draw(context) {
      if (!first) return;
      drawRing(context, view.camera.toScreen(first), view.radius * 1.5, view.palette.accent, 3);
      if (view.pointer) drawSpokes(context, view, first, [view.camera.toMap(view.pointer)]);
    },
    putDown: () => (first = null),
  };
}

function erase(view) {
  return {
    label: () => words.erase,
    key: "d",
    hint: () => words.howToErase,
    click(point) {
      const home = view.homeAt(point);
      const link = view.linkAt(point);
      const place = view.places.at(point);
      if (place) view.send({ kind: "delete-place", place: place.id });
      else if (home) view.send({ kind: "delete", homes: [home.id] });
      else if (link) view.send({ kind: "unlink", homes: link.map(({ id }) => id) });
    },
    drag: (start) => pan(view, start),
  };
}

export function toolsFor(view) {
  return {
    select: select(view),
    box: area(view, "box", () => words.box, "b"),
    lasso: area(view, "lasso", () => words.lasso, "o"),
    add: add(view),
    link: link(view),
    erase: erase(view),
  };
}

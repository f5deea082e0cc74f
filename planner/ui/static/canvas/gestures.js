// What a drag does. Each gesture has `move` and `end`, and may `draw` and `cancel`.
import { inside } from "./geometry.js";
import { drawGlyph } from "./glyphs.js";
import { drawSpokes } from "./overlay.js";

export function pan(view, start) {
  let last = start;
  return {
    move(point) {
      view.camera.pan(point.x - last.x, point.y - last.y);
      last = point;
      view.layers.cameraMoved();
    },
    end() {},
  };
}

export function moveHomes(view, start, ids) {
  const from = view.camera.toMap(start);
  let [east, north] = [0, 0];
  const shiftBy = (dx, dy) => {
    view.scene.shift(ids, dx, dy);
    view.layers.redraw();
  };
  return {
    move(point) {
      const { x, y } = view.camera.toMap(point);
      shiftBy(x - from.x - east, y - from.y - north);
      [east, north] = [x - from.x, y - from.y];
    },
    end: () => view.send({ kind: "move", homes: ids, east, north }),
    cancel: () => shiftBy(-east, -north),
    restore: () => shiftBy(east, north),
  };
}

export function movePlace(view, start, place) {
  const [from, before] = [view.camera.toMap(start), { x: place.x, y: place.y }];
  const put = (spot) => {
    Object.assign(place, spot);
    view.layers.redraw();
  };
  return {
    move(point) {
      const { x, y } = view.camera.toMap(point);
      put({ x: before.x + x - from.x, y: before.y + y - from.y });
    },
    end: () => view.send({ kind: "move-place", place: place.id, x: place.x, y: place.y }),
    cancel: () => put(before),
  };
}

export function carryHousehold(view, household) {
  let at = null;
  view.send({ kind: "pick", household });
  return {
    move(point) {
      at = point;
      view.hover(view.camera.sees(view.camera.toMap(point)) ? view.homeAt(point) : null);
    },
    end(point) {
      const toWaitingList = point.y > view.camera.height;
      const home = toWaitingList ? null : view.homeAt(point);
      if (home || toWaitingList) view.send({ kind: "place", household, home: home?.id ?? null });
      view.hover(null);
    },
    draw(context) {
      if (at) drawGlyph(context, { kind: "newcomer" }, at, Math.max(view.radius, 10), view.palette);
    },
  };
}

export function drawLink(view, home) {
  let at = home;
  return {
    move(point) {
      view.hover(view.homeAt(point));
      at = view.hovered ?? view.camera.toMap(point);
    },
    end() {
      if (at.id && at.id !== home.id) view.toggleLink(home.id, at.id);
    },
    draw: (context) => drawSpokes(context, view, home, [at]),
  };
}

export function encircle(view, start, shape, adding) {
  const trail = [start];
  const polygon = () => {
    const end = trail.at(-1);
    if (shape === "lasso") return trail;
    return [start, { x: end.x, y: start.y }, end, { x: start.x, y: end.y }];
  };
  return {
    move: (point) => trail.push(point),
    end() {
      const area = polygon().map((point) => view.camera.toMap(point));
      const caught = view.scene.homes.filter((home) => inside(home, area)).map(({ id }) => id);
      view.select(adding ? [...view.selection, ...caught] : caught);
      if (!adding) view.takeTool("select");
    },
    draw(context) {
      context.beginPath();
      polygon().forEach(({ x, y }) => context.lineTo(x, y));
      context.closePath();
      context.fillStyle = `${view.palette.accent}22`;
      context.strokeStyle = view.palette.accent;
      context.lineWidth = 1.5;
      context.fill();
      context.stroke();
    },
  };
}

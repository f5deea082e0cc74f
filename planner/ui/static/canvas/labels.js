// Names and captions beside the symbols, where there is room for them.
import { isolated } from "./words.js";

const LABELS_FROM_PX = 58;
const CELL = 6;
const LONGEST = 28;

/** Earlier homes get their label first; a line that would cover anything is left out. */
export function drawLabels(context, view, homes) {
  const { camera, palette, radius, data } = view;
  if (view.spacingPx < LABELS_FROM_PX) return;
  const size = data.large ? Math.max(Math.min(radius * 0.7, 22), 14) : 12;
  const lineHeight = size * (data.large ? 1.05 : 1.15);
  const taken = new Set();
  for (const home of homes) {
    const { x, y } = camera.toScreen(home);
    for (const cell of cells(x, y - radius + CELL, 2 * radius, 2 * (radius - CELL)))
      taken.add(cell);
  }
  const streetNames = view.ground.streets.names; // all that a home without an address is called
  const pull = data.large ? downwardPull(view.scene) : new Map();
  Object.assign(context, { textAlign: "center", textBaseline: "top" });
  for (const home of homes) {
    const lines = [
      [streetNames.has(title(home)) ? "" : title(home), 600, palette.text],
      ...home.caption.split("\n").map((line) => [line, 400, palette.faint]),
    ].filter(([text]) => text);
    const { x, y } = camera.toScreen(home);
    const gap = radius * 1.35 + 4;
    let top = pull.get(home) > 0 ? y - gap - lines.length * lineHeight : y + gap;
    for (const [whole, weight, color] of lines) {
      const text = isolated(whole.length > LONGEST ? `${whole.slice(0, LONGEST - 1)}…` : whole);
      context.font = `${weight} ${data.large && weight < 600 ? size * 0.85 : size}px ${view.font}`;
      const { width } = context.measureText(text);
      const needed = cells(x, top, width, size - CELL);
      if (needed.some((cell) => taken.has(cell))) break;
      needed.forEach((cell) => taken.add(cell));
      context.fillStyle = `${palette.ground}d9`;
      context.fillRect(x - width / 2 - 2, top - 1, width + 4, lineHeight);
      context.fillStyle = color;
      context.fillText(text, x, top);
      top += lineHeight;
    }
  }
}

// A long id from a map, such as way/84791031, tells a reader nothing.
export function title({ id, name, who }) {
  const isBareId = (text) => id.length > 8 && text.endsWith(id);
  return [who, name].find((text) => text && !isBareId(text));
}

/** How many more links leave a home steeply down than up. Its label goes on the freer side. */
export function downwardPull({ links }) {
  const pull = new Map();
  for (const [a, b] of links) {
    if (Math.abs(a.y - b.y) < Math.abs(a.x - b.x)) continue;
    pull.set(a, (pull.get(a) ?? 0) + Math.sign(a.y - b.y));
    pull.set(b, (pull.get(b) ?? 0) + Math.sign(b.y - a.y));
  }
  return pull;
}

function cells(middle, top, width, height) {
  const cell = (pixels) => Math.floor(pixels / CELL);
  const found = [];
  for (let row = cell(top); row <= cell(top + height); row++) {
    for (let column = cell(middle - width / 2); column <= cell(middle + width / 2); column++) {
      found.push(row * 10000 + column);
    }
  }
  return found;
}

// Names and captions beside the symbols, where there is room for them.
import { bounds } from "./camera.js";
import { isolated } from "./words.js";

const LABELS_FROM_PX = 58;
const CELL = 6;
const LONGEST = 28;
const SMALLEST_PX = 12;
const LONGEST_LINE_EMS = 12;

/** Earlier homes get their label first; a line that would cover anything is left out. */
export function drawLabels(context, view, homes) {
  const { camera, palette, radius, data } = view;
  if (data.isLesson) return drawWholeLabels(context, view);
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

/** A lesson cannot be solved without its labels, so they wrap and shrink until all fit. */
function drawWholeLabels(context, view) {
  const { camera, radius, palette } = view;
  let size = Math.round(Math.max(Math.min(radius * 0.7, camera.width / 24, 22), 14));
  let labels = wholeLabels(context, view, size);
  while (size > SMALLEST_PX && !labels.every(({ fits }) => fits)) {
    labels = wholeLabels(context, view, --size);
  }
  Object.assign(context, { textAlign: "center", textBaseline: "top" });
  for (const { lines, middle, top, lineHeight } of labels.filter(({ isClear }) => isClear)) {
    lines.forEach(({ text, font, width, isTitle }, index) => {
      const y = top + index * lineHeight;
      context.fillStyle = `${palette.ground}d9`;
      context.fillRect(middle - width / 2 - 2, y - 1, width + 4, lineHeight);
      Object.assign(context, { font, fillStyle: isTitle ? palette.text : palette.faint });
      context.fillText(text, middle, y);
    });
  }
}

function wholeLabels(context, { camera, scene, radius, font }, size) {
  const spots = scene.homes.map((home) => ({ home, ...camera.toScreen(home) }));
  const room = roomAround(spots, camera, radius);
  const pull = downwardPull(scene);
  const lineHeight = size * 1.05;
  const taken = spots.map(({ x, y }) => boxAt(x, y - radius, 2 * radius, 2 * radius));
  const labelled = spots.filter(({ home }) => title(home) || home.caption);
  return labelled.map(({ home, x, y }) => {
    // A label keeps to its own column: half way to the next one in its row, on either side.
    const row = labelled.filter((other) => Math.abs(other.y - y) < radius).map((other) => other.x);
    const left = Math.max(room.left, ...row.filter((at) => at < x).map((at) => (at + x) / 2)) + 3;
    const right = Math.min(room.right, ...row.filter((at) => at > x).map((at) => (at + x) / 2)) - 3;
    const widest = Math.min(right - left, size * LONGEST_LINE_EMS);
    const lines = [title(home) ?? "", ...home.caption.split("\n")].flatMap((text, index) => {
      const isTitle = index === 0;
      const small = Math.max(size * 0.85, SMALLEST_PX);
      context.font = isTitle ? `600 ${size}px ${font}` : `400 ${small}px ${font}`;
      return wrapped(context, text, widest).map((line) => ({ ...line, isTitle }));
    });
    const width = Math.max(...lines.map((line) => line.width));
    const height = lines.length * lineHeight;
    const middle = width > right - left
      ? x
      : Math.min(Math.max(x, left + width / 2), right - width / 2);
    const gap = radius * 1.35 + 4;
    const top = pull.get(home) > 0 ? y - gap - height : y + gap;
    const box = boxAt(middle, top, width, height);
    const isClear = !taken.some((other) => overlap(box, other));
    if (isClear) taken.push(box);
    const fits = isClear && width <= widest && box.top >= room.top && box.bottom <= room.bottom;
    return { lines, middle, top, lineHeight, isClear, fits };
  });
}

/** The frame as if the homes were in its middle, so that labels keep their shape during a pan. */
function roomAround(spots, camera, radius) {
  const { left, right, bottom: top, top: bottom } = bounds(spots); // the screen's y points down
  const spare = (frame, used) => (frame - used > 2 * radius ? (frame - used) / 2 : Infinity);
  const [across, down] = [spare(camera.width, right - left), spare(camera.height, bottom - top)];
  return { left: left - across, right: right + across, top: top - down, bottom: bottom + down };
}

function wrapped(context, text, widest) {
  const widthOf = (line) => context.measureText(line).width;
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && widthOf(longer) <= widest) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => ({ text: isolated(line), width: widthOf(line), font: context.font }));
}

function boxAt(middle, top, width, height) {
  return { left: middle - width / 2, right: middle + width / 2, top, bottom: top + height };
}

function overlap(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

// A long id from a map, such as way/84791031, tells a reader nothing.
function title({ id, name, who }) {
  const isBareId = (text) => id.length > 8 && text.endsWith(id);
  return [who, name].find((text) => text && !isBareId(text));
}

/** How many more links leave a home steeply down than up. Its label goes on the freer side. */
function downwardPull({ links }) {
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

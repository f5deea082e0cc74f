// A lesson cannot be solved without its labels, so they wrap and shrink until all fit.
import { bounds } from "./camera.js";
import { downwardPull, title } from "./labels.js";
import { isolated } from "./words.js";

const SMALLEST_PX = 12;
const LONGEST_LINE_EMS = 12;

export function drawLessonLabels(context, view) {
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

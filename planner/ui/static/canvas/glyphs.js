// One home's symbol: a circle for a resident, a diamond for a refugee household, else a square.

const SMALLEST_MARKED = 5;
const sprites = new Map();

/** Symbols are drawn once for each size and then copied, which is several times faster. */
export function drawGlyph(context, { kind, mood }, { x, y }, radius, palette) {
  const ratio = devicePixelRatio;
  const rounded = Math.round(radius * 2) / 2;
  const key = `${kind} ${mood} ${rounded} ${ratio} ${palette.ground}`;
  if (!sprites.has(key)) {
    const side = 2 * Math.ceil((rounded * 1.4 + 3) * ratio);
    const sprite = new OffscreenCanvas(side, side);
    const pen = sprite.getContext("2d");
    pen.setTransform(ratio, 0, 0, ratio, side / 2, side / 2);
    paint(pen, kind, mood, rounded, palette);
    sprites.set(key, sprite);
  }
  const sprite = sprites.get(key);
  const size = sprite.width / ratio;
  const snap = (value) => Math.round((value - size / 2) * ratio) / ratio;
  context.drawImage(sprite, snap(x), snap(y), size, size);
}

function paint(pen, kind, mood, radius, palette) {
  const { fill, edge, mark } = colors(kind, mood, palette);
  const isSquare = kind === "empty" || kind === "closed";
  const half = radius * 0.85;
  pen.lineJoin = pen.lineCap = "round";
  pen.beginPath();
  if (isSquare) pen.rect(-half, -half, 2 * half, 2 * half);
  else if (kind === "resident") pen.arc(0, 0, radius, 0, 2 * Math.PI);
  else trace(pen, radius * 1.35, [[0, -1], [1, 0], [0, 1], [-1, 0], [0, -1]]);
  pen.fillStyle = fill;
  pen.fill();
  pen.strokeStyle = edge;
  pen.lineWidth = Math.max(radius / (mood === "unhappy" ? 5 : 8), 0.8);
  if (kind === "empty" && radius >= SMALLEST_MARKED) pen.setLineDash([half / 2.5, half / 2.5]);
  pen.stroke();
  if (radius < SMALLEST_MARKED) return;

  pen.beginPath();
  if (kind === "closed") trace(pen, half, [[-1, 1], [1, -1]]);
  if (mood === "content") trace(pen, radius, [[-0.42, 0.02], [-0.12, 0.34], [0.44, -0.3]]);
  if (mood === "unhappy") {
    trace(pen, radius * 0.36, [[-1, -1], [1, 1]]);
    trace(pen, radius * 0.36, [[-1, 1], [1, -1]]);
  }
  pen.strokeStyle = mark;
  if (!isSquare) pen.lineWidth = radius / 4.5;
  pen.stroke();
}

function colors(kind, mood, palette) {
  const { paper, faint, green } = palette;
  if (kind === "empty") return { fill: paper, edge: palette.accent };
  if (kind === "closed") return { fill: palette.closed, edge: faint, mark: faint };
  if (mood === "unhappy") return { fill: palette.red, edge: palette.darkRed, mark: paper };
  if (kind === "newcomer") return { fill: mood ? green : palette.accent, edge: paper, mark: paper };
  if (mood === "content") return { fill: palette.paleGreen, edge: green, mark: green };
  return { fill: palette.closed, edge: faint };
}

function trace(pen, size, points) {
  points.forEach(([x, y], index) => pen[index ? "lineTo" : "moveTo"](x * size, y * size));
}

/** A small disc with a letter or number, at a corner of a symbol. */
export function drawBadge(context, text, { x, y }, radius, fill, ink = "#ffffff") {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fillStyle = fill;
  context.fill();
  context.fillStyle = ink;
  context.font = `700 ${radius * (text.length > 1 ? 1.1 : 1.45)}px system-ui, sans-serif`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillText(text, x, y + radius * 0.08);
}

export function drawPin(context, { x, y }, radius, palette) {
  const head = { x: x - radius * 1.05, y: y - radius * 1.25 };
  context.beginPath();
  context.moveTo(head.x, head.y);
  context.lineTo(x - radius * 0.45, y - radius * 0.5);
  context.strokeStyle = palette.text;
  context.lineWidth = radius / 6;
  context.stroke();
  drawBadge(context, "", head, radius * 0.36, palette.text);
}

export function drawRing(context, { x, y }, radius, color, width) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}

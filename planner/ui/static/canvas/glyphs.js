// One home's symbol: a circle for a resident, a diamond for a refugee household, else a square.

// SVG paths around the origin, for a radius of 1.
const SQUARE = new Path2D("M-.85-.85h1.7v1.7h-1.7z");
const SHAPES = {
  resident: new Path2D("M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0"),
  newcomer: new Path2D("M0-1.35L1.35 0L0 1.35L-1.35 0z"),
  empty: SQUARE,
  closed: SQUARE,
  notFree: SQUARE,
  building: new Path2D("M-1.2 1.1V-.3L0-1.35L1.2-.3V1.1z"),
};
const MARKS = {
  content: new Path2D("M-.42 .02L-.12 .34L.44-.3"),
  unhappy: new Path2D("M-.36-.36L.36 .36M-.36 .36L.36-.36"),
  closed: new Path2D("M-.85 .85L.85-.85"),
  notFree: new Path2D("M-.4-.5h.8L-.4 .5h.8z"),
};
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
  const isMarked = radius >= SMALLEST_MARKED;
  pen.scale(radius, radius);
  Object.assign(pen, { lineJoin: "round", lineCap: "round", fillStyle: fill, strokeStyle: edge });
  pen.lineWidth = Math.max(mood === "unhappy" ? 0.2 : 0.125, 0.8 / radius);
  if (kind === "empty" && isMarked) pen.setLineDash([0.34, 0.34]);
  else if (kind === "empty") pen.lineWidth = 0.45;
  pen.fill(SHAPES[kind]);
  pen.stroke(SHAPES[kind]);
  if (!mark || !isMarked) return;
  Object.assign(pen, { strokeStyle: mark, lineWidth: mood ? 0.22 : 0.125 });
  pen.stroke(MARKS[mood ?? kind]);
}

function colors(kind, mood, palette) {
  const { paper, faint, green } = palette;
  if (kind === "empty") return { fill: paper, edge: palette.accent };
  if (kind === "closed") return { fill: palette.closed, edge: faint, mark: faint };
  if (kind === "notFree") return { fill: paper, edge: faint, mark: faint };
  if (mood === "unhappy") return { fill: palette.red, edge: palette.darkRed, mark: paper };
  if (kind === "building") return { fill: palette.accent, edge: paper };
  if (kind === "newcomer" && !mood) return { fill: palette.accent, edge: paper };
  if (kind === "newcomer") return { fill: green, edge: paper, mark: paper };
  if (mood === "content") return { fill: palette.paleGreen, edge: green, mark: green };
  return { fill: palette.closed, edge: faint };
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

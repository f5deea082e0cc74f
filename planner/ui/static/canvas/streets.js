// Streets, their names and the scale bar. The report includes this file too, so it imports nothing.
//
// A camera has `scale` in pixels for a meter, `width`, `height` and `toScreen`.

// In the order of drawing. Widths are meters, and never fewer pixels than `thinnest`.
const STREET_LOOKS = {
  path: { meters: 1.6, thinnest: 0.7, drawnFrom: 0.2, namedFrom: 1.2 },
  street: { meters: 5.5, thinnest: 1, drawnFrom: 0.02, namedFrom: 0.4 },
  main: { meters: 8.5, thinnest: 1.8, drawnFrom: 0, namedFrom: 0.12 },
};
const TILE_METERS = 600;
const NAME_SIZE = 11.5;
const SAME_NAME_APART_PX = 320;
const STRAIGHT_ENOUGH = 0.985;

export class Streets {
  #tiles = new Map();

  /** `rows` come from geography/drawing.py. */
  constructor(rows) {
    const named = [];
    for (const [kind, name, flat] of rows) {
      const corners = [];
      for (let at = 0; at < flat.length; at += 2) corners.push({ x: flat[at], y: flat[at + 1] });
      const street = { kind, name, corners, box: widened(emptyBox(), corners) };
      this.#addToTile(street);
      if (name) named.push(street);
    }
    const span = ({ box }) => box.right - box.left + box.top - box.bottom;
    const rank = ({ kind }) => STREET_LOOKS[kind].namedFrom;
    this.names = new Set(named.map(({ name }) => name));
    this.named = named.sort((a, b) => rank(a) - rank(b) || span(b) - span(a));
  }

  // A path for each tile, so that what is out of view costs nothing.
  #addToTile({ kind, corners }) {
    const [{ x, y }] = corners;
    const key = `${kind} ${Math.floor(x / TILE_METERS)} ${Math.floor(y / TILE_METERS)}`;
    if (!this.#tiles.has(key)) this.#tiles.set(key, { kind, path: new Path2D(), box: emptyBox() });
    const { path, box } = this.#tiles.get(key);
    path.moveTo(x, y);
    for (const corner of corners.slice(1)) path.lineTo(corner.x, corner.y);
    widened(box, corners);
  }

  draw(context, camera, colors) {
    const origin = camera.toScreen({ x: 0, y: 0 });
    const tiles = [...this.#tiles.values()].filter(({ box }) => isInView(box, camera));
    context.save();
    context.transform(camera.scale, 0, 0, -camera.scale, origin.x, origin.y);
    // Round corners are slow, and far out nobody sees them.
    const isNear = camera.scale > 0.6;
    Object.assign(context, {
      lineCap: isNear ? "round" : "butt",
      lineJoin: isNear ? "round" : "bevel",
    });
    for (const [kind, { meters, thinnest, drawnFrom }] of Object.entries(STREET_LOOKS)) {
      if (camera.scale < drawnFrom) continue;
      context.lineWidth = Math.max(meters, thinnest / camera.scale);
      context.strokeStyle = colors[kind];
      for (const tile of tiles) if (tile.kind === kind) context.stroke(tile.path);
    }
    context.restore();
  }

  drawNames(context, camera, colors, font) {
    context.save();
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    Object.assign(context, { fillStyle: colors.streetName, strokeStyle: colors.ground });
    Object.assign(context, { font: `500 ${NAME_SIZE}px ${font}`, lineWidth: 3 });
    const written = [];
    for (const { kind, name, corners, box } of this.named) {
      if (camera.scale < STREET_LOOKS[kind].namedFrom || !isInView(box, camera)) continue;
      const { width } = context.measureText(name);
      const isFree = (spot) =>
        written.every((other) => {
          const apart = other.name === name ? SAME_NAME_APART_PX : (width + other.width) / 2.4;
          return gapBetween(spot, other) > apart;
        });
      const line = corners.map((corner) => camera.toScreen(corner));
      const spot = straightStretches(line, width, camera).find(isFree);
      if (!spot) continue;
      written.push({ ...spot, name, width });
      context.save();
      context.translate(spot.x, spot.y);
      context.rotate(spot.angle);
      const inItsOwnDirection = `\u2068${name}\u2069`;
      context.strokeText(inItsOwnDirection, 0, 0);
      context.fillText(inItsOwnDirection, 0, 0);
      context.restore();
    }
    context.restore();
  }

  /** Each name once, with all the corners of that street. */
  byName() {
    const found = new Map();
    for (const { name, corners } of this.named) {
      if (!found.has(name)) found.set(name, []);
      found.get(name).push(corners);
    }
    return found;
  }
}

/** The middles of the stretches in view that a name of this width fits on, the most central first. */
function straightStretches(line, width, camera) {
  const STEPS = 4;
  const marks = evenlyAlong(line, width / STEPS);
  const stretches = [];
  for (let index = STEPS; index < marks.length; index++) {
    const [a, b] = [marks[index - STEPS], marks[index]];
    const isInside = ({ x, y }) => x > 8 && y > 8 && x < camera.width - 8 && y < camera.height - 8;
    if (gapBetween(a, b) < width * STRAIGHT_ENOUGH || !isInside(a) || !isInside(b)) continue;
    const angle = Math.atan((b.y - a.y) / (b.x - a.x)); // never upside down
    stretches.push({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, angle });
  }
  const middle = stretches[Math.floor(stretches.length / 2)];
  return stretches.sort((a, b) => gapBetween(a, middle) - gapBetween(b, middle));
}

function evenlyAlong(line, step) {
  const MOST = 2000;
  const marks = [];
  let ahead = 0;
  for (let index = 1; index < line.length; index++) {
    const [a, b] = [line[index - 1], line[index]];
    const length = gapBetween(a, b);
    for (; ahead < length && marks.length < MOST; ahead += step) {
      marks.push({
        x: a.x + ((b.x - a.x) * ahead) / length,
        y: a.y + ((b.y - a.y) * ahead) / length,
      });
    }
    ahead -= length;
  }
  return marks;
}

/** Without a `language`, in that of the document. */
export function drawScaleBar(context, camera, colors, font, language) {
  const LONGEST_PX = 110;
  const unit = 10 ** Math.floor(Math.log10(LONGEST_PX / camera.scale));
  const meters = unit * [5, 2, 1].find((times) => times * unit * camera.scale <= LONGEST_PX);
  const [left, bottom, length] = [12, camera.height - 12, meters * camera.scale];
  const [number, name] = meters < 1000 ? [meters, "meter"] : [meters / 1000, "kilometer"];
  const locale = language || document.documentElement.lang || "en";
  const text = number.toLocaleString(locale, { style: "unit", unit: name });
  context.save();
  context.fillStyle = `${colors.ground}d9`;
  context.fillRect(left - 5, bottom - 20, length + 10, 25);
  Object.assign(context, { strokeStyle: colors.faint, fillStyle: colors.faint, lineWidth: 1.5 });
  context.stroke(new Path2D(`M${left} ${bottom - 6}v6h${length}v-6`));
  Object.assign(context, { font: `12px ${font}`, textAlign: "center", textBaseline: "bottom" });
  context.fillText(text, left + length / 2, bottom - 3);
  context.restore();
}

function gapBetween(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function emptyBox() {
  return { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
}

function widened(box, corners) {
  for (const { x, y } of corners) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.bottom, box.top] = [Math.min(box.bottom, y), Math.max(box.top, y)];
  }
  return box;
}

function isInView({ left, right, bottom, top }, camera) {
  const [a, b] = [camera.toScreen({ x: left, y: top }), camera.toScreen({ x: right, y: bottom })];
  return b.x > -50 && b.y > -50 && a.x < camera.width + 50 && a.y < camera.height + 50;
}

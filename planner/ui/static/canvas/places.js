// Schools, stops and the like, as signs that stand on their spot, so that a home there still shows.
// The report includes this file too, so it imports nothing.

const SIGN_HALF = 9;
const SIGN_LIFT = 16;
const SIGN = new Path2D(
  "M-.7-1h1.4q.3 0 .3.3v1.4q0 .3-.3.3H.35L0 1.55L-.35 1H-.7q-.3 0-.3-.3v-1.4q0-.3.3-.3z",
);
const PLACE_NAME_LONGEST = 26;

export class Places {
  #drawn = [];

  /** From geography/drawing.py. */
  constructor({ kinds, places }) {
    this.kinds = kinds.map((kind) => {
      const polygons = kind.pictogram.map((corners) => `M${corners.join("L")}z`);
      return { ...kind, pictogram: new Path2D(polygons.join("")) };
    });
    this.all = places.map(([id, kind, x, y, name]) => ({ id, kind: this.kinds[kind], x, y, name }));
    this.all.sort((a, b) => a.kind.leastScale - b.kind.leastScale);
  }

  withId(id) {
    return this.all.find((place) => place.id === id);
  }

  /** The place whose sign is drawn at a point of the screen. */
  at({ x, y }) {
    const isHit = ({ sign }) =>
      Math.max(Math.abs(sign.x - x), Math.abs(sign.y - y)) <= SIGN_HALF + 1;
    return this.#drawn.find(isHit)?.place;
  }

  /** A sign that would cover an earlier one is left out, and so is a name. */
  draw(context, camera, colors, font) {
    this.#drawn = [];
    const taken = [];
    const claim = (box) => !taken.some((other) => boxesOverlap(box, other)) && taken.push(box);
    for (const place of this.all) {
      if (camera.scale < place.kind.leastScale) break;
      const sign = signAbove(camera.toScreen(place));
      const isInView =
        sign.x > -20 && sign.y > -20 && sign.x < camera.width + 20 && sign.y < camera.height + 20;
      if (!isInView || !claim({ ...sign, across: SIGN_HALF, down: SIGN_HALF })) continue;
      drawSign(context, place.kind, sign, colors);
      this.#drawn.push({ place, sign });
    }
    context.save();
    Object.assign(context, {
      font: `600 11.5px ${font}`,
      textAlign: "center",
      textBaseline: "middle",
    });
    Object.assign(context, { fillStyle: colors.place, strokeStyle: colors.ground });
    Object.assign(context, { lineWidth: 3, lineJoin: "round" });
    for (const { place, sign } of this.#drawn) {
      if (camera.scale < Math.max(0.3, 5 * place.kind.leastScale)) break;
      const whole = place.name || place.kind.title;
      const text =
        whole.length > PLACE_NAME_LONGEST ? `${whole.slice(0, PLACE_NAME_LONGEST - 1)}…` : whole;
      const spot = { x: sign.x, y: sign.y - SIGN_HALF - 9 };
      if (!claim({ ...spot, across: context.measureText(text).width / 2, down: 7 })) continue;
      const inItsOwnDirection = `\u2068${text}\u2069`;
      context.strokeText(inItsOwnDirection, spot.x, spot.y);
      context.fillText(inItsOwnDirection, spot.x, spot.y);
    }
    context.restore();
  }
}

export function signAbove({ x, y }) {
  return { x, y: y - SIGN_LIFT };
}

/** Without a `kind`, the sign is blank. */
export function drawSign(context, kind, { x, y }, colors, half = SIGN_HALF) {
  context.save();
  context.translate(x, y);
  context.scale(half, half);
  Object.assign(context, { fillStyle: colors.place, strokeStyle: colors.ground, lineWidth: 0.25 });
  context.stroke(SIGN);
  context.fill(SIGN);
  context.fillStyle = colors.paper;
  if (kind) context.fill(kind.pictogram);
  context.restore();
}

/** For a legend. */
export function signPicture(kind, colors) {
  const SIDE = 24;
  const picture = document.createElement("canvas");
  picture.width = picture.height = SIDE * devicePixelRatio;
  picture.setAttribute("aria-hidden", "true");
  const context = picture.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  drawSign(context, kind, { x: SIDE / 2, y: SIDE / 2 - 1.5 }, colors, 7);
  return picture;
}

function boxesOverlap(a, b) {
  return Math.abs(a.x - b.x) < a.across + b.across && Math.abs(a.y - b.y) < a.down + b.down;
}

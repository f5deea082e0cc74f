// Names and captions under the symbols, where there is room for them.

const LABELS_FROM_PX = 58;
const CELL = 6;
const LONGEST = 26;

/** Earlier homes get their label first; a label that would cover anything is left out. */
export function drawLabels(context, view, homes) {
  const { camera, palette, radius } = view;
  if (view.spacingPx < LABELS_FROM_PX) return;
  const size = view.data.large ? Math.max(Math.min(radius * 0.8, 20), 14) : 12;
  const taken = new Set();
  for (const home of homes) {
    const { x, y } = camera.toScreen(home);
    for (const cell of cells(x, y - radius, 2 * radius, 2 * radius - CELL)) taken.add(cell);
  }
  Object.assign(context, { textAlign: "center", textBaseline: "top", lineJoin: "round" });
  Object.assign(context, { strokeStyle: palette.ground, lineWidth: size / 3 });
  for (const home of homes) {
    const { x, y } = camera.toScreen(home);
    let top = y + radius * (home.kind === "newcomer" ? 1.35 : 1) + 4;
    const lines = [
      [home.who || home.name, 600, palette.text],
      ...home.caption.split("\n").map((line) => [line, 400, palette.faint]),
    ];
    for (const [whole, weight, color] of lines.filter(([text]) => text)) {
      const text = whole.length > LONGEST ? `${whole.slice(0, LONGEST - 1)}…` : whole;
      context.font = `${weight} ${size}px ${view.font}`;
      const needed = cells(x, top, context.measureText(text).width, size - CELL);
      if (needed.some((cell) => taken.has(cell))) break;
      needed.forEach((cell) => taken.add(cell));
      context.fillStyle = color;
      context.strokeText(text, x, top);
      context.fillText(text, x, top);
      top += size * 1.15;
    }
  }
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

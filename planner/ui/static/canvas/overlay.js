// Draws what changes under the pointer, on a layer of its own: selection, hints and gestures.
import { drawBadge, drawGlyph, drawRing } from "./glyphs.js";
import { drawScaleBar } from "./streets.js";

export function paintOverlay(context, view) {
  const { camera, palette, scene } = view;
  const around = Math.max(view.radius, 3) * 1.35 + 1;
  const ring = (homes, radius, color, width) => {
    for (const home of homes.filter((home) => camera.sees(home, radius))) {
      drawRing(context, camera.toScreen(home), radius, color, width);
    }
  };
  if (view.data.isOnEarth) drawScaleBar(context, camera, palette, view.font, view.data.language);
  view.routes.draw(context);
  drawHints(context, view);
  const selected = scene.lookUp(view.selection);
  const center = view.hovered ?? (selected.length === 1 ? selected[0] : null);
  if (center) drawSpokes(context, view, center, scene.neighborsOf(center));
  const ends = scene.lookUp(view.data.link ?? []);
  if (ends.length === 2) {
    drawSpokes(context, view, ends[0], [ends[1]], 7);
    ring(ends, around, palette.accent, 1.5);
  }
  ring(selected, around, palette.accent, 3);
  if (view.hovered) ring([view.hovered], around, palette.accent, 1.5);
  context.globalAlpha = 0.4;
  for (const event of view.outbox.pending.filter(({ kind }) => kind === "add")) {
    drawGlyph(context, { kind: "empty" }, camera.toScreen(event), view.radius, palette);
  }
  context.globalAlpha = 1;
  (view.gesture ?? view.tool).draw?.(context);
}

/** Lines from `center` to each of `others`, which stop short of the symbols. */
export function drawSpokes(context, { camera, palette, radius }, center, others, width = 2.5) {
  const from = camera.toScreen(center);
  context.beginPath();
  for (const to of others.map((other) => camera.toScreen(other))) {
    const cut = Math.min((radius * 1.2) / Math.hypot(to.x - from.x, to.y - from.y), 0.5);
    const [dx, dy] = [(to.x - from.x) * cut, (to.y - from.y) * cut];
    context.moveTo(from.x + dx, from.y + dy);
    context.lineTo(to.x - dx, to.y - dy);
  }
  context.strokeStyle = palette.accent;
  context.lineWidth = width;
  context.save();
  context.globalAlpha *= 0.55; // labels underneath stay legible
  context.stroke();
  context.restore();
}

function drawHints(context, view) {
  const { camera, palette } = view;
  // A few badges stay legible from afar. Many would hide the map, so they shrink to dots.
  const radius = Math.max(view.radius * 0.72, view.hints.size <= 100 ? 7 : 3);
  for (const [id, { allowed, upsets, unsure }] of view.hints) {
    const home = view.scene.byId.get(id);
    if (!home || home.sign || !camera.sees(home, radius)) continue;
    const harmless = unsure ? ["?", palette.text] : ["+", palette.green];
    const [text, color] = !allowed
      ? ["–", palette.faint]
      : upsets
        ? [String(upsets), palette.amber]
        : harmless;
    drawBadge(context, radius < 5 ? "" : text, camera.toScreen(home), radius, color, palette.paper);
  }
}

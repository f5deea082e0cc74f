// Draws the map itself: buildings, links, symbols and their labels.
import { drawBadge, drawGlyph, drawPin, drawRing } from "./glyphs.js";
import { drawLabels } from "./labels.js";
import { drawLessonLabels } from "./lesson-labels.js";
import { drawUses } from "./rooms.js";

const LINKS_FROM_PX = 7;
const LINKS_PER_STROKE = 100;
const BADGES_FROM_RADIUS = 7;
// Far out, the few homes that matter stay visible among the many residents.
const LEAST_RADIUS = { building: 8, unhappy: 5.5, newcomer: 5, empty: 3.5, notFree: 3.5 };
const MARKS_FROM_RADIUS = 5;
const MANY_HALOS = 12;

const showsWholeTown = (view) => view.radius < MARKS_FROM_RADIUS && view.data.isTown;
export const areLinksDrawn = (view) => view.spacingPx >= LINKS_FROM_PX && !showsWholeTown(view);

export function paintMap(context, view) {
  const { camera, palette, scene, ground, places, font } = view;
  const isFarOut = showsWholeTown(view);
  ground.draw(context);
  drawHalos(context, view);
  if (areLinksDrawn(view)) drawLinks(context, view);

  let visible = scene.drawn.filter((home) => camera.sees(home, 40));
  const prominence = (home) => Math.max(LEAST_RADIUS[home.mood] ?? 0, LEAST_RADIUS[home.kind] ?? 0);
  if (isFarOut) {
    drawReceded(
      context,
      view,
      visible.filter((home) => !prominence(home)),
    );
    visible = visible.filter(prominence);
  }
  ground.streets.drawNames(context, camera, palette, font);
  if (isFarOut) places.draw(context, camera, palette, font);
  visible.sort((a, b) => prominence(a) - prominence(b));
  for (const home of visible) {
    const radius = Math.max(view.radius, prominence(home));
    drawGlyph(context, home, camera.toScreen(home), radius, palette);
  }
  if (view.radius >= BADGES_FROM_RADIUS) {
    for (const home of visible) drawBadges(context, view, home);
    if (view.data.isLesson) drawLessonLabels(context, view);
    else drawLabels(context, view, visible.reverse());
  }
  if (!isFarOut) places.draw(context, camera, palette, font);
  drawUses(context, view);
}

function drawReceded(context, { camera, palette, radius }, homes) {
  const side = Math.max(radius * 0.9, 1.3);
  context.fillStyle = palette.receded;
  for (const home of homes) {
    const { x, y } = camera.toScreen(home);
    context.fillRect(x - side / 2, y - side / 2, side, side);
  }
}

function drawHalos(context, { camera, palette, scene, radius, data }) {
  const isCrowd = data.highlight.length > MANY_HALOS && radius < MARKS_FROM_RADIUS;
  const [size, width] = isCrowd ? [radius + 8, 1] : [Math.max(radius, 5) * 1.5 + 6, 3];
  for (const home of scene.lookUp(data.highlight)) {
    drawRing(context, camera.toScreen(home), size, palette.amber, width);
    context.fillStyle = `${palette.amber}38`;
    context.fill();
  }
}

function drawLinks(context, { camera, palette, scene, radius }) {
  context.strokeStyle = palette.link;
  context.lineWidth = Math.max(radius / 9, 1);
  let drawn = 0;
  context.beginPath();
  for (const [one, other] of scene.links) {
    const [a, b] = [camera.toScreen(one), camera.toScreen(other)];
    if (Math.max(a.x, b.x) < 0 || Math.min(a.x, b.x) > camera.width) continue;
    if (Math.max(a.y, b.y) < 0 || Math.min(a.y, b.y) > camera.height) continue;
    context.moveTo(a.x, a.y);
    context.lineTo(b.x, b.y);
    if (++drawn % LINKS_PER_STROKE === 0) {
      context.stroke();
      context.beginPath();
    }
  }
  context.stroke();
}

function drawBadges(context, { camera, palette, radius, data }, home) {
  const at = camera.toScreen(home);
  if (home.pinned) drawPin(context, at, radius, palette);
  if (home.group < 0) return;
  const corner = { x: at.x + radius * 0.9, y: at.y - radius * 0.85 };
  const { letter } = data.groups[home.group];
  drawBadge(context, letter, corner, Math.max(radius * 0.5, 5.5), groupColor(palette, home.group));
}

export const groupColor = (palette, index) => palette.groups[index % palette.groups.length];

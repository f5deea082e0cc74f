// Building outlines arrive apart from the scene: they are large, and seldom change.
import { unpacked } from "./parcels.js";

const RINGS_PER_PATH = 200;

export const outlinesOf = (canvas) => unpacked(canvas, "outlines", toPaths) ?? [];

// One huge path takes far longer to fill than many small ones.
function toPaths(rings) {
  const paths = [];
  rings.forEach((ring, index) => {
    if (index % RINGS_PER_PATH === 0) paths.push(new Path2D());
    const path = paths.at(-1);
    ring.forEach(([x, y], corner) => (corner ? path.lineTo(x, y) : path.moveTo(x, y)));
  });
  return paths;
}

// Building outlines arrive apart from the scene: they are large, and seldom change.

const RINGS_PER_PATH = 200;
const received = new Map();
const listeners = new Map();

export function receiveOutlines(canvas, version, readRings) {
  if (received.get(canvas)?.version === version) return;
  received.set(canvas, { version, paths: toPaths(readRings()) });
  listeners.get(canvas)?.();
}

/** The canvas's paths. `onChange` is called when others arrive. */
export function outlinesOf(canvas, onChange) {
  listeners.set(canvas, onChange);
  return received.get(canvas)?.paths ?? [];
}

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

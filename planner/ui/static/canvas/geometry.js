// Distances and containment in the plane.

export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export function distanceToSegment(point, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const t = Math.min(Math.max(along, 0), 1);
  return distance(point, { x: a.x + t * dx, y: a.y + t * dy });
}

export function inside({ x, y }, polygon) {
  let crossings = 0;
  polygon.forEach((a, index) => {
    const b = polygon.at(index - 1);
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) crossings++;
  });
  return crossings % 2 === 1;
}

export function nearest(items, measure, limit) {
  let best = null;
  for (const item of items) {
    const gap = measure(item);
    if (gap <= limit) [best, limit] = [item, gap];
  }
  return best;
}

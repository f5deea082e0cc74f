// Which part of the map is in view. The map's y points north and the screen's down.

const WIDEST_SPACING_PX = 400;
// As shares of the width. On a phone they leave a lesson room for its homes and for its labels.
const WIDEST_MARGIN = 0.22;
const WIDEST_SPACING = 0.38;

export class Camera {
  x = 0;
  y = 0;
  scale = 1;
  width = 0;
  height = 0;
  #closest = Infinity;
  #farthest = 0;

  toScreen({ x, y }) {
    return {
      x: this.width / 2 + (x - this.x) * this.scale,
      y: this.height / 2 - (y - this.y) * this.scale,
    };
  }

  toMap({ x, y }) {
    return {
      x: this.x + (x - this.width / 2) / this.scale,
      y: this.y - (y - this.height / 2) / this.scale,
    };
  }

  /** The top left corner stays, so that the map does not jump when its frame changes. */
  resize(width, height) {
    this.pan((this.width - width) / 2, (this.height - height) / 2);
    Object.assign(this, { width, height });
  }

  pan(right, down) {
    this.x -= right / this.scale;
    this.y += down / this.scale;
  }

  zoom(factor, around = { x: this.width / 2, y: this.height / 2 }) {
    const anchor = this.toMap(around);
    this.scale = Math.min(Math.max(this.scale * factor, this.#farthest), this.#closest);
    const drifted = this.toScreen(anchor);
    this.pan(around.x - drifted.x, around.y - drifted.y);
  }

  /** Show all the points, with neighbors at most `roomy` pixels apart and `free` pixels to spare. */
  frame(points, spacing, roomy, free = 110) {
    const { left, right, bottom, top } = bounds(points.length ? points : [{ x: 0, y: 0 }]);
    const margin = free * Math.min(1, this.width / 500, this.height / 500);
    this.x = (left + right) / 2;
    this.y = (bottom + top) / 2;
    this.scale = Math.min(
      (this.width - Math.min(margin, this.width * WIDEST_MARGIN)) / (right - left),
      (this.height - margin) / (top - bottom),
      Math.min(roomy, this.width * WIDEST_SPACING) / spacing,
    );
    this.#closest = (WIDEST_SPACING_PX * 4) / spacing;
    this.#farthest = Math.min(this.#farthest || Infinity, this.scale / 20);
  }

  sees(point, margin = 0) {
    const { x, y } = this.toScreen(point);
    return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
  }
}

export function bounds(points) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return box;
}

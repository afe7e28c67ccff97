import { encode } from 'fast-png';

export const INK = 0x272447;

/** A number from 0 to 1 that is always the same for a place. */
export function noise(x, y, seed = 0) {
  let hash = Math.imul(x * 374761 + y * 668265 + seed * 90107 + 17, 1274126177);
  hash = Math.imul(hash ^ (hash >>> 15), 2246822519);
  return ((hash ^ (hash >>> 13)) >>> 0) / 2 ** 32;
}

/** Pixel art. A paint is a colour, or a function of the place that returns one or nothing. */
export class Pixels {
  constructor(width, height) {
    Object.assign(this, { width, height, colors: Array(width * height).fill(null) });
  }

  get(x, y) {
    return x < 0 || y < 0 || x >= this.width || y >= this.height ? null : this.colors[y * this.width + x];
  }

  fill(paint) {
    this.colors = this.colors.map((old, at) => paint(at % this.width, Math.floor(at / this.width)) ?? old);
    return this;
  }

  shape(holds, paint) {
    const colorAt = typeof paint === 'function' ? paint : () => paint;
    return this.fill((x, y) => (holds(x + 0.5, y + 0.5) ? colorAt(x, y) : null));
  }

  rect(left, top, width, height, paint, radius = 0) {
    const past = (at, start, size) => Math.max(Math.abs(at - start - size / 2) - size / 2 + radius, 0);
    return this.shape((x, y) => Math.hypot(past(x, left, width), past(y, top, height)) <= radius, paint);
  }

  oval(cx, cy, rx, ry, paint) {
    return this.shape((x, y) => Math.hypot((x - cx) / rx, (y - cy) / ry) <= 1, paint);
  }

  /** An oval that is lit from the top left. */
  ball(cx, cy, rx, ry, [light, middle, dark]) {
    return this.oval(cx, cy, rx, ry, (x, y) => {
      const away = Math.hypot((x + 0.5 - cx) / rx + 0.3, (y + 0.5 - cy) / ry + 0.4);
      return away < 0.42 ? light : away < 1.08 ? middle : dark;
    });
  }

  /** An upright trapezium, by half its width at the top and at the bottom. */
  taper(cx, top, height, above, below, paint) {
    const half = (y) => above + ((below - above) * (y - top)) / height;
    return this.shape((x, y) => y > top && y < top + height && Math.abs(x - cx) <= half(y), paint);
  }

  outline(color = INK) {
    const beside = (x, y) =>
      this.get(x - 1, y) ?? this.get(x + 1, y) ?? this.get(x, y - 1) ?? this.get(x, y + 1);
    return this.fill((x, y) => (this.get(x, y) === null && beside(x, y) !== null ? color : null));
  }

  paste(other, left, top) {
    return this.fill((x, y) => other.get(x - left, y - top));
  }

  toPng() {
    const bytes = (color) => (color === null ? [0, 0, 0, 0] : [color >> 16, color >> 8, color, 255]);
    const data = Uint8Array.from(this.colors.flatMap(bytes));
    return encode({ width: this.width, height: this.height, data }, { zlib: { level: 9 } });
  }
}

import { box, disc, fillPath, withStops, type Brush } from '../common/filter-art';

/** Every view is painted in a box of this size. An upright one swaps the two. */
export const LONG = 600;
export const SHORT = 420;

/** Strokes that landscapes are made of. The same seed gives the same picture. */
export class Brushes {
  readonly brush: Brush;
  readonly width: number;
  readonly height: number;

  #state: number;

  constructor(brush: Brush, width: number, height: number, seed: number) {
    this.brush = brush;
    this.width = width;
    this.height = height;
    this.#state = seed * 7919 + 104729;
  }

  between(low: number, high: number): number {
    this.#state = (this.#state * 48271) % 2147483647;
    return low + ((high - low) * this.#state) / 2147483647;
  }

  fade(top: number, bottom: number, colors: string[]): CanvasGradient {
    return withStops(this.brush.createLinearGradient(0, top, 0, bottom), colors);
  }

  fill(style: string | CanvasGradient, path: string): void {
    fillPath(this.brush, style, path);
  }

  band(top: number, bottom: number, colors: string[]): void {
    this.fill(this.fade(top, bottom, colors), box(0, top, this.width, bottom - top));
  }

  /** A soft patch of colour. `squash` flattens it into a cloud or a streak. */
  glow(x: number, y: number, radius: number, rgb: string, strength = 1, squash = 1): void {
    const { brush } = this;
    const stops = [1, 0.6, 0.28, 0.08, 0].map((share) => `rgb(${rgb} / ${share * strength})`);
    brush.save();
    brush.transform(1, 0, 0, squash, x, y);
    this.fill(withStops(brush.createRadialGradient(0, 0, 0, 0, 0, radius), stops), disc(0, 0, radius));
    brush.restore();
  }

  clouds(top: number, bottom: number, rgb: string, count: number): void {
    for (let i = 0; i < count; i++)
      this.glow(
        this.between(0, this.width),
        this.between(top, bottom),
        this.between(60, 170),
        rgb,
        0.4,
        0.09,
      );
  }

  stars(bottom: number, count: number): void {
    for (let i = 0; i < count; i++) {
      const place = disc(this.between(0, this.width), this.between(0, bottom), this.between(0.3, 1.1));
      this.fill(`rgb(255 255 255 / ${this.between(0.2, 1)})`, place);
    }
  }

  /** Heights across the picture, by midpoint displacement. A `roughness` of 0.3 rolls, and 0.6 is rock. */
  skyline(level: number, relief: number, roughness: number): number[] {
    let heights = Array.from({ length: 5 }, () => level + this.between(-relief, relief));
    for (let reach = relief * roughness; heights.length < 250; reach *= roughness) {
      heights = heights.flatMap((y, i, all) =>
        i === 0 ? [y] : [(all[i - 1] + y) / 2 + this.between(-reach, reach), y],
      );
    }
    return heights;
  }

  /** Fills what lies below a skyline, with colours from its top down to `depth` below that. */
  land(heights: number[], depth: number, colors: string[]): void {
    const top = Math.min(...heights);
    const edge = heights.map((y, i) => `L${(i * this.width) / (heights.length - 1)} ${y}`).join('');
    this.fill(this.fade(top, top + depth, colors), `M0 ${this.height}${edge}V${this.height}z`);
  }

  pine(x: number, foot: number, height: number, color: string): void {
    let path = box(x - height / 90, foot - height / 2, height / 45, height / 2 + 4);
    for (let tier = 0; tier < 11; tier++) {
      const y = foot - height + tier * height * 0.072;
      const half = height * (0.03 + tier * 0.016) * this.between(0.8, 1.2);
      path += `M${x} ${y}l${half} ${height * 0.17}l${-half} ${-height * 0.03}l${-half} ${height * 0.03}z`;
    }
    this.fill(color, path);
  }

  pines(heights: number[], size: number, color: string, count: number): void {
    for (let i = 0; i < count; i++) {
      const along = this.between(0, 1);
      const foot = heights[Math.floor(along * heights.length)] + size / 8;
      this.pine(along * this.width, foot, size * this.between(0.6, 1.2), color);
    }
  }

  /** Mirrors what is above a line into rippled water below it. */
  water(level: number, tints: string[]): void {
    const { brush, width, height } = this;
    const density = brush.canvas.width / width;
    const above = brush.getImageData(0, 0, brush.canvas.width, level * density);
    const copy = new OffscreenCanvas(above.width, above.height);
    copy.getContext('2d', { willReadFrequently: true })?.putImageData(above, 0, 0);
    for (let depth = 0; depth < height - level; depth++) {
      const sway = this.between(-1, 1) * (0.6 + depth / 26);
      const row = Math.max(level - depth * 1.15 - 1, 0) * density;
      brush.drawImage(copy, 0, row, copy.width, density, sway - 8, level + depth, width + 16, 1.5);
    }
    this.band(level, height, tints);
  }

  birds(x: number, y: number, color: string): void {
    for (let i = 0; i < 6; i++) {
      const s = this.between(3, 6);
      const start = `M${x + this.between(-55, 55)} ${y + this.between(-24, 24)}`;
      this.fill(
        color,
        `${start}q${s} ${-s} ${2 * s} ${s / 3}q${s} ${-s * 1.3} ${2 * s} ${-s / 2}q${-s} ${-s / 4} ${-2 * s} ${s}q${-s} ${-s} ${-2 * s} ${-s / 2}z`,
      );
    }
  }

  /** Darkens the corners and adds grain, as a lens and a film do. */
  develop(): void {
    const { brush, width, height } = this;
    const lens = brush.createRadialGradient(width / 2, height / 2, 170, width / 2, height / 2, 430);
    this.fill(withStops(lens, ['#10081800', '#10081860']), box(0, 0, width, height));
    const film = brush.getImageData(0, 0, brush.canvas.width, brush.canvas.height);
    const { data } = film;
    for (let i = 0; i < data.length; i += 4) {
      const grain = this.between(-4, 4);
      data[i] += grain;
      data[i + 1] += grain;
      data[i + 2] += grain;
    }
    brush.putImageData(film, 0, 0);
  }
}

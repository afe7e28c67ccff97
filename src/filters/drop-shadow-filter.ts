import { checkFinite } from '../geom/checks';
import type { Color } from '../geom/color';
import { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { drawGlow, GlowFilter } from './glow-filter';
import { pixelScale } from './pixel-scale';
import { checkShift, Setting } from './setting';

/** A glow that is moved to one side. It moves by whole pixels of the screen, so a sharp one stays sharp. */
export class DropShadowFilter extends GlowFilter {
  readonly #distance: Setting<number>;
  readonly #angle: Setting<number>;

  constructor(
    distance = 4,
    angle = 0.785,
    color: Color | number = 0x000000,
    alpha = 1,
    radius = 1,
    gain = 1,
    quality = 1,
    smoothColor = false,
  ) {
    super(color, alpha, radius, gain, quality, smoothColor);
    this.#distance = new Setting(this, 'distance', checkShift, distance);
    this.#angle = new Setting(this, 'angle', checkFinite, angle);
  }

  /** How far the shadow falls. */
  get distance(): number {
    return this.#distance.value;
  }

  set distance(value: number) {
    this.#distance.value = value;
  }

  /** Which way it falls, in radians, clockwise from the object's x axis. */
  get angle(): number {
    return this.#angle.value;
  }

  set angle(value: number) {
    this.#angle.value = value;
  }

  protected override get reach(): number {
    const { x, y } = this.#offset();
    // The extra unit is for rounding.
    return super.reach + Math.max(Math.abs(x), Math.abs(y)) + 1;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    const { x, y } = this.#offset();
    const scale = pixelScale(ctx, input);
    return drawGlow(this, ctx, input, [
      Math.round(x * scale.x) / input.width,
      Math.round(y * scale.y) / input.height,
    ]);
  }

  #offset(): Point {
    const { cos, sin } = sharedTurn.setRadians(this.angle);
    return new Point(cos * this.distance, sin * this.distance);
  }
}

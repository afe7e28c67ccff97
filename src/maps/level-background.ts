import type { DisplayObject } from '../display/display-object';
import { Drawable } from '../display/drawable';
import type { RenderContext } from '../display/render-context';
import type { Bounds } from '../geom/bounds';
import type { MapLevel } from './map-level';

/** Draws the colour and the picture behind a level. */
export class LevelBackground extends Drawable {
  static override readonly retained: boolean = true;

  readonly #level: MapLevel;

  constructor(level: MapLevel) {
    super();
    this.#level = level;
  }

  /** The level has changed. */
  refresh(): void {
    this.tileWrap = this.#level.backgroundImage?.repeats ?? false;
    this.invalidate();
  }

  protected override draw(ctx: RenderContext): void {
    const { bounds, backgroundColor: color, backgroundImage: picture } = this.#level;
    if (color !== null) ctx.pen.rectangle(bounds.x, bounds.y, bounds.width, bounds.height, color, 'alpha');
    if (picture !== null) this.emitTile(ctx, picture.image, picture.x, picture.y);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    const { x, y, width, height } = this.#level.bounds;
    this.addBounds(relativeTo, out, x, y, width, height);
  }
}

import type { DisplayObject } from '../display/display-object';
import { Drawable } from '../display/drawable';
import type { RenderContext } from '../display/render-context';
import { NODE } from '../render/scene-node';

/** Draws a field's picture in the field's colours. Children are drawn over their parent, so an underlay needs it. */
export class TextLayer extends Drawable {
  static override readonly retained: boolean = true;

  readonly #field: DisplayObject;
  readonly #paint: (ctx: RenderContext) => void;

  constructor(field: Drawable, paint: (ctx: RenderContext) => void) {
    super();
    this.#field = field;
    this.#paint = paint;
    this.on('removed', () => field.invalidate());
  }

  /** Call it whenever the field would have been drawn again. */
  follow({ blendMode, smooth }: Drawable): void {
    this.blendMode = blendMode;
    this.smooth = smooth;
    this.invalidate();
  }

  protected override draw(ctx: RenderContext): void {
    ctx.pen.paint = this.#field[NODE].paint;
    this.#paint(ctx);
  }
}

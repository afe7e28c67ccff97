import type { DisplayObject } from '../display/display-object';
import { Drawable } from '../display/drawable';
import type { RenderContext } from '../display/render-context';
import { Sprite } from '../input/sprite';
import { NODE } from '../render/scene-node';

/** Draws a field's picture in the field's colours. Children are drawn over their parent, so an underlay needs it. */
class TextLayer extends Drawable {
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

/** The children that a field makes on first use, above and below its text. */
export class FieldLayers {
  readonly #field: Drawable;
  readonly #paint: (ctx: RenderContext) => void;
  #overlay: Sprite | null = null;
  #underlay: Sprite | null = null;
  #text: TextLayer | null = null;

  constructor(field: Drawable, paint: (ctx: RenderContext) => void) {
    this.#field = field;
    this.#paint = paint;
  }

  get overlay(): Sprite {
    if (this.#overlay?.parent !== this.#field)
      this.#overlay = Object.assign(new Sprite(this.#field), { mouseEnabled: false });
    return this.#overlay;
  }

  get underlay(): Sprite {
    const field = this.#field;
    if (this.#underlay?.parent === field) return this.#underlay;
    if (this.#text?.parent !== field) this.#text = field.addChildAt(new TextLayer(field, this.#paint), 0);
    field.invalidate();
    return (this.#underlay = field.addChildAt(Object.assign(new Sprite(), { mouseEnabled: false }), 0));
  }

  /** Call it whenever the field is invalidated. */
  follow(): void {
    this.#text?.follow(this.#field);
  }

  /** Draws the text, unless a child does that. */
  draw(ctx: RenderContext): void {
    // An edit to `color` in place calls no `invalidate`.
    if (this.#text?.parent === this.#field) this.#text.invalidate();
    else this.#paint(ctx);
  }
}

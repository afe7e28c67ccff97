import type { DisplayObject } from '../display/display-object';
import { APPLY_MASK } from '../render/built-in-shaders';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { CUTTING_MASKS } from '../render/node-extras';
import { NODE, type SceneNode } from '../render/scene-node';
import { AbstractMaskFilter } from './abstract-mask-filter';
import { Setting, toFlag } from './setting';

/** Shows the picture only where another object draws. With no mask it shows all of it. */
export class MaskFilter extends AbstractMaskFilter {
  readonly #smoothAlpha: Setting<boolean>;

  constructor(mask: DisplayObject | null, maskVisible = false, smoothAlpha = false) {
    super(mask, maskVisible);
    this.#smoothAlpha = new Setting(this, 'smoothAlpha', toFlag, smoothAlpha);
  }

  /** Whether a pixel is multiplied by the mask's alpha. If not, any alpha above 0 keeps all of it. */
  get smoothAlpha(): boolean {
    return this.#smoothAlpha.value;
  }

  set smoothAlpha(value: boolean) {
    this.#smoothAlpha.value = value;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    const mask = this.drawMask(ctx);
    if (mask === null) return input;
    return ctx.pass(APPLY_MASK, input, { uniforms: { mask, hard: !this.smoothAlpha } });
  }

  /** @internal */
  override [CUTTING_MASKS](): readonly SceneNode[] {
    return this.mask === null ? [] : [this.mask[NODE]];
  }
}

import type { DisplayObject } from '../display/display-object';
import { ACTIVE_CHANGED, Filter } from '../display/filter';
import { nodeOf } from '../display/tree-checks';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { PLAN, type FilterPlan, type MaskClaim } from '../render/node-extras';
import type { SceneNode } from '../render/scene-node';

/** A filter that reads the picture of a second object. It runs again when that changes or moves. */
export abstract class AbstractMaskFilter extends Filter {
  readonly #claim: MaskClaim;
  #node: SceneNode | null;
  #active = false;

  constructor(mask: DisplayObject | null, maskVisible = false) {
    super();
    this.#node = this.#nodeOf(mask);
    this.#claim = { visible: Boolean(maskVisible) };
  }

  /**
   * It can be anywhere in the same scene, but must not contain the filtered object. It can have a
   * filter of its own, and filters can share it.
   */
  get mask(): DisplayObject | null {
    return (this.#node?.owner ?? null) as DisplayObject | null;
  }

  set mask(value: DisplayObject | null) {
    const node = this.#nodeOf(value);
    if (node === this.#node) return;
    this.#hold(false);
    this.#node = node;
    this.#hold(true);
    this.invalidate();
  }

  /** Whether the mask is drawn too. If not, it is hidden for as long as this filter is enabled and in use. */
  get maskVisible(): boolean {
    return this.#claim.visible;
  }

  set maskVisible(value: boolean) {
    if (Boolean(value) === this.#claim.visible) return;
    this.#claim.visible = Boolean(value);
    this.#hold(true);
  }

  /** Call it in `draw`. Returns what the mask draws over the filter's area, or null if there is no mask. */
  protected drawMask(ctx: FilterContext): FilterImage | null {
    return this.#node === null ? null : ctx.mask(this.#node);
  }

  /** @internal */
  override [PLAN](): FilterPlan {
    return { ...super[PLAN](), masks: this.#node === null ? [] : [this.#node] };
  }

  /** @internal */
  override [ACTIVE_CHANGED](active: boolean): void {
    this.#active = active;
    this.#node?.setClaim(this.#claim, active);
  }

  #hold(held: boolean): void {
    if (this.#active) this.#node?.setClaim(this.#claim, held);
  }

  #nodeOf(mask: DisplayObject | null): SceneNode | null {
    return mask === null ? null : nodeOf(mask, `The mask of ${this.constructor.name}`);
  }
}

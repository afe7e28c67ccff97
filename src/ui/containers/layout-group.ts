import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { defineProperties } from '../base/properties';
import { Control } from '../core/control';
import { checkAutoSizeMode, SceneFill, type AutoSizeMode } from '../core/scene-fill';
import type { Size } from '../core/validation';
import { CHILD_LAYOUT, ChildLayout } from '../layout/child-layout';
import { checkLayout, type Layout } from '../layout/layout';

/**
 * A container whose `layout` places its children, which can be any display objects. Those that are hidden take no
 * room. It neither clips nor scrolls, and unless it has a background, the pointer goes through it.
 */
export class LayoutGroup extends Control {
  /** With null, the default, children stay where they are put. */
  declare layout: Layout | null;
  /** With `'stage'` it takes the size of its scene, and follows it. Starts as `'content'`. */
  declare autoSizeMode: AutoSizeMode;

  static {
    defineProperties<LayoutGroup>(this, {
      layout: { initial: null, flag: 'layout', check: checkLayout },
      autoSizeMode: { initial: 'content', flag: 'size', check: checkAutoSizeMode },
    });
  }

  /** @internal */
  readonly [CHILD_LAYOUT]: ChildLayout = new ChildLayout(this, this);

  readonly #fill = new SceneFill(this);

  constructor(parent?: DisplayObject | null) {
    super();
    this[CHILD_LAYOUT].padding = this;
    joinParent(this, parent);
  }

  override containsPoint(x: number, y: number): boolean {
    const isSolid = this.backgroundSkin !== null || this.backgroundColor !== null || this.shape !== null;
    return isSolid && super.containsPoint(x, y);
  }

  protected override update(): void {
    this[CHILD_LAYOUT].use(this.layout);
    this.#fill.use(this.autoSizeMode);
  }

  protected override measure(availableWidth: number): Size {
    return this[CHILD_LAYOUT].measure(availableWidth);
  }

  protected override layOut(width: number, height: number): void {
    this[CHILD_LAYOUT].layOut(width, height);
  }

  protected override onAdd(): void {
    super.onAdd();
    this[CHILD_LAYOUT].setInScene(true);
    this.#fill.use(this.autoSizeMode);
  }

  protected override onRemove(): void {
    super.onRemove();
    this[CHILD_LAYOUT].setInScene(false);
    this.#fill.use('content');
  }
}

import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { CHILDREN_CHANGED, type TreeNode } from '../../display/tree-node';
import { InteractiveObject, TABS_BY_DEFAULT } from '../../input/interactive-object';
import { NODE } from '../../render/scene-node';
import { defineProperties } from '../base/properties';
import { REVISION, type Control } from '../core/control';
import { limitSize } from '../core/control-size';
import { checkAutoSizeMode, SceneFill, type AutoSizeMode } from '../core/scene-fill';
import { SCROLL_INPUT } from '../core/scroll-input';
import type { Size } from '../core/validation';
import { CHILD_LAYOUT, ChildLayout } from '../layout/child-layout';
import { checkLayout, type Layout } from '../layout/layout';
import type { Semantics } from '../semantics/semantics';
import { BaseScrollContainer, type ScrollView } from './base-scroll-container';

/** Holds a container's children, so that scrolling moves one object. */
class ScrollContent extends InteractiveObject {
  readonly #owner: Control;

  constructor(owner: Control) {
    super();
    this.#owner = owner;
    this.mouseEnabled = false;
  }

  [CHILDREN_CHANGED](child: DisplayObject | null): void {
    this.#owner[CHILDREN_CHANGED](child);
  }
}

function hasTabStop({ visible, targets, owner, children }: TreeNode): boolean {
  if (!visible || targets === 0) return false;
  return (
    (owner instanceof InteractiveObject && owner.tabEnabled) || (children?.slice().some(hasTabStop) ?? false)
  );
}

/**
 * A container that clips its children and scrolls them. Its `layout` is given the size of the view, and what overflows
 * that can be scrolled to. Its own padding is around the view, and the layout's scrolls with the children.
 *
 * The methods for children act on those that scroll. Their `parent` is an object inside the container.
 */
export class ScrollContainer extends BaseScrollContainer {
  /** With null, the default, children stay where they are put. */
  declare layout: Layout | null;
  /** With `'stage'` it takes the size of its scene, and follows it. Starts as `'content'`. */
  declare autoSizeMode: AutoSizeMode;

  static {
    defineProperties<ScrollContainer>(this, {
      layout: { initial: null, flag: 'layout', check: checkLayout },
      autoSizeMode: { initial: 'content', flag: 'size', check: checkAutoSizeMode },
    });
  }

  readonly #content = this.viewport.addChild(new ScrollContent(this));
  readonly #fill = new SceneFill(this);
  /** @internal */
  readonly [CHILD_LAYOUT]: ChildLayout = new ChildLayout(this, this.#content);

  // What has been worked out since anything but the offsets last changed, by the size of the view.
  readonly #extents = new Map<string, Size>();
  #placedFor = '';
  #revision = -1;

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  override get numChildren(): number {
    return this.#content.numChildren;
  }

  override addChild<Child extends DisplayObject>(child: Child): Child {
    return this.#content.addChild(child);
  }

  override addChildAt<Child extends DisplayObject>(child: Child, index: number): Child {
    return this.#content.addChildAt(child, index);
  }

  override removeChild(child: DisplayObject): void {
    this.#content.removeChild(child);
    super.removeChild(child);
  }

  override getChildAt(index: number): DisplayObject | null {
    return this.#content.getChildAt(index);
  }

  override getChildIndex(child: DisplayObject): number {
    return this.#content.getChildIndex(child);
  }

  override setChildIndex(child: DisplayObject, index: number): void {
    this.#content.setChildIndex(child, index);
  }

  override swapChildren(first: DisplayObject, second: DisplayObject): void {
    this.#content.swapChildren(first, second);
  }

  override [Symbol.iterator](): IterableIterator<DisplayObject> {
    return this.#content[Symbol.iterator]();
  }

  override dispose(): void {
    try {
      super.dispose();
    } finally {
      for (const part of super[Symbol.iterator]()) part.dispose();
    }
  }

  protected override update(): void {
    super.update();
    this[CHILD_LAYOUT].use(this.layout);
    this.#fill.use(this.autoSizeMode);
  }

  protected override measure(availableWidth: number): Size {
    const across = this.paddingLeft + this.paddingRight;
    const inner = Math.max(availableWidth - across, 0);
    const { top = 0, bottom = 0 } = this.measureInsets(inner);
    const down = this.paddingTop + this.paddingBottom + top + bottom;
    const most = limitSize(this, 'height', Infinity) - down;
    const extent = (bar: number): Size => {
      const room = Math.max(inner - bar, 0);
      return this[CHILD_LAYOUT].extent(
        this.explicitWidth === null ? null : room,
        null,
        room,
        Math.max(most, 0),
      );
    };
    let content = extent(0);
    const hasY = this.scrollPolicyY === 'on' || (this.scrollPolicyY === 'auto' && content.height > most);
    const barY = hasY ? this.measureScrollBar('y') : 0;
    if (barY > 0) content = extent(barY);
    const hasX =
      this.scrollPolicyX === 'on' || (this.scrollPolicyX === 'auto' && content.width + barY > inner + 0.5);
    return {
      width: Math.min(content.width + barY, inner) + across,
      height: content.height + (hasX ? this.measureScrollBar('x') : 0) + down,
    };
  }

  protected override measureContent(viewWidth: number, viewHeight: number): Size {
    if (this.#revision !== this[REVISION] || this.#extents.size > 8) {
      this.#revision = this[REVISION];
      this.#extents.clear();
      this.#placedFor = '';
    }
    const key = `${viewWidth} ${viewHeight}`;
    const extent =
      this.#extents.get(key) ?? this[CHILD_LAYOUT].extent(viewWidth, viewHeight, viewWidth, viewHeight);
    this.#extents.set(key, extent);
    return extent;
  }

  protected override layOutContent({ width, height, scrollX, scrollY }: ScrollView): void {
    const key = `${width} ${height}`;
    if (key !== this.#placedFor) this[CHILD_LAYOUT].layOut(width, height);
    this.#placedFor = key;
    // A mirrored layout overflows to the left. Children that were put by hand do not, and are seen from their right end.
    const origin = this.layout === null ? -this[SCROLL_INPUT].x.max : 0;
    this.#content.setPosition(this.direction === 'rtl' ? origin + scrollX : 0 - scrollX, 0 - scrollY);
  }

  protected override describe(): Semantics | null {
    return { role: 'group' };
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

  /** @internal It is a tab stop only if the keyboard has no other way to scroll it. */
  override [TABS_BY_DEFAULT](): boolean {
    const input = this[SCROLL_INPUT];
    return (input.scrolls('x') || input.scrolls('y')) && !hasTabStop(this.#content[NODE]);
  }
}

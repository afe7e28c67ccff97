import type { DisplayObject } from '../../display/display-object';
import { NODE } from '../../render/scene-node';
import { Control } from '../core/control';
import { BACKGROUND_OBJECT } from '../core/control-background';
import { checkMeasured, limitSize } from '../core/control-size';
import { getLayoutData } from '../core/layout-data';
import { measureItem, TAKE_SIZE } from '../core/layout-item';
import type { Size } from '../core/validation';
import { ChildItem, type Frame } from './child-item';
import { USERS, type Layout } from './layout';
import { ShapeWatch } from './shape-watch';

export const CHILD_LAYOUT: unique symbol = Symbol('childLayout');

export type Padding = Pick<Control, 'paddingTop' | 'paddingRight' | 'paddingBottom' | 'paddingLeft'>;

const NO_PADDING: Padding = { paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 };

/** Runs a layout over the children of a container, or of an object inside it that holds them. */
export class ChildLayout {
  padding: Padding = NO_PADDING;
  /** Whether the last child is placed first. */
  reverse = false;

  readonly #owner: Control;
  readonly #holder: DisplayObject;
  #watch: ShapeWatch | null = null;
  #user: WeakRef<Control> | null = null;
  #layout: Layout | null = null;

  constructor(owner: Control, holder: DisplayObject) {
    this.#owner = owner;
    this.#holder = holder;
  }

  use(layout: Layout | null): void {
    if (layout === this.#layout) return;
    this.#user ??= new WeakRef(this.#owner);
    this.#layout?.[USERS].delete(this.#user);
    this.#layout = layout;
    if (layout === null) return;
    const users = layout[USERS].add(this.#user);
    // At each power of two, so that it costs little however many come and go.
    if ((users.size & (users.size - 1)) === 0)
      for (const user of users) if (!user.deref()) users.delete(user);
  }

  setInScene(inScene: boolean): void {
    this.#watch?.follow(inScene ? this.#holder[NODE].stage : null);
  }

  /** Returns the size that the owner's content needs, if the children fill the owner. */
  measure(availableWidth: number): Size {
    const owner = this.#owner;
    const width = owner.explicitWidth === null ? null : availableWidth;
    const given = owner.explicitHeight === null ? null : limitSize(owner, 'height', 0);
    const size = this.extent(width, given, availableWidth, limitSize(owner, 'height', Infinity));
    const height = limitSize(owner, 'height', size.height);
    if (height === size.height || given !== null) return { ...size, height };
    // Its limits decide the height, and so where the baseline is.
    return {
      width: size.width,
      height,
      baseline: this.extent(width, height, availableWidth, height).baseline,
    };
  }

  /** Returns the room that the children would take. A null length is for them to decide. */
  extent(width: number | null, height: number | null, maxWidth: number, maxHeight: number): Size {
    return this.#arrange(width, height, width ?? maxWidth, height ?? maxHeight, false);
  }

  /** Places the children, and returns the room that they take. */
  layOut(width: number, height: number): Size {
    const size = this.#arrange(width, height, width, height, true);
    const isFree = this.#layout === null;
    const watched: DisplayObject[] = [];
    for (const child of this.#children) {
      const included = getLayoutData(child).includeInLayout !== false;
      if (child instanceof Control && (isFree || !included)) child[TAKE_SIZE](null, null);
      if (included && (isFree || !(child instanceof Control))) watched.push(child);
    }
    if (watched.length > 0)
      this.#watch ??= new ShapeWatch(this.#holder, () => this.#owner.setInvalid('layout'));
    this.#watch?.reset(watched, isFree);
    return size;
  }

  get #children(): DisplayObject[] {
    const background = this.#owner[BACKGROUND_OBJECT];
    const nodes = this.#holder[NODE].children?.slice() ?? [];
    const children = nodes.map(({ owner }) => owner).filter((child) => child !== background);
    return this.reverse ? children.reverse() : children;
  }

  #arrange(
    width: number | null,
    height: number | null,
    maxWidth: number,
    maxHeight: number,
    places: boolean,
  ): Size {
    const children = this.#children.filter(
      (child) => child.visible && getLayoutData(child).includeInLayout !== false,
    );
    const [layout, { padding }] = [this.#layout, this];
    if (layout === null) return freeExtent(children, padding);
    const [left, top] = [padding.paddingLeft + layout.paddingLeft, padding.paddingTop + layout.paddingTop];
    const across = left + padding.paddingRight + layout.paddingRight;
    const down = top + padding.paddingBottom + layout.paddingBottom;
    const [innerWidth, innerHeight] = [Math.max(maxWidth - across, 0), Math.max(maxHeight - down, 0)];
    const frame: Frame | null = places
      ? { left, top, mirror: this.#owner.direction === 'rtl' ? width : null }
      : null;
    const size = layout.arrange(
      children.map((child) => new ChildItem(child, frame)),
      {
        width: width === null ? null : innerWidth,
        height: height === null ? null : innerHeight,
        maxWidth: innerWidth,
        maxHeight: innerHeight,
      },
    );
    checkMeasured(size, { toString: () => `the ${layout.constructor.name} of ${this.#owner.toString()}` });
    const baseline = size.baseline === undefined ? undefined : size.baseline + top;
    return { width: size.width + across, height: size.height + down, baseline };
  }
}

/** With no layout, children stay where they were put, and the content reaches from the origin to the farthest. */
function freeExtent(children: readonly DisplayObject[], { paddingRight, paddingBottom }: Padding): Size {
  let [width, height] = [0, 0];
  for (const child of children) {
    const corner = child instanceof Control ? { x: 0, y: 0 } : child.getSize();
    const size = measureItem(child);
    width = Math.max(width, child.x + corner.x + size.width);
    height = Math.max(height, child.y + corner.y + size.height);
  }
  return { width: width + paddingRight, height: height + paddingBottom };
}

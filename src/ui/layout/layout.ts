import type { DisplayObject } from '../../display/display-object';
import { checkNotNegative, describeValue } from '../../geom/checks';
import { defineProperties, PROPERTIES, PropertyStore, type PropertyOwner } from '../base/properties';
import type { LayoutData } from '../core/layout-data';
import type { Size } from '../core/validation';

/** A child, as a layout sees it. Its sizes include its scale and its margins. */
export interface LayoutItem {
  readonly object: DisplayObject;
  readonly data: LayoutData;
  /** Returns the size that it prefers, given a width that its text may wrap at. */
  measure(availableWidth?: number): Size;
  /** Returns the width that it would take if it were given one: its explicit size and its limits count. */
  fitWidth(width: number): number;
  fitHeight(height: number): number;
  /** Gives it a box, from the corner inside the padding. Write for left to right: the container mirrors. */
  place(x: number, y: number, width: number, height: number): void;
}

/** The room inside a container's padding. */
export interface LayoutSpace {
  /** Null while the container is being measured, if it is for the content to decide. */
  readonly width: number | null;
  readonly height: number | null;
  /** The size if that is known, or else the most that it can be, which may be Infinity. */
  readonly maxWidth: number;
  readonly maxHeight: number;
}

/** What a layout's constructor takes: any of its properties, and `padding` for all four sides. */
export type LayoutOptions<Type> = {
  readonly [
    Name in keyof Type & string as Type[Name] extends (...args: never[]) => unknown ? never : Name
  ]?: Type[Name];
} & { readonly padding?: number };

export const USERS: unique symbol = Symbol('users');

/**
 * Decides where a container's children go. Any number of containers can share one, and an edit shows in all of them.
 * Extend it with `arrange`, and make properties with `defineProperties`.
 */
export abstract class Layout {
  /** They add to the container's own padding. Left and right change places in a right-to-left container. */
  declare paddingTop: number;
  declare paddingRight: number;
  declare paddingBottom: number;
  declare paddingLeft: number;

  static {
    const side = { initial: 0, check: checkNotNegative };
    defineProperties<Layout>(this, {
      paddingTop: side,
      paddingRight: side,
      paddingBottom: side,
      paddingLeft: side,
    });
  }

  /** @internal */
  readonly [PROPERTIES]: PropertyStore = new PropertyStore();
  /** @internal A layout that many share keeps none of them alive. */
  readonly [USERS]: Set<WeakRef<PropertyOwner>> = new Set();

  constructor(options: LayoutOptions<Layout> = {}) {
    if (typeof options !== 'object')
      throw new TypeError(
        `${new.target.name} takes options such as { gap: 8 }, but got ${describeValue(options)}.`,
      );
    const { padding, ...rest } = options;
    if (padding !== undefined) this.setPadding(padding);
    for (const [name, value] of Object.entries<unknown>(rest)) {
      if (!(name in this) || typeof this[name as keyof this] === 'function')
        throw new TypeError(
          `${new.target.name} has no option "${name}". Its options are its properties, and padding.`,
        );
      if (value !== undefined) Object.assign(this, { [name]: value });
    }
  }

  /** Sets all four paddings, as CSS does from one, two or four numbers. */
  setPadding(top: number, right: number = top, bottom: number = top, left: number = right): void {
    Object.assign(this, { paddingTop: top, paddingRight: right, paddingBottom: bottom, paddingLeft: left });
  }

  /** Has its containers laid out again. */
  setInvalid(): void {
    for (const user of this[USERS]) {
      const container = user.deref();
      if (container === undefined) this[USERS].delete(user);
      else container.setInvalid('layout');
    }
  }

  /**
   * Places the items, and returns the room that they take, without the padding. It is also called to measure, and
   * then `place` does nothing, so it must change nothing else.
   */
  abstract arrange(items: readonly LayoutItem[], space: LayoutSpace): Size;
}

export function checkLayout(layout: Layout | null, what: string): Layout | null {
  if (layout === null || layout instanceof Layout) return layout;
  throw new TypeError(
    `${what} must be a layout, such as new VerticalLayout(), or null, but got ${describeValue(layout)}.`,
  );
}

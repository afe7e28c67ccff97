import type { DisplayObject } from '../../display/display-object';
import { nodeOf } from '../../display/tree-checks';
import { CHILDREN_CHANGED } from '../../display/tree-node';
import { checkFinite, checkNotNegative, describeValue } from '../../geom/checks';
import { oneOf } from '../base/properties';

/** Along a row, `'justify'` spreads the children out. Across a column, it stretches them. */
export type LayoutHorizontalAlign = 'start' | 'center' | 'end' | 'justify';

/** Along a column, `'justify'` spreads the children out. Across a row, it stretches them. */
export type LayoutVerticalAlign = 'top' | 'middle' | 'bottom' | 'justify' | 'baseline';

/** A distance from the container's edge, or from the facing edge of a sibling. */
export type Anchor = number | { readonly relativeTo: DisplayObject; readonly offset?: number };

/**
 * What one child asks of its parent's layout. Left and right change places in a right-to-left container. A layout
 * of your own can read members that you add with `declare module 'multiplane/ui'`.
 */
export interface LayoutData {
  /** If false, it stays where it is put and takes no room. */
  readonly includeInLayout?: boolean;
  /** Of the container, or along a row or column, of the room that the other children leave. */
  readonly percentWidth?: number | null;
  readonly percentHeight?: number | null;
  /** In place of the layout's own, across a column or in a tile. */
  readonly horizontalAlign?: LayoutHorizontalAlign | null;
  /** In place of the layout's own, across a row or in a tile. */
  readonly verticalAlign?: LayoutVerticalAlign | null;
  /** Room around it, which counts as part of its size. */
  readonly marginTop?: number | null;
  readonly marginRight?: number | null;
  readonly marginBottom?: number | null;
  readonly marginLeft?: number | null;
  /** Moves it from its place, and nothing else with it. */
  readonly offsetX?: number | null;
  readonly offsetY?: number | null;
  /** In a row or a column, it begins a new line. */
  readonly lineBreak?: boolean;
  /** These six are for an AnchorLayout. Two opposite ones stretch it. */
  readonly top?: Anchor | null;
  readonly right?: Anchor | null;
  readonly bottom?: Anchor | null;
  readonly left?: Anchor | null;
  /** How far its middle is from the container's. */
  readonly horizontalCenter?: number | null;
  readonly verticalCenter?: number | null;
}

export const checkHorizontalAlign = /* @__PURE__ */ oneOf<LayoutHorizontalAlign>(
  'start',
  'center',
  'end',
  'justify',
);

export const checkVerticalAlign = /* @__PURE__ */ oneOf<LayoutVerticalAlign>(
  'top',
  'middle',
  'bottom',
  'justify',
  'baseline',
);

const DATA: unique symbol = Symbol('layoutData');

const NO_DATA: LayoutData = /* @__PURE__ */ Object.freeze({});

type Holder = DisplayObject & { [DATA]?: LayoutData };

function checkAnchor(anchor: Anchor, what: string): Anchor {
  if (typeof anchor !== 'object') return checkFinite(anchor, what);
  const { relativeTo, offset = 0 } = anchor;
  nodeOf(relativeTo, `${what}.relativeTo`);
  return Object.freeze({ relativeTo, offset: checkFinite(offset, `${what}.offset`) });
}

function checkMember(name: string, value: never): unknown {
  const what = `The layout data's ${name}`;
  if (/^percent(Width|Height)$/.test(name)) return checkNotNegative(value, what);
  if (/^(margin(Top|Right|Bottom|Left)|offset[XY]|(horizontal|vertical)Center)$/.test(name))
    return checkFinite(value, what);
  if (/^(top|right|bottom|left)$/.test(name)) return checkAnchor(value, what);
  if (name === 'includeInLayout') return Boolean(value);
  if (name === 'horizontalAlign') return checkHorizontalAlign(value, what);
  return name === 'verticalAlign' ? checkVerticalAlign(value, what) : value;
}

/** Returns what any object asks of its parent's layout. It is frozen, and empty at first. */
export function getLayoutData(object: DisplayObject): LayoutData {
  return (object as Holder)[DATA] ?? NO_DATA;
}

/** Changes the given members of any object's layout data. Null clears one, or in place of the data, all. Returns the object. */
export function setLayoutData<Child extends DisplayObject>(object: Child, data: LayoutData | null): Child {
  nodeOf(object, 'What setLayoutData takes first');
  if (typeof data !== 'object')
    throw new TypeError(
      `Layout data must be an object such as { percentWidth: 100 }, or null, but got ${describeValue(data)}.`,
    );
  const old = new Map<string, unknown>(Object.entries(getLayoutData(object)));
  const next = new Map(data === null ? [] : old);
  for (const [name, value] of Object.entries<unknown>({ ...data })) {
    if (value === null || value === undefined) next.delete(name);
    else next.set(name, checkMember(name, value as never));
  }
  if (next.size === old.size && [...next].every(([name, value]) => old.get(name) === value)) return object;
  (object as Holder)[DATA] = Object.freeze(Object.fromEntries(next));
  (object.parent as { [CHILDREN_CHANGED]?(child: null): void } | null)?.[CHILDREN_CHANGED]?.(null);
  return object;
}

import type { DisplayObject } from 'multiplane';
import { setSemantics, type Control, type ControlState, type LayoutGroup } from 'multiplane/ui';
import type { Knobs } from './knobs';

/** The headings of the navigation, in order. */
export const GROUPS = [
  'Start',
  'Buttons',
  'Inputs',
  'Display',
  'Lists and grids',
  'Containers',
  'Layouts',
  'Pop-ups',
  'Styling',
] as const;

/** One page. Each file in `pages` exports one as `page`, and its name is the page's address. */
export interface PageOptions<Made> {
  readonly title: string;
  readonly group: (typeof GROUPS)[number];
  readonly summary: string;
  /** More words for the search to find it by. */
  readonly keywords?: string;
  /** Adds the example to a column that centres it. With `percentWidth` it fills that. Its file is in `examples`. */
  readonly example: (parent: LayoutGroup) => Made;
  /** The example's file, imported with `?raw`. */
  readonly source: string;
  /** Puts the properties below the example, which then has the whole width. */
  readonly isWide?: boolean;
  /** Adds controls for the properties of what the example has returned. */
  properties?(knobs: Knobs, made: Made): void;
  /** Samples, by caption. */
  states?(): Record<string, DisplayObject>;
  /** What each key does. Commas part several that do the same. */
  readonly keys?: Record<string, string>;
}

export type Page = PageOptions<unknown> & { readonly id: string };

export function definePage<Made>(page: PageOptions<Made>): PageOptions<Made> {
  return page;
}

/** Sets properties in an expression, with their types checked. */
export function set<Target extends object>(target: Target, properties: Partial<Target>): Target {
  return Object.assign(target, properties);
}

export function named<Target extends DisplayObject>(name: string, target: Target): Target {
  setSemantics(target, { name });
  return target;
}

/** Makes a control a mere picture of one of its states. */
export function frozen<Widget extends Control>(state: ControlState, control: Widget): Widget {
  setSemantics(control, { hidden: true });
  control.tabEnabled = control.tabChildren = control.mouseEnabled = control.mouseChildren = false;
  return Object.defineProperty(control, 'currentState', { value: state });
}

/** The samples of a control that can be pressed. */
export function pointerStates(make: () => Control): Record<string, Control> {
  return {
    Rest: frozen('up', make()),
    Hover: frozen('hover', make()),
    Pressed: frozen('down', make()),
    Disabled: set(make(), { enabled: false }),
  };
}

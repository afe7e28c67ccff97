import { DisplayObject } from '../../display/display-object';
import { checkRgb, describeValue } from '../../geom/checks';
import type { PropertyStore } from '../base/properties';
import { Skin } from '../skins/skin';
import { checkStateful, type Stateful } from '../skins/states';
import { Theme } from '../skins/theme';

let standIn: Theme | null = null;

/** The theme of a control that is in no scene. It looks as a scene's own does at first. */
export function themeOutsideScenes(): Theme {
  return (standIn ??= new Theme());
}

/** Runs style functions in place of all that earlier ones have set. */
export function restyle(store: PropertyStore, style: () => void): void {
  store.byTheme?.clear();
  store.styling = true;
  try {
    style();
  } finally {
    store.styling = false;
  }
}

export function checkBackground(
  skin: Skin | DisplayObject | null,
  what: string,
): Skin | DisplayObject | null {
  if (skin === null || skin instanceof Skin || skin instanceof DisplayObject) return skin;
  throw new TypeError(`${what} must be a skin, a display object or null, but got ${describeValue(skin)}.`);
}

export function checkStatefulColor(color: Stateful<number>, what: string): Stateful<number> {
  return checkStateful(color, what, checkRgb);
}

const textColors = /* @__PURE__ */ new WeakMap<object, Stateful<number>>();

/** One frozen record for each theme, as every control asks for it. */
export function textColorsOf(tokens: Theme['tokens']): Stateful<number> {
  if (!textColors.has(tokens))
    textColors.set(tokens, Object.freeze({ up: tokens.text, disabled: tokens.textDisabled }));
  return textColors.get(tokens) as Stateful<number>;
}

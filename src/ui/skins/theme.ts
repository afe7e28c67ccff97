import { checkKeys, checkNotNegative, checkRgb, describeValue } from '../../geom/checks';
import { checkFontChoice } from '../../text/font-choice';
import { checkFunction, checkString } from '../base/properties';
import { accentFamily } from './accent';
import { checkSkin } from './skin';
import { makeSkins, type ThemeSkins } from './theme-skins';
import { LIGHT_TOKENS, type ThemeTokens } from './tokens';

/** Sets a control's styles. What it sets gives way to what was set by hand, and goes when the theme does. */
export type StyleFunction<Target> = (control: Target, theme: Theme) => void;

/** Tokens that are measures. The others, but the font, are colours. */
const MEASURE = /Alpha|Size|Height|spacing|[rR]adius|Width|Duration/;

function checkTokens(tokens: Partial<ThemeTokens>): void {
  checkKeys(tokens, Object.keys(LIGHT_TOKENS), "A theme's tokens");
  const { font, ...numbers } = tokens;
  delete numbers.pixelArt;
  if (font !== undefined && font !== null) checkFontChoice(font, 'The token font');
  for (const [name, value] of Object.entries(numbers))
    (MEASURE.test(name) ? checkNotNegative : checkRgb)(value as number, `The token ${name}`);
}

/** Returns the user's tokens over a theme's own. An `accent` brings the colours that go with it, unless those are given too. */
export function mergeTokens(own: Partial<ThemeTokens>, given: Partial<ThemeTokens>): ThemeTokens {
  checkTokens(given);
  const base = { ...LIGHT_TOKENS, ...own };
  const keepsAccent = given.accent === undefined || given.accent === base.accent;
  return { ...base, ...(keepsAccent ? {} : accentFamily(base, given)), ...given };
}

/** Design tokens, the skins made from them, and style functions for classes of control. Scenes can share one. */
export class Theme {
  readonly tokens: Readonly<ThemeTokens>;
  readonly skins: Readonly<ThemeSkins>;
  /** @internal Grows when its controls have to be styled again. */
  version = 0;

  /** By prototype, and then by variant. */
  readonly #functions = new Map<object, Map<string | null, StyleFunction<never>>>();

  /**
   * @param tokens - Those left out are the light theme's, or follow from the `accent`.
   * @param skins - Those left out are made from the tokens.
   */
  constructor(tokens: Partial<ThemeTokens> = {}, skins: Partial<ThemeSkins> = {}) {
    this.tokens = Object.freeze(mergeTokens({}, tokens));
    const made = makeSkins(this.tokens);
    checkKeys(skins, Object.keys(made), "A theme's skins");
    for (const [name, skin] of Object.entries(skins)) checkSkin(skin, `The skin ${name}`);
    this.skins = Object.freeze({ ...made, ...skins });
  }

  /**
   * Styles a class and its subclasses, after their default style. A base class's function runs before a subclass's, and
   * one for every variant (null) before one for the control's own `variant`. Null as the function removes it.
   */
  setStyleFunction<Target extends object>(
    type: { readonly prototype: Target },
    variant: string | null,
    style: StyleFunction<Target> | null,
  ): void {
    checkFunction(type, 'The class given to setStyleFunction');
    if (variant !== null) checkString(variant, 'The variant, unless it is null,');
    if (style !== null) checkFunction(style, 'A style function');
    const variants = this.#functions.get(type.prototype) ?? new Map<string | null, StyleFunction<never>>();
    this.#functions.set(type.prototype, variants);
    if (style === null) variants.delete(variant);
    else variants.set(variant, style);
    this.version++;
  }

  /** Returns the function that was set for just that class and variant. */
  getStyleFunction<Target extends object>(
    type: { readonly prototype: Target },
    variant: string | null,
  ): StyleFunction<Target> | null {
    return (this.#functions.get(type.prototype)?.get(variant) ?? null) as StyleFunction<Target> | null;
  }

  /** @internal The variants that it has style functions for, in a control's class or a base class. */
  variantsOf(control: object): string[] {
    return [...this.#functions]
      .filter(([prototype]) => Object.prototype.isPrototypeOf.call(prototype, control))
      .flatMap(([, variants]) => [...variants.keys()].filter((variant) => variant !== null));
  }

  /** @internal */
  apply(control: object, variant: string | null): void {
    if (this.#functions.size === 0) return;
    const chain: object[] = [];
    for (let each: unknown = control; (each = Object.getPrototypeOf(each)) !== null;)
      chain.unshift(each as object);
    for (const name of new Set([null, variant]))
      for (const prototype of chain) this.#functions.get(prototype)?.get(name)?.(control as never, this);
  }
}

export function checkTheme(theme: Theme, what: string): Theme {
  if (theme instanceof Theme) return theme;
  throw new TypeError(`${what} must be a Theme, such as new DarkTheme(), but got ${describeValue(theme)}.`);
}

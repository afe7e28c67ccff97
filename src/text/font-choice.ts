import type { DisplayObject } from '../display/display-object';
import type { Pen } from '../render/pen';
import { NODE } from '../render/scene-node';
import { DEFAULT_FONT } from './default-font';
import { Font } from './font';
import { describeFont, familyOf, FontFamily } from './font-family';
import type { FontRegistry } from './font-registry';

/** A font, a family, or the names of registered ones with commas between. The first name that is known is used. */
export type FontChoice = Font | FontFamily | string;

/** Flash's and CSS's names for any font of a kind. Unless they are registered, they mean the default font. */
const GENERIC = /^(_sans|_serif|_typewriter|sans-serif|serif|monospace|system-ui)$/i;

const NO_FONTS: readonly Font[] = [];

export function checkFontChoice(font: FontChoice, what: string): FontChoice {
  if (typeof font === 'string' || font instanceof Font || font instanceof FontFamily) return font;
  throw new TypeError(
    `${what} must be a Font, a FontFamily or a registered name, but got ${describeFont(font)}.`,
  );
}

/** Finds the families that one object's text asks for, and knows when they are out of date. */
export class FontResolver {
  /** A choice that no registry knows. The default font stands in for it while measuring. */
  unknown: string | null = null;

  readonly #owner: DisplayObject;
  readonly #own: FontRegistry | null;
  /** Set once a name has been looked up. */
  #application: FontRegistry | null | undefined;
  /** All that it has resolved. With one family, the list is that family's own. */
  #fonts = NO_FONTS;
  #version = 0;

  /** @param own - A registry that comes before the application's. */
  constructor(owner: DisplayObject, own: FontRegistry | null = null) {
    this.#owner = owner;
    this.#own = own;
  }

  /** Whether anything that it has resolved since `reset` would now be different. */
  get isStale(): boolean {
    const usesNames = this.#application !== undefined;
    return (
      (usesNames && this.#application !== this.#currentRegistry) || this.#version !== this.#currentVersion
    );
  }

  get #currentRegistry(): FontRegistry | null {
    return (this.#owner[NODE].stage?.fonts ?? null) as FontRegistry | null;
  }

  get #currentVersion(): number {
    let sum =
      this.#application === undefined ? 0 : (this.#application?.version ?? 0) + (this.#own?.version ?? 0);
    for (const { version } of this.#fonts) sum += version;
    return sum;
  }

  reset(): void {
    this.#fonts = NO_FONTS;
    this.#version = 0;
    this.#application = undefined;
    this.unknown = null;
  }

  /** Null means the default font. */
  resolve(choice: FontChoice | null): FontFamily {
    const wasStale = this.isStale;
    const family = familyOf(
      (typeof choice === 'string' ? this.#lookUp(choice) : choice) ?? DEFAULT_FONT,
      'A font',
    );
    if (this.#fonts === NO_FONTS) this.#fonts = family.fonts;
    for (const font of family.fonts) if (!this.#fonts.includes(font)) this.#fonts = [...this.#fonts, font];
    this.#version = wasStale ? -1 : this.#currentVersion;
    return family;
  }

  /** Call it first in `draw`. It has the object drawn again when a font changes, and throws for an unknown name. */
  watch(pen: Pen): void {
    for (const font of this.#fonts) pen.watch(font);
    if (this.#application) pen.watch(this.#application);
    if (this.#application !== undefined && this.#own !== null) pen.watch(this.#own);
    if (this.unknown === null) return;
    throw new Error(
      `${this.#owner.toString()} asks for the font "${this.unknown}", and none has that name. ` +
        "Register it with app.fonts.set(name, font). The system's fonts are never used by name alone.",
    );
  }

  #lookUp(list: string): Font | FontFamily | null {
    const registries = [this.#own, (this.#application = this.#currentRegistry)];
    let isKnown = false;
    for (const name of list.split(',').map((part) => part.trim().replace(/^(["'])(.*)\1$/, '$2'))) {
      for (const registry of registries) {
        const font = registry?.get(name);
        if (font) return font;
        isKnown ||= registry?.has(name) === true;
      }
      if (GENERIC.test(name)) return null;
    }
    if (!isKnown) this.unknown ??= list;
    return null;
  }
}

import { describeValue } from '../geom/checks';
import { Watchers } from '../render/watchers';
import type { Font } from './font';
import type { FontFamily } from './font-family';

/** Gives fonts names, for formats and markup to use. Letter case does not count. */
export class FontRegistry {
  /** @internal Grows with every change. */
  version = 0;
  /** @internal */
  readonly watchers: Watchers<FontRegistry> = new Watchers<FontRegistry>(this);
  /** A promise stands for a font that is on its way. */
  readonly #fonts = new Map<string, Font | FontFamily | PromiseLike<unknown>>();

  /**
   * Names a font, in place of any that had the name. Text that uses the name changes with it.
   *
   * Until a promise resolves, such text has the font that comes next in its list, or the default font.
   * The result settles with it, and if it rejects the name is dropped.
   */
  set(name: string, font: Font | FontFamily): void;
  set(name: string, font: PromiseLike<Font | FontFamily>): Promise<void>;
  set(name: string, font: Font | FontFamily | PromiseLike<Font | FontFamily>): Promise<void> | void {
    const key = keyOf(name);
    // By shape, so that an application with no text carries none of its code.
    if (
      typeof font !== 'object' ||
      font === null ||
      !('then' in font || 'typeface' in font || 'faces' in font)
    ) {
      throw new TypeError(
        `The font for "${name}" must be a Font or a FontFamily, but got ${describeValue(font)}.`,
      );
    }
    this.#fonts.set(key, font);
    this.#changed();
    if (!('then' in font)) return;
    const isCurrent = (): boolean => this.#fonts.get(key) === font;
    return Promise.resolve(font).then(
      (loaded) => (isCurrent() ? this.set(name, loaded) : undefined),
      (error: unknown) => {
        if (isCurrent()) this.delete(name);
        throw error;
      },
    );
  }

  /** Returns null if no font has the name, or it has not loaded yet. */
  get(name: string): Font | FontFamily | null {
    const font = this.#fonts.get(keyOf(name));
    return font === undefined || 'then' in font ? null : font;
  }

  /** It counts a font that is on its way. */
  has(name: string): boolean {
    return this.#fonts.has(keyOf(name));
  }

  delete(name: string): void {
    if (this.#fonts.delete(keyOf(name))) this.#changed();
  }

  #changed(): void {
    this.version++;
    this.watchers.notify();
  }
}

function keyOf(name: string): string {
  if (typeof name === 'string' && !name.includes(',')) return name.trim().toLowerCase();
  throw new TypeError(`A font's name must be a string with no comma, but got ${describeValue(name)}.`);
}

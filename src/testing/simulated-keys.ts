import { checkKeys } from '../geom/checks';
import { isShortcut } from '../input/keys';
import type { KeyboardPlatform, Modifiers, RawKey } from '../input/raw-input';
import { requireKey, type KeyDefinition } from './us-keyboard';

/** Modifiers that count as held for one call, with no key events of their own. Those held by `keyDown` count too. */
export interface KeyOptions {
  shift?: boolean;
  ctrl?: boolean;
  alt?: boolean;
  meta?: boolean;
}

export const KEY_OPTIONS = ['shift', 'ctrl', 'alt', 'meta'];

/** The browser turns these keys into the clipboard's events. */
export function clipboardCommand(raw: RawKey, platform: KeyboardPlatform): 'copy' | 'cut' | 'paste' | null {
  const { code, shiftKey, ctrlKey, metaKey } = raw;
  if (platform === 'mac' ? metaKey : isShortcut(raw)) {
    if (code === 'KeyC' || code === 'KeyX' || code === 'KeyV')
      return ({ KeyC: 'copy', KeyX: 'cut', KeyV: 'paste' } as const)[code];
  }
  if (platform === 'mac' || shiftKey === ctrlKey) return null;
  return code === 'Insert' ? (ctrlKey ? 'copy' : 'paste') : code === 'Delete' && shiftKey ? 'cut' : null;
}

/** The keys that a test holds down, and what a browser would report of each. */
export class SimulatedKeys {
  /** What each means, by its code. */
  readonly #held = new Map<string, string>();

  modifiers({ shift = false, ctrl = false, alt = false, meta = false }: KeyOptions): Modifiers {
    const held = [...this.#held.values()];
    return {
      shiftKey: shift || held.includes('Shift'),
      ctrlKey: ctrl || held.includes('Control'),
      altKey: alt || held.includes('Alt'),
      metaKey: meta || held.includes('Meta'),
    };
  }

  down(name: string, options: KeyOptions): RawKey {
    checkKeys(options, KEY_OPTIONS, "A key's options");
    const key = requireKey(name);
    const repeat = this.#held.has(key.code);
    this.#held.set(key.code, key.key);
    return this.#report(key, options, repeat);
  }

  up(name: string, options: KeyOptions): RawKey {
    checkKeys(options, KEY_OPTIONS, "A key's options");
    const key = requireKey(name);
    this.#held.delete(key.code);
    return this.#report(key, options, false);
  }

  clear(): void {
    this.#held.clear();
  }

  #report({ code, keyCode, key, shifted }: KeyDefinition, options: KeyOptions, repeat: boolean): RawKey {
    const modifiers = this.modifiers(options);
    return { ...modifiers, code, keyCode, repeat, key: modifiers.shiftKey ? shifted : key };
  }
}

import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import { TextField } from '../../text-field/text-field';
import { checkItems, isToggle, select, type MenuItem } from './menu-item';
import { getPopUpManager } from './pop-up-manager';

const MODIFIERS = { Ctrl: 'ctrlKey', Cmd: 'metaKey', Alt: 'altKey', Shift: 'shiftKey' } as const;

interface Shortcut {
  /** The modifiers' names, and then an empty string. */
  readonly held: readonly string[];
  /** In lower case. */
  readonly key: string;
}

function parse(text: string): Shortcut {
  const [, before, key] = /^((?:(?:Ctrl|Cmd|Alt|Shift)\+)*)(.|[A-Z][A-Za-z\d]+)$/u.exec(text) ?? [];
  if (key !== undefined) return { held: before.split('+'), key: key === 'Space' ? ' ' : key.toLowerCase() };
  throw new RangeError(
    `The shortcut ${JSON.stringify(text)} cannot be bound. Write any of Ctrl+, Cmd+, Alt+ and Shift+, and then ` +
      "a key, as in 'Ctrl+Shift+Z' or 'F2'.",
  );
}

function matches({ held, key }: Shortcut, event: KeyboardEvent): boolean {
  // A layout with no Latin letters has its shortcuts where a US keyboard does, and Shift changes what a digit gives.
  const [, letter, digit] = /^(?:Key(.)|Digit(.))$/.exec(event.code) ?? [];
  const place = /^[ -~]$/.test(event.key) ? digit : (letter?.toLowerCase() ?? digit);
  if (key !== event.key.toLowerCase() && key !== place) return false;
  // Which signs take Shift depends on the layout.
  const isSign = /^[^a-z\d ]$/.test(key) && !held.includes('Shift');
  // Windows reports AltGr as Control with Alt.
  const isAltGr = isSign && event.ctrlKey && event.altKey && held.length === 1;
  return Object.entries(MODIFIERS).every(
    ([name, flag]) => event[flag] === held.includes(name) || (name === 'Shift' ? isSign : isAltGr),
  );
}

/** Whether a key is for the clipboard, whose events a cancelled key would prevent, or for the text that is being edited. */
function isSpokenFor({ held, key }: Shortcut, target: DisplayObject): boolean {
  const isCommand = held.includes('Ctrl') || held.includes('Cmd');
  const isPlainCommand = isCommand && held.length === 2;
  if (isPlainCommand && /^[cxv]$/.test(key)) return true;
  if (!(target instanceof TextField) || /^f\d+$/.test(key)) return false;
  if (!isCommand || key.length > 1 || (isPlainCommand && key === 'a')) return true;
  return /^[zy]$/.test(key) && (target.canUndo || target.canRedo);
}

function* commandsOf(items: readonly MenuItem[], evenDisabled: boolean): Generator<MenuItem> {
  for (const item of items) {
    if (item.enabled === false && !evenDisabled) continue;
    if (item.items) yield* commandsOf(item.items, evenDisabled);
    else if (item.shortcutText) yield item;
  }
}

/**
 * Has the keys in the items' `shortcutText` choose them, while the focus is in a branch. Items are read at each key, submenus
 * too. A check or a radio is set, and then `onTrigger` is called.
 *
 * @returns A function that ends it.
 */
export function bindShortcuts(branch: DisplayObject, items: readonly MenuItem[]): () => void {
  for (const item of commandsOf(checkItems(items, "bindShortcuts' items"), true)) parse(item.shortcutText!);
  const takeKey = (event: KeyboardEvent): void => {
    if (event.isDefaultPrevented()) return;
    const manager = getPopUpManager(branch);
    if (manager.hasModalPopUps && !manager.popUps.some((popUp) => popUp === branch || popUp.contains(branch)))
      return;
    for (const item of commandsOf(items, false)) {
      const shortcut = parse(item.shortcutText!);
      if (!matches(shortcut, event) || isSpokenFor(shortcut, event.target)) continue;
      event.preventDefault();
      if (isToggle(item)) select(items, item, item.type === 'radio' || !item.selected);
      return item.onTrigger?.(item);
    }
  };
  const ending = new AbortController();
  const { signal } = ending;
  branch.on('keyDown', takeKey, { signal });
  // A field takes the keys of undo even when it has nothing to undo.
  const beforeField = (event: KeyboardEvent): void => {
    if (event.target instanceof TextField && /^[zy]$/i.test(event.key)) takeKey(event);
  };
  branch.on('keyDown', beforeField, { signal, capture: true });
  return () => ending.abort();
}

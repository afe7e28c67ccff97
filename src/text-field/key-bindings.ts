import type { KeyboardEvent } from '../display/input-events';
import type { KeyboardPlatform } from '../input/raw-input';

/** How far a command reaches. `side` is the edge of the line on the left or the right, and `across` a cluster that way. */
export type Reach =
  'across' | 'wordAcross' | 'side' | 'cluster' | 'word' | 'lineEdge' | 'line' | 'page' | 'paragraph' | 'all';

/** With Shift, a move or a scroll selects. `forwards` is also to the right, or down. */
export type Command =
  | { readonly action: 'move' | 'scroll' | 'erase'; readonly reach: Reach; readonly forwards: boolean }
  | { readonly action: 'undo' | 'redo' | 'break' };

/** An action, its reach, the modifiers, and the keys that go backwards and forwards. */
type Binding = readonly ['move' | 'scroll' | 'erase', Reach, string, string | null, string | null];

const EVERYWHERE: readonly Binding[] = [
  ['move', 'across', '', 'ArrowLeft', 'ArrowRight'],
  ['move', 'line', '', 'ArrowUp', 'ArrowDown'],
  // Delete comes as a `clear` event.
  ['erase', 'cluster', '', 'Backspace', null],
];

const ON_MAC: readonly Binding[] = [
  ['move', 'wordAcross', 'alt', 'ArrowLeft', 'ArrowRight'],
  ['move', 'side', 'meta', 'ArrowLeft', 'ArrowRight'],
  ['move', 'paragraph', 'alt', 'ArrowUp', 'ArrowDown'],
  ['move', 'all', 'meta', 'ArrowUp', 'ArrowDown'],
  ['move', 'page', 'alt', 'PageUp', 'PageDown'],
  ['scroll', 'page', '', 'PageUp', 'PageDown'],
  ['scroll', 'all', '', 'Home', 'End'],
  ['erase', 'word', 'alt', 'Backspace', 'Delete'],
  ['erase', 'lineEdge', 'meta', 'Backspace', 'Delete'],
  ['move', 'cluster', 'ctrl', 'b', 'f'],
  ['move', 'line', 'ctrl', 'p', 'n'],
  ['move', 'lineEdge', 'ctrl', 'a', 'e'],
  ['erase', 'cluster', 'ctrl', 'h', 'd'],
  ['erase', 'paragraph', 'ctrl', null, 'k'],
];

const ELSEWHERE: readonly Binding[] = [
  ['move', 'wordAcross', 'ctrl', 'ArrowLeft', 'ArrowRight'],
  ['move', 'lineEdge', '', 'Home', 'End'],
  ['move', 'paragraph', 'ctrl', 'ArrowUp', 'ArrowDown'],
  ['move', 'all', 'ctrl', 'Home', 'End'],
  ['move', 'page', '', 'PageUp', 'PageDown'],
  ['erase', 'word', 'ctrl', 'Backspace', 'Delete'],
];

export function browserPlatform(): KeyboardPlatform {
  const name = (globalThis.navigator as Navigator | undefined)?.platform ?? '';
  return /^(Mac|iP)/.test(name) ? 'mac' : name.startsWith('Win') ? 'windows' : 'linux';
}

export function commandFor(event: KeyboardEvent, platform: KeyboardPlatform): Command | null {
  const { code, shiftKey, ctrlKey, altKey, metaKey } = event;
  const isMac = platform === 'mac';
  const held = `${ctrlKey ? 'ctrl' : ''}${altKey ? 'alt' : ''}${metaKey ? 'meta' : ''}`;
  // A layout with no Latin letters has its shortcuts where a US keyboard does.
  const letter = /^[a-z]$/i.test(event.key)
    ? event.key
    : /^[ -~]$/.test(event.key)
      ? undefined
      : /^Key(.)$/.exec(code)?.[1];
  const key = letter?.toLowerCase() ?? event.key;
  if (held === (isMac ? 'meta' : 'ctrl')) {
    if (key === 'z') return { action: shiftKey ? 'redo' : 'undo' };
    if (key === 'y' && !isMac) return { action: 'redo' };
  }
  if (platform === 'windows' && held === 'alt' && key === 'Backspace')
    return { action: shiftKey ? 'redo' : 'undo' };
  if (key === 'Enter' && held === '') return { action: 'break' };
  const binding = [...EVERYWHERE, ...(isMac ? ON_MAC : ELSEWHERE)].find(
    ([, , modifiers, back, on]) => modifiers === held && (key === back || key === on),
  );
  return binding ? { action: binding[0], reach: binding[1], forwards: key === binding[4] } : null;
}

import { describeValue } from '../geom/checks';
import { isKeyCode } from '../input/keyboard';

export interface KeyDefinition {
  readonly code: string;
  readonly keyCode: number;
  readonly key: string;
  /** What it gives with Shift held. */
  readonly shifted: string;
}

/** Codes and key codes of the keys that are named for what they do. */
const NAMED =
  'Backspace 8 Tab 9 Enter 13 Pause 19 CapsLock 20 Escape 27 PageUp 33 PageDown 34 End 35 Home 36 ArrowLeft 37 ' +
  'ArrowUp 38 ArrowRight 39 ArrowDown 40 Insert 45 Delete 46 ContextMenu 93 ShiftLeft 16 ShiftRight 16 ' +
  'ControlLeft 17 ControlRight 17 AltLeft 18 AltRight 18 MetaLeft 91 MetaRight 92';

/** Codes, key codes and both characters of the punctuation keys. */
const PUNCTUATION =
  'Semicolon 186 ;: Equal 187 =+ Comma 188 ,< Minus 189 -_ Period 190 .> Slash 191 /? Backquote 192 `~ ' +
  'BracketLeft 219 [{ Backslash 220 \\| BracketRight 221 ]} Quote 222 \'"';

function listKeys(): KeyDefinition[] {
  const keys: KeyDefinition[] = [];
  const add = (code: string, keyCode: number, key: string, shifted = key): unknown =>
    keys.push({ code, keyCode, key, shifted });
  for (const [, code, keyCode] of NAMED.matchAll(/(\w+) (\d+)/g))
    add(code, Number(keyCode), code.replace(/^(Shift|Control|Alt|Meta).*/, '$1'));
  for (const [, code, keyCode, key, shifted] of PUNCTUATION.matchAll(/(\w+) (\d+) (\S)(\S)/g))
    add(code, Number(keyCode), key, shifted);
  for (let i = 0; i < 26; i++)
    add(
      `Key${String.fromCharCode(65 + i)}`,
      65 + i,
      String.fromCharCode(97 + i),
      String.fromCharCode(65 + i),
    );
  for (let i = 0; i < 10; i++) add(`Digit${i}`, 48 + i, String(i), ')!@#$%^&*('[i]);
  for (let i = 1; i <= 12; i++) add(`F${i}`, 111 + i, `F${i}`);
  add('Space', 32, ' ');
  return keys;
}

const KEYS = /* @__PURE__ */ listKeys();

/** Finds the key of a US keyboard that has a code, a name or a character. */
export function findKey(name: string): KeyDefinition | null {
  const key = KEYS.find((each) => each.code === name || each.key === name);
  if (key !== undefined) return key;
  const shifted = KEYS.find((each) => each.shifted === name);
  if (shifted !== undefined) return { ...shifted, key: name };
  return isKeyCode(name) ? { code: name, keyCode: 0, key: name, shifted: name } : null;
}

export function requireKey(name: string): KeyDefinition {
  const key = findKey(name);
  if (key !== null) return key;
  throw new RangeError(
    `${describeValue(name)} is not a key. Use a character such as 'a', a name such as 'Enter' or a code such as 'KeyA'. ` +
      "Modifiers go in the options, as in press('a', { ctrl: true }), and other text in type().",
  );
}

import { Clipboard } from '../display/clipboard';
import type { DisplayObject } from '../display/display-object';
import { ClipboardEvent, InputEvent, KeyboardEvent, MouseEvent, TextEvent } from '../display/input-events';
import type { InputRouter } from './input-router';
import { areaOf, cameraOf, placeFor } from './place';
import { modifiersOf, NO_MODIFIERS, type Modifiers, type RawKey } from './raw-input';
import { asTarget, BEHAVIOUR, editorOf } from './target-hooks';

const MODIFIER_KEYS = new Map<string, keyof Modifiers>([
  ['Shift', 'shiftKey'],
  ['Control', 'ctrlKey'],
  ['Alt', 'altKey'],
  ['Meta', 'metaKey'],
]);

/** Whether the key is part of a shortcut. Control with Alt is how Windows reports AltGr. */
export function isShortcut({ ctrlKey, altKey, metaKey }: Modifiers): boolean {
  return metaKey || (ctrlKey && !altKey);
}

/** Takes keys, text and the clipboard's commands to the focused object. */
export class Keys {
  readonly #router: InputRouter;
  /** The keys that are down, by code. */
  readonly #held = new Map<string, RawKey>();
  /** Those of them whose press no capture took. */
  readonly #heard = new Set<string>();
  /** The object that has had the start of a composition, and not its end. */
  #composer: DisplayObject | null = null;

  constructor(router: InputRouter) {
    this.#router = router;
  }

  get isComposing(): boolean {
    return this.#composer !== null;
  }

  /** Unless the focused object has a native text input, a key that stands for a character enters it. */
  down(raw: RawKey): void {
    const { courier, focus, keyboard, actions, dragAndDrop } = this.#router;
    const isModifier = MODIFIER_KEYS.has(raw.key);
    this.releaseLostModifiers(raw);
    this.#held.set(raw.code, raw);
    if (!isModifier) focus.keyPressed();
    if (raw.key === 'Escape' && dragAndDrop.active) {
      courier.consumed = true;
      return dragAndDrop.cancel();
    }
    const takesText = focus.object?.needsSoftKeyboard === true;
    // What is typed into a field is not for the game.
    if (!takesText) keyboard.buttons.press(raw.code);
    const plain = isModifier || !(raw.ctrlKey || raw.metaKey || raw.altKey);
    courier.consumed ||= !takesText && plain && actions.binds(raw.code);
    if (!this.#router.capture.holds(null)) this.#heard.add(raw.code);
    if (!this.#send(() => new KeyboardEvent('keyDown', raw))) return;
    this.#act(raw);
    // A listener may have focused a field, whose native input then enters the character.
    const entersText = !focus.object?.needsSoftKeyboard && [...raw.key].length === 1 && !isShortcut(raw);
    if (entersText) this.text('textInput', raw.key);
  }

  up(raw: RawKey): void {
    // macOS sends no key-up for a key that was released while Command was held.
    const lost =
      raw.key === 'Meta' ? [...this.#held.values()].filter(({ key }) => !MODIFIER_KEYS.has(key)) : [];
    for (const key of [...lost.map((held) => ({ ...held, ...modifiersOf(raw) })), raw]) this.#release(key);
  }

  releaseAll(): void {
    for (const key of [...this.#held.values()]) this.#release({ ...key, ...NO_MODIFIERS });
  }

  /** Any event says which modifiers are held, which shows up those whose key-up went elsewhere. */
  releaseLostModifiers(now: Modifiers): void {
    for (const held of this.#held.size === 0 ? [] : [...this.#held.values()]) {
      const flag = MODIFIER_KEYS.get(held.key);
      if (flag !== undefined && held[flag] && !now[flag]) this.up({ ...held, ...modifiersOf(now) });
    }
  }

  /** Sends `textInput`, or one of the events of a composition. */
  text(type: string, text: string): void {
    if (type === 'imeEndComposition') return this.endComposition(text);
    if (type === 'textInput') return void this.#send(() => new TextEvent(type, { text }));
    const { courier, focus } = this.#router;
    const { target } = focus;
    // A draft may outlive the focus of the object that it began in. It is new to the next one.
    if (this.#composer === null) {
      this.#composer = target;
      const first = type === 'imeStartComposition' ? text : '';
      courier.send(target, new TextEvent('imeStartComposition', { text: first, cancelable: false }));
    }
    if (type === 'imeUpdateComposition' && this.#composer === target)
      courier.send(target, new TextEvent(type, { text, cancelable: false }));
  }

  /** Does nothing unless a composition is under way. */
  endComposition(text = ''): void {
    const composer = this.#composer;
    this.#composer = null;
    if (composer !== null)
      this.#router.courier.send(composer, new TextEvent('imeEndComposition', { text, cancelable: false }));
  }

  /** Returns what the listeners have put on the clipboard. */
  copy(type: 'copy' | 'cut'): Clipboard {
    const clipboard = new Clipboard();
    this.#send(() => new ClipboardEvent(type, { clipboard }));
    this.#router.courier.consumed ||= clipboard.formats.length > 0;
    return clipboard;
  }

  paste(clipboard: Clipboard): void {
    const { courier, focus } = this.#router;
    courier.consumed ||= focus.target.willTrigger('paste');
    if (this.#send(() => new ClipboardEvent('paste', { clipboard })) && clipboard.text !== '')
      this.text('textInput', clipboard.text);
  }

  #release(raw: RawKey): void {
    if (!this.#held.delete(raw.code)) return;
    const { keyboard, capture, courier, focus } = this.#router;
    const heard = this.#heard.delete(raw.code);
    const makeEvent = (): KeyboardEvent => new KeyboardEvent('keyUp', { ...raw, repeat: false });
    keyboard.buttons.release(raw.code);
    if (!capture.take(null, makeEvent) || heard) courier.offer(focus.target, makeEvent());
  }

  /** Does what a key does by default. */
  #act(raw: RawKey): void {
    const { courier, focus, actions } = this.#router;
    const { target } = focus;
    const { key, code, ctrlKey, metaKey, altKey, shiftKey } = raw;
    const plain = !(ctrlKey || metaKey || altKey);
    // A layout with no Latin letters has its shortcuts where a US keyboard does.
    const isA = /^[a-z]$/i.test(key) ? key.toLowerCase() === 'a' : code === 'KeyA';
    const command =
      isShortcut(raw) && !shiftKey && isA
        ? 'selectAll'
        : key === 'Delete' && plain && !shiftKey
          ? 'clear'
          : null;
    if (key === 'Tab' && plain) {
      if (!actions.binds(code) && focus.tab(shiftKey, raw)) courier.consumed = true;
    } else if (command !== null && (editorOf(target) || target.willTrigger(command))) {
      courier.consumed = true;
      courier.send(target, new InputEvent(command, modifiersOf(raw)));
    } else if (
      (key === 'Enter' || key === ' ') &&
      plain &&
      asTarget(target)?.[BEHAVIOUR].clicksByKey &&
      focus.object !== null &&
      // A player who has clicked Pause still means Space as a jump.
      !(focus.cameByPress && actions.binds(code))
    ) {
      courier.consumed = true;
      const { x, y, width, height } = areaOf(focus.object);
      const middle = { ...raw, x: x + width / 2, y: y + height / 2 };
      if (!raw.repeat)
        courier.send(target, new MouseEvent('click', placeFor(target, cameraOf(target), middle)));
    } else this.#router.navigator?.key(raw);
  }

  /** Returns false if a capture took it or a listener cancelled it. */
  #send(makeEvent: () => InputEvent): boolean {
    const { capture, courier, focus } = this.#router;
    return !capture.take(null, makeEvent) && courier.offer(focus.target, makeEvent());
  }
}

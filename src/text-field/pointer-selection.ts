import type { DisplayObject } from '../display/display-object';
import type { MouseEvent } from '../display/input-events';
import { Point } from '../geom/point';
import type { InputRouter } from '../input/input-router';
import { toWorld } from '../input/place';
import { LONG_PRESS, SLOP } from '../input/raw-input';
import { wordAround } from './caret-moves';
import { caretAt, caretAtX, caretBox, charAtPoint, type Caret } from './caret-places';
import type { Editor } from './editor';
import { clamp, type FieldView } from './field-view';

/** How near a finger has to come to an end of the selection to take hold of it. */
const HANDLE_REACH = 16;

/** A drag past an edge scrolls by its distance from that edge in this many milliseconds. */
const SCROLL_TIME = 100;

/** A press that is under way. A finger's is `undecided` until it moves, rests or lifts. */
interface Press {
  mode: 'undecided' | 'selecting' | 'scrolling' | 'ignored';
  unit: 'caret' | 'word' | 'paragraph';
  /** What stays selected wherever the drag goes. */
  range: readonly [number, number];
  readonly isTouch: boolean;
  readonly screen: Point;
  readonly began: number;
  /** From the pointer to the end of the selection that it holds. */
  readonly grip: Point;
  /** Where in the field it was last followed, and when. */
  at: Point;
  time: number;
}

/** Selects and scrolls with the mouse and with a finger. */
export class PointerSelection {
  /** Whether a finger made the selection, so that its ends have handles. */
  showsHandles = false;
  /** Whether the last press went on to select or to scroll, so that it is no click on a link. */
  wasDrag = false;

  readonly #owner: DisplayObject;
  readonly #editor: Editor;
  readonly #view: FieldView;
  #press: Press | null = null;

  constructor(owner: DisplayObject, editor: Editor, view: FieldView) {
    this.#owner = owner;
    this.#editor = editor;
    this.#view = view;
  }

  get isPressed(): boolean {
    return this.#press !== null;
  }

  /** The nearest place for a caret to a point in the field. */
  caretAt(x: number, y: number): Caret {
    const { layout, originX, originY } = this.#view;
    return caretAtX(layout.lineAtY(y - originY), x - originX);
  }

  /** The character at a point in the field, or -1. */
  charAt(x: number, y: number): number {
    const { layout, originX, originY, width, height } = this.#view;
    return x < 0 || y < 0 || x >= width || y >= height ? -1 : charAtPoint(layout, x - originX, y - originY);
  }

  down(event: MouseEvent, time: number, selects: boolean): void {
    const editor = this.#editor;
    const { clickCount, shiftKey } = event;
    const isTouch = event.pointerType === 'touch';
    const at = new Point(event.localX, event.localY);
    const screen = new Point(event.screenX, event.screenY);
    const range = [editor.anchor, editor.anchor] as const;
    const press: Press = {
      mode: 'undecided',
      unit: 'caret',
      range,
      isTouch,
      screen,
      began: time,
      grip: new Point(),
      at,
      time,
    };
    this.#press = isTouch || selects ? press : null;
    this.wasDrag = false;
    if (!selects) return;
    if (isTouch && clickCount === 1) return this.#takeHandle(press);
    press.unit = clickCount >= 3 ? 'paragraph' : clickCount === 2 ? 'word' : 'caret';
    this.#begin(press, shiftKey);
  }

  /** Called after any input and on each frame, as the pointer may be outside the field. */
  follow(router: InputRouter | null, selects: boolean): void {
    const press = this.#press;
    if (press === null) return;
    if (router === null || router.capture.holds(router.mouse) || router.dragAndDrop.active)
      return void (this.#press = null);
    const { mouse, time } = router;
    if (!mouse.isDown(0)) return this.#release(press);
    const { x, y } = mouse.raw;
    const at = this.#owner.globalToLocal(toWorld(mouse.camera, x, y));
    const hasMoved = Math.max(Math.abs(x - press.screen.x), Math.abs(y - press.screen.y)) >= SLOP;
    this.wasDrag ||= hasMoved;
    if (press.mode === 'undecided' && hasMoved) {
      // If the text cannot go that way, the finger is the page's to scroll with.
      press.mode = this.#view.scrollBy(press.at.x - at.x, press.at.y - at.y) ? 'scrolling' : 'ignored';
    } else if (press.mode === 'undecided') {
      if (!selects || time - press.began < LONG_PRESS) return;
      press.unit = 'word';
      this.wasDrag = true;
      this.#begin(press, false);
    } else if (press.mode === 'scrolling') this.#view.scrollBy(press.at.x - at.x, press.at.y - at.y);
    else if (press.mode === 'selecting' && selects) this.#drag(press, at, time);
    [press.at, press.time] = [at, time];
    if (press.isTouch && press.mode !== 'ignored') router.courier.consumed = true;
  }

  /** The button or the finger has come up over the field. A tap puts the caret there. */
  up(selects: boolean): void {
    if (this.#press?.mode === 'undecided' && selects) this.#begin(this.#press, false);
  }

  /** The user has gone on to something else. */
  cancel(): void {
    this.#press = null;
    this.showsHandles = false;
  }

  #release({ mode, unit }: Press): void {
    this.#press = null;
    if (mode === 'selecting' && unit === 'caret')
      this.#view.reveal(caretBox(this.#view.layout, this.#editor.caret));
  }

  #takeHandle(press: Press): void {
    const { start, end } = this.#editor;
    const { layout, originX, originY } = this.#view;
    let nearest = HANDLE_REACH;
    for (const [held, fixed] of this.showsHandles && start < end
      ? [
          [start, end],
          [end, start],
        ]
      : []) {
      const { x, y, height } = caretBox(layout, { index: held, lean: held === start ? 'after' : 'before' });
      const [dx, dy] = [originX + x - press.at.x, originY + y + height / 2 - press.at.y];
      const distance = Math.max(Math.abs(dx), Math.abs(dy) - height / 2);
      if (distance > nearest) continue;
      nearest = distance;
      press.mode = 'selecting';
      press.range = [fixed, fixed];
      press.grip.setTo(dx, dy);
    }
  }

  #begin(press: Press, keepsAnchor: boolean): void {
    press.mode = 'selecting';
    this.showsHandles = press.isTouch;
    if (!keepsAnchor) press.range = this.#unitAt(press, press.at).range;
    this.#extend(press, press.at);
  }

  #drag(press: Press, at: Point, time: number): void {
    const view = this.#view;
    const share = (time - press.time) / SCROLL_TIME;
    const scrolled = view.scrollBy(
      (at.x - clamp(at.x, 0, view.width)) * share,
      (at.y - clamp(at.y, 0, view.height)) * share,
    );
    // At rest it leaves the selection to any listener that has changed it.
    if (scrolled || at.x !== press.at.x || at.y !== press.at.y) this.#extend(press, at);
  }

  #extend(press: Press, at: Point): void {
    const { caret, range } = this.#unitAt(press, at);
    const [first, last] = press.range;
    if (press.unit === 'caret') this.#editor.select(first, caret);
    else if (range[0] < first) this.#editor.select(last, caretAt(range[0]));
    else this.#editor.select(first, { index: Math.max(range[1], last), lean: 'before' });
  }

  #unitAt({ unit, grip }: Press, { x, y }: Point): { caret: Caret; range: readonly [number, number] } {
    const { layout } = this.#view;
    const caret = this.caretAt(x + grip.x, y + grip.y);
    if (unit === 'caret') return { caret, range: [caret.index, caret.index] };
    const [start, end] = layout.document.paragraphAt(caret.index);
    if (unit === 'paragraph') return { caret, range: [start, Math.min(end + 1, layout.document.length)] };
    const char = this.charAt(x, y);
    return {
      caret,
      range: wordAround(
        layout,
        char >= 0 ? char : Math.max(caret.index - Number(caret.lean === 'before'), start),
      ),
    };
  }
}

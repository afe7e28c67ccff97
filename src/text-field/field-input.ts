import { ClipboardEvent, KeyboardEvent, MouseEvent, TextEvent } from '../display/input-events';
import { Event } from '../events/event';
import { Bounds } from '../geom/bounds';
import type { Rectangle } from '../geom/rectangle';
import type { InputRouter } from '../input/input-router';
import { routerOf, type InteractiveObject } from '../input/interactive-object';
import { areaOf } from '../input/place';
import type { TextEntry } from '../input/raw-input';
import type { TextEditor } from '../input/target-hooks';
import { caretAt, caretBox } from './caret-places';
import { Commands } from './commands';
import type { Editor } from './editor';
import { clamp, type FieldView } from './field-view';
import { browserPlatform, commandFor } from './key-bindings';
import { NativeMirror, type MirrorTarget } from './native-mirror';
import { PointerSelection } from './pointer-selection';
import { TextIntake } from './text-intake';

/** How long the caret shows, and then hides, in milliseconds. */
const BLINK = 530;

/** What a field does with input, and the events that tell of the outcome. */
export class FieldInput implements TextEditor, MirrorTarget {
  selectable = true;
  /** Whether the caret is in the lit half of its blink. */
  isLit = true;
  isOverLink = false;
  readonly pointer: PointerSelection;
  readonly mirror: NativeMirror;

  readonly #field: InteractiveObject;
  readonly #editor: Editor;
  readonly #view: FieldView;
  readonly #commands: Commands;
  readonly #intake: TextIntake;
  /** The router that it follows, while it has the focus or is pressed. */
  #router: InputRouter | null = null;
  #blinkStart = 0;
  #caretBox: Rectangle | null = null;
  /** Where the page was last told that the caret is. */
  #area = '';
  /** What events have told of so far. */
  readonly #told: Record<string, number | string> = { change: 0, selectionChange: '0 0', scroll: 0 };
  #hadDraft = false;

  constructor(field: InteractiveObject, editor: Editor, view: FieldView) {
    this.#field = field;
    this.#editor = editor;
    this.#view = view;
    this.#commands = new Commands(editor, view);
    this.#intake = new TextIntake(field, editor);
    this.pointer = new PointerSelection(field, editor, view);
    this.mirror = new NativeMirror(editor, this);
  }

  get takesPress(): boolean {
    return this.selectable || this.#editor.isEditable;
  }

  get entry(): Partial<TextEntry> {
    return this.#editor.isEditable ? { mirror: this.mirror, area: this.#caretArea } : {};
  }

  act(event: Event): void {
    const editor = this.#editor;
    const { caret, userEdits } = editor;
    if (event instanceof MouseEvent) return this.#point(event);
    if (event.type === 'focusIn' || event.type === 'focusOut') this.#focusChanged();
    else if (event instanceof TextEvent) this.#takeText(event);
    else if (event.isDefaultPrevented()) return;
    else if (event instanceof KeyboardEvent && event.type === 'keyDown') this.#takeKey(event);
    else if (event instanceof ClipboardEvent) this.#takeClipboard(event);
    else if (event.type === 'clear' && editor.isEditable) this.#eraseForwards();
    else if (event.type === 'selectAll' && this.selectable) return this.select(0, editor.document.length);
    else return;
    if (editor.caret === caret && editor.userEdits === userEdits) return this.#announce();
    this.pointer.cancel();
    this.changed(true);
  }

  confirm(): void {
    this.#intake.confirm();
  }

  commit(result: string): void {
    this.#intake.commit(result);
  }

  compose(draft: string, caret: number, range: readonly [number, number] | null): void {
    this.#intake.compose(draft, caret, range);
  }

  correct(start: number, end: number, text: string): void {
    if (this.#editor.isEditable) this.#intake.correct(start, end, text);
    this.changed(true);
  }

  select(anchor: number, caret: number): void {
    this.confirm();
    this.#editor.select(anchor, caretAt(caret));
    this.changed(anchor !== 0 || caret !== this.#editor.document.length);
  }

  travel(way: 'undo' | 'redo'): void {
    this.confirm();
    if (this.#editor.travel(way)) this.#editor.userEdits++;
    this.changed(true);
  }

  /** The address of the link at a point in the field, or `''`. */
  linkAt(x: number, y: number): string {
    const index = this.mirror.isPassword ? -1 : this.pointer.charAt(x, y);
    return index < 0 ? '' : this.#editor.document.charFormatAt(index).url;
  }

  /** Call it after any change to the field. It has it drawn, keeps the page in step, and sends the events that are due. */
  changed(revealsCaret = false): void {
    const view = this.#view;
    if (this.#intake.isWaiting) return;
    // A field that grows to the left has to move now, before the program reads or sets its place.
    if (view.autoSize === 'center' || view.autoSize === 'right') void view.width;
    if (revealsCaret) view.reveal(caretBox(view.layout, this.#editor.caret));
    this.#blinkStart = this.#router?.time ?? 0;
    this.#caretBox = null;
    this.isLit = true;
    this.#field.invalidate();
    this.#announce();
  }

  /** The keyboard that the field wants has changed. */
  refreshEntry(): void {
    this.#area = '';
    if (!this.#editor.isEditable) this.mirror.close();
    if (this.#field.hasFocus) routerOf(this.#field)?.focus.tellHost(false);
  }

  /** On the canvas. An area of interest that the program has set comes first. */
  get #caretArea(): Rectangle {
    const [field, view] = [this.#field, this.#view];
    const { x, y, height } = (this.#caretBox ??= caretBox(view.layout, this.#editor.caret).offset(
      view.originX,
      view.originY,
    ));
    const box = new Bounds().addRect(
      clamp(x, 0, view.width),
      clamp(y, 0, view.height - height),
      1,
      height,
      field.getAbsPos(),
    );
    return areaOf(field, field.softKeyboardInputAreaOfInterest ?? box.toRectangle());
  }

  /** Starts or stops following the router, as the field needs it. */
  #track(): void {
    const router = this.#field.hasFocus || this.pointer.isPressed ? routerOf(this.#field) : null;
    if (router === this.#router) return;
    this.#router?.followers.delete(this.#follow);
    (this.#router = router)?.followers.add(this.#follow);
  }

  #announce(): void {
    const [field, editor, told] = [this.#field, this.#editor, this.#told];
    const router = routerOf(field);
    if (this.#intake.isWaiting) return;
    const hasLostDraft = this.#hadDraft && editor.draft === null;
    this.#hadDraft = editor.draft !== null;
    if (hasLostDraft && field.hasFocus) router?.keys.endComposition();
    this.mirror.sync();
    for (const type of ['change', 'selectionChange', 'scroll'] as const) {
      const now = {
        change: editor.userEdits,
        selectionChange: `${editor.anchor} ${editor.caret.index}`,
        scroll: this.#view.scrolls,
      }[type];
      if (now === told[type]) continue;
      told[type] = now;
      const event = new Event(type, type === 'change');
      if (router) router.courier.send(field, event);
      else field.dispatchEvent(event);
    }
  }

  readonly #follow = (): void => {
    const [field, editor, router] = [this.#field, this.#editor, this.#router as InputRouter];
    const { caret } = editor;
    const { scrolls } = this.#view;
    const wasWaiting = this.#intake.isWaiting;
    this.#intake.rest();
    this.pointer.follow(routerOf(field), this.selectable);
    if (wasWaiting || caret !== editor.caret || scrolls !== this.#view.scrolls) this.changed();
    this.#track();
    if (!field.hasFocus || !editor.isEditable) return;
    const isLit = editor.start < editor.end || (router.time - this.#blinkStart) % (2 * BLINK) < BLINK;
    if (isLit !== this.isLit) {
      this.isLit = isLit;
      this.#caretBox = null;
      field.invalidate();
    }
    const { x, y, height } = this.#caretArea;
    const area = `${x} ${y} ${height}`;
    if (area === this.#area) return;
    this.#area = area;
    router.focus.tellHost(false);
  };

  #focusChanged(): void {
    const { hasFocus } = this.#field;
    this.#editor.history.close();
    if (!hasFocus) {
      this.#intake.rest();
      this.pointer.cancel();
      this.mirror.close();
    }
    this.#track();
    this.changed();
  }

  #takeText(event: TextEvent): void {
    const { type, text } = event;
    if (!this.#editor.isEditable) return;
    if (type === 'imeUpdateComposition') this.#intake.takeDraft(text);
    else if (type === 'imeEndComposition') this.#intake.takeEnd(text);
    else if (type === 'textInput') {
      this.#intake.takeText(event.isDefaultPrevented() ? null : text);
      event.preventDefault();
    }
  }

  #takeKey(event: KeyboardEvent): void {
    const [editor, commands] = [this.#editor, this.#commands];
    const platform = this.#router?.platform ?? browserPlatform();
    const command = commandFor(event, platform);
    const selects = event.shiftKey && this.selectable;
    // A listener may have sent the focus elsewhere.
    if (command === null || !this.#field.hasFocus) return;
    commands.wordStop = platform === 'windows' ? 'starts' : 'ends';
    this.confirm();
    if ('reach' in command && command.action !== 'erase') {
      // With no caret to move, keys scroll. Past the end they are the page's.
      if (selects || (editor.isEditable && command.action === 'move'))
        commands.move(command.reach, command.forwards, selects);
      else if (commands.scroll(command.reach, command.forwards)) this.changed();
      else if (!editor.isEditable) return;
    } else if (!editor.isEditable) return;
    else if ('reach' in command) commands.erase(command.reach, command.forwards);
    else if (command.action !== 'break') this.travel(command.action);
    else if (editor.multiline) this.#intake.send('\n');
    event.preventDefault();
  }

  #eraseForwards(): void {
    this.confirm();
    this.#commands.erase('cluster', true);
  }

  #takeClipboard({ type, clipboard }: ClipboardEvent): void {
    const editor = this.#editor;
    this.confirm();
    const { start, end, isEditable, document } = editor;
    this.#intake.isPasting = type === 'paste';
    if (
      type === 'paste' ||
      start === end ||
      this.mirror.isPassword ||
      !this.selectable ||
      (type === 'cut' && !isEditable)
    )
      return;
    if (!clipboard.hasFormat('text/plain'))
      clipboard.text = document.substring(start, end).replaceAll('\u2028', '\n').replaceAll('\ufffc', '');
    if (type === 'cut') editor.enter('', 'single');
  }

  #point(event: MouseEvent): void {
    const { pointer } = this;
    const { type, localX, localY } = event;
    const router = routerOf(this.#field);
    if (type === 'mouseMove' || type === 'mouseOver')
      this.isOverLink = !event.buttonDown && this.linkAt(localX, localY) !== '';
    if (event.isDefaultPrevented() || router === null) return;
    if (type === 'mouseDown') {
      this.confirm();
      const selects = this.takesPress && this.#field.hasFocus;
      pointer.down(
        this.selectable ? event : new MouseEvent(type, { ...event, clickCount: 1, shiftKey: false }),
        router.time,
        selects,
      );
      this.#track();
      this.changed();
    } else if (type === 'mouseUp' && pointer.isPressed) {
      pointer.up(this.takesPress && this.#field.hasFocus);
      this.changed();
    } else if (type === 'contextMenu' && pointer.isPressed) {
      // A long press selects, and the browser's menu would be that of a canvas.
      event.preventDefault();
    } else if ((type === 'click' || type === 'doubleClick') && !pointer.wasDrag) {
      const url = this.linkAt(localX, localY);
      const { shiftKey, ctrlKey, altKey, metaKey } = event;
      if (url !== '')
        router.courier.send(
          this.#field,
          new TextEvent('link', { text: url.replace(/^event:/i, ''), shiftKey, ctrlKey, altKey, metaKey }),
        );
    }
  }
}

import type { DisplayObject } from '../display/display-object';
import { MouseEvent } from '../display/input-events';
import type { RenderContext } from '../display/render-context';
import { joinParent } from '../display/tree-checks';
import { REACTS } from '../display/tree-node';
import { ErrorEvent } from '../events/error-events';
import type { Event } from '../events/event';
import { HANDLE } from '../events/event-dispatcher';
import { messageOf } from '../files/file-error';
import type { Bounds } from '../geom/bounds';
import { checkFinite, checkNotNegative, checkRgb } from '../geom/checks';
import type { Rectangle } from '../geom/rectangle';
import { InteractiveObject, routerOf, TABS_BY_DEFAULT } from '../input/interactive-object';
import type { Sprite } from '../input/sprite';
import { BEHAVIOUR, EDITOR, type Behaviour, type TextEditor } from '../input/target-hooks';
import type { MarkupOptions, TextStyleSheet } from '../markup/html-reader';
import { openingDirectionOf } from '../text/bidi';
import { FontResolver } from '../text/font-choice';
import { FontRegistry } from '../text/font-registry';
import { checkOneOf, checkText } from '../text/text-checks';
import type { TextFormat } from '../text/text-format';
import { caretAt, caretBox, charBox } from './caret-places';
import { Editor } from './editor';
import {
  AUTO_SIZES,
  checkFormatRange,
  checkIndex,
  checkRange,
  ENTER_KEY_HINTS,
  INPUT_MODES,
} from './field-checks';
import { FieldContent } from './field-content';
import { FieldInput } from './field-input';
import { FieldLayers } from './field-layers';
import { FieldLayout, type PlacedLine } from './field-layout';
import { FieldLook, FieldPainter } from './field-painter';
import type {
  EnterKeyHint,
  InputMode,
  PictureLoader,
  TextFieldAutoSize,
  TextFieldType,
  TextLineMetrics,
} from './field-types';
import { clamp, FieldView } from './field-view';
import { changed, checkStyleSheet, commonFormat, readFormat } from './formats';
import type { Fragment } from './fragment';
import { checkPictureLoader, Pictures } from './pictures';
import { Restriction } from './restriction';
import { TextDocument } from './text-document';
import { Typesetter } from './typesetter';

/**
 * A box of formatted text that can be selected, scrolled and edited. It can be measured before it joins a scene.
 *
 * Indexes count UTF-16 units, and a range leaves out its end. Places are in the field's own space, as it is now scrolled.
 * It sends `change` after the user's edits, `selectionChange`, `scroll`, `link` and `pictureError`.
 */
export class TextField extends InteractiveObject {
  static override readonly retained: boolean = true;

  /** Names of fonts for this field alone. They come before the application's. */
  readonly fonts: FontRegistry = new FontRegistry();
  /** Whether `htmlText` collapses white space, as a browser does. It counts from the next assignment. */
  condenseWhite = false;
  mouseWheelEnabled = true;

  readonly #document = new TextDocument();
  readonly #typesetter = new Typesetter(
    this.#document,
    new FontResolver(this, this.fonts),
    this.#picturesFrom(null),
  );
  readonly #layout = new FieldLayout(this.#document, this.#typesetter);
  readonly #view = new FieldView(this, this.#layout);
  readonly #editor = new Editor(this.#document);
  readonly #input = new FieldInput(this, this.#editor, this.#view);
  readonly #look = new FieldLook();
  readonly #painter = new FieldPainter(this.#editor, this.#view, this.#input, this.#look);
  readonly #content = new FieldContent(this.#document, (fragment) => this.#load(fragment));
  readonly #layers = new FieldLayers(this, (ctx) => this.#painter.draw(ctx, this.hasFocus));
  #styleSheet: TextStyleSheet | null = null;

  constructor(parent?: DisplayObject | null) {
    super();
    // The caret shows where the focus is.
    this.focusRect = false;
    joinParent(this, parent);
  }

  /** It is never read as markup, and line breaks of every kind are stored as `\n`. Assigning it drops all formats. */
  get text(): string {
    return this.#document.text;
  }

  set text(value: string) {
    this.#content.setPlain(value);
  }

  /** The text with its formats, in a subset of HTML. Malformed markup shows what it can. */
  get htmlText(): string {
    return this.#content.getHtml(this.#markupOptions);
  }

  set htmlText(value: string) {
    this.#content.setHtml(value, this.#markupOptions);
  }

  /** Shows CommonMark, in sizes that follow `defaultTextFormat`. It reads as it was set until the text changes, and then as `''`. */
  get markdownText(): string {
    return this.#content.getMarkdown();
  }

  set markdownText(value: string) {
    this.#content.setMarkdown(value, this.defaultTextFormat, this.#markupOptions);
  }

  /** Formats for the tags and classes of markup. It is copied on assignment, and counts for markup that is assigned later. */
  get styleSheet(): TextStyleSheet | null {
    return this.#styleSheet;
  }

  set styleSheet(value: TextStyleSheet | null) {
    this.#styleSheet = value === null ? null : checkStyleSheet(value);
  }

  get length(): number {
    return this.#document.length;
  }

  /** What assigned text, markup and text added at the end start from. It is copied, in and out, and leaves the text alone. */
  get defaultTextFormat(): TextFormat {
    return commonFormat([this.#document.defaults.chars, this.#document.defaults.block]);
  }

  set defaultTextFormat(value: Partial<TextFormat>) {
    const document = this.#document;
    const change = readFormat(value);
    const chars = changed(document.defaults.chars, change.chars);
    document.defaults = {
      chars,
      block: changed(document.defaults.block, { ...change.block, quoteStep: chars.size }),
    };
    if (document.length === 0) this.text = '';
    else this.invalidate();
  }

  /** The colour of the default format. Assigning it colours all the text too. Starts as black. */
  get textColor(): number {
    return this.#document.defaults.chars.color;
  }

  set textColor(value: number) {
    this.defaultTextFormat = { color: checkRgb(value, 'textColor') };
    this.setTextFormat({ color: value });
  }

  /** Starts as `'dynamic'`. An input is a tab stop, unless `tabEnabled` is assigned. */
  get type(): TextFieldType {
    return this.#editor.isEditable ? 'input' : 'dynamic';
  }

  set type(value: TextFieldType) {
    if (checkOneOf(value, ['dynamic', 'input'], 'type') === this.type) return;
    this.#editor.settle();
    this.needsSoftKeyboard = this.#editor.isEditable = value === 'input';
    if (this.hasFocus) this.requestSoftKeyboard();
    this.#input.refreshEntry();
    this.#input.changed();
  }

  /** Before `scaleX`. Starts as 100, of which 2 on each side are left bare. */
  get width(): number {
    return this.#view.width;
  }

  set width(value: number) {
    if (this.autoSize === 'none' && value === this.width) return;
    this.#view.width = checkNotNegative(value, "A TextField's width");
    this.#input.changed();
  }

  /** Before `scaleY`. Starts as 100. */
  get height(): number {
    return this.#view.height;
  }

  set height(value: number) {
    if (this.autoSize === 'none' && value === this.height) return;
    this.#view.height = checkNotNegative(value, "A TextField's height");
    this.#input.changed();
  }

  /** Has it fit its text: in height, and unless it wraps in width. `'center'` and `'right'` change `x` to do so. */
  get autoSize(): TextFieldAutoSize {
    return this.#view.autoSize;
  }

  set autoSize(value: TextFieldAutoSize) {
    const { width, height } = this;
    // The size that it has fitted stays.
    Object.assign(this.#view, { width, height, autoSize: checkOneOf(value, AUTO_SIZES, 'autoSize') });
    this.#input.changed();
  }

  get wordWrap(): boolean {
    return this.#view.wordWrap;
  }

  set wordWrap(value: boolean) {
    this.#view.wordWrap = Boolean(value);
    this.#input.changed();
  }

  /** Whether the user, and the tags of `htmlText`, can break lines. A `\n` from the program always does. */
  get multiline(): boolean {
    return this.#editor.multiline;
  }

  set multiline(value: boolean) {
    this.#editor.multiline = Boolean(value);
    this.#input.refreshEntry();
  }

  /** Whether each paragraph goes the way of its first letter. Turned off, all keep the way that the field then opens. */
  get autoAlign(): boolean {
    return this.#typesetter.followsLetters;
  }

  set autoAlign(value: boolean) {
    if (Boolean(value) === this.autoAlign) return;
    this.#typesetter.direction = this.openingDirection ?? 'ltr';
    this.#typesetter.followsLetters = Boolean(value);
    this.#relayOut();
  }

  /** The way that the first letter goes, or null if there is none. */
  get openingDirection(): 'ltr' | 'rtl' | null {
    return this.displayAsPassword ? null : openingDirectionOf(this.text);
  }

  /** Shows a dot for each character, and keeps the text from the clipboard, keyboards and screen readers. */
  get displayAsPassword(): boolean {
    return this.#typesetter.isPassword;
  }

  set displayAsPassword(value: boolean) {
    if (Boolean(value) === this.displayAsPassword) return;
    this.#editor.settle();
    this.#input.mirror.close();
    this.#input.mirror.isPassword = this.#typesetter.isPassword = Boolean(value);
    this.#relayOut();
    this.#input.refreshEntry();
  }

  /** The most that the user can make `length`. With 0, the default, there is no such limit. */
  get maxChars(): number {
    return this.#editor.maxChars;
  }

  set maxChars(value: number) {
    this.#editor.maxChars = checkIndex(value, Number.MAX_SAFE_INTEGER, 'maxChars');
  }

  /** What the user can enter, such as `'0-9a-f'`. `^` switches to refusing, and a backslash escapes. Null allows all. */
  get restrict(): string | null {
    return this.#editor.restriction?.pattern ?? null;
  }

  set restrict(value: string | null) {
    this.#editor.restriction = value === null ? null : new Restriction(checkText(value, 'restrict'));
  }

  /** Shown while there is no text. */
  get placeholder(): string {
    return this.#layout.placeholder;
  }

  set placeholder(value: string) {
    this.#layout.placeholder = this.#input.mirror.placeholder = checkText(value, 'placeholder');
    if (this.length === 0) this.#relayOut();
    this.#input.refreshEntry();
  }

  /** Which keyboard a phone shows. It limits nothing: see `restrict`. Starts as `'text'`. */
  get inputMode(): InputMode {
    return this.#input.mirror.inputMode;
  }

  set inputMode(value: InputMode) {
    this.#input.mirror.inputMode = checkOneOf(value, INPUT_MODES, 'inputMode');
    this.#input.refreshEntry();
  }

  /** What that keyboard's Enter key says. With null, the default, it is `'enter'` if `multiline` and otherwise `'done'`. */
  get enterKeyHint(): EnterKeyHint | null {
    return this.#input.mirror.enterKeyHint;
  }

  set enterKeyHint(value: EnterKeyHint | null) {
    this.#input.mirror.enterKeyHint =
      value === null ? null : checkOneOf(value, ENTER_KEY_HINTS, 'enterKeyHint');
    this.#input.refreshEntry();
  }

  /** Whether a keyboard may suggest, correct and capitalise, in the modes `'text'` and `'search'`. Starts as true. */
  get autocorrect(): boolean {
    return this.#input.mirror.autocorrect;
  }

  set autocorrect(value: boolean) {
    this.#input.mirror.autocorrect = Boolean(value);
    this.#input.refreshEntry();
  }

  /** Where pictures come from. With null, the default, none is loaded. */
  get pictureLoader(): PictureLoader | null {
    return this.#typesetter.pictures.loader;
  }

  set pictureLoader(value: PictureLoader | null) {
    if (checkPictureLoader(value) === this.pictureLoader) return;
    this.#typesetter.pictures = this.#picturesFrom(value);
    this.#relayOut();
  }

  /** Whether its box is filled. That hides the `underlay`. */
  get background(): boolean {
    return this.#look.background;
  }

  set background(value: boolean) {
    this.#setLook('background', Boolean(value));
  }

  /** Starts as white. */
  get backgroundColor(): number {
    return this.#look.backgroundColor;
  }

  set backgroundColor(value: number) {
    this.#setLook('backgroundColor', checkRgb(value, 'backgroundColor'));
  }

  /** Whether a line of one pixel goes round the inside of its box. */
  get border(): boolean {
    return this.#look.border;
  }

  set border(value: boolean) {
    this.#setLook('border', Boolean(value));
  }

  get borderColor(): number {
    return this.#look.borderColor;
  }

  set borderColor(value: number) {
    this.#setLook('borderColor', checkRgb(value, 'borderColor'));
  }

  /** With null, the default, it is that of the text at the caret. */
  get caretColor(): number | null {
    return this.#look.caretColor;
  }

  set caretColor(value: number | null) {
    this.#setLook('caretColor', value === null ? null : checkRgb(value, 'caretColor'));
  }

  /** Behind the selected text. */
  get selectionColor(): number {
    return this.#look.selectionColor;
  }

  set selectionColor(value: number) {
    this.#setLook('selectionColor', checkRgb(value, 'selectionColor'));
  }

  /** 0..1. Starts as 0.35, so that light and dark text can both be read on it. */
  get selectionAlpha(): number {
    return this.#look.selectionAlpha;
  }

  set selectionAlpha(value: number) {
    if (checkNotNegative(value, 'selectionAlpha') > 1)
      throw new RangeError(`selectionAlpha is ${value}. It must be from 0 to 1.`);
    this.#setLook('selectionAlpha', value);
  }

  /** With null, the default, it is `textColor` at half strength. */
  get placeholderColor(): number | null {
    return this.#look.placeholderColor;
  }

  set placeholderColor(value: number | null) {
    this.#setLook('placeholderColor', value === null ? null : checkRgb(value, 'placeholderColor'));
  }

  /** Whether the selection shows without the focus too. */
  get alwaysShowSelection(): boolean {
    return this.#look.alwaysShowSelection;
  }

  set alwaysShowSelection(value: boolean) {
    this.#setLook('alwaysShowSelection', Boolean(value));
  }

  /** A child above the text, made on first use. It neither scrolls nor takes the pointer. */
  get overlay(): Sprite {
    return this.#layers.overlay;
  }

  /** The same, below the text. The text is then drawn by a child too. */
  get underlay(): Sprite {
    return this.#layers.underlay;
  }

  /** Assigning it is as `focus()` or `blur()`. */
  override get hasFocus(): boolean {
    return super.hasFocus;
  }

  override set hasFocus(value: boolean) {
    if (value) this.focus();
    else this.blur();
  }

  /** Whether the user can select and copy. Starts as true. */
  get selectable(): boolean {
    return this.#input.selectable;
  }

  set selectable(value: boolean) {
    this.#input.selectable = Boolean(value);
  }

  /** The end of the selection that moves. Assigning it leaves nothing selected. */
  get caretIndex(): number {
    return this.#editor.caret.index;
  }

  set caretIndex(value: number) {
    this.setSelection(value, value);
  }

  /** The lower end of the selection. */
  get selectionBeginIndex(): number {
    return this.#editor.start;
  }

  get selectionEndIndex(): number {
    return this.#editor.end;
  }

  /** Whether an input method's draft is in the text. `restrict` and `maxChars` wait until that is confirmed. */
  get composing(): boolean {
    return this.#editor.draft !== null;
  }

  get canUndo(): boolean {
    return this.#editor.history.canUndo;
  }

  get canRedo(): boolean {
    return this.#editor.history.canRedo;
  }

  /** The width of its widest line, with any margins. */
  get textWidth(): number {
    return this.#view.layout.width;
  }

  /** An empty text is one line high. */
  get textHeight(): number {
    return this.#view.layout.height;
  }

  get numLines(): number {
    return this.#view.layout.lineCount;
  }

  /** In pixels, from the side where the first paragraph starts. Assigning any scroll position keeps it within its limits. */
  get scrollH(): number {
    return this.#view.scrollH;
  }

  set scrollH(value: number) {
    this.#scrollTo(checkFinite(value, 'scrollH'), this.scrollY);
  }

  get maxScrollH(): number {
    return this.#view.maxScrollH;
  }

  /** The first line whose top is in view, counted from 1. */
  get scrollV(): number {
    return this.#view.topLineAt(this.scrollY) + 1;
  }

  set scrollV(value: number) {
    const { y, line } = this.#view.layout.lineAt(Math.floor(checkFinite(value, 'scrollV')) - 1);
    this.scrollY = y + line.y;
  }

  get maxScrollV(): number {
    return this.#view.topLineAt(this.maxScrollY) + 1;
  }

  /** The last line that is wholly in view, counted from 1. */
  get bottomScrollV(): number {
    return this.#view.bottomLine + 1;
  }

  /** The same position as `scrollV`, in pixels. */
  get scrollY(): number {
    return this.#view.scrollY;
  }

  set scrollY(value: number) {
    this.#scrollTo(this.scrollH, checkFinite(value, 'scrollY'));
  }

  get maxScrollY(): number {
    return this.#view.maxScrollY;
  }

  /** Selects from an anchor to a caret, which may come first, and scrolls to the caret. Both are kept within the text. */
  setSelection(anchorIndex: number, caretIndex: number): void {
    const editor = this.#editor;
    const [anchor, caret] = [anchorIndex, caretIndex].map((index) =>
      this.#editor.wholeCharAt(
        clamp(Math.trunc(checkFinite(index, 'An index of a selection')), 0, this.length),
      ),
    );
    if (anchor !== editor.anchor || caret !== editor.caret.index) {
      editor.settle();
      editor.select(anchor, caretAt(caret));
    }
    this.#input.changed(true);
  }

  /** Adds text at the end, in the default format. It costs far less than assigning `text`. */
  appendText(text: string): void {
    this.replaceText(this.length, this.length, text);
  }

  insertSubstring(text: string, index: number): void {
    checkIndex(index, this.length, "insertSubstring's index, which comes second,");
    this.replaceText(index, index, text);
  }

  /** The new text has the format of the old, or of the character before it. If the range reaches the end, it has the default. */
  replaceText(beginIndex: number, endIndex: number, text: string): void {
    this.#editor.replace(
      ...checkRange(beginIndex, endIndex, this.length),
      checkText(text, 'The new text'),
      false,
    );
    this.#input.changed();
  }

  /** The same for the selection. The caret ends up after the new text, and in view. */
  replaceSelectedText(text: string): void {
    const editor = this.#editor;
    editor.settle();
    editor.replace(editor.start, editor.end, checkText(text, 'The new text'), true);
    this.#input.changed(true);
  }

  /** Takes back an input's last edit, whether the user's or a method's. Assigning another text forgets them all. */
  undo(): void {
    this.#input.changed(this.#editor.travel('undo'));
  }

  redo(): void {
    this.#input.changed(this.#editor.travel('redo'));
  }

  /** Applies the members that are set: to a range, with one index to that character, and with none to all the text. */
  setTextFormat(format: Partial<TextFormat>, beginIndex = -1, endIndex = -1): void {
    this.#document.setFormat(...checkFormatRange(beginIndex, endIndex, this.length), readFormat(format));
    this.#input.changed();
  }

  /** Takes the same indexes. A member that varies over the range is null. */
  getTextFormat(beginIndex = -1, endIndex = -1): TextFormat {
    return this.#document.getFormat(...checkFormatRange(beginIndex, endIndex, this.length));
  }

  /** The box of the cluster that holds a character. Null for a `\n`, or if there is no such character. */
  getCharBoundaries(charIndex: number): Rectangle | null {
    const { layout, originX, originY } = this.#view;
    return (this.#hasChar(charIndex) ? charBox(layout, charIndex) : null)?.offset(originX, originY) ?? null;
  }

  /** Where a caret at an index stands. The box has no width. */
  getCaretBoundaries(index: number = this.caretIndex): Rectangle {
    const { layout, originX, originY } = this.#view;
    const { caret } = this.#editor;
    checkIndex(index, this.length, "A caret's index");
    return caretBox(layout, index === caret.index ? caret : caretAt(index)).offset(originX, originY);
  }

  /** Returns -1 if no character is there. */
  getCharIndexAtPoint(x: number, y: number): number {
    return this.#input.pointer.charAt(checkFinite(x, 'x'), checkFinite(y, 'y'));
  }

  /** Where a click there would put the caret. */
  getCaretIndexAtPoint(x: number, y: number): number {
    return this.#input.pointer.caretAt(checkFinite(x, 'x'), checkFinite(y, 'y')).index;
  }

  /** Lines are counted from 0. Returns -1 if no line is there. */
  getLineIndexAtPoint(x: number, y: number): number {
    const { layout, originY } = this.#view;
    const isOnText =
      this.containsPoint(checkFinite(x, 'x'), checkFinite(y, 'y')) &&
      y >= originY &&
      y < originY + layout.height;
    return isOnText ? layout.lineAtY(y - originY).lineNumber : -1;
  }

  /** This and the next two take any index up to `length`, and return -1 for another. */
  getLineIndexOfChar(charIndex: number): number {
    return this.#hasChar(charIndex) ? this.#view.layout.lineOfChar(charIndex).lineNumber : -1;
  }

  getFirstCharInParagraph(charIndex: number): number {
    return this.#hasChar(charIndex) ? this.#document.spotAt(charIndex).before.length : -1;
  }

  /** With its `\n`. */
  getParagraphLength(charIndex: number): number {
    return this.#hasChar(charIndex) ? this.#document.spotAt(charIndex).block.length : -1;
  }

  getLineOffset(lineIndex: number): number {
    const { start, line } = this.#line(lineIndex);
    return start + line.start;
  }

  getLineLength(lineIndex: number): number {
    return this.getLineText(lineIndex).length;
  }

  /** With the space or the break that ends it. */
  getLineText(lineIndex: number): string {
    const { block, paragraph, line } = this.#line(lineIndex);
    return block.piece.text.slice(line.start, line === paragraph.lines.at(-1) ? undefined : line.end);
  }

  getLineMetrics(lineIndex: number): TextLineMetrics {
    const { originX, originY } = this.#view;
    const { y, line, block } = this.#line(lineIndex);
    const { width, height, ascent, descent } = line;
    return {
      x: originX + line.x,
      y: originY + y + line.y,
      width,
      height,
      ascent,
      descent,
      leading: block.piece.format.leading,
    };
  }

  override containsPoint(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  override invalidate(): void {
    super.invalidate();
    this.#layers.follow();
  }

  protected override draw(ctx: RenderContext): void {
    this.#layers.draw(ctx);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    this.addBounds(relativeTo, out, 0, 0, this.width, this.height);
  }

  /** @internal */
  get [EDITOR](): TextEditor {
    return this.#input;
  }

  /** @internal */
  override get [BEHAVIOUR](): Behaviour {
    const { isOverLink, takesPress } = this.#input;
    return {
      shape: 'own',
      passes: 'no',
      cursor: this.cursor ?? (isOverLink ? 'pointer' : takesPress ? 'text' : null),
    };
  }

  /** @internal */
  override [TABS_BY_DEFAULT](): boolean {
    return this.#editor.isEditable;
  }

  /** @internal */
  override [REACTS](): boolean {
    return true;
  }

  /** @internal What has to come before the listeners. The rest is in FieldInput. */
  override [HANDLE](event: Event): void {
    if (event instanceof MouseEvent && event.type === 'mouseWheel') {
      // A scroller around the field can then see that the step has been used.
      const wanted = this.mouseWheelEnabled && !event.isDefaultPrevented() && !event.ctrlKey;
      // A box that is a little low for its one line is not something to scroll.
      if (!wanted || !this.#view.scrollBy(event.deltaX, this.numLines > 1 ? event.deltaY : 0)) return;
      event.preventDefault();
      this.#input.changed();
    } else if (event.type === 'focusIn' && routerOf(this)?.focus.tabbing) {
      if (this.type === 'input' && !this.multiline && this.selectable) this.#input.select(0, this.length);
    }
  }

  get #markupOptions(): MarkupOptions {
    const { multiline, condenseWhite, styleSheet, defaultTextFormat: base } = this;
    return {
      multiline,
      condenseWhite,
      styleSheet,
      base,
      background: this.background ? this.backgroundColor : null,
    };
  }

  #load(fragment: Fragment): void {
    this.#editor.load(fragment, this.hasFocus && this.#editor.isEditable);
    this.#typesetter.pictures.age();
    this.#relayOut();
  }

  #relayOut(): void {
    this.#layout.reset();
    this.#input.changed();
  }

  #scrollTo(scrollH: number, scrollY: number): void {
    if (this.#view.scrollTo(scrollH, scrollY)) this.#input.changed();
  }

  #setLook<Key extends keyof FieldLook>(key: Key, value: FieldLook[Key]): void {
    if (value === this.#look[key]) return;
    this.#look[key] = value;
    this.invalidate();
  }

  #hasChar(index: number): boolean {
    return Number.isInteger(index) && index >= 0 && index <= this.length;
  }

  #line(index: number): PlacedLine {
    return this.#view.layout.lineAt(checkIndex(index, this.numLines - 1, "A line's index"));
  }

  #picturesFrom(loader: PictureLoader | null): Pictures {
    return new Pictures(loader, {
      arrived: (src) => {
        this.#layout.resetPicture(src);
        this.#input.changed();
      },
      // What markup names may well be missing, so an error that nothing listens to is no fault.
      failed: (src, error) => {
        const text = `The picture "${src}" cannot be shown: ${messageOf(error)}`;
        if (this.hasEventListener('pictureError')) this.dispatchEvent(new ErrorEvent('pictureError', text));
      },
    });
  }
}

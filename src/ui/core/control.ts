import type { DisplayObject } from '../../display/display-object';
import { PAINTS_OWN_RING } from '../../display/focus-ring';
import type { FocusEvent, MouseEvent } from '../../display/input-events';
import type { RenderContext } from '../../display/render-context';
import { joinParent } from '../../display/tree-checks';
import { CHILDREN_CHANGED } from '../../display/tree-node';
import type { Event } from '../../events/event';
import { HANDLE } from '../../events/event-dispatcher';
import { Faults } from '../../events/faults';
import type { Bounds } from '../../geom/bounds';
import { checkNotNegative } from '../../geom/checks';
import { Interactive } from '../../input/interactive';
import { type InteractiveObject, TABS_BY_DEFAULT } from '../../input/interactive-object';
import type { QuadList } from '../../render/quad-list';
import { NODE } from '../../render/scene-node';
import { DEFAULT_FONT } from '../../text/default-font';
import type { FontChoice } from '../../text/font-choice';
import type { Text } from '../../text/text';
import {
  checkString,
  defineProperties,
  PROPERTIES,
  PropertyStore,
  type InvalidationFlag,
} from '../base/properties';
import { DESCRIBE, invalidateSemantics, type Semantics } from '../semantics/semantics';
import { Skin } from '../skins/skin';
import { SkinPainter } from '../skins/skin-painter';
import { valueForState, type ControlState, type Stateful } from '../skins/states';
import { checkTheme, type Theme } from '../skins/theme';
import { BACKGROUND_OBJECT, showBackground } from './control-background';
import { ControlContext } from './control-context';
import { CLICKS, HELD, HOVERED, isPressOn, trackPointer } from './control-pointer';
import { controlProperties } from './control-properties';
import { ControlSize, limitSize } from './control-size';
import { restyle, textColorsOf, themeOutsideScenes } from './control-style';
import { warnOfUnknownVariant } from './control-variant';
import { getLayoutData, setLayoutData, type LayoutData } from './layout-data';
import { measureItem, placeItem, TAKE_SIZE } from './layout-item';
import { announceContext, checkDirection, CONTEXT_CHANGED, uiOf, type LayoutDirection } from './scene-ui';
import { Validation, type Roots, type Size, type Steps } from './validation';

/** The control whose theme and direction a pop-up takes, in place of its parent's. */
export const OPENER: unique symbol = Symbol('opener');

/** Grows whenever anything that its layout depends on has changed, but for its size and its scroll offsets. */
export const REVISION: unique symbol = Symbol('revision');

const NOTHING: Size = { width: 0, height: 0 };

/** Returns the nearest control above an object. */
export function controlAbove(object: DisplayObject): Control | null {
  let above = object.parent;
  while (above !== null && !(above instanceof Control)) above = above.parent;
  return above;
}

/**
 * The base of every widget. Setters only store and call `setInvalid`. Once a frame, each invalid control then has
 * `update` called to pass its properties to its parts, `measure` if a size is wanted, `layOut`, and `paint`.
 *
 * Its size is the explicit one, or else the one that its parent's layout gives it, or else the measured one.
 */
export class Control extends Interactive {
  static override readonly retained: boolean = true;
  /** The variants that this class styles by itself, besides those of its base classes. */
  static readonly variants: readonly string[] = [];

  /** Set by assigning `width`. Null leaves the width to the layout or the content. */
  declare explicitWidth: number | null;
  declare explicitHeight: number | null;
  /** It holds for an explicit size too, and wins over the maximum. Starts as 0. */
  declare minWidth: number;
  declare minHeight: number;
  /** Starts as Infinity. */
  declare maxWidth: number;
  declare maxHeight: number;
  /** The room around its content. Left and right change places in a right-to-left control. */
  declare paddingTop: number;
  declare paddingRight: number;
  declare paddingBottom: number;
  declare paddingLeft: number;
  /** A display object is added as the first child and given the control's size, so it can serve only one control. */
  declare backgroundSkin: Skin | DisplayObject | null;
  /** Unless it is null, it takes the place of `backgroundSkin` while the control is disabled. */
  declare disabledBackgroundSkin: Skin | DisplayObject | null;
  /** These four are for its own text. Children do not inherit them. A null font is the default one. */
  declare font: FontChoice | null;
  declare fontSize: number;
  declare bold: boolean;
  declare textColor: Stateful<number>;
  /** How far outside its edge the focus ring begins. A negative one is inside. */
  declare focusRingOffset: number;

  static {
    defineProperties<Control>(this, controlProperties());
  }

  /** @internal */
  readonly [PROPERTIES]: PropertyStore = new PropertyStore();
  /** @internal */
  [OPENER]: Control | null = null;
  /** @internal */
  [BACKGROUND_OBJECT]: DisplayObject | null = null;

  /** Set it in a constructor to make the control a tab stop, until `tabEnabled` is assigned. */
  protected focusable = false;
  /** Set it in a constructor to have the `hover` and `down` states. */
  protected tracksPointer = false;

  readonly #validation: Validation;
  readonly #size = new ControlSize(this);
  readonly #context = new ControlContext(this);
  readonly #quads: QuadList[] = [];
  #ownTheme: Theme | null = null;
  #ownDirection: LayoutDirection | null = null;
  #variant: string | null = null;
  #enabled = true;
  #initialized = false;
  #pointer = 0;

  constructor(parent?: DisplayObject | null) {
    super(0, 0);
    this.#validation = new Validation(new Control.#Steps(this));
    this.cursor = null;
    joinParent(this, parent);
  }

  /** Its present width, before `scaleX`. Assigning it sets `explicitWidth`. */
  override get width(): number {
    if (this.#validation.isSizing || this.#validation.isSettled) return this.#size.width;
    this.#validation.refresh();
    return this.#size.decideWidth();
  }

  override set width(value: number) {
    this.explicitWidth = checkNotNegative(value, `The width of ${this.toString()}`);
  }

  override get height(): number {
    if (this.#validation.isSizing || this.#validation.isSettled) return this.#size.height;
    this.#validation.refresh();
    return this.#size.decideHeight();
  }

  override set height(value: number) {
    this.explicitHeight = checkNotNegative(value, `The height of ${this.toString()}`);
  }

  override get visible(): boolean {
    return super.visible;
  }

  override set visible(value: boolean) {
    if (Boolean(value) === super.visible) return;
    super.visible = value;
    const above = controlAbove(this);
    if (above !== null) above.#validation.contentChanged();
  }

  /** What it asks of its parent's layout. Assigning it replaces all but `includeInLayout`. Other objects use `setLayoutData`. */
  get layoutData(): LayoutData {
    return getLayoutData(this);
  }

  set layoutData(value: LayoutData | null) {
    const cleared = Object.keys(this.layoutData).filter((name) => name !== 'includeInLayout');
    const blank = Object.fromEntries(cleared.map((name) => [name, null]));
    setLayoutData(this, typeof value === 'object' ? { ...blank, ...value } : value);
  }

  /** If false, its parent's layout leaves it where it is put, and gives it no room. */
  get includeInLayout(): boolean {
    return this.layoutData.includeInLayout ?? true;
  }

  set includeInLayout(value: boolean) {
    setLayoutData(this, { includeInLayout: Boolean(value) });
  }

  /** If false, neither it nor any control inside it takes input or the focus. It reads back as it was set. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(value: boolean) {
    if (Boolean(value) === this.#enabled) return;
    this.#enabled = Boolean(value);
    announceContext(this);
    const focus = this[NODE].stage?.root as { focus?: InteractiveObject | null } | undefined;
    if (!value && focus?.focus && (focus.focus === this || this.contains(focus.focus))) focus.focus.blur();
  }

  /** Whether it and every control above it are `enabled`. */
  get effectiveEnabled(): boolean {
    return this.#enabled && (controlAbove(this)?.effectiveEnabled ?? true);
  }

  /** Its own, or else the one that it inherits. Assigning one styles its whole branch, and null inherits again. */
  get theme(): Theme {
    return (
      this.#ownTheme ??
      (this[OPENER] ?? controlAbove(this))?.theme ??
      uiOf(this)?.theme ??
      themeOutsideScenes()
    );
  }

  set theme(value: Theme | null) {
    this.#ownTheme = value === null ? null : checkTheme(value, "A control's theme");
    announceContext(this.getScene() ?? this);
  }

  /** It is inherited as `theme` is. */
  get direction(): LayoutDirection {
    return (
      this.#ownDirection ?? (this[OPENER] ?? controlAbove(this))?.direction ?? uiOf(this)?.direction ?? 'ltr'
    );
  }

  set direction(value: LayoutDirection | null) {
    this.#ownDirection = value === null ? null : checkDirection(value, "A control's direction");
    announceContext(this.getScene() ?? this);
  }

  /** Chooses among the styles of its class, such as a Button's `'primary'`. Starts as null. An unknown one gets a warning. */
  get variant(): string | null {
    return this.#variant;
  }

  set variant(value: string | null) {
    if (value === this.#variant) return;
    this.#variant = value === null ? null : checkString(value, 'A variant, unless it is null,');
    this.#context.styledBy = null;
    this.setInvalid();
  }

  /** What its skins and colours are chosen by. */
  get currentState(): ControlState {
    if (!this.effectiveEnabled) return 'disabled';
    return this.isPressed ? 'down' : this.#pointer & HOVERED ? 'hover' : this.hasFocus ? 'focused' : 'up';
  }

  override get tabEnabled(): boolean {
    return super.tabEnabled && this.effectiveEnabled;
  }

  override set tabEnabled(value: boolean) {
    super.tabEnabled = value;
  }

  override get tabChildren(): boolean {
    return super.tabChildren && this.#enabled;
  }

  override set tabChildren(value: boolean) {
    super.tabChildren = value;
  }

  /** Sets the explicit width and height. */
  setSize(width: number, height: number): void {
    checkNotNegative(height, `The height of ${this.toString()}`);
    this.width = width;
    this.height = height;
  }

  /** Sets all four paddings, as CSS does from one, two or four numbers. */
  setPadding(top: number, right: number = top, bottom: number = top, left: number = right): void {
    this.paddingTop = top;
    this.paddingRight = right;
    this.paddingBottom = bottom;
    this.paddingLeft = left;
  }

  /** Forgets a style that was set by hand, so that the theme's counts again. */
  resetStyle(name: keyof this & string): void {
    if (this[PROPERTIES].byHand?.delete(name)) this.setInvalid();
  }

  /** Has it validated before the next picture. With no flag, everything counts as changed. */
  setInvalid(flag?: InvalidationFlag): void {
    this.#validation.invalidate(flag);
  }

  /** Whether a flag is set, or with none whether any is. In `update` and `layOut`, those of the pass still count. */
  isInvalid(flag?: InvalidationFlag): boolean {
    return this.#validation.isInvalid(flag);
  }

  /** Validates its branch at once, in a scene or not, so that the places and sizes of its children can be read. */
  validateNow(): void {
    const faults = new Faults();
    this.#validation.validate(faults);
    faults.rethrow();
  }

  /** Returns the size that it would choose, given a width that its text may wrap at. The answer is kept until it changes. */
  getPreferredSize(availableWidth = Infinity): Size {
    return this.#validation.preferredSize(availableWidth >= 0 ? availableWidth : 0);
  }

  override focus(): void {
    if (this.effectiveEnabled) super.focus();
  }

  override containsPoint(x: number, y: number): boolean {
    if (this.shape !== null) return super.containsPoint(x, y);
    const [u, v] = [x / this.#size.width - 0.5, y / this.#size.height - 0.5];
    return this.isEllipse ? u * u + v * v < 0.25 : u >= -0.5 && u < 0.5 && v >= -0.5 && v < 0.5;
  }

  /** Whether the left button or a finger is held down on it, if it `tracksPointer`. */
  protected get isPressed(): boolean {
    return this.#pointer === (HOVERED | HELD);
  }

  /** Whether it has the focus, the keyboard or a gamepad is in use, and `focusRect` allows a ring. */
  protected get showsFocusRing(): boolean {
    return this[NODE].stage?.calls.ringed === this;
  }

  /** Called once, before the first `update`. Make the parts here. */
  protected initialize(): void {}

  /**
   * Sets the class's default styles from a theme's tokens and skins, whenever the theme or the variant has changed.
   * Call `super` first. What was set by hand stays.
   */
  protected applyDefaultStyle({ tokens }: Theme): void {
    this.font = tokens.font;
    this.fontSize = tokens.fontSize;
    this.textColor = textColorsOf(tokens);
  }

  /** Passes its properties on to its parts. Its size is not settled yet. */
  protected update(): void {}

  /**
   * Returns the size that its content needs, padding included, and changes nothing that shows.
   * If it ends up taller than that, its baseline is taken to move down by half of the difference.
   *
   * @param _availableWidth - The most that it can have. It is often Infinity.
   */
  protected measure(_availableWidth: number): Size {
    return NOTHING;
  }

  /** Places its children, now that its size is settled. */
  protected layOut(_width: number, _height: number): void {}

  /** Paints its background, behind its children. Override it to add to that. It only reads. */
  protected paint(painter: SkinPainter): void {
    const skin = this.#background;
    const { width, height } = this.#size;
    if (this.backgroundColor !== null) painter.box(0, 0, width, height, { fill: this.backgroundColor });
    if (skin instanceof Skin) painter.skin(skin, 0, 0, width, height, this.currentState);
  }

  /** Called after `paint` while it `showsFocusRing`. Override it to put the ring around a part, with `paintRing`. */
  protected paintFocusRing(painter: SkinPainter): void {
    const skin = this.#background;
    const { width, height } = this.#size;
    const radius = skin instanceof Skin ? skin.getOutlineRadius(width, height) : 0;
    this.paintRing(painter, 0, 0, width, height, radius);
  }

  /** Paints the theme's focus ring around a box that has corners of `radius`. */
  protected paintRing(
    painter: SkinPainter,
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number,
  ): void {
    const { focus: color, focusWidth } = this.theme.tokens;
    const out = this.focusRingOffset + focusWidth;
    painter.box(x - out, y - out, width + out * 2, height + out * 2, {
      border: { width: focusWidth, color },
      cornerRadius: radius > 0 ? Math.max(radius + out, 0) : 0,
    });
  }

  /** Called with each event whose target it is, before its listeners, unless it is disabled. */
  protected handleEvent(_event: Event): void {}

  /** Says what it is to screen readers and tests. It is read again after each `update`. */
  protected describe(): Semantics | null {
    return null;
  }

  /** In `measure` or `layOut`, returns the room that any child wants. */
  protected measureChild(child: DisplayObject, availableWidth = Infinity): Size {
    return measureItem(child, availableWidth);
  }

  /**
   * In `layOut`, puts any child in a box, on whole device pixels. A control is given the box's size, and any other
   * object goes to its top-left corner. In a right-to-left control `x` counts from the right.
   */
  protected placeChild(child: DisplayObject, x: number, y: number, width: number, height: number): void {
    placeItem(child, this.#context.isRtl ? this.#size.width - x - width : x, y, width, height);
  }

  /** Gives a Text the control's font, and its colour for the present state. */
  protected styleText(text: Text): void {
    text.font = this.font ?? DEFAULT_FONT;
    text.fontSize = this.fontSize;
    text.bold = this.bold;
    text.textColor = valueForState(this.textColor, this.currentState);
  }

  protected override onAdd(): void {
    this.#moved();
  }

  protected override onRemove(): void {
    this.#setPointer(0);
    invalidateSemantics(this);
  }

  protected override onHierarchyMoved(parentChanged: boolean): void {
    if (parentChanged) this.#moved();
  }

  protected override draw(ctx: RenderContext): void {
    const { styledBy, isRtl } = this.#context;
    const painter = SkinPainter.create(
      ctx,
      this.#quads,
      this.#size.width,
      styledBy?.tokens.pixelArt ?? false,
    );
    painter.mirrors = isRtl;
    this.paint(painter);
    painter.mirrors = isRtl;
    if (this.showsFocusRing) this.paintFocusRing(painter);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    this.addBounds(relativeTo, out, 0, 0, this.width, this.height);
    if (!forSize) super.getBoundsRec(relativeTo, out, forSize);
  }

  /** @internal */
  [TAKE_SIZE](width: number | null, height: number | null): void {
    if (this.#size.offer(width, height)) this.#validation.resized();
  }

  /** @internal */
  [CHILDREN_CHANGED](child: DisplayObject | null): void {
    this.#validation.contentChanged();
    if (child instanceof Control) child.#moved();
  }

  /** @internal */
  [CONTEXT_CHANGED](): void {
    const change = this.#initialized ? this.#context.findChange() : null;
    if (change === 'look') this.setInvalid();
    else if (change === 'enabled') this.setInvalid(this.disabledBackgroundSkin ? undefined : 'state');
  }

  /** @internal */
  [DESCRIBE](): Semantics | null {
    const semantics = this.#initialized ? this.describe() : null;
    return semantics === null || this.effectiveEnabled ? semantics : { ...semantics, disabled: true };
  }

  /** @internal */
  get [REVISION](): number {
    return this.#validation.revision;
  }

  /** @internal */
  get [PAINTS_OWN_RING](): boolean {
    return true;
  }

  /** @internal */
  override [TABS_BY_DEFAULT](): boolean {
    return this.focusable;
  }

  /** @internal */
  override [HANDLE](event: Event): void {
    if (this.disposed) return;
    const { type } = event;
    if (this.tracksPointer) this.#setPointer(trackPointer(this.#pointer, event as MouseEvent));
    if (type === 'focusIn' || type === 'focusOut') this.setInvalid('state');
    if (!this.effectiveEnabled) return void (CLICKS.test(type) && event.stopImmediatePropagation());
    if (type === 'mouseDown' && !this.tabEnabled) this.#focusAbove();
    if (type === 'mouseFocusChange' && isPressOn(this, (event as FocusEvent).relatedObject))
      event.preventDefault();
    super[HANDLE](event);
    if (!this.disposed) this.handleEvent(event);
  }

  get #background(): Skin | DisplayObject | null {
    return (this.#context.isEnabled ? null : this.disabledBackgroundSkin) ?? this.backgroundSkin;
  }

  #setPointer(bits: number): void {
    if (bits !== this.#pointer) this.setInvalid('state');
    this.#pointer = bits;
  }

  /** As on a page, a press on a part goes to the nearest tab stop around it. */
  #focusAbove(): void {
    let above = controlAbove(this);
    while (above !== null && !above.tabEnabled) above = controlAbove(above);
    above?.focus();
  }

  #moved(): void {
    this.#validation.moved();
    this[CONTEXT_CHANGED]();
    invalidateSemantics(this);
  }

  /** What a Validation calls. It is inside the class to reach the private fields. */
  static readonly #Steps = class implements Steps {
    readonly #control: Control;

    constructor(control: Control) {
      this.#control = control;
    }

    above(): Validation | Roots | null {
      const above = controlAbove(this.#control);
      return above === null ? (uiOf(this.#control)?.roots ?? null) : above.#validation;
    }

    prepare(): void {
      const control = this.#control;
      const { theme } = control;
      control.#context.refresh();
      if (!control.#initialized) {
        control.#initialized = true;
        control.initialize();
      }
      if (!control.#context.takeTheme(theme)) return;
      control.setInvalid();
      restyle(control[PROPERTIES], () => {
        control.applyDefaultStyle(theme);
        theme.apply(control, control.#variant);
      });
      // Outside a scene, it has yet to meet its theme.
      if (control.#variant !== null && uiOf(control) !== null)
        warnOfUnknownVariant(control, control.#variant, theme);
    }

    commit(): void {
      const control = this.#control;
      this.#count('updates');
      control.invalidate();
      invalidateSemantics(control);
      control.update();
    }

    measure(availableWidth: number): Size {
      const control = this.#control;
      this.#count('measures');
      const content = control.measure(limitSize(control, 'width', availableWidth));
      return control.#size.fit(content, control.#background instanceof Skin ? control.#background : NOTHING);
    }

    resize(): boolean {
      const control = this.#control;
      return control.#size.settle(control.width, control.height);
    }

    layOut(): void {
      const control = this.#control;
      if (control.disposed) return;
      const { width, height } = control.#size;
      this.#count('layouts');
      control.invalidate();
      showBackground(control, control.#background, width, height);
      control.layOut(width, height);
    }

    describe(): string {
      return this.#control.toString();
    }

    #count(step: 'updates' | 'measures' | 'layouts'): void {
      const ui = uiOf(this.#control);
      if (ui !== null) ui.counts[step]++;
    }
  };
}

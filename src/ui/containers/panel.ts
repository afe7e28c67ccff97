import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { checkNotNegative } from '../../geom/checks';
import { checkString, defineProperties } from '../base/properties';
import { Label } from '../controls/label';
import { checkPart, replacePart, shownPart } from '../core/control-part';
import { snapLine } from '../core/layout-item';
import type { Size } from '../core/validation';
import { CHILD_LAYOUT } from '../layout/child-layout';
import { setSemantics, type Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import type { Theme } from '../skins/theme';
import type { ScrollInsets } from './base-scroll-container';
import { ScrollContainer } from './scroll-container';

/** A framed ScrollContainer, with a header and a footer that stay in place. */
export class Panel extends ScrollContainer {
  /** It names the panel to screen readers, and shows at the top unless there is a `header`. */
  declare titleText: string;
  /** Around the children, and beside the header and the footer. */
  declare contentPadding: number;

  static {
    defineProperties<Panel>(this, {
      titleText: { initial: '', flag: 'data', check: (value, what) => checkString(value ?? '', what) },
      contentPadding: { initial: 12, check: checkNotNegative },
    });
  }

  readonly #title = new Label();
  #header: DisplayObject | null = null;
  #footer: DisplayObject | null = null;
  #insets: ScrollInsets = {};

  constructor(parent?: DisplayObject | null) {
    super();
    this.#title.bold = true;
    setSemantics(this.#title, { role: 'heading', level: 2 });
    replacePart(this, null, this.#title, true);
    joinParent(this, parent);
  }

  /** A control is given the panel's width. One that is replaced is removed, but not disposed. */
  get header(): DisplayObject | null {
    return this.#header;
  }

  set header(value: DisplayObject | null) {
    replacePart(this, this.#header, checkPart(value, "A Panel's header"), true);
    this.#header = value;
    this.setInvalid('data');
  }

  get footer(): DisplayObject | null {
    return this.#footer;
  }

  set footer(value: DisplayObject | null) {
    replacePart(this, this.#footer, checkPart(value, "A Panel's footer"));
    this.#footer = value;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.backgroundSkin = theme.skins.panel;
    this.contentPadding = theme.tokens.spacing * 1.5;
    this.setPadding(theme.tokens.borderWidth * (theme.tokens.pixelArt ? 2 : 1));
  }

  protected override update(): void {
    super.update();
    const side = this.contentPadding;
    this[CHILD_LAYOUT].padding = {
      paddingTop: side,
      paddingRight: side,
      paddingBottom: side,
      paddingLeft: side,
    };
    this.#title.text = this.titleText;
    this.#title.visible = this.titleText !== '' && this.#header === null;
  }

  protected override measure(availableWidth: number): Size {
    const { width, height } = super.measure(availableWidth);
    const sides = this.paddingLeft + this.paddingRight + this.contentPadding * 2;
    const bands = this.#bands.map((band) =>
      band ? this.measureChild(band, availableWidth - sides).width + sides : 0,
    );
    return { width: Math.min(Math.max(width, ...bands), availableWidth), height };
  }

  protected override measureInsets(width: number): ScrollInsets {
    const room = width - this.contentPadding * 2;
    const [top, bottom] = this.#bands.map((band) =>
      band ? this.measureChild(band, room).height + this.#bandPadding * 2 : 0,
    );
    return { top, bottom };
  }

  protected override layOut(width: number, height: number): void {
    super.layOut(width, height);
    const left = this.paddingLeft + this.contentPadding;
    const room = Math.max(width - left - this.paddingRight - this.contentPadding, 0);
    this.#bands.forEach((band, i) => {
      if (band === null) return;
      const tall = this.measureChild(band, room).height;
      const y =
        i === 0
          ? this.paddingTop + this.#bandPadding
          : height - this.paddingBottom - this.#bandPadding - tall;
      this.placeChild(band, left, y, room, tall);
    });
    this.#insets = this.measureInsets(width - this.paddingLeft - this.paddingRight);
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const fill = this.theme.tokens.border;
    const borderWidth = snapLine(this, this.theme.tokens.borderWidth);
    const { top, bottom } = this.#insets;
    const line = (y: number): void =>
      painter.box(this.paddingLeft, y, this.width - this.paddingLeft - this.paddingRight, borderWidth, {
        fill,
      });
    if (top) line(this.paddingTop + top - borderWidth);
    if (bottom) line(this.height - this.paddingBottom - bottom);
  }

  protected override describe(): Semantics {
    return { role: 'group', name: this.titleText || null };
  }

  get #bands(): (DisplayObject | null)[] {
    return [shownPart(this, this.#header ?? this.#title), shownPart(this, this.#footer)];
  }

  get #bandPadding(): number {
    return this.theme.tokens.spacing * 1.25;
  }
}

import type { DisplayObject } from '../../display/display-object';
import { Gradient } from '../../display/gradient';
import { joinParent } from '../../display/tree-checks';
import { Event } from '../../events/event';
import { checkFinite, checkKeys, checkRgb, describeValue } from '../../geom/checks';
import { Color } from '../../geom/color';
import { clamp01, toByte } from '../../geom/scalar';
import { checkString, defineProperties } from '../base/properties';
import { Control } from '../core/control';
import type { Size } from '../core/validation';
import { setSemantics, type Semantics } from '../semantics/semantics';
import type { SkinCanvas } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import { ColorArea, MARKER, markerRadius, outlineOf, PaintedSkin, paintMarker, Swatch } from './color-parts';
import { hsvToRgb, parseHex, rgbToHsv, toHexDigits, type Hsv } from './hsv';
import { Slider } from './slider';
import { TextInput } from './text-input';

/** A ready-made colour, which can have a name for screen readers. */
export type ColorSwatch = number | { readonly color: number; readonly name: string };

/** What screen readers call the parts of a ColorPicker. */
export interface ColorPickerLabels {
  readonly area: string;
  readonly hue: string;
  readonly alpha: string;
  readonly hex: string;
}

const LABELS: ColorPickerLabels = {
  area: 'Saturation and brightness',
  hue: 'Hue',
  alpha: 'Opacity',
  hex: 'Hex code',
};

const WIDTH = 216;
const AREA_HEIGHT = 136;
/** The height of a slider, and the side of a swatch. */
const ROW = 24;
const STRIP = 12;

function checkSwatches(swatches: readonly ColorSwatch[], what: string): readonly ColorSwatch[] {
  if (!Array.isArray(swatches))
    throw new TypeError(`${what} must be an array, but got ${describeValue(swatches)}.`);
  const check = (swatch: ColorSwatch, i: number): ColorSwatch =>
    typeof swatch === 'object' && swatch !== null
      ? {
          color: checkRgb(swatch.color, `${what}[${i}].color`),
          name: checkString(swatch.name, `${what}[${i}].name`),
        }
      : checkRgb(swatch, `${what}[${i}]`);
  return Object.freeze(swatches.map(check));
}

function checkLabels(labels: Partial<ColorPickerLabels>, what: string): Partial<ColorPickerLabels> {
  checkKeys(labels, Object.keys(LABELS), what);
  return Object.freeze({ ...labels });
}

/** The grey squares that show through a colour that is not opaque. They keep clear of round corners. */
function paintChecks(
  canvas: SkinCanvas,
  x: number,
  y: number,
  width: number,
  height: number,
  radius: number,
): void {
  const side = 4;
  canvas.box(x, y, width, height, { fill: 0xffffff, cornerRadius: radius });
  for (let top = 0; top + side <= height; top += side) {
    for (let left = top % (side * 2); left + side <= width; left += side * 2) {
      const [across, down] = [Math.min(left, width - left - side), Math.min(top, height - top - side)];
      if (across + down >= radius * 0.6) canvas.box(x + left, y + top, side, side, { fill: 0xc4c4c4 });
    }
  }
}

/** A square of shades, a slider of hues, a hex code and swatches. It sends `change` whenever the colour or its alpha changes. */
export class ColorPicker extends Control {
  /** Whether the user can choose `selectedAlpha`. Starts as false. */
  declare showAlpha: boolean;
  /** It is copied on assignment. Starts empty. */
  declare swatches: readonly ColorSwatch[];
  /** In place of the English names of its parts. */
  declare labels: Partial<ColorPickerLabels>;

  static {
    defineProperties<ColorPicker>(this, {
      showAlpha: { initial: false, flag: 'data' },
      swatches: { initial: [], flag: 'swatches', check: checkSwatches },
      labels: { initial: {}, flag: 'data', check: checkLabels },
    });
  }

  // The hue is kept apart from the colour, or a drag through grey would lose it.
  #hsv: Hsv = { hue: 0, saturation: 1, value: 1 };
  #alpha = 1;
  #swatches: Swatch[] = [];
  #shownSwatches: readonly ColorSwatch[] = [];
  #previewY = 0;

  readonly #area = new ColorArea((hsv) => this.#set(hsv, this.#alpha), this);
  readonly #hueSlider = new Slider(null, null, this);
  readonly #alphaSlider = new Slider(null, null, this);
  readonly #hex = new TextInput('', this);
  #isShowing = false;

  constructor(parent?: DisplayObject | null) {
    super();
    const [hues, alphas, hex] = [this.#hueSlider, this.#alphaSlider, this.#hex];
    const rainbow = Gradient.linear(
      0,
      0,
      1,
      0,
      [0xff0000, 0xffff00, 0xff00, 0xffff, 0xff, 0xff00ff, 0xff0000],
    );
    this.#setUpStrip(
      hues,
      360,
      () => rainbow,
      () => hsvToRgb({ hue: this.#hsv.hue, saturation: 1, value: 1 }),
    );
    const fade = (): Gradient =>
      Gradient.linear(0, 0, 1, 0, [Color.fromHex(this.selectedColor, 0), this.selectedColor]);
    this.#setUpStrip(alphas, 100, fade, () => this.selectedColor);
    hues.onChange = () => this.#set({ ...this.#hsv, hue: hues.value }, this.#alpha);
    alphas.onChange = () => this.#set(this.#hsv, alphas.value / 100);
    hues.valueFormatFunction = (value) => `${value}°`;
    alphas.valueFormatFunction = (value) => `${value}%`;
    // Scales of colour and their codes run the same way in every script.
    for (const part of [this.#area, hues, alphas, hex]) part.direction = 'ltr';
    hex.textField.autocorrect = false;
    hex.on('change', () => this.#readHex(false));
    for (const type of ['trigger', 'focusOut']) hex.on(type, () => this.#readHex(true));
    this.#show(true);
    joinParent(this, parent);
  }

  /** `0xRRGGBB`. Starts as red. */
  get selectedColor(): number {
    return hsvToRgb(this.#hsv);
  }

  set selectedColor(value: number) {
    this.#set(this.#hsvOf(checkRgb(value, 'selectedColor')), this.#alpha);
  }

  /** It is clamped to 0..1. Starts as 1. */
  get selectedAlpha(): number {
    return this.#alpha;
  }

  set selectedAlpha(value: number) {
    this.#set(this.#hsv, clamp01(checkFinite(value, 'selectedAlpha')));
  }

  override focus(): void {
    this.#area.focus();
  }

  protected override update(): void {
    // Their layers must not show through each other.
    const fading = { alpha: this.effectiveEnabled ? 1 : 0.4, groupAlpha: !this.effectiveEnabled };
    const parts = { area: this.#area, hue: this.#hueSlider, alpha: this.#alphaSlider, hex: this.#hex };
    for (const [key, part] of Object.entries(parts) as [keyof ColorPickerLabels, Control][]) {
      if (this.isInvalid('data')) setSemantics(part, { name: this.labels[key] ?? LABELS[key] });
      if (part !== this.#hex) Object.assign(part, fading);
    }
    this.#alphaSlider.visible = this.showAlpha;
    if (this.swatches !== this.#shownSwatches) this.#makeSwatches();
    for (const swatch of this.#swatches) Object.assign(swatch, fading);
    this.#show(!this.#hex.hasFocus);
  }

  protected override measure(): Size {
    const across = this.paddingLeft + this.paddingRight;
    const width = Math.max(Math.min(this.explicitWidth ?? WIDTH + across, this.maxWidth), across);
    return { width, height: AREA_HEIGHT + this.#heightAround(width - across) };
  }

  protected override layOut(outerWidth: number, height: number): void {
    const { paddingLeft: x } = this;
    const { spacing: gap } = this.theme.tokens;
    const width = Math.max(outerWidth - x - this.paddingRight, 0);
    const line = this.measureChild(this.#hex).height;
    let y = this.paddingTop;
    const place = (part: Control, tall: number, after: number, indent = 0): void => {
      this.placeChild(part, x + indent, y, width - indent, tall);
      y += tall + after;
    };
    place(this.#area, Math.max(height - this.#heightAround(width), 0), gap);
    place(this.#hueSlider, ROW, 0);
    if (this.showAlpha) place(this.#alphaSlider, ROW, 0);
    this.#previewY = y += gap;
    place(this.#hex, line, gap, line + gap);
    const columns = this.#columns(width);
    const stride = (width - ROW) / Math.max(columns - 1, 1);
    this.#swatches.forEach((swatch, i) =>
      this.placeChild(
        swatch,
        x + Math.round((i % columns) * stride),
        y + Math.floor(i / columns) * (ROW + gap),
        ROW,
        ROW,
      ),
    );
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { paddingLeft: x, theme } = this;
    const [y, side] = [this.#previewY, this.#hex.height];
    const alpha = this.showAlpha ? this.#alpha : 1;
    if (alpha < 1) paintChecks(painter, x, y, side, side, theme.tokens.radius);
    painter.box(x, y, side, side, { ...outlineOf(theme), fill: Color.fromHex(this.selectedColor, alpha) });
  }

  protected override describe(): Semantics {
    return { role: 'group' };
  }

  #columns(width: number): number {
    const { spacing: gap } = this.theme.tokens;
    return Math.max(Math.floor((width + gap) / (ROW + gap)), 1);
  }

  /** The height of all but the square. */
  #heightAround(width: number): number {
    const { spacing: gap } = this.theme.tokens;
    const swatches = Math.ceil(this.#swatches.length / this.#columns(width)) * (ROW + gap);
    const sliders = gap * 2 + ROW * (this.showAlpha ? 2 : 1);
    return this.paddingTop + sliders + this.measureChild(this.#hex).height + swatches + this.paddingBottom;
  }

  #setUpStrip(slider: Slider, maxValue: number, scale: () => Gradient, chosen: () => number): void {
    const radius = (): number => markerRadius(this.theme);
    const trackSkin = new PaintedSkin((canvas, x, y, width, height) => {
      const cornerRadius = Math.min(radius(), height / 2);
      if (slider === this.#alphaSlider) paintChecks(canvas, x, y, width, height, cornerRadius);
      canvas.box(x, y, width, height, { ...outlineOf(this.theme), fill: scale(), cornerRadius });
    });
    const thumbSkin = new PaintedSkin(
      (canvas, x, y) => paintMarker(canvas, x, y, chosen(), radius()),
      radius,
    );
    Object.assign(slider, {
      maxValue,
      step: 1,
      trackSkin,
      thumbSkin,
      fillSkin: null,
      trackSize: STRIP,
      thumbSize: MARKER,
    });
  }

  #makeSwatches(): void {
    for (const swatch of this.#swatches) swatch.dispose();
    this.#shownSwatches = this.swatches;
    this.#swatches = this.swatches.map((each) => {
      const swatch =
        typeof each === 'number'
          ? new Swatch(each, undefined, this)
          : new Swatch(each.color, each.name, this);
      swatch.on('change', () => swatch.selected && !this.#isShowing && (this.selectedColor = swatch.rgb));
      return swatch;
    });
  }

  #hsvOf(rgb: number): Hsv {
    return rgb === this.selectedColor ? this.#hsv : rgbToHsv(rgb, this.#hsv);
  }

  /** A full code counts as it is typed. A short one waits, as it may be the start of a full one. */
  #readHex(isFinal: boolean): void {
    if (this.#isShowing) return;
    const code = parseHex(this.#hex.text);
    if (code !== null && (isFinal || !code.isShort)) {
      const alpha = this.showAlpha ? (code.alpha ?? this.#alpha) : this.#alpha;
      this.#set(this.#hsvOf(code.rgb), toByte(alpha) === toByte(this.#alpha) ? this.#alpha : alpha, false);
    }
    if (isFinal) this.#show(true);
  }

  #set(hsv: Hsv, alpha: number, writesHex = true): void {
    const differs = hsvToRgb(hsv) !== this.selectedColor || alpha !== this.#alpha;
    if (hsv === this.#hsv && !differs) return;
    [this.#hsv, this.#alpha] = [hsv, alpha];
    this.#show(writesHex);
    for (const part of [this, this.#area, this.#hueSlider, this.#alphaSlider]) part.setInvalid('state');
    if (differs) this.dispatchEvent(new Event('change'));
  }

  #show(writesHex: boolean): void {
    const rgb = this.selectedColor;
    const alpha = this.showAlpha ? toHexDigits(toByte(this.#alpha), 2) : '';
    this.#isShowing = true;
    this.#area.hsv = this.#hsv;
    this.#hueSlider.value = Math.round(this.#hsv.hue);
    this.#alphaSlider.value = Math.round(this.#alpha * 100);
    if (writesHex) this.#hex.text = `#${toHexDigits(rgb, 6)}${alpha}`;
    // A colour may be there twice.
    const matches = this.#swatches.filter((swatch) => swatch.rgb === rgb);
    const chosen = matches.find((swatch) => swatch.selected) ?? matches.at(0);
    for (const swatch of this.#swatches) swatch.selected = swatch === chosen;
    this.#isShowing = false;
  }
}

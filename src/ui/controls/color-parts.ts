import { Gradient } from '../../display/gradient';
import type { KeyboardEvent } from '../../display/input-events';
import type { Event } from '../../events/event';
import { Color } from '../../geom/color';
import { clamp01 } from '../../geom/scalar';
import { alongText, plainKeyOf, upwards } from '../base/widget-keys';
import { Control } from '../core/control';
import { followDrag, isPress } from '../core/press-drag';
import type { Semantics } from '../semantics/semantics';
import type { BoxStyle } from '../skins/fills';
import { Skin, type SkinCanvas } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import type { Theme } from '../skins/theme';
import { hsvToRgb, toHexDigits, type Hsv } from './hsv';
import { Radio } from './radio';

export const MARKER = 16;

/** A skin that is a function. */
export class PaintedSkin extends Skin {
  readonly #paint: (canvas: SkinCanvas, x: number, y: number, width: number, height: number) => void;
  readonly #radius: () => number;

  constructor(
    paint: (canvas: SkinCanvas, x: number, y: number, width: number, height: number) => void,
    radius = () => 0,
  ) {
    super();
    this.#paint = paint;
    this.#radius = radius;
  }

  paint(canvas: SkinCanvas, x: number, y: number, width: number, height: number): void {
    this.#paint(canvas, x, y, width, height);
  }

  override getOutlineRadius(): number {
    return this.#radius();
  }
}

export function markerRadius({ tokens }: Theme): number {
  return tokens.pixelArt ? 0 : MARKER / 2;
}

/** White within dark, so that it shows on any colour. */
export function paintMarker(
  canvas: SkinCanvas,
  x: number,
  y: number,
  fill: number,
  cornerRadius: number,
): void {
  canvas.box(x, y, MARKER, MARKER, { fill: Color.fromHex(0, 0.55), cornerRadius });
  canvas.box(x + 1, y + 1, MARKER - 2, MARKER - 2, {
    fill,
    border: { width: 2, color: 0xffffff },
    cornerRadius,
  });
}

/** A faint edge, for a colour that is like the surface behind it. */
export function outlineOf({ tokens }: Theme): BoxStyle {
  return { border: { width: 1, color: Color.fromHex(tokens.text, 0.25) }, cornerRadius: tokens.radius };
}

/** The square of saturation, across, and value, upwards. */
export class ColorArea extends Control {
  hsv: Hsv = { hue: 0, saturation: 0, value: 0 };

  readonly #choose: (hsv: Hsv) => void;
  readonly #whiten = Gradient.linear(0, 0, 1, 0, [0xffffff, Color.fromHex(0xffffff, 0)]);
  readonly #darken = Gradient.linear(0, 0, 0, 1, [Color.fromHex(0, 0), 0]);

  constructor(choose: (hsv: Hsv) => void, parent: Control) {
    super();
    this.#choose = choose;
    this.focusable = true;
    this.cursor = 'crosshair';
    parent.addChild(this);
  }

  protected override paint(painter: SkinPainter): void {
    const { width, height, hsv, theme } = this;
    const pure = hsvToRgb({ hue: hsv.hue, saturation: 1, value: 1 });
    for (const fill of [pure, this.#whiten, this.#darken])
      painter.box(0, 0, width, height, { fill, cornerRadius: theme.tokens.radius });
    painter.box(0, 0, width, height, outlineOf(theme));
    paintMarker(painter, ...this.#marker, hsvToRgb(hsv), markerRadius(theme));
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    this.paintRing(painter, 0, 0, this.width, this.height, this.theme.tokens.radius);
  }

  protected override handleEvent(event: Event): void {
    if (isPress(event)) {
      const move = (x: number, y: number): void =>
        this.#set(x / (this.width || 1), 1 - y / (this.height || 1));
      followDrag(this, event, { move, end: () => undefined });
      return move(event.localX, event.localY);
    }
    const key = plainKeyOf(event);
    const stride = (event as KeyboardEvent).shiftKey ? 10 : 1;
    const across = key === 'Home' ? -100 : key === 'End' ? 100 : alongText(key, 'ltr') * stride;
    const up = key === 'PageUp' ? 10 : key === 'PageDown' ? -10 : upwards(key) * stride;
    if (across === 0 && up === 0) return;
    event.preventDefault();
    this.#set(this.hsv.saturation + across / 100, this.hsv.value + up / 100);
  }

  protected override describe(): Semantics {
    const [saturation, value] = [this.hsv.saturation, this.hsv.value].map((share) => Math.round(share * 100));
    return { role: 'slider', value, minValue: 0, maxValue: 100, valueText: `${saturation}%, ${value}%` };
  }

  get #marker(): [number, number] {
    const { saturation, value } = this.hsv;
    return [saturation * this.width - MARKER / 2, (1 - value) * this.height - MARKER / 2];
  }

  #set(saturation: number, value: number): void {
    this.#choose({ hue: this.hsv.hue, saturation: clamp01(saturation), value: clamp01(value) });
  }
}

/** One ready-made colour. Being radios, a picker's swatches are one tab stop. */
export class Swatch extends Radio {
  readonly rgb: number;

  readonly #label: string;

  constructor(rgb: number, label: string | undefined, parent: Control) {
    super();
    this.rgb = rgb;
    this.#label = label ?? `#${toHexDigits(rgb, 6)}`;
    parent.addChild(this);
  }

  protected override paint(painter: SkinPainter): void {
    const { width, height, rgb, theme } = this;
    painter.box(0, 0, width, height, { ...outlineOf(theme), fill: rgb });
    const isLight = (rgb >> 16) * 0.3 + ((rgb >> 8) & 255) * 0.59 + (rgb & 255) * 0.11 > 140;
    const side = theme.tokens.iconSize;
    if (this.selected)
      painter.icon('check', (width - side) / 2, (height - side) / 2, side, isLight ? 0 : 0xffffff);
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    this.paintRing(painter, 0, 0, this.width, this.height, this.theme.tokens.radius);
  }

  protected override describe(): Semantics {
    return { ...super.describe(), name: this.#label };
  }
}

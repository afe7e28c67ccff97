import { Color, type DisplayObject } from 'multiplane';
import {
  Label,
  LayoutGroup,
  RectangleSkin,
  type Semantics,
  type SkinPainter,
  type Theme,
} from 'multiplane/ui';

type Voice = 'title' | 'lead' | 'section' | 'eyebrow' | 'brand' | 'muted';

/** The gallery's own kinds of text. */
export class Words extends Label {
  static override readonly variants: readonly string[] = [
    'title',
    'lead',
    'section',
    'eyebrow',
    'brand',
    'muted',
  ];

  constructor(text: string, voice: Voice, parent?: DisplayObject) {
    super(text);
    this.variant = voice;
    this.wordWrap = voice !== 'brand';
    parent?.addChild(this);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { fontSize, smallFontSize, text, textMuted } = theme.tokens;
    const voices: Record<Voice, [number, boolean, number]> = {
      title: [fontSize * 2 + 2, true, text],
      lead: [fontSize + 2, false, textMuted],
      section: [fontSize + 2, true, text],
      eyebrow: [smallFontSize, true, textMuted],
      brand: [fontSize + 2, true, text],
      muted: [fontSize - 1, false, textMuted],
    };
    [this.fontSize, this.bold, this.textColor] = voices[this.variant as Voice];
  }

  protected override describe(): Semantics | null {
    const level = { title: 1, section: 2 }[this.variant as string];
    return level === undefined ? super.describe() : { role: 'heading', name: this.text, level };
  }
}

export class KeyCap extends Label {
  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { surfaceSunken: fill, border: color, borderWidth: width, radius, smallFontSize } = theme.tokens;
    this.backgroundSkin = new RectangleSkin({
      fill,
      border: { width, color },
      cornerRadius: Math.min(radius, 5),
    });
    this.fontSize = smallFontSize;
    this.setPadding(4, 8);
  }
}

export class Card extends LayoutGroup {
  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.backgroundSkin = theme.skins.panel;
  }
}

/** Where an example stands, on a grid of dots. */
export class Stage extends Card {
  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { width, height } = this;
    const fill = Color.fromHex(this.theme.tokens.borderStrong, 0.22);
    const step = 20;
    const first = (length: number): number => ((length - step) % step) / 2 + step / 2;
    for (let y = first(height); y < height - 6; y += step)
      for (let x = first(width); x < width - 6; x += step) painter.box(x, y, 1.5, 1.5, { fill });
  }
}

/** A strip of the surface's colour, with a line along the edge that its variant names: `'bottom'` or `'end'`. */
export class Bar extends LayoutGroup {
  static override readonly variants: readonly string[] = ['bottom', 'end'];

  protected override paint(painter: SkinPainter): void {
    const { width, height } = this;
    const { surface, border: fill, borderWidth: line } = this.theme.tokens;
    painter.box(0, 0, width, height, { fill: surface });
    if (this.variant === 'bottom') painter.box(0, height - line, width, line, { fill });
    else painter.box(width - line, 0, line, height, { fill });
  }

  override containsPoint(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }
}

import { Color, Graphics } from 'multiplane';
import { Control, Label, type SkinPainter, type Theme } from 'multiplane/ui';
import { signed, type Quote } from './quotes';

const toneOf = ({ tokens }: Theme, change: number): number =>
  change < 0 ? tokens.dangerText : tokens.successText;

export class SymbolCell extends Label {
  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.bold = true;
    this.setPadding(0, 10);
  }
}

/** A percentage on a tag, which is the brighter the larger the move. */
export class ChangeCell extends Label {
  #change = 0;

  show({ change }: Quote): void {
    this.#change = change;
    this.text = signed(change);
    this.variant = change < 0 ? 'danger' : 'success';
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.textAlign = 'end';
    this.setPadding(0, 18);
  }

  protected override paint(painter: SkinPainter): void {
    const strength = 0.06 + Math.min(Math.abs(this.#change), 4) * 0.045;
    const fill = Color.fromHex(toneOf(this.theme, this.#change), strength);
    painter.box(this.width - 84, this.height / 2 - 12, 74, 24, { fill, cornerRadius: 6 });
  }
}

export class TrendCell extends Control {
  readonly #line = new Graphics(this);
  #quote: Quote | null = null;

  show(quote: Quote): void {
    this.#quote = quote;
    this.setInvalid('layout');
  }

  protected override layOut(width: number, height: number): void {
    const line = this.#line;
    line.clear();
    if (this.#quote === null || this.#quote.trend.length < 2) return;
    const { trend, change } = this.#quote;
    const [low, high] = [Math.min(...trend), Math.max(...trend)];
    const xOf = (i: number): number => 12 + (i / (trend.length - 1)) * (width - 28);
    const yOf = (i: number): number => height - 9 - ((trend[i] - low) / (high - low || 1)) * (height - 18);
    const tone = toneOf(this.theme, change);
    line.smoothEdges = true;
    line.lineStyle(1.5, tone, 0.85, { join: 'bevel' });
    line.moveTo(xOf(0), yOf(0));
    for (let i = 1; i < trend.length; i++) line.lineTo(xOf(i), yOf(i));
    line.lineStyle(0);
    line.beginFill(tone);
    line.drawCircle(xOf(trend.length - 1), yOf(trend.length - 1), 2.5);
    line.endFill();
  }
}

import { Graphics, Sprite, Text, TextField, type DisplayObject } from 'multiplane';

export interface Palette {
  readonly paper: number;
  readonly ink: number;
  readonly quiet: number;
}

const PADDING = 24;
const TITLE_HEIGHT = 44;
const SHORTEST_THUMB = 28;

/** A card with a title, a field that fills it, and a mark of how far that is scrolled. */
export class Pane extends Sprite {
  readonly field = new TextField();

  readonly #card = new Graphics(this);
  readonly #thumb = new Graphics(this);
  readonly #title: Text;
  #palette: Palette;
  #size = { width: 0, height: 0 };

  constructor(title: string, palette: Palette, parent: DisplayObject) {
    super();
    this.#title = Object.assign(new Text(title, this), {
      x: PADDING + 2,
      y: 18,
      fontSize: 11,
      bold: true,
      letterSpacing: 1,
    });
    this.#card.smoothEdges = this.#thumb.smoothEdges = true;
    Object.assign(this.field, { x: PADDING, y: TITLE_HEIGHT, multiline: true, wordWrap: true });
    this.field.on('scroll', () => this.drawThumb());
    this.addChild(this.field);
    this.#palette = palette;
    this.paint(palette);
    parent.addChild(this);
  }

  /** From 0 at the top to 1 at the end. */
  get progress(): number {
    return this.field.scrollY / (this.field.maxScrollY || 1);
  }

  set progress(value: number) {
    this.field.scrollY = value * this.field.maxScrollY;
    this.drawThumb();
  }

  paint(palette: Palette): void {
    this.#palette = palette;
    this.#title.textColor = palette.quiet;
    this.field.defaultTextFormat = { color: palette.ink };
    // Markdown mixes its tints from the field's background.
    this.field.background = true;
    this.field.backgroundColor = palette.paper;
    this.#drawCard();
  }

  place(x: number, y: number, width: number, height: number): void {
    Object.assign(this, { x, y });
    this.#size = { width: Math.max(width, 0), height: Math.max(height, 0) };
    this.field.width = Math.max(width - 2 * PADDING, 0);
    this.field.height = Math.max(height - TITLE_HEIGHT - PADDING / 2, 0);
    this.#drawCard();
  }

  drawThumb(): void {
    const { y, height, maxScrollY } = this.field;
    this.#thumb.clear();
    if (maxScrollY === 0) return;
    const length = Math.max((height * height) / (height + maxScrollY), SHORTEST_THUMB);
    const top = y + (height - length) * this.progress;
    this.#thumb
      .beginFill(this.#palette.quiet, 0.4)
      .drawRoundedRect(this.#size.width - 12, top, 4, length, 2)
      .endFill();
  }

  #drawCard(): void {
    const { width, height } = this.#size;
    this.#card.clear();
    this.#card
      .lineStyle(1, 0x2b3058)
      .beginFill(this.#palette.paper)
      .drawRoundedRect(0, 0, width, height, 14)
      .endFill();
    this.drawThumb();
  }
}

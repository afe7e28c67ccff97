import { Bitmap, DisplayObject, Graphics, Text, type Tile } from 'multiplane';

export interface BadgeStyle {
  text: string;
  color: number;
  radius: number;
  starred: boolean;
}

const [HEIGHT, PADDING, STAR_WIDTH] = [96, 32, 52];

/** What the tool makes: a rounded plate that fits its text. */
export class Badge extends DisplayObject {
  readonly #plate = new Graphics(this);
  readonly #star = new Bitmap(null, this);
  readonly #label = new Text('', this);

  constructor(star: Tile, parent?: DisplayObject) {
    super();
    this.#plate.smoothEdges = true;
    this.#star.tile = star.center();
    this.#star.smooth = true;
    this.#star.setScale(0.6);
    this.#star.setPosition(PADDING + 18, HEIGHT / 2);
    this.#label.fontSize = 32;
    this.#label.bold = true;
    parent?.addChild(this);
  }

  show({ text, color, radius, starred }: BadgeStyle): void {
    const label = this.#label;
    label.text = text;
    label.setPosition(PADDING + (starred ? STAR_WIDTH : 0), (HEIGHT - label.textHeight) / 2);
    this.#star.visible = starred;
    this.#plate.clear();
    this.#plate.beginFill(color).drawRoundedRect(0, 0, label.x + label.textWidth + PADDING, HEIGHT, radius);
  }
}

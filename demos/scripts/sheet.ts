import { DisplayObject, Graphics, Point, Text, TextField, TextFormat, type TextAlign } from 'multiplane';
import { WORLD } from './fonts';
import { SAMPLES, type Sample } from './samples';

export const PADDING = 24;
const [PAPER, INK, FAINT, RULE, FOCUS] = [0xfbf7ee, 0x22233a, 0x706e7e, 0xe4ddcd, 0xd99a26];
const SIZE = 19;
const FIELD_PADDING = 10;

/** The field grows to this height, and then scrolls. */
const MAX_FIELD_HEIGHT = 240;

function write(text: string, fontSize: number, textColor: number, parent: DisplayObject): Text {
  return Object.assign(new Text(text, parent), { fontSize, textColor });
}

function makeBlock(
  { name, note, color, language, leading = 2, text }: Sample,
  parent: DisplayObject,
): Record<'title' | 'hint' | 'body', Text> {
  return {
    title: Object.assign(write(name.toUpperCase(), 11, color, parent), { bold: true, letterSpacing: 1 }),
    hint: Object.assign(write(note, 12, FAINT, parent), { maxLines: 1 }),
    body: Object.assign(write(text, SIZE, INK, parent), { font: WORLD, language, leading }),
  };
}

/** A page with a field and the samples, one under another. Its origin is the paper's corner. */
export class Sheet extends DisplayObject {
  readonly #paper = new Graphics(this);
  readonly field = new TextField(this);
  readonly #blocks = SAMPLES.map((sample) => makeBlock(sample, this));
  #height = 0;
  #state = '';

  /** Where the lines wrap. */
  textWidth = 0;

  constructor(parent: DisplayObject) {
    super();
    this.#paper.smoothEdges = true;
    const { field } = this;
    field.type = 'input';
    field.multiline = field.wordWrap = field.autoAlign = true;
    field.defaultTextFormat = new TextFormat(WORLD, SIZE, INK);
    field.placeholder = 'Type or paste in any script…';
    field.selectionColor = FOCUS;
    field.setPosition(PADDING + FIELD_PADDING, PADDING + FIELD_PADDING);
    parent.addChild(this);
  }

  get paperWidth(): number {
    return this.textWidth + 2 * PADDING;
  }

  get paperHeight(): number {
    return this.#height;
  }

  get numLines(): number {
    return this.#blocks.reduce((sum, { body }) => sum + body.lines.length, 0);
  }

  /** Returns the middle of the sample's first line that is nearest to a height: a place that has letters. */
  lettersNear(y: number): Point {
    const places = this.#blocks.map(
      ({ body }) => new Point(this.paperWidth / 2, body.y + body.baseline - SIZE / 4),
    );
    return places.sort((a, b) => Math.abs(a.y - y) - Math.abs(b.y - y))[0];
  }

  align(textAlign: TextAlign): void {
    for (const { body } of this.#blocks) body.textAlign = textAlign;
  }

  /** It can be called on each frame, as text is laid out again only when something has changed. */
  layOut(): void {
    const { field, textWidth } = this;
    field.width = textWidth - 2 * FIELD_PADDING;
    field.height = Math.min(Math.ceil(field.textHeight) + 4, MAX_FIELD_HEIGHT);
    const boxHeight = field.height + 2 * FIELD_PADDING;
    let y = PADDING + boxHeight + 20;
    const rules = this.#blocks.map(({ title, hint, body }) => {
      const indent = Math.ceil(title.textWidth) + 10;
      title.setPosition(PADDING, y + 1);
      hint.setPosition(PADDING + indent, y);
      hint.maxWidth = Math.max(textWidth - indent, 0);
      body.setPosition(PADDING, y + 20);
      body.maxWidth = textWidth;
      y = body.y + Math.ceil(body.textHeight) + 22;
      return y - 12;
    });
    this.#height = y;

    const state = [textWidth, field.hasFocus, ...rules].join();
    if (state === this.#state) return;
    this.#state = state;
    const paper = this.#paper.clear().beginFill(PAPER).drawRoundedRect(0, 0, this.paperWidth, y, 14);
    paper.beginFill(RULE);
    for (const at of rules.slice(0, -1)) paper.drawRect(PADDING, at, textWidth, 1);
    paper.lineStyle(2, field.hasFocus ? FOCUS : RULE);
    paper.beginFill(0xffffff).drawRoundedRect(PADDING, PADDING, textWidth, boxHeight, 10).endFill();
  }
}

import { DisplayObject, Graphics, Point, Rectangle } from 'multiplane';
import { label, LIGHT, PANEL, QUIET, RAISED, type Exhibit } from './exhibit';
import type { Viewport } from './viewport';

const [MARGIN, GAP, PADDING, CAPTION] = [16, 10, 10, 44];

export interface Card {
  readonly name: string;
  readonly note: string;
  /** Draws about the origin of `parent`, within a size. It may return a function to be called on each frame. */
  draw(parent: DisplayObject, width: number, height: number): ((time: number) => void) | void;
}

/** The scale at which a size fits a room. It is whole if it enlarges, for pixel art's sake. */
export function scaleToFit(width: number, height: number, roomX: number, roomY: number, most = 6): number {
  const scale = Math.min(roomX / width, roomY / height, most);
  return scale < 1 ? scale : Math.floor(scale);
}

/** A grid of captioned cards. Only those in view exist, so an atlas may have any number of frames. */
export class Gallery implements Exhibit {
  readonly #root: DisplayObject;
  readonly #viewport: Viewport;
  readonly #cards: readonly Card[];
  readonly #least: Point;
  readonly #shown = new Map<number, { object: DisplayObject; animate: ReturnType<Card['draw']> }>();
  #laidOutFor = 0;
  #columns = 1;
  #width = 0;

  /** @param least - The size of a card's picture. Cards widen to fill their row. */
  constructor(cards: readonly Card[], least: Point, viewport: Viewport, root: DisplayObject) {
    this.#cards = cards;
    this.#least = least;
    this.#viewport = viewport;
    this.#root = root;
  }

  get #rowHeight(): number {
    return this.#least.y + CAPTION + GAP;
  }

  refresh(): void {
    for (const { object } of this.#shown.values()) object.dispose();
    this.#shown.clear();
    const width = (this.#laidOutFor = this.#viewport.width);
    const room = width - 2 * MARGIN + GAP;
    this.#columns = Math.max(Math.floor(room / (this.#least.x + GAP)), 1);
    this.#width = Math.max(Math.floor(room / this.#columns) - GAP, 4 * PADDING);
    const height = Math.ceil(this.#cards.length / this.#columns) * this.#rowHeight - GAP + 2 * MARGIN;
    this.#viewport.frame(new Rectangle(-MARGIN, -MARGIN, width, height), true);
  }

  update(pointer: Point | null, time: number): string {
    if (this.#viewport.width !== this.#laidOutFor) this.refresh();
    const { y, bottom } = this.#viewport.area;
    const first = Math.max(Math.floor(y / this.#rowHeight), 0) * this.#columns;
    const end = Math.min(Math.ceil(bottom / this.#rowHeight) * this.#columns, this.#cards.length);
    for (const [index, { object }] of this.#shown) {
      if (index >= first && index < end) continue;
      object.dispose();
      this.#shown.delete(index);
    }
    for (let index = first; index < end; index++) if (!this.#shown.has(index)) this.#make(index);

    let pointed = '';
    for (const [index, { object, animate }] of this.#shown) {
      animate?.(time);
      const box = new Rectangle(object.x, object.y, this.#width, this.#rowHeight - GAP);
      const { name, note } = this.#cards[index];
      if (pointer !== null && box.contains(pointer.x, pointer.y)) pointed = `${name} · ${note}`;
    }
    return pointed;
  }

  #make(index: number): void {
    const card = this.#cards[index];
    const [width, height] = [this.#width, this.#least.y];
    const object = new Graphics(this.#root);
    object.setPosition(
      (index % this.#columns) * (width + GAP),
      Math.floor(index / this.#columns) * this.#rowHeight,
    );
    object.smoothEdges = true;
    object.beginFill(PANEL).drawRoundedRect(0, 0, width, height + CAPTION, 10);
    object.beginFill(RAISED).drawRoundedRect(0, 0, width, height, [10, 10, 0, 0]).endFill();

    const room = width - 2 * PADDING;
    const name = label(card.name, 13, LIGHT, object);
    // Frames differ at the end of their names, so it is the start that is left out.
    const letters = [...card.name].slice(-80);
    while (name.textWidth > room && letters.shift()) name.text = `…${letters.join('')}`;
    name.setPosition(PADDING, height + 6);
    const note = Object.assign(label(card.note, 11, QUIET, object), { maxWidth: room, maxLines: 1 });
    note.setPosition(PADDING, height + 24);

    const holder = new DisplayObject(object);
    holder.setPosition(Math.round(width / 2), Math.round(height / 2));
    this.#shown.set(index, { object, animate: card.draw(holder, room, height - 2 * PADDING) });
  }
}

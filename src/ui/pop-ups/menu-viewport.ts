import type { MouseEvent } from '../../display/input-events';
import { Mask } from '../../display/mask';
import { everyFrame } from '../base/ticks';
import { Control } from '../core/control';
import { placeItem, snapToPixels } from '../core/layout-item';
import type { Size } from '../core/validation';
import type { SkinPainter } from '../skins/skin-painter';
import type { MenuRow } from './menu-row';

/** How fast a pointer that rests on an arrow scrolls, in pixels a millisecond. */
const ARROW_SPEED = 0.4;

/** Stacks a menu's rows. If they do not fit, it scrolls by wheel, by finger, and by an arrow at each end. */
export class MenuViewport extends Control {
  readonly #mask = new Mask(0, 0, this);
  #rows: readonly MenuRow[] = [];
  #scrollY = 0;
  #maxScrollY = 0;
  #wanted: MenuRow | null = null;
  #stopArrow: (() => void) | null = null;
  #arrowDirection = 0;

  constructor() {
    super();
    this.on('mouseWheel', (event) => {
      event.preventDefault();
      this.#scrollBy(event.deltaY);
    });
    this.on('gesturePan', ({ offsetY, camera }) => this.#scrollBy(-offsetY * (camera?.scaleY ?? 1)));
    for (const type of ['mouseMove', 'mouseDown', 'mouseOut'] as const)
      this.on(type, (event) => this.#pointAt(event));
  }

  get rows(): readonly MenuRow[] {
    return this.#rows;
  }

  set rows(value: readonly MenuRow[]) {
    for (const row of this.#rows) row.dispose();
    for (const row of (this.#rows = value)) this.#mask.addChild(row);
    this.#scrollY = 0;
    this.#wanted = null;
    this.setInvalid('data');
  }

  reveal(row: MenuRow): void {
    this.#wanted = row;
    this.setInvalid('scroll');
  }

  protected override measure(): Size {
    let [width, height] = [0, 0];
    for (const row of this.#rows) {
      const size = this.measureChild(row);
      [width, height] = [Math.max(width, size.width), height + size.height];
    }
    return { width, height };
  }

  protected override layOut(width: number, height: number): void {
    let y = 0;
    for (const row of this.#rows) {
      const size = this.measureChild(row);
      placeItem(row, 0, y, width, size.height);
      y += size.height;
    }
    const arrow = y > height + 1 ? Math.min(this.theme.tokens.iconSize, height / 4) : 0;
    const room = height - arrow * 2;
    const row = this.#wanted;
    if (row !== null) this.#scrollY = Math.min(Math.max(this.#scrollY, row.y + row.height - room), row.y);
    this.#wanted = null;
    this.#maxScrollY = arrow > 0 ? y - room : 0;
    this.#scrollY = Math.min(Math.max(this.#scrollY, 0), this.#maxScrollY);
    Object.assign(this.#mask, { y: arrow, width, height: room, scrollY: snapToPixels(this, this.#scrollY) });
  }

  protected override paint(painter: SkinPainter): void {
    const size = this.#mask.y;
    if (size === 0) return;
    const { text, textDisabled } = this.theme.tokens;
    const x = (this.width - size) / 2;
    painter.icon('chevronUp', x, 0, size, this.#scrollY > 0 ? text : textDisabled);
    painter.icon(
      'chevronDown',
      x,
      this.height - size,
      size,
      this.#scrollY < this.#maxScrollY ? text : textDisabled,
    );
  }

  /** Returns whether it has moved. */
  #scrollBy(distance: number): boolean {
    const scrollY = Math.min(Math.max(this.#scrollY + distance, 0), this.#maxScrollY);
    if (scrollY === this.#scrollY) return false;
    this.#scrollY = scrollY;
    this.setInvalid('scroll');
    return true;
  }

  #pointAt({ type, target, localY }: MouseEvent): void {
    const direction = target !== this || type === 'mouseOut' ? 0 : localY < this.height / 2 ? -1 : 1;
    if (direction === this.#arrowDirection) return;
    this.#arrowDirection = direction;
    this.#stopArrow?.();
    this.#stopArrow =
      direction === 0
        ? null
        : everyFrame(this, (ms) => ms === 0 || this.#scrollBy(direction * ms * ARROW_SPEED));
  }
}

import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent, MouseEvent, PointerEvent } from '../../display/input-events';
import type { Mask } from '../../display/mask';
import { Point } from '../../geom/point';
import { routerOf } from '../../input/interactive-object';
import { toWorld } from '../../input/place';
import { SLOP } from '../../input/raw-input';
import { everyFrame } from '../base/ticks';
import { alongText, upwards } from '../base/widget-keys';
import type { CollectionEvent } from '../collections/collection-event';
import { Control } from '../core/control';
import { placeItem } from '../core/layout-item';
import { onLongPress } from '../core/long-press';
import { followDrag } from '../core/press-drag';
import { announce } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import type { BaseCollectionView } from './base-collection-view';
import type { Drop, RowMover } from './row-mover';
import type { RowOffsets } from './row-offsets';
import type { RowSelection } from './row-selection';

/** Each is one edit of the collection, so more would stall the page. */
const MAX_MOVED = 1000;

/** The view scrolls while the pointer is within this of its top or bottom, and faster the further it goes. */
const SCROLL_ZONE = 32;
/** Pixels a second, for each pixel into that zone. */
const SCROLL_RATE = 16;

/** A closed branch opens when the pointer has rested on it for this many milliseconds. */
const LINGER = 700;

export interface ReorderHost<Item> {
  readonly view: BaseCollectionView<Item, unknown>;
  readonly viewport: Mask;
  readonly rowParent: DisplayObject;
  readonly offsets: RowOffsets;
  readonly selection: RowSelection;
  mover(): RowMover<Item> | null;
  /** The row that a press can drag, or -1. */
  rowOf(target: DisplayObject): number;
  /** The width of one level. */
  indent(): number;
}

/** A line with a knob at its start, or a frame around a branch. */
class DropMark extends Control {
  isInto = false;

  protected override paint(painter: SkinPainter): void {
    const { accent, focusWidth: thickness, radius, pixelArt } = this.theme.tokens;
    const { width, height } = this;
    if (this.isInto) {
      const border = { width: thickness, color: accent };
      return painter.box(0, 0, width, height, { border, cornerRadius: pixelArt ? 0 : radius });
    }
    painter.box(0, (height - thickness) / 2, width, thickness, { fill: accent });
    painter.box(0, 0, height, height, { fill: accent, cornerRadius: pixelArt ? 0 : height / 2 });
  }
}

/** Lets the user move a view's rows: by a drag, by a long press and a drag, or by Alt and an arrow. */
export class RowReorder<Item> {
  readonly #host: ReorderHost<Item>;
  readonly #stopLongPress: () => void;
  /** The rows that are pressed or dragged, which follow the data. */
  #rows: number[] = [];
  #mark: DropMark | null = null;
  #edits = 0;

  constructor(host: ReorderHost<Item>) {
    this.#host = host;
    host.rowParent.on('mouseDown', this.#watch);
    host.rowParent.on('touchBegin', this.#press);
    this.#stopLongPress = onLongPress(host.rowParent, (began) => this.#start(began));
  }

  dispose(): void {
    this.#host.rowParent.off('mouseDown', this.#watch);
    this.#host.rowParent.off('touchBegin', this.#press);
    this.#stopLongPress();
    this.follow(null);
  }

  follow(event: CollectionEvent<Item> | null): void {
    this.#edits++;
    this.#rows =
      event === null
        ? []
        : this.#rows
            .map(event.mapIndex)
            .filter((row) => row >= 0)
            .sort((a, b) => a - b);
    if (this.#rows.length === 0 && this.#mark !== null) this.#host.view.stopCapture();
  }

  /** Returns whether it has used the key. */
  handleKey({ key, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent): boolean {
    const { view, selection } = this.#host;
    const [down, inwards] = [0 - upwards(key), alongText(key, view.direction)];
    if (!altKey || ctrlKey || metaKey || shiftKey || selection.cursor < 0) return false;
    if (down === 0 && (inwards === 0 || this.#host.indent() === 0)) return false;
    const rows = this.#rowsWith(selection.cursor);
    if (rows.length > 0) this.#perform(this.#host.mover()?.step(rows, down, inwards) ?? null);
    return true;
  }

  readonly #press = ({ target }: PointerEvent): void => {
    if (this.#mark === null) this.#rows = [this.#host.rowOf(target)].filter((row) => row >= 0);
  };

  readonly #watch = (press: MouseEvent): void => {
    const router = routerOf(this.#host.view);
    if (router === null || press.pointerType === 'touch') return;
    this.#press(press);
    const { mouse, followers, capture, dragAndDrop } = router;
    const { x, y } = mouse.raw;
    const follow = (): void => {
      const isOver =
        !mouse.isDown(0) ||
        capture.holds(mouse) ||
        router.drags?.has(mouse) ||
        dragAndDrop.active ||
        dragAndDrop.isWaiting;
      if (!isOver && Math.max(Math.abs(mouse.raw.x - x), Math.abs(mouse.raw.y - y)) < SLOP) return;
      followers.delete(follow);
      if (!isOver) this.#start(press);
    };
    followers.add(follow);
  };

  /** A selected row takes the others with it. */
  #rowsWith(index: number): number[] {
    const { view } = this.#host;
    return !view.isSelected(index) ? [index] : view.selectedCount > MAX_MOVED ? [] : view.selectedIndices;
  }

  #start(press: PointerEvent): void {
    const { view, viewport, offsets } = this.#host;
    if (this.#rows.length === 0 || this.#mark !== null || this.#host.mover() === null) return;
    this.#host.selection.cursor = this.#rows[0];
    if (view.selectable && !view.isSelected(this.#rows[0])) view.selectedIndex = this.#rows[0];
    // A listener may have removed the row, or the view.
    const router = routerOf(view);
    this.#rows = this.#rows.flatMap((row) => this.#rowsWith(row));
    if (router === null || this.#rows.length === 0) return;
    const mark = (this.#mark = Object.assign(new DropMark(viewport), {
      visible: false,
      mouseEnabled: false,
    }));
    let pointer = view.globalToLocal(toWorld(router.mouse.camera, router.mouse.raw.x, router.mouse.raw.y));
    let [restsOn, rested] = [-1, 0];
    const aim = (): Drop<Item> | null => this.#dropAt(pointer.x - viewport.x, pointer.y - viewport.y);
    const stopTicking = everyFrame(view, (ms) => {
      this.#scroll(pointer.y - viewport.y, ms);
      const drop = aim();
      const over = drop?.isInto ? drop.row : -1;
      [restsOn, rested] = [over, over === restsOn ? rested + ms : 0];
      if (mark.visible !== (drop !== null)) mark.visible = drop !== null;
      if (drop !== null) this.#placeMark(mark, drop, offsets.topOf(drop.row) - view.scrollY);
      if (over >= 0 && rested >= LINGER) this.#host.mover()?.linger?.(over);
      return true;
    });
    followDrag(view, press, {
      move: (x, y) => void (pointer = new Point(x, y)),
      end: (cancelled) => {
        stopTicking();
        mark.dispose();
        this.#mark = null;
        const drop = cancelled ? null : aim();
        this.#rows = [];
        this.#perform(drop);
      },
    });
    router.touches.tracks.get(press.touchPointID)?.takePresses();
    router.mouse.takePresses();
  }

  #scroll(y: number, ms: number): void {
    const { view, viewport } = this.#host;
    const zone = Math.min(SCROLL_ZONE, viewport.height / 4);
    const past = Math.min(y - zone, 0) + Math.max(y - viewport.height + zone, 0);
    if (past !== 0) view.scrollY = Math.min(view.scrollY + (past * SCROLL_RATE * ms) / 1000, view.maxScrollY);
  }

  /** Beside the view there is none, so that letting go there calls the move off. */
  #dropAt(x: number, y: number): Drop<Item> | null {
    const { view, viewport, offsets } = this.#host;
    if (this.#rows.length === 0 || x < -SCROLL_ZONE || x > viewport.width + SCROLL_ZONE) return null;
    const at = view.scrollY + Math.max(Math.min(y, viewport.height - 1), 0);
    const index = offsets.indexAt(at);
    const share = (at - offsets.topOf(index)) / offsets.heightOf(index);
    const along = view.direction === 'rtl' ? viewport.width - x : x;
    const depth = share > 1 ? 0 : Math.floor(along / (this.#host.indent() || 1));
    return this.#host.mover()?.dropAt(this.#rows, index, share, depth) ?? null;
  }

  #placeMark(mark: DropMark, { row, isInto, depth }: Drop<Item>, top: number): void {
    const { view, viewport, offsets } = this.#host;
    const { spacing } = view.theme.tokens;
    if (mark.isInto !== isInto) mark.setInvalid('state');
    mark.isInto = isInto;
    if (isInto) return placeItem(mark, 0, top, viewport.width, offsets.heightOf(row));
    const start = Math.min(depth * this.#host.indent() + spacing / 2, viewport.width / 2);
    const y = Math.max(Math.min(top - spacing / 2, viewport.height - spacing * 0.75), -spacing / 4);
    placeItem(mark, view.direction === 'rtl' ? 0 : start, y, viewport.width - start, spacing);
  }

  #perform(drop: Drop<Item> | null): void {
    const [{ view, selection }, edits] = [this.#host, this.#edits];
    if (drop === null) return;
    view.dispatchEvent(drop.event);
    if (drop.event.isDefaultPrevented() || edits !== this.#edits || view.disposed) return;
    const [position, count] = drop.perform();
    if (view.getScene() === null) return;
    if (selection.cursor >= 0) view.scrollToIndex(selection.cursor);
    announce(view, view.movedText(position, count));
  }
}

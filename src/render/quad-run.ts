import { toByte } from '../geom/scalar';
import { NO_SLOT } from './draw-order';
import { Ink } from './paint';
import type { QuadStore } from './quad-store';
import type { RecordTable } from './record-table';
import type { Tile } from './tile';

/** The state behind a batch element: a quad that writes through to its record, with no node. */
export class RunQuad<Element = unknown, Owner = unknown> {
  /** Set while it has a record that shows. */
  records: RecordTable | null = null;
  /** The same, but only if the run also honours rotation and scale. */
  turningRecords: RecordTable | null = null;
  slot: number = NO_SLOT;
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  r = 1;
  g = 1;
  b = 1;
  a = 1;
  visible = true;
  tile: Tile;

  readonly element: Element;
  run: QuadRun<Element, Owner> | null = null;
  previous: RunQuad<Element, Owner> | null = null;
  next: RunQuad<Element, Owner> | null = null;

  constructor(element: Element, tile: Tile) {
    this.element = element;
    this.tile = tile;
  }

  setX(x: number): void {
    if (x === this.x) return;
    this.x = x;
    this.records?.setX(this.slot, x);
  }

  setY(y: number): void {
    if (y === this.y) return;
    this.y = y;
    this.records?.setY(this.slot, y);
  }

  setRotation(rotation: number): void {
    if (rotation === this.rotation) return;
    this.rotation = rotation;
    this.turningRecords?.setRotation(this.slot, rotation);
  }

  setScaleX(scale: number): void {
    if (scale === this.scaleX) return;
    this.scaleX = scale;
    this.turningRecords?.setScaleX(this.slot, scale);
  }

  setScaleY(scale: number): void {
    if (scale === this.scaleY) return;
    this.scaleY = scale;
    this.turningRecords?.setScaleY(this.slot, scale);
  }
}

/**
 * A list of quads that are edited one at a time, under one node's row.
 *
 * While it is mounted, its quads lie between two slots of its own, so adding and removing them
 * never changes where the run begins or ends.
 */
export class QuadRun<Element = unknown, Owner = unknown> {
  readonly owner: Owner;
  first: RunQuad<Element, Owner> | null = null;
  last: RunQuad<Element, Owner> | null = null;
  size = 0;

  #turning = false;
  #store: QuadStore | null = null;
  #start: number = NO_SLOT;
  #end: number = NO_SLOT;
  #row = 0;
  readonly #ink = new Ink();

  constructor(owner: Owner) {
    this.owner = owner;
  }

  /** Whether the quads' rotation and scale count. */
  get turning(): boolean {
    return this.#turning;
  }

  set turning(value: boolean) {
    if (value === this.#turning) return;
    this.#turning = value;
    this.#writeAll();
  }

  add(quad: RunQuad<Element, Owner>, atFront: boolean): void {
    quad.run?.remove(quad);
    quad.run = this;
    const [previous, next] = atFront ? [null, this.first] : [this.last, null];
    this.#link(previous, quad);
    this.#link(quad, next);
    this.size++;
    if (this.#store === null) return;
    quad.slot = this.#store.open(previous?.slot ?? this.#start);
    this.write(quad);
  }

  remove(quad: RunQuad<Element, Owner>): void {
    this.#link(quad.previous, quad.next);
    this.#close(quad);
    quad.run = quad.previous = quad.next = null;
    this.size--;
  }

  toArray(): RunQuad<Element, Owner>[] {
    const quads: RunQuad<Element, Owner>[] = [];
    for (let quad = this.first; quad !== null; quad = quad.next) quads.push(quad);
    return quads;
  }

  /** Writes all of a quad, after a change of tile or visibility. */
  write(quad: RunQuad<Element, Owner>): void {
    const store = this.#store;
    if (store === null) return;
    quad.records = quad.visible ? store.records : null;
    quad.turningRecords = this.#turning ? quad.records : null;
    if (!quad.visible) return store.hide(quad.slot);
    store.show(quad.slot, quad.tile, this.#ink.style);
    if (this.#turning) store.records.putPlacement(quad.slot, quad, this.#row);
    else store.records.putOffset(quad.slot, quad.x, quad.y, this.#row);
    this.writeColor(quad);
  }

  writeColor({ records, slot, r, g, b, a }: RunQuad<Element, Owner>): void {
    records?.putRgb(slot, this.#ink.rgb(r, g, b));
    records?.putAlpha(slot, toByte(this.#ink.a * a));
  }

  /** Puts the run after a slot, and returns its own last slot. It writes no quad unless it has to. */
  show(store: QuadStore, after: number, row: number, ink: Ink): number {
    const inkChanged = this.#ink.update(ink);
    if (this.#store === null) {
      this.#mount(store, after, row);
    } else {
      store.order.move(this.#start, this.#end, after);
      if (inkChanged) this.#writeAll();
    }
    return this.#end;
  }

  unmount(): void {
    this.#store?.close(this.#end);
    for (let quad = this.last; quad !== null; quad = quad.previous) this.#close(quad);
    this.#store?.close(this.#start);
    this.#store = null;
  }

  #mount(store: QuadStore, after: number, row: number): void {
    this.#store = store;
    this.#row = row;
    let last = (this.#start = store.open(after));
    for (let quad = this.first; quad !== null; quad = quad.next) last = quad.slot = store.open(last);
    this.#end = store.open(last);
    this.#writeAll();
  }

  #writeAll(): void {
    for (let quad = this.first; quad !== null; quad = quad.next) this.write(quad);
  }

  #close(quad: RunQuad<Element, Owner>): void {
    this.#store?.close(quad.slot);
    quad.slot = NO_SLOT;
    quad.records = quad.turningRecords = null;
  }

  #link(before: RunQuad<Element, Owner> | null, after: RunQuad<Element, Owner> | null): void {
    if (before === null) this.first = after;
    else before.next = after;
    if (after === null) this.last = before;
    else after.previous = before;
  }
}

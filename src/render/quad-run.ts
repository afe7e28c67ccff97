import { packColor, toByte } from '../geom/scalar';
import { NO_SLOT } from './draw-order';
import { Ink } from './paint';
import type { Placement } from './placement';
import { QuadList } from './quad-list';
import type { QuadStore } from './quad-store';
import type { RecordTable } from './record-table';
import type { Tile } from './tile';

export const RECORDS: unique symbol = Symbol('records');
export const TURNING_RECORDS: unique symbol = Symbol('turningRecords');
export const SLOT: unique symbol = Symbol('slot');
export const RUN: unique symbol = Symbol('run');
export const PREVIOUS: unique symbol = Symbol('previous');
export const NEXT: unique symbol = Symbol('next');

/**
 * A quad with no node, which writes through to its record. The run keeps its state in the quad
 * itself, under symbols, because a second object for each quad costs a fifth more time to move.
 */
export interface RunQuad extends Placement {
  readonly t: Tile;
  readonly visible: boolean;
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly a: number;
  /** Set while it has a record that shows. */
  [RECORDS]: RecordTable | null;
  /** The same, but only if the run also honours rotation and scale. */
  [TURNING_RECORDS]: RecordTable | null;
  [SLOT]: number;
  [RUN]: QuadRun | null;
  [PREVIOUS]: RunQuad | null;
  [NEXT]: RunQuad | null;
}

/**
 * A list of quads that are edited one at a time, under one node's row.
 *
 * While it is mounted, its quads lie between two slots of its own, so adding and removing them
 * never changes where the run begins or ends.
 */
export class QuadRun {
  readonly owner: object;
  first: RunQuad | null = null;
  last: RunQuad | null = null;
  size = 0;

  #turning = false;
  #store: QuadStore | null = null;
  #start: number = NO_SLOT;
  #end: number = NO_SLOT;
  #row = 0;
  readonly #ink = new Ink();

  constructor(owner: object) {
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

  add(quad: RunQuad, atFront: boolean): void {
    quad[RUN]?.remove(quad);
    quad[RUN] = this;
    const previous = atFront ? null : this.last;
    const next = atFront ? this.first : null;
    this.#link(previous, quad);
    this.#link(quad, next);
    this.size++;
    if (this.#store === null) return;
    quad[SLOT] = this.#store.open(previous?.[SLOT] ?? this.#start);
    this.write(quad);
  }

  remove(quad: RunQuad): void {
    this.#link(quad[PREVIOUS], quad[NEXT]);
    this.#close(quad);
    quad[RUN] = quad[PREVIOUS] = quad[NEXT] = null;
    this.size--;
  }

  toArray(): RunQuad[] {
    const quads: RunQuad[] = [];
    for (let quad = this.first; quad !== null; quad = quad[NEXT]) quads.push(quad);
    return quads;
  }

  /** Returns the quads as they are now. */
  snapshot(): QuadList {
    const list = new QuadList();
    for (const quad of this.toArray()) {
      if (!quad.visible) continue;
      const color = packColor(quad.r, quad.g, quad.b, quad.a);
      if (this.#turning) list.add(quad.t, quad.x, quad.y, color, quad.rotation, quad.scaleX, quad.scaleY);
      else list.add(quad.t, quad.x, quad.y, color);
    }
    return list;
  }

  /** Writes all of a quad, after a change of tile or visibility. */
  write(quad: RunQuad): void {
    const store = this.#store;
    if (store === null) return;
    quad[RECORDS] = quad.visible ? store.records : null;
    quad[TURNING_RECORDS] = this.#turning ? quad[RECORDS] : null;
    if (!quad.visible) return store.hide(quad[SLOT]);
    store.show(quad[SLOT], quad.t, this.#ink);
    if (this.#turning) store.records.putPlacement(quad[SLOT], quad, this.#row);
    else store.records.putOffset(quad[SLOT], quad.x, quad.y, this.#row);
    this.writeColor(quad);
  }

  writeColor({ [RECORDS]: records, [SLOT]: slot, r, g, b, a }: RunQuad): void {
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
      const moved = row !== this.#row;
      this.#row = row;
      if (inkChanged || moved) this.#writeAll();
    }
    return this.#end;
  }

  unmount(): void {
    this.#store?.close(this.#end);
    for (let quad = this.last; quad !== null; quad = quad[PREVIOUS]) this.#close(quad);
    this.#store?.close(this.#start);
    this.#store = null;
  }

  #mount(store: QuadStore, after: number, row: number): void {
    this.#store = store;
    this.#row = row;
    let last = (this.#start = store.open(after));
    for (let quad = this.first; quad !== null; quad = quad[NEXT]) last = quad[SLOT] = store.open(last);
    this.#end = store.open(last);
    this.#writeAll();
  }

  #writeAll(): void {
    for (let quad = this.first; quad !== null; quad = quad[NEXT]) this.write(quad);
  }

  #close(quad: RunQuad): void {
    this.#store?.close(quad[SLOT]);
    quad[SLOT] = NO_SLOT;
    quad[RECORDS] = quad[TURNING_RECORDS] = null;
  }

  #link(before: RunQuad | null, after: RunQuad | null): void {
    if (before === null) this.first = after;
    else before[NEXT] = after;
    if (after === null) this.last = before;
    else after[PREVIOUS] = before;
  }
}

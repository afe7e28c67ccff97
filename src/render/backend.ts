import type { BlendOperation } from './blend-mode';

/** Premultiplied RGBA bytes, top row first. */
export interface Image {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** Two views of one block of entries, laid out as `layout.ts` says. They are replaced when it resizes. */
export interface Table {
  readonly words: Uint32Array;
  readonly floats: Float32Array;
}

export interface Tables {
  readonly records: Table;
  /** The second half of each record. */
  readonly details: Table;
  readonly rows: Table;
  readonly tiles: Table;
  readonly effects: Table;
  /** The draw lists: entries in the order that they are drawn. */
  readonly lists: Table;
}

/** A run of entries in the table of lists that one draw call can cover. */
export interface Batch {
  start: number;
  count: number;
  blend: BlendOperation;
  readonly images: Image[];
  /** The flags that some entry has, and those that every entry has. They choose the smallest shader. */
  someFlags: number;
  everyFlags: number;
}

export interface Frame {
  /** Premultiplied RGBA, 0..1. If its alpha is 1, the picture stays opaque whatever is drawn. */
  readonly background: readonly [number, number, number, number];
  readonly tables: Tables;
  readonly batches: readonly Batch[];
}

/**
 * Makes pixels out of plain data. It never sees a display object.
 *
 * Everything that it is given stays valid on the CPU until it is released, so a device that loses
 * its memory can restore itself without help.
 */
export interface Backend {
  readonly maxImageSize: number;
  /** False while the device is lost. */
  readonly ready: boolean;
  /** Called when the device has come back, and the frame has to be drawn again. */
  onRestored: (() => void) | null;

  /** Sets the size of the picture, in device pixels. */
  resize(width: number, height: number): void;
  /** Says that the words from `start` to `end` have changed: whole texels of one line, or whole lines. */
  updateTable(table: Table, start: number, end: number): void;
  updateImage(image: Image): void;
  releaseImage(image: Image): void;
  draw(frame: Frame): void;
  /** Returns what `draw` has just drawn. */
  read(): Image;
  dispose(): void;
}

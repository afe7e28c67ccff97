import type { Faults } from '../events/faults';
import type { Bounds } from '../geom/bounds';
import type { BlendOperation } from './blend-mode';
import type { ShaderCode } from './shader-code';

/** A picture that the browser holds. A GPU takes it as it is, so its bytes are copied out only on demand. */
export interface HeldPicture {
  /** Null while it has nothing to show, and once it is closed. */
  readonly element: ImageBitmap | HTMLVideoElement | null;
  /** Premultiplied, and never edited. */
  readonly pixels: Uint8Array;
  close(): void;
}

/** Premultiplied RGBA bytes, top row first. */
export interface Image {
  width: number;
  height: number;
  /** For a target, only what it starts with. Without any, it starts undefined. */
  pixels: Uint8Array;
  /** If set, this is the picture, and `pixels` mean nothing. A target has none. */
  held?: HeldPicture | null;
  /** Whether passes draw to it. */
  isTarget?: boolean;
}

/** Premultiplied, 0..1. */
export type Rgba = readonly [number, number, number, number];

/** Two views of one block of entries, laid out as `layout.ts` says. They are replaced when it resizes. */
export interface Table {
  readonly words: Uint32Array;
  readonly floats: Float32Array;
}

export interface Tables {
  readonly records: Table;
  /** The second half of each record. */
  readonly details: Table;
  readonly vertices: Table;
  readonly rows: Table;
  readonly links: Table;
  readonly clips: Table;
  readonly blits: Table;
  readonly tiles: Table;
  readonly effects: Table;
  /** The draw lists: entries in the order that they are drawn. */
  readonly lists: Table;
  /** No pass reads it. See `scatter`. */
  readonly strays: Table;
}

/** A run of entries that one draw call can cover. */
export interface Batch {
  /** Whether the entries are in the table of blits, instead of that of lists. */
  readonly ofBlits: boolean;
  start: number;
  count: number;
  blend: BlendOperation;
  readonly images: Image[];
  /** The flags that some entry has, and those that every entry has. They choose the smallest shader. */
  someFlags: number;
  everyFlags: number;
}

/** The top-left part of an image, as a shader samples it: smoothly. */
export interface Sampled {
  readonly image: Image;
  readonly width: number;
  readonly height: number;
  readonly repeats: boolean;
}

export type UniformData = number | boolean | readonly number[] | readonly (readonly number[])[] | Sampled;

/** A user's shader, with the values that it has for one draw. */
export interface ShaderStage {
  readonly code: ShaderCode;
  readonly values: Readonly<Record<string, UniformData>>;
}

/** The part of a batch that is in view. */
export interface Draw {
  batch: Batch;
  start: number;
  count: number;
  stages: readonly ShaderStage[] | null;
}

/** Work that another library does on the device. Only the backend that it was written for can run it. */
export interface ForeignWork {
  /** Names it in errors. */
  readonly name: string;
  readonly input: Sampled;
  /** Called with what that backend declares. It fills as much of the target as the input covers. */
  run(device: never): void;
}

/** Draws to one target, through one camera. */
export interface Pass {
  /** Null for the picture itself. */
  readonly target: Image | null;
  /** If set, all of the target is filled with it first. */
  readonly clear: Rgba | null;
  /** Whether the target stays opaque whatever is drawn. */
  readonly opaque: boolean;
  /** Where the target's top-left corner is, in the pixels that rows and clips lead to. */
  readonly originX: number;
  readonly originY: number;
  /** The whole pixels, in that same space, that may be drawn on. */
  readonly box: Bounds;
  readonly tables: Tables;
  /** Whether any clip in the tables has edges that are not upright. */
  readonly hasTurnedClips: boolean;
  readonly draws: readonly Draw[];
  readonly foreign: ForeignWork | null;
}

/**
 * Makes pixels out of plain data. It never sees a display object.
 *
 * Everything that it is given stays valid on the CPU until it is released, so a device that loses
 * its memory can restore itself without help, apart from what was drawn to targets.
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
  /** Says that texels all over a table have changed. They are the first `count` of another, which has been updated. */
  scatter(table: Table, strays: Table, count: number): void;
  updateImage(image: Image): void;
  release(resource: Image | Table): void;
  /** A draw whose shader fails is left out, and the error goes to `faults`. */
  draw(passes: readonly Pass[], faults: Faults): void;
  /** Returns a copy of a target, or with null of the picture that `draw` has just drawn. */
  read(target: Image | null): Image;
  dispose(): void;
}

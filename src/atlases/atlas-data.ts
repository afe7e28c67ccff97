import type { Insets } from '../display/nine-patch';
import type { PackedFrame } from '../render/tile-shape';

/** `sparrow` is also Starling's, and `libgdx` also Spine's. */
export type AtlasFormat = 'texturepacker' | 'aseprite' | 'sparrow' | 'libgdx';

/** What an atlas says of one frame, in page pixels, and in the same terms for every format. */
export interface AtlasFrame extends Required<PackedFrame> {
  readonly name: string;
  /** libGDX's number for one of the frames that share a name. */
  readonly index: number | null;
  /** Its place in the atlas's `pages`. */
  readonly page: number;
  /** From the top-left corner of the untrimmed frame. */
  readonly pivot: { readonly x: number; readonly y: number } | null;
  /** In milliseconds. */
  readonly duration: number | null;
  /** Set if it is a nine-patch. */
  readonly borders: Insets | null;
  /** A nine-patch's room around its content, if the file gives that. */
  readonly padding: Insets | null;
}

/** An Aseprite tag. */
export interface AtlasTag {
  readonly name: string;
  /** Its first and last places in the atlas's `frames`. */
  readonly from: number;
  readonly to: number;
  readonly direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong_reverse';
  /** How many times it plays, or Infinity. Each way of a ping-pong counts as one. */
  readonly repeatCount: number;
  /** As `0xRRGGBB`. */
  readonly color: number | null;
  /** Its user data. */
  readonly data: string | null;
}

/** An Aseprite slice: a named rectangle of the sprite, which may move from frame to frame. */
export interface AtlasSlice {
  readonly name: string;
  /** As `0xRRGGBB`. */
  readonly color: number | null;
  /** Its user data. */
  readonly data: string | null;
  /** In the order of their frames. */
  readonly keys: readonly AtlasSliceKey[];
}

/** Where a slice is in the untrimmed sprite, from one frame until its next key. */
export interface AtlasSliceKey {
  /** A place in the atlas's `frames`. */
  readonly frame: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** From the slice's top-left corner. */
  readonly pivot: { readonly x: number; readonly y: number } | null;
  /** What lies around its centre, if it has one. */
  readonly borders: Insets | null;
}

/** Everything in an atlas's descriptor but its pages. */
export interface AtlasData {
  readonly format: AtlasFormat;
  readonly scale: number;
  readonly frames: readonly AtlasFrame[];
  /** The names of frames, by the name of their animation. */
  readonly animations?: ReadonlyMap<string, readonly string[]>;
  readonly tags?: readonly AtlasTag[];
  readonly slices?: readonly AtlasSlice[];
}

import type { Picture } from '../render/picture';
import { PictureFault } from './picture-fault';

const MAX_FRAMES = 2 ** 16;

/**
 * A still picture as a file with nothing in it that decoders treat differently: no gamma, colour
 * profile or metadata. It is made of views of the original, so it costs no copy.
 */
export interface BareFile {
  readonly kind: 'png' | 'jpeg' | 'webp';
  readonly parts: readonly Uint8Array[];
  /** Upright. */
  readonly width: number;
  readonly height: number;
  /** Where its pixels start in the original. */
  readonly at: number;
  /** EXIF's 1 to 8. */
  readonly orientation?: number;
  /** Of a JPEG. */
  readonly isCmyk?: boolean;
  /** Of a WebP. */
  readonly hasAlpha?: boolean;
}

/** Pixels that are not decoded yet. */
export interface Coded {
  readonly width: number;
  readonly height: number;
  /** Null if browsers would decode it differently from `decode`. */
  readonly file: BareFile | null;
  /** Gives straight RGBA. Null if only the platform can, from `file`. */
  readonly decode: (() => Picture | Promise<Picture>) | null;
}

/** A patch that an animation draws on its picture. */
export interface Frame {
  readonly coded: Coded;
  readonly x: number;
  readonly y: number;
  /** In milliseconds, as the file has it. */
  readonly delay: number;
  /** Whether it is drawn over what is there, or replaces it. */
  readonly blends: boolean;
  /** What becomes of its rectangle once it has shown. */
  readonly disposal: 'keep' | 'clear' | 'restore';
}

/** What a walk over a file finds, with nothing decoded. Its size is within the limit. */
export interface Outline {
  readonly width: number;
  readonly height: number;
  /** What a texture of it shows. If null, that is its first frame. */
  readonly still: Coded | null;
  /** None if it is no animation. */
  readonly frames: readonly Frame[];
  /** How many times it plays. */
  readonly repeat: number;
}

export function stillOutline(still: Coded): Outline {
  return { width: still.width, height: still.height, still, frames: [], repeat: Infinity };
}

export function platformCoded(file: BareFile): Coded {
  return { width: file.width, height: file.height, file, decode: null };
}

/** Adds to an outline's frames, so that a file of tiny ones cannot fill the memory with their records. */
export function addFrame(frames: Frame[], frame: Frame, at: number): void {
  if (frames.push(frame) <= MAX_FRAMES) return;
  throw new PictureFault('limit', `it is over the limit of ${MAX_FRAMES} frames. Use a video.`, at);
}

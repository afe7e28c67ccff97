import type { HeldPicture } from '../render/backend';
import { premultiply, type Picture } from '../render/picture';
import { PictureFault } from './picture-fault';

/** One that lives in main memory, so that reading it waits for no GPU, and no GPU's reset can lose it. */
export function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (context !== null) return context;
  throw new PictureFault('limit', `the browser has no memory for ${width} × ${height} pixels.`, null);
}

/** The colour of a faint pixel is coarse, but it premultiplies to the very bytes that the browser has. */
export function copyOut(element: CanvasImageSource, width: number, height: number): Picture {
  const context = createContext(width, height);
  context.drawImage(element, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** A decoded bitmap, which it owns, or the present frame of a video, which it does not. */
export class HeldElement implements HeldPicture {
  readonly width: number;
  readonly height: number;
  #element: ImageBitmap | HTMLVideoElement | null;
  #pixels: Uint8Array | null = null;

  constructor(element: ImageBitmap | HTMLVideoElement) {
    const isVideo = 'videoWidth' in element;
    this.width = isVideo ? element.videoWidth : element.width;
    this.height = isVideo ? element.videoHeight : element.height;
    this.#element = element;
  }

  get element(): ImageBitmap | HTMLVideoElement | null {
    const element = this.#element;
    if (element === null || !('videoWidth' in element)) return element;
    // A stream can change its size, or start anew, a moment before it says so.
    return element.videoWidth === this.width && element.videoHeight === this.height ? element : null;
  }

  get pixels(): Uint8Array {
    const { element, width, height } = this;
    if (element === null) return this.#pixels ?? new Uint8Array(width * height * 4);
    return (this.#pixels ??= premultiply(copyOut(element, width, height).data));
  }

  close(): void {
    if (this.#element !== null && 'close' in this.#element) this.#element.close();
    this.#element = null;
  }
}

import { checkNotNegative } from '../geom/checks';
import { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import { HeldElement } from './held-element';

/** @internal Frees an element's decoder and its download. */
export function closeVideo(element: HTMLVideoElement): void {
  element.removeAttribute('src');
  element.load();
}

/**
 * A texture that shows a video, from `resource.toVideo()`. It starts paused on the first frame, and
 * goes to the GPU only when a new frame has come. It plays by the browser's clock, not an application's.
 */
export class VideoTexture extends Texture {
  /** For what else a video has, such as `volume`, `playbackRate` and the `ended` event. It is not on the page. */
  readonly element: HTMLVideoElement;
  /** The whole picture. It follows the video's size. */
  readonly tile: Tile;

  /** The address that was made for its bytes, if it is not streamed. */
  #objectUrl: string | null;
  #stopWatching = (): void => {};

  private constructor(element: HTMLVideoElement, objectUrl: string | null) {
    super(element.videoWidth, element.videoHeight);
    this.element = element;
    this.#objectUrl = objectUrl;
    this.show(this.width, this.height, new HeldElement(element));
    this.tile = Tile.fromTexture(this).markLoaded();
    this.#watch();
  }

  /** @internal Takes an element that has its first frame. */
  static fromElement(element: HTMLVideoElement, objectUrl: string | null): VideoTexture {
    return new VideoTexture(element, objectUrl);
  }

  get playing(): boolean {
    return !this.element.paused && !this.element.ended;
  }

  /** Whether it starts again at its end. The default is false. */
  get loop(): boolean {
    return this.element.loop;
  }

  set loop(value: boolean) {
    this.element.loop = value;
  }

  /** The default is false. Browsers let a video start before the user's first click or key only if it is muted. */
  get muted(): boolean {
    return this.element.muted;
  }

  set muted(value: boolean) {
    this.element.muted = value;
  }

  /** In milliseconds. Infinity if the file does not say, as in some recordings. */
  get duration(): number {
    return this.element.duration * 1000;
  }

  /** How far it has played, in milliseconds. Setting it seeks, and the picture follows a moment later. */
  get position(): number {
    return this.element.currentTime * 1000;
  }

  set position(value: number) {
    this.element.currentTime = checkNotNegative(value, 'A video position') / 1000;
  }

  /** Resolves once it plays, or is paused first. It rejects if the browser does not allow it yet. */
  async play(): Promise<void> {
    this.checkUsable();
    try {
      await this.element.play();
    } catch (cause) {
      const { name } = cause as DOMException;
      if (name === 'AbortError') return;
      if (name !== 'NotAllowedError') throw cause;
      const mend = 'Set muted to true, or call play from a click or a key.';
      throw new Error(`The browser does not let ${this.toString()} start by itself. ${mend}`, { cause });
    }
  }

  pause(): void {
    this.element.pause();
  }

  /** Stops the video and its download, and frees the picture. */
  override dispose(): void {
    this.#stopWatching();
    closeVideo(this.element);
    this.#setObjectUrl(null);
    super.dispose();
  }

  /** @internal Starts a newer version of its file. It keeps its element, with the listeners and settings on that. */
  restartAs(next: VideoTexture): void {
    if (!this.disposed) {
      const { element, playing } = this;
      const { playbackRate } = element;
      // It stands in until the element has loaded.
      this.#present(next.width, next.height, next.pixels);
      element.src = next.element.src;
      element.playbackRate = playbackRate;
      this.#setObjectUrl(next.#objectUrl);
      next.#objectUrl = null;
      if (playing) element.play().catch(() => {});
    }
    next.dispose();
  }

  #setObjectUrl(url: string | null): void {
    if (this.#objectUrl !== null) URL.revokeObjectURL(this.#objectUrl);
    this.#objectUrl = url;
  }

  #present(width: number, height: number, content: Uint8Array | HeldElement | null): void {
    const resizes = width !== this.width || height !== this.height;
    this.show(width, height, content);
    if (resizes) this.tile.become(Tile.fromTexture(this));
  }

  #takeFrame(): void {
    const frame = new HeldElement(this.element);
    if (frame.width > 0) this.#present(frame.width, frame.height, frame);
  }

  #watch(): void {
    const { element } = this;
    if (typeof element.requestVideoFrameCallback !== 'function') return this.#poll(null);
    const handle = element.requestVideoFrameCallback(() => {
      this.#takeFrame();
      this.#watch();
    });
    this.#stopWatching = () => element.cancelVideoFrameCallback(handle);
  }

  /** For browsers that do not announce frames. `shown` is the time of the last that was taken. */
  #poll(shown: number | null): void {
    const handle = requestAnimationFrame(() => {
      const { currentTime, readyState, HAVE_CURRENT_DATA } = this.element;
      const time = readyState < HAVE_CURRENT_DATA ? null : currentTime;
      if (time !== null && time !== shown) this.#takeFrame();
      this.#poll(time);
    });
    this.#stopWatching = () => cancelAnimationFrame(handle);
  }
}

import type { Event } from '../events/event';
import { EventDispatcher } from '../events/event-dispatcher';
import { describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import type { HeldPicture } from './backend';
import type { PaintJob } from './paint-job';
import { premultiply, toRgba, unpremultiply, type Picture } from './picture';
import { readImage, type TextureImage } from './read-image';
import { checkTextureSize } from './texture-size';
import { Watchers } from './watchers';

/** The most drawings that wait for an application. Far above any use but a loop that never shows them. */
const MAX_WAITING = 100_000;

/** The events of a texture, by name. */
export interface TextureEvents {
  /** The device has lost what was drawn to it, and has come back. Draw it again. */
  contentLost: Event;
}

/** The device that has drawn to a texture, and holds its newest pixels. */
export interface Easel {
  paint(job: PaintJob, texture: Texture): void;
  read(texture: Texture): Uint8Array | null;
}

/**
 * A picture to draw from, or to. It is a plain value: applications can share it, and each one puts
 * it on its device while something there shows it.
 */
export class Texture extends EventDispatcher<TextureEvents> {
  readonly width: number;
  readonly height: number;
  /** Names the texture in error messages. */
  name = '';

  /** @internal Grows with every change. */
  version = 0;
  /** @internal Grows when a live update changes its size, or moves the frames in it. */
  layout = 0;
  /** @internal */
  easel: Easel | null = null;
  /** @internal What was drawn to it from outside any scene. The first application to use it does the work. */
  waiting: PaintJob[] = [];

  /** Premultiplied. The array is replaced, never edited. */
  #pixels: Uint8Array | null = null;
  /** The picture as a browser decoded it. `#pixels` come before it, once it has been drawn to and read back. */
  #held: HeldPicture | null = null;
  #pixelsVersion = 0;
  #watchers: Watchers<Texture> | null = null;
  #frozen: Texture | null = null;

  protected constructor(width: number, height: number) {
    super();
    checkTextureSize(width, height, 'A texture');
    this.width = width;
    this.height = height;
  }

  /** Makes a transparent texture, to draw to. */
  static create(width: number, height: number): Texture {
    return new Texture(width, height).#replace(new Uint8Array(width * height * 4));
  }

  /** Copies RGBA bytes with straight alpha, top row first. */
  static fromPixels(width: number, height: number, rgba: ArrayLike<number>): Texture {
    return new Texture(width, height).#store(rgba);
  }

  /** Copies what a loaded image or a canvas shows now. It needs a browser. */
  static fromImage(image: TextureImage): Texture {
    const { width, height, data } = readImage(image);
    return Texture.fromPixels(width, height, data);
  }

  /** @internal Takes premultiplied bytes or a browser's picture as its own, with no copy. */
  static adopt(width: number, height: number, content: Uint8Array | HeldPicture): Texture {
    return new Texture(width, height).#replace(content);
  }

  get disposed(): boolean {
    return (this.#pixels ?? this.#held) === null;
  }

  /** @internal The browser's picture, while that is what it shows. */
  get held(): HeldPicture | null {
    return (this.easel ?? this.#pixels) === null ? this.#held : null;
  }

  /** @internal Premultiplied, or null once disposed. */
  get pixels(): Uint8Array | null {
    if (this.easel !== null && this.#pixelsVersion !== this.version) {
      const read = this.easel.read(this);
      if (read !== null) [this.#pixels, this.#pixelsVersion] = [read, this.version];
    }
    return this.#pixels ?? this.#held?.pixels ?? null;
  }

  /** @internal A texture that stays as this one is now. */
  get frozen(): Texture {
    if (this.#frozen !== null) return this.#frozen;
    const copy = new Texture(this.width, this.height).#replace(this.pixels);
    return (this.#frozen = Object.assign(copy, { name: this.name, waiting: [...this.waiting] }));
  }

  /** @internal */
  get watchers(): Watchers<Texture> {
    return (this.#watchers ??= new Watchers<Texture>(this));
  }

  /** Replaces every pixel, in the form that `fromPixels` takes. It shows on the next frame. */
  setPixels(rgba: ArrayLike<number>): void {
    this.checkUsable();
    this.#store(rgba);
  }

  /** Returns a copy of the picture. If it has been drawn to, this waits for the GPU. */
  getPixels(): Picture {
    this.checkUsable();
    if (this.waiting.length > 0) {
      throw new Error(
        `${this.toString()} was drawn to from outside any scene, and no application has done that work yet. ` +
          'Show the texture and step a frame first, or add the object to a scene before drawTo.',
      );
    }
    return { width: this.width, height: this.height, data: unpremultiply(this.pixels as Uint8Array) };
  }

  /** Fills it with one colour, or by default makes it transparent. */
  clear(color: Color | number | null = null): void {
    this.checkUsable();
    const clear = toRgba(color === null ? new Color(0, 0, 0, 0) : new Color().copyFrom(color));
    if (this.easel !== null) return this.easel.paint({ clear, drawing: null }, this);
    const texel = new Uint32Array(Uint8Array.from(clear, (channel) => channel * 255 + 0.5).buffer);
    this.#replace(new Uint8Array(new Uint32Array(this.width * this.height).fill(texel[0]).buffer));
  }

  /** Frees the pixels, here and on every device. Drawing the texture afterwards is an error. */
  dispose(): void {
    this.#replace(null);
  }

  override toString(): string {
    return `Texture ${this.name === '' ? '' : `${JSON.stringify(this.name)} `}(${this.width} × ${this.height})`;
  }

  /** @internal */
  checkUsable(): void {
    if (!this.disposed) return;
    throw new Error(`${this.toString()} has been disposed and cannot be used. Make a new texture.`);
  }

  /** @internal Takes the picture from a newer version of its file, which is then disposed. */
  become(next: Texture): void {
    if (!this.disposed) {
      this.show(next.width, next.height, next.#pixels ?? next.#held);
      next.#held = null;
    }
    next.dispose();
  }

  /** @internal Takes another picture as its own, of any size. */
  show(width: number, height: number, content: Uint8Array | HeldPicture | null): void {
    if (width !== this.width || height !== this.height) this.layout++;
    Object.assign(this, { width, height });
    this.#replace(content);
  }

  /** @internal Has each scene that shows it read its tiles again. */
  framesMoved(): void {
    this.layout++;
    this.#watchers?.notify();
  }

  /** @internal Keeps a job until an application uses the texture. */
  postpone(job: PaintJob): void {
    if (this.waiting.length >= MAX_WAITING) {
      throw new RangeError(
        `${this.toString()} has ${MAX_WAITING} drawings waiting for an application to show it, which is the limit.`,
      );
    }
    this.waiting.push(job);
    this.changed();
  }

  /** @internal */
  changed(): void {
    this.version++;
    this.#frozen = null;
    this.#watchers?.notify();
  }

  #replace(content: Uint8Array | HeldPicture | null): this {
    this.#held?.close();
    [this.#pixels, this.#held] = ArrayBuffer.isView(content) ? [content, null] : [null, content];
    this.easel = null;
    this.waiting = [];
    this.changed();
    return this;
  }

  #store(rgba: ArrayLike<number>): this {
    const expected = this.width * this.height * 4;
    const length = typeof rgba === 'object' ? (rgba as Partial<ArrayLike<number>> | null)?.length : undefined;
    if (length !== expected) {
      throw new RangeError(
        `Pixel data for ${this.width} × ${this.height} must have a length of ${expected} (4 bytes a pixel, RGBA), ` +
          (length === undefined
            ? `but got ${describeValue(rgba)}. Pass a Uint8Array.`
            : `but has ${length}.`),
      );
    }
    return this.#replace(premultiply(rgba));
  }
}

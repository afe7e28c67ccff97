import type { Faults } from '../events/faults';
import { ImageSet, type NumberedImage } from './image-set';
import { Palette, type PaletteCell } from './palette';
import type { Texture } from './texture';

/** How long a texture that is likely to come back stays on the device unused, in milliseconds. */
const LINGER_TIME = 10_000;

/** Above this many bytes, uploading a texture again would be felt. */
const LARGE_TEXTURE = 1 << 20;

const BLANK = /* @__PURE__ */ new Uint8Array(4);

export interface TextureEntry {
  readonly texture: Texture;
  readonly image: NumberedImage;
  /** Set if the texture is a single texel. */
  readonly cell: PaletteCell | null;
  /** False if it is disposed or too large. Its quads are then left out. */
  usable: boolean;
  uses: number;
}

/**
 * Which textures one scene has on its device.
 *
 * A texture goes up when the first quad uses it, and comes down after the last. A large one, or one
 * that has come back before (a frame of an animation, a bullet), waits a while first.
 */
export class TextureTable {
  readonly images = new ImageSet();

  readonly #maxSize: number;
  readonly #palette = new Palette(this.images);
  readonly #entries = new Map<Texture, TextureEntry>();
  readonly #inbox = new Set<Texture>();
  /** Unused entries, and when each is due to go; null until the frame ends. */
  readonly #unused = new Map<TextureEntry, number | null>();
  readonly #evicted = new WeakSet<Texture>();
  readonly #refused: TextureEntry[] = [];

  constructor(maxSize: number) {
    this.#maxSize = maxSize;
  }

  get size(): number {
    return this.#entries.size;
  }

  acquire(texture: Texture): TextureEntry {
    const entry = this.#entries.get(texture) ?? this.#create(texture);
    if (entry.uses++ === 0) this.#unused.delete(entry);
    return entry;
  }

  release(entry: TextureEntry): void {
    if (--entry.uses === 0) this.#unused.set(entry, null);
  }

  /** Takes in edits and disposals, and returns whether any texture has become unusable. */
  refresh(): boolean {
    if (this.#inbox.size === 0) return false;
    let lost = false;
    for (const texture of this.#inbox) {
      const entry = this.#entries.get(texture) as TextureEntry;
      if (!entry.usable) continue;
      this.#load(entry);
      lost ||= !entry.usable;
    }
    this.#inbox.clear();
    return lost;
  }

  /** Drops what is no longer needed, and reports, once each, what is needed but cannot be drawn. */
  endFrame(time: number, faults: Faults): void {
    for (let entry = this.#refused.pop(); entry !== undefined; entry = this.#refused.pop()) {
      if (entry.uses > 0) faults.add(this.#refusal(entry.texture));
    }
    if (this.#unused.size === 0) return;
    for (const [entry, known] of this.#unused) {
      const due = known ?? time + (this.#lingers(entry) ? LINGER_TIME : 0);
      if (due <= time || !entry.usable) this.#evict(entry);
      else this.#unused.set(entry, due);
    }
  }

  dispose(): void {
    for (const entry of this.#entries.values()) this.#evict(entry);
  }

  #lingers({ texture, image, cell }: TextureEntry): boolean {
    return cell === null && (image.pixels.length > LARGE_TEXTURE || this.#evicted.has(texture));
  }

  #create(texture: Texture): TextureEntry {
    const cell = texture.width === 1 && texture.height === 1 ? this.#palette.take() : null;
    const entry = {
      texture,
      image: cell?.image ?? this.images.add(1, 1, BLANK),
      cell,
      usable: true,
      uses: 0,
    };
    this.#entries.set(texture, entry);
    texture.watchers.add(this.#inbox);
    this.#load(entry);
    return entry;
  }

  #load(entry: TextureEntry): void {
    const { width, height, pixels } = entry.texture;
    const fits = pixels !== null && Math.max(width, height) <= this.#maxSize;
    entry.usable = fits;
    if (!fits) this.#refused.push(entry);
    if (entry.cell !== null) {
      this.#palette.paint(entry.cell, pixels ?? BLANK);
    } else {
      Object.assign(entry.image, fits ? { width, height, pixels } : { width: 1, height: 1, pixels: BLANK });
      this.images.markChanged(entry.image);
    }
  }

  #evict(entry: TextureEntry): void {
    const { texture } = entry;
    this.#unused.delete(entry);
    this.#entries.delete(texture);
    this.#inbox.delete(texture);
    this.#evicted.add(texture);
    texture.watchers.remove(this.#inbox);
    if (entry.cell !== null) this.#palette.give(entry.cell);
    else this.images.remove(entry.image);
  }

  #refusal(texture: Texture): Error {
    const name = texture.toString();
    return texture.disposed
      ? new Error(
          `${name} was disposed while the scene still shows it. Remove what uses it, or change its tile.`,
        )
      : new RangeError(
          `${name} is over this GPU's limit of ${this.#maxSize} pixels a side and is not drawn. Scale it down or split it.`,
        );
  }
}

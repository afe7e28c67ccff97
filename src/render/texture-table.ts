import type { Faults } from '../events/faults';
import { ImageSet, type NumberedImage } from './image-set';
import { Palette, type PaletteCell } from './palette';
import type { Texture } from './texture';
import type { Watchers } from './watchers';

/** How long a texture that is likely to come back stays on the device unused, in milliseconds. */
const LINGER_TIME = 10_000;

/** Above this many bytes, uploading a texture again would be felt. */
const LARGE_TEXTURE = 1 << 20;

const BLANK = /* @__PURE__ */ new Uint8Array(4);

const isOneTexel = ({ width, height }: Texture): boolean => width === 1 && height === 1;

export interface TextureEntry {
  readonly texture: Texture;
  readonly image: NumberedImage;
  /** The version of the texture that the image holds. */
  version: number;
  layout: number;
  /** When the image last changed, by the table's clock. */
  editedAt: number;
  /** Set if the texture is a single texel. */
  readonly cell: PaletteCell | null;
  /** Such a texel as an image by itself, if a shader has needed that. */
  single: NumberedImage | null;
  /** False if it is disposed or too large. Its quads are then left out. */
  usable: boolean;
  uses: number;
}

/**
 * Which textures one application has on its device.
 *
 * A texture goes up when the first quad uses it, and comes down after the last. A large one, or one
 * that has come back before (a frame of an animation, a bullet), waits a while first.
 */
export class TextureTable {
  readonly images = new ImageSet();
  /** Grows with each edit to a texture or a tile in use. */
  clock = 0;
  /** Grows when a texture in use becomes unusable. */
  losses = 0;
  /** Grows when a live update has changed where the tiles of a texture lie. */
  relayouts = 0;
  /** Textures with drawings that wait for a device. */
  readonly waiting = new Set<Texture>();

  readonly #maxSize: number;
  readonly #onEvict: (texture: Texture) => void;
  readonly #palette = new Palette(this.images);
  readonly #entries = new Map<Texture, TextureEntry>();
  readonly #inbox = new Set<Watchers<Texture>>();
  /** Unused entries, and when each is due to go; null until the frame ends. */
  readonly #unused = new Map<TextureEntry, number | null>();
  readonly #evicted = new WeakSet<Texture>();
  readonly #refused: TextureEntry[] = [];

  /** `onEvict` is called while the image is still on the device. */
  constructor(maxSize: number, onEvict: (texture: Texture) => void) {
    this.#maxSize = maxSize;
    this.#onEvict = onEvict;
  }

  get size(): number {
    return this.#entries.size;
  }

  entryOf(texture: Texture): TextureEntry | undefined {
    return this.#entries.get(texture);
  }

  /** Returns an image that holds nothing but the entry's texture. */
  ownImage(entry: TextureEntry): NumberedImage {
    if (entry.cell === null) return entry.image;
    return (entry.single ??= this.images.add(1, 1, entry.texture.pixels ?? BLANK));
  }

  /** The entries that passes have drawn to. */
  targets(): TextureEntry[] {
    return [...this.#entries.values()].filter(({ image }) => image.isTarget);
  }

  acquire(texture: Texture): TextureEntry {
    const known = this.#entries.get(texture);
    if (known?.uses === 0 && (known.cell !== null) !== isOneTexel(texture)) this.#evict(known);
    const entry = this.#entries.get(texture) ?? this.#create(texture);
    if (entry.uses++ === 0) this.#unused.delete(entry);
    return entry;
  }

  release(entry: TextureEntry): void {
    if (--entry.uses === 0) this.#unused.set(entry, null);
  }

  /** Takes in edits and disposals. */
  refresh(): void {
    if (this.#inbox.size === 0) return;
    for (const { subject } of this.#inbox) {
      const entry = this.#entries.get(subject) as TextureEntry;
      if (!entry.usable) continue;
      entry.editedAt = ++this.clock;
      if (entry.layout !== subject.layout) this.relayouts++;
      entry.layout = subject.layout;
      if (entry.version !== subject.version) this.load(entry);
      if (!entry.usable) this.losses++;
    }
    this.#inbox.clear();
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
    return (
      cell === null &&
      (image.isTarget === true ||
        image.width * image.height * 4 > LARGE_TEXTURE ||
        this.#evicted.has(texture))
    );
  }

  #create(texture: Texture): TextureEntry {
    const cell = isOneTexel(texture) ? this.#palette.take() : null;
    const entry = {
      texture,
      image: cell?.image ?? this.images.add(1, 1, BLANK),
      version: 0,
      layout: texture.layout,
      editedAt: 0,
      cell,
      single: null,
      usable: true,
      uses: 0,
    };
    this.#entries.set(texture, entry);
    texture.watchers.add(this.#inbox);
    this.load(entry);
    return entry;
  }

  load(entry: TextureEntry): void {
    const { width, height, version, waiting } = entry.texture;
    const held = entry.cell === null ? entry.texture.held : null;
    const pixels = held === null ? entry.texture.pixels : BLANK;
    entry.version = version;
    entry.image.isTarget = false;
    if (waiting.length > 0) this.waiting.add(entry.texture);
    const fits = pixels !== null && Math.max(width, height) <= this.#maxSize;
    entry.usable = fits;
    if (!fits) this.#refused.push(entry);
    if (entry.cell !== null) {
      this.#palette.paint(entry.cell, pixels?.subarray(0, 4) ?? BLANK);
      this.#dropSingle(entry);
    } else {
      const blank = { width: 1, height: 1, pixels: BLANK, held: null };
      Object.assign(entry.image, fits ? { width, height, pixels, held } : blank);
      this.images.markChanged(entry.image);
    }
  }

  #evict(entry: TextureEntry): void {
    const { texture } = entry;
    this.#onEvict(texture);
    this.#unused.delete(entry);
    this.#entries.delete(texture);
    this.waiting.delete(texture);
    this.#evicted.add(texture);
    texture.watchers.remove(this.#inbox);
    this.#dropSingle(entry);
    if (entry.cell !== null) this.#palette.give(entry.cell);
    else this.images.remove(entry.image);
  }

  #dropSingle(entry: TextureEntry): void {
    if (entry.single !== null) this.images.remove(entry.single);
    entry.single = null;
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

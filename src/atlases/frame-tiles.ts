import { Tile } from '../render/tile';
import type { AtlasFrame, AtlasSlice, AtlasSliceKey } from './atlas-data';
import type { Catalogue } from './catalogue';
import { plain } from './frame-names';

export function tileOf({ pages }: Catalogue, frame: AtlasFrame): Tile {
  const { x, y, width, height, offsetX, offsetY, fullWidth, fullHeight, turned, pivot } = frame;
  const tile = Tile.fromPacked(pages[frame.page], {
    x,
    y,
    width,
    height,
    offsetX,
    offsetY,
    fullWidth,
    fullHeight,
    turned,
  });
  tile.dx = 0 - (pivot?.x ?? 0);
  tile.dy = 0 - (pivot?.y ?? 0);
  return tile;
}

/** A tile that draws nothing, with the size and pivot that a frame had. */
export function blankOf(catalogue: Catalogue, frame: AtlasFrame): Tile {
  return tileOf(catalogue, { ...frame, page: 0, x: 0, y: 0, width: 0, height: 0 });
}

/** The key that holds on a frame. By default, the first. */
function keyAt({ keys }: AtlasSlice, frame?: number): AtlasSliceKey | null {
  return (frame === undefined ? keys[0] : keys.filter((key) => key.frame <= frame).at(-1)) ?? null;
}

/** A slice as a frame of its own. What it covers beyond the stored picture is clear. */
export function sliceFrame(catalogue: Catalogue, name: string, place?: number): AtlasFrame | null {
  const slice = catalogue.slice(name);
  const key = slice && keyAt(slice, place);
  const frame = key && (catalogue.frames[place ?? key.frame] as AtlasFrame | undefined);
  if (!key || !frame) return null;
  const { x, y, width, height, pivot, borders } = key;
  const [offsetX, offsetY] = [frame.offsetX - x, frame.offsetY - y];
  return {
    ...frame,
    name,
    offsetX,
    offsetY,
    fullWidth: width,
    fullHeight: height,
    pivot,
    borders,
    padding: null,
  };
}

/** The tiles of an atlas's frames. Each is made on first use, and is the same through every live update. */
export class FrameTiles {
  #catalogue: Catalogue;
  #tiles = new Map<AtlasFrame, Tile>();
  /** Those whose frames a live update has taken away, by key, in case they come back. */
  readonly #gone = new Map<string, { readonly frame: AtlasFrame; readonly tile: Tile }>();

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
  }

  get(frame: AtlasFrame): Tile {
    let tile = this.#tiles.get(frame);
    if (tile === undefined) this.#tiles.set(frame, (tile = tileOf(this.#catalogue, frame).markLoaded()));
    return tile;
  }

  findGone(name: string, index?: number): Tile | null {
    for (const { frame, tile } of this.#gone.values()) {
      if (plain(frame.name) === plain(name) && (index === undefined || index === frame.index)) return tile;
    }
    return null;
  }

  moveTo(next: Catalogue): void {
    const gone = this.#gone;
    for (const [key, frame] of this.#catalogue.framesByKey()) {
      const tile = this.#tiles.get(frame);
      if (tile !== undefined) gone.set(key, { frame, tile });
    }
    this.#catalogue = next;
    this.#tiles = new Map();
    const frames = next.framesByKey();
    for (const [key, { frame: old, tile }] of gone) {
      const frame = frames.get(key);
      tile.become(frame === undefined ? blankOf(next, old) : tileOf(next, frame));
      if (frame === undefined) continue;
      this.#tiles.set(frame, tile);
      gone.delete(key);
    }
  }
}

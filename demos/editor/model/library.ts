import {
  Atlas,
  MemoryFileSystem,
  ResourceLoader,
  type DocumentAsset,
  type DocumentData,
  type DocumentObject,
  type FileContents,
  type Insets,
  type Tile,
} from 'multiplane';
import type { Sheet } from './content';
import { newBitmap } from './objects';

/** Something to place: a picture, or a frame of an atlas. */
export interface Picture {
  readonly asset: string;
  readonly frame: string | null;
  readonly tile: Tile;
  /** If its atlas makes it a nine-slice. */
  readonly borders: Insets | null;
}

export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += 0x6000)
    parts.push(btoa(String.fromCharCode(...bytes.subarray(at, at + 0x6000))));
  return parts.join('');
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Checks a document just as a game's loader does. It rejects with a FileError. */
export async function readDocument(name: string, contents: FileContents): Promise<DocumentData> {
  const loader = new ResourceLoader();
  try {
    return (await loader.fromBytes(name.replaceAll(':', ' '), contents).toDocument()).data;
  } finally {
    loader.dispose();
  }
}

/** A bitmap, or a panel if that is asked for or the picture has borders. */
export function objectFor(
  { asset, frame, tile, borders }: Picture,
  asPanel = borders !== null,
): DocumentObject {
  if (!asPanel) return newBitmap(asset, frame);
  const third = Math.floor(Math.min(tile.width, tile.height) / 3);
  const { left, top, right, bottom } = borders ?? { left: third, top: third, right: third, bottom: third };
  return {
    ...newBitmap(asset, frame),
    type: 'panel',
    width: Math.max(tile.width, 200),
    height: Math.max(tile.height, 100),
    borderLeft: left,
    borderTop: top,
    borderRight: right,
    borderBottom: bottom,
  };
}

/** The decoded assets. Each is loaded before it joins a document, and lives while the history has it, so an undo never waits. */
export class Library {
  readonly #loaded = new WeakMap<DocumentAsset, Tile | Atlas>();

  async load(assets: readonly DocumentAsset[]): Promise<void> {
    const loadOne = async (asset: DocumentAsset): Promise<void> => {
      const files = new MemoryFileSystem();
      for (const [path, text] of Object.entries(asset.files)) files.set(path, fromBase64(text));
      const resource = new ResourceLoader(files).load(asset.name);
      this.#loaded.set(asset, await (asset.type === 'atlas' ? resource.toAtlas() : resource.toTile()));
    };
    await Promise.all(assets.filter((asset) => !this.#loaded.has(asset)).map(loadOne));
  }

  /** Has an asset under another name share what is loaded. */
  alias(copy: DocumentAsset, original: DocumentAsset): void {
    this.#loaded.set(copy, this.#loaded.get(original)!);
  }

  tileOf(sheet: Sheet, name: string, frame: string | null): Tile {
    const loaded = this.#loaded.get(sheet.assets.find((asset) => asset.name === name)!)!;
    return loaded instanceof Atlas ? loaded.get(frame!) : loaded;
  }

  picturesOf(asset: DocumentAsset): Picture[] {
    const loaded = this.#loaded.get(asset)!;
    if (!(loaded instanceof Atlas)) return [{ asset: asset.name, frame: null, tile: loaded, borders: null }];
    const borders = new Map(loaded.frames.map((frame) => [frame.name, frame.borders]));
    return loaded.names.map((frame) => ({
      asset: asset.name,
      frame,
      tile: loaded.get(frame),
      borders: borders.get(frame) ?? null,
    }));
  }
}

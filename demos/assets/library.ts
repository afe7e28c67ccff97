/// <reference types="vite/client" />

import { HttpFileSystem, MemoryFileSystem, PakFileSystem, ResourceLoader } from 'multiplane';
import type { Delivery } from './intake';
import { folderOf, mounted, Shelf } from './shelf';

export type Kind = 'map' | 'atlas' | 'picture';

export interface Asset {
  readonly path: string;
  readonly kind: Kind;
}

export interface Receipt {
  /** What can be shown among the files, new or not. */
  readonly assets: Asset[];
  /** The files that took the place of others. */
  readonly replaced: string[];
  readonly faults: Error[];
}

export const KINDS: readonly Kind[] = ['map', 'atlas', 'picture'];

/** Their addresses, by their paths on the shelf. A build renames the files. */
const SAMPLES = new Map(
  Object.entries(
    import.meta.glob<string>('./samples/*', { query: '?url&no-inline', import: 'default', eager: true }),
  ).map(([path, address]) => [path.slice(2), new URL(address, location.href).pathname]),
);

const EXTENSIONS: Record<Kind, RegExp> = {
  map: /\.(tmx|tmj|ldtk)$/i,
  atlas: /\.(atlas|pack|atlas\.txt)$/i,
  picture: /\.(a?png|jpe?g|gif|webp|svg|avif|bmp)$/i,
};

/** Tells the atlases and maps among JSON, XML and text. It parses nothing, so that a broken one is listed too. */
function kindOfText(text: string): Kind | undefined {
  if (/<TextureAtlas\b|"frame"\s*:\s*\{|^\s*(xy|bounds):\s*\d/m.test(text)) return 'atlas';
  if (
    /<map\s|"defs"\s*:\s*\{|"tiledversion"|"type"\s*:\s*"tilelayer"/.test(text) &&
    !/"type"\s*:\s*"tileset"/.test(text)
  )
    return 'map';
  return /^\s*\{\s*"(frames|textures)"/.test(text) ? 'atlas' : undefined;
}

function inOrder(a: Asset, b: Asset): number {
  return (
    KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.path.localeCompare(b.path, 'en', { numeric: true })
  );
}

/** All the files so far, and what can be shown among them. */
export class Library {
  readonly #shelf = new Shelf();
  readonly #dropped = new MemoryFileSystem();
  readonly #assets = new Map<string, Asset>();
  /** The paths on the shelf of each PAK's files. */
  readonly #packed = new Map<string, string[]>();
  readonly loader = new ResourceLoader(this.#shelf);

  /** The user's own come before the samples. */
  get assets(): Asset[] {
    const isSample = ({ path }: Asset): number => Number(SAMPLES.has(path));
    return [...this.#assets.values()].sort((a, b) => isSample(a) - isSample(b) || inOrder(a, b));
  }

  addSamples(): Promise<Asset[]> {
    const server = new HttpFileSystem('/');
    for (const [path, address] of SAMPLES) this.#shelf.set(path, server, decodeURI(address));
    return this.#survey([...SAMPLES.keys()]);
  }

  /**
   * A file that comes without its folder replaces its namesake in another, unless it comes with a new atlas or map.
   *
   * @param near - The folder to prefer, if it has several namesakes. With null, it replaces none.
   */
  async add(delivery: Delivery, near: string | null): Promise<Receipt> {
    const isStranger = (path: string): boolean =>
      !EXTENSIONS.picture.test(path) && this.#shelf.namesakes(path).length === 0;
    const mayMove =
      near !== null && ![...delivery.keys()].some((path) => folderOf(path) === '' && isStranger(path));
    const replaced: string[] = [];
    const places = [...delivery].map(([path, file]) => {
      const all = this.#shelf.has(path)
        ? [path]
        : mayMove && folderOf(path) === ''
          ? this.#shelf.namesakes(path)
          : [];
      const old = all.length === 1 ? all[0] : all.find((each) => folderOf(each) === near);
      if (old !== undefined) replaced.push(old);
      return [old ?? path, file] as const;
    });
    for (const [path, file] of places) {
      this.#dropped.set(path, file);
      this.#shelf.set(path, this.#dropped);
    }
    let paths = places.map(([path]) => path);
    const faults: Error[] = [];
    for (const pak of new Set(
      paths.filter((path) => /\.pak$/i.test(path)).map((path) => this.#firstPak(path)),
    )) {
      try {
        paths = paths.concat(await this.#unpack(pak));
      } catch (error) {
        faults.push(error as Error);
      }
    }
    return { assets: await this.#survey(paths), replaced, faults };
  }

  /** `res1.pak` is a patch, if `res.pak` is there. */
  #firstPak(path: string): string {
    const first = path.replace(/\d+(\.pak)$/i, '$1');
    return this.#dropped.has(first) ? first : path;
  }

  /** Shelves the files of a PAK as if it were a folder. */
  async #unpack(path: string): Promise<string[]> {
    const pak = new PakFileSystem(this.#dropped, path);
    const entries = await pak.list();
    const paths = entries.map((entry) => `${path}/${entry.path}`);
    const kept = new Set(paths);
    for (const old of this.#packed.get(path) ?? []) {
      if (kept.has(old)) continue;
      this.#shelf.delete(old);
      this.#assets.delete(old);
    }
    entries.forEach((entry, at) => this.#shelf.set(paths[at], pak, entry.path));
    this.#packed.set(path, paths);
    return paths;
  }

  async #survey(paths: readonly string[]): Promise<Asset[]> {
    // A loader of its own, so that what is only glanced at is not kept.
    const reader = new ResourceLoader(this.#shelf);
    const identify = async (path: string): Promise<Asset[]> => {
      let kind = KINDS.find((each) => EXTENSIONS[each].test(path));
      if (kind === undefined && /\.(json|xml|txt)$/i.test(path))
        kind = await reader
          .load(mounted(path))
          .toText()
          .then(kindOfText, () => undefined);
      if (kind !== undefined && kind !== this.#assets.get(path)?.kind) this.#assets.set(path, { path, kind });
      const asset = this.#assets.get(path);
      return asset === undefined ? [] : [asset];
    };
    const found = await Promise.all(paths.map(identify));
    reader.dispose();
    return found.flat().sort(inOrder);
  }
}

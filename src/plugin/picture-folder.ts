import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MAX_FRAMES } from '../atlases/descriptor';
import { extensionOf, withoutExtension } from '../files/paths';
import { Source } from '../files/source';
import { listFiles, type DiskFile } from './disk-files';
import type { PackSettings } from './options';
import type { Cutout } from './cutout';

/** 1 GiB of pixels, after trimming. */
const MAX_PIXELS = 2 ** 28;

/** Contents by path. */
export type MadeFiles = ReadonlyMap<string, Uint8Array>;

/** An atlas as its pictures were at one moment. It is the same object for as long as they stay so. */
export interface AtlasPlan {
  readonly stem: string;
  /** Of its JSON file. */
  readonly path: string;
  readonly pictures: readonly DiskFile[];
  /** The name that each of those has in the atlas. */
  readonly frames: readonly string[];
  /** Whether a path is kept for its JSON file or a page. */
  owns(path: string): boolean;
  /** It does the work once. */
  pack(): Promise<MadeFiles>;
}

/** A folder of pictures that becomes an atlas. It decodes again only those that have changed. */
export class PictureFolder {
  readonly #settings: PackSettings;
  readonly #exclude: readonly string[];
  #latest: { readonly stamp: string; readonly plan: AtlasPlan } | null = null;
  #cutouts = new Map<string, Cutout>();

  constructor(settings: PackSettings, exclude: readonly string[]) {
    this.#settings = settings;
    this.#exclude = exclude;
  }

  async scan(warnings: string[]): Promise<AtlasPlan> {
    const { folder, stem } = this.#settings;
    const files = await listFiles(folder, this.#exclude, warnings);
    const pictures = files.filter(({ path }) => /^(png|jpe?g|gif|webp)$/.test(extensionOf(path)));
    const frames = pictures.map(({ path }) => withoutExtension(path));
    const named = new Set(frames);
    for (const { path } of files) {
      if (!/^(svg|avif|bmp|tga|tiff?)$/.test(extensionOf(path)) || named.has(withoutExtension(path)))
        continue;
      warnings.push(`${join(folder, path)} is left out of its atlas, which takes PNG, JPEG, GIF and WebP.`);
    }
    const stamp = pictures.map(stampOf).join('\n');
    if (this.#latest?.stamp === stamp) return this.#latest.plan;
    let packing: Promise<MadeFiles> | undefined;
    const plan: AtlasPlan = {
      stem,
      path: `${stem}.json`,
      pictures,
      frames: [...named],
      owns: (path) =>
        path.startsWith(stem) && /^(\.json|(-[1-9]\d*)?\.png)($|\/)/.test(path.slice(stem.length)),
      pack: () => (packing ??= this.#pack(pictures)),
    };
    this.#latest = { stamp, plan };
    return plan;
  }

  async #pack(pictures: readonly DiskFile[]): Promise<MadeFiles> {
    const { folder, trim } = this.#settings;
    const refuse = (problem: string): Error => new Error(`Cannot pack ${folder}: ${problem}`);
    if (pictures.length > MAX_FRAMES)
      throw refuse(`it is over the limit of ${MAX_FRAMES} pictures. Split it.`);
    const [{ readPicture }, { cutOut }, { writeAtlas }] = await Promise.all([
      import('../pictures/read-picture'),
      import('./cutout'),
      import('./write-atlas'),
    ]);
    const cutouts = new Map<string, Cutout>();
    const frames = new Map<string, Cutout>();
    let pixels = 0;
    for (const file of pictures) {
      const name = withoutExtension(file.path);
      if (frames.has(name))
        throw refuse(`two pictures would be the frame ${JSON.stringify(name)}. Rename one.`);
      const cutout =
        this.#cutouts.get(stampOf(file)) ?? cutOut(await readPicture(sourceOf(folder, file)), trim);
      if ((pixels += cutout.width * cutout.height) > MAX_PIXELS) {
        throw refuse(`it is over the limit of ${MAX_PIXELS} pixels. Split it.`);
      }
      cutouts.set(stampOf(file), cutout);
      frames.set(name, cutout);
    }
    this.#cutouts = cutouts;
    return writeAtlas(frames, this.#settings);
  }
}

const stampOf = ({ path, stamp }: DiskFile): string => `${stamp} ${path}`;

function sourceOf(folder: string, { path, realPath }: DiskFile): Source {
  const bytes = readFile(realPath).then((buffer) => new Uint8Array(buffer));
  const host = {
    signal: new AbortController().signal,
    bytes: () => bytes,
    url: () => null,
    texture: () => Promise.reject(new Error('A picture names no other.')),
  };
  return new Source(host, join(folder, path));
}

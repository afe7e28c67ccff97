import { isAbsent, listFiles, type DiskFile } from './disk-files';
import { findKinds, type Kind } from './file-kinds';
import { nameTree, type NameTree } from './name-tree';
import type { Settings } from './options';
import { PictureFolder, type AtlasPlan } from './picture-folder';

export interface FolderFile extends DiskFile {
  readonly kinds: readonly Kind[];
}

/** The resources at one moment. */
export interface Listing {
  /** By path. */
  readonly files: ReadonlyMap<string, FolderFile>;
  readonly atlases: readonly AtlasPlan[];
  readonly tree: NameTree;
  readonly warnings: readonly string[];
}

/** The resource folder, and the folders that are packed into it. It reads again only what has changed. */
export class ResourceFolder {
  readonly settings: Settings;
  readonly #pictures: readonly PictureFolder[];
  #files = new Map<string, FolderFile>();
  #running: Promise<unknown> = Promise.resolve();
  #waiting: Promise<Listing> | null = null;

  constructor(settings: Settings) {
    this.settings = settings;
    this.#pictures = settings.atlases.map((pack) => new PictureFolder(pack, settings.exclude));
  }

  /** Every folder that it reads. */
  get folders(): string[] {
    return [this.settings.folder, ...this.settings.atlases.map(({ folder }) => folder)];
  }

  /** The listing is never older than the call. Calls that come during one scan share the next. */
  scan(): Promise<Listing> {
    if (this.#waiting !== null) return this.#waiting;
    const next = this.#running.then(() => {
      this.#waiting = null;
      return this.#scan();
    });
    this.#running = next.catch(() => {});
    return (this.#waiting = next);
  }

  async #scan(): Promise<Listing> {
    const warnings: string[] = [];
    const files = new Map<string, FolderFile>();
    for (const file of await listFiles(this.settings.folder, this.settings.exclude, warnings)) {
      const known = this.#files.get(file.path);
      try {
        const kinds = known?.stamp === file.stamp ? known.kinds : await findKinds(file, known?.kinds);
        files.set(file.path, { ...file, kinds });
      } catch (error) {
        if (!isAbsent(error)) throw error;
      }
    }
    this.#files = files;
    const atlases: AtlasPlan[] = [];
    for (const pictures of this.#pictures) atlases.push(await pictures.scan(warnings));
    checkPlaces(atlases, [...files.keys()]);
    const packed = new Set(atlases.flatMap(({ pictures }) => pictures.map(({ realPath }) => realPath)));
    const tree = nameTree([
      ...[...files.values()].filter(({ realPath }) => !packed.has(realPath)),
      ...atlases.map(({ path, frames }) => ({ path, frames, kinds: ['AtlasFile' as const] })),
    ]);
    return { files, atlases, tree, warnings };
  }
}

/** Refuses an atlas whose file or pages would be where something else is. */
function checkPlaces(atlases: readonly AtlasPlan[], paths: readonly string[]): void {
  for (const atlas of atlases) {
    const others = atlases
      .filter((other) => other !== atlas)
      .flatMap(({ path, stem }) => [path, `${stem}.png`]);
    const clash = [...paths, ...others].find((path) => atlas.owns(path) || atlas.path.startsWith(`${path}/`));
    if (clash === undefined) continue;
    throw new Error(
      `The atlas ${JSON.stringify(atlas.stem)} would replace the resource ${JSON.stringify(clash)}. Rename one of them.`,
    );
  }
}

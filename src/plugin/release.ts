import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { checkFileSize, MAX_FILE_SIZE } from '../files/file-system';
import { withoutExtension } from '../files/paths';
import { writePak } from '../pak/write-pak';
import { embeddedFiles, pakFiles, renamedFiles, servedFiles, type FileSystemCode } from './module-code';
import type { Settings } from './options';
import type { MadeFiles } from './picture-folder';
import type { Listing } from './resource-folder';

/** Each byte is held several times over, as text, by the bundler and then by the page. */
const MAX_EMBEDDED_SIZE = 2 ** 27;

/**
 * Stands in the code for the way from its chunk to the top of the build, which is known only once
 * chunks are named. It is longer than that, so it can be replaced without moving anything in a source map.
 */
const ROOT_MARK = '__MULTIPLANE_BUILD_ROOT__'.padEnd(64, '_');

/** What a build gets. */
export interface Release {
  /** By their paths in the build. */
  readonly assets: MadeFiles;
  readonly code: FileSystemCode;
}

export async function packAtlases({ atlases }: Listing): Promise<MadeFiles> {
  const files = new Map<string, Uint8Array>();
  for (const atlas of atlases) for (const [path, bytes] of await atlas.pack()) files.set(path, bytes);
  return files;
}

async function readAll({ folder, mode }: Settings, listing: Listing): Promise<MadeFiles> {
  const files = new Map(await packAtlases(listing));
  let total = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  for (const { path, size } of listing.files.values()) {
    checkFileSize(path, size);
    total += size;
  }
  const limit = { copy: Infinity, embed: MAX_EMBEDDED_SIZE, pak: MAX_FILE_SIZE }[mode];
  if (total > limit) {
    throw new RangeError(
      `${folder} has ${total} bytes, over the limit of ${limit / 2 ** 20} MiB for the mode '${mode}'. ` +
        "Exclude some files, or use the mode 'copy'.",
    );
  }
  for (const { path, realPath } of listing.files.values()) files.set(path, await readFile(realPath));
  return files;
}

function hashOf(files: Iterable<readonly [string, Uint8Array]>): string {
  const hash = createHash('sha256');
  for (const [path, bytes] of files) hash.update(`${path}\n${bytes.length}\n`).update(bytes);
  return hash.digest('hex').slice(0, 12);
}

function hashedName(path: string, bytes: Uint8Array): string {
  const stem = withoutExtension(path);
  return `${stem}-${hashOf([[path, bytes]])}${path.slice(stem.length)}`;
}

/** Either names or a query change with the contents, so new code never meets an old file in a cache. */
export async function makeRelease(settings: Settings, listing: Listing): Promise<Release> {
  const { name, mode, hashNames } = settings;
  const files = await readAll(settings, listing);
  if (mode === 'embed') return { assets: new Map(), code: embeddedFiles(files) };
  const addressOf = (folder: string): string =>
    `${ROOT_MARK}, '${folder}${hashNames ? '' : `?v=${hashOf(files)}`}'`;
  const rename = hashNames ? hashedName : (path: string): string => path;
  if (mode === 'pak') {
    const pak = writePak(files);
    const path = rename(`${name}.pak`, pak);
    return { assets: new Map([[path, pak]]), code: pakFiles(addressOf(''), path) };
  }
  const names = new Map(Array.from(files, ([path, bytes]) => [path, rename(path, bytes)]));
  return {
    assets: new Map(Array.from(files, ([path, bytes]) => [`${name}/${names.get(path)}`, bytes])),
    code: hashNames ? renamedFiles(addressOf(`${name}/`), names) : servedFiles(addressOf(`${name}/`)),
  };
}

/** Tells a chunk where the top of the build is. It returns null if the chunk has no need to know. */
export function locateRoot(code: string, chunkPath: string): string | null {
  if (!code.includes(ROOT_MARK)) return null;
  const way = './' + '../'.repeat(chunkPath.split('/').length - 1);
  return code.replaceAll(ROOT_MARK, JSON.stringify(way).padEnd(ROOT_MARK.length));
}

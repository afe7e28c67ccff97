import { extensionOf, withoutExtension } from '../files/paths';
import type { Kind } from './file-kinds';

export interface TreeFile {
  readonly path: string;
  readonly kinds: readonly Kind[];
  /** The names of its frames, if it is an atlas that is packed here. */
  readonly frames?: readonly string[];
}

/** The members of a folder, by the names that code uses. */
export type NameTree = Map<string, NameTree | TreeFile>;

function toIdentifier(text: string): string {
  return text.replace(/[^\p{ID_Continue}$]/gu, '_').replace(/^(?![\p{ID_Start}$_])/u, '_');
}

/** From the shortest to the entry's whole name, which no other in its folder has. */
function candidatesFor(name: string, isFolder: boolean): string[] {
  const short = toIdentifier(isFolder ? name : withoutExtension(name));
  const extension = isFolder ? '' : extensionOf(name);
  return [short, extension === '' ? short : toIdentifier(`${short}_${extension}`), name];
}

/**
 * All that share a name move on to a longer one. None keeps it, and none is numbered, so a new
 * file makes a compile error of a name sooner than take it over.
 */
function rename(folder: NameTree): NameTree {
  const entries = Array.from(folder, ([name, entry]) => ({
    entry: entry instanceof Map ? rename(entry) : entry,
    candidates: candidatesFor(name, entry instanceof Map),
  }));
  for (;;) {
    const counts = new Map<string, number>();
    for (const { candidates } of entries) counts.set(candidates[0], (counts.get(candidates[0]) ?? 0) + 1);
    if (counts.size === entries.length) break;
    for (const { candidates } of entries) {
      if (counts.get(candidates[0]) !== 1 && candidates.length > 1) candidates.shift();
    }
  }
  return new Map(entries.map(({ candidates, entry }) => [candidates[0], entry]));
}

/** A font or an atlas stands for the picture of its name. `ui.atlas.txt` stands for `ui.png` too. */
function withoutPages(files: readonly TreeFile[]): TreeFile[] {
  const stems = new Set(
    files
      .filter(({ kinds }) => kinds.includes('FontFile') || kinds.includes('AtlasFile'))
      // An outline font has no page.
      .filter(({ path }) => !/^(ttf|otf|ttc|woff2?)$/.test(extensionOf(path)))
      .map(({ path }) => withoutExtension(path))
      .flatMap((stem) => [stem, stem.replace(/\.atlas$/i, '')]),
  );
  return files.filter(
    ({ path, kinds }) => !kinds.includes('PictureFile') || !stems.has(withoutExtension(path)),
  );
}

export function nameTree(files: readonly TreeFile[]): NameTree {
  const root: NameTree = new Map();
  for (const file of withoutPages(files)) {
    const names = file.path.split('/');
    let folder = root;
    for (const name of names.slice(0, -1)) {
      if (!folder.has(name)) folder.set(name, new Map());
      folder = folder.get(name) as NameTree;
    }
    folder.set(names[names.length - 1], file);
  }
  return rename(root);
}

import {
  encodePng,
  FileError,
  MemoryFileSystem,
  ResourceLoader,
  type DocumentAsset,
  type DocumentObject,
  type FileSystem,
} from 'multiplane';
import { Refusal, type Edit } from './edit';
import { toBase64, type Library } from './library';
import { LIMITS } from './objects';

/** Of base64, in all. It leaves room for the objects in a file of 256 MiB. */
const MAX_SIZE = 200 * 2 ** 20;

const sizeOf = ({ files }: DocumentAsset): number =>
  Object.values(files).reduce((sum, text) => sum + text.length, 0);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const isPicture = ({ name, type }: File): boolean =>
  type.startsWith('image/') || /\.(png|jpe?g|gif|webp|svg)$/i.test(name);

const pathOf = (file: File): string => file.name.replace(/[:\\/]/g, ' ').normalize('NFC');

async function readAsset(file: File, all: FileSystem): Promise<DocumentAsset> {
  const name = pathOf(file);
  const used = new Map<string, Uint8Array>();
  const loader = new ResourceLoader({
    read: async (path) => used.set(path, await all.read(path)).get(path)!,
  });
  try {
    const resource = loader.load(name);
    if (/\.svg$/i.test(name)) {
      // Only a browser draws SVG, and a document has to load in Node too.
      const png = await encodePng((await resource.toTexture()).getPixels());
      const renamed = name.replace(/svg$/i, 'png');
      return { name: renamed, type: 'picture', files: { [renamed]: toBase64(png) } };
    }
    await (isPicture(file) ? resource.toTexture() : resource.toAtlas());
    const files = Object.fromEntries([...used].map(([path, bytes]) => [path, toBase64(bytes)]));
    return { name, type: isPicture(file) ? 'picture' : 'atlas', files };
  } finally {
    loader.dispose();
  }
}

/** Sorts files into atlases, each with its pages, and pictures. One that cannot be read does not hold the others up. */
export async function readAssets(
  files: readonly File[],
): Promise<{ assets: DocumentAsset[]; faults: string[] }> {
  const all = new MemoryFileSystem();
  for (const file of files) all.set(pathOf(file), file);
  const assets: DocumentAsset[] = [];
  const faults: string[] = [];
  for (const file of [...files.filter((each) => !isPicture(each)), ...files.filter(isPicture)]) {
    if (assets.some((asset) => Object.hasOwn(asset.files, pathOf(file)))) continue;
    try {
      if (file.size > MAX_SIZE * 0.75) throw new Error(`"${file.name}" is over the limit of 150 MiB.`);
      assets.push(await readAsset(file, all));
    } catch (error) {
      const needsPage = error instanceof FileError && error.code === 'missing';
      faults.push(
        needsPage
          ? `"${file.name}" needs "${error.path}". Add an atlas and its pages together.`
          : messageOf(error),
      );
    }
  }
  return { assets, faults };
}

/** Adds loaded assets, and returns each as the document has it. One that is there already is shared, and a taken name gets a folder. */
export function addAssets(edit: Edit, assets: readonly DocumentAsset[], library: Library): DocumentAsset[] {
  const all = [...edit.content.sheet.assets];
  const added = assets.map((asset) => {
    for (let copy = 1; ; copy++) {
      const folder = copy === 1 ? '' : `${copy}/`;
      const entries = Object.entries(asset.files).map(([path, text]) => [folder + path, text] as const);
      const other = all.find(({ name }) => name === folder + asset.name);
      if (other && entries.every(([path, text]) => other.files[path] === text)) return other;
      if (other) continue;
      const renamed = { ...asset, name: folder + asset.name, files: Object.fromEntries(entries) };
      library.alias(renamed, asset);
      all.push(renamed);
      return renamed;
    }
  });
  if (all.length === edit.content.sheet.assets.length) return added;
  if (all.length > LIMITS.assets) throw new Refusal(`A document holds at most ${LIMITS.assets} assets.`);
  if (all.reduce((sum, asset) => sum + sizeOf(asset), 0) > MAX_SIZE)
    throw new Refusal('A document holds at most 150 MiB of pictures.');
  edit.updateSheet({ assets: all });
  return added;
}

export function removeAsset(edit: Edit, name: string): void {
  const { items, sheet } = edit.content;
  const { length } = [...items.values()].filter(({ data }) => 'asset' in data && data.asset === name);
  if (length > 0)
    throw new Refusal(
      `"${name}" is in use by ${length === 1 ? 'an object' : `${length} objects`}, so it stays.`,
    );
  edit.updateSheet({ assets: sheet.assets.filter((asset) => asset.name !== name) });
}

export function assetNamesIn(object: DocumentObject): string[] {
  return object.type === 'group'
    ? object.children.flatMap(assetNamesIn)
    : 'asset' in object
      ? [object.asset]
      : [];
}

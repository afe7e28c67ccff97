import type { Atlas } from '../atlases/atlas';
import { decodeBase64 } from '../files/base64';
import { FileError } from '../files/file-error';
import { resolvePath } from '../files/paths';
import { Source, type SourceHost } from '../files/source';
import { textureFormat } from '../pictures/texture-format';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import type { DocumentAsset } from './document-data';
import type { AssetUse } from './read-data';
import { describe } from './rules';

/** The pictures and atlases inside a document. Each sees only its own files, so a document reaches nothing else. */
export class EmbeddedAssets {
  readonly #loaded = new Map<string, Tile | Atlas>();
  readonly #textures: Promise<Texture>[] = [];

  async load(document: Source, assets: readonly DocumentAsset[]): Promise<void> {
    const results = await Promise.allSettled(assets.map((asset) => this.#read(asset, document.signal)));
    results.forEach((result, index) => {
      if (result.status === 'fulfilled') return void this.#loaded.set(assets[index].name, result.value);
      const cause: unknown = result.reason;
      if (!(cause instanceof FileError)) throw cause;
      const where = cause.place === null ? '' : `, at ${cause.place}`;
      throw document.error(`its file ${describe(cause.path)} cannot be read${where}: ${cause.problem}`, {
        // The document itself is there, and a loader must not be told otherwise.
        code: cause.code === 'limit' || cause.code === 'unsupported' ? cause.code : 'corrupt',
        place: `assets[${index}]`,
        cause,
      });
    });
  }

  check({ json, asset, frame }: AssetUse): void {
    const found = this.#loaded.get(asset);
    if (found === undefined) throw json.error(`"asset" is ${describe(asset)}, and no asset has that name.`);
    if (found instanceof Tile ? frame === null : frame !== null && found.has(frame)) return;
    const wanted = found instanceof Tile ? 'null for the picture' : 'the name of a frame of the atlas';
    throw json.error(`"frame" is ${describe(frame)}. It must be ${wanted} ${describe(asset)}.`);
  }

  /** For a use that has been checked. */
  getTile(asset: string, frame: string | null): Tile {
    const found = this.#loaded.get(asset)!;
    return found instanceof Tile ? found : found.get(frame!);
  }

  dispose(): void {
    // One page of an atlas may still be decoding when another has failed.
    for (const texture of this.#textures.splice(0)) texture.then((made) => made.dispose()).catch(() => {});
  }

  async #read({ name, type, files }: DocumentAsset, signal: AbortSignal): Promise<Tile | Atlas> {
    const encoded = new Map(Object.entries(files).map(([path, text]) => [resolvePath(path), text]));
    const decoded = new Map<string, Uint8Array>();
    const decode = (path: string): Uint8Array => {
      const text = encoded.get(path);
      if (text === undefined) throw new FileError(path, 'missing', "it is not among the asset's files.");
      try {
        decoded.set(path, decoded.get(path) ?? decodeBase64(text));
        return decoded.get(path)!;
      } catch (cause) {
        throw new FileError(path, 'corrupt', 'it is not valid base64.', { cause });
      }
    };
    const host: SourceHost = {
      signal,
      url: () => null,
      bytes: (path) => Promise.resolve(path).then(decode),
      texture: (path, options) => {
        const texture = textureFormat.read(new Source(host, path), options);
        this.#textures.push(texture);
        return texture;
      },
    };
    const source = new Source(host, resolvePath(name));
    if (type === 'picture') return Tile.fromTexture(await source.texture());
    return (await import('../atlases/atlas-format')).atlasFormat.read(source, {});
  }
}

import type { AnimationData } from '../animation/animation';
import type { Atlas, AtlasOptions } from '../atlases/atlas';
import type { Sound, SoundOptions } from '../audio/sound';
import type { FrameSequence } from '../display/frame-sequence';
import type { SceneDocument } from '../documents/document-data';
import type { TextureOptions } from '../files/source';
import type { FontOptions } from '../fonts/font-options';
import { checkKeys, checkPositive, checkRgb } from '../geom/checks';
import type { GameMap } from '../maps/game-map';
import type { VideoTexture } from '../pictures/video-texture';
import type { CollisionObjectData } from '../properties/collision-object-format';
import type { Material } from '../properties/material';
import type { Texture } from '../render/texture';
import type { Tile } from '../render/tile';
import type { Font } from '../text/font';
import type { Recipe } from './product';
import {
  animationRecipe,
  atlasRecipe,
  bytesRecipe,
  collisionObjectRecipe,
  documentRecipe,
  fontRecipe,
  framesRecipe,
  jsonRecipe,
  materialRecipe,
  sceneRecipe,
  soundRecipe,
  textRecipe,
  textureRecipe,
  tileMapRecipe,
  tileRecipe,
  videoRecipe,
} from './recipes';
import type { SceneData } from './scene-data';

export interface LoadOptions {
  /** Rejects this call. The load itself ends when nobody else waits for it. */
  signal?: AbortSignal;
}

/** @internal What a resource needs of its loader. */
export interface ResourceOwner {
  request<Value>(path: string, recipe: Recipe<Value>, signal: AbortSignal | undefined): Promise<Value>;
  watch(path: string, callback: () => void): () => void;
  unload(path: string): void;
}

function split<Options extends object>(
  options: Options & LoadOptions,
  keys: readonly string[],
): [Options, AbortSignal | undefined] {
  checkKeys(options, [...keys, 'signal'], "A resource's options");
  if ('aborted' in options) throw new TypeError('Pass the signal as an option: { signal }.');
  const { signal, ...rest } = options;
  if (
    signal !== undefined &&
    typeof (signal as Partial<AbortSignal> | null)?.addEventListener !== 'function'
  ) {
    throw new TypeError("signal must be an AbortSignal, such as an AbortController's signal.");
  }
  return [rest as Options, signal];
}

function splitPicture(options: TextureOptions & LoadOptions): [TextureOptions, AbortSignal | undefined] {
  const [settings, signal] = split<TextureOptions>(options, ['premultiplied', 'colorKey', 'scale']);
  if (settings.colorKey !== undefined) checkRgb(settings.colorKey, 'colorKey');
  if (settings.scale !== undefined) checkPositive(settings.scale, 'scale');
  return [settings, signal];
}

/**
 * A file, as a loader gives it. Each `to` method reads it when first called, by what its bytes
 * are, and then gives the same promise. A failure rejects with a FileError, and is not kept.
 */
export class Resource {
  /** From the file system's root, with forward slashes. */
  readonly path: string;
  readonly #owner: ResourceOwner;

  private constructor(owner: ResourceOwner, path: string) {
    this.#owner = owner;
    this.path = path;
  }

  /** @internal */
  static create(owner: ResourceOwner, path: string): Resource {
    return new Resource(owner, path);
  }

  /** A PNG, JPEG, GIF or WebP, or in a browser an SVG. */
  toTexture(options: TextureOptions & LoadOptions = {}): Promise<Texture> {
    const [settings, signal] = splitPicture(options);
    return this.#owner.request(this.path, textureRecipe(settings), signal);
  }

  /** A tile of the whole texture. Every caller gets the same one, so `clone` it before editing it. */
  toTile(options: TextureOptions & LoadOptions = {}): Promise<Tile> {
    const [settings, signal] = splitPicture(options);
    return this.#owner.request(this.path, tileRecipe(settings), signal);
  }

  /** The frames of an animated picture, for an Anim. A still picture has one. */
  toFrames(options?: LoadOptions): Promise<FrameSequence> {
    return this.#request(framesRecipe(), options);
  }

  /** A texture that shows a video. It needs a browser. */
  toVideo(options?: LoadOptions): Promise<VideoTexture> {
    return this.#request(videoRecipe(), options);
  }

  /** A TexturePacker, Aseprite, Sparrow, Starling, libGDX or Spine atlas, with its pages. */
  toAtlas(options: AtlasOptions & LoadOptions = {}): Promise<Atlas> {
    const [settings, signal] = split<AtlasOptions>(options, ['pages']);
    return this.#owner.request(this.path, atlasRecipe(settings), signal);
  }

  /** A TTF, OTF, WOFF or WOFF2, or a bitmap font with its pages. */
  toFont(options: FontOptions & LoadOptions = {}): Promise<Font> {
    const keys = ['axes', 'features', 'face', 'pages', 'atlas', 'distanceField'];
    const [settings, signal] = split<FontOptions>(options, keys);
    return this.#owner.request(this.path, fontRecipe(settings), signal);
  }

  /** A Tiled map or an LDtk project, with all that it names. */
  toTileMap(options?: LoadOptions): Promise<GameMap> {
    return this.#request(tileMapRecipe(), options);
  }

  /** The keys or clips of an `.animation` file: of its block with that `id`, or else of its first. */
  toAnimation(options: { id?: string } & LoadOptions = {}): Promise<AnimationData> {
    const [settings, signal] = split<{ id?: string }>(options, ['id']);
    return this.#owner.request(this.path, animationRecipe(settings), signal);
  }

  /** A `.material` file's block with that `id`, or else its first, with the textures and the GLSL that it names. */
  toMaterial(options: { id?: string } & LoadOptions = {}): Promise<Material> {
    const [settings, signal] = split<{ id?: string }>(options, ['id']);
    return this.#owner.request(this.path, materialRecipe(settings), signal);
  }

  /** A `.physics` file's block with that `id`, or else its first. */
  toCollisionObject(options: { id?: string } & LoadOptions = {}): Promise<CollisionObjectData> {
    const [settings, signal] = split<{ id?: string }>(options, ['id']);
    return this.#owner.request(this.path, collisionObjectRecipe(settings), signal);
  }

  /** A `.scene` file's block with that `id`, or else its first, with all that it names. */
  toScene(options: { id?: string } & LoadOptions = {}): Promise<SceneData> {
    const [settings, signal] = split<{ id?: string }>(options, ['id']);
    return this.#owner.request(this.path, sceneRecipe(settings), signal);
  }

  /** A scene that the editor has saved, with the pictures inside it. */
  toDocument(options?: LoadOptions): Promise<SceneDocument> {
    return this.#request(documentRecipe(), options);
  }

  toSound(options: SoundOptions & LoadOptions = {}): Promise<Sound> {
    const [settings, signal] = split<SoundOptions>(options, ['stream']);
    return this.#owner.request(this.path, soundRecipe(settings), signal);
  }

  /** From UTF-8, UTF-16 or Windows-1252, with no byte-order mark, and with `\n` at the end of each line. */
  toText(options?: LoadOptions): Promise<string> {
    return this.#request(textRecipe(), options);
  }

  /** @typeParam Value - What you know the file to hold. It is not checked. */
  toJson<Value = unknown>(options?: LoadOptions): Promise<Value> {
    return this.#request(jsonRecipe() as Recipe<Value>, options);
  }

  toBytes(options?: LoadOptions): Promise<Uint8Array<ArrayBuffer>> {
    return this.#request(bytesRecipe(), options);
  }

  /**
   * Calls back after each live update of this file, or of one that it names. By then its textures, tiles,
   * atlas, font, map and sound have changed in place, and `toText`, `toJson` and `toBytes` give the new contents.
   *
   * @returns A function that ends it.
   */
  watch(callback: () => void): () => void {
    if (typeof callback !== 'function') {
      throw new TypeError('watch takes a function. To stop watching, call the function that it returns.');
    }
    return this.#owner.watch(this.path, callback);
  }

  /**
   * Aborts its loads, and frees what was made of it, with the files that only it needs. Take what shows
   * its textures out of the scene first. The next `to` call reads the file again.
   */
  unload(): void {
    this.#owner.unload(this.path);
  }

  toString(): string {
    return `Resource ${JSON.stringify(this.path)}`;
  }

  #request<Value>(recipe: Recipe<Value>, options: LoadOptions = {}): Promise<Value> {
    return this.#owner.request(this.path, recipe, split(options, [])[1]);
  }
}

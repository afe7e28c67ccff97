import type { AnimationData } from '../animation/animation';
import type { Atlas, AtlasOptions } from '../atlases/atlas';
import type { Sound, SoundOptions } from '../audio/sound';
import type { FrameSequence } from '../display/frame-sequence';
import type { SceneDocument } from '../documents/document-data';
import { readJson } from '../files/json';
import type { Format, TextureOptions } from '../files/source';
import type { FontOptions } from '../fonts/font-options';
import type { GameMap } from '../maps/game-map';
import type { VideoTexture } from '../pictures/video-texture';
import type { CollisionObjectData } from '../properties/collision-object-format';
import type { Material } from '../properties/material';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import type { Font } from '../text/font';
import type { Recipe } from './product';
import type { SceneData } from './scene-data';

function recipe<Value, Options>(
  kind: string,
  options: Options,
  format: () => Promise<Format<Value, Options>>,
): Recipe<Value, Options> {
  const settings = Object.entries(options ?? {}).filter(
    ([, value]) => value !== undefined && value !== false,
  );
  return {
    key: kind + JSON.stringify(settings.sort()),
    options,
    namesFiles: ['atlas', 'map', 'font', 'material', 'scene'].includes(kind),
    format,
  };
}

const builtIn = <Value, Options>(
  kind: string,
  options: Options,
  format: Format<Value, Options>,
): Recipe<Value> => recipe(kind, options, () => Promise.resolve(format));

export const bytesRecipe = (): Recipe<Uint8Array<ArrayBuffer>> =>
  builtIn('bytes', undefined, { read: async (source) => new Uint8Array(await source.bytes()) });

export const textRecipe = (): Recipe<string> =>
  builtIn('text', undefined, { read: (source) => source.text() });

export const jsonRecipe = (): Recipe<unknown> => builtIn('json', undefined, { read: readJson });

export const tileRecipe = (options: TextureOptions): Recipe<Tile> =>
  builtIn<Tile, TextureOptions>('tile', options, {
    async read(source) {
      const texture = await source.texture(options);
      const { scale = 1 } = options;
      return Tile.fromTexture(texture)
        .scaleToSize(texture.width / scale, texture.height / scale)
        .markLoaded();
    },
    update: (current, next) => current.become(next),
  });

export const textureRecipe = (options: TextureOptions): Recipe<Texture> =>
  recipe('texture', options, async () => (await import('../pictures/texture-format')).textureFormat);

export const framesRecipe = (): Recipe<FrameSequence> =>
  recipe('frames', undefined, async () => (await import('../pictures/frames-format')).framesFormat);

export const videoRecipe = (): Recipe<VideoTexture> =>
  recipe('video', undefined, async () => (await import('../pictures/video-format')).videoFormat);

export const atlasRecipe = (options: AtlasOptions): Recipe<Atlas> =>
  recipe('atlas', options, async () => (await import('../atlases/atlas-format')).atlasFormat);

export const fontRecipe = (options: FontOptions): Recipe<Font> =>
  recipe('font', options, async () => (await import('../fonts/font-format')).fontFormat);

export const tileMapRecipe = (): Recipe<GameMap> =>
  recipe('map', undefined, async () => (await import('../maps/map-format')).mapFormat);

export const animationRecipe = (options: { id?: string }): Recipe<AnimationData> =>
  recipe('animation', options, async () => (await import('../properties/animation-format')).animationFormat);

export const materialRecipe = (options: { id?: string }): Recipe<Material> =>
  recipe('material', options, async () => (await import('../properties/material-format')).materialFormat);

export const collisionObjectRecipe = (options: { id?: string }): Recipe<CollisionObjectData> =>
  recipe(
    'collisionObject',
    options,
    async () => (await import('../properties/collision-object-format')).collisionObjectFormat,
  );

export const sceneRecipe = (options: { id?: string }): Recipe<SceneData> =>
  recipe('scene', options, async () => (await import('./scene-format')).sceneFormat);

export const documentRecipe = (): Recipe<SceneDocument> =>
  recipe('document', undefined, async () => (await import('../documents/document-format')).documentFormat);

export const soundRecipe = (options: SoundOptions): Recipe<Sound> =>
  recipe('sound', options, async () => (await import('../audio/sound-format')).soundFormat);

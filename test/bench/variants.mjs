// The contenders. A name is an engine's, then after a colon the way in which it is used.
//
// - `flat`: it gives up the scene graph, as its groups have no transforms or its sprites no children.
// - `split`: each of the scene's groups is a batch of its own, so a change touches only that one.
// - `culled`: a large world is sorted into regions, and only those in view are shown.
// - `smooth`: it antialiases the edges of sprites, so its picture is compared by small squares.

export const OURS = 'multiplane';
export const DEFAULT_PIXI = 'pixi';

export const VARIANTS = {
  multiplane: {},

  // Default settings.
  pixi: {},
  // The world is a render group, the batch shader has no more textures than the scene, filtered objects at rest
  // are cached, and events and the collector of textures are off.
  'pixi:tuned': { tuned: true },
  'pixi:groups': { tuned: true, split: true },
  'pixi:culled': { tuned: true, culled: true },
  'pixi:culled-groups': { tuned: true, culled: true, split: true },
  // ParticleContainer.
  'pixi:particles': { tuned: true, flat: true },
  'pixi:particle-groups': { tuned: true, flat: true, split: true },
  'pixi:culled-particles': { tuned: true, flat: true, split: true, culled: true },

  // Images in Containers, or a TilemapLayer.
  phaser: {},
  // Images in Layers.
  'phaser:layers': { flat: true },
  'phaser:culled': { flat: true, culled: true },
  // SpriteGPULayer, or TilemapGPULayer.
  'phaser:gpu': { flat: true, list: 'gpu' },
  'phaser:gpu-groups': { flat: true, list: 'gpu', split: true },
  'phaser:culled-gpu': { flat: true, list: 'gpu', split: true, culled: true },
  'phaser:blitter': { flat: true, list: 'blitter' },
  'phaser:culled-blitter': { flat: true, list: 'blitter', split: true, culled: true },
  'phaser:emitter': { flat: true, list: 'emitter' },

  konva: { smooth: true },
  'konva:culled': { smooth: true, culled: true },
};

export const engineOf = (name) => name.split(':')[0];

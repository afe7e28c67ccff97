// The kinds whose edits are in `random-scene.ts`.

import { Anim, Bitmap, DisplayObject, Drawable, Layers, SpriteBatch } from 'multiplane';

export const TRANSFORM = ['x', 'y', 'scaleX', 'scaleY', 'rotation'];
const ELEMENT = [...TRANSFORM, 'r', 'g', 'b', 'a', 'visible'];

export class Live extends Drawable {
  tiles = [];
  draw(ctx) {
    this.tiles.forEach((tile, i) => this.emitTile(ctx, tile, i * 3, i));
  }
}

export class Kept extends Live {
  static retained = true;
}

/** Bitmaps report a size whether or not one was set, so what was set is noted here. */
export const sizes = new WeakMap();

export function copy(from, to, keys) {
  for (const key of keys) to[key] = from[key];
  return to;
}

export const kinds = [
  [DisplayObject, { make: () => new DisplayObject(), clone: () => new DisplayObject() }],
  [Layers, { make: () => new Layers(), clone: () => new Layers() }],
  [
    Bitmap,
    {
      make: ({ tile }) => new Bitmap(tile()),
      clone: (from) => Object.assign(new Bitmap(from.tile), sizes.get(from)),
    },
  ],
  [
    Anim,
    {
      make: ({ tile }) => new Anim([tile(), tile(), tile()], 20),
      clone: (from) => copy(from, new Anim(from.frames, 0), ['fading', 'currentFrame']),
    },
  ],
  [
    SpriteBatch,
    {
      make({ tile }) {
        const batch = new SpriteBatch();
        for (let i = 0; i < 3; i++) batch.alloc(tile()).x = i * 5;
        return batch;
      },
      clone(from) {
        const batch = copy(from, new SpriteBatch(), ['hasRotationScale']);
        for (const element of from.getElements()) copy(element, batch.alloc(element.t), ELEMENT);
        return batch;
      },
    },
  ],
  ...[Live, Kept].map((Kind) => [
    Kind,
    {
      make: ({ tile }) => Object.assign(new Kind(), { tiles: [tile()] }),
      clone: (from) => copy(from, new Kind(), ['tiles']),
    },
  ]),
].map(([Kind, entry]) => ({ Kind, ...entry }));

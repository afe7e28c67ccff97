// Every class of display object has an entry in a file of this folder, which puts it in the checks of docs/reliability.md.
//
//   Kind               the class
//   make(tools)        returns a random one
//   edit(it, tools)    changes it at random
//   settings           an edit for each of its properties, if it has a table of them
//   clone(it)          builds another from its public state
//   ownChildren        whether it makes its children itself, so that random edits leave them alone
//   parts              other classes that only it can make
//   scale              what it starts at
//   stir(it, tools)    puts it to use in ways that a clone could not repeat, to see whether it can still be collected
//   heldUntilDisposed  whether, once stirred, `remove` is not enough for that

import { Bitmap, Texture, Tile } from 'multiplane';
import { seededRandom } from '../random.mjs';
import { kinds as basic } from './basic';
import { kinds as collections } from './collections';
import { kinds as containers } from './containers';
import { kinds as core } from './core';
import { kinds as grids } from './grids';
import { kinds as shapes } from './shapes';
import { kinds as skins } from './skins';
import { kinds as text } from './text';
import { kinds as tiles } from './tiles';
import { kinds as widgets } from './widgets';
import { kinds as worlds } from './worlds';

export const DRAWABLES = [basic, core, grids, shapes, skins, text, tiles].flat();
export const WORLDS = worlds;
export const WIDGETS = [widgets, containers, collections].flat();

const byClass = new Map([...DRAWABLES, ...WORLDS, ...WIDGETS].map((kind) => [kind.Kind, kind]));

export const kindOf = (object) => byClass.get(object.constructor);

export function makeObject(kind, tools) {
  // The kinds of pixi.js are in no list.
  byClass.set(kind.Kind, kind);
  const object = kind.make(tools);
  if (kind.scale) object.setScale(kind.scale);
  return object;
}

/** What `make` and `edit` choose with. Each tile has a texture of its own. */
export function toolsFor(seed) {
  const random = seededRandom(seed);
  const between = (low, high) => low + random() * (high - low);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const texels = Array.from({ length: 12 * 12 * 4 }, (_, i) => (i % 4 === 3 ? 255 : between(64, 256) | 0));
  const tile = () => Tile.fromTexture(Texture.fromPixels(12, 12, texels));
  return { tile, between, pick, random, mask: () => new Bitmap(tile()) };
}

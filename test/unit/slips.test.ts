// Mistakes that only JavaScript lets through.

import {
  BatchElement,
  Bitmap,
  ColorMatrix,
  DisplayObject,
  Drawable,
  Event,
  Point,
  SpriteBatch,
  Tile,
} from 'multiplane';
import { readTexture } from 'multiplane/node';
import { comparePictures, TestApplication } from 'multiplane/testing';
import { expect, it } from 'vitest';
import { box, createApp } from '../support/scene';

const tile = Tile.fromColor(0xffffff, 8, 8);

it('names wrong arguments, and changes nothing', async () => {
  const app = await createApp();
  const object = new Bitmap(tile, app.scene);
  const picture = await app.capture();
  const slips = [
    [
      () => new Bitmap(tile, app),
      'The parent (such as app.scene) must be a display object, but got an instance of TestApplication',
    ],
    [() => object.setPosition(5), 'y must be a number, but got undefined'],
    [() => object.setPosition(new Point()), 'x must be a number, but got an instance of Point'],
    [() => object.move(5), 'dy must be a number'],
    [() => object.rotate(), 'The angle must be a number'],
    [() => object.globalToLocal(1, 2), 'needs a Point'],
    [() => object.emitTile(tile), 'emitTile takes the ctx of draw first'],
    [
      () => object.adjustColor({ brightness: 1 }),
      'any of: hue, saturation, contrast, lightness, gain. It got "brightness"',
    ],
    [() => ColorMatrix.adjust({ gain: 255 }), 'gain is an object with any of: color, alpha. It got 255'],
    [() => new Event('ping', { bubbles: true }), 'takes flags, not options'],
    [() => comparePictures(picture, picture, { threshold: 0.1 }), 'any of: tolerance, maxDifferentPixels'],
  ];
  for (const [slip, message] of slips) expect(slip).toThrow(message);
  expect(comparePictures(await app.capture(), picture)).toBeNull();
  await expect(TestApplication.create(64, 64)).rejects.toThrow('takes options such as');
  await expect(TestApplication.create({ backgroundColor: 0 })).rejects.toThrow('Use background');
  await expect(readTexture(new URL('http://localhost/hero.png'))).rejects.toThrow('hero.png is not a file');
});

it('takes a position from a string as a number', () => {
  const batch = Object.assign(new SpriteBatch(tile), { x: '100' });
  batch.alloc().x = '10';
  batch.move(1, 0);
  expect(box(batch.getBounds())).toEqual([111, 0, 119, 8]);
});

it('names a field that hides a built-in property', async () => {
  const app = await createApp();
  class Ghost extends Drawable {
    name = 'harmless';
    visible = false;
  }
  class Spark extends BatchElement {
    x = 10;
  }
  new Ghost(app.scene);
  expect(() => app.step()).toThrow('Ghost declares a field "visible", which hides the built-in property');
  expect(() => new SpriteBatch().add(new Spark(tile))).toThrow('Spark declares a field "x"');
});

it('searches with a callback that answers true or false', () => {
  const root = new DisplayObject();
  const child = new Bitmap(tile, root);
  expect(root.find((object) => object instanceof Bitmap)).toBe(child);
  expect([root.find(() => false), root.findAll((object) => object !== root).length]).toEqual([null, 1]);
});

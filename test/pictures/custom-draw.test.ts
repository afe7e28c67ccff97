import { Bitmap, DisplayObject, Drawable, SpriteBatch, Tile } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import {
  bitmap,
  BLACK,
  BLUE,
  createApp,
  frame,
  GREEN,
  pixelAt,
  quarters,
  RED,
  WHITE,
} from '../support/scene';

const square = (color) => Tile.fromColor(color, 4, 4);
const row = (picture, count) => Array.from({ length: count }, (_, i) => pixelAt(picture, i * 4 + 1, 1));

/** Makes an object of a new class, whose `draw` is a spy that runs `draw`. */
function drawing(parent, retained, draw, Base = Drawable) {
  const spy = vi.fn(draw);
  class Custom extends Base {
    draw(ctx) {
      spy.call(this, ctx, () => super.draw(ctx));
    }
  }
  if (retained) Custom.retained = true;
  return [parent.addChild(new Custom()), spy];
}

describe.each([false, true])('with retained %s', (retained) => {
  it('keeps each emitted tile as it was, when draw edits it in between', async () => {
    const app = await createApp();
    const tile = square(0xffffff);
    drawing(app.scene, retained, function (ctx) {
      [0xff0000, 0x00ff00, 0x0000ff].forEach((color, i) => {
        tile.dx = i * 4;
        this.color = color;
        this.emitTile(ctx, tile);
      });
    });
    for (let i = 0; i < 2; i++) expect(row(await frame(app), 4)).toEqual([RED, GREEN, BLUE, BLACK]);
    expect(app.stats.passes).toBe(0);
  });

  it('stamps another object where it is at each call, with its colours', async () => {
    const app = await createApp();
    const stamp = Object.assign(new Drawable(), { colorAdd: 0x00ff00 });
    const other = bitmap(null, app.scene, { x: 8, color: 0xff0000 });
    const [object] = drawing(app.scene, retained, (ctx) => {
      for (stamp.x = 0; stamp.x < 8; stamp.x += 4) ctx.drawTile(stamp, square(0));
      ctx.drawTile(other, square(0xffffff));
    });
    object.y = 100;
    expect(row(await frame(app), 4)).toEqual([GREEN, GREEN, RED, BLACK]);
    other.x = 12;
    expect(row(await frame(app), 4)).toEqual([GREEN, GREEN, BLACK, RED]);
  });

  it('puts the elements of a batch where draw calls super, or nowhere', async () => {
    const app = await createApp();
    let showsElements = true;
    const [batch] = drawing(
      app.scene,
      retained,
      function (ctx, drawElements) {
        this.emitTile(ctx, Tile.fromColor(0xff0000, 12, 4));
        if (showsElements) drawElements();
        this.emitTile(ctx, square(0x0000ff), 8, 0);
      },
      SpriteBatch,
    );
    batch.alloc(Tile.fromColor(0x00ff00, 8, 4)).x = 4;
    expect(row(await frame(app), 3)).toEqual([RED, GREEN, BLUE]);
    showsElements = false;
    batch.invalidate();
    expect(row(await frame(app), 3)).toEqual([RED, RED, BLUE]);
  });

  it('finishes the frame when draw throws, and then throws that error', async () => {
    const app = await createApp();
    let broken = true;
    const [object] = drawing(app.scene, retained, function (ctx) {
      this.emitTile(ctx, square(0xff0000));
      if (broken) throw new Error('broken draw');
    });
    bitmap(square(0x00ff00), app.scene, { x: 4 });
    expect(() => app.step()).toThrow('broken draw');
    expect(row(await app.capture(), 2)).toEqual([BLACK, GREEN]);
    broken = false;
    object.invalidate();
    expect(row(await frame(app), 2)).toEqual([RED, GREEN]);
  });

  it('shows, in the same frame, what draw did to the tree', async () => {
    const app = await createApp();
    const victim = bitmap(square(0xffffff), app.scene);
    const recoloured = bitmap(square(0xffffff), app.scene, { x: 4 });
    const [object] = drawing(app.scene, retained, function (ctx) {
      this.emitTile(ctx, square(0xffffff), 12);
      victim.remove();
      recoloured.tile = square(0xff0000);
      bitmap(square(0x0000ff), app.scene, { x: 8 });
      this.dispose();
    });
    expect(row(await frame(app), 4)).toEqual([BLACK, RED, BLUE, BLACK]);
    expect(object.parent).toBeNull();
  });
});

it('calls an overridden draw once a frame, in the order of the tree, and not while hidden', async () => {
  const app = await createApp();
  const log = [];
  const [a, b, c] = ['a', 'b', 'c'].map((name) => drawing(app.scene, false, () => log.push(name))[0]);
  drawing(a, false, () => log.push('child'));
  app.step();
  await app.capture();
  expect(log.splice(0)).toEqual(['a', 'child', 'b', 'c']);
  app.scene.under(c);
  b.visible = false;
  app.step();
  expect(log.splice(0)).toEqual(['c', 'a', 'child']);
  a.visible = false;
  b.visible = true;
  app.step();
  expect(log).toEqual(['c', 'b']);
});

it('records a retained class once, however it moves, until it is invalidated', async () => {
  const app = await createApp();
  const tile = quarters();
  const [object, draw] = drawing(app.scene, true, function (ctx) {
    this.emitTile(ctx, tile);
  });
  app.step();
  Object.assign(object, { x: 8, scaleY: 2, alpha: 0.99 });
  new DisplayObject(object);
  app.step();
  object.alpha = 1;
  tile.flipX();
  expect(row(await frame(app), 2)).toEqual([GREEN, RED]);
  expect(draw).toHaveBeenCalledTimes(1);
  object.invalidate();
  object.invalidate();
  app.step();
  expect(draw).toHaveBeenCalledTimes(2);
});

it('does not let a subclass of Bitmap inherit the promise of being retained', async () => {
  const app = await createApp();
  const [object, draw] = drawing(app.scene, false, (ctx, drawBitmap) => drawBitmap(), Bitmap);
  object.tile = square(0xffffff);
  for (let i = 0; i < 3; i++) app.step();
  expect(draw).toHaveBeenCalledTimes(3);
  expect(row(await app.capture(), 1)).toEqual([WHITE]);
});

it('gives a retained draw that invalidates itself the next frame, not a loop', async () => {
  const app = await createApp();
  const [, draw] = drawing(app.scene, true, function () {
    this.invalidate();
  });
  for (let i = 0; i < 3; i++) app.step();
  expect(draw).toHaveBeenCalledTimes(3);
});

it('refuses to draw outside draw', async () => {
  const app = await createApp();
  class Early extends Drawable {
    sync(ctx) {
      this.emitTile(ctx, square(0));
    }
  }
  new Early(app.scene);
  expect(() => app.step()).toThrow('can only be used inside draw()');
});

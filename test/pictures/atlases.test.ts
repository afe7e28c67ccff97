import {
  Anim,
  Bitmap,
  BlurFilter,
  DisplacementFilter,
  DisplayObject,
  Graphics,
  Mesh,
  Particles,
  ScaleGrid,
  SpriteBatch,
  TileGroup,
} from 'multiplane';
import { describe, expect, it } from 'vitest';
import { atlasOf, loaderOf, pack, png, sprite, unpacked, WRITERS } from '../support/atlases';
import { bitmap, BLACK, BLUE, box, createApp, frame, inked, paintTile, pixelAt, RED } from '../support/scene';

const at = (object, x, y) => Object.assign(object, { x, y });

/** Returns a function that holds an application's next frame to what `build` draws in a new scene. */
async function comparer(options) {
  const [app, reference] = [await createApp(options), await createApp(options)];
  const expectLike = async (build, message = undefined) => {
    const root = new DisplayObject(reference.scene);
    build(root);
    const [actual, expected] = [await frame(app, 0), await frame(reference, 0)];
    root.dispose();
    const first = actual.data.findIndex((value, i) => value !== expected.data[i]) >> 2;
    const place = [first % actual.width, Math.floor(first / actual.width)];
    if (first >= 0)
      expect(pixelAt(actual, ...place), `${message} at ${place}`).toEqual(pixelAt(expected, ...place));
    return actual;
  };
  return { app, expectLike };
}

describe('a packed frame', () => {
  it('draws like the unpacked picture in every format, and in a ScaleGrid at 200 × 100', async () => {
    const { app, expectLike } = await comparer({ width: 200, height: 144 });
    const show = (tile, parent) => {
      at(new Bitmap(tile, parent), 0, 102);
      at(new Bitmap(tile.clone().flipX(), parent), 90, 102);
      at(new Bitmap(tile.sub(1, 7, 20, 30).flipY(), parent), 100, 140);
      at(Mesh.grid({ tile }, parent), 130, 102);
      Object.assign(new ScaleGrid(tile, 10, 10, 10, 10, parent), { width: 200, height: 100 });
    };
    for (const [format, { turns }] of Object.entries(WRITERS)) {
      for (const turn of turns) {
        const panel = sprite('panel', 200, { width: 40, height: 40, trim: [3, 1, 5, 7], turn });
        const atlas = await atlasOf(pack(format, [sprite('before', 1), panel, sprite('after', 2)]));
        app.scene.removeChildren();
        show(atlas.get('panel'), app.scene);
        const picture = await expectLike((root) => show(unpacked(panel), root), `${format}, ${turn}°`);
        expect(pixelAt(picture, 3, 103)).toEqual([200, 33, 21, 255]);
      }
    }
  });

  it('is cut off where its page was cropped, however it is turned', async () => {
    const { app, expectLike } = await comparer();
    // The page loses two of the frame's columns and one of its rows.
    const lost = { 0: [0, 0, 2, 1], 90: [0, 2, 1, 0], 180: [2, 1, 0, 0], 270: [1, 0, 0, 2] };
    for (const [turn, trim] of Object.entries(lost)) {
      const whole = sprite('a', 200, { turn: Number(turn) });
      const files = pack('newLibgdx', [whole]);
      const page = (await atlasOf(files)).pages[0].getPixels();
      const atlas = await atlasOf({ ...files, 'sheet-0.png': png(7, 8, (x, y) => pixelAt(page, x, y)) });
      app.scene.removeChildren();
      new Bitmap(atlas.get('a'), app.scene);
      await expectLike((root) => new Bitmap(unpacked({ ...whole, trim }), root), `${turn}°`);
    }
  });

  it('displaces like the unpacked picture when it is stored upside down', async () => {
    const { app, expectLike } = await comparer();
    const map = sprite('map', 200, { width: 20, height: 16, trim: [1, 2, 3, 0], turn: 180 });
    const show = (tile, parent) =>
      bitmap(unpacked(sprite('', 9, { width: 32, height: 32 })), parent, {
        filter: new DisplacementFilter(tile, 9, 9),
      });
    show((await atlasOf(pack('newLibgdx', [sprite('a', 1), map]))).get('map'), app.scene);
    await expectLike((root) => show(unpacked(map), root));
  });

  it('is blended as it is stored on a page with pma', async () => {
    const app = await createApp();
    for (const [x, pma] of [true, false].entries()) {
      const atlas = await atlasOf({
        'a.atlas': `a.png\npma: ${pma}\nglow\nbounds: 0,0,1,1`,
        'a.png': png(2, 2, () => [100, 0, 0, 128]),
      });
      at(new Bitmap(atlas.get('glow'), app.scene), x, 0);
    }
    const picture = await frame(app);
    expect([0, 1].map((x) => pixelAt(picture, x, 0)[0])).toEqual([100, 50]);
  });
});

it('keeps frames of the same name in two atlases apart, whichever loads first, and spares one as the other is unloaded', async () => {
  const app = await createApp();
  const descriptor = 'page.png\nhead\nbounds: 0,0,2,2';
  for (const order of [
    ['red', 'blue'],
    ['blue', 'red'],
  ]) {
    const { loader } = loaderOf({
      'red/a.atlas': descriptor,
      'red/page.png': png(2, 2, () => RED),
      'blue/a.atlas': descriptor,
      'blue/page.png': png(2, 2, () => BLUE),
    });
    const atlases = {};
    for (const name of order) atlases[name] = await loader.load(`${name}/a.atlas`).toAtlas();
    const red = new Bitmap(atlases.red.get('head'), app.scene);
    at(new Bitmap(atlases.blue.get('head'), app.scene), 2, 0);
    const colors = async () =>
      [0, 2].map(
        (
          (picture) => (x) =>
            pixelAt(picture, x, 0)
        )(await frame(app)),
      );
    expect(await colors()).toEqual([RED, BLUE]);

    red.remove();
    loader.unload('red/a.atlas');
    expect(await colors()).toEqual([BLACK, BLUE]);
    expect([atlases.red.pages[0].disposed, atlases.blue.pages[0].disposed]).toEqual([true, false]);
    app.scene.removeChildren();
  }
});

describe('a live update', () => {
  const other = sprite('other', 30);
  const hero = sprite('hero', 200, { width: 12, height: 10, borders: [2, 3, 4, 1] });

  /** Each version of the atlas, after the first. */
  const REPACKS = {
    'moved on its page': [other, hero],
    repainted: [other, { ...hero, shade: 90 }],
    'trimmed and turned': [{ ...hero, trim: [1, 2, 3, 0], turn: 90 }, other],
    'moved to a new page': [other, { ...hero, page: 1 }],
    'given other borders': [other, { ...hero, page: 1, borders: [5, 1, 1, 4] }],
    'given a pivot': [other, { ...hero, page: 1, pivot: [3, 5] }],
    'made larger, on the first page again': [{ ...hero, width: 16, height: 20, pivot: [4, 5] }, other],
    gone: [other],
    back: [{ ...other, page: 1 }, hero],
  };

  /** Every way to show a tile. `sequence` and `patch` are the same frame in those forms. */
  function showAll(parent, tile, sequence, patch) {
    const objects = [
      new Bitmap(tile),
      new Bitmap(tile.clone()),
      at(new Bitmap(tile.clone().flipX()), 12, 0),
      new Bitmap(tile.sub(2, 1, 6, 5)),
      Object.assign(new Bitmap(tile), { width: 24, height: 20 }),
      new Anim(sequence),
      Object.assign(new Anim(sequence), { pause: true }),
      new Anim([tile]),
      Object.assign(new ScaleGrid(...patch), { width: 22, height: 21, tileCenter: true }),
      Object.assign(new ScaleGrid(tile, 2, 2), { width: 20, height: 14 }),
      Object.assign(new Bitmap(tile), { filter: new BlurFilter(1) }),
      Object.assign(new Bitmap(tile), { cacheAsBitmap: true }),
      new TileGroup(tile),
      new SpriteBatch(tile),
    ];
    objects.at(-2).add(0, 0);
    objects.at(-1).alloc();
    objects.forEach((object, i) =>
      at(new DisplayObject(parent), 6 + (i % 5) * 32, 6 + Math.floor(i / 5) * 32).addChild(object),
    );
    return objects;
  }

  async function start(format, sprites, extra = {}, options = { width: 160, height: 96 }) {
    const { loader, save } = loaderOf(pack(format, sprites, extra));
    const atlas = await loader.load('sheet.data').toAtlas();
    const repack = async (next, nextExtra = extra) =>
      expect(await save(pack(format, next, nextExtra))).toEqual([]);
    return { atlas, loader, save, repack, ...(await comparer(options)) };
  }

  it('shows a repacked frame in all that draws it, as a new scene would', async () => {
    const { app, atlas, loader, repack, expectLike } = await start('textures', [hero, other]);
    const tile = atlas.get('hero');
    const objects = showAll(app.scene, tile, atlas.getSequence('hero'), [atlas.getNinePatch('hero')]);
    app.step(0);
    for (const [what, sprites] of Object.entries(REPACKS)) {
      await repack(sprites);
      const now = sprites.find(({ name }) => name === 'hero');
      let expected = [];
      const picture = await expectLike((root) => {
        if (now === undefined) return;
        const plain = unpacked(now);
        expected = showAll(root, plain, [plain], [plain, ...now.borders]).map((object) =>
          box(object.getBounds()),
        );
      }, what);
      expect([atlas.has('hero'), inked(picture) !== null], what).toEqual([Boolean(now), Boolean(now)]);
      if (now)
        expect(
          objects.map((object) => box(object.getBounds())),
          what,
        ).toEqual(expected);
      expect(atlas.get('hero')).toBe(tile);
    }
    expect(await loader.load('sheet.data').toAtlas()).toBe(atlas);
  });

  it('reaches meshes, tile fills, particles and displacement maps', async () => {
    const { app, atlas, repack, expectLike } = await start('textures', [hero, other]);
    const backdrop = unpacked(sprite('', 9, { width: 32, height: 32 }));
    const show = (tile, parent) => {
      Mesh.grid({ tile, width: 24, height: 20 }, parent);
      at(new Graphics(parent), 30, 0).drawTile(0, 0, tile);
      at(new Particles({ tiles: [tile], rate: 0, speed: 0 }, parent), 60, 10).burst(1);
      bitmap(backdrop, parent, { y: 40, filter: new DisplacementFilter(tile, 9, 9) });
    };
    show(atlas.get('hero'), app.scene);
    app.step(0);
    for (const what of ['moved on its page', 'trimmed and turned', 'moved to a new page']) {
      await repack(REPACKS[what]);
      await expectLike(
        (root) => show(unpacked(REPACKS[what].find(({ name }) => name === 'hero')), root),
        what,
      );
    }
    await repack(REPACKS.gone);
    await expectLike(
      (root) =>
        show(
          paintTile(12, 10, () => [0, 0, 0, 0]),
          root,
        ),
      'gone',
    );
  });

  it('reaches a displacement map that nothing else shows, and what was outside the scene for several updates', async () => {
    const { app, atlas, repack, expectLike } = await start('textures', [hero, other]);
    const backdrop = unpacked(sprite('', 9, { width: 32, height: 32 }));
    const displaced = (tile, parent) =>
      bitmap(backdrop, parent, { filter: new DisplacementFilter(tile, 9, 9) });
    const absent = at(new Bitmap(atlas.get('hero').center()), 60, 20);
    displaced(atlas.get('hero'), app.scene);
    app.step(0);
    await repack(REPACKS['moved to a new page']);
    await expectLike((root) => displaced(unpacked(hero), root));

    const [large] = REPACKS['made larger, on the first page again'];
    await repack([large, other]);
    app.scene.addChild(absent);
    await expectLike((root) => {
      displaced(unpacked(large), root);
      at(new Bitmap(unpacked(large).center(), root), 60, 20);
    });
  });

  it('shows frames that trade places in the descriptor, with the page as it was', async () => {
    const [a, b] = [sprite('a', 50), sprite('b', 150)];
    const { app, atlas, save, expectLike } = await start('newLibgdx', [a, b]);
    new Bitmap(atlas.get('a'), app.scene);
    app.step(0);
    expect(await save({ 'sheet.data': pack('newLibgdx', [b, a])['sheet.data'] })).toEqual([]);
    await expectLike((root) => new Bitmap(unpacked(b), root));
    expect((app.step(0), app.stats.drawCalls)).toBe(0);
  });

  it('keeps the order and the hits of a sorted TileGroup whose tiles grow to overlap', async () => {
    const small = sprite('a', 50, { width: 2, height: 2 });
    const large = { ...small, width: 7, height: 7 };
    const { app, atlas, repack, expectLike } = await start('array', [small], {}, { width: 130, height: 130 });
    const fill = (tile, parent) => {
      const group = new TileGroup(tile, parent);
      for (let i = 0; i < 900; i++)
        group.add((((i * 437) % 900) % 30) * 4, Math.floor(((i * 437) % 900) / 30) * 4);
      return group;
    };
    const group = fill(atlas.get('a'), app.scene);
    app.step(0);
    expect([group.containsPoint(122, 122), group.getBounds().width]).toEqual([false, 118]);
    await repack([large]);
    expect([group.containsPoint(122, 122), group.getBounds().width]).toEqual([true, 123]);
    await expectLike((root) => fill(unpacked(large), root));
  });

  it('gives a playing Anim the new frames and timing of its tag, and keeps its place', async () => {
    const frames = (durations) => durations.map((duration, i) => sprite(`f ${i}`, 10 + i * 10, { duration }));
    const tag = (to) => ({ meta: { frameTags: [{ name: 'run', from: 0, to }] } });
    const { app, atlas, repack } = await start('array', frames([100, 100]), tag(1));
    const anim = new Anim(atlas.getSequence('run'), app.scene);
    const shownAfter = async (ms) => pixelAt(await frame(app, ms), 0, 0)[0] / 10 - 1;
    expect(await shownAfter(150)).toBe(1);

    await repack(frames([100, 400, 50, 50]), tag(3));
    expect([await shownAfter(199), await shownAfter(1), await shownAfter(50)]).toEqual([1, 2, 3]);
    await repack(frames([100, 100]), tag(1));
    expect([await shownAfter(0), await shownAfter(100), anim.frames.length]).toEqual([0, 1, 2]);
    await repack([other], { meta: { frameTags: [] } });
    expect([inked(await frame(app, 100)), atlas.getSequence('run')]).toEqual([null, anim.sequence]);
  });

  it('redraws a paused Anim and a ScaleGrid when only a list of frames, or borders, have changed', async () => {
    const { app, atlas, repack, expectLike } = await start('array', [hero, other], {
      animations: { go: ['hero'] },
    });
    const size = { x: 20, width: 40, height: 30 };
    new Anim(atlas.getSequence('go'), app.scene).pause = true;
    Object.assign(new ScaleGrid(atlas.getNinePatch('hero'), app.scene), size);
    app.step(0);
    await repack([{ ...hero, borders: [5, 1, 1, 4] }, other], { animations: { go: ['other'] } });
    await expectLike((root) => {
      new Bitmap(unpacked(other), root);
      Object.assign(new ScaleGrid(unpacked(hero), 5, 1, 1, 4, root), size);
    });
  });

  it('has the pointer find a frame that has grown, among many objects at rest', async () => {
    const { app, atlas, repack } = await start('array', [other]);
    const crowd = Array.from({ length: 300 }, (_, i) =>
      at(new Bitmap(atlas.get('other'), app.scene), i * 40, 0),
    );
    const clicks = [];
    crowd.forEach((each, i) => each.on('click', () => clicks.push(i)));
    for (let i = 0; i < 8; i++) {
      app.step();
      app.input.click(60, 20);
    }
    await repack([{ ...other, width: 30, height: 30 }]);
    app.step();
    app.input.click(60, 20);
    expect(clicks).toEqual([1]);
  });

  it('moves a slice, and the borders of its nine-patch', async () => {
    const sheet = sprite('sheet', 200, { width: 20, height: 20, trim: [3, 0, 0, 0] });
    const slice = (x, border) => ({
      meta: {
        slices: [
          {
            name: 'box',
            keys: [{ frame: 0, bounds: { x, y: 2, w: 10, h: 12 }, center: { x: border, y: 1, w: 2, h: 3 } }],
          },
        ],
      },
    });
    const { app, atlas, repack, expectLike } = await start('hash', [sheet, other], slice(1, 4));
    const size = { width: 40, height: 30 };
    Object.assign(new ScaleGrid(atlas.getNinePatch('box'), app.scene), size);
    const reference = (x, border) => (root) =>
      Object.assign(new ScaleGrid(unpacked(sheet).sub(x, 2, 10, 12), border, 1, 8 - border, 8, root), size);
    await expectLike(reference(1, 4));
    await repack([sheet, other], slice(8, 2));
    await expectLike(reference(8, 2));
    await repack([sheet, other], { meta: { slices: [] } });
    expect(inked(await frame(app))).toBeNull();
  });

  it('keeps the old atlas while its file is half saved or a page is missing, and then takes the new', async () => {
    const { app, atlas, save, expectLike } = await start('textures', [hero, other]);
    new Bitmap(atlas.get('hero'), app.scene);
    const moved = { ...hero, shade: 90, page: 1 };
    const { 'sheet.data': text, 'sheet-1.png': page } = pack('textures', [other, moved]);
    expect(await save({ 'sheet.data': text.slice(0, 60) })).toEqual([expect.stringContaining('cut off')]);
    await expectLike((root) => new Bitmap(unpacked(hero), root));
    expect(await save({ 'sheet.data': text })).toEqual([expect.stringContaining('"sheet-1.png"')]);
    await expectLike((root) => new Bitmap(unpacked(hero), root));
    expect(await save({ 'sheet-1.png': page })).toEqual([]);
    await expectLike((root) => new Bitmap(unpacked(moved), root));
  });
});

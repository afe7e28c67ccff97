import { Bitmap, BlurFilter, DEFAULT_FONT, DisplayObject, Text, Texture, Tile } from 'multiplane';
import { expect, it } from 'vitest';
import { createApp, frame } from '../support/scene';

const label = (text, parent, settings = {}) => Object.assign(new Text(text, parent), settings);
const reds = ({ data }) => data.filter((_, i) => i % 4 === 0);
const worstGap = (a, b) =>
  a.data.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b.data[i])), 0);

async function pictureOf(build, options = {}) {
  const app = await createApp({ width: 96, height: 48, ...options });
  build(app);
  const picture = await frame(app);
  app.dispose();
  return picture;
}

it('draws sizes, styles, alignment, an outline and a shadow, and the box of a missing glyph', async () => {
  const app = await createApp({ width: 260, height: 150, background: 0x1b2029 });
  const wrapped = label('', app.scene, { x: 6, y: 4, fontSize: 12, maxWidth: 120, textAlign: 'justify' });
  app.step();
  wrapped.text = 'Zażółć the “quick” in\xadter\xadna\xadtion\xadal fox, 1,250 €';
  label('<b>Text</b> stays text, and is cut', app.scene, {
    x: 134,
    y: 4,
    maxWidth: 120,
    maxLines: 2,
    italic: true,
  });
  label('Go 日 (אב) 7', app.scene, { x: 254, y: 52, textAlign: 'right', letterSpacing: 1 });
  const effects = { outline: { width: 2.5, color: 0x803010 }, dropShadow: { dx: 2, dy: 4, alpha: 0.6 } };
  label('Level 12', app.scene, {
    x: 130,
    y: 88,
    fontSize: 40,
    bold: true,
    textAlign: 'center',
    textColor: 0xffd27a,
    ...effects,
  });
  app.step();
  await expect(app).toMatchSceneSnapshot('labels', { tolerance: 2 });
});

it('is as sharp scaled, zoomed or on a dense screen as at that size, wherever it lies within a pixel', async () => {
  const plain = await pictureOf(({ scene }) => label('Hello', scene, { fontSize: 30, x: 3 }));
  const small = { fontSize: 20 };
  const others = [
    await pictureOf(({ scene }) => label('Hello', scene, { fontSize: 30, x: 3.3, y: -0.4 })),
    await pictureOf(({ scene }) => label('Hello', scene, { ...small, x: 3, scaleX: 1.5, scaleY: 1.5 })),
    await pictureOf(({ scene }) => label('Hello', scene, { ...small, x: 2 }), {
      width: 64,
      height: 32,
      resolution: 1.5,
    }),
    await pictureOf((app) => {
      label('Hello', app.scene, { ...small, x: 2 });
      app.step();
      app.scene.camera.setScale(1.5, 1.5);
    }),
  ];
  // Baselines are on whole logical pixels, so only the rows that hold ink are compared.
  const ink = (picture) => {
    const values = reds(picture);
    const first = values.findIndex((value) => value > 2);
    return { data: values.slice(first - (first % 96)).slice(0, 96 * 26) };
  };
  expect(Math.max(...reds(plain))).toBe(255);
  for (const other of others) expect(worstGap(ink(other), ink(plain))).toBeLessThanOrEqual(2);
});

it.each([1.37, 7.3, 40, 900])('has edges no more than two pixels wide at a zoom of %d', async (zoom) => {
  const picture = await pictureOf(({ scene }) => {
    const { x, y, height } = DEFAULT_FONT.regular.getGlyph(73);
    label('I', scene, { scaleX: zoom, scaleY: zoom, x: 20 - x * zoom, y: 24 - (y + height / 2) * zoom });
  });
  const row = reds(picture).slice(24 * 96, 25 * 96);
  const rise = row.slice(
    0,
    row.findIndex((value) => value > 235),
  );
  expect(Math.abs(rise.length - 20)).toBeLessThanOrEqual(1 + zoom / 100);
  expect(rise.filter((value) => value > 20).length).toBeLessThanOrEqual(2);
});

it('shows a font that loads late as a label made later does', async () => {
  const app = await createApp({ width: 96, height: 48 });
  let arrive;
  const loaded = app.fonts.set('Title', new Promise((resolve) => (arrive = resolve)));
  const early = label('Late', app.scene, { font: 'Title' });
  const before = await frame(app);
  arrive(DEFAULT_FONT.bold);
  await loaded;
  const later = await pictureOf(({ scene }) => label('Late', scene, { font: DEFAULT_FONT.bold }));
  expect(worstGap(before, later)).toBeGreaterThan(100);
  expect(worstGap(await frame(app), later)).toBe(0);
  expect(early.textWidth).toBe(label('Late', null, { bold: true }).textWidth);
});

it('batches with sprites, and writes only the glyphs that change', async () => {
  const app = await createApp({ width: 200, height: 100 });
  const world = new DisplayObject(app.scene);
  const labels = Array.from({ length: 20 }, (_, i) => {
    new Bitmap(Tile.fromColor(0x203040, 30, 8), world);
    return label(`Score: ${i % 2}`, world, { y: i * 4, fontSize: 10 + (i % 3) });
  });
  app.step();
  expect(app.stats).toMatchObject({ drawCalls: 1, textures: 21 });
  labels[0].text = 'Score: 1';
  labels[1].x = 5;
  app.step();
  expect(app.stats.recordsWritten).toBe(1);
  expect(app.stats.bytesUploaded).toBeLessThan(500);
  app.step();
  expect(app.stats.passes).toBe(0);
});

it('draws labels alike whether or not they have been measured, through any changes', async () => {
  const edits = [
    (one) => (one.text = 'A much longer line'),
    (one) => (one.maxWidth = 50),
    (one) => (one.textColor = 0xff8000),
    (one) => (one.text = 'Hi\nyou'),
    (one) => (one.bold = true),
    (one) => one.setScale(1.5),
    (one) => (one.fontSize = 9),
    (one) => (one.text = 'So long that it has to keep a layout of its own'),
    (one) => (one.text = '7'),
  ];
  const pictures = [];
  for (const measures of [false, true]) {
    const app = await createApp({ width: 96, height: 48 });
    const labels = [label('One', app.scene), label('Two', app.scene, { x: 50, fontSize: 11, italic: true })];
    pictures.push([]);
    for (const edit of edits) {
      for (const one of labels) {
        edit(one);
        if (measures) one.getBounds();
      }
      pictures.at(-1).push(await frame(app));
    }
    app.dispose();
  }
  const [unmeasured, measured] = pictures;
  expect(unmeasured.map((picture, i) => worstGap(picture, measured[i]))).toEqual(edits.map(() => 0));
  expect(new Set(unmeasured.map(({ data }) => data.join())).size).toBe(edits.length);
});

it('keeps the glyphs of a label whose draw goes on to draw another to a texture', async () => {
  class Stamper extends Text {
    draw(ctx) {
      super.draw(ctx);
      this.other?.drawTo(Texture.create(32, 32));
    }
  }
  const stamped = await pictureOf(({ scene }) => {
    new Stamper('Mine', scene).other = label('Not mine', scene, { y: 100 });
  });
  expect(worstGap(stamped, await pictureOf(({ scene }) => label('Mine', scene)))).toBe(0);
});

it('evicts glyphs that are no longer shown, and keeps those that are', async () => {
  const app = await createApp({ width: 64, height: 32 });
  label('Kept', app.scene);
  const changing = label('Gone', app.scene, { y: 100 });
  const first = await frame(app);
  const uploadsAPage = (text, fontSize) => {
    Object.assign(changing, { text, fontSize });
    app.step();
    return app.stats.bytesUploaded > 1 << 19;
  };
  expect([uploadsAPage('ABCDEFGHMW', 168), uploadsAPage('Gone', 16)]).toEqual([true, false]);
  for (let size = 170; size < 256; size += 2) uploadsAPage('ABCDEFGHMW', size);
  expect([uploadsAPage('Kept', 16), uploadsAPage('Gone', 16)]).toEqual([false, true]);
  expect(worstGap(await frame(app), first)).toBe(0);
});

it('leaves nothing on the device when its labels have gone', async () => {
  const app = await createApp();
  app.step();
  const { textures, buffers } = app.stats;
  for (let round = 0; round < 10; round++) {
    const labels = Array.from({ length: 1000 }, (_, i) =>
      label(String(round * 1000 + i), app.scene, { y: 50 }),
    );
    app.step();
    for (const one of labels) one.dispose();
  }
  app.step();
  app.step(11_000);
  expect(app.stats).toMatchObject({ textures, buffers });
});

it('draws to a texture as it does to the screen', async () => {
  const direct = await pictureOf(({ scene }) => label('Stamp', scene, { x: 2.4 }));
  const stamped = await pictureOf(({ scene }) => {
    const target = Texture.create(96, 48);
    label('Stamp', null, { x: 2.4 }).drawTo(target);
    new Bitmap(Tile.fromTexture(target), scene);
  });
  expect(worstGap(stamped, direct)).toBeLessThanOrEqual(1);
});

it('gives the same bytes everywhere for turned and blurred text on the software backend', async () => {
  const { data } = await pictureOf(
    ({ scene }) => {
      label('Turn 15.6', scene, { x: 8, fontSize: 15.6, rotation: 0.3, outline: { color: 0x2040ff } });
      label('Soft', scene, { y: 22, italic: true, scaleX: 1.1, filter: new BlurFilter(2) });
    },
    { backend: 'software' },
  );
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', data));
  expect(Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('')).toBe(
    'd9ec5fd07ac6f3c6fb167055680a920dcc1ec2636bbe0bc48818751ce5bcf0ab',
  );
});

import { Gradient, Graphics, Matrix } from 'multiplane';
import { describe, expect, it } from 'vitest';
import {
  backend,
  BLACK,
  BLUE,
  createApp,
  frame,
  gap,
  GREEN,
  pixelAt,
  quarters,
  RED,
  WHITE,
} from '../support/scene';
import { SHEET, sheets } from '../support/shape-sheets';

async function setUp(properties = {}, options = {}) {
  const app = await createApp({ background: 0, ...options });
  return { app, g: Object.assign(new Graphics(app.scene), properties) };
}

const reds = ({ data }) => Array.from(data).filter((_, at) => at % 4 === 0);
const areaOf = (picture) => reds(picture).reduce((sum, red) => sum + red) / 255;

it.each([
  ['joins', false],
  ['joins', true],
  ['caps', true],
  ['gradients', false],
  ['holes', false],
  ['holes', true],
  ['hairlines', true],
  ['meshes', false],
])('draws the sheet of %s (smoothEdges %s)', async (name, smoothEdges) => {
  const { app, g } = await setUp({}, SHEET);
  sheets[name](g);
  app.step();
  g.smoothEdges = smoothEdges;
  app.step();
  // A GPU may round a blend of vertex colours the other way.
  const tolerance = backend === 'webgl' ? 1 : 0;
  await expect(app).toMatchSceneSnapshot(`shapes-${name}-${smoothEdges ? 'smooth' : 'hard'}`, { tolerance });
});

describe('translucent paint', () => {
  it('builds up where separate shapes overlap, but not within a path or a stroke', async () => {
    const { app, g } = await setUp();
    g.beginFill(0xff0000, 0.5).drawRect(0, 0, 8, 8).drawRect(4, 0, 8, 8);
    g.beginPath().drawRect(16, 0, 8, 8).drawRect(20, 0, 8, 8).endFill();
    g.lineStyle(4, 0xff0000, 0.5).moveTo(2, 20).lineTo(28, 20).lineTo(16, 12).lineTo(16, 30);
    const picture = await frame(app);
    const found = [
      [6, 4],
      [22, 4],
      [16, 20],
    ].map(([x, y]) => pixelAt(picture, x, y)[0]);
    expect(gap(found, [192, 128, 128])).toBeLessThanOrEqual(1);
  });
});

describe('smooth edges', () => {
  it.each([1, 2, 3])('leave pixel-aligned shapes crisp at a resolution of %i', async (resolution) => {
    const { app, g } = await setUp({}, { resolution });
    g.beginFill(0xff8040).drawRect(2, 2, 9, 5).drawRect(14, 2, 1, 9).drawRect(18, 2, 1, 1);
    g.drawRect(20, 4, 10, 10).beginHole().drawRect(22, 6, 1, 3).drawRect(25, 6, 3, 3).endFill();
    g.lineStyle(1, 0xffffff).drawRect(2.5, 16.5, 9, 9).moveTo(14, 20.5).lineTo(28.5, 20.5).lineTo(28.5, 30);
    const hard = await frame(app);
    g.smoothEdges = true;
    const smooth = await frame(app);
    expect(app.stats.recordsWritten).toBeGreaterThan(0);
    expect(smooth.data.every((byte, at) => Math.abs(byte - hard.data[at]) <= 1)).toBe(true);
  });

  it('are centred on the true edge, under any scale', async () => {
    const { app, g } = await setUp({ smoothEdges: true, scaleX: 8, scaleY: 0.5 });
    g.beginFill(0xffffff).drawRect(4.25 / 8, 9, 2, 40);
    const picture = await frame(app);
    const found = [
      [3, 9],
      [4, 9],
      [5, 9],
      [20, 9],
      [9, 3],
      [9, 4],
    ].map(([x, y]) => pixelAt(picture, x, y)[0]);
    expect(gap(found, [0, 191, 255, 64, 0, 128])).toBeLessThanOrEqual(2);
  });

  it.each([0.1, 0.3, 0.7])(
    'fade a line or a fill that is %f pixels wide, wherever it falls',
    async (width) => {
      const { app, g } = await setUp({ smoothEdges: true });
      for (const y of [8, 8.3, 8.5]) {
        g.clear().lineStyle(width, 0xffffff).moveTo(-4, y).lineTo(36, y);
        expect(areaOf(await frame(app)) / 32 / width).toBeCloseTo(1, 1);
        g.clear().beginFill(0xffffff).drawRect(-4, y, 40, width).endFill();
        expect(Math.abs(areaOf(await frame(app)) / 32 / width - 1)).toBeLessThan(0.1);
      }
    },
  );
});

it('keeps a circle round when it is zoomed after its first frame', async () => {
  const { app, g } = await setUp({ x: 16, y: 16 });
  g.beginFill(0xffffff).drawCircle(0, 0, 0.014);
  app.step();
  g.setScale(1000);
  expect(areaOf(await frame(app)) / (Math.PI * 14 * 14)).toBeCloseTo(1, 1);
});

describe('a gradient', () => {
  it.each([
    ['pad', [0, 0, 48, 255, 255]],
    ['repeat', [48, 239, 48, 16, 48]],
    ['reflect', [207, 16, 48, 239, 207]],
  ])('goes past its ends by %s', async (spread, expected) => {
    const { app, g } = await setUp();
    g.beginFill(Gradient.linear(8, 0, 16, 0, [0, 0xff0000], { spread })).drawRect(0, 0, 32, 32);
    const picture = await frame(app);
    expect(
      gap(
        [1, 7, 9, 16, 17].map((x) => pixelAt(picture, x, 4)[0]),
        expected,
      ),
    ).toBeLessThanOrEqual(1);
  });

  it('runs from its focus to its circle', async () => {
    const { app, g } = await setUp();
    g.beginFill(Gradient.radial(16.5, 16.5, 12, [0, 0xff0000], { focus: { x: 16.5, y: 12.5 } })).drawRect(
      0,
      0,
      32,
      32,
    );
    const picture = await frame(app);
    expect(
      gap(
        [4, 8, 12, 20, 28].map((y) => pixelAt(picture, 16, y)[0]),
        [255, 128, 0, 128, 255],
      ),
    ).toBeLessThanOrEqual(1);
  });

  it('steps sharply, hides the colour of a clear stop, and fits a gradient box', async () => {
    const { app, g } = await setUp();
    const matrix = new Matrix().createGradientBox(32, 32);
    const stops = [
      { offset: 1, color: 0x00ff00, alpha: 0 },
      { offset: 0.5, color: 0x0000ff },
      { offset: 0.5, color: 0xff0000 },
    ];
    g.beginFill(Gradient.linear(-819.2, 0, 819.2, 0, stops, { matrix })).drawRect(0, 0, 32, 16);
    g.beginFill(Gradient.radial(4, 4, 0, [0xff0000, 0x00ff00])).drawRect(0, 16, 32, 16);
    const picture = await frame(app);
    expect([pixelAt(picture, 15, 4), pixelAt(picture, 4, 20)]).toEqual([BLUE, GREEN]);
    expect(gap(pixelAt(picture, 16, 4), [247, 0, 0, 255])).toBeLessThanOrEqual(2);
    expect(gap(pixelAt(picture, 24, 4), [120, 0, 0, 255])).toBeLessThanOrEqual(2);
  });

  it('shares its texture with equal ones, and gives it back', async () => {
    const { app, g } = await setUp();
    app.step();
    const { textures } = app.stats;
    for (let i = 0; i < 30; i++)
      g.beginFill(Gradient.linear(i, 0, 32, 0, [0xff, 0xff00])).drawRect(i, i, 4, 4);
    app.step();
    expect(app.stats).toMatchObject({ textures: textures + 1, drawCalls: 1 });
    g.dispose();
    app.step();
    expect(app.stats.textures).toBe(textures);
  });
});

it('stretches the edges of a tile fill, or with tileWrap repeats it', async () => {
  const { app, g } = await setUp();
  const tile = quarters().setCenterRatio();
  g.beginTileFill(4, 0, 2, 1, tile).drawRect(0, 0, 32, 16).drawTile(0, 20, tile).drawRect(20, 20, 8, 8);
  const read = (picture) =>
    [
      [2, 1],
      [11, 1],
      [12, 5],
      [21, 9],
      [1, 21],
      [7, 27],
      [22, 22],
    ].map((at) => pixelAt(picture, ...at));
  expect(read(await frame(app))).toEqual([RED, RED, WHITE, WHITE, RED, WHITE, BLACK]);
  g.tileWrap = true;
  expect(read(await frame(app))).toEqual([GREEN, RED, WHITE, RED, RED, WHITE, BLACK]);
});

it('blends the colours that setColor gives to corners', async () => {
  const { app, g } = await setUp();
  g.beginFill(0xff0000)
    .moveTo(0, 0)
    .setColor(0x0000ff)
    .lineTo(32, 0)
    .lineTo(32, 32)
    .setColor(0xff0000)
    .lineTo(0, 32);
  expect(gap(pixelAt(await frame(app), 8, 20), [187, 0, 68, 255])).toBeLessThanOrEqual(1);
});

describe('what a frame costs', () => {
  const button = (g) => g.clear().lineStyle(1, 0xffffff).beginFill(0x4060ff).drawRoundedRect(2, 2, 24, 12, 4);

  it('is no record for moving, turning or fading, and nothing for drawing the same again', async () => {
    const { app, g } = await setUp({ smoothEdges: true });
    button(g);
    app.step();
    expect(app.stats.recordsWritten).toBeLessThan(100);
    for (let i = 1; i < 20; i++) {
      Object.assign(g, { x: i * 0.37, rotation: i * 0.07, alpha: 1 - i / 50 });
      app.step();
      expect(app.stats).toMatchObject({ recordsWritten: 0, drawCalls: 1 });
    }
    button(g);
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it('is one record for each rectangle, and few for one more shape among a thousand', async () => {
    const { app, g } = await setUp();
    g.beginFill(0xff0000);
    for (let i = 0; i < 1000; i++) g.drawRect(i % 30, i % 20, 1, 1);
    app.step();
    expect(app.stats.recordsWritten).toBe(1000);
    g.beginFill(0x00ff00).drawCircle(16, 26, 4);
    expect(pixelAt(await frame(app), 16, 26)).toEqual(GREEN);
    expect(app.stats.recordsWritten).toBeLessThan(40);
  });
});

it('carries a line on from one frame to the next, and cuts a hole in a shape that has been shown', async () => {
  const { app, g } = await setUp();
  g.beginFill(0xff0000).drawRect(0, 0, 32, 8);
  app.step();
  g.beginHole().drawRect(4, 2, 4, 4).endFill().lineStyle(4, 0x00ff00).moveTo(4, 16).lineTo(20, 16);
  app.step();
  g.lineTo(20, 30);
  const picture = await frame(app);
  expect(
    [
      [1, 1],
      [5, 3],
      [21, 14],
      [20, 28],
    ].map((at) => pixelAt(picture, ...at)),
  ).toEqual([RED, BLACK, GREEN, GREEN]);
});

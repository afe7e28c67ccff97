import { Color, ImmediateBatch, Mask, Matrix, Rectangle, Texture, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { cycleShader, letters } from '../support/letters';
import { box, createApp, frame, gap, GREEN, paintTile, pixelAt, quarters, RED } from '../support/scene';

const rect = (...values) => new Rectangle(...values);

/** The four corners of a rectangle in one colour, which span the texture. */
const corners = (x, y, width, height, rgba = [1, 1, 1, 1]) =>
  [0, 1, 2, 3].flatMap((i) => [x + (i & 1) * width, y + (i >> 1) * height, i & 1, i >> 1, ...rgba]);
const QUAD = [0, 1, 2, 2, 1, 3];

async function setUp(texture = quarters(2).texture) {
  const app = await createApp({ background: 0 });
  const batch = new ImmediateBatch(texture, app.scene);
  const show = (draw) => {
    batch.start();
    draw(batch);
    batch.finish();
  };
  return { app, batch, show };
}

const dot = (batch, x, color) => batch.drawQuad(x, 0, 1, 1, 0.5, 0.5, 1, 1, { color });

it('draws each kind of call', async () => {
  const { app, show } = await setUp();
  const turn = { rotation: Math.PI / 2 };
  const centred = quarters(2).center();
  const cases = [
    [(b) => b.drawRegion(rect(0, 0, 4, 2)), 'RRGG BBWW'],
    [(b) => b.drawRegion(rect(1, 1, 2, 1), rect(0, 1, 2, 1)), '.... .BW.'],
    [(b) => b.drawRegion(rect(2, 0, -2, 2)), 'GR.. WB..'],
    [(b) => b.drawRegion(rect(0, 0, 2, 2), rect(0, 2, 2, -2)), 'BW.. RG..'],
    [(b) => b.drawQuad(0, 0, 2, 2, 1, 0, 0, 0.5), 'GR.. GR..'],
    [(b) => b.drawQuad(0, 0, 2, 1, 0.25, 0.75, 0.25, 0.75), 'BB.. ....'],
    [(b) => b.drawQuad(0, 0, 2, 2, 0, 0, 1, 1, { color: 0xffff00 }), 'RG.. .Y..'],
    [(b) => b.drawQuad(0, 0, 2, 2, 0, 0, 1, 1, { color: new Color(0, 1, 1) }), '.G.. BC..'],
    [(b) => b.drawRegion(rect(2, 1, 2, 2), null, { centered: true }), '.RG. .BW.'],
    [(b) => b.drawRegion(rect(2, 0, 2, 2), null, turn), 'BR.. WG..'],
    [(b) => b.drawRegion(rect(2, 1, 2, 2), null, { ...turn, centered: true }), '.BR. .WG.'],
    [(b) => b.drawRegion(rect(0, 0, 2, 2), null, { ...turn, rotationPoint: { x: 1, y: 1 } }), '..BR ..WG'],
    [(b) => b.drawRegion(rect(0, 0, 4, 2), null, { clip: rect(1, 1, 2, 5) }), '.... .BW.'],
    [(b) => b.drawRegion(rect(2, 0, 2, 2), null, { ...turn, clip: rect(0, 0, 9, 1) }), 'BR.. ....'],
    [(b) => b.drawRegion(rect(0, 0, 4, 2), null, { clip: rect(1, 1, 0, 0) }), '.... ....'],
    [(b) => b.drawTile(centred, 2, 1, { scaleX: -2 }), 'GGRR WWBB'],
    [(b) => b.drawTile(centred, 1, 1, { ...turn, rotationPoint: { x: 1, y: 1 } }), '..BR ..WG'],
    [(b) => b.drawTriangles(corners(0, 0, 4, 2), QUAD), 'RRGG BBWW'],
    [
      (b) => b.drawTriangles(corners(0, 0, 4, 2), new Uint16Array(QUAD), { clip: rect(3, 0, 1, 2) }),
      '...G ...W',
    ],
    [(b) => b.drawTriangles(new Float32Array(corners(0, 0, 4, 2).slice(0, 24))), 'RRG. B...'],
    [() => {}, '.... ....'],
  ];
  for (const [draw, expected] of cases) {
    show(draw);
    expect(await letters(app, 4, 2), String(draw)).toBe(expected);
  }
});

it('keeps the order of quads, triangles, clips and textures, in one draw call', async () => {
  const { app, batch, show } = await setUp(null);
  show(() => {
    batch.drawRegion(rect(0, 0, 6, 1), null, { color: 0xff0000 });
    batch.drawTriangles(corners(1, 0, 5, 1, [0, 1, 0, 1]), QUAD);
    batch.drawTriangles(corners(2, 0, 4, 1, [0, 1, 1, 1]), QUAD);
    batch.texture = Tile.fromColor(0xffff00).texture;
    batch.drawTriangles(corners(3, 0, 3, 1), QUAD);
    batch.drawTile(Tile.fromColor(0x0000ff, 6, 1), 0, 0, { clip: rect(4, 0, 9, 9) });
    batch.drawTile(Tile.fromColor(0xffffff), 5, 0);
  });
  expect(await letters(app, 6, 1)).toBe('RGCYBW');
  expect(app.stats.drawCalls).toBe(1);
});

it('takes tiles, rectangles and arrays as they are at the call', async () => {
  const { app, batch, show } = await setUp();
  const [tile, clip, vertices] = [quarters(2).sub(0, 0, 1, 1), rect(0, 0, 9, 9), corners(2, 0, 2, 2)];
  show(() => {
    batch.drawTile(tile, 0, 0, { clip });
    batch.drawTile(tile.setPosition(0, 1), 1, 0);
    batch.drawTriangles(vertices, QUAD);
  });
  tile.setPosition(1, 1);
  clip.width = 0;
  vertices.fill(0);
  expect(await letters(app, 4, 1)).toBe('RBRG');
});

it('follows the sampling, blending, alpha and shaders of the batch', async () => {
  const { app, batch, show } = await setUp();
  show(() => batch.drawQuad(0, 0, 8, 1, 0, 0, 2, 0.5));
  batch.tileWrap = true;
  expect(await letters(app, 8, 1)).toBe('RRGGRRGG');
  Object.assign(batch, { tileWrap: false, smooth: true });
  expect(await letters(app, 8, 1)).toBe('R??GGGGG');
  show(() => [0xff0000, 0x00ff00].forEach((color) => dot(batch, 0, color)));
  batch.blendMode = 'add';
  expect(await letters(app, 1, 1)).toBe('Y');
  batch.addShader(cycleShader());
  expect(await letters(app, 1, 1)).toBe('C');
  show(() => batch.drawQuad(0, 0, 1, 1, 1, 1, 1, 1, { color: Color.fromHex(0xffffff, 0.5), alpha: 0.5 }));
  expect(gap(pixelAt(await frame(app), 0, 0), [64, 64, 64, 255])).toBeLessThanOrEqual(1);
});

it('takes nothing from a neighbour when a texture coordinate is rounded', async () => {
  const { app, batch, show } = await setUp(paintTile(25, 1, (x) => (x < 7 ? GREEN : RED)).texture);
  batch.smooth = true;
  // 7 / 25 * 25 is a little over 7.
  show(() => batch.drawQuad(0, 0, 28, 1, 0, 0, 7 / 25, 1));
  expect(await letters(app, 28, 1)).toBe('G'.repeat(28));
});

it('projects what shows, clips included, inside a Mask, and writes no record for it', async () => {
  const { app, batch, show } = await setUp();
  new Mask(5, 9, app.scene).addChild(batch);
  show(() => batch.drawRegion(rect(0, 0, 1, 1), null, { clip: rect(0.25, 0, 1, 1) }));
  app.step();
  batch.projection = new Matrix(4, 0, 0, -2, 2, 2);
  expect(await letters(app, 7, 2)).toBe('...BW.. ...RG..');
  expect(app.stats.recordsWritten).toBe(0);
  expect(box(batch.getBounds())).toEqual([3, 0, 6, 2]);
  batch.projection = new Matrix(4, 0, 0, -2, 2, 2);
  app.step();
  expect(app.stats.passes).toBe(0);
});

it('measures the finished picture', async () => {
  const { batch, show } = await setUp();
  show(() => {
    batch.drawRegion(rect(0, 0, 4, 2), null, { rotation: Math.PI / 2 });
    batch.drawRegion(rect(90, 90, 0, 2));
    batch.drawTriangles(corners(5, 1, 5, 1), QUAD);
  });
  batch.start();
  batch.drawRegion(rect(50, 50, 1, 1));
  batch.x = 100;
  expect(box(batch.getBounds())).toEqual([98, 0, 110, 4]);
});

it('is idle for the same picture, and writes only what differs', async () => {
  const { app, batch, show } = await setUp();
  const cost = (moved, drift = 0) => {
    show(() => {
      // More regions than are kept from earlier pictures.
      for (let i = 0; i < 1500; i++) batch.drawQuad(i === moved ? 9 : 0, i, 2, 2, i / 256 + drift, 0, 1, 1);
      batch.drawTriangles(corners(0, 0, 4, 2), QUAD, { clip: rect(0, 0, 3, 3) });
    });
    app.step();
    return [app.stats.recordsWritten, app.stats.passes];
  };
  expect([cost(), cost(), cost(7), cost(7)].join(' ')).toBe('1501,1 0,0 1,1 0,0');
  expect([cost(7, 10), cost(7, 20), cost(7, 20)].join(' ')).toBe('1500,1 1500,1 0,0');
});

it('draws the last of 70,000 quads', async () => {
  const { app, batch, show } = await setUp();
  show(() => {
    for (let i = 69_999; i >= 0; i--) batch.drawQuad(i * 8, 0, 2, 2);
  });
  expect(await letters(app, 3, 2)).toBe('RG. BW.');
});

describe('out of order', () => {
  it('refuses to draw or finish before a start, and to start twice', async () => {
    const { app, batch, show } = await setUp();
    for (const method of ['drawRegion', 'drawQuad', 'drawTile', 'drawTriangles', 'finish'])
      expect(() => batch[method]()).toThrow(new RegExp(`${method}.*not been started. Call start`));
    show(() => {
      dot(batch, 0, 0xff0000);
      expect(() => batch.start()).toThrow(/already been started/);
      expect(batch.isStarted()).toBe(true);
    });
    expect(batch.isStarted()).toBe(false);
    expect(await letters(app, 2, 1)).toBe('R.');
    batch.dispose();
    expect(() => batch.start()).toThrow(/disposed/);
  });

  it('keeps the last picture until a finish, whatever has it drawn again', async () => {
    const { app, batch, show } = await setUp();
    show(() => dot(batch, 0, 0xff0000));
    batch.start();
    dot(batch, 1, 0x00ff00);
    expect(await letters(app, 3, 1)).toBe('R..');
    batch.remove();
    app.scene.addChild(batch);
    expect(await letters(app, 3, 1)).toBe('R..');
    dot(batch, 2, 0x0000ff);
    batch.finish();
    expect(await letters(app, 3, 1)).toBe('.GB');
    batch.start();
    batch.cancel();
    expect([batch.isStarted(), await letters(app, 3, 1)]).toEqual([false, '.GB']);
  });

  it('is right on the frame after the drawing code threw', async () => {
    const { app, batch, show } = await setUp();
    let x = -1;
    app.on('update', () =>
      show(() => {
        dot(batch, ++x, 0xff0000);
        if (x === 1) throw new Error('No level');
      }),
    );
    app.step();
    expect(() => app.step()).toThrow('No level');
    expect(pixelAt(await app.capture(), 0, 0)).toEqual(RED);
    expect(await letters(app, 3, 1)).toBe('..R');
  });

  it('recovers outside a scene too, where no frame passes', () => {
    const batch = new ImmediateBatch();
    batch.start();
    batch.drawQuad(0, 0, 9, 9);
    expect(() => batch.start()).toThrow(/already been started/);
    batch.start();
    batch.finish();
    expect(batch.getBounds().width).toBe(0);
  });
});

it('refuses bad input at the call, and loses nothing', async () => {
  const { app, batch, show } = await setUp();
  const [unit, gone] = [rect(0, 0, 9, 9), Texture.create(1, 1)];
  const goneTile = Tile.fromTexture(gone);
  gone.dispose();
  const slips = [
    [() => batch.draw(unit, unit), /Use drawRegion/],
    [() => batch.drawRegion(0, 0), /destination must be a Rectangle/],
    [() => batch.drawRegion(unit, rect(NaN)), /source is Rectangle\(NaN/],
    [() => batch.drawRegion(unit, null, 0xff0000), /options.*16711680/],
    [() => batch.drawRegion(unit, null, new Color()), /options.*Color/],
    [() => batch.drawRegion(unit, null, { colour: 0 }), /"colour"/],
    [() => batch.drawRegion(unit, null, { color: 0xffff0000 }), /no alpha byte/],
    [() => batch.drawRegion(unit, null, { rotation: NaN }), /rotation is NaN/],
    [() => batch.drawRegion(unit, null, { rotationPoint: 0.5 }), /rotationPoint.x is undefined/],
    [() => batch.drawRegion(unit, null, { clip: rect(0, 0, -1, 1) }), /clip.*0 or more/],
    [() => batch.drawQuad(0, 0, 9), /height is undefined/],
    [() => batch.drawTile(goneTile), /disposed/],
    [() => batch.drawTriangles([1, 2, 3]), /has 3 numbers. It needs 8/],
    [() => batch.drawTriangles(corners(0, 0, 9, 9)), /needs 24.*no indices/],
    [() => batch.drawTriangles(corners(0, 0, 9, 9), [0, 1, 4]), /indices\[2\] is 4.*4 vertices/],
    [() => batch.drawTriangles(corners(0, NaN, 9, 9), QUAD), /vertices\[1\] is NaN/],
    [() => batch.drawTriangles(corners(0, 0, 9, 9), new Uint8Array(3 << 21)), /over the limit/],
    [() => (batch.texture = 'hero.png'), /must be a Texture/],
    [() => (batch.projection = [1, 0]), /must be a Matrix/],
  ];
  show(() => {
    dot(batch, 0, 0xff0000);
    for (const [slip, message] of slips) expect(slip).toThrow(message);
    dot(batch, 1, 0x00ff00);
  });
  expect(await letters(app, 3, 2)).toBe('RG. ...');
});

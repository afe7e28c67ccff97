import {
  BloomFilter,
  BlurFilter,
  DisplayObject,
  DropShadowFilter,
  GlowFilter,
  OutlineFilter,
  Tile,
} from 'multiplane';
import { describe, expect, it } from 'vitest';
import { alphaAt, alphaGap, filtered, massOf, square } from '../support/filters';
import { bitmap, CLEAR, createApp, frame, gap, paintTile, pixelAt, RED, WHITE } from '../support/scene';

/** What a blur has added to the spread of a square with this side. */
const sigmaOf = (spread, side) => Math.sqrt(spread * spread - (side * side - 1) / 12);

describe('BlurFilter', () => {
  it.each([4, 16, 36, 100])(
    'of radius %d spreads by nearly its square root, and keeps the total and the centre',
    async (radius) => {
      const { total, x, y, spreadX, spreadY } = massOf(
        (await filtered(new BlurFilter(radius), square(), { size: 96 })).picture,
      );
      expect(Math.abs(total / 256 - 1)).toBeLessThan(0.03);
      expect(gap([x, y], [48, 48])).toBeLessThan(0.1);
      for (const spread of [spreadX, spreadY]) {
        expect(sigmaOf(spread, 16)).toBeGreaterThan(Math.sqrt(radius) * 0.75);
        expect(sigmaOf(spread, 16)).toBeLessThan(Math.sqrt(radius));
      }
    },
  );

  it('changes nothing at radius 0', async () => {
    expect((await filtered(new BlurFilter(0))).picture).toEqual((await filtered(null)).picture);
  });

  it('leaves no dark fringe', async () => {
    const { picture } = await filtered(new BlurFilter(6), square(16, 0xff0000));
    expect(gap(pixelAt(picture, 15, 24), [255, 0, 0, 100])).toBeLessThan(8);
  });

  it('applies its gain once for each direction', async () => {
    expect(
      gap(pixelAt((await filtered(new BlurFilter(2, 0.5))).picture, 24, 24), [255, 255, 255, 64]),
    ).toBeLessThan(2);
  });

  it('turns an edge into a straight ramp when linear', async () => {
    const { picture } = await filtered(new BlurFilter(4, 1, 1, 1));
    const ramp = [12, 13, 14, 15, 16, 17, 18, 19].map((x) => alphaAt(picture, x, 24));
    expect(gap(ramp, [16, 48, 80, 112, 143, 175, 207, 239])).toBeLessThan(2);
  });

  it.each([
    [1, 10, 40],
    [1, 40, 100],
    [0, 1, 6],
    [0, 10, 20],
  ])(
    'at quality %d does not jump where it halves the picture, between radii %d and %d',
    async (quality, low, high) => {
      const { app, object } = await filtered(null, square(20), { size: 64 });
      const passesAt = (radius) => (
        (object.filter = new BlurFilter(radius, 1, quality)),
        app.step(),
        app.stats.passes
      );
      const fewest = passesAt(low);
      while (high - low > 0.02) {
        const middle = (low + high) / 2;
        [low, high] = passesAt(middle) > fewest ? [low, middle] : [middle, high];
      }
      expect(passesAt(high)).toBeGreaterThan(fewest);
      const after = await app.capture();
      passesAt(low);
      expect(alphaGap(await app.capture(), after)).toBeLessThan(quality === 1 ? 5 : 10);
    },
  );

  it.each([false, true])(
    'does not jump at a whole radius, in a glow with smoothColor %s',
    async (smoothColor) => {
      const glow = new GlowFilter(0xffffff, 1, 0, 1, 1, smoothColor);
      const { app } = await filtered(glow);
      const at = (radius) => ((glow.radius = radius), frame(app));
      for (const radius of [1, 2, 3, 4, 5, 6, 12])
        expect(alphaGap(await at(radius - 0.001), await at(radius + 0.001))).toBeLessThan(3);
    },
  );

  it('does not shimmer as a thin line moves under a wide blur', async () => {
    const { app, object } = await filtered(new BlurFilter(100), square(60, 0, 0), { size: 64 });
    const line = bitmap(Tile.fromColor(0xffffff, 3, 60), object, { x: -4, y: -30 });
    const peaks = [];
    for (; line.x < 4; line.x++) peaks.push(alphaAt(await frame(app), 33 + line.x, 32));
    expect(Math.min(...peaks)).toBeGreaterThan(28);
    expect(Math.max(...peaks) - Math.min(...peaks)).toBeLessThanOrEqual(2);
  });

  it('adds one pass each time that its width doubles', async () => {
    const passes = async (radius) => (await filtered(new BlurFilter(radius))).app.stats.passes;
    expect([await passes(4), await passes(36), await passes(144), await passes(576)]).toEqual([4, 6, 7, 8]);
  });

  it('scales with the object, unevenly too, and with the screen', async () => {
    const base = massOf((await filtered(new BlurFilter(9), square(8))).picture);
    const stretched = massOf(
      (await filtered(new BlurFilter(9), square(8), { size: 128, scaleX: 4, scaleY: 2 })).picture,
    );
    const dense = massOf((await filtered(new BlurFilter(9), square(8), { resolution: 2 })).picture);
    const ratios = [stretched.spreadX, stretched.spreadY, dense.spreadX].map(
      (spread) => spread / base.spreadX,
    );
    expect(gap(ratios, [4, 2, 2])).toBeLessThan(0.1);
  });

  it('works on the part in view of an object larger than any texture', async () => {
    const app = await createApp();
    const world = Object.assign(new DisplayObject(app.scene), {
      filter: new BlurFilter(9),
      x: -50_000,
      y: -50_000,
    });
    bitmap(Tile.fromColor(0xff0000, 100_000, 100_000), world);
    bitmap(Tile.fromColor(0xffffff, 40_000, 100_000), world, { x: 50_016 });
    const picture = await frame(app);
    expect([pixelAt(picture, 0, 0), pixelAt(picture, 31, 31)]).toEqual([RED, WHITE]);
    expect(gap(pixelAt(picture, 15, 16), [255, 108, 108, 255])).toBeLessThan(4);

    world.x += 300;
    await frame(app);
    world.x -= 318;
    // The edge is now just out of view, and still spreads into it.
    expect(pixelAt(await frame(app), 0, 16)[1]).toBeLessThan(230);
  });
});

describe('GlowFilter', () => {
  it.each([
    [1, 2],
    [4, 4],
    [8, 8],
  ])('when hard, at radius %d, grows the shape by %d at a flat alpha', async (radius, growth) => {
    const { picture } = await filtered(new GlowFilter(0xff0000, 0.6, radius));
    const edge = 16 - growth;
    expect([pixelAt(picture, edge, edge), pixelAt(picture, 15, 24)]).toEqual([
      [255, 0, 0, 153],
      [255, 0, 0, 153],
    ]);
    expect([pixelAt(picture, edge - 1, 24), pixelAt(picture, 24, edge - 1)]).toEqual([CLEAR, CLEAR]);
    expect(pixelAt(picture, 16, 16)).toEqual(WHITE);
  });

  it('when hard and scaled, leaves no gap around a single texel', async () => {
    const { picture } = await filtered(new GlowFilter(0xff0000, 1, 6), square(0.2), {
      size: 128,
      scaleX: 10,
      scaleY: 5,
      y: 64.5,
    });
    expect(massOf(picture).total).toBeCloseTo(122 * 61, -1);
  });

  it('when soft, is the blurred shape times alpha', async () => {
    const blurred = (await filtered(new BlurFilter(9))).picture;
    const { picture } = await filtered(new GlowFilter(0xff0000, 0.8, 9, 1, 1, true));
    for (const x of [11, 13, 15])
      expect(Math.abs(alphaAt(picture, x, 24) - 0.8 * alphaAt(blurred, x, 24))).toBeLessThan(2);
  });

  it('lies behind translucent content, without darkening it', async () => {
    const { picture } = await filtered(new GlowFilter(0xffffff, 1, 2, 1, 1, true), square(16, 0xffffff, 0.5));
    expect(gap(pixelAt(picture, 24, 24), [255, 255, 255, 192])).toBeLessThan(2);
  });

  it('cuts the content out with knockout', async () => {
    const { picture } = await filtered(
      Object.assign(new GlowFilter(0xff0000, 1, 4), { knockout: true }),
      square(16, 0x204060),
    );
    expect([pixelAt(picture, 24, 24), pixelAt(picture, 15, 24)]).toEqual([CLEAR, RED]);
  });
});

describe('DropShadowFilter', () => {
  const sharp = (alpha) => new DropShadowFilter(5, Math.atan2(4, -3), 0xff0000, alpha, 0, 1, 1, true);

  it('falls by whole pixels, at its alpha', async () => {
    const { picture } = await filtered(Object.assign(sharp(0.6), { distance: 5.3 }));
    expect([pixelAt(picture, 13, 35), pixelAt(picture, 12, 35), pixelAt(picture, 13, 36)]).toEqual([
      [255, 0, 0, 153],
      CLEAR,
      CLEAR,
    ]);
  });

  it('is as opaque as its alpha in the middle of a soft shadow', async () => {
    const { picture } = await filtered(new DropShadowFilter(16, 0, 0x000000, 0.8, 4, 1, 1, true));
    expect(gap(pixelAt(picture, 40, 24), [0, 0, 0, 204])).toBeLessThan(2);
  });

  it('is fainter under translucent content, and shows through it', async () => {
    const { picture } = await filtered(sharp(1), square(16, 0x0000ff, 0.5));
    expect(gap(pixelAt(picture, 13, 35), [255, 0, 0, 128])).toBeLessThan(2);
    expect(gap(pixelAt(picture, 24, 24), [85, 0, 170, 192])).toBeLessThan(3);
    expect(gap(pixelAt(picture, 31, 16), [0, 0, 255, 128])).toBeLessThan(2);
  });

  it('falls further when the object is scaled', async () => {
    const { picture } = await filtered(sharp(1), square(4), { scaleX: 2, scaleY: 3 });
    expect([pixelAt(picture, 14, 41), pixelAt(picture, 13, 41), pixelAt(picture, 14, 42)]).toEqual([
      RED,
      CLEAR,
      CLEAR,
    ]);
  });
});

describe('OutlineFilter', () => {
  it.each([0.5, 1, 2, 3, 4.5, 7, 20])('of size %d is that wide, with round corners', async (size) => {
    const { picture } = await filtered(new OutlineFilter(size, 0xff0000), square(8), { size: 56 });
    const row = Array.from({ length: 24 }, (_, x) => alphaAt(picture, x, 28) / 255);
    expect(Math.abs(row.reduce((sum, alpha) => sum + alpha) - size)).toBeLessThan(0.15);
    const corners = massOf(picture).total - 64 - 32 * size;
    expect(Math.abs(Math.sqrt(corners / Math.PI) - size)).toBeLessThan(0.35);
    expect(pixelAt(picture, 24, 24)).toEqual(WHITE);
  });

  it('is a full disc around a single pixel', async () => {
    const { picture } = await filtered(new OutlineFilter(18, 0xffffff), Tile.fromColor(0xffffff));
    for (let i = 0; i < 48 * 48; i++) {
      const [x, y] = [i % 48, Math.floor(i / 48)];
      const distance = Math.hypot(x - 24, y - 24);
      if (distance < 16.5) expect(alphaAt(picture, x, y)).toBeGreaterThan(245);
      if (distance > 20) expect(alphaAt(picture, x, y)).toBeLessThan(10);
    }
  });

  it('is stretched with the object, and stays sharp', async () => {
    const { picture } = await filtered(new OutlineFilter(2, 0xff0000), square(4), { scaleX: 5, scaleY: 2 });
    expect(
      gap(
        [4, 3].map((x) => alphaAt(picture, x, 24)),
        [255, 0],
      ),
    ).toBeLessThan(3);
    expect(
      gap(
        [16, 15].map((y) => alphaAt(picture, 24, y)),
        [255, 0],
      ),
    ).toBeLessThan(64);
  });

  it('does not show through translucent content, and takes its own alpha', async () => {
    const outline = Object.assign(new OutlineFilter(3, 0xff0000), { alpha: 0.5 });
    const { picture } = await filtered(outline, square(16, 0x0000ff, 0.5));
    expect(gap(pixelAt(picture, 16, 24), [0, 0, 255, 128])).toBeLessThan(2);
    expect(gap(pixelAt(picture, 14, 24), [255, 0, 0, 64])).toBeLessThan(2);
  });
});

describe('BloomFilter', () => {
  it('adds a colour times its luminance to the power, times the amount', async () => {
    const { picture } = await filtered(new BloomFilter(2, 1.5, 2), square(16, 0x808080));
    expect(gap(pixelAt(picture, 24, 24), [176, 176, 176, 255])).toBeLessThan(2);
  });

  it('spills light from a small lamp, and none from what is dark', async () => {
    const tile = paintTile(24, 24, (x, y) => (x >> 1 === 6 && y >> 1 === 6 ? WHITE : [20, 20, 20, 255]));
    const { picture } = await filtered(new BloomFilter(2, 2, 6), tile.center());
    expect(pixelAt(picture, 27, 24)[0]).toBeGreaterThan(45);
    expect([pixelAt(picture, 12, 12), pixelAt(picture, 11, 12)]).toEqual([[20, 20, 20, 255], CLEAR]);
  });
});

import {
  AmbientFilter,
  BlurFilter,
  ColorMatrix,
  ColorMatrixFilter,
  DisplayObject,
  FilterGroup,
  MaskFilter,
  Tile,
} from 'multiplane';
import { describe, expect, it } from 'vitest';
import { filtered, square } from '../support/filters';
import {
  bitmap,
  BLACK,
  BLUE,
  CLEAR,
  createApp,
  frame,
  gap,
  GREEN,
  pixelAt,
  RED,
  WHITE,
} from '../support/scene';

const DARK = ColorMatrix.adjust({ lightness: -1 });
const FADED = ColorMatrix.adjust({ gain: { color: 0x000000, alpha: 1 } });

/** A white wall over the top half of the stage, and a lamp that overlaps its bottom left. */
async function wallAndLamp(lampTile = Tile.fromColor(0xff0000, 8, 16)) {
  const app = await createApp();
  const wall = bitmap(Tile.fromColor(0xffffff, 32, 16), app.scene);
  const lamp = bitmap(lampTile, app.scene, { y: 8 });
  const look = async () => {
    const picture = await frame(app);
    return { lit: pixelAt(picture, 4, 12), unlit: pixelAt(picture, 20, 12), lamp: pixelAt(picture, 4, 20) };
  };
  return { app, wall, lamp, look };
}

describe('ColorMatrixFilter', () => {
  it('works on straight colour', async () => {
    const filter = new ColorMatrixFilter(ColorMatrix.adjust({ hue: (2 * Math.PI) / 3, lightness: 0.2 }));
    const { picture } = await filtered(filter, square(16, 0xff0000, 0.5));
    expect(gap(pixelAt(picture, 24, 24), [51, 255, 51, 128])).toBeLessThan(3);
  });

  it('can read and write alpha', async () => {
    const swap = new ColorMatrix([0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0]);
    const { picture } = await filtered(new ColorMatrixFilter(swap), square(16, 0xff0000, 0.4));
    expect(gap(pixelAt(picture, 24, 24), [102, 0, 0, 255])).toBeLessThan(2);
  });
});

describe('AmbientFilter', () => {
  it('applies its matrix outside the light, or when inverted inside it', async () => {
    const { wall, lamp, look } = await wallAndLamp();
    wall.filter = new AmbientFilter(lamp, DARK);
    expect(await look()).toEqual({ lit: WHITE, unlit: BLACK, lamp: BLACK });
    wall.filter.invert = true;
    expect(await look()).toMatchObject({ lit: BLACK, unlit: WHITE });
  });

  it('takes red times alpha to the power as the light, or another channel', async () => {
    const { wall, lamp, look } = await wallAndLamp(Tile.fromColor(0xcc3300, 8, 16, 0.5));
    wall.filter = new AmbientFilter(lamp, FADED);
    const levels = [];
    for (const change of [{}, { power: 2 }, { power: 1, maskChannel: 'green' }, { maskChannel: 'alpha' }]) {
      Object.assign(wall.filter, change);
      levels.push((await look()).lit[0]);
    }
    expect(gap(levels, [102, 41, 26, 128])).toBeLessThan(2);
  });

  it('has no light outside the mask at power 0, or with no mask', async () => {
    const { wall, lamp, look } = await wallAndLamp();
    wall.filter = Object.assign(new AmbientFilter(lamp, DARK), { power: 0 });
    expect(await look()).toMatchObject({ lit: WHITE, unlit: BLACK });
    wall.filter.mask = null;
    lamp.remove();
    expect(await look()).toMatchObject({ lit: BLACK, unlit: BLACK });
  });

  it('leaves transparent pixels transparent, and translucent ones as translucent', async () => {
    const night = ColorMatrix.adjust({ gain: { color: 0x0000ff, alpha: 1 } });
    const filter = Object.assign(new AmbientFilter(null, night), { boundsExtend: 8 });
    const { app, picture } = await filtered(filter, square(16, 0xffffff, 0.5));
    expect([pixelAt(picture, 12, 24), pixelAt(picture, 24, 24)]).toEqual([CLEAR, [0, 0, 255, 128]]);
    filter.matrix = new ColorMatrix([...night.values.slice(0, 19), 1]);
    expect(pixelAt(await frame(app), 12, 24)).toEqual(CLEAR);
  });

  it('runs again when a light moves, but not when both move together', async () => {
    const { app, wall, lamp, look } = await wallAndLamp();
    const both = new DisplayObject(app.scene);
    for (const child of [wall, lamp]) both.addChild(child);
    wall.filter = new AmbientFilter(lamp, DARK);
    app.step();
    lamp.x = 16;
    expect(await look()).toMatchObject({ lit: BLACK, unlit: WHITE });
    both.x = -16;
    expect(await look()).toMatchObject({ lit: WHITE });
    expect(app.stats.passes).toBe(1);
  });
});

describe('MaskFilter', () => {
  it('keeps all of what the mask touches, or with smoothAlpha a share of it', async () => {
    const { wall, lamp, look } = await wallAndLamp(Tile.fromColor(0x000000, 8, 16, 0.2));
    wall.filter = new MaskFilter(lamp);
    expect(await look()).toMatchObject({ lit: WHITE, unlit: BLACK });
    wall.filter.smoothAlpha = true;
    expect((await look()).lit).toEqual([51, 51, 51, 255]);
  });

  it('takes a mask that has a filter, and shares it', async () => {
    const { app, wall, lamp, look } = await wallAndLamp();
    lamp.filter = new BlurFilter(4);
    wall.filter = new MaskFilter(lamp, false, true);
    bitmap(Tile.fromColor(0x0000ff, 32, 16), app.scene, { y: 16, filter: new MaskFilter(lamp) });
    expect((await look()).lamp).toEqual(BLUE);
    expect(gap(pixelAt(await frame(app), 8, 14), [97, 97, 97, 255])).toBeLessThan(8);
  });
});

describe('a mask', () => {
  it('is hidden only while its filter is enabled and in use', async () => {
    const { app, wall, lamp, look } = await wallAndLamp();
    const filter = new MaskFilter(lamp);
    const inner = new FilterGroup([filter]);
    const outer = new FilterGroup([inner]);
    const other = bitmap(Tile.fromColor(0x00ff00), app.scene);
    const steps = [
      [() => {}, RED],
      [() => (wall.filter = filter), BLACK],
      [() => (filter.maskVisible = true), RED],
      [() => (filter.maskVisible = false), BLACK],
      [() => (filter.enable = false), RED],
      [() => (wall.filter = outer), RED],
      [() => (filter.enable = true), BLACK],
      [() => (outer.enable = false), RED],
      [() => (outer.enable = true), BLACK],
      [() => inner.remove(filter), RED],
      [() => inner.add(filter), BLACK],
      [() => (other.filter = filter), BLACK],
      [() => (wall.filter = null), BLACK],
      [() => (filter.mask = null), RED],
      [() => (filter.mask = lamp), BLACK],
      [() => other.dispose(), RED],
    ];
    for (const [change, shown] of steps) {
      change();
      expect((await look()).lamp, String(change)).toEqual(shown);
    }
  });

  it('cannot be the filtered object or contain it', async () => {
    const { app, wall } = await wallAndLamp();
    expect(() => (wall.filter = new MaskFilter(wall))).toThrow('cannot mask itself');
    expect(() => (wall.filter = new FilterGroup([new AmbientFilter(app.scene)]))).toThrow(
      'because it contains it',
    );
    expect(wall.filter).toBeNull();
  });

  it.each(['assigned', 'added to a group', 'made the parent'])(
    'that contains the object is reported when it is %s later',
    async (how) => {
      const app = await createApp();
      const holder = bitmap(Tile.fromColor(0xff0000, 8, 8), app.scene);
      const group = new FilterGroup([new MaskFilter(how === 'made the parent' ? holder : null)]);
      const inside = bitmap(Tile.fromColor(0x00ff00, 8, 8), how === 'made the parent' ? app.scene : holder, {
        filter: group,
      });
      app.step();
      expect(() => {
        if (how === 'assigned') group.filters[0].mask = holder;
        else if (how === 'added to a group') group.add(new MaskFilter(holder));
        else holder.addChild(inside);
        app.step();
      }).toThrow('because it contains it');
      inside.filter = null;
      expect(pixelAt(await frame(app), 4, 4)).toEqual(GREEN);
    },
  );
});

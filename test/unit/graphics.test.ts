import libtess from 'libtess';
import { Gradient, Graphics } from 'multiplane';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { collect } from '../support/collect';
import { box, createApp } from '../support/scene';

const filled = () => new Graphics().beginFill();
const stroked = (options = {}) => new Graphics().lineStyle(4, 0, 1, options);
const { PI, SQRT2 } = Math;

describe('without a frame', () => {
  it.each([
    ['a circle', filled().drawCircle(5, 6, 7), [-2, -1, 12, 13]],
    ['a turned ellipse', filled().drawEllipse(0, 0, 7, 1, PI / 4), [-5, -5, 5, 5]],
    ['a hexagon', filled().drawCircle(0, 0, 2, 6), [-2, -Math.sqrt(3), 2, Math.sqrt(3)]],
    ['a curve, not its control point', filled().moveTo(0, 0).curveTo(5, 20, 10, 0), [0, 0, 10, 10]],
    ['a pie that runs backwards', filled().drawPie(0, 0, 5, 0, -PI / 2), [0, -5, 5, 0]],
    ['a rectangle of negative size', filled().drawRoundedRect(0, 0, -8, -4, 99), [-8, -4, 0, 0]],
    ['butt caps on an arc', stroked().arc(0, 0, 10, 0, PI), [-12, 0, 12, 12]],
    ['an arc that runs backwards', stroked().arc(0, 0, 10, 0, PI / 2, true), [-12, -12, 12, 12]],
    ['round caps', stroked({ cap: 'round' }).moveTo(0, 0).lineTo(7, 3), [-2, -2, 9, 5]],
    ['a square dot', stroked({ cap: 'square' }).moveTo(1, 1).lineTo(1, 1), [-1, -1, 3, 3]],
    [
      'a miter',
      stroked().moveTo(0, 9).lineTo(9, 0).lineTo(18, 9),
      [-SQRT2, -2 * SQRT2, 18 + SQRT2, 9 + SQRT2],
    ],
    [
      'a miter past its limit',
      stroked({ miterLimit: 1.4 }).moveTo(0, 9).lineTo(9, 0).lineTo(18, 9),
      [-SQRT2, -SQRT2, 18 + SQRT2, 9 + SQRT2],
    ],
    [
      'nothing for what has no paint',
      new Graphics().drawRect(5, 5, 5, 5).beginFill().moveTo(9, 9),
      [0, 0, 0, 0],
    ],
    [
      'no line from a closed outline into another style',
      stroked()
        .drawRect(20, 20, 0, 0)
        .lineStyle()
        .moveTo(0, 0)
        .lineTo(1, 1)
        .closePath()
        .beginFill()
        .arc(20, 20, 2, 0, 7),
      [18, 18, 22, 22],
    ],
  ])('measures %s', (_, graphics, expected) => {
    expect(box(graphics.getBounds())).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  });

  it('keeps its bounds and hit shape current', () => {
    const g = filled().drawRect(0, 0, 5, 5).moveTo(10, 0).lineTo(20, 0).lineTo(20, 10);
    expect([g.getBounds().height, g.containsPoint(11, 9)]).toEqual([10, false]);
    g.lineTo(10, 30);
    expect([g.getBounds().height, g.containsPoint(11, 9)]).toEqual([30, true]);
    expect([g.clear().getBounds().height, g.containsPoint(1, 1)]).toEqual([0, false]);
  });

  it.each([
    ['a circle', filled().drawCircle(0, 0, 100), [60, 79.99], [60, 80.01]],
    ['a hole', filled().drawRect(0, 0, 9, 9).beginHole().drawCircle(4, 4, 2), [4, 6.01], [4, 5.99]],
    ['a ring', filled().drawPieInner(0, 0, 9, 5, 1, 2 * PI), [0, 5.01], [0, 4.99]],
    ['a stroke and not its inside', stroked().drawCircle(0, 0, 10), [0, 8.01], [0, 7.99]],
    ['a stroke wider than its circle', stroked().drawCircle(0, 0, 0.5), [0.1, 0], [2.51, 0]],
    ['each corner by its radius', filled().drawRoundedRect(0, 0, 20, 20, [0, 10, 0, 0]), [1, 1], [19, 1]],
    [
      'a rounded corner',
      stroked().moveTo(0, 0).arcTo(20, 0, 20, 20, 10).lineTo(20, 20),
      [17, 3],
      [19.5, 0.5],
    ],
    ['a slice of a rectangle', filled().drawRectanglePie(0, 0, 20, 10, 0, PI / 2), [9.9, 4.9], [-1, 4]],
    ['the left edge but not the right', filled().drawRect(0, 0, 4, 4), [0, 0], [4, 2]],
  ])('hits %s', (_, graphics, inside, outside) => {
    expect([graphics.containsPoint(...inside), graphics.containsPoint(...outside)]).toEqual([true, false]);
  });
});

it('sweeps only what is new, and never for widgets or for moving', async () => {
  const sweeps = vi.spyOn(libtess.GluTesselator.prototype, 'gluTessEndPolygon');
  onTestFinished(() => sweeps.mockRestore());
  const app = await createApp();
  const sweepsOfFrame = () => (sweeps.mockClear(), app.step(), sweeps.mock.calls.length);
  const g = Object.assign(new Graphics(app.scene), { smoothEdges: true });
  g.beginFill().lineStyle(1).drawRoundedRect(0.5, 0.5, 30, 12, 4).drawRect(1, 1, 9, 9).drawCircle(9, 9, 6);
  expect(sweepsOfFrame()).toBe(0);

  const addArrow = () => g.lineStyle().drawPolygon([0, 0, 20, 10, 0, 20, 6, 10]);
  addArrow();
  const forOne = sweepsOfFrame();
  expect(forOne).toBeGreaterThan(0);
  for (let i = 0; i < 1000; i++) addArrow();
  expect(sweepsOfFrame()).toBe(1000 * forOne);
  addArrow();
  expect(sweepsOfFrame()).toBe(forOne);
  Object.assign(g, { x: 3.3, rotation: 1, color: 0xff0000 });
  expect(sweepsOfFrame()).toBe(0);
});

it('lets the texture of a gradient be collected with it', async () => {
  const texture = new WeakRef(Gradient.linear(0, 0, 1, 1, [0x123456, 0x654321]).pattern.tile.texture);
  await collect([texture]);
  expect(texture.deref()).toBeUndefined();
});

it.each([
  [(g) => g.lineTo(NaN, 0), 'The x of lineTo is NaN'],
  [(g) => g.drawRect(0, 0, '4', 4), 'The width of drawRect is "4"'],
  [(g) => g.drawCircle(0, 0, 1e12), 'from -1e9 to 1e9'],
  [(g) => g.drawCircle(0, 0, 1, 1e9), 'segments is 1000000000'],
  [(g) => g.drawPolygon([0, 0, 1]), 'got 3 numbers'],
  [(g) => g.drawPolygon([{ x: 0, y: 0 }, { x: 1 }]), 'The y of point 1 of drawPolygon is undefined'],
  [(g) => g.drawRoundedRect(0, 0, 4, 4, [1, 2]), 'got 2 radii'],
  [(g) => g.beginFill('red'), '0xRRGGBB'],
  [(g) => g.beginTileFill(), 'must be a Tile'],
  [(g) => g.beginPath('odd'), 'nonzero, evenodd'],
  [(g) => g.lineStyle(-1), 'width is -1'],
  [(g) => g.lineStyle(1, 0, 1, { join: 'mitre' }), 'miter, round, bevel'],
  [(g) => g.lineStyle(1, 0, 1, { caps: 'round' }), '"caps"'],
  [() => new Graphics().beginHole(), 'Draw the shape first'],
  [() => Gradient.linear(0, 0, 1, 1, []), 'stops is 0'],
  [() => Gradient.radial(0, 0, 1, [{ offset: 255, color: 0 }]), 'stop 0 is 255'],
])('refuses bad input, and goes on with the outline under way: %#', (misuse, message) => {
  const g = filled().moveTo(0, 0).lineTo(8, 0);
  expect(() => misuse(g)).toThrow(message);
  expect(box(g.lineTo(8, 8).getBounds())).toEqual([0, 0, 8, 8]);
});

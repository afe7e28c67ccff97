import {
  AmbientFilter,
  BloomFilter,
  BlurFilter,
  Color,
  ColorMatrix,
  ColorMatrixFilter,
  DisplacementFilter,
  DropShadowFilter,
  FilterGroup,
  GlowFilter,
  MaskFilter,
  OutlineFilter,
  Shader,
  ShaderFilter,
  Tile,
} from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { filtered } from '../support/filters';

const blur = { radius: 1, gain: 1, quality: 1, linear: 0 };
const glow = { ...blur, alpha: 1, smoothColor: false, knockout: false };
const map = Tile.fromColor(0x808080);
const shader = new Shader({ glsl: 'vec4 shade(vec4 color) { return color; }' });

describe.each(
  [
    [new BlurFilter(), blur],
    [new GlowFilter(), glow],
    [new DropShadowFilter(), { ...glow, distance: 4, angle: 0.785 }],
    [new BloomFilter(), { ...blur, power: 2, amount: 1 }],
    [new OutlineFilter(), { size: 4, quality: 0.3, alpha: 1 }],
    [new DisplacementFilter(map), { dispX: 5, dispY: 5, wrap: true, offsetX: 0, offsetY: 0 }],
    [new AmbientFilter(null), { power: 1, invert: false }],
    [new MaskFilter(null), { smoothAlpha: false }],
    [new ShaderFilter(shader), { reach: 0 }],
  ].map(([filter, defaults]) => [String(filter), filter, defaults]),
)('%s', (name, filter, defaults) => {
  it.each(Object.entries(defaults))('has %s %s, and is invalidated only by a change to it', (key, first) => {
    const invalidate = vi.spyOn(filter, 'invalidate').mockClear();
    expect(filter[key]).toBe(first);
    filter[key] = first;
    if (typeof first === 'number') {
      for (const bad of [NaN, Infinity, '2', undefined])
        expect(() => (filter[key] = bad)).toThrow(`The ${key} of ${name} is`);
    }
    expect([filter[key], invalidate.mock.calls.length]).toEqual([first, 0]);
    const next = typeof first === 'number' ? first + 0.5 : !first;
    filter[key] = next;
    expect([filter[key], invalidate.mock.calls.length]).toEqual([next, 1]);
  });
});

it('copies a colour, and gives back one that is live', () => {
  const given = new Color(1, 0, 0);
  const outline = new OutlineFilter(1, given);
  const invalidate = vi.spyOn(outline, 'invalidate');
  given.g = 1;
  outline.color.b = 1;
  expect([outline.color.toHex(), invalidate.mock.calls.length]).toEqual([0xff00ff, 1]);
  expect(
    [new GlowFilter(), new DropShadowFilter(), new OutlineFilter()].map(({ color }) => color.toHex()),
  ).toEqual([0xffffff, 0, 0]);
});

it.each([
  [() => new BlurFilter(-1), 'The radius of BlurFilter is -1'],
  [() => new BlurFilter({ radius: 2 }), 'The radius of BlurFilter is an instance of Object'],
  [() => new OutlineFilter(2e6), 'over the limit of 1000000'],
  [() => new GlowFilter(0xff00ff00), 'with no alpha byte'],
  [() => new ColorMatrixFilter([...new ColorMatrix().values]), 'new ColorMatrix(values)'],
  [() => new DisplacementFilter(map.texture), 'Wrap it in Tile.fromTexture'],
  [() => new MaskFilter(map), 'The mask of MaskFilter must be a display object'],
  [() => (new AmbientFilter(null).maskChannel = 'r'), "Use 'red', 'green', 'blue' or 'alpha'"],
  [() => new ShaderFilter('void main() {}'), 'must be a Shader'],
  [() => new FilterGroup(new BlurFilter()), 'takes an array of filters'],
  [() => new FilterGroup([shader]), 'must be a Filter'],
])('refuses %s', (make, message) => {
  expect(make).toThrow(message);
});

it('refuses a cycle of groups, and loses nothing', () => {
  const member = new BlurFilter();
  const inner = new FilterGroup([member]);
  const outer = new FilterGroup([Object.assign(new FilterGroup([inner]), { enable: false })]);
  for (const group of [inner, outer]) expect(() => inner.add(group)).toThrow('cannot contain itself');
  expect([inner.remove(outer), inner.remove(member), inner.filters]).toEqual([false, true, []]);
});

it('draws with the longest lengths, in few passes', async () => {
  const filters = [
    new BlurFilter(1e6, 1, 0, 1),
    new OutlineFilter(1e6),
    new DropShadowFilter(1e6, 1, 0, 1, 1e6),
  ];
  for (const filter of filters) {
    const { app } = await filtered(Object.assign(filter, { autoBounds: false }));
    expect(app.stats.passes).toBeLessThan(12);
  }
});

import fc from 'fast-check';
import {
  Bitmap,
  Matrix,
  Rectangle,
  Texture,
  Tile,
  TileContainer,
  Tilemap,
  Tileset,
  TileSprite,
} from 'multiplane';
import { describe, expect, it } from 'vitest';
import { cycleShader } from '../support/letters';
import { box, names } from '../support/scene';

const texture = Texture.create(64, 64);
const tileset = new Tileset(texture, [new Rectangle(0, 0, 32, 16), new Rectangle(32, 0, 10, 40)]);
const newGroup = () => new Tilemap(400, 300, tileset).addTile(new TileContainer());
const named = (letters) => Array.from(letters, (name) => Object.assign(new TileSprite(), { name }));

function expectMatrix(actual, expected) {
  for (const key of ['a', 'b', 'c', 'd', 'tx', 'ty']) expect(actual[key]).toBeCloseTo(expected[key], 9);
}

describe('Tileset', () => {
  it('numbers copies of its rectangles', () => {
    const rect = new Rectangle(1, 2, 3, 4);
    const set = tileset.clone();
    expect(set.addRect(rect)).toBe(2);
    rect.x = set.getRect(2).y = 9;
    expect(set.getRect(2)).toEqual(new Rectangle(1, 2, 3, 4));
    expect([set.getRectID(set.getRect(2)), set.getRectID(rect), set.getRect(3)]).toEqual([2, null, null]);
    expect([set.hasRect(set.getRect(0)), set.hasRect(rect)]).toEqual([true, false]);
    expect([set.numRects, tileset.numRects]).toEqual([3, 2]);
    const other = Texture.create(8, 8);
    expect(set.clone(other).texture).toBe(other);
  });

  it('cuts whole cells, with a margin and spacing', () => {
    const set = Tileset.fromGrid(texture, 20, 30, { margin: 1, spacing: 2 });
    expect([set.numRects, set.getRect(3)]).toEqual([4, new Rectangle(23, 33, 20, 30)]);
    expect(Tileset.fromGrid(texture, 8, 8, { margin: 100 }).numRects).toBe(0);
  });
});

describe('matrix', () => {
  it('survives a round trip and a clone, with any skew, mirror or collapse', () => {
    const value = fc.oneof(
      fc.constantFrom(0, 1, -1),
      fc.integer({ min: -400, max: 400 }).map((n) => n / 70),
    );
    const tile = new TileSprite();
    const property = fc.property(fc.array(value, { minLength: 6, maxLength: 6 }), (values) => {
      const matrix = (tile.matrix = new Matrix(...values));
      for (const read of [tile.matrix, tile.getAbsPos(), tile.clone().getAbsPos()])
        expectMatrix(read, matrix);
    });
    fc.assert(property, { seed: 12, numRuns: 400 });
  });

  it('reads an upright mirror as negative scales', () => {
    const tile = Object.assign(new TileSprite(), { matrix: new Matrix(-2, 0, 0, -3, 4, 5) });
    expect([tile.x, tile.y, tile.scaleX, tile.scaleY, tile.rotation]).toEqual([4, 5, -2, -3, 0]);
  });

  it('keeps a skew while each axis is scaled, and the whole is turned', () => {
    const tile = Object.assign(new TileContainer(), { matrix: new Matrix(1, 0, 0.75, 1) });
    expect([tile.scaleX, tile.scaleY]).toEqual([1, 1.25]);
    tile.scaleY = 0;
    tile.scaleX = 3;
    tile.scaleY = 2.5;
    tile.rotation += 1;
    const expected = new Matrix(3, 0, 1.5, 2).rotate(1);
    expectMatrix(tile.getAbsPos(), expected);
    tile.originX = 4;
    expectMatrix(tile.matrix, expected);
    expectMatrix(tile.getAbsPos(), expected.prependTranslate(-4, 0));
  });
});

describe('size and bounds', () => {
  it('follows the region, the origin, the scale and the rotation', () => {
    const group = newGroup();
    const tile = group.addTile(new TileSprite(0, 100, 100, -2, 1, 0, 8, 4));
    expect(box(tile.getBounds(tile))).toEqual([-8, -4, 24, 12]);
    expect(box(tile.getBounds(group))).toEqual([52, 96, 116, 112]);
    tile.rect = new Rectangle(9, 9, 5, 7);
    tile.angle = 90;
    expect([tile.width, tile.height]).toEqual([7, 10]);
  });

  it('sets the scale from a size, unless it is empty', () => {
    const group = newGroup();
    group.width = 10;
    expect([group.scaleX, group.getBounds().isEmpty()]).toEqual([1, true]);
    const [, second] = group.addTiles([new TileSprite(0, 5), new TileSprite(1, 45, 0, 0)]);
    second.width = 10;
    Object.assign(group, { width: 100, height: 10 });
    expect([group.scaleX, group.scaleY, group.width]).toEqual([2, 0.25, 100]);
    second.visible = false;
    expect(group.width).toBe(100);
    second.remove();
    expect([group.width, second.width]).toEqual([64, 0]);
  });

  it("is a Tilemap's own rectangle, whatever it holds", () => {
    const map = Object.assign(new Tilemap(10, 20, tileset), { scaleX: 2 });
    map.addTile(new TileSprite(0, -5));
    expect([map.width, ...box(map.getBounds())]).toEqual([10, 0, 0, 20, 20]);
  });

  it('hits only on real overlap, across containers', () => {
    const group = newGroup();
    const fixed = group.addTile(new TileSprite(0));
    const layer = group.addTile(new TileContainer(32));
    const probe = layer.addTile(new TileSprite(1));
    expect(fixed.hitTestTile(probe)).toBe(false);
    probe.originX = 1;
    expect([fixed.hitTestTile(probe), layer.hitTestTile(fixed)]).toEqual([true, true]);
    const loose = Object.assign(new TileSprite(), { tileset });
    expect([fixed.hitTestTile(loose), loose.hitTestTile(fixed), fixed.hitTestTile(null)]).not.toContain(true);
  });
});

it('adds, orders and removes tiles', () => {
  const group = new TileContainer();
  const [a, b, c, d, e] = group.addTiles(named('abcde'));
  const after = (edit) => (edit(), names(group));
  expect(after(() => group.addTileAt(e, 0))).toBe('eabcd');
  expect(after(() => group.setTileIndex(a, 4))).toBe('ebcda');
  expect(after(() => group.swapTiles(b, d))).toBe('edcba');
  expect(after(() => group.swapTilesAt(0, 1))).toBe('decba');
  expect(after(() => group.sortTiles((x, y) => Number(x.name > 'b') - Number(y.name > 'b')))).toBe('badec');
  expect([group.getTileIndex(c), group.getTileAt(5), group.removeTileAt(5)]).toEqual([4, null, null]);
  expect(group.removeTileAt(0)).toBe(b);
  expect(group.removeTile(b)).toBe(b);
  expect(after(() => group.removeTiles(1, 2))).toBe('ac');
  new TileContainer().addTiles([...group]);
  expect(group.numTiles).toBe(0);
});

it('clones a whole map, with its own settings and not those that it inherits', () => {
  const map = Object.assign(new Tilemap(7, 8, tileset), { blendMode: 'add', originX: 2 });
  const settings = {
    rect: new Rectangle(1, 2, 3, 4),
    alpha: 0.5,
    visible: false,
    data: { hp: 3 },
    smooth: true,
  };
  const tile = Object.assign(map.addTile(new TileSprite(1, 2, 3, 4, 5, 6, 7, 8)), settings, {
    color: 0xff0000,
  });
  const shader = tile.addShader(cycleShader());
  const copy = map.clone();
  const twin = copy.getTileAt(0);
  tile.color.g = 1;
  expect([copy instanceof Tilemap, copy.height, twin === tile]).toEqual([true, 8, false]);
  for (const [key, value] of Object.entries({ ...settings, id: 1, tileset: null, blendMode: 'add' }))
    expect(twin[key]).toEqual(value);
  expect([twin.color.toHex(), twin.getShaders()[0] === shader]).toEqual([0xff0000, true]);
  expect(twin.getBounds()).toEqual(tile.getBounds());
  expect(tile.clone().blendMode).toBe('alpha');
});

it.each([
  [() => new TileSprite(1.5), /id is 1.5.*whole number/],
  [() => new TileSprite(0, newGroup()), /x must be a number.*TileContainer/],
  [(tile) => (tile.id = undefined), /id is undefined/],
  [(tile) => (tile.rect = { x: 0 }), /rect must be a Rectangle/],
  [(tile) => (tile.rect = new Rectangle(0, 0, -1, 1)), /0 or more/],
  [(tile) => (tile.tileset = texture), /must be a Tileset.*Texture/],
  [(tile) => (tile.matrix = new Matrix(1, NaN, 0, 1, 9)), /matrix is Matrix\(1, NaN/],
  [(tile) => (tile.originY = NaN), /originY is NaN/],
  [(tile) => (tile.width = NaN), /width is NaN/],
  [(tile) => (tile.blendMode = 'normal'), /"normal"/],
  [(tile) => tile.hitTestTile(new Bitmap()), /takes a TileSprite.*Bitmap/],
  [(tile) => tile.parent.addChild(new Bitmap()), /holds only TileSprites.*Bitmap/],
  [(tile) => tile.parent.addTiles([new TileSprite(), null]), /holds only TileSprites.*null/],
  [(tile) => tile.parent.addTiles(tile), /use addTile/],
  [(tile) => tile.parent.addTileAt(new TileSprite(), 2), /index 2 is out of range/],
  [(tile) => tile.parent.swapTilesAt(0, 1), /index 1 is out of range/],
  [(tile) => tile.parent.removeTiles(NaN), /whole numbers.*NaN/],
  [(tile) => tile.parent.sortTiles(), /takes a function/],
  [() => new Tilemap(-1, 5), /width is -1/],
  [() => new Tileset(Tile.fromColor(0)), /Pass its texture/],
  [() => new Tileset(texture, new Rectangle()), /array of Rectangles/],
  [() => Tileset.fromGrid(texture, 0.01, 0.01), /over the limit/],
])('refuses %s, and changes nothing', (slip, message) => {
  const group = newGroup();
  const tile = group.addTile(new TileSprite());
  expect(() => slip(tile)).toThrow(message);
  expect([group.numTiles, ...box(group.getBounds())]).toEqual([1, 0, 0, 32, 16]);
});

it('refuses a sort that edits the container', () => {
  const group = new TileContainer();
  const [a] = group.addTiles(named('abc'));
  expect(() => group.sortTiles(() => (a.remove(), -1))).toThrow(/during sortTiles/);
  expect(names(group)).toBe('bc');
});

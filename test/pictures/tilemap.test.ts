import {
  ColorMatrix,
  Matrix,
  Rectangle,
  Texture,
  TileContainer,
  Tilemap,
  Tileset,
  TileSprite,
} from 'multiplane';
import { expect, it } from 'vitest';
import { cycleShader, letters } from '../support/letters';
import { createApp, frame, gap, paintTile, pixelAt, quarters, WHITE } from '../support/scene';

const [R, G, B, W, ALL] = [0, 1, 2, 3, 4];

async function setUp(width = 32, height = 32) {
  const app = await createApp({ background: 0 });
  const tileset = Tileset.fromGrid(quarters(2).texture, 1, 1);
  tileset.addRect(new Rectangle(0, 0, 2, 2));
  const map = new Tilemap(width, height, tileset, app.scene);
  return { app, tileset, map, group: map.addTile(new TileContainer()) };
}

const row = (...ids) => ids.map((id, x) => new TileSprite(id, x));

it('shows the rectangle of its id, or its own until an id is assigned', async () => {
  const { app, group } = await setUp();
  const tile = group.addTile(new TileSprite(G));
  expect(await letters(app, 2, 2)).toBe('G. ..');
  tile.rect = new Rectangle(0, 1, 2, 1);
  expect(await letters(app, 2, 2)).toBe('BW ..');
  tile.id = G;
  expect(await letters(app, 2, 2)).toBe('G. ..');
  tile.id = -1;
  expect(await letters(app, 2, 2)).toBe('.. ..');
});

it('shows an id once the tileset has it', async () => {
  const { app, group, tileset } = await setUp();
  group.addTile(new TileSprite(5));
  expect(await letters(app, 2, 1)).toBe('..');
  tileset.addRect(new Rectangle(0, 0, 2, 1));
  expect(await letters(app, 2, 1)).toBe('RG');
});

it('uses the nearest tileset, also after a change or a move', async () => {
  const { app, map, group, tileset } = await setUp();
  const [first, second] = group.addTiles(row(R, R));
  const only = (id) => new Tileset(tileset.texture, [tileset.getRect(id)]);
  expect(await letters(app, 2, 1)).toBe('RR');
  map.tileset = only(G);
  second.tileset = only(W);
  expect(await letters(app, 2, 1)).toBe('GW');
  group.tileset = only(B);
  expect(await letters(app, 2, 1)).toBe('BW');
  map.addTile(first);
  expect(await letters(app, 2, 1)).toBe('GW');
});

it('clips to its size, wherever it is and however it is resized', async () => {
  const { app, map, group } = await setUp(2, 1);
  group.addTile(new TileSprite(ALL, -1, 0, 2, 1));
  map.x = 1;
  expect(await letters(app, 5, 2)).toBe('.RG.. .....');
  Object.assign(map, { width: 3, height: 2 });
  expect(await letters(app, 5, 2)).toBe('.RGG. .BWW.');
});

it("turns about its origin, and moves tiles by a container's", async () => {
  const { app, group } = await setUp();
  const tile = group.addTile(new TileSprite(ALL, 2, 2, 1, 1, 0, 2, 2));
  expect(await letters(app, 4, 2)).toBe('RG.. BW..');
  tile.angle = 90;
  expect(await letters(app, 4, 2)).toBe('..BR ..WG');
  group.originX = 1;
  expect(await letters(app, 4, 2)).toBe('.BR. .WG.');
  tile.originY = 1;
  expect(await letters(app, 4, 2)).toBe('BR.. WG..');
});

it('gives each of many origins its own place', async () => {
  const { app, group } = await setUp();
  for (let i = 0; i < 12; i++) group.addTile(new TileSprite(B, 0, 0, 1, 1, 0, -2 * i));
  expect(await letters(app, 24, 1)).toBe('B.'.repeat(12));
  group.invalidate();
  app.step();
  expect(app.stats.passes).toBe(0);
});

it('draws a skew and a mirror, and drops them for the next matrix', async () => {
  const { app, group } = await setUp();
  const tile = group.addTile(new TileSprite(ALL));
  tile.matrix = new Matrix(1, 0, 2, 1, -1, 0);
  expect(await letters(app, 4, 2)).toBe('RG.. ..BW');
  tile.matrix = new Matrix(0, 1, 1, 0, 0, 0);
  expect(await letters(app, 4, 2)).toBe('RB.. GW..');
});

it("multiplies containers' colours and adds their offsets, also when edited in place", async () => {
  const { app, map, group } = await setUp();
  const [, own] = group.addTiles(row(W, W));
  own.color = 0x00ffff;
  map.color = 0xffff00;
  expect(await letters(app, 2, 1)).toBe('YG');
  group.color.g = 0;
  expect(await letters(app, 2, 1)).toBe('R.');
  own.colorAdd = 0x00ff00;
  map.colorAdd = 0x0000ff;
  expect(await letters(app, 2, 1)).toBe('MC');
  map.colorAdd.b = 0;
  expect(await letters(app, 2, 1)).toBe('RG');
});

it("applies a tile's colour matrix before its container's", async () => {
  const { app, group } = await setUp();
  group.addTile(new TileSprite(R)).adjustColor({ hue: (2 * Math.PI) / 3 });
  group.colorMatrix = new ColorMatrix([0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0]);
  expect(await letters(app, 1, 1)).toBe('C');
});

it('inherits the blend mode unless it has its own, or the container is flattened', async () => {
  const { app, map, group } = await setUp();
  map.addTileAt(new TileSprite(B, 0, 0, 2), 0);
  group.addTile(new TileSprite(R, 0, 0, 2));
  const [, own] = group.addTiles(row(G, G));
  own.blendMode = 'alpha';
  map.blendMode = 'add';
  expect(await letters(app, 2, 1)).toBe('WG');
  own.blendMode = null;
  expect(await letters(app, 2, 1)).toBe('WW');
  group.groupAlpha = true;
  expect(await letters(app, 2, 1)).toBe('CC');
  group.groupAlpha = false;
  expect(await letters(app, 2, 1)).toBe('WW');
});

it('draws to a texture with an inherited blend mode, before any frame', async () => {
  const { app, map, group } = await setUp();
  const target = Texture.create(2, 2);
  map.addTileAt(new TileSprite(B), 0);
  group.addTile(new TileSprite(G));
  map.blendMode = 'add';
  group.groupAlpha = true;
  map.drawTo(target);
  map.remove();
  new Tilemap(1, 1, Tileset.fromGrid(target, 1, 1), app.scene).addTile(new TileSprite());
  expect(await letters(app, 1, 1)).toBe('C');
});

it('uses the shaders of the nearest that has any', async () => {
  const { app, map, group } = await setUp();
  const [, own] = group.addTiles(row(R, R));
  app.step();
  const shader = map.addShader(cycleShader());
  own.addShader(cycleShader());
  own.addShader(cycleShader());
  expect(await letters(app, 2, 1)).toBe('GB');
  map.removeShader(shader);
  expect(await letters(app, 2, 1)).toBe('RB');
});

it('fades and hides with its containers', async () => {
  const { app, map, group } = await setUp();
  group.addTile(new TileSprite(W)).alpha = 0.5;
  map.alpha = 0.5;
  expect(gap(pixelAt(await frame(app), 0, 0), [64, 64, 64, 255])).toBeLessThanOrEqual(1);
  group.visible = false;
  expect(await letters(app, 1, 1)).toBe('.');
  map.alpha = group.getTileAt(0).alpha = 1;
  map.color = 0xff0000;
  group.visible = true;
  expect(await letters(app, 1, 1)).toBe('R');
});

it('inherits smoothing, and shows no seams or neighbours with it', async () => {
  const { app, map, group } = await setUp();
  map.smooth = true;
  group.addTile(new TileSprite(ALL, 0, 0, 4, 4));
  expect(await letters(app, 8, 1)).toBe('RR????GG');
  const sheet = paintTile(8, 4, (x) => (x < 4 ? WHITE : [255, 0, 0, 255]));
  map.tileset = Tileset.fromGrid(sheet.texture, 4, 4);
  group.removeTiles();
  for (let i = 0; i < 36; i++) group.addTile(new TileSprite(0, (i % 6) * 4, Math.floor(i / 6) * 4));
  Object.assign(group, { x: -0.3, scaleX: 1.37, scaleY: 1.37 });
  expect(await letters(app, 32, 32)).toMatch(/^[W ]+$/);
});

it('writes one record for one moved tile of 50,000, none for a container, and runs no draw', async () => {
  const { app, map, group } = await setUp();
  let draws = 0;
  class Counted extends TileSprite {
    static retained = true;
    draw(ctx) {
      draws++;
      super.draw(ctx);
    }
  }
  const tiles = group.addTiles(
    Array.from({ length: 50_000 }, (_, i) => new Counted(i % 4, i % 5000, i % 29, 1, 1, 0, 0.5, 0.5)),
  );
  const cost = (change) => {
    draws = 0;
    change();
    app.step();
    return [app.stats.recordsWritten, draws];
  };
  expect(cost(() => (map.color = 0xff8080))).toEqual([50_000, 50_000]);
  expect(cost(() => Object.assign(tiles[7], { x: 3, rotation: 1, scaleX: 2, alpha: 0.5 }))).toEqual([1, 0]);
  expect(cost(() => (tiles[8].matrix = new Matrix().scale(-2, 1).rotate(1)))).toEqual([1, 0]);
  expect(cost(() => (tiles[9].id = W))).toEqual([1, 1]);
  expect(cost(() => Object.assign(group, { x: 2, originY: 3, angle: 5 }))).toEqual([0, 0]);
  expect(cost(() => Object.assign(map, { y: 2, width: 20 }))).toEqual([0, 0]);
  expect(cost(() => group.sortTiles((a, b) => a.y - b.y))).toEqual([0, 0]);
  app.step();
  expect(app.stats.passes).toBe(0);
});

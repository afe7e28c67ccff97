import fc from 'fast-check';
import { Color, FileError, Point, Rectangle } from 'multiplane';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { collect } from '../support/collect';
import {
  DIAGONAL,
  FLIP_X,
  FLIP_Y,
  gridOf,
  HEXAGON,
  layer,
  ldtk,
  LDTK_SHEET,
  ldtkEntities,
  ldtkLayer,
  ldtkLevel,
  openMap,
  png,
  SHEET,
  tag,
  tileset,
  tmx,
} from '../support/maps';
import { createApp, RED } from '../support/scene';

const load = async (files) => (await openMap(files)).map;
const failure = (files) =>
  openMap(files).then(
    () => expect.unreachable('It loaded.'),
    (error) => error,
  );
const xy = ({ x, y }) => [x, y];
const region = ({ x, y, width, height }) => [x, y, width, height];
const rawOf = (cell) =>
  cell.tile.gid +
  cell.flipX * FLIP_X +
  cell.flipY * FLIP_Y +
  cell.flipDiagonal * DIAGONAL +
  cell.turnHexagon * HEXAGON;
const bytesOf = (gids) => Buffer.from(Uint32Array.from(gids).buffer);
const objects = (...inside) => tag('objectgroup', { name: 'Things' }, ...inside);
const properties = (...inside) => tag('properties', {}, ...inside);
const packed = (bytes, compression, size = {}) =>
  tmx(
    size,
    tileset(),
    tag(
      'layer',
      { name: 'Ground' },
      tag('data', { encoding: 'base64', compression }, bytes.toString('base64')),
    ),
  );
const JSON_MAP = { width: 2, height: 2, tilewidth: 4, tileheight: 4, layers: [] };
const JSON_SHEET = { firstgid: 1, name: 'sheet', tilewidth: 4, tileheight: 4, image: 'sheet.png' };

/** A zstd frame that does not say its size, and asks for a window of a gigabyte. */
const zstdFrame = (...blocks) =>
  Buffer.concat([Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 20 << 3]), ...blocks]);
function zstdBlock(type, size, bytes, isLast) {
  const header = size * 8 + type * 2 + Number(isLast);
  return Buffer.from([header, header >> 8, header >> 16, ...bytes]);
}
const PACKERS = {
  '': (bytes) => bytes,
  zlib: deflateSync,
  gzip: gzipSync,
  zstd: (bytes) =>
    zstdFrame(
      zstdBlock(0, 3, bytes.subarray(0, 3), false),
      zstdBlock(0, bytes.length - 3, bytes.subarray(3), true),
    ),
};

describe("Tiled's cells", () => {
  const gid = fc.oneof(
    fc.constant(0),
    fc.tuple(fc.integer({ min: 1, max: 5 }), fc.nat(15)).map(([id, flags]) => id + flags * HEXAGON),
  );
  const chunk = fc
    .record({
      x: fc.integer({ min: -70, max: 70 }),
      y: fc.integer({ min: -70, max: 70 }),
      width: fc.integer({ min: 1, max: 40 }),
      height: fc.integer({ min: 1, max: 5 }),
    })
    .chain((area) =>
      fc.record({
        area: fc.constant(area),
        gids: fc.array(gid, { minLength: area.width * area.height, maxLength: area.width * area.height }),
      }),
    );
  const grid = fc.record(
    {
      orientation: fc.constantFrom('orthogonal', 'isometric', 'staggered', 'hexagonal', 'oblique'),
      renderorder: fc.constantFrom('right-down', 'right-up', 'left-down', 'left-up'),
      staggeraxis: fc.constantFrom('x', 'y'),
      staggerindex: fc.constantFrom('odd', 'even'),
      tilewidth: fc.integer({ min: 8, max: 33 }),
      tileheight: fc.integer({ min: 8, max: 33 }),
      hexsidelength: fc.nat(7),
      skewx: fc.integer({ min: -7, max: 7 }),
      skewy: fc.integer({ min: -7, max: 7 }),
    },
    { noNullPrototype: true },
  );

  function write(settings, { area, gids }, storage, isJson, infinite) {
    const isText = storage === 'csv' || storage === 'plain';
    const coding = isText
      ? storage === 'csv'
        ? { encoding: 'csv' }
        : {}
      : { encoding: 'base64', compression: storage };
    const base64 = isText ? null : PACKERS[storage](bytesOf(gids)).toString('base64');
    const top = { ...settings, width: area.width, height: area.height, infinite };
    if (isJson) {
      const data = base64 ?? gids;
      const cells = infinite ? { chunks: [{ ...area, data }] } : { data };
      return JSON.stringify({
        ...top,
        tilesets: [JSON_SHEET],
        layers: [{ type: 'tilelayer', name: 'Ground', ...coding, ...cells }],
      });
    }
    const elements = () => gids.map((each) => (each === 0 ? '<tile/>' : `<tile gid="${each}"/>`)).join('');
    const data = `\n  ${base64 ?? (storage === 'csv' ? gids.join() : elements())}\n`;
    return tmx(
      top,
      tileset(),
      tag('layer', { name: 'Ground' }, tag('data', coding, infinite ? tag('chunk', area, data) : data)),
    );
  }

  it('come out as they went in, whatever the syntax, the encoding and the grid', () => {
    const storage = fc.constantFrom('csv', 'plain', ...Object.keys(PACKERS));
    const holds = async (settings, cells, how, isJson, infinite) => {
      const ground = (await load(write(settings, cells, how, isJson, infinite))).getLayer('Ground', 'tiles');
      const { x, y, width, height } = infinite ? cells.area : { ...cells.area, x: 0, y: 0 };
      const placed = cells.gids.map((raw, i) => [x + (i % width), y + Math.floor(i / width), raw]);
      expect(region(ground.extent)).toEqual([x, y, width, height]);
      expect(placed.map(([column, row]) => ground.getStack(column, row).map(rawOf)[0] ?? 0)).toEqual(
        cells.gids,
      );
      const listed = [...ground.cells()].map((cell) => [cell.column, cell.row, rawOf(cell)]);
      expect(listed.map(String).sort()).toEqual(
        placed
          .filter(([, , raw]) => raw)
          .map(String)
          .sort(),
      );
    };
    return fc.assert(fc.asyncProperty(grid, chunk, storage, fc.boolean(), fc.boolean(), holds), {
      seed: 5,
      numRuns: 70,
    });
  });

  it('are found again from their middles, and a point is in the cell whose shape holds it', () => {
    const place = fc.integer({ min: -200, max: 200 });
    const holds = async (settings, column, row) => {
      const { grid } = (await load(tmx(settings))).level;
      const middle = grid.cellToPixel(column, row);
      expect(xy(grid.pixelToCell(middle.x, middle.y))).toEqual([column, row]);
      // Cells are convex, so all the way from a point to its cell's middle is in that cell.
      const [x, y] = [column * 0.37 + 0.011, row * 0.41 + 0.007];
      const cell = grid.pixelToCell(x, y);
      const own = grid.cellToPixel(cell.x, cell.y);
      for (const t of [0.1, 0.5, 0.9])
        expect(grid.pixelToCell(x + (own.x - x) * t, y + (own.y - y) * t)).toEqual(cell);
    };
    return fc.assert(fc.asyncProperty(grid, place, place, holds), { seed: 6, numRuns: 150 });
  });

  it.each([
    [{}, [40, 18], [0, 0, 48, 24], '0,0 1,0 2,0 0,1 1,1 2,1'],
    [{ renderorder: 'left-up' }, [40, 18], [0, 0, 48, 24], '2,1 1,1 0,1 2,0 1,0 0,0'],
    [
      { orientation: 'isometric', renderorder: 'left-up' },
      [24, 24],
      [0, 0, 40, 30],
      '0,0 0,1 1,0 1,1 2,0 2,1',
    ],
    [{ orientation: 'staggered' }, [48, 12], [0, 0, 56, 18], '0,0 1,0 2,0 0,1 1,1 2,1'],
    [
      { orientation: 'hexagonal', staggeraxis: 'x', staggerindex: 'even', hexsidelength: 8 },
      [32, 24],
      [0, 0, 40, 30],
      '1,0 0,0 2,0 1,1 0,1 2,1',
    ],
    [
      { orientation: 'oblique', skewx: -4, skewy: 2, renderorder: 'right-up' },
      [34, 23],
      [-8, 0, 56, 30],
      '0,1 1,1 2,1 0,0 1,0 2,0',
    ],
  ])('lie and are drawn as Tiled has them with %o', async (settings, middle, bounds, order) => {
    const size = { width: 3, height: 2, tilewidth: 16, tileheight: 12 };
    const { level } = await load(tmx({ ...size, ...settings }, tileset(), layer(gridOf(3, 2, () => 1))));
    expect(xy(level.grid.cellToPixel(2, 1))).toEqual(middle);
    expect(region(level.bounds)).toEqual(bounds);
    expect([...level.layers[0].cells()].map(({ column, row }) => `${column},${row}`).join(' ')).toBe(order);
  });

  it.each(['KLUv/WAAAL0AAIABAAAAAgAAAAMAAAAEAAAAAQDaQ80l', 'KLUv/QRohQAAAsEBgzER3/UcAQEA2kPNJczzuqs='])(
    'are read from what the zstd program writes, with its size or without: %s',
    async (text) => {
      const map = await load(packed(Buffer.from(text, 'base64'), 'zstd', { width: 8, height: 8 }));
      expect([...map.getLayer('Ground').cells()].map(rawOf)).toEqual(gridOf(64, 1, (i) => 1 + (i % 4))[0]);
    },
  );

  it('take no memory between chunks that are far apart', async () => {
    const far = (x) => tag('chunk', { x, y: x, width: 1, height: 1 }, '2');
    const map = await load(
      tmx(
        { infinite: 1 },
        tileset(),
        tag('layer', {}, tag('data', { encoding: 'csv' }, far(-1e6), far(1e6))),
      ),
    );
    expect([...map.allLayers[0].cells()].map(({ column }) => column)).toEqual([-1e6, 1e6]);
    expect(region(map.createView().getBounds())).toEqual([-4e6, -4e6, 8e6 + 4, 8e6 + 4]);
  });

  it('take four bytes each', async () => {
    const used = () => (
      globalThis.gc(),
      globalThis.gc(),
      process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
    );
    const text = packed(deflateSync(bytesOf(new Uint32Array(1e6).fill(2))), 'zlib', {
      width: 1000,
      height: 1000,
    });
    await load(packed(deflateSync(bytesOf([1, 1, 1, 1])), 'zlib'));
    const before = used();
    const map = await load(text);
    expect(used() - before).toBeLessThan(6e6);
    expect(map.getLayer('Ground').getTile(999, 999).id).toBe(1);
  });

  it('can be set, within the layer and to tiles of the map', async () => {
    const map = await load(
      tmx(
        {},
        tileset(),
        layer([
          [1, 0],
          [0, 99],
        ]),
      ),
    );
    const ground = map.getLayer('Ground', 'tiles');
    expect([ground.getTile(1, 1).id, ground.getTile(1, 1).image, map.getTile(99)]).toEqual([98, null, null]);
    ground.setTile(1, 0, map.getTile(3), { flipY: true });
    ground.setTile(0, 0, null);
    expect([...ground.cells()].map(rawOf)).toEqual([3 + FLIP_Y, 99]);
    expect([ground.getTile(-1, 0), ground.getTile(2 ** 32 + 1, 0), ground.getValue(0, 0)]).toEqual([
      null,
      null,
      0,
    ]);
    expect(() => ground.setTile(2, 0, null)).toThrow('outside its 2 × 2 cells');
    expect(() => ground.setTile(0, 0, 3)).toThrow('takes a tile of this map');
    expect(() => ground.setTile(0, 0, map.getTile(1), { flipx: true })).toThrow('"flipx"');
    expect(() => ground.getTile(0.5, 0)).toThrow('grid.pixelToCell');
    expect(() => ground.setValue(0, 0, 1)).toThrow('no int grid');
  });
});

describe("Tiled's tilesets", () => {
  it('are found from the file that names them, in either syntax, with margins and spacing', async () => {
    const map = await load({
      'maps/a.TMX': tmx(
        {},
        '<tileset firstgid="10" source="..\\sets\\été 1.json"/>',
        layer([
          [10, 13],
          [0, 0],
        ]),
      ),
      'sets/été 1.json': {
        name: 'far',
        tilewidth: 4,
        tileheight: 4,
        margin: 1,
        spacing: 2,
        image: 'art/p.png',
      },
      'sets/art/p.png': png(13, 11, () => RED),
    });
    expect([...map.getTileset('far').tiles()].map(({ gid, image }) => [gid, image.x, image.y])).toEqual([
      [10, 1, 1],
      [11, 7, 1],
      [12, 1, 7],
      [13, 7, 7],
    ]);
    expect(map.getLayer('Ground').getTile(1, 0)).toBe(map.getTile(13));
  });

  it('keep their ids when the picture has been widened since', async () => {
    const set =
      '<tileset firstgid="1" tilewidth="4" tileheight="4" columns="2"><image source="p.png" width="8" height="8"/></tileset>';
    const map = await load({ 'map.tmx': tmx({}, set), 'p.png': png(12, 8, () => RED) });
    expect(region(map.getTile(3).image)).toEqual([0, 4, 4, 4]);
  });

  it('may be collections, with gaps, parts of pictures, animations and collision shapes', async () => {
    const frames = tag('animation', {}, '<frame tileid="9" duration="50"/><frame tileid="2" duration="70"/>');
    const set = tag(
      'tileset',
      { firstgid: 1, name: 'props' },
      tag(
        'tile',
        { id: 2, class: 'Torch', x: 4, y: 1, width: 8, height: 3 },
        '<image source="sheet.png"/>',
        frames,
        objects('<object x="1" y="2" width="3" height="1"/>'),
      ),
      tag('tile', { id: 9 }, '<image source="sheet.png"/>'),
    );
    const [torch, other] = (await load(tmx({}, set))).tilesets[0].tiles();
    expect([torch.id, torch.type, region(torch.image), other.id, region(other.image)]).toEqual([
      2,
      'Torch',
      [4, 1, 8, 3],
      9,
      [0, 0, 20, 4],
    ]);
    expect([torch.animation.frames.map(({ width }) => width), torch.animation.durations]).toEqual([
      [20, 8],
      [50, 70],
    ]);
    expect(torch.objects[0].getOutline().map(xy)).toEqual([
      [1, 2],
      [4, 2],
      [4, 3],
      [1, 3],
    ]);
    expect(torch.tileset.getTile(3)).toBeNull();
  });

  it('are read as Tiled 1.0 wrote them in JSON', async () => {
    const old = {
      ...JSON_SHEET,
      tiles: { 1: { type: 'Grass' } },
      tileproperties: { 1: { tone: '#ff00ff00' } },
      tilepropertytypes: { 1: { tone: 'color' } },
    };
    const map = await load({
      'old.json': { ...JSON_MAP, version: 1, properties: { lives: 3 }, tilesets: [old] },
    });
    expect([
      map.version,
      map.level.properties,
      map.getTile(2).type,
      map.getTile(2).properties.tone.toHex(),
    ]).toEqual(['1', { lives: 3 }, 'Grass', 0x00ff00]);
  });
});

describe("Tiled's objects and properties", () => {
  it('have every shape, alike in XML and JSON', async () => {
    const box = { x: 10, y: 20, width: 8, height: 4 };
    const xml = objects(
      tag('object', { id: 1, ...box, rotation: 90, opacity: 0.5, visible: 0, type: 'Zone' }),
      ...['ellipse', 'capsule', 'point'].map((shape) => tag('object', box, `<${shape}/>`)),
      ...['polygon', 'polyline'].map((shape) =>
        tag('object', { x: 10, y: 20 }, `<${shape} points="0,0 4,-2.5 1e1,3"/>`),
      ),
      tag(
        'object',
        box,
        '<text color="#80ff0000" bold="1" halign="right" pixelsize="9">a &lt;b&gt;\nc</text>',
      ),
      tag('object', { x: 10, y: 20, gid: 2 + FLIP_X }),
    );
    const points = [
      { x: 0, y: 0 },
      { x: 4, y: -2.5 },
      { x: 10, y: 3 },
    ];
    const json = [
      { id: 1, ...box, rotation: 90, opacity: 0.5, visible: false, class: 'Zone' },
      ...['ellipse', 'capsule', 'point'].map((shape) => ({ ...box, [shape]: true })),
      ...['polygon', 'polyline'].map((shape) => ({ x: 10, y: 20, [shape]: points })),
      { ...box, text: { text: 'a <b>\nc', color: '#80ff0000', bold: true, halign: 'right', pixelsize: 9 } },
      { x: 10, y: 20, gid: 2 + FLIP_X },
    ];
    const maps = [
      await load(tmx({}, tileset(), xml)),
      await load({
        'a.tmj': { ...JSON_MAP, tilesets: [JSON_SHEET], layers: [{ type: 'objectgroup', objects: json }] },
      }),
    ];
    for (const { objects: all } of maps) {
      const [zone, ellipse, capsule, point, polygon, , label, tile] = all;
      expect(all.map(({ shape }) => shape).join()).toBe(
        'rectangle,ellipse,capsule,point,polygon,polyline,text,tile',
      );
      expect(zone).toMatchObject({ id: 1, type: 'Zone', rotation: Math.PI / 2, alpha: 0.5, visible: false });
      expect(zone.getOutline().map(xy)).toEqual([
        [10, 20],
        [10, 28],
        [6, 28],
        [6, 20],
      ]);
      for (const { x, y } of ellipse.getOutline())
        expect(((x - 14) / 4) ** 2 + ((y - 22) / 2) ** 2).toBeCloseTo(1);
      expect(
        capsule
          .getOutline()
          .filter(({ y }) => y === 20)
          .map(xy),
      ).toEqual([
        [12, 20],
        [16, 20],
      ]);
      expect([ellipse, capsule, point].map((each) => each.getOutline().length)).toEqual([32, 34, 1]);
      expect(polygon.getOutline().map(xy)).toEqual([
        [10, 20],
        [14, 17.5],
        [20, 23],
      ]);
      expect(label.text).toMatchObject({
        text: 'a <b>\nc',
        bold: true,
        italic: false,
        align: 'right',
        size: 9,
      });
      expect(label.text.color.equals(Color.fromHex(0xff0000, 128 / 255))).toBe(true);
      expect([tile.tile.gid, tile.flipX, tile.flipY, ...xy(tile.getOutline()[0])]).toEqual([
        2,
        true,
        false,
        10,
        16,
      ]);
    }
  });

  it('are placed in pixels on an isometric map', async () => {
    const map = await load(
      tmx(
        { orientation: 'isometric', tilewidth: 16, tileheight: 8 },
        tileset(),
        objects(
          '<object name="cell" x="8" y="0" width="8" height="8"/><object name="tree" gid="1" x="12" y="4"/>',
        ),
      ),
    );
    expect(map.getObject('cell').getOutline().map(xy)).toEqual([
      [24, 4],
      [32, 8],
      [24, 12],
      [16, 8],
    ]);
    expect(map.getObject('tree')).toMatchObject({
      ...map.level.grid.cellToPixel(1, 0),
      pivotX: 0.5,
      pivotY: 1,
    });
  });

  it('take what they leave out from their template, and from their tile', async () => {
    const int = (name, value) => tag('property', { name, type: 'int', value });
    const stats = (...members) =>
      tag('property', { name: 'stats', type: 'class', propertytype: 'Stats' }, properties(...members));
    const map = await load({
      'map.tmx': tmx(
        {},
        tileset(),
        '<tileset firstgid="20" source="kit/own.tsx"/>',
        objects(
          tag(
            'object',
            { id: 3, template: 'kit/bat.tx', x: 1, width: 9 },
            properties(int('c', 3), stats(int('hp', 9))),
          ),
          '<object id="4" template="kit/bat.tx" name="big" gid="1"/><object id="5" template="kit/far.tj"/>',
        ),
      ),
      'kit/bat.tx': tag(
        'template',
        {},
        '<tileset firstgid="5" source="own.tsx"/>',
        tag(
          'object',
          { name: 'bat', gid: 6 + FLIP_Y, width: 2, height: 6 },
          properties(int('b', 2), int('c', 2), stats(int('hp', 1), int('mp', 2))),
        ),
      ),
      'kit/own.tsx': tileset(
        { name: 'own' },
        tag('tile', { id: 1, type: 'Flyer' }, properties(int('a', 1), int('b', 1))),
      ).replace('sheet.png', '../sheet.png'),
      'kit/far.tj': { object: { gid: 3 }, tileset: { firstgid: 1, source: '../far.tsj' } },
      'far.tsj': { ...JSON_SHEET, name: 'far' },
    });
    const [bat, big, far] = map.objects;
    expect(bat).toMatchObject({
      name: 'bat',
      type: 'Flyer',
      template: 'kit/bat.tx',
      x: 1,
      width: 9,
      height: 6,
      flipY: true,
    });
    expect(bat.tile).toBe(map.getTile(21));
    expect(bat.properties).toEqual({ a: 1, b: 2, c: 3, stats: { $class: 'Stats', hp: 9, mp: 2 } });
    expect([big.name, big.tile.gid, big.flipY, far.tile.tileset.name, far.tile.id]).toEqual([
      'big',
      1,
      false,
      'far',
      2,
    ]);
    expect(map.tilesets.map(({ name }) => name)).toEqual(['sheet', 'own']);
  });

  it('have properties of every type, and `__proto__` is only a name', async () => {
    const plain = [
      ['int', -3],
      ['float', 0.5],
      ['bool', true],
      ['color', '#40102030'],
      ['color', ''],
      ['object', 7],
      ['object', 0],
      ['file', '../sfx/a.ogg'],
      ['file', '../../../etc/x'],
      ['string', '007'],
    ];
    const member = { name: '__proto__', type: 'class', propertytype: 'Loot' };
    const xml = properties(
      tag(
        'property',
        { name: 'all', type: 'list' },
        ...plain.map(([type, value]) => tag('item', { type, value })),
        tag('item', { type: 'list' }, '<item value="x"/>'),
      ),
      tag('property', member, properties('<property name="gold" type="int" value="2"/>')),
      '<property name="lines">a\n b</property>',
    );
    const json = [
      {
        name: 'all',
        type: 'list',
        value: [
          ...plain.map(([type, value]) => ({ type, value })),
          { type: 'list', value: [{ type: 'string', value: 'x' }] },
        ],
      },
      { ...member, value: { gold: 2 } },
      { name: 'lines', type: 'string', value: 'a\n b' },
    ];
    for (const file of [tmx({}, xml), { ...JSON_MAP, properties: json }]) {
      const found = (await load({ 'maps/a': file })).level.properties;
      expect(JSON.stringify(Object.entries(found))).toBe(
        JSON.stringify([
          [
            'all',
            [
              -3,
              0.5,
              true,
              Color.fromHex(0x102030, 64 / 255),
              null,
              7,
              null,
              'sfx/a.ogg',
              '../../../etc/x',
              '007',
              ['x'],
            ],
          ],
          ['__proto__', { $class: 'Loot', gold: 2 }],
          ['lines', 'a\n b'],
        ]),
      );
      expect(found.gold).toBeUndefined();
    }
  });

  it('are found by name, path and id, and a wrong name lists the right ones', async () => {
    const map = await load(
      tmx(
        {},
        tileset(),
        tag(
          'group',
          { name: 'Town' },
          layer(
            [
              [1, 1],
              [1, 1],
            ],
            { name: 'Things' },
          ),
        ),
        objects('<object id="7" name="door"/>'),
      ),
    );
    expect(map.allLayers.map(({ path }) => path)).toEqual(['Town', 'Town/Things', 'Things']);
    expect([
      map.getLayer('Things').kind,
      map.getLayer('Things', 'tiles').path,
      map.getLayer('Town/Things').kind,
    ]).toEqual(['objects', 'Town/Things', 'tiles']);
    expect([map.getObjectById(7), map.getObjectById(8), map.getObjectById(null)]).toEqual([
      map.getObject('door'),
      null,
      null,
    ]);
    expect(() => map.getLayer('town')).toThrow(
      'There is no layer named "town". The names are "Town", "Town/Things", "Things".',
    );
    expect(() => map.getLayer('Town', 'tiles')).toThrow("of the kind 'group'");
    expect(() => map.getObject('Door')).toThrow('The names are "door"');
  });
});

describe('LDtk', () => {
  it('gives layers from the bottom, with stacked tiles, int grids and what the tileset says', async () => {
    const sheet = {
      ...LDTK_SHEET,
      customData: [{ tileId: 1, data: 'hot' }],
      enumTags: [{ enumValueId: 'Solid', tileIds: [1, 2] }],
    };
    const walls = ldtkLayer(
      'Walls',
      [
        [4, 0, 0],
        [0, 4, 2],
        [5, 1, 1, 3, 0.5],
      ],
      { __type: 'IntGrid', intGridCsv: [0, 2, 1, 0], layerDefUid: 1 },
    );
    const map = await load({
      'a.ldtk': ldtk([ldtkLevel('A', [walls, ldtkLayer('Sky', [])])], {
        tilesets: [sheet],
        layers: [
          {
            uid: 1,
            intGridValues: [
              { value: 2, identifier: 'lava' },
              { value: 1, identifier: null },
            ],
          },
        ],
      }),
    });
    const found = map.getLayer('Walls', 'tiles');
    expect(map.level.layers.map(({ name }) => name)).toEqual(['Sky', 'Walls']);
    expect([found.getValue(1, 0), found.getValue(0, 1), found.getValue(2, 0), found.valueNames]).toEqual([
      2,
      1,
      0,
      { 2: 'lava' },
    ]);
    expect(found.getStack(1, 0)).toMatchObject([
      { tile: { id: 0 }, alpha: 1 },
      { offsetX: 1, offsetY: 1, flipX: true, flipY: true, alpha: 0.5 },
    ]);
    expect(found.getTile(1, 0)).toMatchObject({ id: 1, tags: ['Solid'], properties: { customData: 'hot' } });

    found.setTile(1, 0, null);
    found.setValue(1, 0, 0);
    expect([found.getTile(1, 0), found.getStack(1, 0), found.getValue(1, 0)]).toEqual([null, [], 0]);
    found.setTile(1, 0, map.getTile(4));
    found.setTile(1, 1, map.getTile(5));
    expect([...found.cells()].map(rawOf)).toEqual([4, 3, 5]);
  });

  it('gives entities with their fields and tiles, from levels in files of their own', async () => {
    const fields = [
      ['Int', 3],
      ['Color', '#FF8000'],
      ['Array<Point>', [{ cx: 1, cy: 2 }, null]],
      ['EntityRef', { entityIid: 'key' }],
      ['FilePath', 'sfx/a.ogg'],
      ['LocalEnum.Kind', 'Gold'],
      ['Tile', { tilesetUid: 7, x: 4, y: 0, w: 8, h: 4 }],
    ];
    const door = {
      __identifier: 'Door',
      iid: 'door',
      px: [4, 8],
      width: 4,
      height: 6,
      __pivot: [0.5, 1],
      __tags: ['solid'],
      __tile: { tilesetUid: 7, x: 8, y: 0, w: 8, h: 4 },
      fieldInstances: fields.map(([__type, __value], index) => ({
        __identifier: `f${index}`,
        __type,
        __value,
      })),
    };
    const map = await load({
      'game/a.ldtk': ldtk([
        ldtkLevel('A', null, {
          externalRelPath: 'a/A.ldtkl',
          __neighbours: [{ levelIid: 'B-iid', dir: 'e' }],
        }),
        ldtkLevel('B', [ldtkEntities({ __identifier: 'Key', iid: 'key', px: [0, 0] })]),
      ]),
      'game/a/A.ldtkl': ldtkLevel('A', [ldtkEntities(door)]),
      'game/sheet.png': SHEET,
    });
    const found = map.getLevel('A').getObject('Door');
    const [count, color, path, key, file, kind, picture] = Object.values(found.properties);
    expect([count, color.toHex(), path, file, kind, region(picture)]).toEqual([
      3,
      0xff8000,
      [new Point(1, 2), null],
      'game/sfx/a.ogg',
      'Gold',
      [4, 0, 8, 4],
    ]);
    expect(map.getObjectById(key)).toBe(map.getLevel('B').objects[0]);
    expect([found.tags, found.tile.id, region(found.image), xy(found.getOutline()[0])]).toEqual([
      ['solid'],
      2,
      [8, 0, 8, 4],
      [2, 2],
    ]);
    expect(map.level).toMatchObject({ path: 'game/a/A.ldtkl', neighbors: [{ name: 'B', direction: 'e' }] });
  });

  it('puts the levels of each world where its layout has them', async () => {
    const world = (worldLayout, at) => ({
      identifier: worldLayout,
      iid: worldLayout,
      worldLayout,
      levels: [10, 20, 30].map((size) =>
        ldtkLevel(`L${size}`, [], { pxWid: size, pxHei: size + 1, worldX: at, worldY: at }),
      ),
    });
    const map = await load({
      'a.ldtk': ldtk(
        [],
        {},
        { worlds: [world('LinearHorizontal', -1), world('LinearVertical', -1), world('GridVania', 64)] },
      ),
    });
    expect(map.worlds.map(({ layout, levels }) => [layout, ...xy(levels[2])])).toEqual([
      ['horizontal', 30, 0],
      ['vertical', 0, 32],
      ['gridVania', 64, 64],
    ]);
    expect(xy(map.getWorld('LinearVertical').createView().getLevel('L20'))).toEqual([0, 11]);
  });

  it('reads version 0.9 and before, which have no iids', async () => {
    const grid = ldtkLayer('Grid', [], {
      iid: undefined,
      __type: 'IntGrid',
      intGrid: [{ coordId: 3, v: 0 }],
    });
    const chest = {
      __identifier: 'Chest',
      defUid: 2,
      px: [0, 0],
      __tile: { tilesetUid: 7, srcRect: [4, 0, 4, 4] },
    };
    const levels = [
      ldtkLevel('A', [grid, ldtkEntities(chest)], {
        iid: undefined,
        uid: 5,
        __neighbours: [{ levelUid: 5, dir: 'n' }],
      }),
    ];
    const map = await load({
      'a.json': ldtk(
        levels,
        { entities: [{ uid: 2, width: 6, height: 7, pivotX: 1, tags: ['loot'] }] },
        { jsonVersion: '0.9.3' },
      ),
    });
    expect([map.level.id, map.level.neighbors.length, map.getLayer('Grid').getValue(1, 1)]).toEqual([
      5, 1, 1,
    ]);
    expect(map.objects[0]).toMatchObject({
      id: 0,
      width: 6,
      height: 7,
      pivotX: 1,
      tags: ['loot'],
      tile: { id: 1 },
    });
  });

  it('minds a missing picture only if a level uses it', async () => {
    const tilesets = [
      LDTK_SHEET,
      { ...LDTK_SHEET, uid: 8, relPath: '../icons.png' },
      { ...LDTK_SHEET, uid: 9, relPath: 'gone.png' },
      { ...LDTK_SHEET, uid: 10, relPath: null },
    ];
    const using = (uid) => ({
      'a.ldtk': ldtk([ldtkLevel('A', [ldtkLayer('L', [[0, 0, 1]], { __tilesetDefUid: uid })])], { tilesets }),
    });
    expect((await load(using(7))).getLayer('L').getTile(0, 0).image.x).toBe(4);
    expect((await load(using(10))).getLayer('L').getTile(0, 0).image).toBeNull();
    expect(await failure(using(9))).toMatchObject({ code: 'missing', path: 'gone.png', askedBy: ['a.ldtk'] });
  });
});

describe('bad files', () => {
  const csv = (text) => tmx({}, tileset(), tag('layer', {}, tag('data', { encoding: 'csv' }, text)));
  const four = bytesOf([1, 2, 3, 4]);
  const damaged = (bytes) => bytes.fill(9, bytes.length - 12, bytes.length - 11);
  const nested = (depth) => (depth === 0 ? '' : tag('group', {}, nested(depth - 1)));
  const huge = tag(
    'layer',
    { width: 4096, height: 4096 },
    tag('data', { encoding: 'base64', compression: 'zlib' }, 'AA=='),
  );
  const using = (template) => tmx({}, objects(`<object template="${template}"/>`));
  const level = (values) => ({ 'a.ldtk': ldtk([ldtkLevel('A', [ldtkLayer('L', [], values)])]) });

  it.each([
    ['too few cells', csv('1,2,3'), 'corrupt', 'line 2, <data>: its data has 3 cells, but it declares 2 × 2'],
    ['too many cells', csv('1,2,3,4,5'), 'corrupt', 'more than the 2 × 2 cells'],
    ['no cells', csv(''), 'corrupt', 'but no data'],
    ['a word for a cell', csv('1,2,3x,4'), 'corrupt', 'the cell (0, 1) is "3x"'],
    ['an empty cell', csv('1,,3,4'), 'corrupt', 'the cell (1, 0) is ""'],
    ['a cell over 32 bits', csv('1,2,3,4294967296'), 'corrupt', '(1, 1)'],
    [
      'a tile with no tileset',
      tmx(
        {},
        layer([
          [0, 0],
          [0, 4],
        ]),
      ),
      'corrupt',
      'tile 4 is in no tileset',
    ],
    ['bad base64', packed({ toString: () => 'A*A' }, ''), 'corrupt', 'not valid base64'],
    ['cut-off zlib', packed(deflateSync(four).subarray(0, 12), 'zlib'), 'corrupt', 'damaged or cut off'],
    ['damaged zlib', packed(damaged(deflateSync(four, { level: 0 })), 'zlib'), 'corrupt', 'checksum'],
    ['damaged gzip', packed(damaged(gzipSync(four, { level: 0 })), 'gzip'), 'corrupt', 'checksum'],
    ['cut-off zstd', packed(PACKERS.zstd(four).subarray(0, 20), 'zstd'), 'corrupt', 'ends too soon'],
    // Their ends are missing, so a reader that went on would give another error.
    [
      'a zlib bomb',
      packed(deflateSync(Buffer.alloc(2 ** 23)).subarray(0, -99), 'zlib'),
      'corrupt',
      'more than the 2 × 2',
    ],
    [
      'a zstd bomb',
      packed(zstdFrame(...Array(9999).fill(zstdBlock(1, 2 ** 17, [0], false))), 'zstd'),
      'corrupt',
      'more than the 2 × 2',
    ],
    ['an unknown compression', packed(four, 'lzma'), 'unsupported', 'one of: zlib, gzip, zstd'],
    ['an unknown orientation', tmx({ orientation: 'polar' }), 'unsupported', '"polar"'],
    ['cells of no size', tmx({ tilewidth: 0 }), 'corrupt', '"tilewidth" is 0'],
    ['a huge layer', packed(four, '', { width: 1e5, height: 1e5 }), 'limit', '100000 × 100000 cells'],
    ['too many cells in all', tmx({}, ...Array(5).fill(huge)), 'limit', '67108864 cells'],
    [
      'a far chunk',
      tmx(
        { infinite: 1 },
        '<layer><data encoding="csv"><chunk x="9999999" width="1" height="1">0</chunk></data></layer>',
      ),
      'limit',
      'from the origin',
    ],
    [
      'too many layers',
      JSON.stringify({ ...JSON_MAP, layers: Array(65537).fill({}) }),
      'limit',
      '65536 layers',
    ],
    ['deep groups', tmx({}, nested(65)), 'limit', '64 levels'],
    [
      'a missing picture',
      { 'm.tmx': tmx({}, '<tileset source="a/t.tsx"/>'), 'a/t.tsx': tileset() },
      'missing',
      '"a/sheet.png" (asked for by "a/t.tsx", from "m.tmx")',
    ],
    ['a path out of the root', using('../t.tx'), 'path', 'leaves the file system'],
    ['a map that is its own tileset', tmx({}, '<tileset source="map.tmx"/>'), 'path', 'in a circle'],
    [
      'tilesets in a circle',
      {
        m: tmx({}, '<tileset source="a"/><tileset source="b"/>'),
        a: '<tileset source="b"/>',
        b: '<tileset source="a"/>',
      },
      'path',
      'in a circle',
    ],
    [
      'templates in a circle',
      { m: using('a'), a: '<template><object template="b"/></template>', b: { object: { template: 'a' } } },
      'path',
      'in a circle',
    ],
    [
      'a tileset for a template',
      { m: using('a'), a: tileset() },
      'corrupt',
      '"a" (asked for by "m"): it is a Tiled tileset, not a Tiled template',
    ],
    [
      'a bad point',
      tmx({}, objects('<object><polygon points="0,0 1"/></object>')),
      'corrupt',
      '<polygon>: "1" is not a point',
    ],
    ['a bad colour', tmx({ backgroundcolor: '#12' }), 'corrupt', 'is not a colour'],
    [
      'a bad number in JSON',
      { m: { ...JSON_MAP, layers: [{ type: 'objectgroup', objects: [{ x: 'left' }] }] } },
      'corrupt',
      'at layers[0].objects[0]: "x" is "left"',
    ],
    ["a server's page", '<!DOCTYPE html><html></html>', 'corrupt', 'an HTML page'],
    ['an atlas', { a: { frames: {} } }, 'corrupt', 'not a Tiled map or an LDtk project'],
    ['one LDtk level', { a: ldtkLevel('A', []) }, 'corrupt', 'Load the .ldtk file'],
    [
      'a missing LDtk level',
      { 'a.ldtk': ldtk([ldtkLevel('A', null, { externalRelPath: 'A.ldtkl' })]) },
      'missing',
      '"A.ldtkl" (asked for by "a.ldtk")',
    ],
    [
      'a short int grid',
      level({ __type: 'IntGrid', intGridCsv: [1] }),
      'corrupt',
      'levels[0].layerInstances[0]: its int grid has 1 cells',
    ],
    ['a huge LDtk layer', level({ __cWid: 1e5, __cHei: 1e5 }), 'limit', '100000 × 100000 cells'],
  ])('%s', async (_, files, code, words) => {
    const error = await failure(files);
    expect(error.message).toContain(words);
    expect(error.code).toBe(code);
  });

  const rich = {
    xml: tmx(
      {},
      tileset({}, tag('tile', { id: 0 }, '<animation><frame tileid="1" duration="9"/></animation>')),
      layer(
        [
          [1, 2],
          [3, 4],
        ],
        { parallaxx: 0.5 },
      ),
      objects('<object id="1" gid="2" x="3" y="4" width="5"/><object><polygon points="0,0 1,1"/></object>'),
      '<imagelayer repeatx="1"><image source="sheet.png"/></imagelayer>',
    ),
    ldtk: JSON.stringify(
      ldtk([
        ldtkLevel(
          'A',
          [
            ldtkLayer('L', [[0, 4, 1, 2, 0.5]], { __type: 'IntGrid', intGridCsv: [0, 1, 1, 0] }),
            ldtkEntities({
              __identifier: 'E',
              px: [1, 2],
              width: 3,
              height: 4,
              __tile: { tilesetUid: 7, x: 0, y: 0, w: 4, h: 4 },
            }),
          ],
          { bgRelPath: 'sheet.png', __bgPos: { topLeftPx: [0, 0], scale: [1, 2], cropRect: [0, 0, 8, 4] } },
        ),
      ]),
    ),
  };

  it.each(Object.keys(rich))(
    'either draw or are refused by a reader, whatever a number in %s is changed to',
    async (kind) => {
      const app = await createApp({ width: 8, height: 8 });
      const parts = rich[kind].split(/(\d+(?:\.\d+)?)/);
      const value = fc.constantFrom(
        '0',
        '-1',
        '0.5',
        '7',
        '65536',
        '4294967295',
        '1e30',
        '1e400',
        'null',
        '[]',
        '',
      );
      const holds = async (changes) => {
        const text = changes
          .reduce((all, [index, digits]) => all.with(index * 2 + 1, digits), parts)
          .join('');
        const map = await load(text).catch((error) => error);
        // The loader would wrap a slip of the reader's own in a FileError, with no place.
        if (map instanceof FileError)
          return void expect(map.place ?? map.cause ?? '', map.message).not.toBeInstanceOf(Error);
        const view = map.createView(app.scene);
        app.step();
        view.dispose();
      };
      const change = fc.tuple(fc.nat((parts.length - 3) / 2), value);
      await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 2 }), holds), {
        seed: 7,
        numRuns: 250,
      });
    },
  );

  it('load the same as UTF-16, with CRLF, a byte-order mark and blank lines', async () => {
    const text = `\ufeff\n${rich.xml.replaceAll('\n', '\n\n')}`.replaceAll('\n', '\r\n');
    const map = await load({ 'MAP.TMX': Buffer.from(text, 'utf16le') });
    expect([...map.getLayer('Ground').cells()].map(rawOf)).toEqual([1, 2, 3, 4]);
  });
});

describe('a live update', () => {
  const version = (gid, x, ...more) =>
    tmx(
      {},
      tileset(),
      tag(
        'group',
        { id: 9, name: `G${gid}` },
        layer(
          [
            [gid, 0],
            [0, 0],
          ],
          { id: 1 },
        ),
      ),
      objects(`<object id="4" name="door" x="${x}"/>`),
      ...more,
    );

  it('changes the map, its level, its layers and its objects in place', async () => {
    const { map, save } = await openMap(version(1, 5));
    const [{ level }, ground, door] = [map, map.getLayer('Ground'), map.getObject('door')];
    const tile = map.getTile(4);
    await save(version(2, 6, '<imagelayer id="2" name="Sky"/>'));
    expect([ground.getTile(0, 0).gid, ground.path, door.x, level.layers.length]).toEqual([
      2,
      'G2/Ground',
      6,
      3,
    ]);
    expect([
      map.level === level,
      level.layers[0].layers[0] === ground,
      map.getObjectById(4) === door,
    ]).toEqual([true, true, true]);
    ground.setTile(1, 1, tile);
    expect(ground.getTile(1, 1)).toBe(map.getTile(4));
  });

  it('keeps the map if the file is half saved', async () => {
    const { map, loader, save } = await openMap(version(1, 5));
    const errors = [];
    loader.on('error', ({ error }) => errors.push(error.message));
    await save(version(2, 6).slice(0, -30));
    expect([errors, map.getLayer('Ground').getTile(0, 0).gid]).toEqual([
      [expect.stringContaining('cut off')],
      1,
    ]);
  });

  it('lets go of a view that has been removed', async () => {
    const app = await createApp();
    const { map } = await openMap(
      tmx(
        {},
        tileset(),
        layer(
          [
            [1, 1],
            [1, 1],
          ],
          { parallaxx: 0.5 },
        ),
      ),
    );
    const view = new WeakRef(map.createView(app.scene));
    app.step();
    view.deref().remove();
    app.step();
    await collect([view]);
    expect([view.deref(), map.level.bounds]).toEqual([undefined, new Rectangle(0, 0, 8, 8)]);
  });
});

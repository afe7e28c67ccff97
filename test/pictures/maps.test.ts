import { Bitmap, BlurFilter, Camera, DisplayObject, Matrix, Point, Texture, Tile } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import {
  DIAGONAL,
  FLIP_X,
  FLIP_Y,
  gridOf,
  HEXAGON,
  layer,
  ldtk,
  ldtkEntities,
  ldtkLayer,
  ldtkLevel,
  openMap,
  png,
  tag,
  tileset,
  tmx,
} from '../support/maps';
import { seededRandom } from '../support/random.mjs';
import {
  backend,
  BLACK,
  block,
  BLUE,
  box,
  createApp,
  frame,
  gap,
  GREEN,
  inked,
  pixelAt,
  RED,
  WHITE,
} from '../support/scene';

const LETTERS = new Map(
  Object.entries({ r: RED, g: GREEN, b: BLUE, w: WHITE, '.': BLACK }).map(([letter, rgba]) => [
    String(rgba),
    letter,
  ]),
);

/** Every `step`th pixel of the top left of a picture, as rows of letters. */
const letters = (picture, columns, rows, step = 4) =>
  gridOf(columns, rows, (x, y) => LETTERS.get(String(pixelAt(picture, x * step, y * step))) ?? '?')
    .map((row) => row.join(''))
    .join(' ');

const differing = (a, b) => a.data.reduce((count, value, at) => count + (value !== b.data[at]), 0);
const objects = (values, ...inside) => tag('objectgroup', { name: 'Things', ...values }, ...inside);
const one = (gid, values) => layer([[gid]], values);
const ANIMATED = tag(
  'tile',
  { id: 0 },
  tag('animation', {}, '<frame tileid="1" duration="100"/><frame tileid="2" duration="50"/>'),
);

async function show(files, options = {}) {
  const app = await createApp(options);
  const opened = await openMap(files);
  return { app, ...opened, view: opened.map.createView(app.scene) };
}

describe('tiles', () => {
  it('are flipped across the diagonal first', async () => {
    const flags = [0, FLIP_X, FLIP_Y, FLIP_X + FLIP_Y];
    const { app } = await show(
      tmx({}, tileset(), layer([flags.map((flag) => 5 + flag), flags.map((flag) => 5 + flag + DIAGONAL)])),
    );
    expect(letters(await frame(app), 8, 4, 2)).toBe('rggrbwwb bwwbrggr rbbrgwwg gwwgrbbr');
  });

  it('turn by 60° and 120° on a hexagonal map', async () => {
    const settings = { orientation: 'hexagonal', tilewidth: 16, tileheight: 16, hexsidelength: 8 };
    const { app } = await show(
      tmx(
        settings,
        tileset({ tilerendersize: 'grid' }),
        layer([[5 + DIAGONAL, 0, 5 + HEXAGON, 0, 5 + DIAGONAL + HEXAGON]]),
      ),
      { width: 80 },
    );
    const picture = await frame(app);
    // Red starts at 225° from the middle, so it comes to 285°, 345° and 45°.
    expect(
      [
        [9, 2],
        [45, 6],
        [76, 12],
      ].map(([x, y]) => pixelAt(picture, x, y)),
    ).toEqual([RED, RED, RED]);
  });

  it.each([
    ['stand on the bottom left of their cells', {}, '', 1, [0, 8, 8, 12]],
    ['move by their offset', {}, '<tileoffset x="3" y="-2"/>', 1, [3, 6, 11, 10]],
    ['stand there when on their sides', {}, '', 1 + DIAGONAL, [0, 4, 4, 12]],
    ['may take the size of the grid', { tilerendersize: 'grid' }, '', 1, [0, 0, 16, 12]],
    [
      'may keep their proportions in it',
      { tilerendersize: 'grid', fillmode: 'preserve-aspect-fit' },
      '',
      1,
      [0, 2, 16, 10],
    ],
  ])('%s', async (_, values, inside, gid, covered) => {
    const { app, view } = await show(
      tmx({ tilewidth: 16, tileheight: 12 }, tileset({ tilewidth: 8, ...values }, inside), one(gid)),
    );
    expect([inked(await frame(app)), box(view.getBounds())]).toEqual([covered, covered]);
  });

  it('overlap in the render order, and are not slanted on an oblique map', async () => {
    const overlapping = (settings) =>
      tmx(
        { tilewidth: 2, ...settings },
        tileset(),
        layer([
          [1, 2],
          [3, 0],
        ]),
      );
    const pictures = [];
    for (const settings of [{}, { renderorder: 'left-down' }, { orientation: 'oblique', skewx: 2, skewy: 2 }])
      pictures.push(letters(await frame((await show(overlapping(settings))).app), 4, 4, 2));
    expect(pictures).toEqual(['rgg. rgg. bb.. bb..', 'rrg. rrg. bb.. bb..', '.rr. .rgg ..bb ..bb']);
  });

  it("lose a tileset's transparent colour", async () => {
    const { app } = await show(tmx({}, tileset().replace('.png"', '.png" trans="00ff00"'), one(5)));
    expect(letters(await frame(app), 2, 2, 2)).toBe('r. bw');
  });

  it('show an edit in every view', async () => {
    const { app, map } = await show(tmx({ infinite: 1 }, tileset(), one(1)));
    const second = Object.assign(map.createView(app.scene), { y: 4 });
    app.step();
    second.getBounds();
    map.getLayer('Ground').setTile(2, 0, map.getTile(3));
    map.getLayer('Ground').setTile(0, 0, null);
    expect([second.getBounds().xMax, second.hitTestPoint(9, 5), second.hitTestPoint(1, 5)]).toEqual([
      12,
      true,
      false,
    ]);
    expect(letters(await frame(app), 3, 2)).toBe('..b ..b');
  });
});

describe('layers', () => {
  it('take the offsets, opacity and tint of their groups', async () => {
    const inner = one(4, { offsetx: 1, offsety: 2, opacity: 0.5, tintcolor: '#ff80ff' });
    const { app } = await show(
      tmx(
        {},
        tileset(),
        tag('group', { offsetx: 4, opacity: 0.8, tintcolor: '#80ffff00' }, inner),
        one(1, { visible: 0 }),
      ),
    );
    const picture = await frame(app);
    expect(inked(picture)).toEqual([5, 2, 9, 6]);
    expect(gap(pixelAt(picture, 5, 2), [51, 26, 0, 255])).toBeLessThanOrEqual(1);
  });

  it('blend as Tiled says, where the renderer can', async () => {
    const modes = {
      add: [255, 128, 0],
      multiply: [128, 0, 0],
      screen: [255, 128, 0],
      darken: [128, 0, 0],
      lighten: [255, 128, 0],
      overlay: [128, 128, 0],
    };
    const over = Object.keys(modes).map((mode, index) =>
      one(4, { mode, offsetx: index * 4, tintcolor: '#808000' }),
    );
    const picture = await frame((await show(tmx({}, tileset(), layer([Array(6).fill(1)]), ...over))).app);
    expect(Object.keys(modes).map((_, index) => pixelAt(picture, index * 4, 0).slice(0, 3))).toEqual(
      Object.values(modes),
    );
  });

  it("have the game's sprites between them, and take its colours and clicks", async () => {
    const { app, view } = await show(
      tmx({}, tileset(), layer([[4, 4, 4]]), layer([[0, 0, 3]], { name: 'Roofs' })),
    );
    const ground = view.getLayer('Ground');
    block(0x00ff00, 4, -1, 8, 4, ground);
    ground.ysort();
    app.step();
    ground.content.color = 0xff0000;
    expect(letters(await frame(app), 3, 1)).toBe('rgb');
    const onClick = vi.fn();
    view.getLayer('Roofs').on('click', onClick);
    for (const x of [1, 9, 20]) app.input.click(x, 1);
    expect(onClick).toHaveBeenCalledTimes(1);
  });

  it('scroll at their own speeds, in the frame in which a camera follows its object', async () => {
    const far = tag('group', { parallaxx: 0.5, parallaxy: 0 }, one(1, { parallaxx: 0.5, offsetx: 2 }));
    const { app, view } = await show(tmx({ parallaxoriginx: 8, parallaxoriginy: 16 }, tileset(), far));
    const hero = new DisplayObject(app.scene);
    Object.assign(app.scene.camera, { follow: hero, anchorX: 0.5, anchorY: 0.5 });
    hero.setPosition(8, 16);
    expect(inked(await frame(app))).toEqual([10, 0, 14, 4]);
    hero.setPosition(24, 100);
    expect(inked(await frame(app))).toEqual([6, 0, 10, 4]);
    expect([app.stats.recordsWritten, view.getLayer('Ground').x]).toEqual([0, 2]);
    // Moving the map is moving the camera the other way.
    view.x = 16;
    expect(inked(await app.capture())).toEqual([10, 0, 14, 4]);
    app.step();
    app.step();
    expect(app.stats.drawCalls).toBe(0);

    view.camera = Object.assign(new Camera(app.scene), { visible: false, x: 12 });
    app.step();
    expect(view.getLayer('Ground').localToGlobal()).toEqual(new Point(21, 0));
    view.parallax = false;
    expect(view.getLayer('Ground').localToGlobal()).toEqual(new Point(18, 0));
  });

  it('repeat an image without end, along the axes that say so', async () => {
    const { app, view } = await show(
      tmx({}, '<imagelayer name="Sky" offsety="4" repeatx="1"><image source="sheet.png"/></imagelayer>'),
    );
    expect(letters(await frame(app), 8, 3)).toBe('........ rgbwrrgb ........');
    app.scene.camera.x = -1_000_008;
    expect(letters(await frame(app), 8, 3)).toBe('........ wrrgbwrr ........');
    view.getLayer('Sky').content.x = 1004;
    expect(letters(await frame(app), 8, 2)).toBe('........ bwrrgbwr');
  });

  it.each(['x', 'y'])(
    'keep the far edge out of a smoothed image that repeats only along %s',
    async (axis) => {
      const { app } = await show({
        'map.tmx': tmx({}, `<imagelayer repeat${axis}="1"><image source="hills.png"/></imagelayer>`),
        'hills.png': png(4, 4, (x, y) => ((axis === 'x' ? y : x) < 2 ? [0, 0, 255, 255] : [255, 0, 0, 255])),
      });
      app.scene.defaultSmooth = true;
      app.scene.camera.setScale(4, 4);
      const { data, width } = await frame(app);
      const across = (at) => [...data.subarray(at * (axis === 'x' ? width : 1) * 4).subarray(0, 3)];
      expect([0, 1, 14, 15].map(across).join(' ')).toBe('0,0,255 0,0,255 255,0,0 255,0,0');
    },
  );

  it("leave Tiled's background colour out until it is asked for", async () => {
    const { app, view } = await show(tmx({ backgroundcolor: '#0000ff' }, tileset(), one(1)));
    expect(letters(await frame(app), 3, 1)).toBe('r..');
    view.showBackground = true;
    expect(letters(await frame(app), 3, 1)).toBe('rb.');
  });
});

describe('tile objects', () => {
  it.each([
    [{}, {}, 'rg bw', [8, 4, 16, 12]],
    [{ gid: 5 + FLIP_X + FLIP_Y }, {}, 'wb gr', [8, 4, 16, 12]],
    [{ gid: 5 + DIAGONAL }, {}, 'rb gw', [8, 4, 16, 12]],
    [{ rotation: 90 }, {}, 'br wg', [8, 12, 16, 20]],
    [{}, { objectalignment: 'right' }, 'rg bw', [0, 8, 8, 16]],
  ])('are placed by their pivots: %o %o', async (values, settings, quarters, covered) => {
    const { app } = await show(
      tmx(
        {},
        tileset(settings),
        objects({}, tag('object', { gid: 5, x: 8, y: 12, width: 8, height: 8, ...values })),
      ),
    );
    expect(inked(await frame(app))).toEqual(covered);
    app.scene.camera.setPosition(covered[0], covered[1]);
    expect(letters(await frame(app), 2, 2)).toBe(quarters);
  });

  it('are drawn from the top down, or in their order, and other shapes not at all', async () => {
    const pair =
      '<object name="low" gid="1" y="5"/><object gid="2" y="4"/><object name="zone" width="30" height="30"/>';
    const { app, view } = await show(
      tmx({}, tileset(), objects({}, pair), objects({ draworder: 'index', offsetx: 4 }, pair)),
    );
    const picture = await frame(app);
    expect([pixelAt(picture, 0, 2), pixelAt(picture, 4, 2), inked(picture)]).toEqual([
      RED,
      GREEN,
      [0, 0, 8, 5],
    ]);
    expect([view.getObject('low') instanceof Bitmap, view.getObject('zone')]).toEqual([true, null]);
  });
});

describe('animated tiles', () => {
  it("follow the application's clock, and cost only their own records", async () => {
    const cells = gridOf(30, 30, (column, row) => (row === 0 && column < 2 ? 1 : 4));
    const { app, view } = await show(
      tmx({}, tileset({}, ANIMATED), layer(cells), objects({}, '<object gid="1" x="8" y="4"/>')),
    );
    expect(letters(await frame(app, 0), 4, 1)).toBe('gggw');
    for (let i = 0; i < 5; i++) app.step();
    expect(app.stats.drawCalls).toBe(0);
    expect([letters(await frame(app), 4, 1), app.stats.recordsWritten]).toEqual(['bbbw', 3]);
    expect(letters(await frame(app, 150_050), 4, 1)).toBe('gggw');
    view.paused = true;
    expect(letters(await frame(app, 100), 4, 1)).toBe('gggw');
    view.paused = false;
    expect(letters(await frame(app, 100), 4, 1)).toBe('bbbw');
  });
});

describe('a large map', () => {
  const SIDE = 270;
  const random = seededRandom(3);
  const cells = gridOf(SIDE, SIDE, () =>
    random() < 0.2 ? 0 : 1 + Math.floor(random() * 2) + Math.floor(random() * 8) * DIAGONAL,
  );
  const large = (settings, values) =>
    tmx({ width: SIDE, height: SIDE, ...settings }, tileset(values), layer(cells));

  // Which tiles are made does not depend on the backend, and a context for each case is slow.
  it.runIf(backend === 'software').each([
    [{}, {}],
    [{ renderorder: 'left-up' }, { tilewidth: 10 }],
    [{ orientation: 'isometric', tilewidth: 8 }, { tilewidth: 10 }],
    [{ orientation: 'staggered', staggeraxis: 'x' }, { tilewidth: 10 }],
    [{ orientation: 'oblique', skewx: -3, skewy: 1 }, { tilewidth: 10 }],
  ])('looks like a small one with the same tiles, wherever the camera goes: %o', async (settings, values) => {
    const { app, map, view } = await show(large(settings, values), { width: 96, height: 96 });
    const few = gridOf(SIDE, SIDE, (column, row) =>
      Math.max(Math.abs(column - 128), Math.abs(row - 128)) < 64 ? cells[row][column] : 0,
    );
    const small = await show(tmx({ width: SIDE, height: SIDE, ...settings }, tileset(values), layer(few)), {
      width: 96,
      height: 96,
    });
    app.step();
    expect(app.stats.recordsWritten).toBeLessThan(SIDE ** 2 / 4);
    const { x, y } = map.level.grid.cellToPixel(128, 128);
    for (const [dx, dy] of [
      [-70, -60],
      [-40, -40],
      [-20, -55],
    ]) {
      for (const { scene } of [app, small.app])
        scene.camera.setPosition(Math.round(x) + dx, Math.round(y) + dy);
      const picture = await frame(app);
      expect([inked(picture), differing(picture, await frame(small.app))]).toEqual([[0, 0, 96, 96], 0]);
    }
    app.step();
    expect(app.stats.drawCalls).toBe(0);
    expect(view.getBounds().width).toBeGreaterThan(SIDE * 2);
  });

  const plain = tmx({ width: SIDE, height: SIDE }, tileset(), layer(gridOf(SIDE, SIDE, () => 1)));
  const isRed = ({ data }) => data.every((value, at) => value === RED[at % 4]);

  it('has no gap while it is panned, and keeps only what is near', async () => {
    const { app, view } = await show(plain);
    let most = 0;
    for (let step = 0; step < 45; step++) {
      app.scene.camera.move(23, 20);
      expect(isRed(await frame(app)), `step ${step}`).toBe(true);
      most = Math.max(most, view.getObjectsCount());
    }
    expect(most).toBeLessThan(30);
  });

  it('fills every camera, and follows a layer that the game moves, flattens or takes out', async () => {
    const { app, view } = await show(plain);
    const ground = view.getLayer('Ground');
    const second = Object.assign(new Camera(app.scene), { clipViewport: true, x: 900, y: 900 });
    app.scene.camera.clipViewport = true;
    app.scene.camera.setViewport(0, 0, 16, 32);
    second.setViewport(16, 0, 16, 32);
    expect(isRed(await frame(app))).toBe(true);
    second.setPosition(0, 0);
    ground.setPosition(-500, -100);
    expect(isRed(await frame(app))).toBe(true);
    const holder = new DisplayObject(app.scene);
    holder.addChild(ground).filter = new BlurFilter(2);
    app.step();
    holder.y = -800;
    expect(isRed(await frame(app))).toBe(true);
  });

  it('is drawn whole to a texture, and is light again afterwards', async () => {
    const { app, view } = await show(plain);
    app.step();
    const [count, texture] = [view.getObjectsCount(), Texture.create(27, 27)];
    view.drawTo(texture, new Matrix().initScale(1 / 40, 1 / 40));
    expect([isRed(texture.getPixels()), isRed(await frame(app)), view.getObjectsCount()]).toEqual([
      true,
      true,
      count,
    ]);
  });

  it('shows an edit that is far away once the camera is there, and a tile of another size', async () => {
    const wide = tileset({ firstgid: 10, name: 'wide', tilewidth: 16 });
    const { app, map } = await show(plain.replace('<layer', `${wide}<layer`));
    const ground = map.getLayer('Ground');
    app.step();
    ground.setTile(1, 0, map.getTile(2));
    ground.setTile(200, 200, map.getTile(3));
    expect([letters(await frame(app), 3, 1), app.stats.recordsWritten]).toEqual(['rgr', 1]);
    app.scene.camera.setPosition(796, 800);
    expect(letters(await frame(app), 3, 1)).toBe('rbr');
    for (const column of [201, 202, 203]) ground.setTile(column, 200, null);
    ground.setTile(200, 200, map.getTile(10));
    expect(letters(await frame(app), 6, 1)).toBe('rrgbwr');
  });
});

describe('LDtk', () => {
  it('stacks, flips and fades tiles over the background, and cuts them to their level', async () => {
    const tiles = ldtkLayer('L', [
      [0, 0, 0],
      [0, 0, 4, 1],
      [4, 0, 3, 0, 0.5],
      [6, 4, 1],
    ]);
    const levels = [
      ldtkLevel('A', [tiles], { __bgColor: '#0000FF' }),
      ldtkLevel('B', [ldtkLayer('L', [[0, 0, 0]])], { worldX: 12, worldY: 4 }),
    ];
    const { app, map, view } = await show({ 'a.ldtk': ldtk(levels) });
    const picture = await frame(app);
    expect(letters(picture, 8, 4, 2)).toBe('gr??.... wb??.... bbbg..rr bbbg..rr');
    expect(gap(pixelAt(picture, 4, 0), [128, 128, 255, 255])).toBeLessThanOrEqual(1);
    view.remove();
    map.getLevel('B').createView(app.scene);
    expect(inked(await frame(app))).toEqual([0, 0, 4, 4]);
  });

  it.each([
    [{ __bgPos: { topLeftPx: [4, 0], scale: [2, 1], cropRect: [4, 0, 8, 4] } }, '.ggbb... ........'],
    [{ bgPos: 'Repeat', bgPivotX: 1 }, 'rrgbwr.. rrgbwr..'],
  ])('crops, scales or repeats a background picture: %o', async (values, expected) => {
    const { app } = await show({
      'a.ldtk': ldtk([ldtkLevel('A', [], { pxWid: 24, bgRelPath: 'sheet.png', ...values })]),
    });
    expect(letters(await frame(app), 8, 2)).toBe(expected);
  });

  it.each([
    ['Stretch', 24, 'rrggbb. rrggbb. .......'],
    ['FitInside', 12, 'rgb.... ....... .......'],
    ['Cover', 16, 'rrgg... rrgg... .......'],
    ['FullSizeCropped', 8, 'rg..... ....... .......'],
    ['FullSizeUncropped', 4, 'rgb.... ....... .......'],
    ['Repeat', 20, 'rgbrg.. rgbrg.. .......'],
    ['NineSlice', 20, 'rgggb.. rgggb.. .......'],
  ])("fits an entity's tile in the mode %s", async (tileRenderMode, width, expected) => {
    const entity = {
      __identifier: 'E',
      defUid: 1,
      px: [0, 0],
      width,
      height: 8,
      __tile: { tilesetUid: 7, x: 0, y: 0, w: 12, h: 4 },
    };
    const entities = [{ uid: 1, tileRenderMode, nineSliceBorders: [1, 4, 1, 4] }];
    const { app } = await show({ 'a.ldtk': ldtk([ldtkLevel('A', [ldtkEntities(entity)])], { entities }) });
    expect(letters(await frame(app), 7, 3)).toBe(expected);
  });

  it('scrolls and shrinks a layer with parallax, and stops once the camera has left its level', async () => {
    const layers = [true, false].map((parallaxScaling, uid) => ({
      uid,
      parallaxFactorX: 0.5,
      parallaxFactorY: 0.5,
      parallaxScaling,
    }));
    const instances = layers.map(({ uid }) => ldtkLayer(`L${uid}`, [[0, 0, 0]], { layerDefUid: uid }));
    const { app, view } = await show({
      'a.ldtk': ldtk([ldtkLevel('A', instances, { pxWid: 40, pxHei: 40 })], { layers }),
    });
    const boxes = () => (app.step(), ['L0', 'L1'].map((name) => box(view.getLayer(name).getBounds())));
    expect(boxes()).toEqual([
      [8, 8, 10, 10],
      [-2, -2, 2, 2],
    ]);
    app.scene.camera.x = 500;
    expect(boxes()).toEqual([
      [20, 8, 22, 10],
      [10, -2, 14, 2],
    ]);
  });
});

describe('a live update', () => {
  const named = (parent) => Array.from(parent, ({ name }) => name).join(' ');
  const sprite = (name, parent) =>
    Object.assign(new Bitmap(Tile.fromColor(0xffffff, 4, 4), parent), { name, y: 4 });
  const layers = (...ids) =>
    tmx({}, tileset(), ...ids.map((id) => one(id, { id, name: `L${id}`, offsetx: id * 4 })));

  it("rebuilds a view, and keeps the game's own objects where they were", async () => {
    const { app, view, save } = await show(layers(1, 2));
    const first = view.getLayer('L1');
    view.setChildIndex(sprite('between', view), 1);
    sprite('inside', first);
    sprite('orphan', view.getLayer('L2'));
    first.alpha = 0.99999;
    app.step();
    await save(layers(3, 1));
    expect(letters(await frame(app), 4, 2)).toBe('.r.b ww..');
    expect([named(view), view.getLayer('L1') === first, first.alpha]).toEqual([
      'L3 L1 between orphan',
      true,
      0.99999,
    ]);
    expect(view.getObjectByName('inside').parent).toBe(first);
  });

  it('moves only the objects that moved in the file, and brings back none that the game took away', async () => {
    const things = (x) =>
      tmx(
        {},
        tileset(),
        objects(
          {},
          `<object id="1" gid="1" x="${x}" y="4"/>`,
          '<object id="2" name="hero" gid="2" x="4" y="4"/><object id="3" name="coin" gid="3" x="8" y="4"/>',
        ),
      );
    const { app, view, save } = await show(things(0));
    view.getObject('hero').y = 8;
    view.getObject('coin').dispose();
    await save(things(12));
    expect(letters(await frame(app), 4, 2)).toBe('...r .g..');
  });

  it('follows a tileset, its picture and a level in files of their own, also while out of the scene', async () => {
    const tiled = await show({
      'map.tmx': tmx({}, '<tileset firstgid="1" source="a.tsx"/>', one(1)),
      'a.tsx': tileset(),
    });
    tiled.app.step();
    await tiled.save(tileset({}, ANIMATED), 'a.tsx');
    expect([letters(await frame(tiled.app), 1, 1), letters(await frame(tiled.app, 100), 1, 1)]).toEqual([
      'g',
      'b',
    ]);
    await tiled.save(
      png(12, 8, () => WHITE),
      'sheet.png',
    );
    expect(letters(await frame(tiled.app), 2, 1)).toBe('w.');

    const level = (index) => ldtkLevel('A', [ldtkLayer('L', [[0, 0, index]])]);
    const { app, view, save } = await show({
      'a.ldtk': ldtk([ldtkLevel('A', null, { externalRelPath: 'A.ldtkl' })]),
      'A.ldtkl': level(0),
    });
    app.step();
    view.remove();
    await save(level(2), 'A.ldtkl');
    app.scene.addChild(view);
    expect(letters(await frame(app), 2, 1)).toBe('b.');
  });
});

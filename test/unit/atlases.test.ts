import fc from 'fast-check';
import { Bitmap, DisplayObject, FileError, ScaleGrid, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { atlasOf, loaderOf, pack, png, sprite, unpacked, WRITERS } from '../support/atlases';

const page = png(32, 32);
const rect = { x: 0, y: 0, w: 8, h: 8 };
const sprites = (...names) => names.map((name, i) => sprite(name, i));

/** An atlas of one descriptor, with the pages `a.png` and `b.png`. */
const read = (descriptor, others = {}) =>
  atlasOf({
    'a.data': typeof descriptor === 'object' ? JSON.stringify(descriptor) : descriptor,
    'a.png': page,
    'b.png': page,
    ...others,
  });

const failure = (promise) =>
  promise.then(
    () => null,
    (error) => error,
  );

/** The names of the frames of a sequence. */
const namesIn = (atlas, ...args) =>
  atlas.getSequence(...args).frames.map((tile) => atlas.names.find((name) => atlas.get(name) === tile));

describe('names', () => {
  it('gives the same tile each time, at the untrimmed size, with its pivot, and does not apply the scale', async () => {
    const hero = sprite('hero.png', 1, {
      width: 16,
      height: 20,
      trim: [1, 2, 3, 4],
      turn: 90,
      pivot: [8, 20],
    });
    const atlas = await atlasOf(pack('hash', [hero], { meta: { scale: '0.5' } }));
    const tile = atlas.get('hero.png');
    expect([tile.width, tile.height, tile.dx, tile.dy, atlas.scale]).toEqual([16, 20, -8, -20, 0.5]);
    expect(atlas.get('hero.png')).toBe(tile);
    expect([atlas.format, atlas.has('hero.png'), atlas.has('hero')]).toEqual(['texturepacker', true, false]);
  });

  it('suggests near names for a wrong one', async () => {
    const atlas = await atlasOf(
      pack('array', sprites('hero.png', 'ui/button.png', 'walk_1', 'walk_2', 'tree')),
    );
    expect(() => atlas.get('hero')).toThrow(
      'Atlas "sheet.data" has no frame "hero". Did you mean "hero.png"?',
    );
    expect(() => atlas.get('Button')).toThrow('Did you mean "ui/button.png"?');
    expect(() => atlas.get('trea')).toThrow('Did you mean "tree"?');
    expect(() => atlas.get('walk')).toThrow(
      'That is a sequence: use getSequence. Did you mean "walk_1" or "walk_2"?',
    );
    expect(() => atlas.get('spaceship')).toThrow(
      'It has "hero.png", "ui/button.png", "walk_1", "walk_2", "tree".',
    );
    expect(() => atlas.getSequence('wlak')).toThrow('has no sequence "wlak". Did you mean "walk"?');
    expect(() => atlas.getNinePatch('tree')).toThrow('has no borders for "tree"');
    expect(() => atlas.getSlice('tree')).toThrow('has no slice "tree". It has none.');
    expect(() => atlas.get(3)).toThrow('A name in an atlas is a string, but got 3.');
  });

  it('takes __proto__ as a name like any other, and an accent in either spelling', async () => {
    const animations = JSON.parse('{"__proto__": ["__proto__", "caf\\u00e9"]}');
    const atlas = await atlasOf(pack('hash', sprites('__proto__', 'cafe\u0301'), { animations }));
    expect(namesIn(atlas, '__proto__')).toEqual(['__proto__', 'cafe\u0301']);
    expect([atlas.has('constructor'), atlas.has('caf\u00e9'), atlas.has('cafe\u0301')]).toEqual([
      false,
      true,
      true,
    ]);
  });
});

describe('sequences', () => {
  it('gathers numbered names by their numbers', async () => {
    const names = [
      'walk_10.png',
      'walk_9.png',
      'walker_1.png',
      'run/2',
      'run/1',
      'hit10000',
      'hit10001',
      'hit20000',
      'star (2)',
      'star (1)',
      '0001',
      '0000',
      'idle',
    ];
    const atlas = await atlasOf(pack('sparrow', sprites(...names)));
    expect(atlas.sequenceNames).toEqual(['walk', 'run', 'hit1', 'star', '']);
    expect(
      ['walk', 'walk_', 'run/', 'hit1', 'hit2', 'star', '', 'idle'].map((name) => namesIn(atlas, name)),
    ).toEqual([
      ['walk_9.png', 'walk_10.png'],
      ['walk_9.png', 'walk_10.png'],
      ['run/1', 'run/2'],
      ['hit10000', 'hit10001'],
      ['hit20000'],
      ['star (1)', 'star (2)'],
      ['0000', '0001'],
      ['idle'],
    ]);
    expect(namesIn(atlas)).toEqual(names);
    expect(atlas.getSequence('walk')).toMatchObject({ durations: null, repeatCount: Infinity });
    expect(atlas.getSequence('walk')).toBe(atlas.getSequence('walk'));
  });

  it('orders libGDX frames by index, across pages', async () => {
    const walk = [10, 2, 1].map((index) => sprite('walk', 1, { index, width: index, page: index % 2 }));
    const atlas = await atlasOf(pack('oldLibgdx', walk));
    expect(atlas.getSequence('walk').frames.map(({ width }) => width)).toEqual([1, 2, 10]);
    expect([atlas.get('walk').width, atlas.get('walk', 10).width, atlas.has('walk', 3)]).toEqual([
      1,
      10,
      false,
    ]);
    expect([atlas.names, atlas.sequenceNames]).toEqual([['walk'], ['walk']]);
    expect(() => atlas.get('walk', 3)).toThrow(
      'has no index 3 for the frame "walk". Its indexes run from 1 to 10.',
    );
  });

  it('loads a file whose tag or animation lacks a frame, and says so when that is asked for', async () => {
    const listed = await atlasOf(pack('hash', sprites('a'), { animations: { go: ['a', 'b'] } }));
    expect(() => listed.getSequence('go')).toThrow('has no frame "b" for its animation "go"');
    const tagged = await atlasOf(
      pack('hash', sprites('a'), { meta: { frameTags: [{ name: 'go', from: 0, to: 3 }] } }),
    );
    expect(() => tagged.getSequence('go')).toThrow('has 1 frames, and its tag "go" needs 0 to 3');
  });
});

describe('TexturePacker', () => {
  const part = (image, names, related, animations) =>
    JSON.stringify({
      frames: Object.fromEntries(names.map((name) => [name, { frame: rect }])),
      animations,
      meta: { image, related_multi_packs: related },
    });

  it('joins a multipack from any of its files, with animations that span it', async () => {
    const { loader } = loaderOf({
      'ui/0.json': part('a.png', ['go2'], ['1.json', 'more/2.json'], {
        go: ['go2'],
        back: ['go3', 'go1', 'go3'],
      }),
      'ui/1.json': part('b.png', ['go1'], ['0.json'], { go: ['go1'], back: ['go1'] }),
      'ui/more/2.json': part('a.png', ['go3'], ['..\\0.json', '2.json'], { go: ['go3'] }),
      'ui/a.png': page,
      'ui/b.png': page,
      'ui/more/a.png': page,
    });
    for (const path of ['ui/0.json', 'ui/1.json', 'ui/more/2.json']) {
      const atlas = await loader.load(path).toAtlas();
      expect([atlas.pages.length, namesIn(atlas, 'go'), namesIn(atlas, 'back')]).toEqual([
        3,
        ['go1', 'go2', 'go3'],
        ['go3', 'go1', 'go3'],
      ]);
      expect(atlas.get('go3').texture).toBe(await loader.load('ui/more/a.png').toTexture());
    }
    await expect(read(part('a.png', [], ['lost.json']))).rejects.toThrow(
      '"lost.json" (asked for by "a.data")',
    );
  });

  it('reads both forms of borders, and ignores the trim of a frame that says it has none', async () => {
    const atlas = await read({
      frames: {
        phaser: { frame: rect, sourceSize: { w: 10, h: 12 }, scale9Borders: { x: 1, y: 2, w: 6, h: 6 } },
        pixi: { frame: rect, borders: { left: 1, top: 2, right: 3, bottom: 4 } },
        sloppy: { frame: { ...rect, x: 9 }, trimmed: false, spriteSourceSize: { ...rect, x: 9 } },
      },
    });
    const borders = { left: 1, top: 2, right: 3, bottom: 4 };
    for (const name of ['phaser', 'pixi'])
      expect(atlas.getNinePatch(name)).toMatchObject({ borders, padding: borders });
    expect(atlas.frames[2]).toMatchObject({ offsetX: 0, fullWidth: 8 });
    expect(() => atlas.getNinePatch('pixy')).toThrow('has no nine-patch "pixy". Did you mean "pixi"?');
  });
});

describe('Aseprite', () => {
  const frames = ['x', '10', '2', '1', 'y'].map((name, i) => sprite(name, i, { duration: 10 * (i + 1) }));
  const tagged = (...frameTags) => atlasOf(pack('hash', frames, { meta: { frameTags } }));

  it.each([
    ['forward', undefined, '10 2 1', Infinity],
    ['forward', '3', '10 2 1', 3],
    ['reverse', '0', '1 2 10', Infinity],
    ['pingpong', undefined, '10 2 1 2', Infinity],
    ['pingpong', '1', '10 2 1', 1],
    ['pingpong', '2', '10 2 1 2 10', 1],
    ['pingpong_reverse', undefined, '1 2 10 2', Infinity],
    ['pingpong_reverse', '3', '1 2 10 2 1 2 10', 1],
  ])('plays a %s tag with repeat %s in the order of the file', async (direction, repeat, order, times) => {
    const atlas = await tagged({ name: 'go', from: 1, to: 3, direction, repeat });
    const { durations, repeatCount: count } = atlas.getSequence('go');
    expect([namesIn(atlas, 'go').join(' '), count]).toEqual([order, times]);
    expect(durations).toEqual(
      order.split(' ').map((name) => frames.find((each) => each.name === name).duration),
    );
  });

  it('keeps tags and frames that share a name', async () => {
    const atlas = await tagged(
      { name: 'fall', from: 0, to: 0, direction: 'pingpong' },
      { name: 'fall', from: 4, to: 4, color: '#102030ff', data: 'thud' },
    );
    expect([namesIn(atlas, 'fall'), namesIn(atlas, 'fall', 1), atlas.sequenceNames]).toEqual([
      ['x'],
      ['y'],
      ['fall'],
    ]);
    expect(atlas.tags[1]).toMatchObject({ color: 0x102030, data: 'thud', direction: 'forward' });
    expect(() => atlas.getSequence('fall', 2)).toThrow('has no occurrence 2 of the sequence "fall"');

    const twins = [3, 4].map((width) => sprite('a "{[', 1, { width }));
    const same = await atlasOf(pack('hash', twins, { meta: { app: 'https://www.aseprite.org/' } }));
    expect([same.format, same.getSequence().frames.map(({ width }) => width)]).toEqual(['aseprite', [3, 4]]);
  });

  it('cuts a slice by the key that holds on a frame, and never beyond the frame', async () => {
    const keys = [
      { frame: 3, bounds: { x: 6, y: 0, w: 5, h: 2 } },
      {
        frame: 1,
        bounds: { x: 1, y: 2, w: 6, h: 5 },
        pivot: { x: 3, y: 5 },
        center: { x: 1, y: 2, w: 2, h: 2 },
      },
    ];
    const atlas = await atlasOf(pack('array', frames, { meta: { slices: [{ name: 'box', keys }] } }));
    const measure = ({ width, height, dx, dy }) => [width, height, dx, dy];
    expect([undefined, 2, 4].map((frame) => measure(atlas.getSlice('box', frame)))).toEqual([
      [6, 5, -3, -5],
      [6, 5, -3, -5],
      [5, 2, 0, 0],
    ]);
    expect(atlas.getNinePatch('box').borders).toEqual({ left: 1, top: 2, right: 3, bottom: 1 });
    const overhang = Object.assign(new Bitmap(atlas.getSlice('box', 3)), { hitAlpha: 0.5 });
    expect([1.5, 2.5].map((x) => overhang.containsPoint(x, 1))).toEqual([true, false]);
    expect(() => atlas.getSlice('box', 0)).toThrow('It starts on frame 1, and the last frame is 4.');
    expect(() => atlas.get('box')).toThrow('That is a slice: use getSlice.');
  });

  it('leaves out inner padding', async () => {
    const frame = {
      frame: { x: 4, y: 0, w: 12, h: 12 },
      trimmed: false,
      spriteSourceSize: rect,
      sourceSize: rect,
    };
    const atlas = await read({ frames: [frame], meta: { frameTags: [] } });
    expect(atlas.frames[0]).toMatchObject({ x: 6, y: 2, width: 8, height: 8, fullWidth: 8, fullHeight: 8 });
  });
});

it('gives the pivot of a Starling frame to the later frames of its animation', async () => {
  const frames = [sprite('run0000', 1, { pivot: [4, 7.5] }), ...sprites('run0001', 'runner0000')];
  const atlas = await atlasOf(pack('sparrow', frames));
  expect(atlas.names.map((name) => atlas.get(name).dy)).toEqual([-7.5, -7.5, 0]);
});

it('reads libGDX headers, scales, unknown keys, splits and pads', async () => {
  const atlas = await read(
    'made: today\n\nC:\\art\\a.png\n\tscale: 0.25\nbox\n\tbounds: 0, 0, 20, 20\n\tsplit: 1, 2, 3, 4\n\tpad: -1, -1, 6, 0\n\tweight: 3',
  );
  expect([atlas.format, atlas.scale]).toEqual(['libgdx', 0.25]);
  expect(atlas.getNinePatch('box')).toMatchObject({
    borders: { left: 1, right: 2, top: 3, bottom: 4 },
    padding: { left: 1, right: 2, top: 6, bottom: 0 },
  });
});

it('has a ScaleGrid follow a nine-patch until its tile or a border is assigned', async () => {
  const skins = (left) =>
    pack('hash', [
      sprite('up', 1, { borders: [left, 2, 3, 4] }),
      sprite('down', 2, { width: 9, borders: [2, 2, 2, 2] }),
    ]);
  const { loader, save } = loaderOf(skins(1));
  const atlas = await loader.load('sheet.data').toAtlas();
  const parent = new DisplayObject();
  const grids = [0, 1, 2, 3].map(() => new ScaleGrid(atlas.getNinePatch('up'), parent));
  grids[1].borderTop = 0;
  grids[2].tile = Tile.fromColor(0, 8, 8);
  grids[3].ninePatch = atlas.getNinePatch('down');
  await save(skins(5));
  expect(
    grids.map((grid) => [
      grid.borderLeft,
      grid.borderTop,
      grid.tile === atlas.get('up'),
      grid.ninePatch !== null,
    ]),
  ).toEqual([
    [5, 2, true, true],
    [1, 0, true, false],
    [1, 2, false, false],
    [2, 2, false, true],
  ]);
  expect([parent.numChildren, grids[3].width]).toEqual([4, 8]);
  expect(() => new ScaleGrid(atlas.get('up'), parent)).toThrow("or else an atlas's getNinePatch(name)");
  expect(() => (grids[0].ninePatch = atlas.get('up'))).toThrow('but got an instance of Tile');
});

describe('pages', () => {
  const naming = (image) => JSON.stringify({ frames: { a: { frame: rect } }, meta: { image } });

  it.each([
    ['art\\My Pagé.PNG', 'ui/hud.json', 'ui/art/My Pagé.PNG'],
    ['G:\\Projects\\page.png', 'ui/hud.json', 'ui/page.png'],
    ['/home/ann/page.png', 'ui/hud.json', 'ui/page.png'],
    ['../../../page.png', 'ui/hud.json', 'ui/page.png'],
    ['examples/page.png', 'ui/hud.json', 'ui/page.png'],
    ['stale.png', 'ui/hud.json', 'ui/hud.png'],
    ['stale.PNG', 'ui/hud.JSON', 'ui/hud.PNG'],
    [undefined, 'ui/hud.json', 'ui/hud.webp'],
    ['', 'ui/hud.png.json', 'ui/hud.png'],
    ['stale.png', 'ui/hud.atlas.txt', 'ui/hud.png'],
  ])('finds the page %j of %s at %s', async (image, path, found) => {
    const { loader } = loaderOf({ [path]: naming(image), [found]: page, 'page.png': page });
    expect((await loader.load(path).toAtlas()).pages[0]).toBe(await loader.load(found).toTexture());
  });

  it('prefers the name as written, then its base name, and the caller above both', async () => {
    const files = {
      'a.json': naming('art/b.png'),
      'a.png': png(8, 8),
      'b.png': png(9, 9),
      'c.png': png(11, 11),
    };
    const width = async (more, options) => (await atlasOf({ ...files, ...more }, options)).pages[0].width;
    const nested = { 'art/b.png': png(10, 10) };
    expect([
      await width(nested),
      await width({}),
      await width(nested, { pages: ['c.png'] }),
      await width({}, { pages: [null] }),
    ]).toEqual([10, 9, 11, 9]);
    await expect(width({}, { pages: ['d.png'] })).rejects.toThrow('"d.png" (asked for by "a.json")');
    await expect(width({}, { pages: 'c.png' })).rejects.toThrow('It must be an array of paths');
    await expect(width({}, { pages: ['c.png', 'b.png'] })).rejects.toThrow('names 2 pages, and it has 1');
  });

  it('names both files when a page is missing, and loads once it is there', async () => {
    const { files, loader } = loaderOf({ 'ui/a.json': naming('art/b.png') });
    const error = await failure(loader.load('ui/a.json').toAtlas());
    expect(error).toMatchObject({ code: 'missing', path: 'ui/art/b.png', askedBy: ['ui/a.json'] });
    expect(error.message).toMatch(
      /"ui\/art\/b.png" \(asked for by "ui\/a.json"\).*Nor is there "ui\/b.png" or "ui\/a.png"/,
    );
    files.set('ui/b.png', page);
    expect((await loader.load('ui/a.json').toAtlas()).names).toEqual(['a']);
  });

  it('takes no other picture for one of several pages, or for one that is corrupt', async () => {
    expect(await failure(read('a.png\nx\nbounds:0,0,1,1\n\nlost.png\ny\nbounds:0,0,1,1'))).toMatchObject({
      code: 'missing',
      path: 'lost.png',
    });
    expect(await failure(read(naming('b.png'), { 'b.png': page.subarray(0, 40) }))).toMatchObject({
      code: 'corrupt',
      path: 'b.png',
    });
  });
});

describe('bad input', () => {
  const region = (lines) => `a.png\nsize: 32, 32\nhero\n${lines}`;
  const tag = (fields) => ({ frames: [], meta: { frameTags: [{ name: 'go', from: 0, to: 9, ...fields }] } });

  it.each([
    ['', 'it is empty, not'],
    ['<!doctype html><p>Not found', 'it is an HTML page'],
    ['Dear diary: no atlas today', 'it is plain text, not an atlas'],
    ['// Edited\n{"frames": {}}', 'at line 1, column 1: it is not valid JSON'],
    [{ layers: [] }, 'neither "frames" nor "textures"'],
    ['{"frames": {"a": {', 'at line 1, column 19: it is cut off'],
    [{ frames: { 'a.png': { frame: { ...rect, w: -1 } } } }, 'at frames["a.png"].frame: "w" is -1'],
    [{ frames: [{ frame: { ...rect, h: 'tall' } }] }, 'at frames[0].frame: "h" is "tall"'],
    [{ frames: [{ frame: rect, pivot: { x: 1e308, y: 0 } }] }, '"x" is 1e+308'],
    [{ frames: [], meta: { scale: '0' } }, '"scale" is 0'],
    [{ frames: [], animations: { go: [{}] } }, '"go" must be a list of names'],
    [
      { frames: { far: { frame: { ...rect, x: 32 } } } },
      'the frame "far" starts at (32, 0), outside its page',
    ],
    [tag({ direction: 'sideways' }), 'at meta.frameTags[0]: "direction" is "sideways"'],
    [tag({ from: 10 }), '"from" is 10, which is after "to"'],
    ['<map/>', 'root is <map>'],
    ['<TextureAtlas><sprite n="a"/></TextureAtlas>', '<sprite> in place of <SubTexture>'],
    [
      '<TextureAtlas>\n<SubTexture name="a" height="1"/></TextureAtlas>',
      'at line 2, <SubTexture>: "width" is missing',
    ],
    [region('bounds: 1, 2, 3'), 'at line 3, "hero": "bounds" is "1, 2, 3". It must be 4 numbers'],
    [region(''), 'at line 3, "hero": "bounds" is missing'],
    [region('bounds: 1,2,3,4\nrotate: 45'), '"rotate" is "45"'],
    [region('bounds: 1,2,3,4\nidle:0\nbounds: 1,2,3,4'), 'at line 6: "bounds" is given twice'],
    [region('xy: 0,0\nsize: 1,1\nindex: -1\nnext\nxy: 0,0\nsize: 1,1\n'), '"next": it is cut off'],
    ['a.png\nsize: 32, 32\n', 'the page has no regions'],
    ['hero\nbounds: 1,2,3,4', "a region before any page's name"],
  ])('refuses %j', async (descriptor, message) => {
    const error = await failure(read(descriptor));
    expect(error).toBeInstanceOf(FileError);
    expect([error.path, error.message]).toEqual(['a.data', expect.stringContaining(message)]);
  });

  it('refuses too many frames or pages before it reads any page', async () => {
    const related = Array.from({ length: 1024 }, (_, i) => `${i}.json`);
    const cases = [
      [{ frames: Array(2 ** 18 + 1).fill(0) }, '262144 frames'],
      [tag({ direction: 'pingpong', repeat: '65535' }), '262144 frames'],
      [{ textures: Array(1025).fill(0) }, '1024 pages'],
      [{ frames: [], meta: { related_multi_packs: related } }, '1024 pages'],
      ['lost.png\nsize: 1,1\n'.repeat(1025), '1024 pages'],
    ];
    for (const [descriptor, limit] of cases) {
      expect(await failure(read(descriptor))).toMatchObject({
        code: 'limit',
        message: expect.stringContaining(limit),
      });
    }
  });
});

describe('any atlas', () => {
  const margin = fc.nat(2);
  const picture = fc.record({
    name: fc.stringMatching(/^[\w(é][\w ()./é&"-]{0,6}[\w)]$/),
    width: fc.integer({ min: 5, max: 9 }),
    height: fc.integer({ min: 5, max: 9 }),
    trim: fc.tuple(margin, margin, margin, margin),
    turn: fc.nat(3),
    page: fc.nat(1),
  });
  const atlases = fc
    .tuple(
      fc.constantFrom(...Object.keys(WRITERS)),
      fc.uniqueArray(picture, { minLength: 1, maxLength: 5, selector: ({ name }) => name }),
    )
    .map(([format, pictures]) => {
      const { turns, hasPages } = WRITERS[format];
      const all = pictures.map((each, i) =>
        sprite(each.name, 1, {
          ...each,
          turn: turns[each.turn % turns.length],
          page: hasPages && i > 0 ? each.page : 0,
        }),
      );
      return { all: all.sort((a, b) => a.page - b.page), files: pack(format, all) };
    });

  const SAVED_AS = [
    (text) => text,
    (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    (text) => `\n\n${text.replaceAll('\n', ' \n\t\n')}\n\n`,
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(text, 'latin1'),
  ];

  function silhouette(tile) {
    const shown = Object.assign(new Bitmap(tile), { hitAlpha: 0.5 });
    return [
      tile.width,
      tile.height,
      ...Array.from({ length: 81 }, (_, i) => shown.containsPoint((i % 9) + 0.5, Math.floor(i / 9) + 0.5)),
    ];
  }

  it('has the frames that were packed, in order, however its file was saved', async () => {
    const property = fc.asyncProperty(
      atlases,
      fc.constantFrom(...SAVED_AS),
      async ({ all, files }, saveAs) => {
        const atlas = await atlasOf({ ...files, 'sheet.data': saveAs(files['sheet.data']) });
        expect(atlas.frames.map(({ name, page }) => [name, page])).toEqual(
          all.map(({ name, page }) => [name, page]),
        );
        for (const each of all) expect(silhouette(atlas.get(each.name))).toEqual(silhouette(unpacked(each)));
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 120 });
  });

  it('when damaged is refused with a reason of its own, or gives only tiles that work', async () => {
    const junk = fc.constantFrom('', '-', '9999', '1e999', '"', ',', ':', '\n', '.5', 'null', '[]', '{}');
    const property = fc.asyncProperty(
      atlases,
      fc.noBias(fc.nat(9999)),
      fc.nat(12),
      junk,
      async ({ files }, place, length, put) => {
        const text = files['sheet.data'];
        const start = place % text.length;
        const result = await atlasOf({
          ...files,
          'sheet.data': text.slice(0, start) + put + text.slice(start + length),
        }).catch((error) => error);
        if (result instanceof Error) {
          expect(result).toBeInstanceOf(FileError);
          // The loader wraps whatever else a reader throws.
          expect(result.cause instanceof TypeError || result.cause instanceof RangeError).toBe(false);
        } else {
          for (const name of result.names) expect(result.get(name).width).toBeGreaterThanOrEqual(0);
        }
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });
});

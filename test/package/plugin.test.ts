// One project, made of the examples in docs/plugin.md, under each tool that the plugin is for.

import { readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { rollup } from 'rollup';
import { build, createLogger, createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { launchOptions } from '../../scripts/chromium.mjs';
import { createConsumer, root } from '../support/consumer';
import { atlasJson, png, tmx, twoTiles, wav } from '../support/plugin-files';
import { launch, open, serve } from '../support/site.mjs';

const consumer = createConsumer();
const { write, path, folder } = consumer;
const [RED, GREEN, BLUE, YELLOW] = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00];
const ODD = "res/odd names/café #1 [100%] a+b&c's.txt";
const atlases = { sprites: 'art/sprites', 'ui/icons': 'art/icons' };
const patiently = { timeout: 60_000, interval: 20 };

const manual = readFileSync(join(root, 'docs/plugin.md'), 'utf8');
const examples = Array.from(manual.matchAll(/^```(?:js|tsx)\n\/\/ ([^\n]+)\n(.*?)^```/gms));
for (const [, title, code] of examples)
  write(title.replace('.config.js, with ', '.config.with-').replace(/with-\w+$/, '$&.js'), code);
const WITH_ATLASES = 'vite.config.with-atlases.js';

const FILES = {
  'res/ui/hero.png': png(RED),
  'res/sheet.json': atlasJson('sheet.png'),
  'res/sheet.png': twoTiles(RED, GREEN),
  'res/maps/town.tmx': tmx('../sheet.png'),
  'res/1up.wav': wav(100),
  'res/__proto__.json': '{ "coins": 3 }',
  'res/then.txt': '',
  'res/font.fnt': 'info face="a"',
  'res/.secret': 'hidden',
  [ODD]: 'odd',
  'art/sprites/coin.png': png(RED, 16),
  'art/sprites/walk/1.png': png(GREEN),
  'art/sprites/walk/2.png': png(BLUE),
  'art/icons/star.png': png(YELLOW),
  'index.html':
    '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/src/main.ts"></script>',
};
for (const [file, contents] of Object.entries(FILES)) write(file, contents);

/** The code that must give SURVEY wherever it runs. */
write(
  'survey.js',
  `import { createResources } from 'virtual:res';
  export async function survey() {
    const { res, loader } = createResources();
    const { code, path } = await loader.load('.secret').toText().catch((error) => error);
    return [
      (await res.ui.hero.toTile()).width,
      (await res.sheet.toAtlas()).pages[0].width,
      (await res.maps.town.toTileMap()).createView().getBounds().width,
      Math.round((await res._1up.toSound()).duration),
      Math.round((await res._1up.toSound({ stream: true })).duration),
      await res.__proto__.toJson(),
      await res.then.toText(),
      await Object.values(res.odd_names)[0].toText(),
      (await loader.load('sheet.png').toTexture()).width,
      code + path,
    ];
  }`,
);
const SURVEY = [4, 8, 4, 100, 100, { coins: 3 }, '', 'odd', 8, 'missing.secret'];
write(
  'survey.test.js',
  `import { expect, it } from 'vitest';
  import { survey } from './survey.js';
  import './src/sprites.test.ts';
  it('loads', async () => expect(await survey()).toEqual(${JSON.stringify(SURVEY)}));`,
);
write('game.js', `import { survey } from './survey.js';\nwindow.result = survey();`);

const { resources } = await import(pathToFileURL(path('node_modules/multiplane/dist/plugin.js')).href);
let browser;
beforeAll(async () => (browser = await launch()));
afterAll(() => browser.close());

it('makes wrong names and methods compile errors, in a fresh clone', () => {
  expect(examples).toHaveLength(7);
  expect(consumer.node(['write-types.js'])).toEqual({ status: 0, output: '' });
  expect(readFileSync(path('src/virtual-res.d.ts'), 'utf8')).toContain('readonly hero: PictureFile');
  const script = `(await import('multiplane/plugin')).writeResourceTypes(${JSON.stringify({ atlases })})`;
  expect(consumer.node(['--input-type=module', '-e', script])).toEqual({ status: 0, output: '' });
  // A copy that skipLibCheck does not pass over.
  const declared = readFileSync(path('src/virtual-res.d.ts'), 'utf8');
  write('src/checked.cts', declared.replace('virtual:res', 'copy'));
  write(
    'src/typed.ts',
    `import type { Atlas, Font, GameMap, Sound } from 'multiplane';
    import { resources } from 'multiplane/plugin';
    import type { RollupOptions } from 'rollup';
    import type { PictureFile } from 'virtual:res';
    import type { UserConfig } from 'vite';
    import { loader, res } from './resources.js';
    export const configs: [RollupOptions, UserConfig] = [{ plugins: [resources()] }, { plugins: [resources()] }];
    export const values: [Atlas, GameMap, Sound, number, string] = [
      await res.sheet.toAtlas(),
      await (await res).maps.town.toTileMap(),
      await res._1up.toSound(),
      (await res.__proto__.toJson<{ coins: number }>()).coins,
      await res.then.toText() + await res.odd_names.café__1__100___a_b_c_s.toText(),
    ];
    export const pictures: PictureFile[] = [res.ui.hero, loader.load('sheet.png')];
    export const font: Font = await res.font.toFont();
    const sprites = await res.sprites.toAtlas();
    export const any: Atlas = sprites;
    export const find = (name: string) => sprites.has(name) && sprites.get(name);
    // @ts-expect-error no such file
    res.ui.heor;
    // @ts-expect-error hidden by its atlas
    res.sheet_png;
    // @ts-expect-error a picture
    res.ui.hero.toSound();
    // @ts-expect-error plain JSON
    res.__proto__.toAtlas();`,
  );
  write(
    'tsconfig.json',
    JSON.stringify({
      compilerOptions: {
        strict: true,
        noEmit: true,
        target: 'ES2022',
        module: 'Preserve',
        moduleDetection: 'legacy',
        skipLibCheck: true,
      },
      include: ['src'],
    }),
  );
  expect(consumer.node(['node_modules/typescript/bin/tsc'])).toEqual({ status: 0, output: '' });
});

it('imports no bundler, in its code or its types', () => {
  const files = readdirSync(join(root, 'dist'), { recursive: true, encoding: 'utf8' });
  const texts = files
    .filter((file) => /\.[jt]s$/.test(file))
    .map((file) => readFileSync(join(root, 'dist', file), 'utf8'));
  const imported = Array.from(
    texts.join().matchAll(/(?:from|import) ?\(?'([\w-]+)['/]/g),
    ([, name]) => name,
  );
  expect(imported).toContain('potpack');
  expect(imported.filter((name) => ['vite', 'rollup', 'rolldown'].includes(name))).toEqual([]);
});

it('runs the same tests in vitest, in Node, with a DOM, and in a browser', async () => {
  write(
    'dom.js',
    `export default { name: 'dom', viteEnvironment: 'client', setup: () => ({ teardown() {} }) };`,
  );
  write(
    'vitest.config.js',
    `import { playwright } from '@vitest/browser-playwright';
    import config from './${WITH_ATLASES}';
    const browser = {
      enabled: true,
      headless: true,
      api: { host: '127.0.0.1' },
      provider: playwright({ launchOptions: ${JSON.stringify(await launchOptions())} }),
      instances: [{ browser: 'chromium' }],
    };
    const tests = [{ name: 'node' }, { name: 'dom', environment: './dom.js' }, { name: 'browser', browser }];
    export default { ...config, test: { testTimeout: 60000, projects: tests.map((test) => ({ extends: true, test })) } };`,
  );
  const { status, output } = consumer.vitest(['survey']);
  expect(status, output).toBe(0);
  expect(output).toContain('Tests  6 passed');
  expect(output).not.toMatch(/reload/i);
});

describe('a build', () => {
  // The page draws nothing, and a bundler takes seconds to find that out.
  const unused = { external: /^pixi\.js/, treeshake: { moduleSideEffects: 'no-external' } };

  /** Returns the addresses of what the page fetched. */
  async function expectSurvey(output, prefix, pagePath, html?) {
    const files = new Map(output.map((file) => [prefix + file.fileName, file.code ?? file.source]));
    if (html) files.set(prefix + pagePath, html);
    const asked = (address) => decodeURIComponent(address);
    const site = await serve({ has: (at) => files.has(asked(at)), get: (at) => files.get(asked(at)) });
    onTestFinished(site.close);
    const { page } = await open(browser, site.url + prefix + pagePath);
    await page.waitForFunction(() => 'result' in window);
    expect(await page.evaluate('result')).toEqual(SURVEY);
    expect(output.map(({ code }) => code).join()).not.toMatch(
      /import\.meta\.hot|multiplane:res|res\/live|__MULTIPLANE/,
    );
    expect(String(files.get(prefix + pagePath))).not.toContain('live');
    const fetched = await page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .filter((entry) => entry.initiatorType === 'fetch')
        .map(({ name }) => name),
    );
    await page.close();
    return fetched.map((address) => address.slice(site.url.length));
  }

  it.each([
    [{ mode: 'copy' }, '/games/v3.0/', /^\/games\/v3\.0\/res\/.*\?v=\w{12}$/],
    [{ mode: 'copy', hashNames: true }, './', /^\/games\/v3\.0\/res\/.*-\w{12}\.\w+$/],
    [{ mode: 'pak' }, './', /^\/games\/v3\.0\/res\.pak\?v=\w{12}$/],
    [{ mode: 'embed' }, './', null],
  ])('of Vite runs with %j under the base %s', async (options, base, pattern) => {
    const input = write('pages/deep.html', '<!doctype html><script type="module" src="/game.js"></script>');
    const { output } = (await build({
      root: folder,
      base,
      configFile: false,
      logLevel: 'error',
      plugins: [resources({ ...options, atlases })],
      build: { write: false, rolldownOptions: { input, ...unused } },
    })) as { output: unknown[] };
    const fetched = await expectSurvey(output, '/games/v3.0/', 'pages/deep.html');
    expect(fetched.length > 0).toBe(pattern !== null);
    for (const address of fetched) expect(address).toMatch(pattern);
  });

  it('of plain Rollup runs', async () => {
    const before = process.cwd();
    process.chdir(folder);
    onTestFinished(() => process.chdir(before));
    const { default: config } = await import(pathToFileURL(path('rollup.config.js')).href);
    const bundle = await rollup({ ...config, ...unused, logLevel: 'silent' });
    const { output } = await bundle.generate(config.output);
    const html = '<!doctype html><script type="module" src="game.js"></script>';
    expect(await expectSurvey(output, '/', 'page.html', html)).toEqual([
      expect.stringMatching(/^\/res-\w{12}\.pak$/),
    ]);
  });
});

describe('the development server', () => {
  const logged = [];
  let server;
  let origin;
  let page;
  let problems;
  let loads = 0;

  write(
    'src/live.js',
    `import { Application, Bitmap } from 'multiplane';
    import { res, loader } from './resources.js';
    import { survey } from '../survey.js';
    const app = await Application.create({ parent: document.body, width: 16, height: 4, resolution: 1 });
    const views = [
      new Bitmap(await res.ui.hero.toTile()),
      new Bitmap((await res.sheet.toAtlas()).get('head')),
      (await res.maps.town.toTileMap()).createView(),
      new Bitmap((await res.sprites.toAtlas()).get('walk/1')),
    ];
    views.forEach((view, i) => app.scene.addChild(view).setPosition(4 * i, 0));
    const errors = [];
    loader.on('error', ({ error }) => errors.push(error.path));
    async function colors() {
      const { data } = await app.capture();
      return [1, 5, 9, 13].map((x) => data.subarray(x * 4, x * 4 + 3).reduce((all, part) => all * 256 + part));
    }
    Object.assign(window, { res, loader, errors, colors, survey, sound: await res._1up.toSound() });`,
  );
  write(
    'src/plain.js',
    `import { HttpFileSystem, ResourceLoader } from 'multiplane';
    const file = new ResourceLoader(new HttpFileSystem('res/')).load(${JSON.stringify(ODD.slice(4))});
    file.watch(async () => (window.text = await file.toText()));
    window.text = await file.toText();`,
  );
  for (const name of ['live', 'plain'])
    write(`${name}.html`, FILES['index.html'].replace('main.ts', `${name}.js`));

  /** Opens a page, and waits until it has run and can hear the server. */
  async function visit(name, global) {
    const opened = await open(browser, 'about:blank');
    const connected = opened.page.waitForEvent('console', (message) =>
      message.text().includes('[vite] connected'),
    );
    await opened.page.goto(`${origin}/game/${name}.html`);
    await connected;
    await opened.page.waitForFunction((key) => key in window, global);
    return opened;
  }

  /** The address goes as it is written, which `fetch` would tidy. */
  const request = (address, headers = {}) =>
    new Promise<{ status; headers; body }>((resolve, reject) => {
      const { hostname, port } = new URL(origin);
      get({ hostname, port, path: `/game/res/${address}`, headers }, async (response) => {
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: Buffer.concat(await response.toArray()),
        });
      }).on('error', reject);
    });

  const eventually = (expression) => expect.poll(() => page.evaluate(expression), patiently);
  const types = () => readFileSync(path('src/virtual-res.d.ts'), 'utf8');

  beforeAll(async () => {
    server = await createServer({
      root: folder,
      base: '/game/',
      configFile: path(WITH_ATLASES),
      customLogger: { ...createLogger('silent'), error: (message) => logged.push(message) },
      server: { host: '127.0.0.1', port: 0 },
    });
    origin = new URL((await server.listen()).resolvedUrls.local[0]).origin;
    ({ page, problems } = await visit('live', 'sound'));
    page.on('load', () => loads++);
  });
  afterAll(() => server.close());

  it('runs the same code, and the first example', async () => {
    expect([await page.evaluate('colors()'), problems]).toEqual([[RED, RED, RED, GREEN], []]);
    expect(await page.evaluate('survey()')).toEqual(SURVEY);
    const first = await open(browser, 'about:blank');
    const hero = first.page.waitForResponse(`${origin}/game/res/ui/hero.png`);
    await first.page.goto(`${origin}/game/`);
    expect([(await hero).status(), first.problems]).toEqual([200, []]);
    await first.page.close();
  });

  it('changes a picture, an atlas, a map, a packed frame and a sound in place', async () => {
    write('res/ui/hero.png', png(BLUE));
    await eventually('colors()').toEqual([BLUE, RED, RED, GREEN]);
    write('res/sheet.json', atlasJson('sheet.png', 4));
    await eventually('colors()').toEqual([BLUE, GREEN, RED, GREEN]);
    write('res/maps/town.tmx', tmx('../sheet.png', 2));
    await eventually('colors()').toEqual([BLUE, GREEN, GREEN, GREEN]);
    // As tools save: under another name first.
    renameSync(write('res/sheet.png.tmp', twoTiles(RED, YELLOW)), path('res/sheet.png'));
    await eventually('colors()').toEqual([BLUE, YELLOW, YELLOW, GREEN]);
    write('art/sprites/walk/1.png', png(YELLOW, 20));
    await eventually('colors()').toEqual([BLUE, YELLOW, YELLOW, YELLOW]);
    write('res/1up.wav', wav(250));
    await eventually('Math.round(sound.duration)').toBe(250);
    expect([await page.evaluate('errors'), logged, loads]).toEqual([[], [], 0]);
  });

  it('keeps the old one of a half-saved file, reports it, and takes the mend', async () => {
    const [colors, declared] = [await page.evaluate('colors()'), types()];
    write('res/ui/hero.png', png(RED).subarray(0, 45));
    write('res/sheet.json', atlasJson('sheet.png').slice(0, 20));
    write('art/sprites/walk/1.png', png(RED).subarray(0, 45));
    await eventually('[...new Set(errors)].sort()').toEqual(['sheet.json', 'sprites.json', 'ui/hero.png']);
    expect([await page.evaluate('colors()'), types()]).toEqual([colors, declared]);
    for (const log of [logged, problems]) expect(log.join()).toMatch(/walk.+1\.png.*cut off/);

    write('res/ui/hero.png', png(RED));
    write('res/sheet.json', atlasJson('sheet.png'));
    write('art/sprites/walk/1.png', png(RED));
    await eventually('colors()').toEqual([RED, RED, YELLOW, RED]);
    expect(loads).toBe(0);
  });

  it('follows files as they come and go, in the types, in the page and in the next page', async () => {
    write('res/levels/new.txt', 'fresh');
    write('art/sprites/gem.png', png(BLUE));
    rmSync(path('res/then.txt'));
    await eventually('res.levels?.new.toText()').toBe('fresh');
    await eventually('Object.keys(res)').not.toContain('then');
    await eventually('res.sprites.toAtlas().then(({ names }) => names)').toContain('gem');
    await vi.waitFor(() => expect(types()).toMatch(/readonly new: TextFile.*"gem"/s), patiently);
    await vi.waitFor(() => expect(types()).not.toContain('readonly then'), patiently);
    const { code } = await server.environments.client.transformRequest('virtual:res');
    expect([code.includes('levels/new.txt'), code.includes('then.txt'), loads]).toEqual([true, false, 0]);
  });

  it('makes a plain HttpFileSystem live, up to the last of several quick saves', async () => {
    const plain = await visit('plain', 'text');
    for (const text of ['one', 'two', 'end']) {
      write(ODD, text);
      await new Promise((resolve) => setTimeout(resolve, 15));
    }
    await expect.poll(() => plain.page.evaluate('text'), patiently).toBe('end');
    expect(plain.problems).toEqual([]);
  });

  it('answers 404 for what is missing, left out, or outside the folder', async () => {
    symlinkSync(path('art'), path('res/art'), 'junction');
    for (const address of [
      'none.png',
      'ui',
      'ui/HERO.png',
      '.secret',
      '../package.json',
      '..%2fpackage.json',
      '%',
      'art/icons/star.png',
      'sprites-1.png',
    ])
      expect((await request(address, { accept: 'text/html' })).status, address).toBe(404);
  });

  it('sends ranges, lets a browser check its copy, and leaves imports to Vite', async () => {
    const bytes = readFileSync(path('res/1up.wav'));
    const whole = await request('1up.wav');
    expect(whole).toMatchObject({ status: 200, body: bytes, headers: { 'content-type': 'audio/wav' } });
    expect(await request('1up.wav', { range: 'bytes=8-11' })).toMatchObject({
      status: 206,
      body: Buffer.from('WAVE'),
      headers: { 'content-range': `bytes 8-11/${bytes.length}` },
    });
    expect((await request('sprites.png', { range: 'bytes=1-3' })).body.toString()).toBe('PNG');
    expect((await request('1up.wav', { range: `bytes=${bytes.length}-` })).status).toBe(416);
    expect((await request('1up.wav', { range: 'bytes=8-11', 'if-range': '"old"' })).status).toBe(200);
    expect((await request('1up.wav', { 'if-none-match': whole.headers.etag })).status).toBe(304);
    expect((await request('__proto__.json?import')).body.toString()).toContain('export default');
  });
});

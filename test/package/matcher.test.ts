// Runs a real vitest in a user's project, since the matcher's work depends on how vitest was started.

import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { decode, encode } from 'fast-png';
import { PNG } from 'pngjs';
import { beforeEach, expect, it } from 'vitest';
import { createConsumer } from '../support/consumer';

const consumer = createConsumer();
const FOLDER = 'game/__snapshots__/hero.test';
const files = () => (existsSync(consumer.path(FOLDER)) ? readdirSync(consumer.path(FOLDER)).sort() : []);
const bytes = (name) => readFileSync(consumer.path(`${FOLDER}/${name}`));

function run(body, args = [], env = {}) {
  consumer.write(
    'game/hero.test.js',
    `import { expect, it } from 'vitest';
    import { Bitmap, Tile } from 'multiplane';
    import { TestApplication } from 'multiplane/testing';
    import 'multiplane/vitest';
    async function scene(color = 0xff0000, width = 8) {
      const app = await TestApplication.create({ width, height: 8 });
      new Bitmap(Tile.fromColor(color, 3, 2), app.scene).setPosition(4, 5);
      return app;
    }
    ${body}`,
  );
  return consumer.vitest(args, env);
}

const hero = (args = '', options = '{}') =>
  `it('draws', async () => await expect(await scene(${args})).toMatchSceneSnapshot('hero', ${options}));`;

beforeEach(() => rmSync(consumer.path('game'), { recursive: true, force: true }));

it('writes a baseline, fails with pictures and a count when it differs, and replaces it with -u', () => {
  expect(run(hero())).toMatchObject({ status: 0, output: expect.stringContaining('1 written') });
  const first = bytes('hero.png');
  expect([files(), decode(first).text]).toEqual([['hero.png'], { 'multiplane-rasteriser': 'software 1' }]);

  const { status, output } = run(hero('0xfd0000'));
  expect(status).toBe(1);
  expect(output).toContain('6 pixels differ, from (4, 5) to (6, 6).');
  expect(output).toContain(consumer.path(`${FOLDER}/hero.diff.png`));
  expect(output).not.toContain('rasteriser');
  expect([files(), bytes('hero.png')]).toEqual([['hero.actual.png', 'hero.diff.png', 'hero.png'], first]);
  const actual = bytes('hero.actual.png');

  expect(run(hero('0xfd0000', '{ tolerance: 2 }'), ['-u']).status).toBe(0);
  expect([files(), bytes('hero.png')]).toEqual([['hero.png'], first]);

  expect(run(hero('0xfd0000'), ['-u'])).toMatchObject({
    status: 0,
    output: expect.stringContaining('1 updated'),
  });
  expect(bytes('hero.png')).toEqual(actual);
});

it.each([[[]], [['-u']]])('writes no new baseline in CI, with the arguments %j', (args) => {
  expect(run(hero(), args, { CI: 'true' })).toMatchObject({
    status: 1,
    output: expect.stringContaining('There is no baseline'),
  });
  expect(files()).toEqual(['hero.actual.png']);
});

it('names the rasteriser of an old baseline, a change of size, and a broken file', () => {
  const black = { width: 8, height: 8, channels: 3, data: new Uint8Array(192) };
  consumer.write(`${FOLDER}/old.png`, encode({ ...black, text: { 'multiplane-rasteriser': 'software 0' } }));
  consumer.write(`${FOLDER}/size.png`, encode(black));
  consumer.write(`${FOLDER}/broken.png`, 'version https://git-lfs.github.com/spec/v1');
  const { output } = run(`
    it.each([['old', 8], ['size', 9], ['broken', 8]])('%s', async (name, width) => {
      await expect(await scene(0xff0000, width)).toMatchSceneSnapshot(name);
    });`);
  expect(output).toContain('drawn by the rasteriser "software 0" and this picture by "software 1"');
  expect(output).toContain('The picture is 9 × 8, not 8 × 8');
  expect(output).toContain('The baseline is not a readable PNG');
  expect(output).toContain('3 failed');
});

it('reads a baseline that an optimiser has repacked', () => {
  const data = new Uint8Array(64).map((_, i) => Number(i % 8 >= 4 && i % 8 < 7 && i >= 40 && i < 56));
  consumer.write(
    `${FOLDER}/palette.png`,
    encode({
      width: 8,
      height: 8,
      channels: 1,
      data,
      palette: [
        [0, 0, 0],
        [255, 255, 255],
      ],
    }),
  );
  consumer.write(
    `${FOLDER}/bits.png`,
    encode({ width: 8, height: 8, channels: 1, depth: 1, data: Uint8Array.of(0, 0, 0, 0, 0, 14, 14, 0) }),
  );
  const rgba = Buffer.from(Array.from(data).flatMap((on) => [on * 255, on * 255, on * 255, 255]));
  consumer.write(`${FOLDER}/grey.png`, PNG.sync.write({ width: 8, height: 8, data: rgba }, { colorType: 4 }));
  const body = `it.each(['palette', 'bits', 'grey'])('%s', async (name) => await expect(await scene(0xffffff)).toMatchSceneSnapshot(name));`;
  expect(run(body, [], { CI: 'true' })).toMatchObject({
    status: 0,
    output: expect.stringContaining('3 passed'),
  });
});

it('names unnamed snapshots by title, the same on a retry, and takes a captured picture', () => {
  const { status } = run(`
    let tries = 0;
    it('x < 0', { retry: 1 }, async () => {
      await expect(await scene(1)).toMatchSceneSnapshot();
      await expect(await (await scene(2)).capture()).toMatchSceneSnapshot({ tolerance: 0 });
      expect(tries++).toBe(1);
    });
    it('x > 0', async () => await expect(await scene(3)).toMatchSceneSnapshot());`);
  expect([status, files().map((file) => file.replace(/^x-0-\w+-/, ''))]).toEqual([
    0,
    ['1.png', '2.png', '1.png'],
  ]);
});

it('does not let -u hide two tests that disagree about one name', () => {
  const { output } = run(hero('1') + hero('2'), ['-u']);
  expect(output).toContain('An earlier check in this file used the same name');
  expect(output).toContain('1 failed | 1 passed');
});

it('fails a test that forgets to await it', () => {
  const { status, output } = run(
    `it('forgets', async () => void expect(await scene()).toMatchSceneSnapshot('hero'));`,
  );
  expect([status, output]).toEqual([1, expect.stringContaining('toMatchSceneSnapshot was not awaited')]);
});

it('refuses a name that leaves the folder, a wrong subject, and .not', () => {
  const { status } = run(`
    it('refuses', async () => {
      const app = await scene();
      await expect(expect(app).toMatchSceneSnapshot('../hero')).rejects.toThrow('cannot be a file name');
      await expect(expect(app).toMatchSceneSnapshot('hero.diff')).rejects.toThrow('cannot be a file name');
      await expect(expect(app.scene).toMatchSceneSnapshot('a')).rejects.toThrow('but got an instance of Scene');
      await expect(expect(app).not.toMatchSceneSnapshot('a')).rejects.toThrow('cannot be used with .not');
    });`);
  expect([status, files()]).toEqual([0, []]);
});

// `multiplane render` and `create`. The projects that `create` makes are installed and run in test/install.

import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { createConsumer, root } from '../support/consumer';

const { write, path, node } = createConsumer();
const run = (...args: string[]) => node(['node_modules/multiplane/dist/cli.js', ...args]);
const failure = (message: string, status = 1) => ({ status, output: expect.stringContaining(message) });

/** A PNG's size, and the colours at some places in it. */
function look(file: string, ...places: number[][]) {
  const { width, height, data } = PNG.sync.read(readFileSync(path(file)));
  const colorAt = ([x, y]: number[]) => data.toString('hex', (y * width + x) * 4, (y * width + x + 1) * 4);
  return [`${width}x${height}`, ...places.map(colorAt)].join(' ');
}

it('lists the commands, and has help for each', () => {
  const commands = run('--help').output.match(/(?<=^ {2})[a-z]+/gm);
  expect(commands).toEqual(['create', 'render', 'pak']);
  expect(run('create', '-h')).toEqual(failure('Usage: multiplane create', 0));
  expect(run('help', 'render')).toEqual(failure('Usage: multiplane render', 0));
  expect(run('draw', '--help')).toEqual(failure('no command "draw"', 2));
});

describe('render', () => {
  write(
    'art/tiles.png',
    PNG.sync.write({ width: 2, height: 1, data: Buffer.from('ff0000ff0000ffff', 'hex') }),
  );
  const tiled = (picture: string) => `
    <map orientation="orthogonal" width="3" height="1" tilewidth="1" tileheight="1">
      <tileset firstgid="1" name="t" tilewidth="1" tileheight="1"><image source="${picture}"/></tileset>
      <layer name="Ground" parallaxx="0"><data encoding="csv">1,0,2</data></layer>
    </map>`;
  const scene = (body: string) => `
    import { Bitmap, Tile } from 'multiplane';
    export default async function (app) { ${body} }`;

  it('draws a map whose tileset is in another folder, and replaces a file only if it is named', () => {
    write('maps/town.tmx', tiled('../art/tiles.png'));
    expect(run('render', 'maps/town.tmx')).toEqual({ status: 0, output: 'Wrote town.png, 3 × 1.\n' });
    expect(run('render', 'maps/town.tmx', '-r', '2')).toEqual(failure('town.png is there already'));
    expect(look('town.png', [0, 0], [1, 0], [2, 0])).toBe('3x1 ff0000ff 00000000 0000ffff');
    expect(run('render', 'maps/town.tmx', '-qr2', '-b', '#0f0', '-o', 'town.png')).toEqual({
      status: 0,
      output: '',
    });
    expect(look('town.png', [1, 1], [2, 0])).toBe('6x2 ff0000ff 00ff00ff');
  });

  it("draws all of LDtk's world, or one level", () => {
    const level = (identifier: string, worldX: number, color: string) => ({
      ...{ identifier, iid: identifier, uid: worldX, worldX, worldY: -8, pxWid: 4, pxHei: 2 },
      ...{ __bgColor: color, fieldInstances: [], layerInstances: [] },
    });
    const levels = [level('West', -10, '#ff0000'), level('East', 2, '#0000ff')];
    const defs = { layers: [], tilesets: [], entities: [], enums: [] };
    write('world.ldtk', JSON.stringify({ jsonVersion: '1.5.3', worldLayout: 'Free', defs, levels }));
    run('render', 'world.ldtk');
    expect(look('world.png', [0, 0], [8, 0], [15, 1])).toBe('16x2 ff0000ff 00000000 0000ffff');
    run('render', 'world.ldtk', '--level', 'East', '--out', 'levels/');
    expect(look('levels/world.png', [0, 0])).toBe('4x2 0000ffff');
  });

  const document = { format: 'multiplane-document', version: 1, width: 5, height: 4, background: '#102030' };

  it('draws a document at its own size, on its own background', () => {
    write('title.json', JSON.stringify({ ...document, assets: [], objects: [] }));
    run('render', 'title.json');
    expect(look('title.png', [4, 3])).toBe('5x4 102030ff');
  });

  it("plays a module, with its own project's copy of the package, and ends though a timer is left", () => {
    const body = `
      app.background = 0x0000ff;
      const hero = new Bitmap(Tile.fromColor(0xff0000, 2, 2), app.scene);
      app.on('update', ({ dt }) => (hero.x += 10 * dt));
      setInterval(() => {}, 1000);`;
    write('hero.js', scene(body));
    const args = ['render', 'hero.js', '--width', '8', '--height', '2', '--time', '500'];
    expect(node([join(root, 'dist/cli.js'), ...args]).status).toBe(0);
    expect(look('hero.png', [4, 0], [5, 0], [6, 1], [7, 0])).toBe('8x2 0000ffff ff0000ff ff0000ff 0000ffff');
  });

  write('maps/lost.tmx', tiled('../art/gone.png'));
  write('maps/wide.tmx', tiled('../art/tiles.png'));
  write('future.json', JSON.stringify({ ...document, version: 99 }));
  write('throws.js', scene("throw new Error('No luck.');"));
  write('waits.js', scene("await new Promise((resolve) => app.once('update', resolve));"));
  write('later.js', scene("app.setTimeout(() => { throw new Error('No luck.'); }, 50);"));
  write('unmarked.json', JSON.stringify({ ...document, format: undefined, objects: [] }));
  write('named.js', 'export const build = () => {};');

  it.each([
    [[], 'Name the file to draw.\nSee multiplane render --help.', 2],
    [['named.js', '--width', '10px'], '--width is "10px"', 2],
    [['named.js', '-b', 'red'], '--background is "red"', 2],
    [['named.js', '-o', 'a.jpg'], 'Only PNG', 2],
    [['gone.tmx'], 'no file gone.tmx', 1],
    [['art/tiles.png'], 'is not a saved document, a map', 1],
    [['maps/lost.tmx'], '"art/gone.png" (asked for by "maps/lost.tmx")', 1],
    [['maps/wide.tmx', '--width', '32768'], '--resolution 0.5 or less', 1],
    [['future.json'], '99', 1],
    [['named.js'], 'no function as its default export', 1],
    [['throws.js'], 'throws.js:3', 1],
    [['later.js', '--time', '100'], 'later.js:3', 1],
    [['unmarked.json'], 'must say "format": "multiplane-document"', 1],
    [['waits.js'], 'awaits what never comes', 1],
  ])('refuses %j, and writes nothing', (args, message, status) => {
    const before = readdirSync(path('.'));
    expect(run('render', ...args)).toEqual(failure(message, status));
    expect(readdirSync(path('.'))).toEqual(before);
  });

  it("says that a page's script cannot be drawn, at the line of its TypeScript", () => {
    write(
      'main.ts',
      "import { Application } from 'multiplane';\n\nawait Application.create({ parent: document.body });",
    );
    const { status, output } = run('render', 'main.ts');
    expect(status).toBe(1);
    expect(output).toMatch(/document is not defined\n.*main\.ts:3:.*\nIt runs in Node, with no page/);
  });
});

describe('create', () => {
  const manifestOf = (folder: string) => JSON.parse(readFileSync(path(`${folder}/package.json`), 'utf8'));

  it('takes a new repository as empty, and a tarball by its path from the working directory', () => {
    mkdirSync(path('Café Noir/.git'), { recursive: true });
    write('packs/m.tgz', '');
    expect(run('create', 'Café Noir', '--no-install', '--from', 'packs/m.tgz')).toEqual(
      failure('cd "Café Noir"\n  npm install\n  npm start', 0),
    );
    const dependencies = { multiplane: 'file:../packs/m.tgz' };
    expect(manifestOf('Café Noir')).toMatchObject({ name: 'cafe-noir', dependencies });
    expect(existsSync(path('Café Noir/.gitignore'))).toBe(true);
    expect(readFileSync(path('Café Noir/src/virtual-res.d.ts'), 'utf8')).toContain('balloon');
  });

  it('keeps a git URL as it is', () => {
    const url = 'git+file:///repositories/multiplane#v1';
    run('create', 'a/b', '-t', 'tool', '--no-install', '--from', url);
    expect(manifestOf('a/b').dependencies).toEqual({ multiplane: url });
  });

  it.each([
    [[], 'Name the folder', 2],
    [['new', '-t', 'shop'], 'Use game or tool', 2],
    [['new', '--from', 'gone.tgz'], 'no file gone.tgz', 1],
    [['mine'], 'mine is not empty: it has .env', 1],
    [['mine/.env'], 'is a file', 1],
  ])('refuses %j, and changes nothing', (args, message, status) => {
    write('mine/.env', 'kept');
    expect(run('create', '--no-install', ...args)).toEqual(failure(message, status));
    expect([existsSync(path('new')), readdirSync(path('mine'))]).toEqual([false, ['.env']]);
  });
});

// A user's project outside the checkout, into which npm really installs the package.

import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build as esbuild } from 'esbuild';
import { rollup } from 'rollup';
import { build as vite } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../support/consumer';
import { launch, open, serve } from '../support/site.mjs';

/** A user's terminal has nothing of the npm script and the test run that we are in. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|cache|userconfig))|INIT_CWD$|VITEST|NODE_ENV$|TEST$)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.endsWith('.bin'))
    .join(delimiter),
  CI: 'true',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

/** Runs a command that has to succeed, and returns what it printed. */
export function shell(command: string, cwd: string): string {
  const { status, stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8' });
  const output = stripVTControlCharacters(stdout + stderr);
  expect(status, `${command}\n${output}`).toBe(0);
  return output;
}

export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'multiplane-install-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** It reports the square's colour, the width of a word that only shaping gets right, and whether the word has ink. */
const SCENE = `
  import { Bitmap, ResourceLoader, Text, Tile } from 'multiplane';
  export async function draw(app, files) {
    new Bitmap(Tile.fromColor(0x123456, 4, 4), app.scene);
    const font = await new ResourceLoader(files).load('arabic.woff2').toFont();
    const word = Object.assign(new Text('مرحبا', app.scene), { font, fontSize: 32, x: 8 });
    const { data } = await app.capture();
    const ink = data.filter((red, at) => at % 4 === 0 && red > 200).length;
    console.info(JSON.stringify([[...data.subarray(0, 3)], Math.round(word.textWidth), ink > 100]));
  }`;
const DRAWN = '[[18,52,86],67,true]';

const IN_NODE = `
  import { LocalFileSystem } from 'multiplane/node';
  import { TestApplication } from 'multiplane/testing';
  import { draw } from './scene.js';
  await draw(await TestApplication.create({ width: 96, height: 64 }), new LocalFileSystem('.'));`;

const ON_A_PAGE = `
  import { Application, HttpFileSystem } from 'multiplane';
  import { draw } from './scene.js';
  await draw(await Application.create({ parent: document.body, width: 96, height: 64 }), new HttpFileSystem('./'));`;

/** Each is set up as docs/installing.md says, and gives its warnings and its files by name. */
const BUNDLERS = {
  async Vite(page: string) {
    const warnings = [];
    const rolldownOptions = {
      input: page,
      output: { entryFileNames: 'page.js' },
      onwarn: ({ message }) => warnings.push(message),
    };
    const build = { write: false, rolldownOptions };
    const { output } = await vite({ root: join(page, '..'), base: './', logLevel: 'error', build });
    return { warnings, files: output.map((file) => [file.fileName, file.code ?? file.source]) };
  },
  async esbuild(page: string) {
    const outdir = join(page, '../out');
    const options = { bundle: true, splitting: true, format: 'esm', write: false } as const;
    const { warnings, outputFiles } = await esbuild({ entryPoints: [page], outdir, ...options });
    return { warnings, files: outputFiles.map(({ path, text }) => [path.slice(outdir.length + 1), text]) };
  },
  async Rollup(page: string) {
    const warnings = [];
    const plugins = [nodeResolve({ browser: true }), commonjs()];
    const build = await rollup({ input: page, plugins, onwarn: ({ message }) => warnings.push(message) });
    const { output } = await build.generate({});
    return { warnings, files: output.map(({ fileName, code }) => [fileName, code]) };
  },
};

/** Installs the package in an empty folder, and declares the tests that every kind of install has to pass. */
export function testInstall(folder: string, source: () => string): void {
  const font = join(
    root,
    'node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2',
  );
  let browser;
  beforeAll(async () => {
    const files = {
      'package.json': '{ "type": "module" }',
      'scene.js': SCENE,
      'node.js': IN_NODE,
      'page.js': ON_A_PAGE,
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    cpSync(font, join(folder, 'arabic.woff2'));
    shell(`npm install "${source()}"`, folder);
    browser = await launch();
  });
  afterAll(() => browser?.close());

  it('brings none of the optional peers, and needs none but for their own entry points', () => {
    const { peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    const names = ['multiplane', ...Object.keys(peerDependencies)];
    expect(names.filter((name) => existsSync(join(folder, 'node_modules', name)))).toEqual(['multiplane']);
    const imports = ['ui', 'themes', 'plugin', 'messaging'].map((name) => `import 'multiplane/${name}';`);
    shell(`node --input-type=module --eval "${imports.join('')}"`, folder);
  });

  it('draws in Node', () => {
    expect(shell('node node.js', folder)).toBe(`${DRAWN}\n`);
  });

  it.each(Object.entries(BUNDLERS))('draws in Chromium, bundled by %s', async (_, bundle) => {
    const { warnings, files } = await bundle(join(folder, 'page.js'));
    expect(warnings).toEqual([]);
    const html = '<!doctype html><meta charset="utf-8"><body><script type="module" src="page.js"></script>';
    const all = [...files, ['', html], ['arabic.woff2', readFileSync(font)]];
    const site = await serve(new Map(all.map(([name, contents]) => [`/app/${name}`, contents])));
    const { page, problems } = await open(browser, 'about:blank');
    onTestFinished(() => page.close().then(site.close));
    page.on('console', (message) => message.type() === 'info' && problems.push(message.text()));
    await page.goto(`${site.url}/app/`);
    await expect.poll(() => problems.length, { timeout: 120_000 }).toBeGreaterThan(0);
    expect(problems).toEqual([DRAWN]);
  });
}

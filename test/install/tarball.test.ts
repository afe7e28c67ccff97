// The package as `npm pack` makes it, from the build that is in `dist`.

import { spawn } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { root } from '../support/consumer';
import { launch, open } from '../support/site.mjs';
import { env, shell, temporaryFolder, testInstall } from './project';

const [folder, projects] = [temporaryFolder(), temporaryFolder()];
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const tarball = join(projects, `multiplane-${manifest.version}.tgz`);
const installed = join(folder, 'node_modules/multiplane');

testInstall(folder, () => {
  shell(`npm pack --ignore-scripts --loglevel error --pack-destination "${projects}"`, root);
  return tarball;
});

it('satisfies publint', () => {
  expect(shell(`npx publint run "${tarball}" --strict`, root)).toContain('All good!');
});

it('has the right types for every resolution of ES modules', () => {
  shell(`npx attw "${tarball}" --profile esm-only --no-definitely-typed`, root);
});

describe('the build', () => {
  const code = (): string =>
    readdirSync(join(installed, 'dist'), { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.(js|ts)$/.test(file))
      .map((file) => readFileSync(join(installed, 'dist', file), 'utf8'))
      .join('\n');

  it('uses each dependency and peer, and no other package', () => {
    const uses =
      /(?:^(?:import|export)\b.* from |^import |\bimport\(|new WasmDecoder\()["']([\w@][^"']*)["']/gm;
    const used = Array.from(code().matchAll(uses), ([, path]) => /^(@[^/]+\/)?[^/]+/.exec(path)[0]);
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    expect(new Set(used.filter((name) => !isBuiltin(name) && name !== 'multiplane'))).toEqual(
      new Set(declared),
    );
  });

  it('has the licence of each package that it holds code from', () => {
    const maps = readdirSync(join(installed, 'dist'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.map'))
      .flatMap((file) => JSON.parse(readFileSync(join(installed, 'dist', file), 'utf8')).sources);
    const held = maps.flatMap((source) => /(?<=node_modules\/)(@[^/]+\/)?[^/]+/.exec(source)?.[0] ?? []);
    const notices = code().match(
      /(?<=This file holds parts of )\S+(?= [\d.]+\n\n[^]{0,200}(Copyright|MIT))/g,
    );
    expect(new Set(notices)).toEqual(new Set([...held, 'harfbuzzjs']));
    expect(readdirSync(installed)).toEqual(
      expect.arrayContaining(['LICENSE', 'LICENSE-HarfBuzz', 'LICENSE-Inter']),
    );
  });
});

describe('a game that it creates', () => {
  const game = join(projects, 'game');
  beforeAll(() => void shell(`npx multiplane create "${game}"`, folder));

  it('passes its tests, builds, and is drawn by multiplane render', () => {
    expect(shell('npm test', game)).toContain('Tests  2 passed');
    shell('npm run build', game);
    expect(readdirSync(join(game, 'dist/res'))).toContain('balloon.png');
    shell('npx multiplane render src/game.ts --width 640 --height 360', game);
    const [drawn, baseline] = ['game.png', 'src/__snapshots__/game.test/first-star.png'].map((file) =>
      PNG.sync.read(readFileSync(join(game, file))).data.subarray(240 * 640 * 4),
    );
    // The hills, which are below all that moves.
    expect(drawn.equals(baseline)).toBe(true);
  });

  it('is served by npm start, and shows edits to its files with no reload', async () => {
    // In a group of its own, so that npm, its shell and Vite can all be ended.
    const server = spawn('npm', ['start', '--', '--host', '127.0.0.1'], { cwd: game, env, detached: true });
    onTestFinished(() => void process.kill(-server.pid));
    let log = '';
    server.stdout.on('data', (text) => (log += text));
    const address = () => /http:\S+\/(?=\s)/.exec(stripVTControlCharacters(log))?.[0];
    await expect.poll(address, { timeout: 120_000 }).toBeDefined();
    const browser = await launch();
    onTestFinished(() => browser.close());
    const { page, problems } = await open(browser, address(), { viewport: { width: 640, height: 360 } });
    const colorAt = (x: number, y: number) =>
      expect.poll(
        async () =>
          PNG.sync.read(await page.screenshot({ clip: { x, y, width: 1, height: 1 } })).data.toString('hex'),
        { timeout: 120_000 },
      );
    const [STRIPE, STAR] = ['f0506eff', 'fff3daff'];
    await colorAt(100, 175).toBe(STRIPE);
    await page.evaluate(() => (window.isSamePage = true));

    writeFileSync(join(game, 'res/level.json'), '{ "speed": 1, "stars": [{ "x": 500, "y": 300 }] }');
    await colorAt(500, 300).toBe(STAR);
    copyFileSync(join(game, 'res/balloon.png'), join(game, 'res/star.png'));
    await colorAt(500, 300).not.toBe(STAR);
    expect([await page.evaluate(() => window.isSamePage), problems]).toEqual([true, []]);
  });
});

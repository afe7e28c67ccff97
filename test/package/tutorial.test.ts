// The tutorial's files are the blocks that have a name after their language. They go into a new project.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { createConsumer, root } from '../support/consumer';
import { launch, open, serve } from '../support/site.mjs';
import { PNG } from 'pngjs';

const consumer = createConsumer();
const blocks = [
  ...readFileSync(join(root, 'docs/tutorial.md'), 'utf8').matchAll(/^```\w+ (\S+)\n(.*?)^```/gms),
];
const create = ['create', 'hop', '--no-install', '--from', 'node_modules/multiplane'];
consumer.node(['node_modules/multiplane/dist/cli.js', ...create]);
for (const [, name, code] of blocks) consumer.write(`hop/${name}`, code);

it("compiles, and its test passes and replaces the template's picture", () => {
  expect(consumer.node(['node_modules/typescript/bin/tsc', '-p', 'hop'])).toEqual({ status: 0, output: '' });
  const { status, output } = consumer.vitest(['--root', 'hop', '-u']);
  expect(status, output).toBe(0);
  expect(output).toContain('2 passed');
  expect(readdirSync(consumer.path('hop/src/__snapshots__/game.test'))).toEqual(['over-the-gap.png']);
});

it('makes a page that shows the game', async () => {
  const { output } = await build({
    root: consumer.path('hop'),
    logLevel: 'error',
    build: { write: false, minify: false },
  });
  const site = await serve(new Map(output.map((file) => [`/${file.fileName}`, file.code ?? file.source])));
  const browser = await launch();
  onTestFinished(() => browser.close().then(site.close));
  const { page, problems } = await open(browser, `${site.url}/index.html`, {
    viewport: { width: 640, height: 360 },
  });
  const coin = async () => {
    const shot = await page.screenshot({ clip: { x: 160, y: 220, width: 1, height: 1 } });
    return [...PNG.sync.read(shot).data];
  };
  await expect.poll(coin, { timeout: 60_000 }).toEqual([0xff, 0xcb, 0x52, 255]);
  expect(problems).toEqual([]);
});

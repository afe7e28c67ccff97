import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { root } from './consumer';
import { launch, open, serve } from './site.mjs';

/** Where the demos are served, while a test file that imports this module runs. */
export const demos = { url: '' };

let server;
let browser;

beforeAll(async () => {
  const free = await serve(new Map());
  free.close();
  const { url } = Object.assign(demos, { url: free.url });
  // What `npm start -- --port N` runs, without the shell in between, so that it can be ended.
  const vite = join(root, 'node_modules/vite/bin/vite.js');
  const args = [vite, '--config', 'demos/vite.config.mjs', '--port', new URL(url).port];
  server = spawn(process.execPath, args, { cwd: root, stdio: ['pipe', 'pipe', 'inherit'] });
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => stripVTControlCharacters(String(text)).includes(url) && resolve());
    server.on('exit', (code) => reject(new Error(`The demo server ended with ${code}.`)));
  });
  browser = await launch();
});

afterAll(async () => {
  server.kill();
  await browser?.close();
});

/** Opens a path such as `/sprites/` until the test ends. Its errors and warnings gather in `problems`. */
export async function demoPage(path, options = {}) {
  const opened = await open(browser, demos.url + path, { viewport: { width: 900, height: 760 }, ...options });
  onTestFinished(() => opened.page.close());
  return opened;
}

/** How many pixels of an element's screenshot pass a test of their red, green and blue. */
export async function countPixels(locator, test) {
  const { data } = PNG.sync.read(await locator.screenshot());
  return data.filter((red, at) => at % 4 === 0 && test(red, data[at + 1], data[at + 2])).length;
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

// How HarfBuzz's WebAssembly reaches users' programs. test/install tries the other bundlers.

import { readFileSync } from 'node:fs';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { createConsumer, root } from '../support/consumer';
import { bundle, launch, open, serve } from '../support/site.mjs';

const consumer = createConsumer();
const installed = (path) => readFileSync(`${root}/node_modules/${path}`);
const font = installed('@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2');
consumer.write('arabic.woff2', font);

const program = (files) => `
  import { HttpFileSystem, ResourceLoader, Text } from 'multiplane';
  new ResourceLoader(${files}).load('arabic.woff2').toFont().then(
    (font) => console.info(Object.assign(new Text('مرحبا'), { font }).textWidth.toFixed(2)),
    (error) => console.info(error.message),
  );`;
const page = () => program("new HttpFileSystem('/')");

let browser;
let width;
beforeAll(async () => {
  const script = `import { LocalFileSystem } from 'multiplane/node';${program("new LocalFileSystem('.')")}`;
  width = consumer.node([consumer.write('script.js', script)]).output.trim();
  browser = await launch();
});
afterAll(() => browser.close());

async function reportOf(url) {
  const { page } = await open(browser, 'about:blank');
  const report = page.waitForEvent('console', {
    predicate: (message) => message.type() === 'info',
    timeout: 0,
  });
  await page.goto(url);
  return (await report).text();
}

async function reportOfFiles(files, headers = {}) {
  const site = await serve(files.set('/arabic.woff2', font), headers);
  onTestFinished(site.close);
  return reportOf(`${site.url}/page.html`);
}

it('shapes in bare Node', () => {
  expect(Number(width)).toBeGreaterThan(30);
});

it('needs no set-up in a Vite build, and says what a Content Security Policy has to allow', async () => {
  const files = await bundle({ page: consumer.write('page.js', page()) }, { root: consumer.folder });
  const policy = (more) => ({ 'content-security-policy': `default-src 'self'; script-src 'self' ${more}` });
  expect(files.get('/page.js')).not.toMatch(/hb_shape|xadvance|fontBoundingBox/);
  expect(await reportOfFiles(files, policy("'wasm-unsafe-eval'"))).toBe(width);
  expect(await reportOfFiles(files, policy(''))).toMatch(/"arabic.woff2".*has to allow 'wasm-unsafe-eval'/s);
});

it("needs no set-up with Vite's development server, which bundles dependencies ahead", async () => {
  consumer.write('page.js', page());
  consumer.write('index.html', '<script type="module" src="/page.js"></script>');
  const server = await createServer({
    configFile: false,
    logLevel: 'error',
    root: consumer.folder,
    server: { host: '127.0.0.1', port: 0, watch: null, fs: { allow: [consumer.folder, root] } },
  });
  onTestFinished(() => server.close());
  await server.listen();
  expect(await reportOf(server.resolvedUrls.local[0])).toBe(width);
});

// What `npm run site` builds. Each demo's own tests run on the same build, under a path too.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../support/consumer';
import { launch, open, serve } from '../support/site.mjs';

const BASE = '/deep/inside/';
const files = new Map<string, Buffer>();
const folder = mkdtempSync(join(tmpdir(), 'multiplane-site-'));
afterAll(() => rmSync(folder, { recursive: true }));

beforeAll(() => {
  const env = { ...process.env, NODE_ENV: 'production' };
  const { status, stderr } = spawnSync(process.execPath, ['scripts/site.mjs', folder], { cwd: root, env });
  expect(status, String(stderr)).toBe(0);
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const file = join(entry.parentPath, entry.name);
    const path = BASE + relative(folder, file).replaceAll('\\', '/');
    const bytes = readFileSync(file);
    files.set(path, bytes).set(path.replace(/index\.html$/, ''), bytes);
  }
}, 900_000);

it('has every demo and every page of the manual, and no link that leads nowhere or out of its path', () => {
  const demos = readdirSync('demos').filter((name) => existsSync(`demos/${name}/index.html`));
  expect(demos.filter((name) => !files.has(`${BASE}${name}/`))).toEqual([]);
  const pages = [...files.keys()].filter((path) => path.endsWith('.html'));
  const manual = readdirSync('docs').filter((name) => name.endsWith('.md'));
  expect(pages.filter((path) => path.includes('/documents/'))).toHaveLength(manual.length);

  const broken = pages.flatMap((page) => {
    const found = String(files.get(page)).matchAll(/<\w+ (?:[^<>]* )?(?:href|src)="(?!\w+:|#)([^"#]+)/g);
    return [...new Set(Array.from(found, ([, link]) => link))]
      .filter((link) => !files.has(decodeURI(new URL(link, `file://${page}`).pathname)))
      .map((link) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});

it('leads from the first page to the manual, through its search to a class, and back to a demo', async () => {
  const site = await serve(files);
  const browser = await launch();
  onTestFinished(() => browser.close().then(site.close));
  const options = { viewport: { width: 1280, height: 600 }, reducedMotion: 'reduce' };
  const { page, problems } = await open(browser, site.url + BASE, options);
  page.setDefaultTimeout(120_000);
  const follow = (name: string | RegExp) => page.getByRole('link', { name }).first().click();

  await follow('Manual');
  await follow('The commands');
  await page.getByRole('heading', { name: 'multiplane render' }).waitFor();
  await page.waitForLoadState();
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('combobox', { name: /search/i }).fill('ScaleGrid');
  await page.locator('#tsd-search-results a[href$="multiplane.ScaleGrid.html"]').click();
  await page.getByRole('heading', { name: 'Class ScaleGrid' }).waitFor();
  expect(await page.locator('.tsd-index-list').allInnerTexts()).toContainEqual(
    expect.stringContaining('tile'),
  );

  await follow(/^Demos$/);
  await follow('Asset viewer');
  await page.getByText('26 × 19').waitFor();
  expect(problems).toEqual([]);
});

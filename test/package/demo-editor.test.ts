import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { build } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { axeViolations } from '../support/accessibility';
import { root } from '../support/consumer';
import { launch, open, serve } from '../support/site.mjs';

const BASE = '/some/folder/';
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'";

const folder = mkdtempSync(join(tmpdir(), 'multiplane-editor-'));
let browser, site;

beforeAll(async () => {
  const building = build({
    configFile: join(root, 'demos/vite.config.mjs'),
    base: './',
    logLevel: 'error',
    build: { write: false, minify: false, rolldownOptions: { input: join(root, 'demos/editor/index.html') } },
  });
  browser = await launch();
  const files = (await building).output.map((file) => [
    BASE + file.fileName.replace(/index\.html$/, ''),
    file.code ?? file.source,
  ]);
  site = await serve(new Map(files), { 'content-security-policy': POLICY });
});

afterAll(async () => {
  await browser?.close();
  site?.close();
  rmSync(folder, { recursive: true });
});

const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** The editor, from a static build in a folder of its site, under a strict policy. */
async function openEditor() {
  const { page, problems } = await open(browser, `${site.url}${BASE}editor/`, {
    viewport: { width: 980, height: 520 },
    reducedMotion: 'reduce',
  });
  onTestFinished(() => page.close());
  // Choosers are caught only some time after the first listener, which a key can outrun.
  page.on('filechooser', () => {});
  await page.getByRole('treeitem', { name: 'Logo' }).waitFor();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const click = async (role, name) => {
    const { x, y, width, height } = await page.getByRole(role, { name, exact: true }).boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
  };
  return {
    page,
    problems,
    press,
    click,
    rows: () => eventually(() => page.getByRole('treeitem').allTextContents()),
    async enter(name, text) {
      await click('textbox', name);
      await page.keyboard.type(`${text}\n`);
    },
    async pick(keys, files) {
      const choosing = page.waitForEvent('filechooser');
      await press(keys);
      await (await choosing).setFiles(files);
    },
    async download(keys, name) {
      const [download] = await Promise.all([page.waitForEvent('download'), press(keys)]);
      await download.saveAs(join(folder, name));
      return readFileSync(join(folder, name));
    },
  };
}

/** How many pixels have a channel that differs by more than the backends may. */
function differences(first, second) {
  const [a, b] = [first, second].map((file) => PNG.sync.read(file));
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  const differing = new Set();
  a.data.forEach((value, at) => Math.abs(value - b.data[at]) > 8 && differing.add(at >> 2));
  return differing.size;
}

it('builds a scene with real input, undoes, redoes, saves and reopens it, and the command draws the same', async () => {
  const { page, problems, press, click, enter, rows, pick, download } = await openEditor();
  const startAnew = async () => {
    await click('menuitem', 'File');
    await click('menuitem', 'New');
    await rows().toEqual([]);
  };
  await startAnew();
  await enter('Document width', 400);
  await enter('Document height', '2 * 120');
  await press('Shift+F6', '0');
  const canvas = await page.getByRole('application', { name: 'Canvas' }).boundingBox();
  // Between the rulers and the tool bar, at 100%.
  const sheet = {
    x: Math.round(canvas.x) + Math.round(canvas.width / 2 - 190),
    y: Math.round(canvas.y) + Math.round(canvas.height / 2 - 130),
  };
  const drag = async (x0, y0, x1, y1) => {
    await page.mouse.move(sheet.x + x0, sheet.y + y0);
    await page.mouse.down();
    await page.mouse.move(sheet.x + x1, sheet.y + y1, { steps: 2 });
    await page.mouse.up();
  };

  await press('s');
  await drag(30, 40, 130, 140);
  await enter('Fill', 'ff8000');
  await drag(80, 18, 150, 20);
  await press('r');
  await drag(220, 150, 280, 190);
  await drag(280, 190, 320, 220);
  await press('Control+c', 'Control+v', 'Shift+ArrowUp', 't');
  await page.mouse.click(sheet.x + 20, sheet.y + 200);
  await page.keyboard.type('Hello');
  const picture = PNG.sync.write({
    width: 40,
    height: 30,
    data: Buffer.alloc(4800, Buffer.from([0, 200, 90, 255])),
  });
  writeFileSync(join(folder, 'grass.png'), picture);
  const cdp = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(folder, 'grass.png')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await cdp.send('Input.dispatchDragEvent', { type, x: sheet.x + 300, y: sheet.y + 60, data });
  const ALL = ['grass', 'Text', 'Rectangle 2', 'Rectangle', 'Star'];
  await rows().toEqual(ALL);
  await click('button', 'Add filter');
  await click('menuitem', 'Shadow');

  const saved = await download('Control+s', 'scene.json');
  expect
    .soft(JSON.parse(saved).objects)
    .toMatchObject([
      { shape: 'star', width: 100, height: 100, angle: 45, fill: '#ff8000' },
      { x: 220, y: 150, width: 100, height: 70 },
      { x: 220, y: 140 },
      { text: 'Hello' },
      { asset: 'grass.png', x: 280, y: 45, filters: [{ type: 'shadow' }] },
    ]);
  await press(...Array(11).fill('Control+z'));
  await rows().toEqual([]);
  await press(...Array(11).fill('Control+Shift+z'));
  expect.soft((await download('Control+s', 'redone.json')).equals(saved)).toBe(true);

  await startAnew();
  await pick('Control+o', join(folder, 'scene.json'));
  await rows().toEqual(ALL);
  const exported = await download('Control+e', 'exported.png');
  const shown = await page.screenshot({ clip: { ...sheet, width: 400, height: 240 } });
  const { bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { status, stderr } = spawnSync(
    process.execPath,
    [join(root, bin.multiplane), 'render', 'scene.json', '-q'],
    { cwd: folder, encoding: 'utf8' },
  );
  expect([status, stderr]).toEqual([0, '']);
  const rendered = readFileSync(join(folder, 'scene.png'));
  expect([
    ...PNG.sync
      .read(rendered)
      .data.subarray((90 * 400 + 80) * 4)
      .subarray(0, 3),
  ]).toEqual([255, 128, 0]);
  expect.soft([differences(exported, rendered), differences(shown, rendered)]).toEqual([0, 0]);
  expect(problems).toEqual([]);
});

it('passes axe-core, and keeps unsaved work with a large picture through a reload', async () => {
  const { page, problems, press, click, rows, pick } = await openEditor();
  expect.soft(await axeViolations(page)).toEqual([]);
  await press('n', 'n');
  await page.getByRole('textbox', { name: 'Font size' }).waitFor();
  expect.soft(await axeViolations(page)).toEqual([]);
  await press('Delete');
  await click('menuitem', 'Edit');
  await page.getByRole('menuitem', { name: 'Undo delete' }).waitFor();
  expect.soft(await axeViolations(page)).toEqual([]);
  await press('Escape');

  // More than localStorage holds.
  const noise = { width: 1200, height: 1200, data: randomBytes(1200 * 1200 * 4) };
  const buffer = PNG.sync.write(noise, { deflateLevel: 0, filterType: 0 });
  await pick('Control+i', { name: 'noise.png', mimeType: 'image/png', buffer });
  await page.getByRole('option', { name: /^tree/ }).waitFor();
  const hasNoise = async () => {
    await page.getByRole('listbox', { name: 'Pictures' }).focus();
    await press('End');
    return page.getByRole('option', { name: /noise.png.*1200 × 1200/ }).count();
  };
  await eventually(hasNoise).toBe(1);
  await page.getByText('Kept in this browser').waitFor({ state: 'attached' });
  await page.reload();
  await rows().toContain('Logo');
  await rows().not.toContain('Tagline');
  await eventually(hasNoise).toBe(1);
  expect([await page.title(), problems]).toEqual(['• Title screen · multiplane editor', []]);
});

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { encode } from 'fast-png';
import { expect, it, onTestFinished } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';

const MAP = `<map orientation="orthogonal" width="2" height="1" tilewidth="1" tileheight="1">
  <tileset firstgid="1" name="paint" tilewidth="1" tileheight="1"><image source="../../art/paint.png"/></tileset>
  <layer name="&lt;i>Floor"><data encoding="csv">1,1</data></layer>
</map>`;

const pixel = (...rgb) => encode({ width: 1, height: 1, channels: 3, data: Uint8Array.from(rgb) });

it('shows a dropped map once its missing picture follows, and updates it in place', async () => {
  const { page, problems } = await demoPage('/assets/', {
    viewport: { width: 1040, height: 400 },
  });
  const folder = mkdtempSync(join(tmpdir(), 'multiplane-assets-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const session = await page.context().newCDPSession(page);
  /** Writes a file, and drops it, or the folder that it is in. */
  const drop = async (path, contents) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
    const data = { items: [], files: [join(folder, path.split('/')[0])], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 500, y: 200, data });
  };
  const text = (selector) => eventually(() => page.locator(selector).textContent());
  const pixels = (...rgb) =>
    eventually(() =>
      countPixels(page.locator('canvas'), (...found) => found.every((level, at) => level === rgb[at])),
    );

  await text('#facts').toContain('26 × 19');
  await page.getByRole('button', { name: 'trinkets.json' }).click();
  await text('#tabs').toBe('FramesPagesSequencesNine-patches');

  await drop('maps/room.tmx', MAP);
  await text('#fault').toContain('"../art/paint.png" (asked for by "maps/room.tmx")');
  await drop('paint.png', pixel(0, 255, 0));
  await pixels(0, 255, 0).toBe(32 * 16);
  await page.mouse.move(528, 228);
  await text('#pointed').toBe('Column 1, row 0 · <i>Floor: paint 0');
  await page.getByRole('button', { name: 'Zoom in' }).click({ clickCount: 2 });

  // The zoom outlasts an update, and the map outlasts a broken one.
  await drop('paint.png', pixel(255, 0, 255));
  await pixels(255, 0, 255).toBe(64 * 32);
  await drop('room.tmx', MAP.slice(0, 120));
  await text('#fault').toMatch(/^Cannot load "maps\/room.tmx", at line 2/);
  await pixels(255, 0, 255).toBeGreaterThan(500);
  await page.getByLabel('<i>Floor').uncheck();
  await pixels(255, 0, 255).toBe(0);
  expect(problems).toEqual([]);
});

it('wraps many scripts as their edge is dragged, zooms, and fetches a font for what is typed', async () => {
  const { page, problems } = await demoPage('/scripts/', { viewport: { width: 800, height: 300 } });
  const text = (id) => page.locator(`#${id}`).textContent();
  const figure = async (id) => parseInt(await text(id));
  await eventually(() => text('widthShown')).toBe('402 px');
  const [lines, fonts] = [await figure('lines'), await figure('fonts')];

  await page.mouse.click(450, 68);
  await page.keyboard.insertText('שלום 鯨');
  await page.keyboard.type(' ok');
  await eventually(() => text('characters')).toBe('9');
  expect(await text('direction')).toBe('Right to left');
  await eventually(() => figure('fonts')).toBe(fonts + 1);

  await page.mouse.move(780, 150);
  await page.mouse.down();
  await page.mouse.move(630, 150);
  await page.mouse.up();
  await eventually(() => text('widthShown')).toBe('252 px');
  expect(await figure('lines')).toBeGreaterThan(lines);

  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await eventually(() => figure('zoomShown')).toBeGreaterThan(100);
  const isInk = (red, green, blue) => red === 0x22 && green === 0x23 && blue === 0x3a;
  expect(await countPixels(page.locator('canvas'), isInk)).toBeGreaterThan(500);
  expect(problems).toEqual([]);
});

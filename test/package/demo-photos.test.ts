import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, it, onTestFinished } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';
import { fingersOn } from '../support/fingers';

/** The canvas starts this far into the page. */
const LEFT = 330;
const FIRST_THUMBNAIL = [LEFT + 45, 545];
const BIN = [952, 545];

async function photoTable(options = {}) {
  const { page, problems } = await demoPage('/photos/', {
    viewport: { width: 1000, height: 600 },
    // A quarter of the pixels, for machines with no GPU.
    deviceScaleFactor: 0.5,
    ...options,
  });
  await page.locator('#photos tr').first().waitFor();
  /** What the page lists, with places on the page. */
  const photos = async () => {
    const rows = await page
      .locator('#photos tr')
      .evaluateAll((all) => all.map(({ cells }) => [...cells].map((cell) => cell.textContent)));
    return rows.map(([name, ...figures]) => {
      const [x, y, size, turn] = figures.map((figure) => parseInt(figure));
      return { name, x: x + LEFT, y, size, turn };
    });
  };
  const photo = async (name) => (await photos()).findLast((each) => each.name === name);
  /** The list rounds its figures, so each may be out by `slack`. */
  const expectPhoto = (name, figures, slack = 1) => {
    const near = ([key, value]) => [
      key,
      expect.toSatisfy((got) => Math.abs(got - value) <= slack, `${value} ± ${slack}`),
    ];
    return eventually(() => photo(name)).toMatchObject(Object.fromEntries(Object.entries(figures).map(near)));
  };
  const drag = async (from, to) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    // A hand that rests before it lets go does not flick.
    await page.waitForTimeout(250);
    await page.mouse.up();
  };
  return { page, problems, photos, photo, expectPhoto, drag };
}

/** Waits for enough frames that a photo which slides would be listed elsewhere. */
function letSlide(page) {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
  });
}

function greenPicture() {
  const png = new PNG({ width: 30, height: 20 });
  png.data.fill(Buffer.from([0, 255, 0, 255]));
  return PNG.sync.write(png);
}

it('drags, zooms, turns and straightens a photo with a mouse and a trackpad', async () => {
  const { page, problems, photo, expectPhoto, drag } = await photoTable({ deviceScaleFactor: 1 });
  const { name, x, y, size, turn } = await photo('Still water');
  // A click straight after a quick move is no flick.
  await page.mouse.move(x - 60, y);
  await Promise.all([page.mouse.move(x - 20, y), page.mouse.down(), page.mouse.up()]);
  await letSlide(page);
  await drag([x + 20, y], [x + 70, y - 100]);
  await expectPhoto(name, { x: x + 50, y: y - 100, size, turn });

  // Each zoom leaves the point under the pointer, 20 pixels right of the middle, where it is.
  await page.mouse.wheel(0, -Math.LN2 / 0.0015);
  await expectPhoto(name, { x: x + 30, y: y - 100, size: size * 2 });
  // Browsers send a trackpad's pinch as a wheel with Control.
  await page.keyboard.down('Control');
  for (let i = 0; i < 4; i++) await page.mouse.wheel(0, 25 * Math.LN2);
  await page.keyboard.up('Control');
  await expectPhoto(name, { x: x + 50, y: y - 100, size });

  await page.keyboard.down('Shift');
  await page.mouse.wheel(0, Math.PI / 2 / 0.0015);
  await page.keyboard.up('Shift');
  await expectPhoto(name, { x: x + 70, y: y - 120, turn: turn + 90 });
  await page.mouse.dblclick(x + 70, y - 100);
  await expectPhoto(name, { turn: 0 }, 0);
  expect(problems).toEqual([]);
});

it('keeps two photos under four fingers, and straightens one on a two-finger tap', async () => {
  const { page, problems, photo, expectPhoto } = await photoTable({ hasTouch: true });
  const [a, b] = [await photo('Morning mist'), await photo('Caravan')];
  const fingers = await fingersOn(page);
  await fingers.press({ 1: [a.x, a.y], 2: [b.x - 30, b.y] });
  await fingers.press({ 3: [a.x + 40, a.y], 4: [b.x + 30, b.y] });
  // One pair doubles its span and makes a quarter turn. The other closes by a third as it moves.
  await fingers.slide({
    1: [a.x + 30, a.y + 20],
    3: [a.x + 30, a.y + 100],
    2: [b.x - 60, b.y - 50],
    4: [b.x - 20, b.y - 50],
  });
  const expectBoth = async () => {
    await expectPhoto(a.name, { x: a.x + 30, y: a.y + 20, size: a.size * 2, turn: a.turn + 90 });
    await expectPhoto(b.name, { x: b.x - 40, y: b.y - 50, size: (b.size * 2) / 3, turn: b.turn });
  };
  await expectBoth();
  await fingers.lift(300);
  await letSlide(page);
  await expectBoth();

  await Promise.all([fingers.press({ 1: [a.x, a.y], 2: [a.x + 50, a.y] }), fingers.lift()]);
  await expectPhoto(a.name, { turn: 0 }, 0);
  expect(problems).toEqual([]);
});

it('lets a flicked photo slide on, but not one whose touch is cancelled, or that was only pinched', async () => {
  const { page, photo, expectPhoto } = await photoTable({ hasTouch: true });
  const { name, x, y } = await photo('Up at dawn');
  const fingers = await fingersOn(page);
  await fingers.press({ 1: [x, y] });
  await fingers.slide({ 1: [x + 60, y] });
  await fingers.cancel();
  await letSlide(page);
  await expectPhoto(name, { x: x + 60, y });

  await fingers.press({ 1: [x + 40, y], 2: [x + 80, y] });
  await fingers.slide({ 1: [x + 25, y], 2: [x + 95, y] });
  await fingers.lift();
  await letSlide(page);
  await expectPhoto(name, { x: x + 60, y }, 8);

  await fingers.press({ 1: [x + 60, y] });
  await fingers.slide({ 1: [x + 120, y] });
  await fingers.lift();
  await eventually(async () => (await photo(name)).x).toBeGreaterThan(x + 220);
  await expectPhoto(name, { y }, 8);
});

it('does all of it by keyboard', async () => {
  const { page, photos, photo, expectPhoto } = await photoTable();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const { name, x, y, size, turn } = await photo('Northern lights');
  await page.locator('#file').focus();
  await press('Tab', 'Tab', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'Shift+ArrowUp', 'Shift+ArrowLeft');
  await expectPhoto(name, { x: x + 24, y: y + 12, size: size * 1.1, turn: turn - 5 });
  await press('Enter');
  await expectPhoto(name, { turn: 0 }, 0);
  await press('Delete');
  await eventually(() => photo(name)).toBeUndefined();
  // The focus is now on the first photo. Past the other four is the tray.
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter');
  await eventually(async () => (await photos()).at(-1).name).toBe('Morning mist');
});

it('takes photos from the tray, into the bin and back, by mouse and by finger', async () => {
  const { page, problems, photos, expectPhoto, drag } = await photoTable({ hasTouch: true });
  const count = async () => (await photos()).length;
  await drag(FIRST_THUMBNAIL, BIN);
  await drag(FIRST_THUMBNAIL, [700, 250]);
  await expectPhoto('Morning mist', { x: 700, y: 250 });
  expect(await count()).toBe(7);
  await drag([700, 250], BIN);
  await eventually(count).toBe(6);

  const fingers = await fingersOn(page);
  for (const [from, to, total] of [
    [FIRST_THUMBNAIL, [600, 200], 7],
    [[600, 200], BIN, 6],
  ]) {
    await fingers.press({ 1: from });
    await fingers.slide({ 1: to });
    await fingers.lift();
    await eventually(count).toBe(total);
  }
  await page.mouse.click(...BIN);
  await page.touchscreen.tap(...FIRST_THUMBNAIL);
  await eventually(count).toBe(8);
  expect(problems).toEqual([]);
});

it('makes photos of dropped pictures, and names the files that are none', async () => {
  const { page, problems, photos, expectPhoto } = await photoTable();
  const folder = mkdtempSync(join(tmpdir(), 'multiplane-photos-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = Object.entries({ '<i>notes.png': 'Not a picture', '<b>lawn.png': greenPicture() }).map(
    ([name, contents]) => {
      writeFileSync(join(folder, name), contents);
      return join(folder, name);
    },
  );
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 650,
      y: 240,
      data: { items: [], files, dragOperationsMask: 1 },
    });

  await expectPhoto('<b>lawn.png', { x: 650, y: 240 });
  expect(await photos()).toHaveLength(7);
  expect(await page.getByRole('alert').textContent()).toMatch(/^“<i>notes.png” is not a picture/);
  expect(await page.locator('b, i').count()).toBe(0);
  expect(await countPixels(page.locator('#stage'), (red, green) => red < 9 && green > 245)).toBeGreaterThan(
    3750,
  );
  expect(problems).toEqual([]);
});

it('makes a photo of a pasted picture, and says when there is none', async () => {
  const { page, photos } = await photoTable({ permissions: ['clipboard-read', 'clipboard-write'] });
  await page.evaluate(() => navigator.clipboard.writeText('words'));
  await page.keyboard.press('ControlOrMeta+v');
  await eventually(() => page.getByRole('alert').textContent()).toMatch(/no picture on the clipboard/);

  await page.mouse.click(480, 120);
  await page.evaluate(
    (bytes) =>
      navigator.clipboard.write([
        new ClipboardItem({ 'image/png': new Blob([new Uint8Array(bytes)], { type: 'image/png' }) }),
      ]),
    [...greenPicture()],
  );
  await page.keyboard.press('ControlOrMeta+v');
  await eventually(photos).toHaveLength(7);
  expect(await page.getByRole('alert').textContent()).toBe('');
});

import { existsSync, readdirSync } from 'node:fs';
import { encode } from 'fast-png';
import { expect, it } from 'vitest';
import { countPixels, demoPage, demos, eventually } from '../support/demo';

it('finds a demo without its trailing slash', async () => {
  const { url } = demos;
  expect(await fetch(`${url}/sprites`)).toMatchObject({ status: 200, url: `${url}/sprites/` });
});

it('shows every demo on the index, with its picture', async () => {
  const { page, problems } = await demoPage('/');
  const links = await page.locator('a.card').evaluateAll((all) => all.map((a) => a.getAttribute('href')));
  const pages = readdirSync('demos').filter((name) => existsSync(`demos/${name}/index.html`));
  expect(links.toSorted()).toEqual(pages.map((name) => `${name}/`).toSorted());
  const widths = () => page.locator('.card img').evaluateAll((all) => all.map((img) => img.naturalWidth));
  await eventually(widths).toEqual(Array(pages.length - 1).fill(640));
  expect(problems).toEqual([]);
});

it('leads from the index to 50,000 moving sprites, whose controls change what a frame costs', async () => {
  const { page, problems } = await demoPage('/', { live: true });
  await page.getByRole('link', { name: 'Sprite stress test' }).click();
  const figure = (id) => eventually(() => page.locator(`#${id}`).textContent());
  await figure('recordsWritten').toBe('50,000');

  await page.getByText('1%').click();
  await figure('recordsWritten').toBe('500');
  await page.getByText('Parent').click();
  await figure('recordsWritten').toBe('0');
  await figure('passes').toBe('1');
  await page.getByText('Nothing').click();
  await figure('drawCalls').toBe('0');
  expect(await countPixels(page.locator('canvas'), (red) => red > 128)).toBeGreaterThan(10_000);

  await page.getByRole('slider').press('Home');
  await page.getByText('All', { exact: true }).click();
  await figure('recordsWritten').toBe('500');

  const green = () => countPixels(page.locator('canvas'), (red, green) => green > 200 && red < 50);
  const picture = [
    ...encode({ width: 2, height: 1, channels: 3, data: Uint8Array.of(0, 255, 0, 0, 255, 0) }),
  ];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], 'green.png', { type: 'image/png' }));
    return transfer;
  }, picture);
  await page.locator('canvas').dispatchEvent('drop', { dataTransfer });
  await eventually(green).toBeGreaterThan(1000);

  await page
    .locator('#file')
    .setInputFiles({ name: '<b>notes</b>.png', mimeType: 'image/png', buffer: Buffer.from('no') });
  await eventually(() => page.getByRole('alert').textContent()).toContain(
    '“<b>notes</b>.png” is not a picture',
  );
  expect(await green()).toBeGreaterThan(1000);
  await page.getByRole('button', { name: 'Back to paper planes' }).click();
  await eventually(green).toBe(0);
  expect(problems).toEqual([]);
});

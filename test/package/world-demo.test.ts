import { expect, it } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';

it('scrolls a million tiles in split screen without writing one, and lets the keyboard take over', async () => {
  const { page, problems } = await demoPage('/world/', { viewport: { width: 720, height: 400 } });
  const figure = (id) =>
    eventually(async () => Number((await page.locator(`#${id}`).textContent()).replaceAll(',', '')));
  const canvas = page.locator('canvas');
  await figure('tiles').toBeGreaterThan(1_000_000);
  await figure('passes').toBe(3);
  await figure('recordsWritten').toBeLessThan(300);
  const brass = () =>
    countPixels(canvas, (red, green, blue) => red === 0xcf && green === 0x94 && blue === 0x40);
  expect(await brass()).toBeGreaterThan(100);

  await page.getByText('Only tiles', { exact: true }).click();
  await figure('recordsWritten').toBe(0);
  expect(await brass()).toBe(0);
  const before = await canvas.screenshot();
  await page.getByRole('button', { name: 'Travel far' }).click();
  await eventually(async () => before.equals(await canvas.screenshot())).toBe(false);
  await figure('recordsWritten').toBe(0);

  // Walkers that have been steered wait for the next key, so the cameras rest and nothing is drawn.
  for (const key of ['KeyD', 'ArrowLeft']) await page.keyboard.down(key);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  for (const key of ['KeyD', 'ArrowLeft']) await page.keyboard.up(key);
  await figure('passes').toBe(0);

  await page.getByRole('button', { name: 'Fell a tree' }).click();
  expect(problems).toEqual([]);
});

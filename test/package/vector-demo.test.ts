import { expect, it } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';

it('hovers by exact shape, draws with the pointer, restyles, and zooms a thousandfold', async () => {
  const { page, problems } = await demoPage('/vector/');
  const canvas = page.locator('canvas');
  const text = (id) => eventually(() => page.locator(`#${id}`).textContent());
  await text('zoom-text').toBe('1×');
  const { x, y, width, height } = await canvas.boundingBox();
  const scale = width / 1040;
  const moveTo = (posterX, posterY, steps = 1) =>
    page.mouse.move(x + width / 2 + (posterX - 480) * scale, y + height / 2 + (posterY - 320) * scale, {
      steps,
    });

  await moveTo(88, 104);
  await text('hovered').toBe('Moon');
  // In the bite that makes it a crescent.
  await moveTo(120, 90);
  await text('hovered').toBe('Nothing');

  const mint = () => countPixels(canvas, (red, green, blue) => green > 190 && blue > 170 && red < green - 30);
  const before = await mint();
  await moveTo(60, 600);
  await page.mouse.down();
  await moveTo(260, 590, 6);
  await page.mouse.up();
  await eventually(mint).toBeGreaterThan(before + 100);
  const thin = await mint();
  await page.getByLabel('Stroke width').press('End');
  await eventually(mint).toBeGreaterThan(thin + 300);
  await page.getByRole('button', { name: 'Erase my drawing' }).click();
  await eventually(mint).toBe(before);

  // At 400× the second copy of the poster fills the view, red balloon and all.
  const red = () => countPixels(canvas, (red, green) => red > 200 && green < 100);
  const atFirst = await red();
  await page.getByLabel('Zoom').fill('2.6');
  await text('zoom-text').toBe('398×');
  await eventually(async () => Math.abs((await red()) / atFirst - 1)).toBeLessThan(0.1);
  await page.getByLabel('Zoom').press('End');
  await text('zoom-text').toBe('1,000×');
  await eventually(red).toBeGreaterThan(atFirst * 1.5);
  expect(problems).toEqual([]);
});

import { expect, it } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';

it('stacks filters, shows their code, and runs no filter pass while the subject only drifts', async () => {
  const { page, problems } = await demoPage('/filters/', { viewport: { width: 1040, height: 600 } });
  const text = (id) => page.locator(`#${id}`).textContent();
  const card = (name) => page.getByRole('listitem', { name });
  const green = () => countPixels(page.locator('canvas'), (red, green) => green > 240 && red < 20);

  await card('Outline').getByLabel('color').fill('#00ff00');
  await eventually(green).toBeGreaterThan(2000);
  expect(await text('code')).toContain('outline.color = 0x00ff00;');
  await card('Outline').getByLabel('Run later').click();
  expect(await text('code')).toContain('new FilterGroup([glow, outline])');

  await page.waitForTimeout(1000);
  await eventually(() => text('passes')).toBe('0');
  const total = await text('total');
  const still = await page.locator('canvas').screenshot();
  await page.getByLabel('Drift').check();
  await page.waitForTimeout(1000);
  await page.getByLabel('Drift').uncheck();
  expect((await page.locator('canvas').screenshot()).equals(still)).toBe(false);
  expect(await text('total')).toBe(total);

  await card('Outline').getByLabel('Remove').click();
  await eventually(green).toBe(0);
  for (const button of await page.locator('#kinds button').all()) await button.click();
  await eventually(() => text('total')).not.toBe(total);
  expect(await text('code')).toContain('[glow, blur, glow2, shadow, outline, bloom,');
  await page.locator('canvas').screenshot();
  expect(problems).toEqual([]);
});

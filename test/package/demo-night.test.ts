import { expect, it } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';

it('lights the town where the pointer is, and less of it as the night darkens', async () => {
  // With reduced motion nothing flickers, so only the pointer and the controls change the picture.
  const { page, problems } = await demoPage('/night/', {
    viewport: { width: 640, height: 480 },
    reducedMotion: 'reduce',
  });
  const tower = { screenshot: () => page.screenshot({ clip: { x: 170, y: 150, width: 34, height: 60 } }) };
  const lit = () => countPixels(tower, (red, green) => red > 130 && green < 160);
  const darkness = page.getByLabel('Darkness');

  await darkness.fill('0');
  await eventually(lit).toBeGreaterThan(500);
  await darkness.fill('1');
  await eventually(lit).toBeLessThan(200);
  await page.mouse.move(187, 180);
  await eventually(lit).toBeGreaterThan(500);
  expect(problems).toEqual([]);
});

import { expect, it } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';

it('previews Markdown as it is typed, reports a clicked link, and follows the window', async () => {
  const { page, problems } = await demoPage('/markdown/', { viewport: { width: 800, height: 400 } });
  const status = () => page.locator('#status').textContent();
  await eventually(status).toMatch(/^\d{3} words$/);

  await page.mouse.click(200, 250);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText('# [Fly it **home**](event:home)');
  await eventually(status).toBe('3 words');
  const { y } = await page.locator('#stage').boundingBox();
  await page.mouse.click(470, y + 80);
  await eventually(status).toBe('A link event for “home”');

  await page.setViewportSize({ width: 400, height: 400 });
  const paper = () =>
    countPixels(page.locator('#stage'), (red, green, blue) => red === 0xfd && blue === 0xf6);
  await eventually(paper).toSatisfy((count) => count > 368 * 110 && count < 368 * 160);
  expect(problems).toEqual([]);
});

import { expect, it } from 'vitest';
import { demoPage, eventually } from '../support/demo';

it('narrows the board by a selector, shows where a bad one fails, and chats', async () => {
  const { page, problems } = await demoPage('/prices/', { viewport: { width: 800, height: 560 } });
  const rows = () => page.getByRole('grid', { name: 'Prices' }).getAttribute('aria-rowcount');
  const spoken = () => page.locator('body').ariaSnapshot();
  await eventually(rows).toBe('15');

  await page.getByRole('textbox', { name: 'Selector' }).focus();
  await page.keyboard.insertText("sector = 'Tech'");
  await eventually(rows).toBe('5');
  await page.keyboard.insertText(' && price > 1');
  await eventually(() => page.content()).toContain('At character 17: write AND.');
  await eventually(rows).toBe('5');

  await page.getByRole('textbox', { name: 'Message' }).focus();
  await page.keyboard.insertText('<b>kelp</b>?');
  await page.keyboard.press('Enter');
  await eventually(spoken).toContain('Kelp Kitchen is at');
  expect(await spoken()).toContain('<b>kelp</b>?');
  expect(problems).toEqual([]);
});

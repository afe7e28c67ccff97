import { TestApplication } from 'multiplane/testing';
import type { TextInput } from 'multiplane/ui';
import 'multiplane/vitest';
import { expect, it } from 'vitest';
import createTool from './tool.js';

async function start(): Promise<TestApplication> {
  const app = await TestApplication.create({ width: 800, height: 600 });
  await createTool(app);
  app.step();
  // Widgets are found as a screen reader finds them, and worked as a user works them.
  app.input.click(app.getByRole('textbox', { name: 'Text' }));
  app.input.press('End');
  app.input.type(', Ada');
  return app;
}

it('shows the form on the badge', async () => {
  const app = await start();
  app.input.click(app.getByRole('slider', { name: 'Corners' }));
  app.input.press('End');
  app.step(1000);

  await expect(app).toMatchSceneSnapshot('round-badge');
});

it('goes back to its defaults', async () => {
  const app = await start();
  const text = app.getByRole<TextInput>('textbox', { name: 'Text' });
  expect(text.text).toBe('Top marks, Ada');

  app.input.click(app.getByRole('button', { name: 'Reset' }));
  expect(text.text).toBe('Top marks');
});

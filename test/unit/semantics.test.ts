import { DisplayObject, Interactive, Text } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { setSemantics } from 'multiplane/ui';
import { expect, it, vi } from 'vitest';

it('finds an object by its role and the text inside it, and clicks it', async () => {
  const app = await TestApplication.create({ width: 200, height: 100 });
  const button = new Interactive(60, 20, new DisplayObject(app.scene));
  button.setPosition(50, 40);
  new Text('Save', button);
  setSemantics(button, { role: 'button' });
  const onClick = vi.fn();
  button.on('click', onClick);
  app.input.click(app.getByRole('button', { name: 'Save' }));
  expect(onClick.mock.calls[0][0]).toMatchObject({ screenX: 80, screenY: 50 });
  expect(app.screenReader.readAll()).toBe('button "Save"');
});

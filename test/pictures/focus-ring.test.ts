import { Sprite } from 'multiplane';
import { expect, it } from 'vitest';
import { block, createApp, frame, inked } from '../support/scene';

/** A button of 12 × 8 at (10, 10). */
async function createButton(options = {}) {
  const app = await createApp(options);
  const button = Object.assign(new Sprite(app.scene), { x: 10, y: 10, buttonMode: true });
  const face = block(0xe0a030, 0, 0, 12, 8, button);
  app.step();
  return { app, button, face };
}

const [BARE, RINGED] = [
  [10, 10, 22, 18],
  [7, 7, 25, 21],
];

it('is as wide around a stretched object as around any other', async () => {
  const { app, button } = await createButton({ width: 48, background: 0x808890 });
  button.scaleX = 2;
  app.input.press('Tab');
  app.step();
  await expect(app).toMatchSceneSnapshot('stretched', { tolerance: 1 });
});

it('shows for the keyboard and not for a press, and costs no frames at rest', async () => {
  const { app } = await createButton();
  app.input.click(12, 12);
  expect(inked(await frame(app))).toEqual(BARE);
  app.input.press('ArrowDown');
  expect(inked(await frame(app))).toEqual(RINGED);
  app.step();
  app.step();
  expect(app.stats.drawCalls).toBe(0);
  app.scene.focus = null;
  expect(inked(await frame(app))).toEqual(BARE);
});

it('follows focusRect, and then stageFocusRect', async () => {
  const { app, button } = await createButton();
  app.input.press('Tab');
  for (const [own, fallback, expected] of [
    [null, false, BARE],
    [true, false, RINGED],
    [false, true, BARE],
  ]) {
    button.focusRect = own;
    app.scene.stageFocusRect = fallback;
    expect(inked(await frame(app))).toEqual(expected);
  }
});

it('follows the content, or the hitArea', async () => {
  const { app, button, face } = await createButton();
  app.input.press('Tab');
  app.step();
  face.x = 4;
  expect(inked(await frame(app))).toEqual([11, 7, 29, 21]);
  button.hitArea = block(0, 0, 0, 18, 12, button, { visible: false });
  expect(inked(await frame(app))).toEqual([7, 7, 31, 25]);
});

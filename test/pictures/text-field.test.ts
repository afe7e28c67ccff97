import { TextField, Tile } from 'multiplane';
import { expect, it } from 'vitest';
import { block, createApp, frame, inked, pixelAt, WHITE } from '../support/scene';

const create = (width, height) => createApp({ width, height, background: 0xffffff });

function input(app, properties) {
  return Object.assign(
    new TextField(app.scene),
    { type: 'input', x: 4, width: 152, height: 20, border: true, borderColor: 0x8090a0 },
    properties,
  );
}

it('draws a placeholder, a password, a selection, a draft and the caret', async () => {
  const app = await create(160, 116);
  input(app, { y: 4, placeholder: 'Name' });
  input(app, { y: 26, displayAsPassword: true, text: 'secret' });
  input(app, {
    y: 48,
    height: 42,
    alwaysShowSelection: true,
    text: 'first line\nsecond line\ncut by the edge',
  }).setSelection(6, 17);
  input(app, { y: 92, text: 'Typing ', caretIndex: 7, caretColor: 0xe02020 }).focus();
  app.step();
  app.input.compose('nihon');
  app.step();
  await expect(app).toMatchSceneSnapshot('editing', { tolerance: 1 });
});

it('draws the blocks of Markdown', async () => {
  const app = await create(160, 230);
  const field = Object.assign(new TextField(app.scene), { width: 160, height: 230, wordWrap: true });
  field.pictureLoader = () => Tile.fromColor(0x30a060, 14, 10);
  field.markdownText =
    '## Title\n\nA [link](x), `code`, ~~gone~~ and ![box](a.png).\n\n1. [one](x)\n   - two\n\n> quoted\n>\n> > twice\n\n---\n\n```\nlet a;\n```';
  app.step();
  await expect(app).toMatchSceneSnapshot('markdown', { tolerance: 1 });
});

it('blinks its caret, which a key lights again, and shows none without the focus', async () => {
  const app = await create(40, 24);
  const field = input(app, { border: false, hasFocus: true });
  const caret = async (ms) => inked(await frame(app, ms), WHITE);
  const lit = await caret(0);
  expect(lit.slice(0, 3)).toEqual([6, 2, 7]);
  expect(await caret(600)).toBeNull();
  app.input.press('Home');
  expect(await caret(0)).toEqual(lit);
  field.blur();
  expect(await caret(0)).toBeNull();
});

it('has its text between the underlay and the overlay, in its own colours', async () => {
  const app = await create(40, 24);
  const field = Object.assign(new TextField(app.scene), { text: '\u00a0'.repeat(4) });
  field.setTextFormat({ backgroundColor: 0xffff00 });
  app.step();
  block(0x0000ff, 0, 0, 40, 24, field.underlay);
  block(0x00ff00, 0, 0, 5, 24, field.overlay);
  const row = async () => {
    const picture = await frame(app);
    return [3, 8, 30].map((x) => pixelAt(picture, x, 8).slice(0, 3).join());
  };
  expect(await row()).toEqual(['0,255,0', '255,255,0', '0,0,255']);
  field.color = 0xff0000;
  expect((await row())[1]).toBe('255,0,0');
  expect(app.scene.getTargetAt(3, 8)).toBe(field);
  field.removeChildren();
  expect(await row()).toEqual(['255,0,0', '255,0,0', '255,255,255']);
});

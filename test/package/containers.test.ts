import { expect, it } from 'vitest';
import { axeViolations } from '../support/accessibility';
import { inputPage } from '../support/real-input';

const HEAD = '<html lang="en"><meta charset="utf-8"><title>Test</title>';

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

/** A tall page, with a panel of one button beside a form that scrolls. */
async function settingsPage(direction = 'ltr') {
  const opened = await inputPage(undefined, { boxes: [], width: 600, height: 320, resolution: 1.5 }, HEAD);
  const { page, user } = opened;
  await page.evaluate((way) => {
    configureAccessibility(app.scene, { reducedMotion: true });
    const split = Object.assign(new lib.HDividedBox(app.scene), { width: 600, height: 320, direction: way });
    const side = Object.assign(new lib.Panel(split), { titleText: 'Profiles', width: 150 });
    new lib.Button('New', side);
    const form = Object.assign(new lib.Panel(split), { titleText: 'Settings', layout: new lib.FormLayout() });
    form.footer = new lib.Button('Save');
    const [notes, volume, name] = [
      new lib.TextArea('line\n'.repeat(9)),
      new lib.Slider(118, 24),
      new lib.TextInput(),
    ];
    const last = Object.assign(new lib.Check(), { layoutData: { marginTop: 300 } });
    for (const [text, control] of Object.entries({ Notes: notes, Volume: volume, Name: name, Last: last }))
      new lib.FormItem(text, control, form);
    window.the = { side, form, notes, volume, name };
    app.step(0);
  }, direction);
  const middleOf = (name) =>
    page.evaluate((key) => {
      app.step(0);
      const { x, y, width, height } = the[key].getBounds();
      return [Math.round(x + width / 2), Math.round(y + height / 2)];
    }, name);
  const swipe = async ([x, y], dx, dy) => {
    await user.touchBegin(1, x, y);
    for (const share of [0.5, 1]) await user.touchMove(1, x + dx * share, y + dy * share);
    await user.touchEnd(1);
    await user.step(1000);
  };
  const state = () =>
    page.evaluate(() => ({
      form: Math.round(the.form.scrollY),
      volume: Math.round(the.volume.value * 100),
      typing: document.activeElement?.tagName === 'TEXTAREA',
      page: scrollY > 0,
    }));
  return { ...opened, middleOf, swipe, state };
}

it('tells a finger that scrolls from one that means a control, and gives it to the page at the end', async () => {
  const { page, user, middleOf, swipe, state } = await settingsPage();
  await swipe(await middleOf('volume'), 0, -40);
  await swipe(await middleOf('name'), 0, -40);
  expect(await state()).toEqual({ form: 80, volume: 0, typing: false, page: false });
  await swipe(await middleOf('volume'), 40, 4);
  const [x, y] = await middleOf('name');
  await user.tap(x, y);
  expect(await state()).toEqual({ form: 80, volume: 90, typing: true, page: false });
  await page.evaluate(() => the.form.scrollTo(0, Infinity));
  await user.step(0);
  await swipe([560, 200], 0, -80);
  await eventually(state).toMatchObject({ page: true });
});

it('gives the wheel to a text area, then to the form, then to the page', async () => {
  const { page, user, middleOf, state } = await settingsPage();
  const [x, y] = await middleOf('notes');
  await user.wheel(x, y, 1000);
  await eventually(() => page.evaluate(() => the.notes.textField.scrollY)).toBeGreaterThan(0);
  expect(await state()).toMatchObject({ form: 0, page: false });
  await user.wheel(x, y, 1000);
  await eventually(async () => (await state()).form).toBeGreaterThan(200);
  expect(await state()).toMatchObject({ page: false });
  await user.step(0);
  await user.wheel(x + 20, y, 100);
  await eventually(state).toMatchObject({ page: true });
});

it('is worked by keys and the mouse from right to left, and passes axe', async () => {
  const { page, user, state } = await settingsPage('rtl');
  const names = [];
  for (let i = 0; i < 7; i++) {
    await user.press('Tab');
    await user.step(0);
    names.push(
      await page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent),
    );
    if (i === 1) await user.press('ArrowLeft');
  }
  expect(names).toEqual(['New', 'Profiles', 'Notes', 'Volume', 'Name', 'Last', 'Save']);
  expect((await state()).form).toBeGreaterThan(200);
  await user.down(435, 100);
  await user.up(405, 100);
  expect(await page.evaluate(() => the.side.width)).toBe(190);
  await user.step(0);
  expect(await axeViolations(page, ['region', 'landmark-one-main', 'page-has-heading-one'])).toEqual([]);
});

import assert from 'node:assert/strict';
import { openPage, settled } from './browsers.mjs';

/** Runs in the page. Describes the element that stands for a widget, by its role and the start of its name. */
function describeWidget(role, name) {
  const element = [
    ...document.querySelectorAll(role === 'textbox' ? 'input,textarea' : `[role=${role}]`),
  ].find(
    (each) =>
      each.checkVisibility({ visibilityProperty: true }) &&
      (each.ariaLabel ?? each.textContent).startsWith(name),
  );
  if (element === undefined) return null;
  const { x, y, width, height } = element.getBoundingClientRect();
  const value = element.value ?? element.ariaChecked ?? element.ariaValueNow;
  return { x: x + width / 2, y: y + height / 2, width, value };
}

/** Works the gallery with Firefox' real mouse and keys, and throws at the first thing that does not follow. */
export async function workGallery(firefox, site) {
  const { page, problems, violations } = await openPage(firefox, `${site.url}/gallery/`);
  const { keyboard, mouse } = page;
  const widget = (role, name) => page.evaluate(describeWidget, role, name);
  const find = (role, name) => settled(() => widget(role, name));
  async function becomes(read, wanted, step) {
    assert.equal(await settled(read, (value) => value === wanted), wanted, step);
  }
  const holds = (role, name, wanted, step) =>
    becomes(async () => (await widget(role, name))?.value, wanted, step);
  async function click(role, name, options) {
    const { x, y } = await find(role, name);
    await mouse.click(x, y, options);
  }
  async function chord(modifier, ...keys) {
    await keyboard.down(modifier);
    for (const key of keys) await keyboard.press(key);
    await keyboard.up(modifier);
  }
  const command = process.platform === 'darwin' ? 'Meta' : 'Control';

  try {
    // Once it has the focus, its element is only as large as the caret.
    const box = await find('textbox', 'Name');
    await mouse.click(box.x, box.y);
    await keyboard.type('Zoë אב 12');
    await keyboard.press('Backspace');
    await holds('textbox', 'Name', 'Zoë אב 1', 'typing');
    await chord(command, 'a', 'x');
    await holds('textbox', 'Name', '', 'cutting');
    await chord(command, 'v', 'v');
    await holds('textbox', 'Name', 'Zoë אב 1Zoë אב 1', 'pasting');
    await chord(command, 'z');
    await holds('textbox', 'Name', 'Zoë אב 1', 'undoing');
    await mouse.click(box.x - box.width / 2 + 16, box.y, { count: 2 });
    await keyboard.type('Al');
    await holds('textbox', 'Name', 'Al אב 1', 'replacing a word that was double-clicked');

    await keyboard.press('Tab');
    await keyboard.press('ArrowDown');
    await holds('radio', 'Alchemist', 'true', 'Tab and an arrow');
    await click('checkbox', 'Skip');
    await holds('checkbox', 'Skip', 'false', 'a click');
    await keyboard.press(' ');
    await holds('checkbox', 'Skip', 'true', 'Space');

    const { x, y } = await find('checkbox', 'Skip');
    await mouse.move(x, y);
    await mouse.wheel({ deltaY: 100 });
    await becomes(async () => Math.round(y - (await widget('checkbox', 'Skip')).y), 100, 'the wheel');

    await click('button', 'Theme');
    await click('menuitemradio', 'Dark');
    await becomes(() => page.evaluate(() => location.search), '?theme=dark', 'a menu');

    await click('textbox', 'Search');
    await keyboard.type('volume');
    await keyboard.press('Enter');
    const slider = await find('slider', 'Volume');
    await mouse.move(slider.x, slider.y);
    await mouse.down();
    // Past its end, and out of the page's column.
    await mouse.move(5, slider.y + 40, { steps: 3 });
    await mouse.up();
    await holds('slider', 'Volume', '0', 'a drag');

    assert.deepEqual([...problems, ...(await violations())], []);
  } finally {
    await page.close();
  }
}

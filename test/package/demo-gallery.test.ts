import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { axeViolations } from '../support/accessibility';
import { demoPage, eventually } from '../support/demo';

const PAGES = readdirSync('demos/gallery/pages').map((file) => file.replace(/\.ts$/, ''));

/** More presses of Tab than this, and the focus is taken to be trapped. */
const MAX_STOPS = 80;

/** Runs in the page. It notes where the focus goes, and can list the controls that it has not reached. */
function watchFocus() {
  const roles = (list) =>
    list
      .split(' ')
      .map((role) => `[role=${role}]`)
      .join();
  const CONTROLS = `input,textarea,${roles('button link checkbox switch slider spinbutton textbox searchbox combobox listbox tree grid treegrid tablist menubar radiogroup')}`;
  // Arrows reach what is inside these.
  const COMPOSITES = roles('listbox tree grid treegrid tablist menubar toolbar radiogroup');
  // A text box gives its place to another input while it has the focus.
  const placeOf = (element) => (element.matches('input,textarea') ? element.parentElement : element);
  const visited = new Set();
  const nameOf = (element) =>
    `${element.role ?? element.localName} ${element.ariaLabel ?? element.textContent}`;
  Object.assign(window, {
    /** Returns whether Tab has come round to a control for the second time. */
    noteFocus() {
      const place = placeOf(document.activeElement);
      return visited.has(place) || !visited.add(place);
    },
    takeUnreached() {
      const isReached = (control) =>
        [...visited].some((place) => (control.closest(COMPOSITES) ?? placeOf(control)).contains(place));
      const unreached = [...document.querySelectorAll(CONTROLS)]
        .filter((control) => !control.matches('[aria-disabled=true],[aria-hidden=true],:disabled'))
        .filter((control) => !isReached(control));
      visited.clear();
      return unreached.map(nameOf);
    },
  });
}

it('opens every page with no error, passes axe-core, and lets Tab reach every control and come round', async () => {
  const { page, problems } = await demoPage('/gallery/', {
    viewport: { width: 360, height: 240 },
    reducedMotion: 'reduce',
  });
  await page.getByRole('heading', { level: 1 }).waitFor();
  await page.evaluate(watchFocus);
  const titles = new Set();
  for (const id of PAGES) {
    const title = await page.evaluate(async (hash) => {
      location.hash = hash;
      await new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
      const heading = () => document.querySelector('[aria-level="1"][role=heading]')?.textContent;
      while (!document.title.startsWith(`${heading()} ·`)) await new Promise(requestAnimationFrame);
      return heading();
    }, id);
    titles.add(title);
    expect.soft(await axeViolations(page), id).toEqual([]);
    let stops = 0;
    do await page.keyboard.press('Tab');
    while (!(await page.evaluate('noteFocus()')) && ++stops < MAX_STOPS);
    // A trap is a round that leaves the header out.
    expect.soft(await page.evaluate('takeUnreached()'), id).toEqual([]);
    expect.soft(problems.splice(0), id).toEqual([]);
  }
  expect(titles.size).toBe(PAGES.length);
});

it('follows a deep link, searches, goes Back, switches its look, and works its pop-ups, all by keys', async () => {
  const { page, problems } = await demoPage('/gallery/?theme=dark#menu', {
    viewport: { width: 800, height: 360 },
    reducedMotion: 'reduce',
  });
  const heading = () => eventually(() => page.getByRole('heading', { level: 1 }).textContent());
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const passesAxeWith = async (role) => {
    await page.getByRole(role).last().waitFor();
    expect(await axeViolations(page)).toEqual([]);
  };
  await heading().toBe('Menu');
  await press('/');
  await page.keyboard.type('confirm');
  await press('Enter');
  await heading().toBe('Alert');
  await press('Tab', 'Enter');
  await passesAxeWith('alertdialog');
  await press('Tab', 'Enter');
  await page.getByText('The map is gone').waitFor();

  await page.getByRole('button', { name: 'Theme: Dark' }).focus();
  await press('Enter');
  await passesAxeWith('menu');
  await press('p', 'Enter', 'Tab', 'Space');
  await page.goBack();
  await heading().toBe('Menu');
  expect(page.url()).toMatch(/\/gallery\/\?theme=pixel&dir=rtl#menu$/);
  expect(problems).toEqual([]);
});

it('works a ComboBox with an input method, and drags a row of a tree with the mouse', async () => {
  const { page, problems } = await demoPage('/gallery/#combo-box', {
    viewport: { width: 420, height: 560 },
    reducedMotion: 'reduce',
  });
  const cdp = await page.context().newCDPSession(page);
  const combo = page.getByRole('combobox', { name: 'Time zone' });
  const active = () =>
    page.evaluate(
      () =>
        document.getElementById(document.activeElement?.getAttribute('aria-activedescendant'))?.textContent,
    );
  await combo.focus();
  await cdp.send('Input.imeSetComposition', { text: 'osl', selectionStart: 3, selectionEnd: 3 });
  const enter = { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 229 };
  await cdp.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', ...enter });
  await cdp.send('Input.insertText', { text: 'oslo' });
  await cdp.send('Input.dispatchKeyEvent', { type: 'keyUp', ...enter, windowsVirtualKeyCode: 13 });
  await eventually(active).toBe('Europe/Oslo');
  expect([await combo.inputValue(), await axeViolations(page)]).toEqual(['oslo', []]);
  await page.keyboard.press('Enter');
  await eventually(() => combo.inputValue()).toBe('Europe/Oslo');

  await page.evaluate(() => (location.hash = 'tree-view'));
  const item = (name) => page.getByRole('treeitem', { name });
  for (const name of ['Sword', 'Village']) {
    const { x, y, width, height } = await item(name).boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 3 });
    await page.mouse[name === 'Sword' ? 'down' : 'up']();
  }
  await eventually(() => item('Sword').getAttribute('aria-posinset')).toBe('4');
  expect(problems).toEqual([]);
});

it('loads a CSV file that is dropped on its grid, keeps it when the next is refused, and saves it sorted', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'csv-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { page, problems } = await demoPage('/gallery/#csv', { reducedMotion: 'reduce' });
  const cdp = await page.context().newCDPSession(page);
  const middleOf = async (role, name) => {
    const { x, y, width, height } = await page.getByRole(role, { name, exact: true }).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const drop = async (name, bytes) => {
    writeFileSync(join(folder, name), bytes);
    const [x, y] = await middleOf('grid', 'Your file');
    const data = { items: [], files: [join(folder, name)], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await cdp.send('Input.dispatchDragEvent', { type, x, y, data });
    const status = page.getByRole('status').filter({ hasText: name }).first();
    return status.textContent();
  };

  const text = 'Orders\r\n\r\nShop;Day;Sum\r\nCafé;02/03/2024;1,5\r\n=A1;28/07/2022;12\r\n';
  expect(await drop('orders.csv', Buffer.from(text, 'latin1'))).toBe('orders.csv: 2 rows, 3 columns.');
  expect(await drop('book.xlsx', 'PK\x03\x04')).toMatch(/Save the sheet as CSV/);
  await page.mouse.click(...(await middleOf('columnheader', 'Day')));
  await eventually(() => page.getByRole('columnheader', { name: 'Day' }).getAttribute('aria-sort')).toBe(
    'ascending',
  );
  const saved = page.waitForEvent('download');
  await page.mouse.click(...(await middleOf('button', 'Save as CSV')));
  expect(readFileSync(await (await saved).path(), 'utf8')).toBe(
    `\ufeffShop,Day,Sum\r\n'=A1,28/07/2022,12\r\nCafé,02/03/2024,"1,5"\r\n`,
  );
  expect(problems).toEqual([]);
});

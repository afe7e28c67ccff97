import { expect, it } from 'vitest';
import { accessibilityTree, axeViolations } from '../support/accessibility';
import { inputPage } from '../support/real-input';

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

it('is resized, sorted, edited with an input method, copied and pasted in Chromium, and passes axe-core', async () => {
  const head = '<html lang="en"><meta charset="utf-8"><title>Test</title>';
  const { page, user } = await inputPage('<div id="host"></div>', { boxes: [], autoStart: true }, head);
  await page.evaluate(() => {
    window.grid = new lib.GridView(app.scene);
    window.edits = 0;
    const dataProvider = new lib.ArrayCollection(
      Array.from({ length: 5000 }, (_, i) => ({ name: `n${i}`, size: 5000 - i })),
    );
    Object.assign(grid, {
      dataProvider,
      sortableColumns: true,
      resizableColumns: true,
      editable: true,
      selectionUnit: 'cell',
    });
    for (const column of grid.columns) column.width = 100;
    grid.setSize(300, 200);
    grid.setPadding(0);
    grid.on('edit', () => edits++);
    setSemantics(grid, { name: 'Files' });
    app.step(0);
  });
  const item = (index) => page.evaluate((at) => grid.dataProvider.get(at), index);

  await user.down(100, 16);
  await user.up(140, 16);
  expect(await page.evaluate(() => [grid.columns.get(0).width, grid.sortedColumn])).toEqual([140, null]);
  await user.step(0);
  await user.click(190, 16);
  expect(await item(0)).toEqual({ name: 'n4999', size: 1 });

  await user.step(0);
  await user.click(50, 48);
  await user.press('Enter');
  await user.compose('ni');
  await user.press('Enter');
  await user.commit('你');
  expect(await page.evaluate(() => [grid.isEditing, edits])).toEqual([true, 0]);
  await user.press('Enter');
  expect([await item(0), await page.evaluate('edits')]).toEqual([{ name: '你', size: 1 }, 1]);

  await user.type('=A1');
  for (const key of ['Enter', 'ArrowUp', 'Shift+ArrowUp', 'Control+c', 'ArrowDown', 'ArrowDown', 'Control+v'])
    await user.press(key);
  await eventually(async () => [(await item(2)).name, (await item(3)).name]).toEqual(['你', '=A1']);

  await eventually(async () => (await accessibilityTree(page)).join('\n')).toMatch(
    /grid "Files".* active==A1 .*focused/,
  );
  expect(await page.getByRole('grid').getAttribute('aria-rowcount')).toBe('5001');
  expect(await page.getByRole('columnheader', { name: 'size' }).getAttribute('aria-sort')).toBe('ascending');
  expect(await axeViolations(page, ['region', 'landmark-one-main', 'page-has-heading-one'])).toEqual([]);
});

it('keeps its rows out of the page while they scroll, for five seconds at most', async () => {
  const { page } = await inputPage('<div id="host"></div>', { boxes: [] });
  await page.evaluate(() => {
    window.grid = new lib.GridView(app.scene);
    grid.dataProvider = new lib.ArrayCollection(Array.from({ length: 5000 }, (_, i) => `n${i}`));
    grid.setSize(200, 100);
    app.step(0);
  });
  await page.getByRole('gridcell', { name: 'n0', exact: true }).waitFor({ state: 'attached' });
  const seen = await page.evaluate(async () => {
    const firstRow = () => document.querySelector('[role=gridcell]').closest('[role=row]').ariaRowIndex - 2;
    // Any real timer of the last update runs out, and from then on the test moves the clock.
    await new Promise((resolve) => setTimeout(resolve, 1100));
    let now = Math.ceil(performance.now());
    let timers = [];
    performance.now = () => now;
    window.setTimeout = (run, wait) => timers.push({ run, at: now + wait });
    const pass = async (ms) => {
      await null;
      now += ms;
      const due = timers.filter(({ at }) => at <= now);
      timers = timers.filter(({ at }) => at > now);
      for (const { run } of due) run();
      return firstRow();
    };
    const scroll = async (from, to) => {
      const rows = new Set();
      for (let row = from; row <= to; row += 10) {
        grid.scrollToIndex(row, 'start');
        app.step(0);
        rows.add(await pass(100));
      }
      return [...rows];
    };
    return { brief: await scroll(10, 100), stopped: await pass(100), long: await scroll(110, 800) };
  });
  expect(seen).toEqual({ brief: [0], stopped: 100, long: [100, 600] });
});

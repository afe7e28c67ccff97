import { expect, it } from 'vitest';
import { accessibilityTree, axeViolations } from '../support/accessibility';
import { inputPage } from '../support/real-input';

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

const HEAD = `<html lang="en"><meta charset="utf-8"><title>Test</title>
  <meta http-equiv="Content-Security-Policy" content="default-src 'self'">`;

/** These are about the page around the canvas. */
const PAGE_RULES = ['region', 'landmark-one-main', 'page-has-heading-one'];

/**
 * Opens a running application under a strict policy, and builds its scene. `add(semantics, [x, y, width, height], parent)`
 * makes a tab stop, or for a container's role a plain Interactive. It is known as `the[name]`, and `state` changes it.
 */
async function scenePage(build, body = '<div id="host"></div>') {
  const opened = await inputPage(body, { boxes: [], autoStart: true }, HEAD);
  const { page } = opened;
  await page.evaluate(() => {
    window.the = {};
    window.actions = [];
    window.add = (semantics, [x, y, width = 60, height = 20] = [0, 0], parent = app.scene) => {
      const object = new lib.Interactive(width, height, parent);
      const tabEnabled = /button|checkbox|slider|^grid$|listbox/.test(semantics.role);
      Object.assign(object, { x, y, tabEnabled, name: semantics.name, semantics });
      setSemantics(object, () => object.semantics);
      return (the[semantics.name] = object);
    };
    window.state = (object, change) => {
      Object.assign(object.semantics, change);
      invalidateSemantics(object);
    };
    window.addField = (semantics, place, properties = {}, parent = app.scene) => {
      const field = new TextField(add(semantics, place, parent));
      field.parent.tabEnabled = false;
      return Object.assign(field, { type: 'input', width: 60, height: 20 }, properties);
    };
    window.frames = async (count, each = () => {}) => {
      for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame).then(() => each(i));
    };
  });
  await page.evaluate(build);
  const tree = () => accessibilityTree(page);
  return {
    ...opened,
    tree,
    focused: async () =>
      (await tree()).filter((line) => line.endsWith(' focused')).map((line) => line.trim()),
    /** The object that has the scene's focus. */
    focus: () => page.evaluate(() => app.scene.focus?.name ?? null),
  };
}

it('exposes roles, names and states in reading order with no Tab press, passes axe-core, and leaves nothing behind', async () => {
  const { page, tree } = await scenePage(() => {
    const title = new lib.Text('<img src=x onerror=fail()> & more', app.scene);
    setSemantics(title, { role: 'heading', level: 2 });
    new lib.Text('Play', add({ role: 'button' }, [0, 20]));
    add({ role: 'button', name: 'Mute', pressed: true, description: 'All sound' }, [70, 20]);
    add({ role: 'button', name: 'Quit', disabled: true, readOnly: false }, [140, 20]);
    add({ role: 'checkbox', name: 'All', checked: 'mixed' }, [0, 50]);
    const label = new lib.Text('Volume', app.scene);
    add({ role: 'slider', labelledBy: label, value: 3, minValue: 0, maxValue: 10 }, [70, 50]);
    addField({ role: 'textbox', name: 'User', required: true }, [0, 80], { text: 'ada' });
    addField({ role: 'textbox', name: 'Password' }, [70, 80], { text: 'hunter2', displayAsPassword: true });
    const grid = add({ role: 'grid', name: 'Scores', rowCount: 1e6, columnCount: 1 }, [0, 110, 200, 80]);
    for (const rowIndex of [501, 500])
      new lib.Text(
        `r${rowIndex}`,
        add({ role: 'gridcell', columnIndex: 0 }, [0, 0], add({ role: 'row', rowIndex }, [0, 0], grid)),
      );
    new lib.Text('No more', grid);
  });
  await eventually(tree).toEqual([
    'heading "<img src=x onerror=fail()> & more" level=2',
    'button "Play"',
    'button "Mute" description=All sound pressed=true',
    'button "Quit" disabled',
    'checkbox "All" checked=mixed',
    'text "Volume"',
    'slider "Volume" value=3 valuemin=0 valuemax=10',
    'textbox "User" value=ada required',
    'textbox "Password"',
    'grid "Scores"',
    '  row "r500"',
    '    gridcell "r500"',
    '  row "r501"',
    '    gridcell "r501"',
    'text "No more"',
  ]);
  expect(await page.getByRole('row').first().getAttribute('aria-rowindex')).toBe('501');
  expect(await axeViolations(page, PAGE_RULES)).toEqual([]);
  expect(
    await page.evaluate(() => [...document.querySelectorAll('input')].map(({ value }) => value)),
  ).toEqual(['ada', '']);

  await page.evaluate(() => state(the.Mute, { name: '', description: null }));
  await eventually(async () => (await axeViolations(page, PAGE_RULES)).join()).toMatch(/^aria-command-name/);

  await page.evaluate(() => configureAccessibility(app.scene, { ariaElements: false }));
  expect(await tree()).toEqual([]);
  await page.evaluate(() => configureAccessibility(app.scene, { ariaElements: true }));
  await eventually(tree).toContain('button "Play"');
  await page.evaluate(() => (the.All.focus(), announce(app.scene, 'Bye'), app.dispose(), frames(10)));
  expect(await page.innerHTML('#host')).toBe('');
});

it('keeps the two focuses in step, and keys, Tab and the clipboard working', async () => {
  const { page, user, heard, focused, focus } = await scenePage(() => {
    add({ role: 'button', name: 'One' }, [0, 0]).on('copy', ({ clipboard }) => (clipboard.text = 'copied'));
    add({ role: 'checkbox', name: 'Two', checked: false }, [100, 0]).on('keyDown', (event) => {
      if (event.key !== ' ') return;
      event.preventDefault();
      state(the.Two, { checked: true });
    });
  }, '<button id="before">Before</button><div id="host"></div><input id="after" aria-label="After">');
  await page.focus('#before');
  await user.press('Tab');
  expect(await focused()).toEqual(['button "One" focused']);
  await user.press('Control+c');
  await user.press('ArrowRight');
  await user.press('Space');
  expect(await focused()).toEqual(['checkbox "Two" checked=true focused']);
  expect(await heard('keyDown')).toEqual([
    'keyDown One Control',
    'keyDown One c',
    'keyDown One ArrowRight',
    'keyDown Two',
  ]);
  await user.press('Tab');
  await user.press('Control+v');
  expect([await focused(), await focus()]).toEqual([['textbox "After" value=copied focused'], null]);
  for (const expected of ['checkbox "Two" checked=true', 'button "One"', 'button "Before"']) {
    await user.press('Shift+Tab');
    expect(await focused()).toEqual([`${expected} focused`]);
  }

  // A screen reader moves the page's focus.
  await page.getByRole('checkbox').focus();
  expect(await focus()).toBe('Two');
  await page.getByRole('button', { name: 'One' }).focus();
  expect(await focus()).toBe('One');
  await page.evaluate(() => the.Two.focus());
  expect(await focused()).toEqual(['checkbox "Two" checked=true focused']);

  await page.evaluate(() => the.Two.dispose());
  expect(await page.evaluate(() => document.activeElement === app.canvas)).toBe(true);
  await user.press('Tab');
  expect(await focused()).toEqual(['button "One" focused']);
});

it("takes a screen reader's actions, and no real pointer", async () => {
  const { page, user, heard, tree } = await scenePage(() => {
    const onAction = ({ type }) => void actions.push(type);
    add({ role: 'button', name: 'Go' }, [10, 10]);
    add({ role: 'slider', name: 'Level', value: 1, onAction }, [100, 10]);
    add(
      { role: 'treeitem', name: 'Folder', expanded: false, onAction },
      [0, 0],
      add({ role: 'tree' }, [200, 10]),
    );
    window.field = addField({ role: 'textbox', name: 'Code' }, [300, 10], { restrict: '0-9' });
    const window_ = new lib.Mask(100, 40, app.scene);
    window_.y = 100;
    for (let i = 0; i < 20; i++)
      add(
        { role: 'button', name: `Row ${i}`, onAction: () => window_.scrollTo(0, i * 20) },
        [0, i * 20],
        window_,
      );
  });
  const go = page.getByRole('button', { name: 'Go' });
  await go.waitFor();
  await user.click(20, 20);
  await user.tap(20, 20);
  expect(await heard('mouseDown|touchBegin')).toEqual(['mouseDown Go', 'touchBegin Go', 'mouseDown Go']);
  const underFinger = () => page.evaluate(() => document.elementFromPoint(20, 20).role ?? 'canvas');
  expect(await underFinger()).toBe('canvas');

  await go.dispatchEvent('click');
  expect(await heard('click')).toEqual(['click Go']);
  // Now that a screen reader has shown itself, it can explore by touch. A real pointer ends that, and is not lost.
  expect(await underFinger()).toBe('button');
  await user.tap(20, 20);
  expect([await heard('touchBegin|touchTap|click'), await underFinger()]).toEqual([
    ['touchBegin Go', 'touchTap Go', 'click Go'],
    'canvas',
  ]);
  await go.dispatchEvent('click');
  await heard('click');
  await user.click(25, 25);
  expect(await heard('mouseDown|click')).toEqual(['mouseDown Go', 'click Go']);

  await page.getByRole('slider').dispatchEvent('keydown', { key: 'ArrowRight' });
  await page.getByRole('slider').dispatchEvent('keydown', { key: 'ArrowDown' });
  await page.getByRole('treeitem').dispatchEvent('keydown', { key: 'ArrowRight' });
  expect([await page.evaluate(() => actions), await heard('keyDown')]).toEqual([
    ['increment', 'decrement', 'expand'],
    [],
  ]);

  await page.getByRole('textbox').evaluate((input) => {
    input.value = 'a12';
    input.dispatchEvent(new Event('input', { bubbles: true }));
  });
  expect(await page.evaluate(() => field.text)).toBe('12');
  await eventually(tree).toContain('textbox "Code" value=12 focused');

  for (const [name, block] of [
    ['Row 13', 'nearest'],
    ['Row 4', 'center'],
    ['Row 9', 'start'],
  ]) {
    const row = page.getByRole('button', { name, exact: true });
    await row.evaluate((element, where) => element.scrollIntoView({ block: where }), block);
    await eventually(() => row.boundingBox()).toEqual({ x: 0, y: 100, width: 60, height: 20 });
  }
});

it('has the real input stand for the focused field, once, in its place, through a composition', async () => {
  const { page, user, cdp, tree } = await scenePage(() => {
    window.first = addField({ role: 'textbox', name: 'Name', description: 'In full' }, [0, 0], {
      text: 'Ada',
    });
    const list = add({ role: 'listbox', name: 'Cities' }, [100, 30]);
    list.tabEnabled = false;
    const option = add({ role: 'option', name: 'Kyoto', selected: true }, [0, 0], list);
    window.city = addField(
      { role: 'combobox', name: 'City', expanded: true, controls: list, activeDescendant: option },
      [100, 0],
    );
    addField({ role: 'textbox', name: 'PIN' }, [200, 0], { displayAsPassword: true });
    add({ role: 'button', name: 'Send' }, [300, 0]);
    first.focus();
  });
  const list = ['listbox "Cities"', '  option "Kyoto" selected=true'];
  const combo = 'expanded=true active=Kyoto';
  await user.press('End');
  await user.type('m');
  expect(await tree()).toEqual([
    'textbox "Name" value=Adam description=In full focused',
    ...list,
    `combobox "City" ${combo}`,
    'textbox "PIN"',
    'button "Send"',
  ]);
  expect(await axeViolations(page, PAGE_RULES)).toEqual([]);

  await user.press('Tab');
  await cdp.send('Input.imeSetComposition', { text: 'きょう', selectionStart: 3, selectionEnd: 3 });
  // The elements around it change places, and its own state changes.
  await page.evaluate(
    () => (
      app.scene.setChildIndex(the.Send, 0),
      app.scene.addChild(the.Name),
      state(the.City, { required: true })
    ),
  );
  await eventually(async () => (await tree())[0]).toBe('button "Send"');
  expect(await page.evaluate(() => city.composing)).toBe(true);
  await user.commit('京');
  expect(await tree()).toEqual([
    'button "Send"',
    ...list,
    `combobox "City" value=京 ${combo} required focused`,
    'textbox "PIN"',
    'textbox "Name" value=Adam description=In full',
  ]);
  expect(await axeViolations(page, PAGE_RULES)).toEqual([]);

  await page.getByLabel('PIN').focus();
  await user.type('8642');
  expect(await page.evaluate(() => app.scene.focus.text)).toBe('8642');
  expect((await tree()).filter((line) => /PIN|8642/.test(line))).toEqual(['textbox "PIN" focused']);
  await page.evaluate(() => the.Send.focus());
  expect((await tree()).filter((line) => /box "|focused/.test(line) && !/listbox/.test(line))).toEqual([
    'button "Send" focused',
    `combobox "City" value=京 ${combo} required`,
    'textbox "PIN"',
    'textbox "Name" value=Adam description=In full',
  ]);
});

it('speaks for widgets, with no call of the program’s', async () => {
  const { page, user, tree } = await scenePage(() => {
    const widgets = [new lib.TextInput('Ada'), new lib.Check('Remember'), new lib.Button('Sign in')];
    widgets.forEach((widget, i) => app.scene.addChild(widget).setPosition(0, i * 50));
    widgets[0].prompt = 'User';
  });
  await eventually(tree).toEqual([
    'textbox "User" value=Ada',
    'checkbox "Remember" checked=false',
    'button "Sign in"',
  ]);
  await page.getByRole('checkbox').dispatchEvent('click');
  await user.press('Shift+Tab');
  await user.type('Grace');
  await eventually(tree).toEqual([
    'textbox "User" value=Grace focused',
    'checkbox "Remember" checked=true',
    'button "Sign in"',
  ]);
  expect(await axeViolations(page, PAGE_RULES)).toEqual([]);
});

it('hides the rest behind a modal, gives the focus back, and announces', async () => {
  const { page, user, tree } = await scenePage(() => add({ role: 'button', name: 'Open' }).focus());
  await page.evaluate(() => {
    const dialog = add({ role: 'dialog', name: 'Rename', modal: true }, [50, 50, 200, 100]);
    window.field = addField({ role: 'textbox', name: 'Title' }, [0, 0], {}, dialog);
    app.scene.trapFocus(dialog);
  });
  await user.type('a');
  expect(await tree()).toEqual(['dialog "Rename" modal', '  textbox "Title" value=a focused']);
  expect(await axeViolations(page, PAGE_RULES)).toEqual([]);
  await page.evaluate(() => the.Rename.remove());
  await user.type('x');
  expect([await tree(), await page.evaluate(() => field.text)]).toEqual([['button "Open" focused'], 'a']);

  await page.evaluate(() => {
    for (const assertive of [false, false, true]) announce(app.scene, '<b>Saved</b>', { assertive });
  });
  await eventually(() => page.locator('[aria-live=assertive] > *').allTextContents()).toEqual([
    '<b>Saved</b>',
  ]);
  expect(await page.locator('[aria-live=polite] > *').count()).toBe(2);
});

it('lies over the objects, through cameras, clips and the styles of the page', async () => {
  const { page } = await scenePage(() => {
    const clip = new lib.Mask(50, 50, app.scene);
    add(
      { role: 'button', name: 'Cut' },
      [20, 10],
      add({ role: 'group', name: 'Around' }, [5, 5, 100, 100], clip),
    );
  });
  const expectAt = (x, y, width, height) =>
    eventually(async () =>
      Object.values(await page.getByRole('button').boundingBox()).map(Math.round),
    ).toEqual([x, y, width, height]);
  await expectAt(25, 15, 25, 20);
  await page.evaluate(() => void (the.Cut.x = 10));
  await expectAt(15, 15, 35, 20);
  await page.evaluate(() => app.scene.camera.setScale(2));
  await expectAt(30, 30, 70, 40);
  await page.evaluate(() => void (host.style.cssText = 'padding: 40px 0 0 10px'));
  await expectAt(40, 70, 70, 40);
  await page.evaluate(() => {
    host.style.cssText =
      'transform: scale(0.5); transform-origin: 0 0; display: flex; justify-content: end; width: 600px';
    app.canvas.style.cssText += 'width: 200px; height: 100px; margin-top: 20px';
  });
  await expectAt(208, 18, 18, 10);
  await page.evaluate(() => void (app.canvas.style.display = 'none'));
  await eventually(() => page.getByRole('button').count()).toBe(0);
});

it('does nothing at rest, touches only what changed, and makes one update of many frames', async () => {
  const { page } = await scenePage(() => {
    const grid = add({ role: 'grid', name: 'Grid' }, [0, 30, 400, 170]);
    window.reads = 0;
    window.cells = Array.from({ length: 30 }, (_, rowIndex) => {
      const row = add({ role: 'row', rowIndex }, [0, rowIndex * 5], grid);
      return Array.from({ length: 10 }, (_, i) => add({ role: 'gridcell', name: 'start' }, [i * 40, 0], row));
    }).flat();
    for (const cell of cells) setSemantics(cell, () => (reads++, cell.semantics));
    add({ role: 'slider', name: 'Zoom', value: 0 }).focus();
  });
  await page.getByRole('gridcell').nth(299).waitFor({ state: 'attached' });
  const counts = await page.evaluate(async () => {
    const pause = () => new Promise((resolve) => setTimeout(resolve, 1100));
    const changes = [];
    const observer = new MutationObserver((records) => changes.push(...records));
    const take = () => [reads - (reads = 0), changes.splice(0).length];
    await pause();
    observer.observe(host, { subtree: true, attributes: true, childList: true, characterData: true });
    take();
    await frames(10);
    const atRest = take();
    state(cells[7], { selected: true });
    while (changes.length === 0) await frames(1);
    const one = take();

    // All in one task, so that no timer comes between.
    app.stop();
    const values = [];
    for (let frame = 1; frame <= 20; frame++) {
      for (const cell of cells) state(cell, { name: `frame ${frame}` });
      state(the.Zoom, { value: frame });
      app.step();
      await null;
      values.push(Number(document.activeElement.ariaValueNow));
    }
    await null;
    const during = take();
    while (changes.length === 0) await frames(1);
    return { atRest, one, values, during, after: take() };
  });
  expect(counts).toEqual({
    atRest: [0, 0],
    one: [1, 1],
    values: Array.from({ length: 20 }, (_, i) => i + 1),
    during: [0, 20],
    after: [300, 300],
  });
});

it('shows what a fresh mirror would, after any edits, and keeps the focus meanwhile', async () => {
  const { page } = await scenePage(() => void app.stop());
  const outcome = await page.evaluate(async () => {
    let seed = 7;
    const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
    const roles = ['group', 'button', 'none', 'list', 'listitem', 'textbox', 'status', 'dialog'];
    const objects = Array.from({ length: 16 }, (_, i) => add({ role: 'group', name: `o${i}` }, [i * 10, 0]));
    const keeper = add({ role: 'button', name: 'keeper' });
    keeper.focus();
    const print = (element) =>
      element
        .getAttributeNames()
        .filter((name) => !/^(style|tabindex|id)$/.test(name))
        .sort()
        .map((name) => element.getAttribute(name)) +
      (element.getBoundingClientRect().y < 200 ? JSON.stringify(element.getBoundingClientRect()) : 'parked') +
      `(${[...element.childNodes].map((child) => child.data ?? print(child))})`;
    // Moving the focus has the elements brought up to date at once.
    const read = async () => {
      for (const next of [null, keeper]) await void (app.scene.focus = next);
      return print(app.canvas.previousSibling);
    };
    for (let round = 0; round < 60; round++) {
      for (let edit = 0; edit < 6; edit++) {
        const [a, b] = [objects[below(16)], objects[below(16)]];
        const parent = a === b || a.contains(b) || below(3) === 0 ? app.scene : b;
        [
          () => parent.addChildAt(a, below(parent.numChildren + 1)),
          () => (b.contains(a) ? app.scene.addChild(a).addChild(b) : app.scene.addChild(a)),
          () => state(a, { role: roles[below(roles.length)], positionInSet: below(2) ? below(50) : null }),
          () => a.setPosition(below(150), below(120)),
          () => (a.visible = below(4) > 0),
          () => app.step(),
        ][below(6)]();
      }
      app.step();
      const kept = await read();
      if (document.activeElement.textContent !== 'keeper') return `Round ${round} lost the focus`;
      if (round % 3 > 0) continue;
      for (const ariaElements of [false, true]) configureAccessibility(app.scene, { ariaElements });
      if (kept !== (await read())) return `Round ${round}: ${kept}\n${await read()}`;
    }
    return 'same';
  });
  expect(outcome).toBe('same');
});

it("follows the system's wish for less motion", async () => {
  const { page } = await scenePage(() => {});
  const prefers = () => page.evaluate(() => prefersReducedMotion(app.scene));
  expect(await prefers()).toBe(false);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await eventually(prefers).toBe(true);
  await page.evaluate(() => configureAccessibility(app.scene, { reducedMotion: false }));
  expect(await prefers()).toBe(false);
});

import { describe, expect, it } from 'vitest';
import { inputPage, pageWith } from '../support/real-input';

const HOST = '<div id="host"></div>';
const BETWEEN = `<input id="before">${HOST}<input id="after">`;

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const scrollOf = (page) => page.evaluate(() => scrollY);
const activeOf = (page) => page.evaluate(() => document.activeElement.id || document.activeElement.localName);
const outlineOf = (page) => page.evaluate(() => getComputedStyle(app.canvas).outlineStyle);
const fieldsOf = (page, type, names) =>
  page.evaluate(
    ([wanted, keys]) =>
      app.log.splice(0).flatMap((entry) => (entry.type === wanted ? [keys.map((key) => entry[key])] : [])),
    [type, names.split(' ')],
  );

async function swipeUp(user, x, y) {
  await user.touchBegin(0, x, y);
  for (const by of [20, 40, 60]) await user.touchMove(0, x, y - by);
}

describe('pointers', () => {
  it('arrive at the right place on a canvas that CSS has sized, framed, scaled or fitted', async () => {
    const { page, user } = await inputPage(HOST, { width: 800, height: 600 });
    const small = 'width: 400px; height: 300px;';
    const frame = 'border: solid; border-width: 2px 4px 6px 8px; padding: 10px 0 4px 12px;';
    for (const [css, x, y] of [
      [small, 100, 50],
      [`${small} ${frame} margin-left: 5px`, 125, 62],
      [`width: 424px; height: 322px; box-sizing: border-box; ${frame}`, 120, 62],
      [`width: 800px; height: 600px; ${frame} scale: 0.5; transform-origin: 0 0`, 110, 56],
      ['width: 600px; height: 300px; object-fit: contain', 200, 50],
    ]) {
      await page.evaluate((text) => (app.canvas.style.cssText = `display: block; ${text}`), css);
      await user.click(x, y);
      expect(await fieldsOf(page, 'click', 'stageX stageY'), css).toEqual([[200, 100]]);
    }
    await user.click(50, 50);
    expect(await fieldsOf(page, 'mouseDown', 'target')).toEqual([]);
  });

  it("scroll the page with the wheel unless it is consumed, in any of the wheel's units", async () => {
    const { page, user } = await inputPage();
    await page.evaluate(() => app.boxes.a.on('mouseWheel', (event) => event.preventDefault()));
    await user.wheel(50, 50, 100);
    await user.wheel(150, 50, 30);
    await eventually(() => scrollOf(page)).toBe(30);
    await page.evaluate(() => {
      for (const deltaMode of [1, 2])
        app.canvas.dispatchEvent(new window.WheelEvent('wheel', { deltaMode, deltaX: 1, deltaY: -3 }));
      app.canvas.dispatchEvent(new window.WheelEvent('wheel', { deltaMode: 1, deltaY: -3, clientY: 400 }));
    });
    const steps = [[0, 100], [0, 30], [40, -120], [400, -600]]; // prettier-ignore
    expect(await fieldsOf(page, 'mouseWheel', 'deltaX deltaY')).toEqual(steps);
  });

  it('hover over what a scroll of the page brings under a resting mouse', async () => {
    const { page, user } = await inputPage();
    await user.move(150, 50);
    await page.evaluate(() => scrollTo(0, 30));
    await eventually(() => page.evaluate(() => app.pointer.screenY)).toBe(80);
  });

  it('let a finger scroll the page, which cancels its press and takes no focus', async () => {
    const { page, user, heard } = await inputPage();
    await page.evaluate(() => (app.boxes.a.tabEnabled = false));
    await swipeUp(user, 50, 80);
    await user.touchEnd(0);
    await eventually(() => scrollOf(page)).toBeGreaterThan(0);
    expect(await heard('touchCancel|releaseOutside|click|touchTap')).toEqual([
      'touchCancel a',
      'releaseOutside a',
    ]);
    expect([await page.evaluate(() => app.pointer.isDown(0)), await activeOf(page)]).toEqual([false, 'body']);
  });

  it.each(['touchBegin', 'mouseMove'])(
    'keep a finger whose %s is consumed, and focus on its tap',
    async (type) => {
      const { page, user, heard } = await inputPage();
      await page.evaluate((name) => app.scene.on(name, (event) => event.preventDefault()), type);
      await swipeUp(user, 50, 180);
      await user.touchEnd(0);
      expect(await heard('touchCancel|touchEnd')).toEqual(['touchEnd scene']);
      expect([await scrollOf(page), await activeOf(page)]).toEqual([0, 'canvas']);
    },
  );

  it('end a drag with no click when the touch is cancelled, the release is lost or the canvas goes', async () => {
    const { page, user, cdp, heard } = await inputPage(HOST, { boxes: [] });
    await page.evaluate(() => {
      const piece = (window.piece = Object.assign(new Sprite(app.scene), { name: 'piece' }));
      new Bitmap(Tile.fromColor(0xffffff, 200, 200), piece);
      piece.on('mouseDown', () => piece.startDrag());
    });
    await user.touchBegin(0, 100, 50);
    await user.touchMove(0, 130, 50);
    await user.touchCancel(0);
    await user.down(100, 50);
    await user.move(110, 50);
    await cdp.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x: 150, y: 50, buttons: 0 });
    await user.touchBegin(1, 100, 50);
    await page.evaluate(() => app.canvas.remove());
    await user.touchEnd(1);
    expect(await heard('touchCancel|releaseOutside|click|touchTap')).toEqual(
      ['touchCancel', 'releaseOutside', 'releaseOutside', 'touchCancel', 'releaseOutside'].map(
        (type) => `${type} piece`,
      ),
    );
    expect(await page.evaluate(() => [piece.x, app.pointer.isDown(0)])).toEqual([40, false]);
  });

  it("give a pen's pressure, and a long press as a context menu", async () => {
    const { page, cdp, user, heard } = await inputPage();
    for (const type of ['mousePressed', 'mouseReleased'])
      await cdp.send('Input.dispatchMouseEvent', {
        type,
        x: 50,
        y: 50,
        button: 'left',
        pointerType: 'pen',
        force: 0.25,
      });
    expect(await fieldsOf(page, 'mouseDown', 'target pointerType pressure')).toEqual([['a', 'pen', 0.25]]);
    await user.press('x');
    // Only touch that is emulated from the mouse has long presses, and Chromium never answers its events.
    await cdp.send('Emulation.setEmitTouchEventsForMouse', { enabled: true, configuration: 'mobile' });
    cdp
      .send('Input.dispatchMouseEvent', { type: 'mousePressed', x: 150, y: 50, button: 'left' })
      .catch(() => {});
    await eventually(() => heard('contextMenu')).toEqual(['contextMenu b']);
  });

  it("show an object's cursor, and then the page's own", async () => {
    const { page, user } = await inputPage();
    await page.evaluate(() => ([app.canvas.style.cursor, app.boxes.a.cursor] = ['crosshair', 'grab']));
    for (const [y, cursor] of [
      [50, 'grab'],
      [150, 'crosshair'],
    ]) {
      await user.move(50, y);
      expect(await page.evaluate(() => app.canvas.style.cursor)).toBe(cursor);
    }
  });

  it('focus the canvas without scrolling, and let a listener send the focus elsewhere', async () => {
    const { page, user } = await inputPage(`<input id="before" style="position: fixed; right: 0">${HOST}`);
    await page.evaluate(() => {
      scrollTo(0, 40);
      app.scene.on('mouseDown', (event) => event.target === app.scene && event.preventDefault());
      app.boxes.a.on('mouseDown', () => before.focus());
    });
    await user.click(50, 120);
    await user.press('x');
    expect([await activeOf(page), await scrollOf(page), await outlineOf(page)]).toEqual([
      'canvas',
      40,
      'none',
    ]);
    await user.click(50, 20);
    expect([await activeOf(page), await page.evaluate(() => app.scene.focus)]).toEqual(['before', null]);
  });
});

describe('keys', () => {
  it('go from the body to the first canvas, until the user turns to something else', async () => {
    const { page, user, heard } = await inputPage(`<div id="top"></div>${HOST}`);
    await page.evaluate(async () => {
      const first = await start({ parent: document.querySelector('#top') });
      first.scene.on('keyDown', (event) => event.key === ' ' && event.preventDefault());
    });
    await user.press('Space');
    await user.keyDown('w');
    await user.click(600, 450);
    await user.keyUp('w');
    await user.press('x');
    expect(await heard('keyDown|keyUp', 1)).toEqual([
      'keyDown scene',
      'keyUp scene',
      'keyDown scene w',
      'keyUp scene w',
    ]);
    expect([await heard('key.*'), await scrollOf(page)]).toEqual([[], 0]);
    await user.click(50, 250);
    await user.press('y');
    expect([await heard('keyDown'), await heard('key.*', 1)]).toEqual([['keyDown a y'], []]);
    await user.press('PageDown');
    await eventually(() => scrollOf(page)).toBeGreaterThan(0);
  });

  it('that came from the body are let go when a DOM input gets the focus', async () => {
    const { page } = await inputPage(BETWEEN);
    const isDown = () => page.evaluate(() => app.keyboard.isDown('KeyD'));
    await page.keyboard.down('d');
    expect(await isDown()).toBe(true);
    await page.click('#after');
    expect(await isDown()).toBe(false);
  });

  it('stay with a DOM input when a dialog closes meanwhile', async () => {
    const { page } = await inputPage(BETWEEN);
    await page.evaluate(() => {
      app.boxes.a.focus();
      window.release = app.scene.trapFocus(app.boxes.b);
    });
    await page.click('#after');
    await page.evaluate(() => window.release());
    expect(await activeOf(page)).toBe('after');
  });

  it('are left alone in a DOM input, with its clipboard', async () => {
    const { page, user, heard } = await inputPage(BETWEEN);
    await page.evaluate(() => {
      for (const type of ['keyDown', 'copy', 'paste']) app.scene.on(type, (event) => event.preventDefault());
    });
    await user.click(50, 60);
    await user.keyDown('w');
    await page.click('#after');
    expect(await heard('keyUp|focusOut')).toEqual(['keyUp a w', 'focusOut a']);
    await user.keyUp('w');
    await user.type('hi');
    for (const key of ['a', 'c', 'v', 'v']) await user.press(`Control+${key}`);
    expect([await page.inputValue('#after'), await heard('key.*|text.*|copy|paste')]).toEqual(['hihi', []]);
  });

  it("bring the clipboard's commands from the body too, unless the page has a selection to copy", async () => {
    const { page, user, heard } = await inputPage(`${HOST}<p>words</p>`);
    await page.evaluate(() => app.scene.on('copy', ({ clipboard }) => (clipboard.text = 'ours')));
    for (const key of ['c', 'v']) await user.press(`Control+${key}`);
    await page.evaluate(() => getSelection().selectAllChildren(document.querySelector('p')));
    for (const key of ['c', 'v']) await user.press(`Control+${key}`);
    expect(await heard('copy|textInput')).toEqual([
      'copy scene',
      'textInput scene ours',
      'textInput scene words',
    ]);
  });

  it('never stick, after Meta, a window blur or a hidden tab, and those keep the focus', async () => {
    const { page, user } = await inputPage();
    const state = () => page.evaluate(() => [app.keyboard.isDown('KeyA'), app.scene.focus?.name]);
    await user.click(50, 50);
    for (const lose of [
      () => user.press('Meta'),
      () =>
        page.evaluate(() => [
          app.canvas.dispatchEvent(new UIEvent('focusout')),
          dispatchEvent(new UIEvent('blur')),
        ]),
      () =>
        page.evaluate(() => {
          Object.defineProperty(document, 'hidden', { value: true });
          document.dispatchEvent(new UIEvent('visibilitychange'));
        }),
    ]) {
      await user.keyDown('a');
      expect(await state()).toEqual([true, 'a']);
      await lose();
      expect(await state()).toEqual([false, 'a']);
    }
  });
});

describe('Tab', () => {
  /** Presses a key several times, and returns what has the focus after each. */
  async function stops(page, key, count, frame = page) {
    const names = [];
    while (names.length < count) {
      await page.keyboard.press(key);
      names.push((await frame.evaluate(() => apps[0].scene.focus?.name)) ?? (await activeOf(page)));
    }
    return names.join(' ');
  }

  const open = {
    'a page': async () => inputPage(BETWEEN),
    async 'a closed shadow root'() {
      const opened = await inputPage(BETWEEN, null);
      await opened.page.evaluate(async () => {
        await start({
          parent: host.attachShadow({ mode: 'closed' }).appendChild(document.createElement('div')),
        });
      });
      return opened;
    },
    async 'an iframe'() {
      const opened = await inputPage(
        `<input id="before"><iframe src="${pageWith(HOST)}"></iframe><input id="after">`,
        null,
      );
      const [, frame] = opened.page.frames();
      await frame.evaluate(async () => void (await start()));
      return { ...opened, frame };
    },
    async "an iframe that is given the page's canvas"() {
      const opened = await inputPage('<input id="before"><iframe></iframe><input id="after">');
      await opened.page.evaluate(() => void frames[0].document.body.append(app.canvas));
      return opened;
    },
  };

  it.each(Object.keys(open))('goes through the stops and on, in %s', async (where) => {
    const { page, user, heard, frame = page } = await open[where]();
    expect(await stops(page, 'Tab', 5, frame)).toBe('before a b field after');
    expect(await stops(page, 'Shift+Tab', 1, frame)).toBe('field');
    await user.type('x');
    expect(await heard('textInput', 0, frame)).toEqual(['textInput field x']);
    expect(await stops(page, 'Shift+Tab', 3, frame)).toBe('b a before');
  });

  it('wraps only where the page has nothing that can have the focus', async () => {
    const dead = `<input disabled><input hidden><a>text</a><button tabindex="-1"></button><p inert><input></p>
      <input style="visibility: hidden"><input type="hidden"><fieldset disabled><input></fieldset><input tabindex="1" id="first">`;
    const { page } = await inputPage(`${HOST}${dead}<p id="late"></p>`);
    expect(await stops(page, 'Tab', 5)).toBe('first a b field a');
    await page.evaluate(() => (late.attachShadow({ mode: 'open' }).innerHTML = '<a href="#">link</a>'));
    expect(await stops(page, 'Tab', 3)).toBe('b field late');
  });

  it("shows the browser's outline only on a canvas with no stops", async () => {
    const { page, user } = await inputPage(BETWEEN, { boxes: ['a'] });
    expect([await stops(page, 'Tab', 2), await outlineOf(page)]).toEqual(['before a', 'none']);
    await page.evaluate(() => app.boxes.a.remove());
    expect(await stops(page, 'Tab', 1)).toBe('after');
    expect([await stops(page, 'Shift+Tab', 1), await outlineOf(page)]).toEqual(['canvas', 'auto']);
    await user.click(50, 150);
    expect(await outlineOf(page)).toBe('none');
  });
});

describe('text entry', () => {
  const inputOf = (page) =>
    page.evaluate(() => {
      const input = document.activeElement;
      const { x, y, width, height } = input.getBoundingClientRect();
      return [input.inputMode, getComputedStyle(input).fontSize, ...[x, y, width, height].map(Math.round)];
    });

  it('has a hidden input over the field, under a strict content security policy', async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'self'">`;
    const { page, user, heard } = await inputPage(HOST, {}, policy);
    await page.evaluate(() => (host.style.cssText = 'margin: 20px; scale: 0.5; transform-origin: 0 0'));
    expect(await page.locator('textarea').count()).toBe(0);
    await user.click(145, 45);
    expect(await inputOf(page)).toEqual(['text', '16px', 125, 25, 40, 40]);
    await user.tap(45, 45);
    expect([await activeOf(page), await page.isVisible('textarea')]).toEqual(['canvas', false]);
    await page.evaluate(() => app.scene.on('softKeyboardActivating', (event) => event.preventDefault()));
    await user.tap(145, 45);
    await user.type('ok');
    expect(await inputOf(page)).toEqual(['none', '16px', 125, 25, 40, 40]);
    expect(await heard('textInput')).toEqual(['textInput field o', 'textInput field k']);
  });

  it("ignores a composition's keys, confirms it on a click, and drops it if code moves the focus", async () => {
    const { page, user, heard } = await inputPage(HOST, { boxes: ['a', 'field', 'other'] });
    await page.evaluate(() => (app.boxes.other.needsSoftKeyboard = true));
    await user.click(150, 50);
    await user.compose('か');
    await user.press('ArrowLeft');
    await user.compose('かな');
    await user.click(250, 50);
    expect(await heard('key(Down|Up)|textInput')).toEqual(['textInput field かな']);
    await user.compose('な');
    await page.evaluate(() => app.boxes.field.focus());
    await user.type('x');
    expect(await heard('textInput')).toEqual(['textInput field x']);
  });

  it('goes on from the keys while the canvas fills the screen', async () => {
    const { page, user, heard } = await inputPage();
    await page.evaluate(() => app.canvas.requestFullscreen());
    await page.evaluate(() => app.boxes.field.focus());
    await user.type('x');
    expect(await heard('textInput')).toEqual(['textInput field x']);
  });

  it('tells of a keyboard when the visual viewport shrinks', async () => {
    const { page, user, heard } = await inputPage();
    const covered = () =>
      page.evaluate(() => [app.scene.softKeyboardRect.y, app.scene.softKeyboardRect.height]);
    await user.tap(250, 50);
    await page.setViewportSize({ width: 700, height: 150 });
    await eventually(covered).toEqual([150, 50]);
    await page.setViewportSize({ width: 700, height: 500 });
    await eventually(covered).toEqual([0, 0]);
    expect(await heard('softKeyboard(De)?[aA]ctivate')).toEqual([
      'softKeyboardActivate field',
      'softKeyboardDeactivate field',
    ]);
  });
});

describe('an application', () => {
  it('takes a drop only where it is accepted, with an action that the source allows', async () => {
    const { page, user } = await inputPage();
    await page.evaluate(() => {
      window.seen = [];
      app.boxes.b.on('nativeDragEnter', (event) => event.acceptDrop('link'));
      addEventListener('dragenter', (event) =>
        seen.push(event.defaultPrevented && event.dataTransfer.dropEffect),
      );
    });
    for (const [x, mask] of [
      [50, 3],
      [150, 3],
      [150, 1],
    ]) {
      await user.dragOver(x, 50, { text: 'hello', mask });
      await user.dragOver(600, 50, { text: 'hello', mask });
    }
    expect(await page.evaluate(() => seen)).toEqual([false, false, 'link', false, false, false]);
  });

  it('reads no gamepads until one has connected, and does without where they are forbidden', async () => {
    const { page } = await inputPage(
      `${HOST}<iframe allow="gamepad 'none'" src="${pageWith(HOST)}"></iframe>`,
    );
    const counts = await page.evaluate(() => {
      let reads = 0;
      navigator.getGamepads = () => (reads++, [null, { index: 1, id: 'pad', buttons: [], axes: [] }]);
      app.step();
      const before = reads;
      dispatchEvent(new UIEvent('gamepadconnected'));
      app.step();
      return [before, reads, app.gamepads.all.length];
    });
    expect(counts).toEqual([0, 1, 1]);
    const late = async () => {
      const other = await start();
      other.step();
      return other.gamepads.all.length;
    };
    expect([await page.evaluate(late), await page.frames()[1].evaluate(late)]).toEqual([1, 0]);
  });

  it("reports an uncaught error to the window's error event, and goes on", async () => {
    const { page, user, heard, problems } = await inputPage();
    await page.evaluate(() => {
      window.errors = [];
      addEventListener('error', ({ error }) => errors.push(error.message));
      app.boxes.a.on('mouseDown', () => fail('in a listener'));
      app.once('update', () => fail('in a frame'));
      app.on('update', () => (window.updates = (window.updates ?? 0) + 1));
    });
    await user.click(50, 50);
    await page.evaluate(() => app.start());
    await eventually(() => page.evaluate(() => window.updates)).toBeGreaterThan(2);
    expect(await heard('click')).toEqual(['click a']);
    expect(await page.evaluate(() => errors)).toEqual(['in a listener', 'in a frame']);
    expect(problems.splice(0)).toEqual(['in a listener', 'in a frame']);
  });

  it.each(['', ' tabindex="-1"'])(
    'leaves no listener and no mark on <canvas%s>, even from a listener',
    async (own) => {
      const html = `<canvas${own} width="30"></canvas>`;
      const { page, user, cdp } = await inputPage(`<div id="host">${html}</div>`, null);
      async function listeners() {
        const types = [];
        for (const expression of ['window', 'document', 'visualViewport', 'host.firstChild']) {
          const { objectId } = (await cdp.send('Runtime.evaluate', { expression })).result;
          types.push(
            ...(await cdp.send('DOMDebugger.getEventListeners', { objectId })).listeners.map(
              ({ type }) => type,
            ),
          );
        }
        return types;
      }
      const before = await listeners();
      await page.evaluate(async () => {
        window.app = await start({ canvas: host.firstChild });
        app.boxes.a.on('mouseDown', () => app.dispose());
      });
      await user.click(250, 50);
      expect(await page.evaluate(() => app.canvas.tabIndex)).toBe(own ? -1 : 0);
      expect(await listeners()).toContain('pointerdown');
      await user.click(50, 50);
      expect([await page.evaluate(() => host.innerHTML), await listeners()]).toEqual([html, before]);
    },
  );

  it("takes real input in a test, where app.input leaves the page's focus and the gamepads alone", async () => {
    const { page, user, heard } = await inputPage(BETWEEN, null);
    await page.focus('#after');
    const state = await page.evaluate(async () => {
      navigator.getGamepads = () => [{ index: 0, id: 'pad', buttons: [], axes: [] }];
      const app = await start({ simulated: true, backend: 'webgl', parent: host });
      app.input.click(250, 50);
      app.input.press('Tab');
      app.input.keyDown('w');
      for (const type of ['gamepadconnected', 'blur']) dispatchEvent(new UIEvent(type));
      app.step();
      return [app.scene.focus.name, app.keyboard.isDown('KeyW'), app.gamepads.all.length];
    });
    expect([...state, await activeOf(page)]).toEqual(['a', true, 0, 'after']);
    await heard('');
    await user.click(250, 70);
    await user.type('x');
    expect(await heard('textInput')).toEqual(['textInput field x']);
  });
});

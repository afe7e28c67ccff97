import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { sourceAliases } from '../../scripts/source-aliases.mjs';
import { bundle, launch, open, serve } from './site.mjs';

const SCRIPT = '<script type="module" src="/input.js"></script>';

/** What the server has, by path. */
let files;
let server;
let browser;

beforeAll(async () => {
  const input = { input: join(import.meta.dirname, 'input-page.mjs') };
  [files, browser] = await Promise.all([
    bundle(input, { resolve: { alias: sourceAliases('browser') } }),
    launch('--disable-smooth-scrolling'),
  ]);
  server = await serve(files);
});

afterAll(async () => {
  server?.close();
  await browser?.close();
});

/** Serves a tall page with this body, and returns its path. */
export function pageWith(body, head = '') {
  const path = `/${files.size}.html`;
  files.set(path, `<!doctype html>${head}${SCRIPT}<body>${body}`);
  return path;
}

/**
 * Opens a page until the test ends, which fails if anything is left in `problems`.
 * Unless `options` is null, it starts `app` with them: see input-page.mjs.
 */
export async function inputPage(body = '<div id="host"></div>', options = {}, head = '') {
  const settings = { viewport: { width: 700, height: 500 }, hasTouch: true };
  const { page, problems } = await open(browser, server.url + pageWith(body, head), settings);
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  if (options !== null) await page.evaluate(async (given) => void (window.app = await start(given)), options);
  const cdp = await page.context().newCDPSession(page);
  return {
    page,
    problems,
    cdp,
    user: realUser(page, cdp),
    /** Empties an application's log, and returns the events of these types as `type target`, with any key or text. */
    async heard(types, index = 0, frame = page) {
      const log = await frame.evaluate((i) => apps[i].log.splice(0), index);
      return log
        .filter(({ type }) => new RegExp(`^(${types})$`).test(type))
        .map(({ type, target, key, text }) => `${type} ${target} ${key ?? text ?? ''}`.trim());
    },
  };
}

/** Has the methods of `app.input`, and does each through Chromium's own input pipeline. */
function realUser(page, cdp) {
  const { mouse, keyboard } = page;
  const fingers = new Map();
  let at = '';
  let dragging = false;
  const buttonOf = ({ button = 0 } = {}) => ({ button: ['left', 'middle', 'right'][button] });
  // Moves and wheel steps are held back until the next frame.
  const frame = () =>
    page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => resolve(null))));
  const touch = async (type, touchPoints) => {
    await cdp.send('Input.dispatchTouchEvent', { type, touchPoints });
    await frame();
  };
  const drag = (type, x, y, { text, files: dropped = [], mask = 19 }) => {
    const items = text === undefined ? [] : [{ mimeType: 'text/plain', data: text }];
    const data = { items, files: dropped.map(({ path }) => path), dragOperationsMask: mask };
    return cdp.send('Input.dispatchDragEvent', { type, x, y, data });
  };
  const reach = (x, y) => at !== `${x} ${y}` && user.move(x, y);
  const user = {
    async move(x, y) {
      at = `${x} ${y}`;
      await mouse.move(x, y);
    },
    async down(x, y, options) {
      await reach(x, y);
      await mouse.down(buttonOf(options));
    },
    async up(x, y, options) {
      await reach(x, y);
      await mouse.up(buttonOf(options));
    },
    async click(x, y, options) {
      await user.down(x, y, options);
      await user.up(x, y, options);
    },
    async wheel(x, y, deltaY, { deltaX = 0 } = {}) {
      await reach(x, y);
      await mouse.wheel(deltaX, deltaY);
      await frame();
    },
    touchBegin: (id, x, y) => touch('touchStart', [...fingers.set(id, { id, x, y, force: 0.5 }).values()]),
    touchMove: (id, x, y) => touch('touchMove', [...fingers.set(id, { id, x, y, force: 0.5 }).values()]),
    async touchEnd(id) {
      await touch('touchEnd', [fingers.get(id)]);
      fingers.delete(id);
    },
    async touchCancel() {
      await touch('touchCancel', []);
      fingers.clear();
    },
    async tap(x, y) {
      await user.touchBegin(9, x, y);
      await user.touchEnd(9);
    },
    keyDown: (name) => keyboard.down(name),
    keyUp: (name) => keyboard.up(name),
    press: (name) => keyboard.press(name),
    type: (text) => keyboard.type(text),
    compose: (text) => cdp.send('Input.imeSetComposition', { text, selectionStart: 0, selectionEnd: 0 }),
    commit: (text = '') => (text === '' ? user.compose('') : cdp.send('Input.insertText', { text })),
    async dragOver(x, y, data) {
      await drag(dragging ? 'dragOver' : 'dragEnter', x, y, data);
      dragging = true;
    },
    /** Chromium sends one more dragover before the drop, as `app.input` does. */
    async drop(x, y, data) {
      await drag('drop', x, y, data);
      dragging = false;
    },
    step: (ms) => page.evaluate((time) => app.step(time), ms),
  };
  return user;
}

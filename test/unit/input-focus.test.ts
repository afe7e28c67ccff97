import { Bitmap, Clipboard, Interactive, Rectangle, Sprite } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { createStage, record, square } from '../support/input';

const FOCUS = 'focusIn focusOut keyFocusChange mouseFocusChange';
const IME = 'imeStartComposition imeUpdateComposition imeEndComposition textInput';

const stops = (parent, names, y = 0) =>
  [...names].map((name, i) => square(name, parent, i * 50, y, 40, { tabEnabled: true }));

function tabs({ scene, input }, count, options = {}) {
  return Array.from({ length: count }, () => (input.press('Tab', options), scene.focus?.name ?? '-')).join(
    '',
  );
}

/** Stands in for a text field. */
function field(name, parent) {
  const sprite = square(name, parent, 0, 100, 40, { tabEnabled: true, needsSoftKeyboard: true, text: '' });
  sprite.on('textInput', ({ text }) => (sprite.text += text));
  return sprite;
}

describe('the focus', () => {
  it('moves by Tab, by a press and by code, each with its events', async () => {
    const { scene, input } = await createStage();
    const [a] = stops(scene, 'ab');
    const log = record(scene, `${FOCUS} keyDown keyUp mouseDown`);
    const line = (e) => `${e.type} ${e.target.name}${e.relatedObject?.name ?? ''}${e.cancelable ? '?' : ''}`;
    a.focus();
    expect([log.take(line), a.hasFocus]).toEqual([['focusIn a'], true]);
    input.press('Tab');
    expect(log.take(line)).toEqual([
      'keyDown a?',
      'keyFocusChange ab?',
      'focusOut ab',
      'focusIn ba',
      'keyUp b?',
    ]);
    input.click(5, 5);
    expect(log.take(line)).toEqual(['mouseFocusChange ba?', 'focusOut ba', 'focusIn ab', 'mouseDown a?']);
    input.click(150, 150, { button: 2 });
    expect(scene.focus).toBe(a);
    input.tap(150, 150);
    expect(scene.focus).toBe(null);
    a.focus();
    input.click(-5, 5);
    expect(scene.focus).toBe(null);
    expect(() => (scene.focus = new Bitmap(null, scene))).toThrow(/InteractiveObject/);
  });

  it.each(['keyDown', 'keyFocusChange'])('stays if %s is cancelled', async (type) => {
    const stage = await createStage();
    stops(stage.scene, 'ab')[0].on(type, (event) => event.preventDefault());
    expect(tabs(stage, 2)).toBe('aa');
  });

  it('goes depth first, skips what is hidden or shut, and wraps', async () => {
    const stage = await createStage();
    const [a, b] = stops(stage.scene, 'abc');
    stops(a, 'xy');
    expect(tabs(stage, 6)).toBe('axybca');
    expect(tabs(stage, 2, { shift: true })).toBe('cb');
    a.tabChildren = b.visible = false;
    expect(tabs(stage, 3)).toBe('aca');
  });

  it('visits only numbered stops once there are any, and announces such changes', async () => {
    const stage = await createStage();
    const [a, , c] = stops(stage.scene, 'abc');
    const log = record(stage.scene, 'tabIndexChange tabEnabledChange tabChildrenChange');
    for (let i = 0; i < 2; i++) Object.assign(a, { tabIndex: 5, tabChildren: false, tabEnabled: true });
    c.tabIndex = 0;
    expect(tabs(stage, 3)).toBe('cac');
    c.tabEnabled = false;
    expect(log.take()).toEqual([
      'tabIndexChange a',
      'tabChildrenChange a',
      'tabIndexChange c',
      'tabEnabledChange c',
    ]);
  });

  it('leaves Tab to the page when there are no stops', async () => {
    const { scene, input } = await createStage();
    expect(input.press('Tab')).toBe(false);
    stops(scene, 'a');
    expect(input.press('Tab')).toBe(true);
  });

  it('can be refused and kept by an Interactive, which Tab then goes past', async () => {
    const stage = await createStage();
    const { scene } = stage;
    stops(scene, 'a');
    const shy = Object.assign(new Interactive(9, 9, scene), { name: 's', tabEnabled: true });
    stops(scene, 'b');
    shy.onFocus = shy.onFocusLost = (event) => event.preventDefault();
    expect(tabs(stage, 3)).toBe('a-b');
    shy.onFocus = () => {};
    shy.focus();
    shy.blur();
    expect(tabs(stage, 1)).toBe('s');
    shy.remove();
    expect(scene.focus).toBe(null);
  });

  it.each([
    ['removed', (group) => group.remove()],
    ['disposed', (group) => group.dispose()],
    ['disposed itself', (group) => group.getChildAt(0).dispose()],
    ['hidden', (group) => (group.visible = false)],
    ['reparented', (group) => new Sprite(group.parent).addChild(group)],
  ])('leaves an object that is %s, with one focusOut', async (_, edit) => {
    const { app, scene } = await createStage();
    const group = new Sprite(scene);
    stops(group, 'a')[0].focus();
    const log = record(scene, FOCUS);
    edit(group);
    app.step();
    expect([scene.focus, log.take()]).toEqual([null, ['focusOut a']]);
  });

  it('finishes a change from code before it throws what a listener threw', async () => {
    const { scene } = await createStage();
    const [a, b] = stops(scene, 'ab');
    a.focus();
    a.on('focusOut', () => {
      throw new Error('oops');
    });
    const log = record(b, 'focusIn');
    expect(() => b.focus()).toThrow('oops');
    expect(log.take()).toEqual(['focusIn b']);
  });
});

describe('a trap', () => {
  async function openDialog() {
    const stage = await createStage();
    stops(stage.scene, 'ab')[1].focus();
    const dialog = new Sprite(stage.scene);
    const entry = field('x', dialog);
    stops(dialog, 'y', 150);
    return { ...stage, dialog, entry, release: stage.scene.trapFocus(dialog) };
  }

  it('holds Tab and presses', async () => {
    const stage = await openDialog();
    stage.input.click(5, 5);
    stage.input.click(190, 190);
    expect(tabs(stage, 3)).toBe('yxy');
    expect(() => stage.scene.trapFocus(new Sprite())).toThrow(/not in this scene/);
  });

  it.each([
    ['released', ({ release }) => release()],
    ['removed', ({ dialog }) => dialog.remove()],
    ['disposed', ({ dialog }) => dialog.dispose()],
    ['hidden', ({ dialog }) => (dialog.visible = false)],
  ])('gives the focus back to the opener when it is %s', async (_, close) => {
    const stage = await openDialog();
    close(stage);
    stage.input.type('x');
    expect([stage.entry.text, stage.scene.focus.name]).toEqual(['', 'b']);
    expect(tabs(stage, 1, { shift: true })).toBe('a');
  });

  it('takes the keys itself while nothing in it has the focus', async () => {
    const { scene, input, dialog } = await openDialog();
    const log = record(dialog, 'keyDown');
    scene.focus.remove();
    input.press('Escape');
    expect(log.take(({ target }) => target)).toEqual([dialog]);
  });

  it('nests, and can end out of order', async () => {
    const stage = await openDialog();
    const alert = new Sprite(stage.scene);
    stops(alert, 'z');
    stage.scene.trapFocus(alert);
    stage.dialog.remove();
    expect(tabs(stage, 2)).toBe('zz');
    alert.remove();
    expect(stage.scene.focus.name).toBe('b');
  });
});

describe('keys', () => {
  it('carry the key, its code, its numbers, the modifiers and repeats', async () => {
    const { scene, input } = await createStage();
    const log = record(scene, 'keyDown keyUp textInput');
    input.keyDown('Shift');
    input.keyDown('KeyA');
    expect(input.keyDown('KeyA')).toBe(false);
    input.keyUp('KeyA');
    const key = { key: 'A', code: 'KeyA', keyCode: 65, charCode: 65, shiftKey: true };
    expect(log.events).toMatchObject([
      { type: 'keyDown', key: 'Shift', code: 'ShiftLeft', charCode: 0 },
      { type: 'keyDown', ...key, repeat: false },
      { type: 'textInput', text: 'A' },
      { type: 'keyDown', ...key, repeat: true },
      { type: 'textInput', text: 'A' },
      { type: 'keyUp', ...key, repeat: false },
    ]);
    expect(() => input.press('ctrl+a')).toThrow(/is not a key/);
  });

  it('enter text once, unless they are cancelled or a shortcut', async () => {
    const { scene, input } = await createStage();
    const chat = field('chat', scene);
    scene.on('keyDown', (event) => (event.key === '!' ? event.preventDefault() : chat.focus()));
    input.type('ti! é👨‍💻');
    input.press('b', { ctrl: true });
    expect(chat.text).toBe('ti é👨‍💻');
  });

  it('click no button that a pointer focused, if they are bound to an action', async () => {
    const { app, scene, input } = await createStage();
    app.actions.bind('jump', ['Space']);
    const log = record(square('pause', scene, 0, 0, 50, { buttonMode: true }), 'click');
    input.click(5, 5);
    input.press('Space');
    expect(log.take()).toHaveLength(1);
    scene.focus = null;
    input.press('Tab');
    input.press('Space');
    expect(log.take()).toHaveLength(1);
  });

  it('that were down before a capture still come up', async () => {
    const { scene, input } = await createStage();
    const log = record(scene, 'keyUp');
    input.keyDown('d');
    scene.startCapture(() => {});
    input.press('a');
    input.keyUp('d');
    expect(log.take(({ key }) => key)).toEqual(['d']);
  });

  it('click a button with Enter or Space, and open its menu', async () => {
    const { scene, input } = await createStage();
    square('ok', scene, 10, 10, 40, { buttonMode: true }).focus();
    const log = record(scene, 'click contextMenu');
    expect([input.keyDown('Enter'), input.keyDown('Enter'), input.press('Space')]).toEqual([
      true,
      true,
      true,
    ]);
    input.press('ContextMenu');
    expect(log.take((e) => `${e.type} ${e.target.name} ${e.localX}`)).toEqual([
      'click ok 20',
      'click ok 20',
      'contextMenu ok 20',
    ]);
  });
});

describe('the clipboard', () => {
  it('is left to the browser until something listens', async () => {
    const { scene, input } = await createStage();
    const shortcuts = () =>
      [...'cxva'].map((key) => input.press(key, { meta: true })).concat(input.press('Delete'));
    expect(shortcuts()).toEqual([false, false, false, false, false]);
    const entry = field('a', scene);
    entry.focus();
    const log = record(scene, 'copy cut paste selectAll clear');
    for (const type of ['copy', 'cut']) entry.on(type, ({ clipboard }) => (clipboard.text = type));
    expect(shortcuts()).toEqual([true, true, true, true, true]);
    expect([log.take(), entry.text]).toEqual([
      ['copy a', 'cut a', 'paste a', 'selectAll a', 'clear a'],
      'cut',
    ]);
    entry.on('paste', (event) => event.preventDefault());
    input.paste('more');
    expect(entry.text).toBe('cut');
  });

  it('holds one thing in several formats', () => {
    const clipboard = new Clipboard({ 'text/html': '<b>a</b>' });
    expect([clipboard.text, clipboard.hasFormat('text/plain'), clipboard.getData('x')]).toEqual([
      '',
      false,
      undefined,
    ]);
    clipboard.text = 'a';
    expect(clipboard.formats).toEqual(['text/html', 'text/plain']);
    expect(() => new Clipboard('a')).toThrow(/by format/);
  });
});

describe('text entry', () => {
  it('shows the drafts of a composition, and enters its result once', async () => {
    const { scene, input } = await createStage();
    expect(() => input.compose('n')).toThrow(/needsSoftKeyboard/);
    field('a', scene).focus();
    const log = record(scene, IME);
    input.compose('n');
    input.compose('ni');
    input.commit('你');
    expect(log.take((e) => `${e.type} ${e.text}`)).toEqual([
      'imeStartComposition ',
      'imeUpdateComposition n',
      'imeUpdateComposition ni',
      'imeEndComposition 你',
      'textInput 你',
    ]);
  });

  it('ends a composition before the focus leaves', async () => {
    const { scene, input } = await createStage();
    const [a, b] = [field('a', scene), field('b', scene)];
    a.focus();
    input.compose('n');
    const log = record(scene, `${IME} focusOut`);
    b.focus();
    input.compose('h');
    expect(log.take()).toEqual([
      'imeEndComposition a',
      'focusOut a',
      'imeStartComposition b',
      'imeUpdateComposition b',
    ]);
  });

  it('asks for an on-screen keyboard, and hears of it', async () => {
    const { scene, input } = await createStage();
    const entry = field('a', scene);
    const log = record(scene, 'softKeyboardActivating softKeyboardActivate softKeyboardDeactivate');
    expect([new Sprite(scene).requestSoftKeyboard(), entry.requestSoftKeyboard(), entry.hasFocus]).toEqual([
      false,
      true,
      true,
    ]);
    input.setSoftKeyboard(80);
    expect(scene.softKeyboardRect).toEqual(new Rectangle(0, 120, 200, 80));
    input.setSoftKeyboard(90);
    input.setSoftKeyboard(0);
    expect(log.take()).toEqual([
      'softKeyboardActivating a',
      'softKeyboardActivate a',
      'softKeyboardDeactivate a',
    ]);
    entry.on('softKeyboardActivating', (event) => event.preventDefault());
    expect([entry.requestSoftKeyboard(), scene.softKeyboardRect.height]).toEqual([false, 0]);

    const area = (entry.softKeyboardInputAreaOfInterest = new Rectangle(1, 2, 3, 4));
    area.x = 9;
    expect(entry.softKeyboardInputAreaOfInterest.x).toBe(1);
  });
});

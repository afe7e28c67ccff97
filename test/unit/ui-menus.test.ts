import { Bitmap, KeyboardEvent, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  Alert,
  bindShortcuts,
  Button,
  Callout,
  configureAccessibility,
  getPopUpManager,
  getUi,
  Label,
  LayoutGroup,
  Menu,
  MenuBar,
  MenuButton,
  setContextMenu,
  setSemantics,
  setToolTip,
  StrokeIcon,
  TextInput,
  Toast,
  ToolTip,
  VerticalLayout,
  type Control,
  type MenuItem,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { createApp } from '../support/scene';
import { at, themeSheet } from '../support/ui';

const makeItems = (): MenuItem[] => [
  { text: 'New', icon: 'plus', shortcutText: 'Ctrl+N' },
  { text: 'Recent', items: [{ text: 'Forest' }, { text: 'Harbour' }, { text: 'Mine' }, { text: 'Tower' }] },
  { text: 'Revert', enabled: false },
  { type: 'separator' },
  { text: 'Grid', type: 'check', selected: true },
  { text: 'Small', type: 'radio', selected: true },
  { text: 'Écran', type: 'radio' },
];

async function setUp(height = 400) {
  const app = await TestApplication.create({ width: 500, height, paint: 'onCapture' });
  const popUps = getPopUpManager(app.scene);
  const press = (...keys: string[]) => keys.forEach((key) => app.input.press(key));
  /** What a screen reader is on. */
  const active = () => {
    const row = app.screenReader.read(app.scene.focus!)?.activeDescendant;
    return row && app.screenReader.read(row)?.name;
  };
  const item = (name: string) => app.getByText<Control>(name);
  return { app, popUps, press, active, item };
}

async function withMenu(items = makeItems(), height?: number) {
  const made = await setUp(height);
  const button = at(20, 10, new MenuButton('File', items, made.app.scene));
  const log: string[] = [];
  for (const type of ['trigger', 'change'] as const)
    button.menu.on(type, ({ item }) => log.push(`${type} ${item.text}`));
  made.app.step();
  return { ...made, button, menu: button.menu, items, log };
}

describe('Menu', () => {
  it('opens from its button, and a click chooses an item and gives the focus back', async () => {
    const { app, button, menu, items, item, log } = await withMenu();
    items[0].onTrigger = () => log.push(`own, focus back: ${button.hasFocus}`);
    app.input.click(button);
    expect(app.getByRole('menu', { name: 'File', focused: true })).toBe(menu);
    expect(app.getByRole('button', { expanded: true })).toBe(button);
    app.input.click(item('Revert'));
    app.input.click(app.getByRole('separator'));
    expect(menu.isOpen).toBe(true);
    app.input.click(item('New'));
    expect([log, menu.isOpen]).toEqual([['own, focus back: true', 'trigger New'], false]);
    app.input.tap(button);
    app.input.tap(button);
    expect(menu.isOpen).toBe(false);
  });

  it('goes round by arrows, Home and End, past separators, and never chooses a disabled item', async () => {
    const { press, active, log, menu } = await withMenu();
    press('Tab', 'Enter');
    const visited = [
      'ArrowUp',
      'ArrowDown',
      'End',
      'Home',
      'ArrowDown',
      'ArrowDown',
      'Enter',
      'ArrowDown',
    ].map((key) => (press(key), active()));
    expect(visited).toEqual(['Écran', 'New', 'Écran', 'New', 'Recent', 'Revert', 'Revert', 'Grid']);
    expect([log, menu.isOpen]).toEqual([[], true]);
    press('Escape', 'ArrowUp');
    expect(active()).toBe('Écran');
  });

  it('finds items by their first letters, whatever their accents', async () => {
    const { app, press, active } = await withMenu();
    press('Tab', 'Enter');
    const typed = ['r', 'rr', 'rec', 'e', 'x'].map(
      (word) => (app.step(1500), app.input.type(word), active()),
    );
    expect(typed).toEqual(['Recent', 'Recent', 'Recent', 'Écran', 'Écran']);
  });

  it('toggles checks and radios, staying open for Space, and tells of changes by code', async () => {
    const { app, press, menu, items, log } = await withMenu();
    press('Tab', 'ArrowUp', ' ', ' ');
    expect(app.getByRole('menuitemradio', { checked: true })).toBe(app.getByText('Écran'));
    menu.setSelected(items[4], false);
    expect(app.getByRole('menuitemcheckbox', { checked: false })).toBeDefined();
    press('ArrowUp', 'Enter');
    expect(log).toEqual([
      'change Écran',
      'trigger Écran',
      'trigger Écran',
      'change Grid',
      'change Small',
      'trigger Small',
    ]);
    expect([items.slice(4).map((each) => each.selected), menu.isOpen]).toEqual([[false, true, false], false]);
  });

  it.each([
    ['ltr', 'ArrowRight', 'ArrowLeft'],
    ['rtl', 'ArrowLeft', 'ArrowRight'],
  ] as const)('enters and leaves a submenu by keys, %s', async (direction, inward, outward) => {
    const { app, press, active, popUps, button, menu, log } = await withMenu();
    getUi(app.scene).direction = direction;
    button.x = direction === 'rtl' ? 400 : 20;
    press('Tab', 'Enter', 'ArrowDown', inward);
    expect([active(), popUps.popUps[1].x < menu.x]).toEqual(['Forest', direction === 'rtl']);
    press(outward);
    expect([active(), popUps.popUps.length]).toEqual(['Recent', 1]);
    press('Enter', 'Escape');
    expect(active()).toBe('Recent');
    press(' ', 'ArrowDown', 'Enter');
    expect([log, popUps.popUps, button.hasFocus]).toEqual([['trigger Harbour'], [], true]);
  });

  it('closes for Tab, which goes on from the opener', async () => {
    const { app, press, popUps } = await withMenu();
    const next = at(200, 10, new Button('Next', app.scene));
    press('Tab', 'Enter', 'ArrowDown', 'ArrowRight', 'Tab');
    expect([popUps.popUps, next.hasFocus]).toEqual([[], true]);
  });

  it('keeps a submenu while the pointer cuts across other items to it, and not when it goes straight down or stops', async () => {
    const { app, button, item, popUps, log } = await withMenu();
    const openRecent = () => {
      const { x, y, width } = item('Recent').getBounds();
      app.input.move(x + width - 60, y + 20);
      app.step(150);
      expect(popUps.popUps).toHaveLength(2);
      return [x + width - 60, y + 20];
    };
    app.input.click(button);
    const [x, y] = openRecent();
    app.input.move(x, y + 30);
    expect(popUps.popUps).toHaveLength(1);
    openRecent();
    app.input.move(x + 20, y + 25);
    app.step(300);
    expect(popUps.popUps).toHaveLength(1);
    openRecent();
    for (let i = 1; i <= 8; i++) {
      app.input.move(x + i * 10, y + i * 11);
      app.step(100);
    }
    app.step(1000);
    app.input.click(x + 80, y + 88);
    expect(log).toEqual(['trigger Tower']);
  });

  it('is worked by a gamepad, whose d-pad can also go past its button', async () => {
    const { app, button, log } = await withMenu();
    const below = at(20, 60, new Button('Below', app.scene));
    const pad = app.input.connectGamepad();
    const push = (...names: Parameters<typeof pad.down>[0][]) => {
      for (const name of names) for (const act of ['down', 'up'] as const) app.step((pad[act](name), 16));
    };
    app.step();
    button.focus();
    push('DpadDown');
    expect(below.hasFocus).toBe(true);
    push('DpadUp', 'A', 'DpadDown', 'DpadRight', 'A');
    expect(log).toEqual(['trigger Forest']);
  });

  it('opens a submenu for a tap', async () => {
    const { app, button, item, log } = await withMenu();
    app.input.tap(button);
    app.input.tap(item('Recent'));
    app.input.tap(item('Mine'));
    expect(log).toEqual(['trigger Mine']);
  });

  it('scrolls when it is too tall: by keys, wheel, finger and its arrows', async () => {
    const items = Array.from({ length: 40 }, (_, i) => ({ text: `Item ${i}` }));
    const { app, press, menu, item, log } = await withMenu(items, 240);
    const top = (name: string) => (app.step(0), item(name).getBounds().y);
    press('Tab', 'ArrowUp');
    expect([menu.y + menu.height, top('Item 39')]).toEqual([236, 236 - 5 - 16 - 32]);
    press('Home');
    const start = top('Item 0');
    expect(app.input.wheel(60, 120, 50)).toBe(true);
    expect(top('Item 0')).toBe(start - 50);
    app.input.touchBegin(0, 60, 180);
    app.input.touchMove(0, 60, 140);
    app.input.touchEnd(0);
    expect([top('Item 0'), log]).toEqual([start - 90, []]);
    app.input.move(60, 224);
    app.step(100);
    expect(top('Item 0')).toBe(start - 130);
  });

  it('is safe to dispose, or to give other items, while a submenu is open', async () => {
    const { app, press, menu, popUps, button, active } = await withMenu();
    press('Tab', 'Enter', 'ArrowDown', 'ArrowRight');
    menu.items = [{ text: 'More', items: [{ text: 'Only' }] }];
    press('ArrowDown', 'ArrowRight');
    expect(active()).toBe('Only');
    menu.dispose();
    app.step(1000);
    expect([popUps.popUps, button.hasFocus]).toEqual([[], true]);
  });

  it('names the item that is wrong', () => {
    const loop: MenuItem[] = [];
    loop.push({ text: 'Again', items: loop });
    expect(() => new Menu([{ text: 'A', items: [{ label: 'B' } as never] }])).toThrow(
      'Menu.items[0].items[0].text',
    );
    expect(() => new Menu(['Open'] as never)).toThrow(/items\[0\] must be an object/);
    expect(() => new Menu(loop)).toThrow(/32 deep/);
    expect(() => new Menu().setSelected({ text: 'A' }, true)).toThrow(/check or a radio/);
    expect(() => new Menu().show(new Button())).toThrow(/in no scene/);
  });
});

describe('MenuBar', () => {
  async function withBar() {
    const made = await setUp();
    const items = [
      { text: 'File', items: makeItems() },
      { text: 'Edit', items: [{ text: 'Undo' }, { text: 'Redo' }] },
      { text: 'Help' },
    ];
    const bar = new MenuBar(items, made.app.scene);
    const log: unknown[] = [];
    bar.on('trigger', ({ item }) => log.push(item.text));
    made.app.step();
    return { ...made, bar, log };
  }

  it('opens on a press, follows the pointer along, and takes a drag to an item', async () => {
    const { app, item, popUps, log } = await withBar();
    app.input.click(item('File'));
    app.input.move(item('Edit'));
    expect(app.getByRole('menu', { name: 'Edit' })).toBeDefined();
    app.input.click(item('Edit'));
    expect(popUps.popUps.length).toBe(0);
    app.input.down(item('Edit'));
    app.input.move(item('Redo'));
    app.input.up(item('Redo'));
    app.input.tap(item('Help'));
    expect(log).toEqual(['Redo', 'Help']);
  });

  it('is one tab stop, whose arrows go from menu to menu', async () => {
    const { press, active, bar, log } = await withBar();
    const keys = [
      'Tab',
      'ArrowLeft',
      'e',
      'ArrowUp',
      'ArrowLeft',
      'ArrowDown',
      'ArrowRight',
      'ArrowRight',
      'Escape',
      'End',
    ];
    expect(keys.map((key) => (press(key), active()))).toEqual([
      'File',
      'Help',
      'Edit',
      'Redo',
      'New',
      'Recent',
      'Forest',
      'Undo',
      'Edit',
      'Help',
    ]);
    press('Enter');
    expect([log, bar.hasFocus]).toEqual([['Help'], true]);
  });

  it('wraps when it is narrow', async () => {
    const { bar } = await withBar();
    const { height } = bar;
    bar.width = 110;
    expect(bar.height).toBe(height + 32);
  });
});

describe('a context menu', () => {
  async function withContext() {
    const made = await setUp();
    const outer = new Menu([{ text: 'Paste' }]);
    const inner = new Menu([{ text: 'Rename' }]);
    const button = at(20, 20, new Button('Card', made.app.scene));
    setContextMenu(made.app.scene, outer);
    setContextMenu(button, () => inner);
    made.app.step();
    return { ...made, outer, inner, button };
  }

  it('opens at the pointer for the right button, the innermost alone', async () => {
    const { app, popUps, outer, inner, button } = await withContext();
    expect(app.input.click(40, 30, { button: 2 })).toBe(true);
    expect([popUps.popUps, inner.x, inner.y]).toEqual([[inner], 40, 32]);
    app.input.click(300, 200, { button: 2 });
    expect(popUps.popUps).toEqual([outer]);
    setContextMenu(button, null);
    app.input.click(40, 30, { button: 2 });
    expect(popUps.popUps).toEqual([outer]);
  });

  it('opens for the menu key, at its first item', async () => {
    const { press, active, button } = await withContext();
    press('Tab', 'ContextMenu');
    expect(active()).toBe('Rename');
    press('Escape');
    expect(button.hasFocus).toBe(true);
  });

  it('opens for a long press, which is then no tap, and not for a drag', async () => {
    const { app, popUps, inner, button } = await withContext();
    const tapped = vi.fn();
    button.on('trigger', tapped);
    app.input.touchBegin(0, 300, 200);
    app.input.touchMove(0, 300, 220);
    app.step(600);
    app.input.touchEnd(0);
    expect(popUps.popUps.length).toBe(0);
    app.input.touchBegin(0, 40, 30);
    app.step(500);
    app.input.touchEnd(0);
    expect([popUps.popUps, tapped.mock.calls]).toEqual([[inner], []]);
  });
});

describe('a tool tip', () => {
  async function withTips() {
    const made = await setUp();
    const { app } = made;
    const save = at(100, 100, new Button('Save', app.scene));
    const gem = at(200, 100, new Bitmap(Tile.fromColor(0xff0000, 30, 30), app.scene));
    setToolTip(save, 'Keeps the map');
    setToolTip(gem, 'A ruby');
    app.step();
    const shown = (ms: number) => (app.step(ms), app.queryByRole<ToolTip>('tooltip')?.text ?? null);
    return { ...made, save, gem, shown };
  }

  it('shows after a rest, at once for a neighbour, and stays while the pointer is on it', async () => {
    const { app, save, gem, shown } = await withTips();
    app.input.move(save);
    expect([shown(499), shown(1)]).toEqual([null, 'Keeps the map']);
    app.input.move(gem);
    expect(shown(16)).toBe('A ruby');
    app.input.move(215, 97);
    app.step(50);
    app.input.move(app.getByRole('tooltip'));
    expect(shown(2000)).toBe('A ruby');
    app.input.move(400, 300);
    expect(shown(200)).toBeNull();
  });

  it("shows for the keyboard's focus but not a click's, and goes for Escape", async () => {
    const { app, save, shown, press } = await withTips();
    press('Tab');
    expect(shown(500)).toBe('Keeps the map');
    press('Escape');
    expect([shown(2000), save.hasFocus]).toEqual([null, true]);
    save.blur();
    app.input.click(save);
    expect(shown(2000)).toBeNull();
  });

  it('shows for a long press, and goes with its object', async () => {
    const { app, gem, shown } = await withTips();
    app.input.touchBegin(0, gem);
    expect(shown(500)).toBe('A ruby');
    app.input.touchEnd(0);
    gem.dispose();
    expect(shown(0)).toBeNull();
  });

  it("is the object's description, beside what it was given, until it is taken away", async () => {
    const { app, save, gem, shown } = await withTips();
    setSemantics(gem, { role: 'img', name: 'Gem' });
    expect(app.getByRole('img', { name: 'Gem', description: 'A ruby' })).toBe(gem);
    expect(app.getByRole('button', { name: 'Save', description: 'Keeps the map' })).toBe(save);
    app.input.move(save);
    app.step(500);
    setToolTip(save, 'Saved');
    expect(shown(0)).toBe('Saved');
    setToolTip(save, null);
    expect([shown(0), app.queryByRole('button', { description: /./ })]).toEqual([null, null]);
  });
});

describe('Callout', () => {
  it('takes the focus, and closes back to its anchor when Tab leaves it', async () => {
    const { app, press } = await setUp();
    const anchor = at(200, 100, new Button('Share', app.scene));
    at(300, 100, new Button('Other', app.scene));
    const content = Object.assign(new LayoutGroup(), { layout: new VerticalLayout() });
    const [first, second] = [new Button('Link', content), new Button('Mail', content)];
    const callout = new Callout(content);
    anchor.on('trigger', () => callout.show(anchor));
    press('Tab', 'Enter');
    expect([first.hasFocus, callout.x + callout.width / 2]).toEqual([
      true,
      expect.closeTo(200 + anchor.width / 2, -0.5),
    ]);
    press('Tab');
    expect(second.hasFocus).toBe(true);
    press('Tab');
    expect([callout.isOpen, anchor.hasFocus]).toEqual([false, true]);
  });

  it('wraps a text, is named by it, and closes for a press elsewhere', async () => {
    const { app } = await setUp();
    const callout = new Callout('Many words. '.repeat(12));
    callout.show(at(200, 100, new Button('Help', app.scene)));
    expect(app.getByRole('dialog', { name: /Many words/, focused: true })).toBe(callout);
    expect(callout.width).toBeLessThan(300);
    app.input.click(callout);
    expect(callout.isOpen).toBe(true);
    app.input.click(5, 5);
    expect(callout.isOpen).toBe(false);
  });
});

describe('Toast', () => {
  it('shows one at a time, each read out, and skips one that is withdrawn', async () => {
    const { app, popUps } = await setUp();
    const toasts = ['One', 'Two', 'Three'].map((text) => new Toast(text, { assertive: text === 'Three' }));
    for (const toast of toasts) toast.show(app.scene);
    toasts[1].dispose();
    app.step(3999);
    expect(popUps.popUps).toEqual([toasts[0]]);
    app.step(1);
    app.step();
    expect(app.getByRole('status', { name: 'Three' })).toBe(toasts[2]);
    expect(app.screenReader.announcements).toEqual([
      { text: 'One', assertive: false },
      { text: 'Three', assertive: true },
    ]);
  });

  it('waits while the pointer or the focus is on it, and sends trigger for its action', async () => {
    const { app, press } = await setUp();
    const row = new Button('Delete', app.scene);
    const toast = new Toast('Deleted', { actionText: 'Undo', duration: 1000 });
    const undone = vi.fn();
    toast.on('trigger', undone);
    toast.show(row);
    row.dispose();
    app.input.move(toast);
    app.step(5000);
    app.input.move(5, 5);
    press('Tab');
    app.step(5000);
    press('Enter');
    expect([undone.mock.calls.length, toast.isOpen]).toEqual([1, false]);
  });

  it('has a button to close it if it never goes, and stays in reach above a modal', async () => {
    const { app } = await setUp();
    const toast = new Toast('Offline', { duration: Infinity });
    toast.show(app.scene);
    void new Alert('Retry?').show(app.scene);
    app.step(1e6);
    app.input.click(app.getByRole('button', { name: 'Close' }));
    expect(toast.isOpen).toBe(false);
    expect(() => new Toast('A', { duration: 0 })).toThrow('Toast.duration');
  });
});

describe('Alert', () => {
  it('gives the text of the button that is chosen, or null', async () => {
    const { app, press } = await setUp();
    const opener = new Button('Quit', app.scene);
    opener.focus();
    const alert = new Alert('Save first?', { titleText: 'Quit', buttons: ['Discard', 'Save'] });
    const answers = [alert.show(opener)];
    expect(app.getByRole('alertdialog', { name: 'Quit', description: 'Save first?' })).toBe(alert);
    for (const act of [
      () => press('Enter'),
      () => app.input.click(app.getByText('Discard')),
      () => press('Escape'),
    ]) {
      act();
      expect(opener.hasFocus).toBe(true);
      answers.push(alert.show(opener));
    }
    alert.dispose();
    expect(await Promise.all(answers)).toEqual(['Save', 'Discard', null, null]);
  });

  it('starts on the harmless button, or in its content', async () => {
    const { app } = await setUp();
    void new Alert('Delete?', { buttons: ['Keep', { text: 'Delete', variant: 'danger' }] }).show(app.scene);
    expect(app.scene.focus).toBe(app.getByText('Keep'));
    void new Alert('Name it', { content: new TextInput() }).show(app.scene);
    expect(app.getByRole('textbox', { focused: true })).toBeDefined();
    expect(() => new Alert('A', { buttons: [] })).toThrow(/at least one/);
  });

  it('keeps its buttons in view, and scrolls a long text by keys', async () => {
    const { app, press } = await setUp(200);
    const alert = new Alert('Terms and conditions. '.repeat(60));
    void alert.show(app.scene);
    const top = () => (app.step(1000), app.getByText(/^Terms/).getBounds().y);
    const start = top();
    expect(app.getByText('OK').getBounds().yMax).toBeLessThan(200);
    press('Tab', 'End');
    expect(top()).toBeLessThan(start - 200);
  });

  it.each([false, true])('fades in, unless reduced motion is %s', async (reducedMotion) => {
    const { app } = await setUp();
    configureAccessibility(app.scene, { reducedMotion });
    const alert = new Alert('Hello');
    void alert.show(app.scene);
    app.step(70);
    expect(alert.parent?.alpha).toBeCloseTo(reducedMotion ? 1 : 0.5);
  });
});

describe('in each theme', () => {
  const stays = { closeOnOutside: false, closeOnAnchor: false };

  it.each(['ltr', 'rtl'] as const)('draws a bar, a menu and a submenu, %s', async (direction) => {
    const app = await themeSheet(440, 310, (cell, app) => {
      cell.direction = direction;
      const bar = at(
        8,
        6,
        new MenuBar(
          [{ text: 'File' }, { text: 'Edit', enabled: false }, { type: 'separator' }, { text: 'Help' }],
          cell,
        ),
        { width: 424 },
      );
      new Menu(makeItems()).show(bar, stays);
      for (const key of ['Home', 'ArrowDown', 'Enter']) app.input.press(key);
    });
    await expect(app).toMatchSceneSnapshot(`menus-${direction}`);
  });

  it('draws callouts, a tool tip, a toast and an alert', async () => {
    const app = await themeSheet(440, 400, (cell, app) => {
      const anchor = at(190, 66, new Button('Gem', cell));
      for (const side of ['top', 'start', 'end'] as const)
        new Callout(`To the ${side}`).show(anchor, { side, ...stays });
      const put = (y: number, popUp: Control) =>
        getPopUpManager(app.scene).addPopUp(popUp, { anchor: at(20, y, new Label('', cell)), ...stays });
      getPopUpManager(app.scene).addPopUp(new ToolTip('A tool tip'), { anchor, align: 'center', ...stays });
      at(20, 326, cell.addChild(new Toast('Map deleted', { actionText: 'Undo', duration: Infinity })));
      const buttons = ['Cancel', { text: 'Delete', variant: 'danger' }];
      put(150, new Alert('It cannot be brought back.', { titleText: 'Delete this map?', buttons }));
    });
    app.step(1000);
    await expect(app).toMatchSceneSnapshot('notices');
  });
});

describe('bindShortcuts', () => {
  async function bound(...texts: string[]) {
    const app = await createApp({ width: 300, height: 200 });
    const chosen: string[] = [];
    const items = texts.map((text): MenuItem => ({
      text,
      shortcutText: text,
      onTrigger: () => chosen.push(text),
    }));
    const end = bindShortcuts(app.scene, [{ text: 'All', items }]);
    return { app, chosen, items, end };
  }

  it('chooses the item with just those modifiers, in any layout, until it is ended', async () => {
    const { app, chosen, end } = await bound('Ctrl+Z', 'Ctrl+Shift+Z', 'Cmd+S', '+', 'Shift+1', 'F2');
    const send = (key: string, code: string, more = {}) =>
      app.scene.dispatchEvent(new KeyboardEvent('keyDown', { key, code, ...more }));
    app.input.press('z', { ctrl: true, shift: true });
    app.input.press('s', { ctrl: true });
    send('я', 'KeyZ', { ctrlKey: true });
    send('w', 'KeyZ', { ctrlKey: true });
    send('+', 'Equal', { shiftKey: true });
    send('!', 'Digit1', { shiftKey: true });
    expect(app.input.press('s', { meta: true })).toBe(true);
    end();
    app.input.press('F2');
    expect(chosen).toEqual(['Ctrl+Shift+Z', 'Ctrl+Z', '+', 'Shift+1', 'Cmd+S']);
  });

  it('sets a check, and passes over what is disabled or behind a modal', async () => {
    const { app, chosen, items } = await bound('G', 'H');
    [items[0].type, items[1].enabled] = ['check', false];
    for (const key of 'gh') app.input.press(key);
    void new Alert('Wait').show(new Button('Opener', app.scene));
    app.input.press('g');
    expect([chosen, items[0].selected]).toEqual([['G'], true]);
  });

  it('leaves a field its keys and its own undo, and the clipboard its events', async () => {
    const { app, chosen } = await bound('R', 'Delete', 'Ctrl+A', 'Ctrl+C', 'Ctrl+Z', 'Ctrl+S');
    const input = new TextInput('', app.scene);
    input.focus();
    app.input.press('z', { ctrl: true });
    for (const key of ['r', 'Delete']) app.input.press(key);
    expect(input.text).toBe('r');
    for (const key of 'aczs') app.input.press(key, { ctrl: true });
    expect([chosen, input.text]).toEqual([['Ctrl+Z', 'Ctrl+S'], '']);
  });

  it('refuses a text that names no key', async () => {
    await expect(bound('Strg+S')).rejects.toThrow('The shortcut "Strg+S" cannot be bound');
  });
});

it("paints a StrokeIcon as it does a built-in icon, in the colour of the control's text", async () => {
  const app = await createApp({ width: 40, height: 40 });
  const button = Object.assign(new Button('', app.scene), { textColor: 0xff0000 });
  const shots = [];
  for (const icon of ['minus', new StrokeIcon([[4, 8, 12, 8]]), new StrokeIcon([[8, 4, 8, 12]])] as const) {
    button.icon = icon;
    app.step();
    shots.push((await app.capture()).data.join());
  }
  expect([shots[1] === shots[0], shots[2] === shots[0]]).toEqual([true, false]);
  expect(() => new StrokeIcon([[1, 2, 3]])).toThrow('lists of x and y');
});

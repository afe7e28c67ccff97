import { DisplayObject } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  Button,
  Check,
  configureAccessibility,
  Control,
  getUi,
  Radio,
  setSemantics,
  TextInput,
  ToggleButton,
  ToggleGroup,
  ToggleSwitch,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { at, inState, themeSheet } from '../support/ui';

const start = () => TestApplication.create({ width: 320, height: 320 });

function listen(target: { on(type: string, listener: () => void): void }, type = 'change') {
  const listener = vi.fn();
  target.on(type, listener);
  return listener;
}

describe('toggles', () => {
  const KINDS = [ToggleButton, Check, ToggleSwitch].map((Kind) => [Kind.name, Kind] as const);

  it.each(KINDS)('%s follows clicks, taps, Space and code, with a change for each', async (_, Kind) => {
    const app = await start();
    const toggle = new Kind('Sound', app.scene);
    const [changed, bubbled] = [listen(toggle), listen(app.scene)];
    const seen = [
      () => app.input.click(toggle),
      () => app.input.tap(toggle),
      () => app.input.press(' '),
      () => (toggle.selected = false),
      () => (toggle.selected = false),
      () => ((toggle.enabled = false), app.input.click(toggle)),
    ].map((act) => (act(), toggle.selected));
    expect(seen).toEqual([true, false, true, false, false, false]);
    expect(changed).toHaveBeenCalledTimes(4);
    expect(bubbled).not.toHaveBeenCalled();
  });

  it.each(KINDS)('%s is left up and unchanged by a cancelled touch', async (_, Kind) => {
    const app = await start();
    const toggle = new Kind('Sound', app.scene);
    app.step();
    app.input.touchBegin(1, 8, 10);
    expect(toggle.currentState).toBe('down');
    app.input.touchMove(1, 34, 10);
    app.input.touchCancel(1);
    toggle.blur();
    expect([toggle.selected, toggle.currentState]).toEqual([false, 'up']);
    app.input.tap(toggle);
    expect(toggle.selected).toBe(true);
  });

  it('has a mixed Check become selected, and leaves Enter alone', async () => {
    const app = await start();
    const check = at(0, 0, new Check('All', app.scene), { indeterminate: true });
    expect(app.getByRole('checkbox', { name: 'All', checked: 'mixed' })).toBe(check);
    const changed = listen(check);
    app.input.click(check);
    app.input.press('Enter');
    expect([check.selected, check.indeterminate]).toEqual([true, false]);
    expect(changed).toHaveBeenCalledTimes(1);
  });

  it.each([true, false])('makes radios one tab stop with arrows, with a group: %s', async (grouped) => {
    const app = await start();
    const group = new ToggleGroup();
    const radios = ['a', 'b', 'c', 'd'].map((text, i) =>
      at(0, i * 30, new Radio(text, app.scene), { toggleGroup: grouped ? group : null }),
    );
    const after = at(0, 200, new Button('After', app.scene));
    const selected = () => radios.flatMap((radio) => (radio.selected ? radio.text : [])).join();
    radios[2].enabled = false;
    app.input.click(radios[1]);
    expect([selected(), radios[1].hasFocus]).toEqual(['b', true]);
    const keys = ['ArrowDown', 'ArrowRight', 'ArrowUp', 'ArrowLeft'];
    expect(keys.map((key) => (app.input.press(key), selected()))).toEqual(['d', 'a', 'd', 'b']);
    app.input.press('Tab');
    expect(app.scene.focus).toBe(after);
    app.input.press('Tab', { shift: true });
    expect(app.scene.focus).toBe(radios[1]);
    getUi(app.scene).direction = 'rtl';
    app.input.press('ArrowRight');
    expect(selected()).toBe('a');
  });

  it('keeps one item of a group selected, and never shows a listener two', () => {
    const group = new ToggleGroup();
    const items = [new Radio(), new ToggleButton(), new Radio()];
    for (const item of items) group.addItem(item);
    const counts: number[] = [];
    for (const item of items)
      item.on('change', () => counts.push(items.filter((each) => each.selected).length));
    const changed = listen(group);
    expect(group.selectedIndex).toBe(0);
    items[2].selected = true;
    group.selectedIndex = 1;
    expect(Math.max(...counts)).toBe(1);
    expect(changed).toHaveBeenCalledTimes(2);
    items[1].dispose();
    expect([group.items.length, group.selectedItem]).toEqual([2, items[0]]);
    group.requireSelection = false;
    group.selectedItem = null;
    expect(items[0].selected).toBe(false);
    expect(() => (group.selectedIndex = 2)).toThrow(/from -1 to 1/);
    expect(() => group.addItem(new Check() as never)).toThrow(/Radio or a ToggleButton/);
  });

  it('sets a switch by where its thumb is dragged to', async () => {
    const app = await start();
    const toggle = at(100, 0, new ToggleSwitch('Sound', app.scene));
    app.step();
    const drag = (...xs: number[]) => {
      app.input.down(xs[0], 12);
      for (const x of xs) app.input.move(x, 12);
      app.input.up(xs.at(-1) as number, 12);
      return toggle.selected;
    };
    expect(drag(110, 116, 128)).toBe(true);
    expect(drag(110, 116, 300)).toBe(true);
    expect(drag(126, 120, 102, 126)).toBe(true);
    expect(drag(126, 120, 20)).toBe(false);
    expect(drag(110, 115)).toBe(true);
  });

  it.each([false, true])('glides a switch and then rests, with reduced motion: %s', async (reducedMotion) => {
    const app = await start();
    configureAccessibility(app.scene, { reducedMotion });
    const toggle = new ToggleSwitch('', app.scene);
    app.step();
    toggle.selected = true;
    const drawn = Array.from({ length: 8 }, () => (app.step(50), app.stats.drawCalls > 0));
    expect(drawn.filter(Boolean)).toHaveLength(reducedMotion ? 1 : 4);
  });

  it('shows each state in each theme', async () => {
    const app = await themeSheet(440, 250, (cell) => {
      const states = ['up', 'hover', 'disabled', 'selected', 'selectedHover', 'selectedDisabled'] as const;
      [ToggleButton, Check, Radio, ToggleSwitch].forEach((Kind, row) =>
        states.forEach((state, i) => {
          const toggle = new Kind(Kind === ToggleSwitch ? '' : 'Aa', new DisplayObject(cell));
          inState(at(12 + i * 70, row ? 22 + row * 34 : 12, toggle, { selected: i > 2 }), state);
        }),
      );
      at(12, 160, new Check('Mixed', cell), { indeterminate: true });
      at(110, 160, new Check('A choice whose text has to wrap', cell), { wordWrap: true, width: 150 });
      at(290, 160, new ToggleSwitch('From right', cell), { direction: 'rtl', selected: true });
      at(12, 204, new Radio('Cut short for want of room', cell), { width: 160 });
    });
    app.input.press('Tab', { shift: true });
    app.step();
    await expect(app).toMatchSceneSnapshot('toggles');
  });
});

describe('TextInput', () => {
  it('is one tab stop, which a press on its padding focuses', async () => {
    const app = await start();
    const before = new Button('Before', app.scene);
    const input = at(0, 50, new TextInput('abc', app.scene), { icon: 'search' });
    app.step();
    const stops = [false, false, true].map((shift) => (app.input.press('Tab', { shift }), app.scene.focus));
    expect(stops).toEqual([before, input.textField, before]);
    app.input.click(3, 52);
    app.input.type('x');
    const lost = listen(input, 'focusOut');
    app.input.click(input.width - 3, 52);
    app.input.type('y');
    expect([input.text, input.hasFocus]).toEqual(['xabcy', true]);
    expect(lost).not.toHaveBeenCalled();
    input.tabEnabled = false;
    app.input.press('Tab');
    app.input.press('Tab');
    expect(input.hasFocus).toBe(false);
  });

  it('sends change for the user and for code, and none bubbles', async () => {
    const app = await start();
    const input = at(0, 0, new TextInput('', app.scene), { restrict: '0-9', maxChars: 3 });
    const [changed, bubbled] = [listen(input), listen(app.scene)];
    app.scene.focus = input;
    app.input.type('1a2345');
    expect(input.text).toBe('123');
    input.text = 'a\nb';
    input.text = 'a b';
    expect(changed).toHaveBeenCalledTimes(4);
    expect(bubbled).not.toHaveBeenCalled();
    input.selectRange(2, 1);
    expect([input.selectionAnchorIndex, input.selectionActiveIndex]).toEqual([2, 1]);
    expect(() => (input.text = 5 as never)).toThrow(/must be a string, but got 5/);
  });

  it('sends trigger for Enter, but not for the one that confirms a draft', async () => {
    const app = await start();
    const input = new TextInput('', app.scene);
    const triggered = listen(input, 'trigger');
    input.focus();
    app.input.compose('ni');
    app.step();
    app.input.press('Enter');
    expect(triggered).not.toHaveBeenCalled();
    app.input.press('Enter');
    expect([input.text, triggered.mock.calls.length]).toEqual(['ni', 1]);
  });

  it('takes no text while read-only, and no focus while disabled', async () => {
    const app = await start();
    const form = new Control(app.scene);
    const input = at(0, 0, new TextInput('kept', form), { editable: false });
    app.input.press('Tab');
    app.input.type('x');
    expect([input.text, input.hasFocus]).toEqual(['kept', true]);
    form.enabled = false;
    app.step();
    app.input.click(20, 16);
    app.input.press('Tab');
    expect(app.scene.focus).toBe(null);
    expect(app.screenReader.read(input)).toMatchObject({ role: 'textbox', disabled: true, value: 'kept' });
  });

  it('gives screen readers its name and its error, and never a password', async () => {
    const app = await start();
    const input = at(0, 0, new TextInput('secret', app.scene), { displayAsPassword: true });
    setSemantics(input, { name: 'Password' });
    const { height } = input;
    input.errorString = 'Too short';
    expect(app.getByRole('textbox', { name: 'Password' })).toBe(input);
    expect(app.screenReader.read(input)).toMatchObject({ invalid: true, description: 'Too short' });
    expect(app.screenReader.readAll()).not.toContain('secret');
    expect(input.height).toBeGreaterThan(height);
    input.errorString = null;
    expect(input.height).toBe(height);
  });

  it('is safe to dispose from its own listener', async () => {
    const app = await start();
    const input = new TextInput('', app.scene);
    input.on('trigger', () => input.dispose());
    input.focus();
    app.input.press('Enter');
    app.step();
    expect(app.scene.focus).toBe(null);
  });

  it('shows each state in each theme', async () => {
    const app = await themeSheet(440, 210, (cell) => {
      const add = (i: number, text: string, properties: Partial<TextInput> = {}) =>
        at(12 + (i % 2) * 214, 12 + (i >> 1) * 44, new TextInput(text, cell), properties);
      add(0, '', { prompt: 'Search', icon: 'search' });
      inState(add(1, 'Hover'), 'hover');
      inState(add(2, 'Focused'), 'focused');
      add(3, 'Disabled', { enabled: false });
      add(4, 'secret', { displayAsPassword: true });
      add(5, 'From right', { direction: 'rtl', icon: 'search' });
      add(6, 'ada@', { errorString: 'An address needs a domain' });
      add(7, 'Far more text than there is room for in here').focus();
    });
    (app.scene.focus?.parent as TextInput).selectRange(4, 13);
    app.step();
    await expect(app).toMatchSceneSnapshot('text-inputs');
  });
});

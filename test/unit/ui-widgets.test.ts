import { encode } from 'fast-png';
import fc from 'fast-check';
import { DisplayObject, MemoryFileSystem, ResourceLoader, Texture, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  ActivityIndicator,
  AssetLoader,
  Button,
  Check,
  ColorPicker,
  configureAccessibility,
  Control,
  getUi,
  NumericStepper,
  ProgressBar,
  Radio,
  RangeSlider,
  setResourceLoader,
  setSemantics,
  Slider,
  TextArea,
  TextInput,
  ToggleButton,
  ToggleGroup,
  ToggleSwitch,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { at, inState, themeSheet } from '../support/ui';

const start = () => TestApplication.create({ width: 320, height: 320, paint: 'onCapture' });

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

describe('TextArea', () => {
  it('breaks lines on Enter, and scrolls by its bar with the focus kept', async () => {
    const app = await start();
    const area = new TextArea('', app.scene);
    const [triggered, lost] = [listen(area, 'trigger'), listen(area, 'focusOut')];
    app.step();
    app.input.press('Tab');
    for (let i = 0; i < 10; i++) app.input.press('Enter');
    app.step();
    expect([area.text.length, area.textField.scrollY > 0]).toEqual([10, true]);
    app.input.drag(area.width - 8, area.height - 12, area.width - 8, 0);
    expect([area.textField.scrollY, triggered.mock.calls.length, lost.mock.calls.length]).toEqual([0, 0, 0]);
    expect(app.screenReader.read(area)).toMatchObject({ role: 'textbox', multiline: true, focused: true });
  });

  it('shows in each theme', async () => {
    const app = await themeSheet(440, 140, (cell) => {
      at(12, 12, new TextArea('Words that wrap, and go on for long. '.repeat(5), cell), { width: 200 });
      at(226, 12, new TextArea('', cell), { width: 200, prompt: 'Notes', errorString: 'Say something' });
    });
    await expect(app).toMatchSceneSnapshot('text-areas');
  });
});

describe('Slider', () => {
  it('goes to a click', async () => {
    const app = await TestApplication.create({ width: 200, height: 80, paint: 'onCapture' });
    const slider = new Slider(160, 20, app.scene);
    app.step();
    app.input.click(120, 10);
    // The thumb is 18 wide, and stays inside.
    expect(slider.value).toBeCloseTo((120 - 9) / 142);
    await expect(app).toMatchSceneSnapshot('slider-at-three-quarters');
  });

  it("clamps its value, and calls onChange for the user's changes only", async () => {
    const app = await start();
    const slider = new Slider(undefined, undefined, app.scene);
    const [changed, onChange] = [listen(slider), (slider.onChange = vi.fn())];
    expect([slider.width, slider.height, slider.value, slider.minValue, slider.maxValue]).toEqual([
      50, 10, 0, 0, 1,
    ]);
    slider.value = 7;
    expect(slider.value).toBe(1);
    slider.minValue = 10;
    slider.maxValue = 20;
    expect([slider.value, changed.mock.calls.length, onChange.mock.calls.length]).toEqual([10, 2, 0]);
    app.input.click(slider);
    expect([slider.value, changed.mock.calls.length, onChange.mock.calls.length]).toEqual([15, 3, 1]);
  });

  it('refuses bad numbers, and survives an empty range and no size', async () => {
    const app = await start();
    const slider = new Slider(100, 20, app.scene);
    expect(() => (slider.value = NaN)).toThrow(/value of .* is NaN/);
    expect(() => (slider.value = '1' as never)).toThrow(/is "1"/);
    expect(() => (slider.maxValue = Infinity)).toThrow(/maxValue is Infinity/);
    expect(() => (slider.step = -1)).toThrow(/step is -1/);
    expect(() => new Slider(-5, 10)).toThrow(/width .* is -5/);
    slider.minValue = 5;
    app.input.click(slider);
    app.input.press('ArrowRight');
    slider.setSize(0, 0);
    app.step();
    expect(app.screenReader.read(slider)).toMatchObject({ value: 5, minValue: 5, maxValue: 5 });
  });

  it('follows keys, mirrored from right to left, and a screen reader', async () => {
    const app = await start();
    const slider = at(0, 0, new Slider(100, 20, app.scene), { maxValue: 10.25, step: 0.5 });
    const after = (...keys: string[]) => keys.map((key) => (app.input.press(key), slider.value));
    slider.focus();
    expect(after('ArrowRight', 'ArrowUp', 'PageUp', 'ArrowLeft', 'End', 'ArrowDown', 'Home')).toEqual([
      0.5, 1, 2, 1.5, 10.25, 10, 0,
    ]);
    slider.direction = 'rtl';
    expect(after('ArrowLeft')).toEqual([0.5]);
    app.step();
    app.input.click(1, 10);
    expect(slider.value).toBe(10.25);
    app.screenReader.perform(slider, 'setValue', 3.1);
    app.screenReader.perform(slider, 'increment');
    app.screenReader.perform(slider, 'activate');
    expect(slider.value).toBe(3.5);
  });

  it('steps through the very numbers that one would write', async () => {
    const app = await start();
    const slider = new Slider(100, 20, app.scene);
    slider.focus();
    const grid = fc.tuple(
      fc.integer({ min: -9999, max: 9999 }),
      fc.integer({ min: 1, max: 99 }),
      fc.constantFrom(10, 100, 1000),
    );
    const holds = ([from, stride, per]: [number, number, number]) => {
      Object.assign(slider, { minValue: from / per, maxValue: 1e4, step: stride / per, value: -1e6 });
      for (let i = 1; i <= 12; i++) {
        app.input.press('ArrowUp');
        expect(slider.value).toBe((from + i * stride) / per);
      }
    };
    fc.assert(fc.property(grid, holds), { seed: 7, numRuns: 60 });
  });

  it('is dragged from where it was held, also far outside, and upwards when vertical', async () => {
    const app = await start();
    const slider = at(0, 0, new Slider(20, 118, app.scene), { orientation: 'vertical', maxValue: 100 });
    app.step();
    app.input.down(10, 115);
    expect(slider.value).toBe(0);
    app.input.move(200, 90);
    expect(slider.value).toBe(25);
    app.input.up(200, 90);
    app.input.move(10, 20);
    expect(slider.value).toBe(25);
  });

  it('is dragged by its own finger, while another drags a second one', async () => {
    const app = await start();
    const sliders = [0, 50].map((y) => at(0, y, new Slider(118, 20, app.scene), { maxValue: 100, step: 1 }));
    const values = () => sliders.map(({ value }) => value);
    app.step();
    app.input.touchBegin(1, 9, 10);
    app.input.touchBegin(2, 9, 60);
    app.input.touchMove(1, 39, 60);
    app.input.touchMove(2, 79, 10);
    expect(values()).toEqual([30, 70]);
    app.input.touchCancel(1);
    app.input.touchMove(2, 89, 10);
    app.input.touchEnd(2);
    app.input.move(20, 10);
    app.input.move(300, 300);
    expect(values()).toEqual([30, 80]);
    expect(sliders.map(({ currentState }) => currentState)).toEqual(['focused', 'up']);
  });

  it.each(['dispose', 'disable'])('ends a drag when its listener calls %s', async (way) => {
    const app = await start();
    const slider = new Slider(118, 20, app.scene);
    const button = at(0, 50, new Button('Next', app.scene));
    const triggered = listen(button, 'trigger');
    slider.on('change', () => (way === 'dispose' ? slider.dispose() : (slider.enabled = false)));
    app.step();
    app.input.down(59, 10);
    app.input.move(100, 10);
    app.input.up(100, 10);
    app.input.click(button);
    expect([slider.value, triggered.mock.calls.length]).toEqual([0.5, 1]);
  });

  it('gives a range two tab stops, whose thumbs cannot pass each other', async () => {
    const app = await start();
    const range = at(0, 0, new RangeSlider(118, 20, app.scene), {
      maxValue: 100,
      step: 1,
      lowValue: 20,
      highValue: 60,
    });
    const values = () => [range.lowValue, range.highValue];
    expect(app.getAllByRole('slider')).toEqual([range.lowThumb, range.highThumb]);
    for (const key of ['Tab', 'ArrowRight', 'Tab', 'PageUp']) app.input.press(key);
    expect(values()).toEqual([21, 70]);
    app.input.press('Home');
    expect(values()).toEqual([21, 21]);
    // From one place, either can be drawn out.
    app.input.drag(27, 10, 57, 10);
    expect(values()).toEqual([21, 51]);
    app.input.click(12, 10);
    expect([...values(), range.lowThumb.hasFocus]).toEqual([3, 51, true]);
    app.input.drag(range.lowThumb, 300, 10);
    expect(app.screenReader.read(range.highThumb)).toMatchObject({
      name: 'Maximum',
      value: 51,
      minValue: 51,
    });
    expect(() => (range.highValue = NaN)).toThrow(/NaN/);
    expect(values()).toEqual([51, 51]);
  });
});

describe('NumericStepper', () => {
  it('takes typed numbers on Enter or blur, and goes back from bad text', async () => {
    const app = await start();
    const stepper = at(0, 0, new NumericStepper(app.scene), { minValue: -10, maxValue: 5000, step: 0.5 });
    const changed = listen(stepper);
    app.input.press('Tab');
    const field = app.scene.focus as unknown as { text: string };
    const enter = (text: string, key = 'Enter') => {
      app.input.press('a', { ctrl: true });
      app.input.type(text);
      app.input.press(key);
      return field.text;
    };
    const typed = ['4.3', 'abc', ' ', '0x10', '1,000', '2,5', '１２', '−3', '1e9'];
    expect(typed.map((text) => enter(text))).toEqual([
      '4.5',
      '4.5',
      '4.5',
      '4.5',
      '4.5',
      '2.5',
      '12',
      '-3',
      '5000',
    ]);
    expect(changed).toHaveBeenCalledTimes(5);
    expect(enter('7', 'Escape')).toBe('5000');
    expect(enter('7', 'ArrowUp')).toBe('7.5');
    enter('9', 'Shift');
    stepper.blur();
    expect(stepper.value).toBe(9);
  });

  it('steps by keys and for a screen reader, and formats its value', async () => {
    const app = await start();
    const stepper = at(0, 0, new NumericStepper(app.scene), {
      step: 0.1,
      valueFormatFunction: (value) => `${value} kg`,
    });
    stepper.focus();
    const keys = ['ArrowUp', 'ArrowUp', 'ArrowUp', 'PageUp', 'End', 'ArrowDown', 'Home'];
    expect(keys.map((key) => (app.input.press(key), stepper.value))).toEqual([
      0.1, 0.2, 0.3, 1.3, 100, 99.9, 0,
    ]);
    stepper.maxValue = Infinity;
    app.screenReader.perform(stepper, 'setValue', '250');
    app.screenReader.perform(stepper, 'decrement');
    expect(app.getByRole('spinbutton')).toBe(stepper);
    expect(app.screenReader.read(stepper)).toMatchObject({
      value: 249.9,
      valueText: '249.9 kg',
      focused: true,
    });
    expect(() => (stepper.value = Infinity)).toThrow(/finite/);
  });

  it('repeats while a button is held, until the touch is cancelled', async () => {
    const app = await start();
    const stepper = new NumericStepper(app.scene);
    app.step();
    app.input.touchBegin(1, stepper.width - 10, 16);
    const after = (...steps: number[]) => steps.map((ms) => (app.step(ms), stepper.value));
    expect(after(399, 1, 60, 60)).toEqual([1, 2, 3, 4]);
    app.input.touchCancel(1);
    expect(after(500)).toEqual([4]);
    app.input.click(10, 16);
    expect([...after(500), stepper.hasFocus]).toEqual([3, true]);
  });
});

describe('progress', () => {
  const makers = {
    ActivityIndicator: (parent: DisplayObject) => {
      const indicator = new ActivityIndicator(parent);
      return () => (indicator.active = false);
    },
    ProgressBar: (parent: DisplayObject) => {
      const bar = at(0, 0, new ProgressBar(parent), { indeterminate: true });
      return () => (bar.indeterminate = false);
    },
  };

  it.each(Object.entries(makers))('%s draws nothing while hidden, calmed or stopped', async (_, make) => {
    const app = await start();
    const holder = new DisplayObject(app.scene);
    const stop = make(holder);
    new Button('Still', app.scene);
    const moves = () => (app.step(120), app.step(120), app.stats.drawCalls > 0);
    expect(moves()).toBe(true);
    expect(getUi(app.scene).stats).toEqual({ updates: 0, measures: 0, layouts: 0 });
    holder.visible = false;
    expect(moves()).toBe(false);
    holder.visible = true;
    expect(moves()).toBe(true);
    configureAccessibility(app.scene, { reducedMotion: true });
    expect(moves()).toBe(false);
    configureAccessibility(app.scene, { reducedMotion: false });
    stop();
    expect(moves()).toBe(false);
  });

  it('tells a value only when it has one', async () => {
    const app = await start();
    const bar = at(0, 0, new ProgressBar(app.scene), { maxValue: 8, value: 9 });
    expect(app.screenReader.read(bar)).toMatchObject({ role: 'progressbar', value: 8, maxValue: 8 });
    bar.indeterminate = true;
    expect(app.screenReader.read(bar)).not.toHaveProperty('value');
  });

  it('shows sliders, steppers and progress in each theme', async () => {
    const app = await themeSheet(440, 250, (cell) => {
      (['up', 'hover', 'down', 'disabled'] as const).forEach((state, i) =>
        inState(at(12 + i * 96, 12, new Slider(84, 24, cell), { value: i / 4 }), state),
      );
      at(404, 12, new Slider(24, 110, cell), { orientation: 'vertical', value: 0.3 });
      at(12, 48, new RangeSlider(180, 24, cell), { lowValue: 0.2, highValue: 0.7 });
      at(204, 48, new Slider(84, 24, cell), { direction: 'rtl', value: 0.3 });
      const [tile, cursorTile] = [Tile.fromColor(0x808080, 1, 4), Tile.fromColor(0xcc6600, 5, 20)];
      at(300, 48, new Slider(84, 24, cell), { tile, cursorTile, value: 0.5 });
      at(12, 88, new NumericStepper(cell));
      inState(at(142, 88, new NumericStepper(cell), { value: 42 }), 'focused');
      at(272, 88, new NumericStepper(cell), { value: 7, enabled: false });
      [
        { value: 0.01 },
        { value: 0.6 },
        { indeterminate: true },
        { value: 1, variant: 'danger' },
        { value: 0.4, enabled: false },
        { value: 0.4, direction: 'rtl' as const },
      ].forEach((properties, i) =>
        at(12 + (i % 2) * 196, 142 + (i >> 1) * 20, new ProgressBar(cell), properties),
      );
      at(412, 142, new ProgressBar(cell), { orientation: 'vertical', height: 90, value: 0.4 });
      at(12, 208, new ActivityIndicator(cell));
      at(52, 202, new ActivityIndicator(cell)).setSize(36, 36);
      at(104, 208, new ActivityIndicator(cell), { enabled: false });
    });
    for (let i = 0; i < 7; i++) app.input.press('Tab');
    app.step(0);
    await expect(app).toMatchSceneSnapshot('values');
  });
});

describe('AssetLoader', () => {
  const png = (width: number, height: number) =>
    encode({ width, height, channels: 4, data: new Uint8Array(width * height * 4).fill(255) });
  const files = () =>
    new ResourceLoader(new MemoryFileSystem({ 'wide.png': png(40, 10), 'tall.png': png(10, 40) }));
  const next = (loader: AssetLoader, type: 'complete' | 'ioError') =>
    new Promise((resolve) => loader.once(type, resolve));

  it('loads a path with the loader above it, and keeps its proportions', async () => {
    const app = await start();
    const picture = new AssetLoader('wide.png');
    setResourceLoader(app.scene, files());
    app.scene.addChild(picture);
    app.step();
    expect([picture.status, picture.width]).toEqual(['loading', 0]);
    await next(picture, 'complete');
    expect([picture.status, picture.width, picture.height]).toEqual(['loaded', 40, 10]);
    picture.height = 20;
    expect(picture.width).toBe(80);
    // A recycled cell is not blank for a frame.
    expect(new AssetLoader('wide.png', app.scene)).toSatisfy(
      (other: AssetLoader) => (app.step(), other.tile === picture.tile),
    );
    expect(app.screenReader.read(picture)).toBe(null);
    setSemantics(picture, { name: 'Banner' });
    expect(app.getByRole('img', { name: 'Banner' })).toBe(picture);
  });

  it('drops an answer that comes after another source was given', async () => {
    const [res, late] = [files(), Tile.fromColor(0, 1, 1)];
    let answer: (tile: Tile) => void = () => {};
    const slow = { toTile: () => new Promise<Tile>((resolve) => (answer = resolve)) };
    const picture = new AssetLoader(slow as never);
    const completed = listen(picture, 'complete');
    picture.source = res.load('tall.png');
    await next(picture, 'complete');
    answer(late);
    await new Promise((resolve) => setTimeout(resolve));
    expect([picture.height, completed.mock.calls.length]).toEqual([40, 1]);
    picture.source = null;
    expect([picture.status, picture.tile]).toEqual(['empty', null]);
  });

  it('reports what it cannot load, and recovers', async () => {
    const app = await start();
    const picture = new AssetLoader('wide.png', app.scene);
    app.step();
    expect(await next(picture, 'ioError')).toMatchObject({
      text: expect.stringContaining('setResourceLoader'),
    });
    setResourceLoader(picture, files());
    app.step();
    await next(picture, 'complete');
    picture.source = 'missing.png';
    await next(picture, 'ioError');
    expect([picture.status, picture.tile, picture.error?.message]).toEqual([
      'error',
      null,
      expect.stringContaining('missing.png'),
    ]);
    expect(() => (picture.source = 5 as never)).toThrow(/but got 5/);
  });

  it('shows each scale mode, and an error, in each theme', async () => {
    const pixels = new Uint8Array(32 * 16 * 4).map((_, i) => {
      const [x, y] = [(i >> 2) % 32, i >> 7];
      return i % 4 === 3 || Math.hypot(x - 15.5, y - 7.5) < 6 ? 255 : [x * 8, 120, 255 - x * 8][i % 4];
    });
    const texture = Texture.fromPixels(32, 16, pixels);
    const failures: Promise<unknown>[] = [];
    const app = await themeSheet(300, 68, (cell) =>
      (['showAll', 'noBorder', 'exactFit', 'noScale', null] as const).forEach((scaleMode, i) => {
        const picture = at(10 + i * 58, 10, new AssetLoader(scaleMode ? texture : 'lost.png', cell), {
          scaleMode: scaleMode ?? 'showAll',
          backgroundColor: cell.theme.tokens.track as never,
        });
        picture.setSize(48, 48);
        if (scaleMode === null) failures.push(next(picture, 'ioError'));
      }),
    );
    await Promise.all(failures);
    await expect(app).toMatchSceneSnapshot('asset-loaders');
  });
});

describe('ColorPicker', () => {
  it('gives back any colour that it is given', () => {
    const picker = new ColorPicker();
    const holds = (rgb: number) => ((picker.selectedColor = rgb), picker.selectedColor === rgb);
    fc.assert(fc.property(fc.integer({ min: 0, max: 0xffffff }), holds), { seed: 7, numRuns: 300 });
    expect(() => (picker.selectedColor = NaN)).toThrow(/0xRRGGBB/);
    expect(() => (picker.swatches = [0, -1])).toThrow(/swatches\[1\] is -1/);
  });

  it('is worked by keys alone', async () => {
    const app = await start();
    const picker = at(0, 0, new ColorPicker(app.scene), {
      showAlpha: true,
      swatches: [0x111111, { color: 0x222222, name: 'Coal' }],
    });
    const bubbled = listen(app.scene);
    const after = (...keys: string[]) => (
      keys.forEach((key) => app.input.press(key)),
      app.step(),
      picker.selectedColor
    );
    app.step();
    expect(after('Tab', 'Home')).toBe(0xffffff);
    expect(after('Tab', 'PageUp')).toBe(0xffffff);
    app.input.press('Tab', { shift: true });
    // The hue was kept while there was none to see.
    expect(after('End')).toBe(0xff9900);
    after('Tab', 'Tab', 'PageDown', 'Tab');
    expect(picker.selectedAlpha).toBe(0.9);
    app.input.type('#33669980');
    expect([after(), picker.selectedAlpha]).toEqual([0x336699, 128 / 255]);
    for (const [text, shown] of [
      ['0f0', '#00FF0080'],
      ['nonsense', '#00FF0080'],
    ]) {
      app.input.press('a', { ctrl: true });
      app.input.type(text);
      after('Enter');
      expect(app.getByRole<TextInput>('textbox', { name: 'Hex code' }).text).toBe(shown);
    }
    expect(after('Tab', ' ')).toBe(0x111111);
    expect(after('ArrowRight')).toBe(0x222222);
    expect(app.getByRole('radio', { name: 'Coal', checked: true })).toBe(app.scene.focus);
    expect(bubbled).not.toHaveBeenCalled();
  });

  it('follows a drag in its square, and a click on a swatch', async () => {
    const app = await start();
    const picker = at(20, 20, new ColorPicker(app.scene), { selectedColor: 0x0000ff, swatches: [0x123456] });
    const changed = listen(picker);
    app.step();
    app.input.down(128, 20);
    expect(picker.selectedColor).toBe(0x8080ff);
    app.input.move(0, 319);
    app.input.move(319, 0);
    app.input.up(319, 0);
    expect(picker.selectedColor).toBe(0x0000ff);
    app.input.click(app.getByRole('radio', { name: '#123456' }));
    expect([picker.selectedColor, changed.mock.calls.length]).toEqual([0x123456, 4]);
  });

  it('shows in each theme', async () => {
    const swatches = [0xe5484d, 0xf5a623, 0xffe14d, 0x30a46c, 0x3d8be0, 0x8e4ec6, 0xffffff];
    const app = await themeSheet(410, 304, (cell) => {
      at(14, 14, new ColorPicker(cell), {
        swatches,
        selectedColor: 0x3d8be0,
        showAlpha: true,
        selectedAlpha: 0.6,
      });
      at(246, 14, new ColorPicker(cell), {
        swatches,
        selectedColor: 0x30a46c,
        enabled: false,
        direction: 'rtl',
        width: 150,
        height: 276,
      });
    });
    await expect(app).toMatchSceneSnapshot('color-pickers');
  });
});

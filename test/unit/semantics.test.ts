import fc from 'fast-check';
import { Bitmap, DisplayObject, Interactive, Mask, Sprite, Text, TextField, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  announce,
  Button,
  Check,
  configureAccessibility,
  invalidateSemantics,
  prefersReducedMotion,
  Radio,
  setSemantics,
  TextInput,
  type Semantics,
} from 'multiplane/ui';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { TreeReader } from '../../src/ui/semantics/semantics-tree';
import { collect } from '../support/collect';

let app: TestApplication;

beforeEach(async () => {
  app = await TestApplication.create({ width: 320, height: 260, paint: 'onCapture' });
  return () => app.dispose();
});

type Box = [x?: number, y?: number, width?: number, height?: number];

/** An object whose semantics can be edited in place. */
function add(
  semantics: Semantics,
  [x = 0, y = 0, width = 60, height = 20]: Box = [],
  parent: DisplayObject = app.scene,
) {
  const object = Object.assign(new Interactive(width, height, parent), {
    x,
    y,
    semantics,
    name: semantics.name ?? null,
  });
  setSemantics(object, () => semantics);
  return object;
}

function stop(name: string, box: Box, semantics: Partial<Semantics> = {}, parent?: DisplayObject) {
  return Object.assign(add({ role: 'button', name, ...semantics }, box, parent), { tabEnabled: true });
}

function field(parent: DisplayObject, properties: Partial<TextField> = {}): TextField {
  return Object.assign(new TextField(parent), { type: 'input', width: 60, height: 20 }, properties);
}

const lines = () => app.screenReader.readAll().split('\n');
const focus = () => app.scene.focus?.name ?? null;

describe('the tree', () => {
  it('has plain texts and fields, and nothing of what is hidden or has no role', () => {
    new Text('Hello\n  there', new DisplayObject(app.scene));
    new Text('', app.scene);
    new Text('Unseen', app.scene).visible = false;
    new Text('Scenery', add({ role: 'group', hidden: true }));
    new Bitmap(Tile.fromColor(0, 8, 8), app.scene);
    field(app.scene, { type: 'dynamic', htmlText: '<b>Rich</b> text' });
    field(app.scene, { text: 'typed', placeholder: 'Search' });
    expect(lines()).toEqual([
      'text "Hello there"',
      'text "Rich text"',
      'textbox [placeholder="Search"] [value="typed"]',
    ]);
  });

  it("shows a widget's inner text and field once, as the widget", () => {
    const button = add({ role: 'button' });
    new Text('Save', button);
    add({ role: 'img', name: 'all' }, [], button);
    new Text('Options', add({ role: 'group', name: 'Options' }));
    const stepper = add({ role: 'spinbutton', name: 'Age', value: 7 });
    const inner = field(stepper, { text: '7' });
    add({ role: 'button', name: 'More' }, [], stepper);
    inner.focus();
    expect(lines()).toEqual([
      'button "Save all"',
      'group "Options"',
      'spinbutton "Age" [focused] [value=7]',
      'button "More"',
    ]);
  });

  it('never gives a password away', () => {
    const secret = { text: 'hunter2', displayAsPassword: true };
    field(add({ role: 'textbox', name: 'A', value: 'hunter2' }), secret);
    field(add({ role: 'gridcell' }), secret);
    add({ role: 'img', labelledBy: field(app.scene, { ...secret, type: 'dynamic' }) });
    expect(app.screenReader.readAll()).not.toContain('hunter2');
    expect(app.getAllByRole('textbox', { value: '•••••••' })).toHaveLength(3);
  });

  it('lays what is set over what an object says itself, and takes it back', () => {
    const title = new Text('Scores', app.scene);
    setSemantics(title, { role: 'heading', level: 1, name: null });
    expect(lines()).toEqual(['heading "Scores" [level=1]']);
    setSemantics(title, null);
    setSemantics(app.scene, { role: 'application', name: 'Chess' });
    expect(lines()).toEqual(['application "Chess"', '  text "Scores"']);
  });

  it('takes names and descriptions from other objects, even hidden ones', () => {
    const [label, hint] = [new Text('Email', app.scene), new Text('Never shared', app.scene)];
    hint.visible = false;
    const box = add({ role: 'textbox', labelledBy: label, describedBy: hint }, [10, 20]);
    expect(app.getByLabelText('Email')).toBe(box);
    expect(app.getByText('Email')).toBe(label);
    expect(app.screenReader.read(box)).toMatchObject({
      description: 'Never shared',
      bounds: { x: 10, y: 20, width: 60, height: 20 },
    });
    expect(app.screenReader.read(hint)).toBeNull();
  });

  it('orders recycled rows by their indexes, and moves out what a list may not hold', () => {
    const list = add({ role: 'listbox' });
    add({ role: 'scrollbar', value: 0 }, [], list);
    for (const positionInSet of [12, 10, 11])
      add({ role: 'option', name: `#${positionInSet}`, positionInSet }, [], list);
    for (const [i, name] of ['a', 'b', 'c', 'd'].entries())
      add({ role: 'radio', name, positionInSet: i % 2 });
    expect(lines().map((line) => line.replace(/ \[.*/, ''))).toEqual([
      'listbox', '  option "#10"', '  option "#11"', '  option "#12"', 'scrollbar', 'radio "a"', 'radio "b"', 'radio "c"', 'radio "d"',
    ]); // prettier-ignore
  });

  it('hides all under the last modal, except live regions', () => {
    const page = add({ role: 'main' });
    add({ role: 'button', name: 'Behind' }, [], page);
    add({ role: 'status', name: 'Saving' }, [], page);
    add({ role: 'dialog', name: 'First', modal: true });
    const second = add({ role: 'dialog', name: 'Second', modal: true });
    add({ role: 'menu', name: 'Its menu' });
    expect(lines()).toEqual(['status "Saving"', 'dialog "Second" [modal]', 'menu "Its menu"']);
    second.remove();
    expect(lines()).toContain('dialog "First" [modal]');
  });

  it('is the same when only what has changed is read again', () => {
    const edit = fc.tuple(fc.nat(9), fc.nat(11), fc.nat(11));
    fc.assert(
      fc.property(fc.array(edit, { minLength: 30, maxLength: 60 }), (edits) => {
        app.scene.removeChildren();
        const objects: DisplayObject[] = Array.from({ length: 12 }, (_, i) =>
          i % 4 === 0
            ? new Text(`t${i}`, app.scene)
            : i % 4 === 1
              ? new Mask(50, 50, app.scene)
              : i % 4 === 2
                ? new Bitmap(Tile.fromColor(0, 8, 8), app.scene)
                : new Interactive(9, 9, app.scene),
        );
        for (const object of objects) if (object instanceof Bitmap) setSemantics(object, { role: 'figure' });
        const reader = new TreeReader(app.scene.stage);
        const plain = (nodes: ReturnType<TreeReader['read']>): unknown =>
          nodes.map(({ name, semantics, box, clip, children }) => [
            name,
            semantics.role,
            `${box} ${clip}`,
            plain(children),
          ]);
        for (const [kind, i, j] of edits) {
          const [a, b] = [objects[i], objects[j]];
          if (kind === 0 && a !== b && !a.contains(b)) b.addChild(a);
          if (kind === 1) app.scene.addChildAt(a, 0);
          if (kind === 2) a.x = j;
          if (kind === 3) a.visible = j > 3;
          if (kind === 4)
            setSemantics(
              a,
              j % 2 ? { role: 'group', name: `n${j}` } : { role: 'button', labelledBy: objects[0] },
            );
          if (kind === 5) Object.assign(a, a instanceof Text ? { text: `x${j}` } : { width: j + 1 });
          if (kind === 6) Object.assign(a, a instanceof Mask ? { scrollY: j } : { rotation: j });
          if (kind === 7) app.scene.camera.x = j;
          if (kind < 8) continue;
          app.step();
          expect(plain(reader.read())).toEqual(plain(new TreeReader(app.scene.stage).read()));
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('refuses what it cannot use, and says why', () => {
    const loose = new Sprite();
    expect(() => setSemantics(loose, { role: 'buton' as 'button' })).toThrow(
      /"buton" is not a role. Use one of: alert/,
    );
    expect(() => setSemantics(loose, { label: 'x' } as object)).toThrow(/any of: role, name.*"label"/);
    expect(() => setSemantics(loose, 'button' as never)).toThrow(/such as { role: 'button' }/);
    expect(() => setSemantics(loose, { labelledBy: 'id' as never })).toThrow(/labelledBy/);
    expect(() => announce(loose, 'Hi')).toThrow(/in no scene/);
    expect(() => configureAccessibility(app.scene, { gamepad: 'no' as never })).toThrow(
      /gamepad must be true or false/,
    );
  });

  it.each([
    ['hidden', (group: DisplayObject) => (group.visible = false)],
    ['removed', (group: DisplayObject) => group.remove()],
  ])('lets go of what has left a branch that is %s', async (_, putAway) => {
    const reader = new TreeReader(app.scene.stage);
    const group = new DisplayObject(app.scene);
    const inner = new DisplayObject(group);
    const button = new WeakRef(add({ role: 'button', name: 'Gone' }, [], inner));
    app.step();
    expect(reader.read().length).toBe(1);
    putAway(group);
    button.deref()?.remove();
    app.step();
    reader.read();
    await collect([button]);
    expect([button.deref()?.name, inner.parent === group, reader.read().length]).toEqual([
      undefined,
      true,
      0,
    ]);
  });

  it('keeps announcements, and prefers motion until it is told otherwise', () => {
    announce(app.scene, 'Saved');
    announce(app.scene, 'Failed', { assertive: true });
    expect(app.screenReader.announcements).toEqual([
      { text: 'Saved', assertive: false },
      { text: 'Failed', assertive: true },
    ]);
    expect(prefersReducedMotion(app.scene)).toBe(false);
    configureAccessibility(app.scene, { reducedMotion: true });
    expect([prefersReducedMotion(app.scene), prefersReducedMotion(new Sprite())]).toEqual([true, false]);
  });
});

describe('queries', () => {
  it('go by role, name, state, text and branch', () => {
    const group = add({ role: 'group' });
    const sound = add({ role: 'checkbox', name: 'Sound', checked: true }, [], group);
    const music = add({ role: 'checkbox', checked: false });
    new Text('Loud music', music);
    expect(app.getAllByRole('checkbox', { disabled: false })).toEqual([sound, music]);
    expect(app.getByRole('checkbox', { checked: true })).toBe(sound);
    expect(app.getByRole('checkbox', { within: group })).toBe(sound);
    expect(app.getAllByRole('checkbox', { name: /u/g })).toHaveLength(2);
    expect(app.getByText('Loud music')).toBe(music);
    expect(app.getByLabelText(/music/)).toBe(music);
    expect([app.queryByText('Loud'), app.queryAllByRole('slider')]).toEqual([null, []]);
  });

  it('show what is there when they fail', () => {
    for (const name of ['Yes', 'No']) add({ role: 'button', name });
    expect(() => app.getByRole('button', { name: 'OK' })).toThrow(
      'Nothing has the role "button", name "OK". The semantics tree is:\n\nbutton "Yes"\nbutton "No"',
    );
    expect(() => app.queryByRole('button')).toThrow(/^2 objects have the role "button"/);
    expect(() => app.getByRole('button', { nmae: 'Yes' } as object)).toThrow(/"nmae"/);
  });

  it('give what app.input aims at, through cameras and clips, and around what is in the way', () => {
    const button = add({ role: 'button' }, [30, 10, 100, 20], new Mask(50, 50, app.scene));
    const clicks: number[][] = [];
    button.on('click', ({ screenX, screenY }) => clicks.push([screenX, screenY]));
    app.scene.camera.setScale(2);
    app.input.click(app.getByRole('button'));
    const cover = add({ role: 'dialog', name: 'Cover' }, [0, 0, 42, 50]);
    app.input.tap(button);
    expect(clicks).toEqual([
      [80, 40],
      [88, 40],
    ]);

    cover.width = 60;
    expect(() => app.input.click(button)).toThrow(/covered by .*"Cover"/);
    button.x = 50;
    expect(() => app.input.move(button)).toThrow(/clipped away/);
    button.visible = false;
    expect(() => app.input.wheel(button, 10)).toThrow(/hidden/);
    button.remove();
    expect(() => app.input.down(button)).toThrow(/not in this scene/);
  });

  it('drag from one object to another, and click through one that is no target', () => {
    const [from, to] = [add({ role: 'img' }), add({ role: 'img' }, [100, 100])];
    const seen: string[] = [];
    for (const type of ['mouseDown', 'mouseUp'] as const)
      app.scene.on(type, (event) => seen.push(`${event.screenX},${event.screenY}`), { capture: true });
    app.input.drag(from, to);
    app.input.drag(5, 5, to, { steps: 1 });
    expect(seen).toEqual(['30,10', '130,110', '5,5', '130,110']);
    const onClick = vi.fn();
    to.on('click', onClick);
    app.input.click(new Text('Hi', to));
    expect(onClick).toHaveBeenCalledTimes(1);
  });
});

describe("a screen reader's actions", () => {
  it('focus and click, press arrows and fill fields by default', () => {
    const slider = stop('Level', [], { role: 'slider' });
    const seen: string[] = [];
    slider.on('click', () => seen.push('click'));
    slider.on('keyDown', ({ key }) => seen.push(key));
    for (const type of ['activate', 'increment', 'decrement'] as const)
      app.screenReader.perform(slider, type);
    expect([seen, focus()]).toEqual([['click', 'ArrowUp', 'ArrowDown'], 'Level']);

    const inner = field(add({ role: 'textbox' }), { text: 'old', maxChars: 4 });
    inner.on('change', () => seen.push(inner.text));
    app.screenReader.perform(app.getByRole('textbox'), 'setValue', 'newest');
    expect(seen.at(-1)).toBe('newe');
  });

  it('go to onAction, but not while disabled or out of reach', () => {
    const onAction = vi.fn();
    const slider = add({ role: 'slider', onAction });
    const onClick = vi.fn();
    slider.on('click', onClick);
    app.screenReader.perform(slider, 'setValue', 5);
    app.screenReader.perform(slider, 'activate');
    slider.semantics.disabled = true;
    app.screenReader.perform(slider, 'increment');
    expect([onAction.mock.calls.flat(), onClick.mock.calls]).toEqual([
      [{ type: 'setValue', value: 5 }, { type: 'activate' }],
      [],
    ]);
    add({ role: 'dialog', modal: true });
    expect(() => app.screenReader.perform(slider, 'activate')).toThrow(/cannot reach/);
  });
});

it('clicks an object that has been given a button’s role by Enter and Space', () => {
  const onClick = vi.fn();
  app.scene.on('click', onClick);
  stop('picture', [], { role: 'img' }).focus();
  expect(app.input.press('Enter')).toBe(false);
  stop('button', []).focus();
  expect([app.input.press('Enter'), app.input.press('Space'), onClick.mock.calls.length]).toEqual([
    true,
    true,
    2,
  ]);
});

describe('arrow keys', () => {
  const walk = (...arrows: string[]) => arrows.map((arrow) => (app.input.press(`Arrow${arrow}`), focus()));

  it('go to the nearest stop that way, and leave the key to the page at an edge', () => {
    for (let i = 8; i >= 0; i--) stop(`${i + 1}`, [(i % 3) * 60, Math.floor(i / 3) * 20]).focus();
    stop('wide', [0, 80, 300, 20]);
    expect(walk('Right', 'Down', 'Right', 'Down', 'Down', 'Left')).toEqual([
      '2',
      '5',
      '6',
      '9',
      'wide',
      'wide',
    ]);
    expect([app.input.press('ArrowDown'), app.input.press('ArrowUp')]).toEqual([false, true]);
  });

  it('reach what is scrolled away in the same scroller first, and stay in a trap', () => {
    const dialog = new DisplayObject(app.scene);
    const scroller = new Mask(60, 30, dialog);
    stop('shown', [0, 0], {}, scroller);
    stop('scrolled', [0, 100], {}, scroller);
    stop('footer', [0, 40], {}, dialog);
    stop('outside', [0, 70]);
    app.scene.trapFocus(dialog);
    expect(walk('Down', 'Up')).toEqual(['scrolled', 'shown']);
    app.getByRole<Interactive>('button', { name: 'footer' }).focus();
    expect(walk('Down')).toEqual(['footer']);
  });

  it("are left to a control that uses them, to a game's own objects, and when turned off", () => {
    const [first] = [stop('first', [0, 0]), stop('second', [0, 40])];
    expect(walk('Down')).toEqual([null]);
    Object.assign(new Interactive(9, 9, app.scene), { name: 'hero', tabEnabled: true }).focus();
    expect(walk('Down')).toEqual(['hero']);
    app.actions.bind('duck', ['ArrowDown']);
    app.input.click(first);
    expect(walk('Down')).toEqual(['first']);
    app.actions.unbind('duck');
    first.once('keyDown', (event) => event.preventDefault());
    expect(walk('Down', 'Down')).toEqual(['first', 'second']);
    configureAccessibility(app.scene, { arrowKeys: false });
    expect(walk('Up')).toEqual(['second']);
  });
});

describe('a gamepad', () => {
  let pad: ReturnType<typeof app.input.connectGamepad>;
  type Button = Parameters<typeof pad.down>[0];
  const tap = (...buttons: Button[]) =>
    buttons.map((button) => {
      pad.down(button);
      app.step();
      pad.up(button);
      app.step();
      return focus();
    });

  /** Has a control keep all four arrows, as sliders and lists do. */
  function takeArrows(object: Interactive, onStep: (step: number) => void): void {
    object.on('keyDown', (event) => {
      if (!event.key.startsWith('Arrow')) return;
      event.preventDefault();
      onStep(/Right|Down/.test(event.key) ? 1 : -1);
      invalidateSemantics(object);
    });
  }

  beforeEach(() => {
    pad = app.input.connectGamepad();
    app.step();
  });

  it('takes the first focus, shows its ring, and presses keys that are not the keyboard’s', async () => {
    stop('play', [10, 10]);
    stop('sound', [10, 40], { role: 'checkbox' });
    const seen: string[] = [];
    for (const type of ['keyDown', 'keyUp'] as const)
      app.scene.on(type, ({ code }) => seen.push(`${type} ${code} ${app.keyboard.isDown(code)}`));
    app.scene.on('click', ({ target }) => seen.push(`click ${target.name}`));
    const blank = await app.capture();
    expect(tap('DpadDown', 'A')).toEqual(['play', 'play']);
    expect((await app.capture()).data.some((value, i) => value !== blank.data[i])).toBe(true);
    expect(seen.splice(0)).toEqual(['keyDown Enter false', 'click play', 'keyUp Enter false']);
    expect(tap('RightShoulder', 'A', 'B', 'RightShoulder', 'LeftShoulder')).toEqual([
      'sound',
      'sound',
      'sound',
      'play',
      'sound',
    ]);
    expect(seen.filter((line) => line.startsWith('keyDown')).map((line) => line.split(' ')[1])).toEqual([
      'Tab',
      'Space',
      'Escape',
      'Tab',
      'Tab',
    ]);
  });

  it('repeats a stick that is held, for one direction of a slant', () => {
    for (let i = 9; i >= 0; i--) for (const x of [70, 0]) stop(`${x},${i}`, [x, i * 25]).focus();
    pad.leftStick(0, 1);
    const after = (ms: number) => (app.step(ms), focus());
    expect([after(10), after(390), after(10), after(50), after(50)]).toEqual([
      '0,1',
      '0,1',
      '0,2',
      '0,2',
      '0,3',
    ]);
    pad.leftStick(0.7, 0.7);
    expect(after(10)).toBe('0,3');
    pad.disconnect();
    expect(after(1000)).toBe('0,3');
  });

  it("leaves a game's buttons alone until Back is pressed, and hands them back on B", () => {
    const pause = stop('pause', []);
    app.actions.bind('jump', ['GamepadA']);
    let jumps = 0;
    app.on('update', () => (jumps += Number(app.actions.wasPressed('jump'))));
    expect([tap('A', 'DpadDown', 'RightShoulder'), jumps]).toEqual([[null, null, null], 1]);
    expect([tap('Back', 'A', 'B', 'A'), jumps]).toEqual([['pause', 'pause', null, null], 2]);
    app.input.click(pause);
    expect([tap('A'), jumps]).toEqual([['pause'], 3]);
    pause.blur();
    configureAccessibility(app.scene, { gamepad: false });
    expect(tap('Back')).toEqual([null]);
  });

  it('waits for a frame to see whether a game reads a pad whose first press has plugged it in', () => {
    stop('pause', []);
    app.on('update', () => app.gamepads.all.at(1)?.leftX);
    pad = app.input.connectGamepad();
    expect(tap('A')).toEqual([null]);
    pad = app.input.connectGamepad();
    expect(tap('A')).toEqual(['pause']);
  });

  it('does not press the menu that the same press has opened', () => {
    const resume = stop('resume', []);
    const onClick = vi.fn();
    resume.on('click', onClick);
    app.on('update', () => app.gamepads.all[0].wasPressed('A') && resume.focus());
    app.step();
    expect([tap('A'), onClick.mock.calls.length]).toEqual([['resume'], 0]);
    expect([tap('A'), onClick.mock.calls.length]).toEqual([['resume'], 1]);
  });

  it('gets through a slider, a field, a list and a ring of tabs by the d-pad alone', () => {
    const slider = stop('slider', [0, 0], { role: 'slider', value: 0 });
    takeArrows(
      slider,
      (step) => (slider.semantics.value = Math.min(Number(slider.semantics.value) + step, 2)),
    );
    field(app.scene, { name: 'field', y: 30, text: 'a' });
    stop('beside', [100, 30]);
    const list = stop('list', [0, 60, 60, 40], { role: 'listbox' });
    const options = [0, 1].map((i) => add({ role: 'option' }, [0, i * 20], list));
    list.semantics.activeDescendant = options[0];
    takeArrows(list, (step) => (list.semantics.activeDescendant = options[Math.max(step, 0)]));
    const tabs = [0, 1].map((i) => stop(`tab ${i}`, [0, 110 + i * 20], { role: 'tab' }));
    tabs.forEach((tab, i) => takeArrows(tab, () => tabs[1 - i].focus()));
    stop('done', [0, 170]);

    slider.focus();
    expect([tap('DpadRight', 'DpadDown'), slider.semantics.value]).toEqual([['slider', 'field'], 1]);
    expect(tap('DpadRight', 'DpadRight', 'DpadLeft')).toEqual(['field', 'beside', 'field']);
    expect(tap('DpadDown', 'DpadDown', 'DpadDown', 'DpadDown', 'DpadDown')).toEqual([
      'list',
      'list',
      'tab 0',
      'tab 1',
      'done',
    ]);

    list.focus();
    tap('DpadUp');
    pad.down('DpadDown');
    for (let frame = 0; frame < 10; frame++) app.step(200);
    expect(focus()).toBe('list');
  });

  it('fills in a form of widgets', () => {
    const widgets = [
      new Check('Sound'),
      new Radio('Easy'),
      new Radio('Hard'),
      new TextInput('Ada'),
      new Button('Start'),
    ];
    widgets.forEach((widget, i) => app.scene.addChild(widget).setPosition(0, i * 45));
    const onStart = vi.fn();
    widgets[4].on('trigger', onStart);
    tap('DpadDown', 'A', 'DpadDown', 'A', 'DpadDown', 'DpadDown', 'DpadDown', 'A');
    expect(app.getAllByRole('radio', { checked: true })).toEqual([widgets[1]]);
    expect(app.getByRole('checkbox', { checked: true })).toBe(widgets[0]);
    expect(app.getByRole('button', { focused: true })).toBe(widgets[4]);
    expect(onStart).toHaveBeenCalledTimes(1);
  });

  it('leaves by a shoulder a control that keeps every key', () => {
    const greedy = stop('greedy', [0, 0], { role: 'group' });
    greedy.on('keyDown', (event) => event.preventDefault());
    stop('next', [0, 30]);
    greedy.focus();
    expect(tap('DpadDown', 'RightShoulder')).toEqual(['greedy', 'next']);
  });
});

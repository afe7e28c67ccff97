import { Clipboard, Interactive, Sprite } from 'multiplane';
import { expect, it } from 'vitest';
import { collect } from '../support/collect';
import { chance, createStage, square } from '../support/input';
import { seededRandom } from '../support/random.mjs';

const TYPES = (
  'mouseMove mouseOver mouseOut rollOver rollOut mouseDown mouseUp click releaseOutside rightMouseDown mouseWheel ' +
  'touchBegin touchMove touchEnd touchOver touchOut touchTap touchCancel gesturePan gestureZoom keyDown keyUp textInput ' +
  'focusIn focusOut keyFocusChange mouseFocusChange nativeDragStart nativeDragEnter nativeDragOver nativeDragExit ' +
  'nativeDragDrop nativeDragComplete imeStartComposition imeEndComposition removed removedFromStage'
).split(' ');

const PAIRS = [
  ['mouseOver', 'mouseOut'],
  ['rollOver', 'rollOut'],
  ['touchOver', 'touchOut'],
  ['touchRollOver', 'touchRollOut'],
  ['focusIn', 'focusOut'],
  ['nativeDragStart', 'nativeDragComplete'],
  ['imeStartComposition', 'imeEndComposition'],
];

it.each(Array.from({ length: 30 }, (_, i) => i))(
  'stays sound while listeners edit the tree (seed %i)',
  async (seed) => {
    const { app, scene, input } = await createStage({ width: 40, height: 40 });
    const { between, pick, random } = chance(seededRandom(seed));
    const objects = [];
    const open = new Set();
    const faults = [];
    let budget = 0;
    let captures = 0;
    const alive = () => objects.filter((object) => !object.disposed);

    function add() {
      const object = random() < 0.6 ? square('', null, 0, 0, 20) : new Interactive(20, 20);
      Object.assign(object, {
        name: `o${objects.length}`,
        x: between(-4, 20),
        y: between(-4, 20),
        tabEnabled: random() < 0.7,
      });
      Object.assign(object, {
        needsSoftKeyboard: random() < 0.4,
        propagateEvents: random() < 0.4,
        cancelEvents: random() < 0.1,
      });
      for (const pair of PAIRS) {
        for (const type of pair) {
          object.on(type, (event) => {
            const key = `${object.name} ${pair[0]} ${type.startsWith('touch') ? event.touchPointID : ''}`;
            if (event.target !== object) return;
            if (open.has(key) === (type === pair[0])) faults.push(`${type} twice for ${key}`);
            open[type === pair[0] ? 'add' : 'delete'](key);
          });
        }
      }
      for (const type of TYPES) object.on(type, meddle);
      if (random() < 0.5) object.on('nativeDragEnter', (event) => event.acceptDrop());
      object.onFocus = object.onFocusLost = object.onCheck = meddle;
      pick([scene, scene, scene, ...alive()]).addChild(object);
      objects.push(object);
    }

    function meddle(event) {
      if (budget <= 0 || random() > 0.15 || alive().length === 0) return;
      budget--;
      const object =
        random() < 0.5 && objects.includes(event.target) && !event.target.disposed
          ? event.target
          : pick(alive());
      const staged = object.getScene() !== null;
      const other = pick([scene, ...alive()]);
      pick([
        () => object.remove(),
        () => random() < 0.4 && object.dispose(),
        () => (object.visible = !object.visible),
        () => other !== object && !object.contains(other) && other.addChild(object),
        () => object.focus(),
        () => (scene.focus = null),
        () => staged && scene.trapFocus(object),
        () => staged && object.startDrag?.(),
        () => staged && object.startCapture && (captures++, object.startCapture(meddle, () => captures--)),
        () => scene.stopCapture(),
        () =>
          staged && event.type === 'mouseDown' && event.buttonDown && app.pointer.isDown() && drag(object),
        () => event.acceptDrop?.(),
        () => event.preventDefault(),
      ])();
    }

    let dragged = false;
    function drag(object) {
      if (!dragged) object.doDrag(new Clipboard(), { image: new Sprite(), threshold: pick([0, 4]) });
      dragged = true;
    }

    const fingers = new Set();
    const place = () => [between(-3, 43), between(-3, 43)];
    const ACTS = [
      () => input.move(...place()),
      () => input.move(...place()),
      () => input.down(...place(), { button: pick([0, 0, 2]) }),
      () => input.up(...place(), { button: pick([0, 0, 2]) }),
      () => input.wheel(...place(), 5, { ctrl: random() < 0.5 }),
      () => input[pick(['keyDown', 'keyUp', 'press'])](pick(['Tab', 'a', 'Escape', 'Shift'])),
      () => scene.focus?.needsSoftKeyboard && input.compose('x'),
      () => app.step(),
      () => {
        // A whole drag of data, unless a listener gets in its way.
        const source = pick(alive());
        const start = () => source?.getScene() && app.pointer.isDown() && drag(source);
        scene.on('mouseDown', start, { capture: true });
        input.drag(between(0, 40), between(0, 40), ...place(), { steps: 3 });
        scene.off('mouseDown', start, { capture: true });
      },
      () => (
        (budget = 0),
        alive().length < 8 ? add() : Object.assign(scene.addChild(pick(alive())), { visible: true })
      ),
      () => random() < 0.5 && scene.stopCapture(),
      ...[0, 1].map((id) => () => {
        if (!fingers.has(id)) return fingers.add(id) && input.touchBegin(id, between(0, 40), between(0, 40));
        if (random() < 0.4) return input.touchMove(id, ...place());
        return fingers.delete(id) && input[pick(['touchEnd', 'touchEnd', 'touchCancel'])](id);
      }),
    ];
    for (let i = 0; i < 8; i++) add();
    for (let i = 0; i < 250; i++) {
      [budget, dragged] = [4, false];
      pick(ACTS)();
    }

    budget = 0;
    input.blur();
    scene.stopCapture();
    input.move(-1, -1);
    for (const object of objects) Object.assign(object, { onFocusLost() {} });
    app.step();
    scene.focus = null;
    const stuck = [...open].filter((key) => alive().some(({ name }) => key.startsWith(`${name} `)));
    expect({ faults, stuck, captures, cursor: app.pointer.cursor }).toEqual({
      faults: [],
      stuck: [],
      captures: 0,
      cursor: null,
    });
    expect([0, 2].some((button) => app.pointer.isDown(button))).toBe(false);
    expect(['Tab', 'KeyA', 'ShiftLeft'].some((code) => app.keyboard.isDown(code))).toBe(false);

    scene.removeChildren();
    const heard = [];
    const probe = square('probe', scene, 0, 0, 40, { tabEnabled: true });
    for (const type of ['click', 'keyDown']) probe.on(type, () => heard.push(type));
    input.click(5, 5);
    input.tap(5, 5);
    input.press('b');
    expect(heard).toEqual(['click', 'click', 'keyDown']);
  },
);

it.each(['mouseOver', 'focusIn', 'mouseDown', 'touchBegin', 'touchEnd', 'click', 'keyDown'])(
  'lets a listener for %s dispose the application',
  async (type) => {
    const { app, scene, input } = await createStage();
    square('a', scene, 0, 0, 50, { buttonMode: true }).on(type, () => app.dispose());
    for (const act of [() => input.touchBegin(0, 5, 5), () => input.touchEnd(0), () => input.press('a')])
      if (!app.disposed) act();
    expect(() => input.move(1, 1)).toThrow(/disposed/);
  },
);

it('lets go of removed objects, whatever they were doing', async () => {
  const { app, scene, input } = await createStage();
  const ROLES = [
    () => input.move(6, 6),
    () => input.click(5, 5),
    () => input.press('Tab'),
    (object) => (object.focus(), input.compose('x')),
    (object) => scene.trapFocus(object),
    (object) => object.startDrag(),
    (object) => new Interactive(9, 9, object).startCapture(() => object),
    (object) => (
      (new Interactive(9, 9, object).onMove = (event) => event.preventDefault()),
      input.move(4, 4)
    ),
    (object) => (input.down(5, 5), object.doDrag(new Clipboard()), input.up(9, 9)),
    () => (input.touchBegin(0, 5, 5), input.touchMove(0, 30, 30), input.touchEnd(0)),
    () => input.wheel(5, 5, 1, { ctrl: true }),
    (object) => (object.focus(), input.setSoftKeyboard(50)),
  ];
  const play = (role) => {
    const object = square('a', scene, 0, 0, 50, { buttonMode: true, needsSoftKeyboard: true });
    object.on('gestureZoom', () => {});
    role(object);
    app.step();
    object.remove();
    app.step(200);
    return new WeakRef(object);
  };
  const kept = [];
  for (const role of ROLES) {
    const reference = play(role);
    await collect([reference]);
    if (reference.deref()) kept.push(String(role));
  }
  expect(kept).toEqual([]);
});

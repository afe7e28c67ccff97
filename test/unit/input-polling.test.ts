import { describe, expect, it } from 'vitest';
import { createStage, record, square } from '../support/input';

/** Returns a function that steps, and gives what `read` saw in that frame's update. */
function poll(app, read) {
  let seen;
  app.on('update', () => (seen = read()));
  return () => (app.step(), seen);
}

const state = (source, name) =>
  ['isDown', 'wasPressed', 'wasReleased'].filter((method) => source[method](name)).join(' ');

describe('app.keyboard', () => {
  it('has each edge for one frame, even for a tap between frames', async () => {
    const { app, input } = await createStage();
    const frame = poll(app, () => state(app.keyboard, 'KeyW'));
    input.keyDown('w');
    expect(frame()).toBe('isDown wasPressed');
    input.keyDown('w');
    expect(frame()).toBe('isDown');
    input.keyUp('w');
    expect([frame(), frame()]).toEqual(['wasReleased', '']);
    input.press('W');
    expect(frame()).toBe('wasPressed wasReleased');
    expect(() => app.keyboard.isDown('w')).toThrow(/'KeyA'/);
  });

  it.each([
    ['Meta is let go', (input) => input.press('Meta')],
    ['the window loses the focus', (input) => input.blur()],
  ])('releases a key whose key-up is lost when %s', async (_, lose) => {
    const { app, scene, input } = await createStage();
    const log = record(scene, 'keyUp');
    input.keyDown('a');
    lose(input);
    expect([app.keyboard.isDown('KeyA'), log.events[0].code]).toEqual([false, 'KeyA']);
  });

  it('ignores what is typed into a field', async () => {
    const { app, scene, input } = await createStage();
    app.actions.bind('up', ['KeyW']);
    square('field', scene, 0, 0, 9, { needsSoftKeyboard: true }).focus();
    input.keyDown('w');
    expect([app.keyboard.isDown('KeyW'), app.actions.isDown('up')]).toEqual([false, false]);
  });
});

describe('app.pointer', () => {
  it('gives the place, the target, the buttons and the wheel', async () => {
    const { app, scene, input } = await createStage();
    const { pointer } = app;
    const a = square('a', scene, 100, 0);
    const frame = poll(app, () => [state(pointer, 2), pointer.wheelX, pointer.wheelY]);
    expect([pointer.onCanvas, pointer.target]).toEqual([false, null]);
    input.down(10, 20, { button: 2 });
    input.wheel(10, 20, 30, { deltaX: 1 });
    input.wheel(10, 20, 30);
    expect([frame(), frame()]).toEqual([
      ['isDown wasPressed', 1, 60],
      ['isDown', 0, 0],
    ]);
    scene.camera.x = 100;
    expect([pointer.screenX, pointer.screenY, pointer.stageX, pointer.stageY, pointer.type]).toEqual([
      10,
      20,
      110,
      20,
      'mouse',
    ]);
    expect(pointer.target).toBe(a);
    input.blur();
    expect(frame()[0]).toBe('wasReleased');
    input.touchBegin(0, 5, 5);
    expect([pointer.type, pointer.isDown()]).toEqual(['touch', true]);
    expect(() => pointer.isDown(3)).toThrow(/does not exist/);
  });
});

describe('app.gamepads', () => {
  it('hears of plugging in and out, and lets go of all that was held', async () => {
    const { app, input } = await createStage();
    const log = [];
    for (const type of ['connect', 'disconnect'])
      app.gamepads.on(type, ({ gamepad }) => log.push(`${type} ${gamepad.index} ${gamepad.id}`));
    const [first] = [input.connectGamepad('one'), input.connectGamepad('two')];
    first.down('A');
    app.step();
    const [pad] = app.gamepads.all;
    expect(state(pad, 'A')).toBe('isDown wasPressed');
    first.disconnect();
    input.connectGamepad('three');
    app.step();
    expect([pad.connected, state(pad, 'A')]).toEqual([false, 'wasReleased']);
    app.step();
    expect([state(pad, 'A'), app.gamepads.all.map(({ id }) => id)]).toEqual(['', ['three', 'two']]);
    expect(log).toEqual(['connect 0 one', 'connect 1 two', 'disconnect 0 one', 'connect 0 three']);
    expect(() => pad.isDown('Cross')).toThrow(/Use one of/);
  });

  it('has a round dead zone, and triggers that do not chatter', async () => {
    const { app, input } = await createStage();
    const held = input.connectGamepad();
    const frame = poll(app, () => app.gamepads.all[0]);
    held.leftStick(0.1, -0.1);
    held.rightStick(0.36, -0.48);
    const { leftX, leftY, rightX, rightY } = frame();
    expect([leftX, leftY, rightX, rightY]).toEqual([0, 0, expect.closeTo(0.3), expect.closeTo(-0.4)]);
    app.gamepads.deadZone = 0;
    expect(frame().leftX).toBeCloseTo(0.1);
    const downs = [0.45, 0.55, 0.45, 0.3].map(
      (value) => (held.down('LeftTrigger', value), frame().isDown('LeftTrigger')),
    );
    expect(downs).toEqual([false, true, true, false]);
    expect(() => (app.gamepads.deadZone = 1)).toThrow(/deadZone/);
  });
});

describe('app.actions', () => {
  it('is pressed by the first of its inputs, and released by the last', async () => {
    const { app, input } = await createStage();
    app.actions.bind('fire', ['Space', 'MouseLeft', 'GamepadA']);
    const pad = input.connectGamepad();
    const frame = poll(app, () => state(app.actions, 'fire'));
    const steps = [
      () => input.keyDown('Space'),
      () => (input.down(5, 5), pad.down('A')),
      () => (input.keyUp('Space'), input.up(5, 5)),
      () => pad.disconnect(),
      () => {},
    ];
    expect(steps.map((act) => (act(), frame()))).toEqual([
      'isDown wasPressed',
      'isDown',
      'isDown',
      'wasReleased',
      '',
    ]);
  });

  it('gives an axis, for one player or for any', async () => {
    const { app, input } = await createStage();
    const { actions } = app;
    actions.bind('left', ['ArrowLeft']);
    actions.bind('right', ['GamepadLeftStickRight'], { gamepad: 1 });
    input.connectGamepad().leftStick(1, 0);
    input.connectGamepad().leftStick(0.6, 0);
    app.step();
    expect(actions.axis('left', 'right')).toBeCloseTo(0.5);
    input.keyDown('ArrowLeft');
    expect(actions.axis('left', 'right')).toBeCloseTo(-0.5);
  });

  it('takes only what is bound from the page, and no shortcut', async () => {
    const { app, input } = await createStage();
    app.actions.bind('reload', ['KeyR', 'MouseRight']);
    const used = () => [
      input.press('r'),
      input.press('r', { ctrl: true }),
      input.press('t'),
      input.click(5, 5, { button: 2 }),
    ];
    expect(used()).toEqual([true, false, false, true]);
    expect(app.actions.getInputs('reload')).toEqual(['KeyR', 'MouseRight']);
    app.actions.unbind('reload');
    expect(used()).toEqual([false, false, false, false]);
  });

  it('names what is wrong, and keeps the old binding', async () => {
    const { app } = await createStage();
    app.actions.bind('jump', ['Space']);
    expect(() => app.actions.bind('jump', ['space'])).toThrow(/Cannot bind/);
    expect(() => app.actions.bind('jump', 'Space')).toThrow(/an array/);
    expect(() => app.actions.bind('jump', [], { gamepad: -1 })).toThrow(/index/);
    expect(() => app.actions.isDown('Jump')).toThrow(/These exist: jump/);
    expect(app.actions.getInputs('jump')).toEqual(['Space']);
  });
});

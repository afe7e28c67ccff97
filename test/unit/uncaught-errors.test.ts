import { ErrorEvent, EventDispatcher, Interactive, Timer } from 'multiplane';
import { expect, it, vi } from 'vitest';
import { createStage, record, square } from '../support/input';
import { drawing } from '../support/scene';

const fail = () => {
  throw new Error('oops');
};

function hear(app, cancels) {
  const errors = [];
  app.uncaughtErrorEvents.on('uncaughtError', (event) => {
    errors.push(event.error);
    if (cancels) event.preventDefault();
  });
  return errors;
}

const SOURCES = {
  'a pointer listener': ({ scene, input }) => (scene.once('mouseDown', fail), input.down(5, 5)),
  'a key listener': ({ scene, input }) => (scene.once('keyDown', fail), input.press('a')),
  'a callback': ({ scene, input }) => ((new Interactive(9, 9, scene).onPush = fail), input.down(5, 5)),
  'a capture': ({ scene, input }) => (scene.startCapture(fail), input.move(5, 5)),
  'a timeout': ({ app }) => (app.setTimeout(fail), app.step()),
  'a Timer': ({ app }) => {
    const timer = new Timer(app, 1, 1);
    timer.on('timer', fail);
    timer.start();
    app.step();
  },
  update: ({ app }) => (app.once('update', fail), app.step()),
  draw: ({ app, scene }) => (drawing(scene, vi.fn().mockImplementationOnce(fail)), app.step()),
  'a gamepad listener': ({ app, input }) => (
    app.gamepads.on('connect', fail),
    input.connectGamepad(),
    app.step()
  ),
  'an error event of an object': ({ scene }) =>
    square('a', scene, 0, 0).dispatchEvent(new ErrorEvent('error', 'oops')),
  'an error event in a frame': ({ app }) => {
    app.once('update', () => app.dispatchEvent(new ErrorEvent('error', 'oops')));
    app.step();
  },
};

it.each(Object.entries(SOURCES))(
  'offers an error in %s once, and fails the test unless it is cancelled',
  async (_, cause) => {
    for (const cancels of [false, true]) {
      const stage = await createStage();
      const errors = hear(stage.app, cancels);
      if (cancels) cause(stage);
      else expect(() => cause(stage)).toThrow(/oops/);
      stage.app.step();
      expect(errors.map((error) => error.text ?? error.message)).toEqual(['oops']);
    }
  },
);

it('runs the other listeners and the rest of the input', async () => {
  const { app, scene, input } = await createStage();
  const errors = hear(app, true);
  const a = square('a', scene, 0, 0);
  for (const type of ['mouseDown', 'mouseUp']) a.on(type, fail);
  const log = record(a, 'mouseDown mouseUp click');
  input.click(5, 5);
  expect([log.take(), errors.length]).toEqual([['mouseDown a', 'mouseUp a', 'click a'], 2]);
});

it('lets a finger lift though a shape throws', async () => {
  const { app, scene, input } = await createStage();
  const errors = hear(app, true);
  const area = new Interactive(9, 9, scene);
  input.touchBegin(0, 5, 5);
  area.shape = { containsPoint: fail };
  input.touchEnd(0);
  expect([app.pointer.isDown(), errors[0].message]).toEqual([false, 'oops']);
});

it.each([
  ['throws', () => JSON.parse('{')],
  ['sends an error event', (scene) => scene.dispatchEvent(new ErrorEvent('error', 'JSON'))],
])('does not call a handler again that %s', async (_, act) => {
  const { app, scene } = await createStage();
  const handler = vi.fn((event) => (event.preventDefault(), act(scene)));
  app.uncaughtErrorEvents.on('uncaughtError', handler);
  app.on('update', fail);
  for (const calls of [1, 2]) {
    expect(() => app.step()).toThrow(/JSON/);
    expect(handler).toHaveBeenCalledTimes(calls);
  }
});

it('counts an error event as heard only by a listener that it would reach', async () => {
  const { app, scene } = await createStage();
  const errors = hear(app, true);
  const a = square('a', scene, 0, 0);
  scene.on('error', () => {});
  a.dispatchEvent(new ErrorEvent('error', 'bubbles', true));
  a.dispatchEvent(new ErrorEvent('error', 'stays'));
  expect(errors.map(({ text }) => text)).toEqual(['stays']);
  expect(() => new EventDispatcher().dispatchEvent(new ErrorEvent('error', 'alone'))).toThrow(
    /Nothing listens.*alone/,
  );
});

it('hears of the rejections of async listeners, on the application and in its scene', async () => {
  const { app, scene, input } = await createStage();
  const errors = hear(app, true);
  const failLater = async ({ type }) => {
    await Promise.resolve();
    throw new Error(type);
  };
  new Interactive(9, 9, scene).on('click', failLater);
  app.once('update', failLater);
  app.once('enterFrame', () => Promise.resolve('fine'));
  app.step();
  input.click(5, 5);
  await vi.waitFor(() => expect(errors.map(({ message }) => message)).toEqual(['update', 'click']));
});

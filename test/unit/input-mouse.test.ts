import {
  Camera,
  Clipboard,
  DisplayObject,
  Interactive,
  InteractiveObject,
  Mask,
  MouseEvent,
  Rectangle,
  Sprite,
} from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { createStage, record, square } from '../support/input';
import { block } from '../support/scene';

const HOVER = 'mouseOver mouseOut rollOver rollOut';
const PRESS = 'mouseDown mouseUp click doubleClick releaseOutside';

describe('the mouse', () => {
  it('sends the move, then outs from the inside and overs from the outside', async () => {
    const { scene, input } = await createStage();
    square('a', square('left', scene, 0, 0, 90), 10, 10);
    square('b', square('right', scene, 100, 0, 90), 10, 10);
    const log = record(scene, `mouseMove mouseLeave ${HOVER}`);
    input.move(20, 20);
    log.take();
    input.move(120, 20);
    const line = (e) => `${e.type} ${e.target.name} ${e.relatedObject?.name ?? '-'} ${e.bubbles}`;
    expect(log.take(line)).toEqual([
      'mouseMove b - true',
      'mouseOut a b true',
      'rollOut a b false',
      'rollOut left b false',
      'rollOver right a false',
      'rollOver b a false',
      'mouseOver b a true',
    ]);
    input.move(-1, 20);
    expect(log.take(line)).toEqual([
      'mouseOut b - true',
      'rollOut b - false',
      'rollOut right - false',
      'mouseLeave scene - false',
    ]);
  });

  it('gives a place in three spaces, the modifiers and the device, also while it bubbles', async () => {
    const { scene, input } = await createStage();
    const a = square('a', scene, 20, 10, 50, { scaleX: 2 });
    scene.camera.setPosition(10, 0);
    const heard = [];
    scene.on('mouseDown', (event) =>
      heard.push({ ...event, phase: event.eventPhase, is: event instanceof MouseEvent }),
    );
    input.down(30, 15, { shift: true, meta: true, pressure: 0.75 });
    expect(heard).toMatchObject([
      {
        is: true,
        phase: 3,
        localX: 10,
        localY: 5,
        stageX: 40,
        stageY: 15,
        screenX: 30,
        screenY: 15,
        shiftKey: true,
        metaKey: true,
        ctrlKey: false,
        altKey: false,
        button: 0,
        buttonDown: true,
        clickCount: 1,
        pointerType: 'pen',
        pressure: 0.75,
        touchPointID: -1,
        cancelled: false,
      },
    ]);
    const log = record(a, 'mouseUp');
    input.up(30, 15);
    expect(log.events[0].camera).toBe(scene.camera);
    expect(log.events[0].buttonDown).toBe(false);
  });

  it('tracks each button apart, and has releaseOutside for the left alone', async () => {
    const { scene, input } = await createStage();
    square('a', scene, 0, 0);
    square('b', scene, 100, 0);
    const log = record(
      scene,
      `${PRESS} middleMouseDown middleMouseUp middleClick rightMouseDown rightMouseUp rightClick contextMenu`,
    );
    for (const button of [0, 1, 2]) input.down(5, 5, { button });
    input.up(5, 5, { button: 1 });
    input.up(105, 5, { button: 2 });
    input.up(105, 5);
    input.click(5, 5, { button: 2 });
    expect(log.take()).toEqual([
      'mouseDown a',
      'middleMouseDown a',
      'rightMouseDown a',
      'contextMenu a',
      'middleMouseUp a',
      'middleClick a',
      'rightMouseUp b',
      'releaseOutside a',
      'mouseUp b',
      'rightMouseDown a',
      'contextMenu a',
      'rightMouseUp a',
      'rightClick a',
    ]);
  });

  it('pairs quick clicks where that is enabled, and counts them', async () => {
    const { app, scene, input } = await createStage();
    square('a', scene, 0, 0, 100, { doubleClickEnabled: true });
    const log = record(scene, 'click doubleClick');
    for (const wait of [50, 50, 501, 50]) {
      input.click(5, 5);
      app.step(wait);
    }
    expect(log.take((e) => `${e.type} ${e.clickCount}`)).toEqual([
      'click 1',
      'doubleClick 2',
      'click 3',
      'click 1',
    ]);
    app.step(1000);
    input.drag(5, 5, 60, 60);
    input.drag(60, 60, 5, 5);
    expect(log.take()).toEqual(['click a', 'click a']);
  });

  it('leaves the wheel and the menu to the page unless something consumes them', async () => {
    const { scene, input } = await createStage();
    const list = square('list', scene, 0, 0);
    const log = record(list, 'mouseWheel');
    expect(input.wheel(5, 5, 120, { deltaX: 7 })).toBe(false);
    expect(log.events).toMatchObject([{ delta: -3, deltaX: 7, deltaY: 120 }]);
    list.on('mouseWheel', (event) => event.preventDefault());
    expect([input.wheel(5, 5, 120), input.wheel(105, 5, 120)]).toEqual([true, false]);

    expect(input.click(5, 5, { button: 2 })).toBe(false);
    list.on('rightClick', () => {});
    expect([input.click(5, 5, { button: 2 }), input.click(105, 5, { button: 2 })]).toEqual([true, false]);
  });

  it('measures its speed in the world, and has none after a rest', async () => {
    const { app, scene, input } = await createStage();
    scene.camera.setScale(2);
    const log = record(scene, 'mouseUp');
    for (const rest of [0, 150]) {
      input.down(0, 0);
      for (let i = 1; i <= 10; i++) {
        app.step(20);
        input.move(i * 10, i * 4);
      }
      app.step(rest);
      input.up(100, 40);
    }
    expect(log.take((e) => [Math.round(e.velocityX), Math.round(e.velocityY)])).toEqual([
      [250, 100],
      [0, 0],
    ]);
  });

  it('leaves the hover before a press out of the speed of its release', async () => {
    const { app, scene, input } = await createStage();
    const log = record(scene, 'mouseUp');
    input.move(10, 10);
    app.step(16);
    input.move(60, 10);
    input.down(60, 10);
    app.step(16);
    input.up(60, 10);
    expect(log.take((e) => e.velocityX)).toEqual([0]);
  });

  it('follows rows that scroll under it while it rests', async () => {
    const { app, scene, input } = await createStage();
    const list = new Mask(30, 60, scene);
    for (let i = 0; i < 4; i++) square(`row${i}`, list, 0, i * 30, 30);
    const log = record(scene, 'rollOver rollOut mouseMove');
    input.move(10, 10);
    app.step();
    log.take();
    list.scrollY = 30;
    app.step();
    app.step();
    expect(log.take()).toEqual(['rollOut row0', 'rollOver row1']);
  });

  it('gives no click to what a vanishing target exposes', async () => {
    const { scene, input } = await createStage();
    square('b', scene, 0, 0);
    const a = square('a', scene, 0, 0);
    a.on('mouseDown', () => a.remove());
    const log = record(scene, PRESS);
    input.click(5, 5);
    expect(log.take()).toEqual(['mouseDown a', 'releaseOutside a', 'mouseUp b']);
  });

  it('tells the ancestors of a disposed target that its hover and its press are over', async () => {
    const { app, scene, input } = await createStage();
    const list = new Sprite(scene);
    const row = square('row', list, 0, 0);
    const log = record(list, 'mouseOut releaseOutside');
    input.down(5, 5);
    row.dispose();
    app.step();
    input.up(5, 5);
    expect(log.take()).toEqual(['mouseOut row', 'releaseOutside row']);
  });

  it('ends the hover and the cursor of the only listening object when that is removed', async () => {
    const { app, scene, input } = await createStage();
    const a = square('a', scene, 0, 0, 50, { buttonMode: true });
    const log = record(a, 'rollOut');
    input.move(5, 5);
    expect(app.pointer.cursor).toBe('pointer');
    a.remove();
    app.step();
    expect([log.take(), app.pointer.cursor]).toEqual([['rollOut a'], null]);
  });

  it('presses what is there once the listeners for the focus have run', async () => {
    const { scene, input } = await createStage();
    square('page', scene, 0, 0);
    const menu = square('menu', scene, 0, 0);
    scene.focus = square('field', scene, 100, 0);
    scene.focus.on('focusOut', () => menu.remove());
    const log = record(scene, PRESS);
    input.click(5, 5);
    expect(log.take()).toEqual(['mouseDown page', 'mouseUp page', 'click page']);
  });

  it('makes a target of a plain object for as long as it has a pointer listener', async () => {
    const { scene } = await createStage();
    const sprite = new Sprite(scene);
    const group = new DisplayObject(sprite);
    const picture = block(0xffffff, 0, 0, 10, 10, group);
    const listener = () => {};
    picture.on('keyDown', listener);
    picture.on('click', listener, { capture: true });
    expect(scene.getTargetAt(5, 5)).toBe(sprite);
    group.on('touchTap', listener);
    expect(scene.getTargetAt(5, 5)).toBe(group);
    picture.on('mouseWheel', listener);
    expect(scene.getTargetAt(5, 5)).toBe(picture);
    picture.off('mouseWheel', listener);
    group.off('touchTap', listener);
    expect(scene.getTargetAt(5, 5)).toBe(sprite);
  });
});

describe('Sprite', () => {
  it('is an InteractiveObject, which is abstract and checks what it is given', () => {
    expect(() => new InteractiveObject()).toThrow(/abstract/);
    const sprite = new Sprite();
    expect(sprite).toMatchObject({
      mouseEnabled: true,
      mouseChildren: true,
      doubleClickEnabled: false,
      tabEnabled: false,
      tabIndex: -1,
      tabChildren: true,
      focusRect: null,
      cursor: null,
      needsSoftKeyboard: false,
      hitArea: null,
      dropTarget: null,
    });
    for (const key of ['cursor', 'hitArea', 'softKeyboardInputAreaOfInterest', 'tabIndex'])
      expect(() => (sprite[key] = 1.5)).toThrow(new RegExp(`${key}.*1\\.5`));
    expect(() => sprite.startDrag()).toThrow(/in no scene/);
  });

  it('measures and sets its scaled size', () => {
    const sprite = square('a', null, 7, 7, 10, { scaleX: 2 });
    square('b', sprite, 0, 30, 10);
    expect([sprite.width, sprite.height]).toEqual([20, 40]);
    sprite.height = 20;
    expect(sprite.scaleY).toBe(0.5);
    expect(Object.assign(new Sprite(), { width: 5 }).scaleX).toBe(1);
  });

  it('honours mouseEnabled, mouseChildren and hitArea', async () => {
    const { scene } = await createStage();
    const parent = square('parent', scene, 0, 0);
    square('child', parent, 0, 0, 10);
    const at = () =>
      [
        [5, 5],
        [30, 30],
        [105, 105],
      ]
        .map(([x, y]) => scene.getTargetAt(x, y).name)
        .join(' ');
    expect(at()).toBe('child parent scene');
    parent.mouseEnabled = false;
    expect(at()).toBe('child scene scene');
    parent.mouseChildren = false;
    expect(at()).toBe('scene scene scene');
    parent.mouseEnabled = true;
    expect(at()).toBe('parent parent scene');
    parent.mouseChildren = true;
    parent.hitArea = square('area', scene, 100, 100, 10, { visible: false });
    expect(at()).toBe('child scene parent');
  });

  it('takes the cursor of the nearest ancestor, and keeps that of a press', async () => {
    const { app, scene, input } = await createStage();
    square('child', square('parent', scene, 0, 0, 50, { cursor: 'grab' }), 0, 0, 10);
    square('button', scene, 100, 0, 50, { buttonMode: true });
    const cursors = [
      () => input.down(5, 5),
      () => input.move(105, 5),
      () => input.up(105, 5),
      () => input.move(5, 105),
    ].map((act) => (act(), app.pointer.cursor));
    expect(cursors).toEqual(['grab', 'grab', 'pointer', null]);
  });

  it('is dragged off the canvas too, within bounds, and knows what it is over', async () => {
    const { scene, input } = await createStage();
    const tray = square('tray', scene, 100, 100);
    const card = square('card', scene, 10, 10, 20);
    card.on('mouseDown', () => card.startDrag(false, new Rectangle(-30, 0, 200, 150)));
    input.down(15, 15);
    input.move(110, 120);
    expect([card.x, card.y, card.dropTarget]).toEqual([105, 115, tray]);
    input.move(-500, 500);
    expect([card.x, card.y, card.dropTarget]).toEqual([-30, 150, null]);
    card.stopDrag();
    input.move(50, 50);
    expect(card.x).toBe(-30);
    card.startDrag(true);
    expect([card.x, card.y]).toEqual([50, 50]);
  });

  it('keeps the same spot under the pointer when it is scaled, reparented or the camera moves', async () => {
    const { app, scene, input } = await createStage();
    const card = square('card', scene, 10, 10, 20);
    input.down(15, 20);
    card.startDrag();
    card.setScale(2);
    Object.assign(new Sprite(scene), { x: 40, rotation: 1 }).addChild(card);
    scene.camera.setPosition(-7, 3);
    app.step();
    const log = record(card, 'mouseMove');
    input.move(100, 100);
    expect(log.events).toMatchObject([{ localX: expect.closeTo(5), localY: expect.closeTo(10) }]);
  });

  it('is dragged through the camera in a scene with no listeners, until the window loses the focus', async () => {
    const { scene, input } = await createStage();
    scene.camera.setScale(2);
    const card = square('card', scene, 0, 0);
    input.move(20, 20);
    card.startDrag(true);
    input.move(100, 60);
    expect([card.x, card.y]).toEqual([50, 30]);
    input.down(100, 60);
    input.blur();
    input.move(0, 0);
    expect([card.x, card.y]).toEqual([50, 30]);
  });

  it('keeps to the camera of the press', async () => {
    const { scene, input } = await createStage();
    Object.assign(scene.camera, { clipViewport: true }).setViewport(0, 0, 100, 200);
    Object.assign(new Camera(scene), { clipViewport: true, x: 1000 }).setViewport(100, 0, 100, 200);
    const card = square('card', scene, 0, 0);
    card.on('mouseDown', () => card.startDrag());
    input.drag(10, 10, 150, 10);
    expect(card.x).toBe(140);
  });
});

describe('Interactive', () => {
  const CALLBACKS =
    'Over Out Move Check Push Release ReleaseOutside Click Wheel Focus FocusLost KeyDown KeyUp TextInput';

  /** Logs the callbacks that are named, or all. */
  function area(name, parent, log, properties = {}, callbacks = CALLBACKS) {
    const object = Object.assign(new Interactive(50, 50, parent), { name });
    for (const each of callbacks.split(' ')) object[`on${each}`] = () => log.push(`${name}${each}`);
    return Object.assign(object, properties);
  }

  it('calls each callback, before the listeners', async () => {
    const { app, scene, input } = await createStage();
    const log = [];
    const a = area('', scene, log);
    a.on('click', () => log.push('listener'));
    input.click(5, 5);
    expect(a.isOver).toBe(true);
    app.step();
    app.step();
    expect(input.wheel(5, 5, 10)).toBe(true);
    a.focus();
    input.type('x');
    input.drag(5, 5, 105, 5, { steps: 1 });
    a.blur();
    expect(log.join(' ')).toBe(
      'Move Over Push Release Click listener Check Wheel Focus KeyDown TextInput KeyUp Push Out Release ReleaseOutside FocusLost',
    );
    expect(a.isOver).toBe(false);
  });

  it('calls them once for each finger', async () => {
    const { app, scene, input } = await createStage();
    const log = [];
    area('', scene, log);
    for (const id of [0, 1]) input.touchBegin(id, 5, 5);
    app.step();
    input.touchEnd(1);
    input.touchCancel(0);
    expect(log.join(' ')).toBe(
      'Over Push Over Push Check Check Release Click Out Release ReleaseOutside Out',
    );
  });

  it('hears of the other buttons only with enableRightButton', async () => {
    const { scene, input } = await createStage();
    const log = [];
    const a = area('', scene, log, {}, 'Push Click ReleaseOutside');
    expect(input.click(5, 5, { button: 2 })).toBe(false);
    expect(log).toEqual([]);
    a.enableRightButton = true;
    expect(input.click(5, 5, { button: 2 })).toBe(true);
    input.drag(5, 5, 105, 5, { button: 1 });
    expect(log).toEqual(['Push', 'Click', 'Push', 'ReleaseOutside']);
  });

  it('is hit by a rectangle, an ellipse or a shape, and not by its children', async () => {
    const { scene } = await createStage();
    const a = new Interactive(50, 20, scene);
    block(0xffffff, 100, 0, 10, 10, a);
    const hits = () =>
      [
        [1, 1],
        [25, 10],
        [50, 10],
        [105, 5],
      ].map(([x, y]) => scene.getTargetAt(x, y) === a);
    expect(hits()).toEqual([true, true, false, false]);
    a.isEllipse = true;
    expect(hits()).toEqual([false, true, false, false]);
    a.shape = { containsPoint: (x) => x > 40 };
    expect(hits()).toEqual([false, false, true, true]);
    expect(() => (a.shape = {})).toThrow(/containsPoint/);
    expect(() => new Interactive(-1, 1)).toThrow(/width/);
  });

  it('shares events with propagateEvents, and overhears them with cancelEvents', async () => {
    const { scene, input } = await createStage();
    const log = [];
    const low = area('low', scene, log, {}, 'Over Out Push Click');
    const top = area('top', scene, log, { propagateEvents: true }, 'Over Out Push Click');
    const onClick = vi.fn();
    scene.on('click', onClick);
    input.click(5, 5);
    expect(log.splice(0)).toEqual(['topOver', 'lowOver', 'topPush', 'lowPush', 'topClick', 'lowClick']);
    expect(onClick).toHaveBeenCalledTimes(1);
    top.cancelEvents = true;
    input.click(6, 6);
    expect(log).toEqual(['topOut', 'topPush', 'lowPush', 'lowClick']);
    expect(scene.getTargetAt(5, 5)).toBe(low);
  });

  it('is not hovered while it cancels its moves or its checks', async () => {
    const { app, scene, input } = await createStage();
    const log = [];
    let refuses = true;
    const decide = (event) => refuses && event.preventDefault();
    area('low', scene, log, {}, 'Over Out');
    area('top', scene, log, { onMove: decide, onCheck: decide }, 'Over Out');
    input.move(5, 5);
    app.step();
    app.step();
    expect(log.splice(0)).toEqual(['lowOver']);
    refuses = false;
    app.step();
    refuses = true;
    app.step();
    expect(log).toEqual(['lowOut', 'topOver', 'topOut', 'lowOver']);
  });

  it('has no click or release outside after preventClick, wherever that is called', async () => {
    const { scene, input } = await createStage();
    const log = [];
    const a = area('', scene, log, {}, 'Click ReleaseOutside');
    a.onPush = () => a.preventClick();
    input.click(5, 5);
    input.drag(5, 5, 105, 5);
    a.onPush = () => a.startCapture(() => (a.preventClick(), a.stopCapture()));
    input.click(5, 5);
    a.onPush = () => {};
    a.onRelease = () => a.preventClick();
    input.click(5, 5);
    expect(log).toEqual([]);
    a.onRelease = () => {};
    input.click(5, 5);
    expect(log).toEqual(['Click']);
  });

  it('captures pointers, the wheel and keys in its own space', async () => {
    const { scene, input } = await createStage();
    const a = Object.assign(new Interactive(50, 50, scene), { name: 'a', x: 10 });
    square('b', scene, 100, 0);
    const others = record(scene, `mouseMove mouseWheel keyDown ${PRESS}`);
    const captured = [];
    const onCancel = vi.fn();
    a.onPush = () =>
      a.startCapture((event) => captured.push(`${event.type} ${event.localX ?? event.key}`), onCancel);
    input.down(15, 5);
    input.wheel(105, 5, 1);
    input.press('k');
    input.up(-20, 5);
    expect(captured).toEqual([
      'mouseMove 95',
      'mouseWheel 95',
      'keyDown k',
      'keyUp k',
      'mouseMove -30',
      'mouseUp -30',
    ]);
    expect(others.take()).toEqual(['mouseMove a', 'mouseDown a', 'releaseOutside a']);
    new Interactive(1, 1, scene).stopCapture();
    expect(onCancel).not.toHaveBeenCalled();
    a.stopCapture();
    expect(onCancel).toHaveBeenCalledTimes(1);
  });

  it.each([
    ['another capture', ({ scene }) => scene.startCapture(() => {})],
    ['the scene', ({ scene }) => scene.stopCapture()],
    ['its removal', ({ scene }) => scene.removeChildren()],
    ['a blur', ({ input }) => input.blur()],
  ])('has its capture ended by %s', async (_, end) => {
    const stage = await createStage();
    const a = new Interactive(50, 50, new Sprite(stage.scene));
    const [callback, onCancel] = [vi.fn(), vi.fn()];
    stage.input.down(5, 5);
    a.startCapture(callback, onCancel);
    end(stage);
    stage.input.move(9, 9);
    expect([callback.mock.calls.length, onCancel.mock.calls.length]).toEqual([0, 1]);
  });

  it.each([
    [40, 40, 0],
    [2, 0, 1],
  ])(
    'as a scroller, takes a move of %i px over a button: it scrolls %i, with %i clicks',
    async (move, scrolled, clicks) => {
      const { scene, input } = await createStage();
      const scroller = new Interactive(100, 200, scene);
      const button = square('button', scroller, 0, 50);
      const log = record(button, 'click');
      const follow = (event) =>
        event.type === 'mouseUp' ? scroller.stopCapture() : (button.y = event.localY - 10);
      scroller.on(
        'mouseMove',
        (event) => event.buttonDown && event.stageY > 68 && scroller.startCapture(follow),
      );
      input.drag(10, 60, 10, 60 + move);
      expect([button.y - 50, log.events.length]).toEqual([scrolled, clicks]);
    },
  );

  it('from the press on leaves a click to a pointer that only trembles', async () => {
    const { scene, input } = await createStage();
    const log = record(square('button', scene, 0, 0), 'click');
    scene.on('mouseDown', () => scene.startCapture(({ type }) => type === 'mouseUp' && scene.stopCapture()));
    const clicksAfter = (move) => (input.drag(10, 10, 10, 10 + move), log.take().length);
    expect([2, 30].map(clicksAfter)).toEqual([1, 0]);
  });
});

it('names the slips of drags and captures, and takes null for a callback', async () => {
  const { scene, input } = await createStage();
  const card = square('card', scene, 0, 0);
  expect(() => card.startDrag(card.getBounds().toRectangle())).toThrow('lockCenter, true or false');
  expect(() => scene.startCapture(() => {}, 3)).toThrow('onCancel of startCapture must be a function');
  expect(() => input.drop(5, 5, { text: 'a' })).toThrow('must be a Clipboard');
  card.on('nativeDragEnter', (event) => event.acceptDrop('Move'));
  expect(() => input.drop(5, 5, new Clipboard())).toThrow('"Move" is not an action of a drop');
  const log = record(Object.assign(new Interactive(9, 9, scene), { onClick: null, onCheck: null }), 'click');
  input.click(5, 5);
  expect(log.events).toHaveLength(1);
});

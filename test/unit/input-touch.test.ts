import { Clipboard, Interactive, Point, Sprite } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { chance, createStage, record, square } from '../support/input';
import { seededRandom } from '../support/random.mjs';

const TOUCH =
  'touchOver touchOut touchRollOver touchRollOut touchBegin touchMove touchEnd touchTap touchEndOutside touchCancel';
const MOTIONS = 'gesturePan gestureZoom gestureRotate';
const DRAG = ['Start', 'Update', 'Complete', 'Enter', 'Over', 'Exit', 'Drop']
  .map((end) => `nativeDrag${end}`)
  .join(' ');

describe('fingers', () => {
  it('send touch events, and the first sends mouse events too', async () => {
    const { scene, input } = await createStage();
    square('a', scene, 0, 0);
    square('b', scene, 100, 0);
    const log = record(scene, `${TOUCH} mouseDown mouseUp click mouseOut`);
    input.touchBegin(4, 5, 5);
    expect(log.events[2]).toMatchObject({
      touchPointID: 4,
      isPrimaryTouchPoint: true,
      pointerType: 'touch',
      bubbles: true,
    });
    expect(log.take()).toEqual(['touchRollOver a', 'touchOver a', 'touchBegin a', 'mouseDown a']);
    input.touchBegin(9, 5, 5);
    expect(log.events[2]).toMatchObject({ touchPointID: 9, isPrimaryTouchPoint: false });
    log.take();
    input.touchMove(9, 105, 5);
    input.touchEnd(9);
    expect(log.take()).toEqual([
      'touchMove b',
      'touchOut a',
      'touchRollOut a',
      'touchRollOver b',
      'touchOver b',
      'touchEndOutside a',
      'touchEnd b',
      'touchOut b',
      'touchRollOut b',
    ]);
    input.touchEnd(4);
    expect(log.take()).toEqual([
      'touchEnd a',
      'touchTap a',
      'mouseUp a',
      'click a',
      'touchOut a',
      'touchRollOut a',
      'mouseOut a',
    ]);
  });

  it('when cancelled, give one cancel, no click, the up state and no more drag', async () => {
    const { app, scene, input } = await createStage();
    const button = square('button', scene, 0, 0);
    button.on('mouseDown', () => button.startDrag());
    const log = record(scene, 'touchCancel touchEnd touchTap click mouseUp releaseOutside rollOut');
    input.touchBegin(0, 5, 5);
    input.touchMove(0, 15, 5);
    input.touchCancel(0);
    expect(log.take((e) => `${e.type} ${e.cancelled}`)).toEqual([
      'touchCancel true',
      'releaseOutside true',
      'rollOut false',
    ]);
    input.move(100, 100);
    expect([button.x, app.pointer.isDown()]).toEqual([10, false]);
  });

  it('do not take over a mouse that has a button held', async () => {
    const { app, input } = await createStage();
    input.down(5, 5, { button: 2 });
    input.touchBegin(0, 50, 50);
    input.up(5, 5, { button: 2 });
    input.touchEnd(0);
    expect(app.pointer.isDown(2)).toBe(false);
  });

  it('each drag an object, and are taken from the page only then', async () => {
    const { scene, input } = await createStage();
    const cards = [square('a', scene, 0, 0), square('b', scene, 100, 0)];
    for (const card of cards) card.on('touchBegin', ({ touchPointID }) => card.startTouchDrag(touchPointID));
    expect([input.touchBegin(0, 5, 5), input.touchBegin(1, 105, 5), input.touchBegin(2, 5, 190)]).toEqual([
      true,
      true,
      false,
    ]);
    input.touchMove(0, 5, 25);
    input.touchMove(1, 105, 45);
    input.touchEnd(1);
    input.touchBegin(1, 190, 190);
    input.touchMove(1, 180, 180);
    expect(cards.map(({ y }) => y)).toEqual([20, 40]);
    expect(() => cards[0].startTouchDrag(7)).toThrow(/touchPointID 7/);
  });

  it('can be captured one at a time', async () => {
    const { scene, input } = await createStage();
    const stick = new Interactive(50, 50, scene);
    const [seen, onCancel] = [[], vi.fn()];
    stick.onPush = ({ touchPointID }) =>
      stick.startCapture((event) => seen.push(event.localX), onCancel, touchPointID);
    square('fire', scene, 100, 0);
    const log = record(scene, 'touchTap');
    input.touchBegin(3, 5, 5);
    input.touchMove(3, 80, 5);
    input.tap(105, 5);
    input.touchEnd(3);
    expect([seen, log.take(), onCancel.mock.calls.length]).toEqual([[80, 80], ['touchTap fire'], 1]);
  });
});

describe('gestures', () => {
  function handle(photo) {
    const keep = (event, change) => {
      const before = photo.globalToLocal(new Point(event.stageX, event.stageY));
      change();
      const after = photo.localToGlobal(before);
      photo.setPosition(photo.x + event.stageX - after.x, photo.y + event.stageY - after.y);
    };
    photo.on('gesturePan', ({ offsetX, offsetY }) => photo.setPosition(photo.x + offsetX, photo.y + offsetY));
    photo.on('gestureZoom', (event) => keep(event, () => photo.scale(event.scale)));
    photo.on('gestureRotate', (event) => keep(event, () => photo.rotate(event.rotation)));
    return photo;
  }

  it.each([
    ['plain', {}],
    ['zoomed and turned', { scaleX: 1.5, scaleY: 1.5, rotation: 0.1 }],
    ['mirrored and stretched', { scaleX: -1, scaleY: 1.5, x: 200 }],
  ])('keep two objects exactly under two fingers each, through a camera that is %s', async (_, view) => {
    const { app, scene, input } = await createStage({ width: 400, height: 400 });
    const { between, pick } = chance(seededRandom(5));
    const camera = Object.assign(scene.camera, view);
    const fingers = [0, 100].flatMap((x) => {
      const photo = handle(square('photo', scene, x, 20, 90));
      return [new Point(20, 20), new Point(70, 60)].map((spot) => ({ photo, spot }));
    });
    const placeOf = ({ photo, spot }) => camera.cameraToScreen(photo.localToGlobal(spot.clone()));
    const at = fingers.map(placeOf);
    at.forEach(({ x, y }, id) => input.touchBegin(id, x, y));
    // Small steps, so that each motion crosses its threshold with something held back.
    for (let i = 0; i < 300; i++) {
      const id = pick([0, 1, 2, 3]);
      at[id].offset(between(-2, 2), between(-2, 2) + (id % 2) * 1.5);
      input.touchMove(id, at[id].x, at[id].y);
      if (i % 50 === 0) app.step();
    }
    fingers.map(placeOf).forEach(({ x, y }, id) => {
      expect(x).toBeCloseTo(at[id].x, 6);
      expect(y).toBeCloseTo(at[id].y, 6);
    });
  });

  it('begin, update and end, bubble, and take the place of a tap', async () => {
    const { scene, input } = await createStage();
    square('a', scene, 0, 0, 200);
    const log = record(scene, `${MOTIONS} touchTap click`);
    expect(input.touchBegin(0, 50, 50)).toBe(true);
    input.touchMove(0, 53, 50);
    expect(log.take()).toEqual([]);
    input.touchMove(0, 60, 50);
    expect(log.events).toMatchObject([
      { phase: 'begin', offsetX: 10, offsetY: 0, touchCount: 1, bubbles: true },
    ]);
    log.take();
    input.touchBegin(1, 100, 50);
    input.touchMove(1, 60, 130);
    expect(log.events.slice(1)).toMatchObject([
      { scale: 2, stageX: 60, stageY: 90 },
      { rotation: expect.closeTo(Math.PI / 2) },
    ]);
    input.touchEnd(1);
    input.touchCancel(0);
    expect(log.take((e) => `${e.type.slice(7)} ${e.phase}${e.cancelled ? '!' : ''}`)).toEqual([
      'Pan update',
      'Zoom begin',
      'Rotate begin',
      'Zoom end',
      'Rotate end',
      'Pan end!',
    ]);
  });

  it.each([
    [40, 40, 0],
    [2, 0, 1],
  ])(
    'let a scroller take a move of %i px over a button: it scrolls %i, with %i clicks',
    async (move, scrolled, clicks) => {
      const { scene, input } = await createStage();
      const list = handle(new Sprite(scene));
      const log = record(square('button', list, 0, 0), 'click');
      input.touchBegin(0, 10, 10);
      input.touchMove(0, 10, 10 + move);
      input.touchEnd(0);
      expect([list.y, log.events.length]).toEqual([scrolled, clicks]);
    },
  );

  it('know a swipe from a slow pan, and its speed', async () => {
    const { app, scene, input } = await createStage();
    const log = record(scene, 'gestureSwipe');
    for (const [x, y, ms] of [
      [40, 110, 50],
      [100, 160, 50],
      [160, 100, 600],
    ]) {
      input.touchBegin(0, 100, 100);
      app.step(ms);
      input.touchMove(0, x, y);
      input.touchEnd(0);
    }
    expect(log.take((e) => [e.offsetX, e.offsetY, e.phase, Math.round(e.velocityX)])).toEqual([
      [-1, 0, 'all', -1200],
      [0, 1, 'all', 0],
    ]);
  });

  it('end with the speed of the middle, though fingers lift one after the other', async () => {
    const { app, scene, input } = await createStage();
    const log = record(scene, 'gesturePan');
    for (const id of [0, 1]) input.touchBegin(id, 80 + id * 40, 100);
    app.step(50);
    for (const id of [0, 1]) input.touchMove(id, 40 + id * 120, 110);
    for (const id of [0, 1]) input.touchEnd(id);
    expect(log.events.at(-1)).toMatchObject({ phase: 'end', velocityX: 0, velocityY: 200 });
  });

  it('know a tap of two fingers from a press and a tap, and from a long hold', async () => {
    const { app, scene, input } = await createStage();
    square('a', scene, 0, 0, 200);
    const log = record(scene, 'gestureTwoFingerTap gesturePressAndTap click touchTap');
    const play = (apart, held) => {
      input.touchBegin(0, 20, 20);
      app.step(apart);
      input.touchBegin(1, 60, 40);
      input.touchEnd(1);
      app.step(held);
      input.touchEnd(0);
      return log.take((e) => [e.type, e.localX, e.localY, e.offsetX, e.offsetY, e.touchCount]);
    };
    expect(play(20, 20)).toEqual([['gestureTwoFingerTap', 40, 30, 0, 0, 2]]);
    expect(play(500, 20)).toEqual([['gesturePressAndTap', 20, 20, 40, 20, 2]]);
    expect(play(20, 1000)).toEqual([]);
  });

  it('take a pinch on a trackpad as a zoom, only where something zooms', async () => {
    const { app, scene, input } = await createStage();
    const map = new Sprite(scene);
    const pin = square('pin', map, 0, 0);
    const log = record(map, 'gestureZoom mouseWheel');
    expect(input.wheel(105, 5, -10, { ctrl: true })).toBe(false);
    expect(input.wheel(5, 5, -10, { ctrl: true })).toBe(true);
    pin.dispose();
    input.wheel(5, 5, 10, { ctrl: true });
    app.step(200);
    expect(log.take((e) => [e.phase, e.scale, e.touchCount])).toEqual([
      ['begin', expect.closeTo(Math.exp(0.1), 9), 0],
      ['update', expect.closeTo(Math.exp(-0.1), 9), 0],
      ['end', 1, 0],
    ]);
  });

  it('give way to a drag of data', async () => {
    const { scene, input } = await createStage();
    const list = handle(new Sprite(scene));
    const row = square('row', list, 0, 0);
    row.on('mouseDown', () => row.doDrag(new Clipboard(), { threshold: 4 }));
    const log = record(row, 'touchTap click nativeDragComplete');
    input.touchBegin(0, 5, 5);
    input.touchMove(0, 5, 40);
    input.touchEnd(0);
    expect([list.y, log.take()]).toEqual([0, ['nativeDragComplete row']]);
  });
});

describe('drag and drop', () => {
  async function createTable(options = {}) {
    const stage = await createStage();
    const card = square('card', stage.scene, 0, 0);
    const bin = square('bin', stage.scene, 100, 0, 90);
    square('label', bin, 0, 0, 20);
    card.on('mouseDown', () => card.doDrag(new Clipboard({ card }), options));
    bin.on('nativeDragEnter', (event) => event.acceptDrop('copy'));
    return { ...stage, card, bin, log: record(stage.scene, `${DRAG} click mouseUp releaseOutside`) };
  }

  it('carries any value to the object that accepts it, under an image', async () => {
    const image = square('image', null, -5, -5);
    const { app, input, card, log } = await createTable({ image });
    input.down(5, 5);
    expect(app.pointer.cursor).toBe('no-drop');
    input.move(105, 10);
    expect([image.x, image.y, app.pointer.cursor]).toEqual([100, 5, 'copy']);
    input.up(105, 10);
    const [drop, complete] = log.events.slice(-2);
    expect(drop.clipboard.getData('card')).toBe(card);
    expect(drop.initiator).toBe(card);
    expect([drop.localX, complete.dropAction, image.parent, image.x]).toEqual([5, 'copy', null, -5]);
    expect(log.take()).toEqual([
      'releaseOutside card',
      'nativeDragStart card',
      'nativeDragEnter label',
      'nativeDragOver label',
      'nativeDragUpdate card',
      'nativeDragDrop bin',
      'nativeDragComplete card',
    ]);
  });

  it.each([
    ['Escape', ({ input }) => input.press('Escape')],
    ['a blur', ({ input }) => input.blur()],
    ['the removal of the target', ({ bin }) => bin.dispose()],
  ])('drops nothing after %s', async (_, end) => {
    const table = await createTable();
    table.input.down(5, 5);
    table.input.move(150, 50);
    table.log.take();
    end(table);
    table.input.up(150, 50);
    expect(table.log.events.at(-1).dropAction).toBe('none');
    expect(table.log.take().filter((line) => !line.endsWith('scene'))).toEqual([
      'nativeDragExit bin',
      'nativeDragComplete card',
    ]);
  });

  it('refuses an action that is not allowed', async () => {
    const { input, log } = await createTable({ allowedActions: ['move'] });
    input.drag(5, 5, 150, 50);
    expect(log.events.at(-1).dropAction).toBe('none');
  });

  it('with a threshold, leaves a click a click', async () => {
    const { input, log } = await createTable({ threshold: 4 });
    input.drag(5, 5, 7, 7);
    input.move(150, 50);
    expect(log.take()).toEqual(['mouseUp card', 'click card']);
    input.drag(5, 5, 150, 50, { steps: 1 });
    expect(log.take()).toContain('nativeDragDrop bin');
  });

  it('leaves an image where the drop has put it', async () => {
    const image = square('image', null, 0, 0);
    const { input, bin } = await createTable({ image });
    bin.on('nativeDragDrop', () => bin.addChild(image));
    input.drag(5, 5, 150, 50);
    expect(image.parent).toBe(bin);
  });

  it('takes files from outside, which show only at the drop', async () => {
    const { input, log } = await createTable();
    const file = new File(['x'], 'a.png');
    const files = new Clipboard({}, [file]);
    expect([input.dragOver(5, 150, files), input.dragOver(150, 50, files)]).toEqual(['none', 'copy']);
    expect(log.events.at(-1)).toMatchObject({
      initiator: null,
      clipboard: { files: [], formats: ['Files'] },
    });
    expect(input.drop(150, 50, files)).toBe(true);
    expect(log.events.at(-1).clipboard.files).toEqual([file]);
    expect(input.drop(5, 150, files)).toBe(false);
    expect(log.events.at(-1)).toMatchObject({ type: 'nativeDragExit', clipboard: { files: [] } });
  });

  it('says what is wrong with a call', async () => {
    const { scene, input } = await createStage();
    const card = square('card', scene, 0, 0);
    expect(() => card.doDrag({})).toThrow(/takes a Clipboard/);
    expect(() => card.doDrag(new Clipboard(), { allowedActions: null })).toThrow(/allowedActions/);
    expect(() => card.doDrag(new Clipboard(), { image: card })).toThrow(/has a parent/);
    expect(() => new Clipboard({}, new File([], 'a'))).toThrow(/must be an array/);
    card.on('mouseUp', () => card.doDrag(new Clipboard()));
    expect(() => input.click(5, 5)).toThrow(/to be down/);
  });
});

import fc from 'fast-check';
import { Bitmap, Camera, DisplayObject, Mask, Point, Sprite, TextField, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { DarkTheme } from 'multiplane/themes';
import {
  Button,
  Control,
  getPopUpManager,
  getUi,
  RectangleSkin,
  setSemantics,
  type PopUpCloseEvent,
  type PopUpOptions,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { at } from '../support/ui';

const RED = 0xff0000;

/** Wants a size, and takes less if it must. */
class Card extends Control {
  reasons: string[] = [];

  constructor(readonly wanted = { width: 100, height: 60 }) {
    super();
    this.backgroundSkin = new RectangleSkin({ fill: RED });
    this.on('close', (event) => this.reasons.push((event as PopUpCloseEvent).reason));
  }

  protected measure() {
    return this.wanted;
  }

  get box() {
    return [this.x, this.y, this.width, this.height];
  }
}

async function setUp() {
  const app = await TestApplication.create({
    width: 400,
    height: 300,
    background: 0xffffff,
    paint: 'onCapture',
  });
  const button = at(50, 40, new Button('Open', app.scene), { width: 80 });
  app.step();
  return { app, button, popUps: getPopUpManager(app.scene) };
}

async function pixelAt(app: TestApplication, x: number, y: number) {
  const { data, width } = await app.capture();
  const [r, g, b] = data.subarray((y * width + x) * 4);
  return (r << 16) | (g << 8) | b;
}

describe('placing a pop-up', () => {
  it('centres one with no anchor, again when it or the scene changes size, and then rests', async () => {
    const { app, popUps } = await setUp();
    const card = popUps.addPopUp(new Card());
    expect(card.box).toEqual([150, 120, 100, 60]);
    card.width = 200;
    app.resize(600, 200);
    app.step();
    expect(card.box).toEqual([200, 70, 200, 60]);
    app.step();
    expect([app.stats.drawCalls, getUi(app.scene).stats.layouts]).toEqual([0, 0]);
  });

  it.each<[PopUpOptions, number, number, number[]]>([
    [{}, 50, 40, [50, 76]],
    [{ align: 'end', gap: 0 }, 50, 40, [30, 72]],
    [{}, 50, 240, [50, 176]],
    [{}, 340, 40, [296, 76]],
    [{ margin: 0 }, 340, 40, [300, 76]],
    [{ side: 'top' }, 50, 10, [50, 46]],
    [{ side: 'end', align: 'center' }, 50, 40, [134, 26]],
    [{ side: 'end' }, 300, 40, [196, 40]],
  ])('puts %j beside an anchor at %d, %d', async (options, x, y, place) => {
    const { app, button, popUps } = await setUp();
    const card = popUps.addPopUp(new Card(), { anchor: button, ...options });
    button.setPosition(x, y);
    app.step();
    expect([card.x, card.y]).toEqual(place);
  });

  it('shrinks to the room beside its anchor, and can match its width', async () => {
    const { button, popUps } = await setUp();
    const card = popUps.addPopUp(new Card({ width: 20, height: 900 }), { anchor: button, matchWidth: true });
    expect(card.box).toEqual([50, 76, 80, 220]);
  });

  it('stays above an on-screen keyboard', async () => {
    const { app, popUps } = await setUp();
    const card = popUps.addPopUp(new Card());
    app.input.setSoftKeyboard(100);
    app.step();
    expect(card.y).toBe(70);
  });

  it('is always in view', async () => {
    const { popUps } = await setUp();
    const length = (min: number, max: number) => fc.integer({ min, max });
    const anchor = fc.record({
      x: length(-200, 600),
      y: length(-200, 500),
      width: length(0, 300),
      height: length(0, 300),
    });
    const size = fc.record({ width: length(1, 600), height: length(1, 600) });
    const side = fc.constantFrom('top', 'bottom', 'start', 'end');
    const property = fc.property(anchor, size, side, (anchor, size, side) => {
      const [x, y, width, height] = popUps.addPopUp(new Card({ ...size }), {
        anchor: { ...anchor },
        side,
      }).box;
      popUps.removeAllPopUps();
      return x >= 0 && y >= 0 && x + width <= 400 && y + height <= 300;
    });
    fc.assert(property, { seed: 1 });
  });

  it("takes the opener's theme and direction, even through a plain object", async () => {
    const { app, button, popUps } = await setUp();
    const holder = new DisplayObject();
    const inner = new Button('Inner', holder);
    popUps.addPopUp(holder, { anchor: button });
    button.theme = new DarkTheme();
    button.direction = 'rtl';
    app.step();
    expect([inner.theme, inner.direction]).toEqual([button.theme, 'rtl']);
    expect(holder.x + inner.width).toBe(130);
  });
});

describe('the top of the scene', () => {
  it('stays above what is added later, in any layer or at the last index', async () => {
    const { app, popUps } = await setUp();
    const card = popUps.addPopUp(new Card());
    const cover = () => new Sprite().addChild(new Bitmap(Tile.fromColor(0x00ff00, 400, 300))).parent!;
    app.scene.addChild(cover());
    app.scene.add(cover(), 5000);
    app.scene.addChildAt(cover(), app.scene.numChildren);
    app.step();
    expect(await pixelAt(app, 200, 150)).toBe(RED);
    expect(app.scene.getTargetAt(200, 150)).toBe(card);
    card.remove();
    expect(app.scene.numChildren).toBe(4);
  });

  it('stands still while the camera moves, zooms and turns, and follows its anchor on the canvas', async () => {
    const { app, button, popUps } = await setUp();
    const centred = popUps.addPopUp(new Card());
    const beside = popUps.addPopUp(new Card({ width: 10, height: 10 }), { anchor: button });
    const { camera } = app.scene;
    camera.setPosition(30, 20);
    camera.setScale(2);
    app.step();
    expect([beside.x, beside.y]).toEqual([40, 108]);
    beside.remove();
    Object.assign(camera, { follow: button, rotation: 1, scaleY: 3 });
    Object.assign(app.scene, { x: 7, rotation: 0.3, scaleX: 0.5 });
    app.step();
    const corner = camera.cameraToScreen(centred.localToGlobal(new Point(100, 60)));
    expect([corner.x, corner.y]).toEqual([expect.closeTo(250), expect.closeTo(180)]);
    expect([await pixelAt(app, 152, 122), await pixelAt(app, 147, 122)]).toEqual([RED, 0xffffff]);
    app.step();
    expect(app.stats.drawCalls).toBe(0);
  });

  it('shows once, over the whole of a split screen', async () => {
    const { app, popUps } = await setUp();
    [app.scene.camera, new Camera(app.scene)].forEach((camera, i) => {
      camera.setViewport(i * 200, 0, 200, 300);
      camera.clipViewport = true;
    });
    const card = popUps.addPopUp(new Card());
    app.step();
    expect(await Promise.all([160, 240, 360].map((x) => pixelAt(app, x, 150)))).toEqual([RED, RED, 0xffffff]);
    expect([app.scene.getTargetAt(240, 150), app.scene.getTargetAt(360, 150)]).toEqual([card, app.scene]);
    card.remove();
    expect(app.scene.cameras).toHaveLength(2);
  });

  it('shows where each camera has its own layers', async () => {
    const { app, popUps } = await setUp();
    app.scene.camera.layerVisible = (layer) => layer === 0;
    app.scene.camera.x = 90;
    new Camera(app.scene).layerVisible = (layer) => layer === 1;
    setSemantics(popUps.addPopUp(new Card()), { role: 'note' });
    app.step();
    expect(app.screenReader.read(app.getByRole('note'))?.bounds.x).toBe(150);
    expect([await pixelAt(app, 200, 150), await pixelAt(app, 100, 150)]).toEqual([RED, 0xffffff]);
  });
});

describe('closing a pop-up', () => {
  it('closes the top one for each Escape that nothing else has used', async () => {
    const { app, popUps } = await setUp();
    const pause = vi.fn();
    app.scene.on('keyDown', pause);
    const [first, second] = [popUps.addPopUp(new Card()), popUps.addPopUp(new Card())];
    app.input.press('Escape');
    expect([first.reasons, second.reasons]).toEqual([[], ['escape']]);
    app.input.press('Escape');
    expect(pause).not.toHaveBeenCalled();
    expect(app.input.press('Escape')).toBe(false);
    expect(pause).toHaveBeenCalledOnce();
  });

  it('closes for a press outside it, its anchor and what it has opened', async () => {
    const { app, button, popUps } = await setUp();
    button.focus();
    const card = popUps.addPopUp(new Card(), { anchor: button });
    const child = popUps.addPopUp(new Card(), { anchor: { x: 250, y: 200 }, opener: card });
    app.input.click(child);
    expect([popUps.popUps, button.hasFocus]).toEqual([[card, child], true]);
    app.input.click(button);
    expect(popUps.popUps).toEqual([card]);
    app.input.tap(390, 10);
    expect([card.reasons, child.reasons]).toEqual([['outside'], ['outside']]);
  });

  it('lets the button that opens it close it', async () => {
    const { app, button, popUps } = await setUp();
    const card = new Card();
    button.on('trigger', () => popUps.addPopUp(card, { anchor: button, closeOnAnchor: true }));
    const isOpen = [1, 2, 3].map(() => (app.input.click(button), popUps.isPopUp(card)));
    expect(isOpen).toEqual([true, false, true]);
  });

  it.each(['remove', 'dispose', 'hide'])('closes when its opener is told to %s', async (how) => {
    const { app, button, popUps } = await setUp();
    const card = popUps.addPopUp(new Card(), { opener: button });
    const child = popUps.addPopUp(new Card(), { anchor: card });
    if (how === 'hide') button.visible = false;
    else button[how as 'remove']();
    app.step();
    expect([card.reasons, child.reasons, card.parent]).toEqual([['opener'], ['opener'], null]);
  });

  it.each([
    ['dispose', true],
    ['dispose', false],
    ['remove', true],
    ['remove', false],
  ] as const)('gives the focus back on %s, and types no more (modal: %s)', async (how, modal) => {
    const { app, button, popUps } = await setUp();
    button.focus();
    const card = new Card();
    const field = Object.assign(card.addChild(new TextField()), { type: 'input', text: 'a' });
    popUps.addPopUp(card, { modal });
    field.focus();
    card[how]();
    app.input.type('x');
    app.step();
    expect([field.text, button.hasFocus, card.reasons, popUps.popUps]).toEqual(['a', true, ['code'], []]);
  });

  it('closes when its anchor scrolls out of view, unless it is meant to stay', async () => {
    const { app, button, popUps } = await setUp();
    const view = new Mask(200, 100, app.scene);
    view.addChild(button);
    const [menu, pinned, late] = [new Card(), new Card(), new Card()];
    popUps.addPopUp(menu, { anchor: button });
    popUps.addPopUp(pinned, { anchor: button, closeOnOutside: false });
    view.scrollY = 60;
    app.step();
    expect(menu.reasons).toEqual([]);
    view.scrollY = 90;
    popUps.addPopUp(late, { anchor: button });
    app.step();
    expect([menu.reasons, popUps.popUps]).toEqual([['opener'], [pinned, late]]);
  });

  it('outlives a sweep of the scene, and the application can be disposed with it open', async () => {
    const { app, popUps } = await setUp();
    const card = popUps.addPopUp(new Card(), { modal: true });
    for (const child of app.scene) child.dispose();
    expect([card.reasons, card.disposed]).toEqual([['code'], false]);
    popUps.addPopUp(card, { modal: true });
    app.step();
    expect(await pixelAt(app, 200, 150)).toBe(RED);
    app.dispose();
    expect(card.reasons).toEqual(['code', 'code']);
  });

  it('refuses bad options, and opens nothing', async () => {
    const { popUps } = await setUp();
    const open = (options: object) => () => popUps.addPopUp(new Card(), options);
    expect(open({ side: 'left' })).toThrow(/side is "left".*"start"/);
    expect(open({ anchor: { x: NaN, y: 0 } })).toThrow(/anchor's x/);
    expect(open({ isModal: true })).toThrow(/isModal/);
    expect(open({ anchor: new Button() })).toThrow(/in no scene/);
    expect(open({ opener: (await setUp()).button })).toThrow(/another scene/);
    expect(popUps.popUps).toEqual([]);
  });
});

describe('a modal', () => {
  it('veils and blocks the rest, holds the focus, and gives it back', async () => {
    const { app, button, popUps } = await setUp();
    const triggered = vi.fn();
    button.on('trigger', triggered);
    button.focus();
    const card = new Card();
    setSemantics(card, { name: 'Settings' });
    const [yes, no] = [new Button('Yes', card), at(50, 0, new Button('No', card))];
    popUps.addPopUp(card, { modal: true });
    const visited = [1, 2, 3].map(() => [app.scene.focus, app.input.press('Tab')][0]);
    expect(visited).toEqual([yes, no, yes]);
    app.input.click(60, 50);
    expect([triggered.mock.calls.length, no.hasFocus, popUps.hasModalPopUps]).toEqual([0, true, true]);
    expect(await pixelAt(app, 390, 10)).toBeLessThan(0xc00000);
    expect(app.getByRole('dialog', { name: 'Settings' })).toBe(card);
    expect(app.queryByRole('button', { name: 'Open' })).toBeNull();
    app.input.press('Escape');
    expect(button.hasFocus).toBe(true);
  });

  it('lets the focus into a pop-up that is opened from it, and leaves those beneath it alone', async () => {
    const { app, popUps } = await setUp();
    const beneath = popUps.addPopUp(new Card());
    const dialog = new Card();
    const opener = new Button('More', dialog);
    popUps.addPopUp(dialog, { modal: true, closeOnEscape: false });
    const inner = popUps.addPopUp(new Button('Inner'), { anchor: opener });
    app.input.click(inner);
    expect(inner.hasFocus).toBe(true);
    app.input.press('Escape');
    app.input.press('Escape');
    expect([popUps.popUps, opener.hasFocus]).toEqual([[beneath, dialog], true]);
  });
});
